//! Trials that were stopped before their end, and how far each got.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stopped {
    pub seed: u64,
    pub trial: u64,
    pub frames: u64,
}

/// In the order of their seeds and numbers. A map would add its code to the page's first download.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Stopped>")]
pub struct StoppedTrials(Vec<Stopped>);

impl StoppedTrials {
    /// Of two lengths for one trial, the longer stays. A trial with no frame has nothing to note.
    pub fn add(&mut self, stopped: Stopped) {
        match self.0.binary_search_by_key(&(stopped.seed, stopped.trial), |known| (known.seed, known.trial)) {
            Ok(index) => self.0[index].frames = self.0[index].frames.max(stopped.frames),
            Err(index) if stopped.frames > 0 => self.0.insert(index, stopped),
            Err(_) => {}
        }
    }

    pub fn merge(&mut self, other: &Self) {
        other.iter().for_each(|stopped| self.add(stopped));
    }

    pub fn retain(&mut self, keeps: impl Fn(Stopped) -> bool) {
        self.0.retain(|&stopped| keeps(stopped));
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn iter(&self) -> impl Iterator<Item = Stopped> {
        self.0.iter().copied()
    }
}

impl From<Vec<Stopped>> for StoppedTrials {
    fn from(list: Vec<Stopped>) -> Self {
        let mut trials = Self::default();
        list.into_iter().for_each(|stopped| trials.add(stopped));
        trials
    }
}
