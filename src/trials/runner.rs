//! Runs many trials on several threads.

use super::TrialSet;
use super::results::Results;
use super::trial::{Trial, TrialError};
use crate::settings::Settings;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

pub struct Plan {
    pub trials: Range<u64>,
    /// A trial is censored after this many frames.
    pub cap_frames: u64,
    /// The run stops after this many frames over all trials.
    pub total_frames: u64,
    pub jobs: usize,
    /// Whether trials that an interruption cuts short are kept as censored, or left to be run again.
    pub keeps_interrupted: bool,
}

/// Hears of a run as it goes, from all its threads.
pub trait Listener: Sync {
    /// What it keeps for each running trial.
    type PerTrial: Default;

    /// After each step of a trial, whether it is settling, observed or just ended.
    fn stepped(&self, _state: &mut Self::PerTrial, _trial: &Trial) {}

    /// A trial has been added to `all`.
    fn gathered(&self, _state: Self::PerTrial, _trial: &Trial, _all: &Results) {}

    fn wants_to_stop(&self) -> bool {
        false
    }
}

impl Listener for () {
    type PerTrial = ();
}

struct Shared<'a, L> {
    plan: &'a Plan,
    listener: &'a L,
    frames_left: AtomicU64,
    failed: AtomicBool,
}

impl<L: Listener> Shared<'_, L> {
    fn is_interrupted(&self) -> bool {
        self.failed.load(Relaxed) || self.listener.wants_to_stop()
    }

    /// Steps a trial as far as the plan allows. False if it was interrupted.
    fn finish(&self, trial: &mut Trial, state: &mut L::PerTrial) -> Result<bool, TrialError> {
        while !trial.has_ended() && trial.frames() < self.plan.cap_frames {
            if self.is_interrupted() {
                return Ok(false);
            }
            // A frame is claimed before it is simulated, and handed back if it had no tips, so the total is exact.
            if self.frames_left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_err() {
                break;
            }
            let frames = trial.frames();
            trial.step()?;
            if trial.frames() == frames {
                self.frames_left.fetch_add(1, Relaxed);
            }
            self.listener.stepped(state, trial);
        }
        Ok(true)
    }
}

/// Adds the plan's trials that `results` lacks. After an error it holds those gathered until then.
pub fn gather(
    results: &mut Results,
    settings: &Settings,
    plan: &Plan,
    listener: &impl Listener,
) -> Result<(), TrialError> {
    let shared = Shared { plan, listener, frames_left: plan.total_frames.into(), failed: false.into() };
    let held: TrialSet = results.trials.clone();
    let next = Mutex::new(plan.trials.start);
    let results = Mutex::new(results);
    let take_number = || {
        let mut next = next.lock().expect("no thread panics");
        let number = held.first_missing(settings.seed(), *next);
        *next = number + 1;
        (number < plan.trials.end && shared.frames_left.load(Relaxed) > 0 && !shared.is_interrupted()).then_some(number)
    };
    let work = || {
        while let Some(number) = take_number() {
            let mut trial = Trial::new(settings, number);
            let mut state = Default::default();
            let finished = shared.finish(&mut trial, &mut state).inspect_err(|_| shared.failed.store(true, Relaxed))?;
            if finished || plan.keeps_interrupted {
                let mut results = results.lock().expect("no thread panics");
                results.merge(&trial.results()).expect("the trial is new, and has the same settings");
                listener.gathered(state, &trial, &results);
            }
        }
        Ok(())
    };
    match rayon::ThreadPoolBuilder::new().num_threads(plan.jobs).build() {
        Ok(pool) => pool.broadcast(|_| work()).into_iter().collect(),
        Err(_) => work(),
    }
}

pub fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Simulates the named trials on all cores. Each runs until its last tip goes, or is censored after `cap_s` of tissue.
///
/// # Errors
///
/// If the settings sustain no tips, or the integration blows up.
pub fn run_trials(settings: &Settings, trials: Range<u64>, cap_s: f64) -> Result<Results, TrialError> {
    let cap_frames = (cap_s * 1000.0).round() as u64;
    let plan = Plan { trials, cap_frames, total_frames: u64::MAX, jobs: all_cores(), keeps_interrupted: false };
    let mut results = Results::empty(settings);
    gather(&mut results, settings, &plan, &())?;
    Ok(results)
}
