//! The sums of some trials, with all that is needed to merge them safely.

use super::stopped::{Stopped, StoppedTrials};
use super::{Span, TrialSet};
use crate::settings::FRAME_MS;
use crate::settings::Settings;
use crate::statistics::{AREA_CM2, Dataset, Difference, Protocol, Report, Statistics, Warning};
use serde::{Deserialize, Serialize};

/// Rises with any change that alters a trial's bits. Chaos amplifies rounding, so a trial replays only within one.
pub const NUMERICS: u32 = 1;

/// With more cut trials than this, a result no longer names them, so that its size stays bounded.
const MOST_CUT_NAMED: usize = 10_000;
const MOST_DOUBTS_KEPT: usize = 100;
/// Luo-Rudy's Gamma is about 15% shorter at a coarseness of 1.1, and under a third as long at 1.4.
const MOST_QUIET_COARSENESS: f64 = 1.05;
/// Masks that are found from films of one dish differ by less.
const MOST_QUIET_AREA_RATIO: f64 = 1.1;

/// Where the tips came from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Source {
    Simulation { numerics: u32 },
    TipLog,
}

impl std::fmt::Display for Source {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Simulation { numerics } => write!(formatter, "a simulation with numerics version {numerics}"),
            Self::TipLog => write!(formatter, "a tip log"),
        }
    }
}

/// Why two results do not merge.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// They were made with different settings, which the text names.
    #[error("its settings differ: {0}")]
    Settings(String),
    /// One is simulated and the other read from a log, or their numerics or frame intervals differ.
    #[error("it comes from {0}")]
    Source(String),
    /// They were observed in other boxes, or with other linking ranges or fit windows, as the text says.
    #[error("its protocol differs: {0}")]
    Protocol(String),
    /// Both hold the trials that the text names.
    #[error("it is a duplicate: {0} would count twice")]
    Duplicate(String),
}

/// The sums of some trials with the same tissue settings. They have a bounded size, and merge exactly in any order.
#[derive(Clone, Debug, PartialEq)]
pub struct Results {
    pub(crate) settings: Settings,
    pub(crate) source: Source,
    pub(crate) protocol: Protocol,
    pub(crate) trials: TrialSet,
    /// Those among `trials` that were cut short, so that they can be run on. None if they are not all known.
    pub(crate) cut: Option<StoppedTrials>,
    /// Trials that were running when a checkpoint was written. Without their lengths, tau would be biased low.
    pub(crate) unfinished: StoppedTrials,
    /// Trials of which no start kept its tips.
    pub(crate) failed_starts: TrialSet,
    /// What was assumed or doubtful when its recordings were read, in words.
    pub(crate) doubts: Vec<String>,
    pub(crate) statistics: Statistics,
}

impl Results {
    pub(crate) fn empty(settings: &Settings) -> Self {
        Self {
            settings: settings.tissue(),
            source: Source::Simulation { numerics: NUMERICS },
            protocol: settings.conditions(FRAME_MS).protocol,
            trials: TrialSet::default(),
            cut: Some(StoppedTrials::default()),
            unfinished: StoppedTrials::default(),
            failed_starts: TrialSet::default(),
            doubts: Vec::new(),
            statistics: Statistics::default(),
        }
    }

    /// `cut_frames` is 0 for a trial that is over.
    pub(crate) fn of_trial(settings: &Settings, trial: u64, cut_frames: u64, statistics: Statistics) -> Self {
        let trials = TrialSet::single(Span { seed: settings.seed(), from: trial, to: trial + 1 });
        let mut cut = StoppedTrials::default();
        cut.add(Stopped { seed: settings.seed(), trial, frames: cut_frames });
        Self { trials, cut: Some(cut), statistics, ..Self::empty(settings) }
    }

    pub(crate) fn of_failed_start(settings: &Settings, trial: u64) -> Self {
        let failed_starts = TrialSet::single(Span { seed: settings.seed(), from: trial, to: trial + 1 });
        Self { failed_starts, ..Self::empty(settings) }
    }

    /// The trials that need not be run again: those observed, and those that could not start.
    pub(crate) fn tried(&self) -> TrialSet {
        self.trials.joined(&self.failed_starts).unwrap_or_else(|_| self.trials.clone())
    }

