//! One trial, from its start to its last tip. It is a pure function of the settings, the seed and its number.

use super::results::Results;
use crate::geometry::Edges;
use crate::random::generator;
use crate::settings::FRAME_MS;
use crate::settings::Settings;
use crate::statistics::{Conditions, Observer, Outcome, Statistics};
use crate::tips::{Changes, Detector, LAG_FRAMES, Tip, Track};
use crate::tissue::{Cycle, Grid, Health, Sheet};

/// A start settles for 100 ms, and the first tips need the frames of the lag beyond that.
const SETTLING_FRAMES: u64 = 100 + LAG_FRAMES as u64;
const FRAMES_BETWEEN_CHECKS: u64 = 16;
/// A wave that has circled a scar for this long with no tip, times the time scale, is taken to go on for ever.
const REENTRY_MS: f64 = 2000.0;
/// Any other wave has left the sheet after this long for each cm of its longer side, unless it runs round the torus.
const LEAVING_MS_PER_CM: f64 = 400.0;

/// Why a trial cannot go on.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TrialError {
    /// Every start that was tried lost its tips while it settled.
    #[error(
        "these settings sustain no spiral tips: {tries} starts in a row had none left after 100 ms; try a larger sheet or other parameters"
    )]
    NoTips {
        /// The starts that were tried.
        tries: u64,
    },
    /// The integration became unstable.
    #[error(
        "the simulation blew up after {time_ms} ms of tissue; take a shorter time step than {dt_ms} ms, or milder parameters"
    )]
    BlewUp {
        /// The time since the start was drawn.
        time_ms: u64,
        /// The time step.
        dt_ms: f64,
    },
}

/// A sheet and its tip detector, stepped frame by frame.
pub struct Watched {
    pub sheet: Sheet,
    detector: Detector,
    frames: u64,
}

impl Watched {
    fn at_rest(settings: &Settings, grid: Grid) -> Self {
        let sheet = Sheet::at_rest(&*settings.cell_model(), grid.clone());
        Self { detector: Detector::new(grid, sheet.traits().tip_level), sheet, frames: 0 }
    }

    /// Advances to the step nearest the next whole ms, so dt need not divide it, and finds the tips.
    fn next_tips(&mut self) -> Result<Vec<Tip>, TrialError> {
        let dt_ms = self.sheet.grid().dt_ms;
        let steps_until = |frames: u64| (frames as f64 * FRAME_MS / dt_ms).round() as u64;
        self.sheet.advance(steps_until(self.frames + 1) - steps_until(self.frames));
        self.frames += 1;
        let tips = self.detector.observe(self.sheet.voltage());
        // An unstable step shows as a chequerboard, full of false tips, well before the voltage runs away.
        // Dense fibrosis can have as many real ones.
        let grid = self.sheet.grid();
        let is_chequered = tips.len() > (grid.shape().count() / 50).max(100)
            && !grid.health().is_some_and(|health| health.contains(&Health::Fibrotic));
        let is_due = tips.is_empty() || self.frames.is_multiple_of(FRAMES_BETWEEN_CHECKS);
        if is_chequered || is_due && self.sheet.has_blown_up() {
            return Err(TrialError::BlewUp { time_ms: self.frames, dt_ms });
        }
        Ok(tips)
    }
}

/// Small sheets often lose their tips while they settle, and cost little to try again.
pub fn most_starts(settings: &Settings) -> u64 {
    (1_200_000 / settings.grid().shape().count() as u64).clamp(4, 40)
}

/// If this many trials fail to start and none does, the settings are at fault. On a small sheet it takes more to tell.
pub fn most_failed_starts(settings: &Settings) -> u64 {
    (200_000 / settings.grid().shape().count() as u64).clamp(3, 25)
}

/// How a trial stopped. Its tissue may be stepped further, for show.
pub struct Conclusion {
    pub outcome: Outcome,
    /// When its last tip went.
    pub lasted_ms: u64,
    frames: u64,
    statistics: Statistics,
}

pub struct Trial {
    settings: Settings,
    number: u64,
    /// None for tissue that starts at rest.
    cycle: Option<Cycle>,
    starts: u64,
    has_failed_start: bool,
    pub tissue: Watched,
    observer: Observer,
    /// The latest frames in a row in which waves ran among scars, with no tip.
    waiting_frames: u64,
    /// The latest of those in which one circled a scar.
    circling_frames: u64,
    conclusion: Option<Conclusion>,
}

impl Trial {
    pub fn new(settings: &Settings, number: u64) -> Self {
        let cycle = Cycle::of(&*settings.cell_model(), settings.grid().dt_ms);
        let mut trial = Self { cycle: Some(cycle), ..Self::at_rest(settings, number) };
        trial.draw_start();
        trial
    }

    /// Resting tissue to stimulate. It is watched from the first frame.
    pub fn at_rest(settings: &Settings, number: u64) -> Self {
        let grid = settings.damaged(settings.grid(), number);
        let conditions = Conditions::simulated(grid.domain().clone(), FRAME_MS, settings.model().windows);
        Self {
            settings: settings.clone(),
            number,
            cycle: None,
            starts: 0,
            has_failed_start: false,
            tissue: Watched::at_rest(settings, grid),
            observer: Observer::new(conditions, number).of_seed(settings.seed()),
            waiting_frames: 0,
            circling_frames: 0,
            conclusion: None,
        }
    }

