//! Trials that were stopped before their end, and how far each got.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stopped {
    pub seed: u64,
    pub trial: u64,
    pub frames: u64,
}

/// Frames by seed and trial.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Stopped>", into = "Vec<Stopped>")]
pub struct StoppedTrials(BTreeMap<(u64, u64), u64>);

impl StoppedTrials {
    /// Of two lengths for one trial, the longer stays. A trial with no frame has nothing to note.
    pub fn add(&mut self, Stopped { seed, trial, frames }: Stopped) {
        if frames > 0 {
            let known = self.0.entry((seed, trial)).or_default();
            *known = frames.max(*known);
        }
    }

    pub fn merge(&mut self, other: &Self) {
        other.iter().for_each(|stopped| self.add(stopped));
    }

    pub fn retain(&mut self, keeps: impl Fn(Stopped) -> bool) {
        self.0.retain(|&(seed, trial), &mut frames| keeps(Stopped { seed, trial, frames }));
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Stopped> {
        self.0.iter().map(|(&(seed, trial), &frames)| Stopped { seed, trial, frames })
    }
}

impl From<Vec<Stopped>> for StoppedTrials {
    fn from(list: Vec<Stopped>) -> Self {
        let mut trials = Self::default();
        list.into_iter().for_each(|stopped| trials.add(stopped));
        trials
    }
}

impl From<StoppedTrials> for Vec<Stopped> {
    fn from(trials: StoppedTrials) -> Self {
        trials.iter().collect()
    }
}
