//! Runs many trials on several threads.

use super::TrialSet;
use super::results::Results;
use super::stopped::Stopped;
use super::trial::{Trial, TrialError, most_failed_starts, most_starts};
use crate::settings::Settings;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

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

    /// A trial has been added to `all`, or counted there as one that could not start.
    fn gathered(&self, _state: Self::PerTrial, _trial: &Trial, _all: &Results) {}

    fn wants_to_stop(&self) -> bool {
        false
    }
}

impl Listener for () {
    type PerTrial = ();
}

/// A trial to run.
struct Task {
    number: u64,
    /// The frames of it that the results hold already, since it was cut short. It is run again from its start.
    held_frames: Option<u64>,
}

/// The trials that are still to be handed out.
struct Queue {
    cut: std::vec::IntoIter<Stopped>,
    next: u64,
    end: u64,
    seed: u64,
    done: TrialSet,
}

impl Iterator for Queue {
    type Item = Task;

    fn next(&mut self) -> Option<Task> {
        if let Some(Stopped { trial, frames, .. }) = self.cut.next() {
            return Some(Task { number: trial, held_frames: Some(frames) });
        }
        let number = self.done.first_missing(self.seed, self.next);
        self.next = number + 1;
        (number < self.end).then_some(Task { number, held_frames: None })
    }
}

struct Shared<'a, L> {
    settings: &'a Settings,
    plan: &'a Plan,
    listener: &'a L,
    queue: Mutex<Queue>,
    results: Mutex<&'a mut Results>,
    /// The frames so far of the trials that the results lack, by their numbers.
    running: Mutex<BTreeMap<u64, u64>>,
    frames_left: AtomicU64,
    has_any_start_held: AtomicBool,
    failed: AtomicBool,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().expect("no thread panics")
}

impl<L: Listener> Shared<'_, L> {
    fn is_interrupted(&self) -> bool {
        self.failed.load(Relaxed) || self.listener.wants_to_stop()
    }

    /// Steps a trial as far as the plan allows, and at most to `cap_frames`. False if it was interrupted.
    fn finish(&self, trial: &mut Trial, state: &mut L::PerTrial, cap_frames: u64) -> Result<bool, TrialError> {
        while !trial.is_over() && trial.frames() < cap_frames {
            // A cut trial is known by its frames, and these stand still while it is undecided.
            let may_be_cut = !trial.is_undecided();
            if may_be_cut && self.is_interrupted() {
                return Ok(false);
            }
            // A frame is claimed before it is simulated, and handed back if it was not observed, so the total is exact.
            let is_claimed = self.frames_left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)).is_ok();
            if may_be_cut && !is_claimed {
                break;
            }
            let frames = trial.frames();
            let stepped = trial.step();
            if trial.frames() > frames {
                self.has_any_start_held.store(true, Relaxed);
                locked(&self.running).insert(trial.number(), trial.frames());
            } else if may_be_cut {
                self.frames_left.fetch_add(1, Relaxed);
            }
            stepped?;
            self.listener.stepped(state, trial);
        }
        Ok(true)
    }

    /// Notes the lengths of the trials that a checkpoint would leave out.
    fn note_running(&self, results: &mut Results) {
        let seed = self.settings.seed();
        let mut running = locked(&self.running);
        running.retain(|&trial, _| !results.trials.holds(seed, trial));
        if !self.plan.keeps_interrupted {
            running.iter().for_each(|(&trial, &frames)| results.unfinished.add(Stopped { seed, trial, frames }));
        }
    }

    fn add(&self, trial: &Trial, state: L::PerTrial, change: impl FnOnce(&mut Results)) {
        let mut results = locked(&self.results);
        change(&mut results);
        self.note_running(&mut results);
        self.listener.gathered(state, trial, &results);
    }

    fn has_tried_enough(&self) -> bool {
        !self.has_any_start_held.load(Relaxed)
            && locked(&self.results).failed_starts.count() >= most_failed_starts(self.settings)
    }

    fn run(&self, Task { number, held_frames }: Task) -> Result<(), TrialError> {
        const NEW: &str = "the trial is new, and has the same settings";
        let mut trial = Trial::new(self.settings, number);
        let mut state = Default::default();
        if let Some(held_frames) = held_frames {
            self.finish(&mut trial, &mut state, held_frames)?;
            let beginning = trial.results();
            if self.finish(&mut trial, &mut state, self.plan.cap_frames)? {
                self.add(&trial, state, |results| results.run_on(&beginning, &trial.results()));
            }
            return Ok(());
        }
        match self.finish(&mut trial, &mut state, self.plan.cap_frames) {
            Ok(false) if !self.plan.keeps_interrupted => {}
            Ok(_) => self.add(&trial, state, |results| results.merge(&trial.results()).expect(NEW)),
            Err(error @ TrialError::NoTips { .. }) => {
                self.add(&trial, state, |results| results.merge(&trial.results()).expect(NEW));
                if self.has_tried_enough() {
                    return Err(error);
                }
            }
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn work(&self) -> Result<(), TrialError> {
        while self.frames_left.load(Relaxed) > 0 && !self.is_interrupted() {
            let Some(task) = locked(&self.queue).next() else { break };
            self.run(task).inspect_err(|_| self.failed.store(true, Relaxed))?;
        }
        Ok(())
    }
}

/// Adds the plan's trials that `results` lacks, and runs on those that it names as cut before the plan's cap.
///
/// A trial whose starts all fail is counted and passed over. That is an error only if no other trial runs.
/// After an error, `results` holds the trials gathered until then.
pub fn gather(
    results: &mut Results,
    settings: &Settings,
    plan: &Plan,
    listener: &impl Listener,
) -> Result<(), TrialError> {
    let seed = settings.seed();
    let queue = Queue {
        cut: results.cut_before(plan.cap_frames, seed, &plan.trials).unwrap_or_default().into_iter(),
        next: plan.trials.start,
        end: plan.trials.end,
        seed,
        done: results.tried(),
    };
    let shared = Shared {
        settings,
        plan,
        listener,
        queue: queue.into(),
        running: Mutex::default(),
        frames_left: plan.total_frames.into(),
        has_any_start_held: (results.trials.count() > 0).into(),
        failed: false.into(),
        results: results.into(),
    };
    let outcome: Result<(), TrialError> = match rayon::ThreadPoolBuilder::new().num_threads(plan.jobs).build() {
        Ok(pool) => pool.broadcast(|_| shared.work()).into_iter().collect(),
        Err(_) => shared.work(),
    };
    let mut results = locked(&shared.results);
    shared.note_running(&mut results);
    if results.trials.count() == 0 && results.failed_starts.count() > 0 && !listener.wants_to_stop() {
        return outcome.and(Err(TrialError::NoTips { tries: most_starts(settings) }));
    }
    outcome
}

pub fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// Simulates the named trials on all cores. Each runs to its ending or its re-entry, or is censored after `cap_s` of tissue.
///
/// # Errors
///
/// If no trial sustains tips, or the integration blows up.
pub fn run_trials(settings: &Settings, trials: Range<u64>, cap_s: f64) -> Result<Results, TrialError> {
    let cap_frames = (cap_s * 1000.0).round() as u64;
    let plan = Plan { trials, cap_frames, total_frames: u64::MAX, jobs: all_cores(), keeps_interrupted: false };
    let mut results = Results::empty(settings);
    gather(&mut results, settings, &plan, &())?;
    Ok(results)
}
