//! Runs trials with a progress bar, checkpoints and Ctrl-C, for every command that simulates.

use super::failure::{Failure, Outcome};
use super::files::{about, keep_old, read_results, write_whole};
use super::output::{note, progress_bar};
use super::signals;
use super::tip_file::{TipFile, TrialRows};
use crate::settings::Settings;
use crate::settings::table::LARGEST_WHOLE;
use crate::trials::Span;
use crate::trials::results::Results;
use crate::trials::resuming::UnnamedCuts;
use crate::trials::runner::{self, Listener, Plan, all_cores};
use crate::trials::trial::{Trial, TrialError};
use clap::Args;
use indicatif::ProgressBar;
use std::ops::Range;
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

const FRAMES_BETWEEN_UPDATES: u64 = 50;
/// Where no bar can be drawn, as in a cluster's log, a line of progress comes this often.
const BETWEEN_LINES: Duration = Duration::from_secs(30);

pub fn stop_if_interrupted() -> Outcome {
    if signals::is_interrupted() { Err(Failure::Interrupted) } else { Ok(()) }
}

#[derive(Debug, thiserror::Error)]
#[error("write A..B with A below B, such as 0..8; B is left out")]
struct NotATrialRange;

fn trial_range(text: &str) -> Result<Range<u64>, NotATrialRange> {
    let (from, to) = text.split_once("..").ok_or(NotATrialRange)?;
    match (from.parse(), to.parse()) {
        (Ok(from), Ok(to)) if from < to && to <= LARGEST_WHOLE => Ok(from..to),
        _ => Err(NotATrialRange),
    }
}

#[derive(Debug, thiserror::Error)]
#[error("give a number of seconds from 0.001 to 1e9")]
pub struct NotSeconds;

pub fn seconds(text: &str) -> Result<f64, NotSeconds> {
    text.parse().ok().filter(|seconds| (0.001..=1e9).contains(seconds)).ok_or(NotSeconds)
}

pub fn frames(seconds: f64) -> u64 {
    (seconds * 1000.0).round() as u64
}

#[derive(Args)]
pub struct Jobs {
    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Jobs {
    pub fn count(&self) -> usize {
        self.jobs.map_or_else(all_cores, usize::from)
    }

    /// A plan for named trials, which a later run can resume.
    pub fn plan(&self, trials: Range<u64>, cap_s: f64) -> Plan {
        Plan { trials, cap_frames: frames(cap_s), total_frames: u64::MAX, jobs: self.count(), keeps_interrupted: false }
    }

    /// Runs `work` with this many threads for rayon.
    pub fn install<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        match rayon::ThreadPoolBuilder::new().num_threads(self.count()).build() {
            Ok(pool) => pool.install(work),
            Err(_) => work(),
        }
    }
}

// How much to simulate. As a doc comment, this would become the help of each command that takes it.
#[derive(Args)]
pub struct Amount {
    /// The trials to run, such as 0..8, which leaves out 8. The result does not depend on --jobs
    #[arg(long, value_name = "A..B", value_parser = trial_range, group = "amount")]
    trials: Option<Range<u64>>,
    /// Run trials until this much tissue time has been observed, over all jobs
    #[arg(long, value_name = "T", value_parser = seconds, group = "amount")]
    tissue_seconds: Option<f64>,
    /// Stop a trial after this much tissue time, and count it as censored
    #[arg(long, value_name = "T", value_parser = seconds, default_value = "600")]
    max_trial_seconds: f64,
    #[command(flatten)]
    pub jobs: Jobs,
}

impl Amount {
    pub fn plan(&self) -> Plan {
        let plan = self.jobs.plan(self.trials.clone().unwrap_or(0..LARGEST_WHOLE), self.max_trial_seconds);
        Plan { total_frames: self.tissue_seconds.map_or(u64::MAX, frames), keeps_interrupted: true, ..plan }
    }
}

/// A run and where it reports to.
pub struct Gathering<'a> {
    pub label: &'a str,
    pub settings: &'a Settings,
    pub plan: Plan,
    /// A result file that is read first, and rewritten after every trial.
    pub checkpoint: Option<&'a Path>,
    pub tips: Option<&'a TipFile>,
}

struct Progress<'a> {
    gathering: &'a Gathering<'a>,
    bar: ProgressBar,
    frames: AtomicU64,
    last_line: Mutex<Instant>,
    write_failure: Mutex<Option<Failure>>,
}