    fn draw_start(&mut self) {
        if let Some(cycle) = &self.cycle {
            cycle.fill(
                &mut self.tissue.sheet,
                self.settings.pattern(),
                &mut generator([self.settings.seed(), self.number, self.starts]),
            );
        }
        self.tissue.frames = 0;
        self.starts += 1;
    }

    /// Simulates one frame, and gives what changed in it. While the start settles there is nothing to give.
    pub fn step(&mut self) -> Result<Option<Changes>, TrialError> {
        let tips = self.tissue.next_tips()?;
        let is_circling = tips.is_empty() && self.tissue.detector.is_a_scar_circled();
        if self.is_settling() {
            if self.tissue.frames < SETTLING_FRAMES {
                return Ok(None);
            }
            if tips.is_empty() && !is_circling {
                if self.starts >= most_starts(&self.settings) {
                    self.has_failed_start = true;
                    return Err(TrialError::NoTips { tries: self.starts });
                }
                self.draw_start();
                return Ok(None);
            }
        }
        let waited_frames = self.waiting_frames;
        // The last waves may yet be caught on a scar, so there the last tip decides nothing.
        let sheet = &self.tissue.sheet;
        let is_waiting =
            tips.is_empty() && sheet.grid().domain().mask().is_some() && (is_circling || sheet.is_excited());
        self.waiting_frames = if is_waiting { waited_frames + 1 } else { 0 };
        self.circling_frames = if is_circling { self.circling_frames + 1 } else { 0 };
        if !tips.is_empty() {
            // The frames without tips count only now that there are tips again.
            return Ok(Some(self.observer.observe(tips, 1 + waited_frames)));
        }
        // A trial that begins with its wave on a scar counts one frame, to have a length.
        let changes = self.observer.observe(tips, if is_circling && self.frames() == 0 { 2 } else { 1 });
        if let Some(outcome) = self.outcome_without_tips() {
            self.conclude(outcome, self.time_ms() - waited_frames);
        }
        Ok(Some(changes))
    }

    fn outcome_without_tips(&self) -> Option<Outcome> {
        let outline = self.tissue.sheet.grid().domain().outline();
        let have_lasted = |frames: u64, ms: f64| frames as f64 >= ms * self.settings.model().windows.time_scale;
        let leaving_ms = (LEAVING_MS_PER_CM * outline.width_cm.max(outline.height_cm)).max(REENTRY_MS);
        if self.waiting_frames == 0 {
            Some(Outcome::Ending)
        } else if self.circling_frames > 0 {
            have_lasted(self.circling_frames, REENTRY_MS).then_some(Outcome::Reentry)
        } else {
            // Between walls, only cells that never repolarise are still excited by then.
            let outcome = if outline.edges == Edges::Periodic { Outcome::Reentry } else { Outcome::Ending };
            have_lasted(self.waiting_frames, leaving_ms).then_some(outcome)
        }
    }

    fn conclude(&mut self, outcome: Outcome, lasted_ms: u64) {
        if self.cycle.is_some() && self.conclusion.is_none() {
            let statistics = self.observer.statistics_after(Some(outcome));
            self.conclusion = Some(Conclusion { outcome, lasted_ms, frames: self.frames(), statistics });
        }
    }

    /// Whether it has no tips, and it is not yet known how it will come out.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn is_undecided(&self) -> bool {
        self.waiting_frames > 0 && !self.is_over()
    }

    pub fn is_settling(&self) -> bool {
        self.cycle.is_some() && self.observer.frames() == 0
    }

    /// How long a wave has been circling a scar with no tip.
    pub fn circling_ms(&self) -> u64 {
        self.circling_frames
    }

    pub fn conclusion(&self) -> Option<&Conclusion> {
        self.conclusion.as_ref()
    }

    pub fn is_over(&self) -> bool {
        self.conclusion.is_some()
    }

    /// If no start of this trial kept its tips, the number of such trials that it takes to blame the settings.
    #[cfg(target_arch = "wasm32")]
    pub fn failed_start_limit(&self) -> Option<u64> {
        self.has_failed_start.then(|| most_failed_starts(&self.settings))
    }

    pub fn number(&self) -> u64 {
        self.number
    }

    /// The time of the latest frame. The first one observed is at 0.
    pub fn time_ms(&self) -> u64 {
        self.tissue.frames.saturating_sub(if self.cycle.is_some() { SETTLING_FRAMES } else { 0 })
    }

    /// The frames so far that count, which are those up to the last that had tips.
    pub fn frames(&self) -> u64 {
        self.conclusion.as_ref().map_or(self.observer.frames(), |conclusion| conclusion.frames)
    }

    pub fn tracks(&self) -> &[Track] {
        self.observer.tracks()
    }

    /// What has been measured so far. A trial that is not over counts as censored.
    pub fn results(&self) -> Results {
        if self.has_failed_start {
            return Results::of_failed_start(&self.settings, self.number);
        }
        if self.frames() == 0 {
            return Results::empty(&self.settings);
        }
        match &self.conclusion {
            Some(conclusion) => Results::of_trial(&self.settings, self.number, 0, conclusion.statistics.clone()),
            None => Results::of_trial(&self.settings, self.number, self.frames(), self.observer.statistics_after(None)),
        }
    }
}