    /// Adds the trials of `other`. Different seeds may merge.
    ///
    /// # Errors
    ///
    /// If the tissue settings, the sources or the protocols differ, or a trial is in both. `self` is then unchanged.
    pub fn merge(&mut self, other: &Self) -> Result<(), MergeError> {
        let difference = |&key: &&str| format!("{} against {}", other.settings.word(key), self.settings.word(key));
        // A recording's box is in its protocol. Its size among the settings may be only the default.
        let are_recordings = self.source == Source::TipLog && other.source == Source::TipLog;
        let (of_sides, of_tissue): (Vec<&str>, Vec<&str>) = (self.settings.tissue_differences(&other.settings).iter())
            .partition(|key| are_recordings && ["size", "height"].contains(key));
        let differences: Vec<String> = of_tissue.iter().map(difference).collect();
        if !differences.is_empty() {
            return Err(MergeError::Settings(differences.join(", ")));
        }
        if self.source != other.source {
            return Err(MergeError::Source(format!("{}, and the rest from {}", other.source, self.source)));
        }
        let protocol = other.protocol.shared_with(&self.protocol).map_err(|differences| match differences[..] {
            [Difference::FrameMs(theirs, ours)] => MergeError::Source(format!(
                "{0} with {theirs} ms between frames, and the rest from {0} with {ours} ms",
                self.source
            )),
            _ => MergeError::Protocol(differences.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ")),
        })?;
        let duplicate = |shared: Span| match self.source {
            Source::Simulation { .. } => MergeError::Duplicate(shared.to_string()),
            Source::TipLog => MergeError::Duplicate("the same tip log".into()),
        };
        let trials = self.trials.joined(&other.trials).map_err(duplicate)?;
        self.failed_starts = self.failed_starts.joined(&other.failed_starts).map_err(duplicate)?;
        self.unfinished.merge(&other.unfinished);
        self.unfinished.retain(|stopped| !trials.holds(stopped.seed, stopped.trial));
        self.trials = trials;
        self.cut = self.cut.take().zip(other.cut.as_ref()).and_then(|(mut cut, others)| {
            cut.merge(others);
            (cut.count() <= MOST_CUT_NAMED).then_some(cut)
        });
        self.protocol = protocol;
        // The same in any order of merging. Words that name a side sort after those that do not.
        if !of_sides.is_empty() && other.settings.to_string() > self.settings.to_string() {
            self.settings = other.settings.clone();
        }
        self.doubts.extend_from_slice(&other.doubts);
        // The same in any order of merging.
        self.doubts.sort_unstable();
        self.doubts.dedup();
        self.doubts.truncate(MOST_DOUBTS_KEPT);
        self.statistics.merge(&other.statistics);
        Ok(())
    }

    pub(crate) fn dataset(&self) -> Dataset<'_> {
        let unfinished_frames = self.unfinished.iter().map(|stopped| stopped.frames).collect();
        Dataset { unfinished_frames, ..Dataset::new(&self.statistics, &self.protocol) }
    }

    /// Every estimate and fit.
    pub fn report(&self) -> Report {
        let mut report = Report::of(&self.dataset(), self.trials.count());
        report.failed_starts = self.failed_starts.count();
        let failed = (report.failed_starts > 0).then_some(Warning::FailedStarts { trials: report.failed_starts });
        let missing = report.termination_time_s.and(self.missing_trials());
        let pooled = self.pooled_seeds(&report);
        report.warnings.splice(0..0, self.doubts.iter().cloned().map(Warning::OfRecording));
        report.warnings.extend([failed, missing, pooled, self.unlike_areas(&report)].into_iter().flatten());
        if self.source != Source::TipLog {
            let times = self.settings.coarseness();
            report.warnings.extend(self.settings.is_given("fibrosis").then_some(Warning::RoughFronts));
            report.warnings.extend((times > MOST_QUIET_COARSENESS).then_some(Warning::CoarseCells { times }));
        }
        report
    }

    /// Gaps that nothing explains, as in a checkpoint of format 1. Each biases tau by about one trial's share.
    fn missing_trials(&self) -> Option<Warning> {
        let is_unfinished = |gap: &Span| self.unfinished.iter().any(|it| it.seed == gap.seed && it.trial == gap.from);
        let gaps = self.trials.single_gaps().filter(|gap| !self.failed_starts.holds(gap.seed, gap.from));
        let trials = gaps.filter(|gap| !is_unfinished(gap)).count() as u64;
        (trials > self.trials.count() / 20).then_some(Warning::TrialsMissing { trials })
    }

    /// Recordings merge if their boxes are equal, whatever share of that is live.
    fn unlike_areas(&self, report: &Report) -> Option<Warning> {
        let area = report.derived.get(AREA_CM2).filter(|_| self.source == Source::TipLog)?;
        let warning = Warning::UnlikeAreas { lowest_cm2: area.lowest, highest_cm2: area.highest };
        (area.highest > MOST_QUIET_AREA_RATIO * area.lowest).then_some(warning)
    }

    /// Format 1 added up seeds and recordings without telling them apart. For seeds that only costs groups.
    fn pooled_seeds(&self, report: &Report) -> Option<Warning> {
        let seeds = self.trials.spans().chunk_by(|a, b| a.seed == b.seed).count();
        let groups = self.statistics.seeds_apart().filter(|&groups| groups < seeds)?;
        match self.source {
            Source::TipLog => Some(Warning::RecordingsPooled { recordings: seeds, groups }),
            Source::Simulation { .. } => report.mean_tips.is_none().then_some(Warning::SeedsPooled),
        }
    }
}