impl Progress<'_> {
    fn keep_failure(&self, outcome: Outcome) {
        if let Err(failure) = outcome {
            self.write_failure.lock().expect("no thread panics").get_or_insert(failure);
        }
    }

    fn counts_frames(&self) -> bool {
        self.gathering.plan.total_frames < u64::MAX
    }
}

impl Listener for Progress<'_> {
    type PerTrial = TrialRows;

    fn stepped(&self, rows: &mut TrialRows, trial: &Trial) {
        if trial.is_settling() {
            return;
        }
        if let Some(tips) = self.gathering.tips {
            tips.record(rows, trial);
        }
        let frames = self.frames.fetch_add(1, Relaxed);
        if frames.is_multiple_of(FRAMES_BETWEEN_UPDATES) {
            self.bar.set_message(format!("{:.1} s of tissue", frames as f64 / 1000.0));
            if self.counts_frames() {
                self.bar.set_position(frames);
            }
            let mut last_line = self.last_line.lock().expect("no thread panics");
            if self.bar.is_hidden() && last_line.elapsed() > BETWEEN_LINES {
                *last_line = Instant::now();
                let percent = 100 * self.bar.position() / self.bar.length().unwrap_or(1);
                note(&format!("{}: {percent}%, {}", self.gathering.label, self.bar.message()));
            }
        }
    }

    fn gathered(&self, rows: TrialRows, trial: &Trial, all: &Results) {
        if !self.counts_frames() {
            self.bar.inc(1);
        }
        if let Some(tips) = self.gathering.tips {
            tips.close_trial(rows, trial);
        }
        if let Some(path) = self.gathering.checkpoint {
            self.keep_failure(write_whole(path, &all.to_json()));
        }
    }

    fn wants_to_stop(&self) -> bool {
        signals::is_interrupted() || self.write_failure.lock().expect("no thread panics").is_some()
    }
}

pub struct Gathered {
    pub results: Results,
    /// What stopped the run, if a trial did.
    pub error: Option<TrialError>,
}

impl Gathering<'_> {
    /// Every trial of the plan, or a failure.
    pub fn run_whole(&self) -> Outcome<Results> {
        match self.run()? {
            Gathered { error: Some(cause), .. } => {
                Err(Failure::InRun { settings: self.settings.tissue_words(), cause })
            }
            Gathered { results, .. } => stop_if_interrupted().map(|()| results),
        }
    }

    /// Whether the checkpoint holds trials that were cut before today's cap and cannot be run on.
    fn must_begin_again(&self, held: &Results, path: &Path) -> Outcome<bool> {
        let Plan { trials, cap_frames, .. } = &self.plan;
        let seed = self.settings.seed();
        let Err(UnnamedCuts { shortest_frames }) = held.cut_before(*cap_frames, seed, trials) else { return Ok(false) };
        let cut_s = shortest_frames.round() / 1000.0;
        let is_planned = |span: &Span| span.seed == seed && span.from >= trials.start && span.to <= trials.end;
        if !held.trials.spans().iter().all(is_planned) {
            return Err(Failure::CannotRunOn { path: path.into(), cut_s });
        }
        note(&format!(
            "warning: {} holds trials that were cut at {cut_s} s, before --max-trial-seconds, and does not say which. \
             All are run again.",
            path.display()
        ));
        Ok(true)
    }

    /// What was gathered, also when a trial failed or Ctrl-C came. A second Ctrl-C ends the program at once.
    pub fn run(&self) -> Outcome<Gathered> {
        signals::listen();
        let mut results = Results::empty(self.settings);
        if let Some(path) = self.checkpoint.filter(|path| path.exists()) {
            results.merge(&read_results(path)?).map_err(about(path))?;
            if self.must_begin_again(&results, path)? {
                keep_old(path)?;
                results = Results::empty(self.settings);
            }
        }
        let trials = self.plan.trials.end - self.plan.trials.start;
        let progress = Progress {
            gathering: self,
            bar: progress_bar(
                if self.plan.total_frames < u64::MAX { self.plan.total_frames } else { trials },
                self.label,
            ),
            frames: 0.into(),
            last_line: Instant::now().into(),
            write_failure: None.into(),
        };
        progress.bar.set_position(results.trials.count());
        let error = runner::gather(&mut results, self.settings, &self.plan, &progress).err();
        progress.write_failure.into_inner().expect("no thread panics").map_or(Ok(Gathered { results, error }), Err)
    }
}
