//! Which stretches of observation share a group of the jackknife.
//!
//! Independent runs are kept apart while they are few, and folded together, step by step, as they grow many. The step
//! depends only on which runs there are, so any order of merging ends in the same groups.

use crate::hash::fnv1a;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

const GROUPS: u64 = 20;
/// A recording is worth far more than a block, so recordings get more groups.
const GROUPS_OF_RECORDINGS: usize = 60;

/// Names a group. In a file it is `seed.round.slot`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
pub struct GroupKey {
    /// Of a simulation, or the fingerprint of a recording.
    seed: u64,
    /// Trials are dealt in rounds of as many as there are slots.
    round: u64,
    slot: u64,
}

impl GroupKey {
    /// The key for a moment of a trial, with seed 0.
    ///
    /// A block lasts 10 s, some fifty times as long as the tip count stays correlated. The first 10 s are cut in five,
    /// so that a first interval comes early and a short trial is one block. Stepping by 7 spreads a round over all slots.
    pub fn of(trial: u64, time_ms: f64) -> Self {
        let block = if time_ms < 10_000.0 { time_ms / 2000.0 } else { 4.0 + time_ms / 10_000.0 };
        Self::in_round_of(trial, (trial % GROUPS * 7 + block as u64 % GROUPS) % GROUPS)
    }

    pub fn in_round_of(trial: u64, slot: u64) -> Self {
        Self { seed: 0, round: trial / GROUPS, slot }
    }

    pub fn seed(self) -> u64 {
        self.seed
    }

    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The slot, turned by a number's hash. 0 does not turn it, so that folding twice changes nothing.
    fn slot_turned_by(self, number: u64) -> u64 {
        // The high bits of this hash are the well-mixed ones.
        let turn = if number == 0 { 0 } else { fnv1a(fnv1a(number.to_le_bytes()).to_be_bytes()) >> 32 };
        (self.slot + turn) % GROUPS
    }
}

impl From<GroupKey> for String {
    fn from(GroupKey { seed, round, slot }: GroupKey) -> Self {
        format!("{seed}.{round}.{slot}")
    }
}

#[derive(Debug, thiserror::Error)]
#[error("a group's key is not seed.round.slot")]
pub struct NotAKey;

impl TryFrom<String> for GroupKey {
    type Error = NotAKey;

    fn try_from(text: String) -> Result<Self, NotAKey> {
        match text.split('.').map(str::parse).collect::<Vec<_>>()[..] {
            [Ok(seed), Ok(round), Ok(slot)] if slot < GROUPS => Ok(Self { seed, round, slot }),
            _ => Err(NotAKey),
        }
    }
}

/// What the groups keep apart, from the finest to the coarsest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Step {
    #[default]
    Rounds,
    Seeds,
    /// Each whole recording is one group. Simulations skip this step.
    Recordings,
    Slots,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Grouping {
    of_recordings: bool,
    apart: Step,
}

impl Grouping {
    pub fn as_of_recordings(self) -> Self {
        Self { of_recordings: true, ..self }
    }

    pub fn is_of_recordings(self) -> bool {
        self.of_recordings
    }

    /// Whether no recording is split among groups.
    pub fn has_whole_recordings(self) -> bool {
        self.of_recordings && self.apart >= Step::Recordings
    }

    pub fn keeps_seeds_apart(self) -> bool {
        self.apart < Step::Slots
    }

    /// The group that a key of this or a finer grouping falls in.
    pub fn fold(self, key: GroupKey) -> GroupKey {
        let mut key = key;
        if self.apart >= Step::Seeds {
            key = GroupKey { round: 0, slot: key.slot_turned_by(key.round), ..key };
        }
        // A key with no seed has been through the last step already.
        if self.has_whole_recordings() && key.seed != 0 {
            key.slot = 0;
        }
        if self.apart == Step::Slots {
            key = GroupKey { seed: 0, slot: key.slot_turned_by(key.seed), ..key };
        }
        key
    }

    /// Whether these keys, once folded, are few enough.
    pub fn suits(self, keys: &BTreeSet<GroupKey>) -> bool {
        let groups: BTreeSet<GroupKey> = keys.iter().map(|&key| self.fold(key)).collect();
        match self.apart {
            Step::Seeds | Step::Recordings if self.of_recordings => groups.len() <= GROUPS_OF_RECORDINGS,
            Step::Recordings => false,
            _ => groups.len() as u64 <= GROUPS,
        }
    }

    /// The finest grouping that suits the keys of two, and is no finer than either.
    pub fn shared_with(self, other: Self, keys: &BTreeSet<GroupKey>) -> Self {
        let of_recordings = self.of_recordings || other.of_recordings;
        let mut steps = [Step::Rounds, Step::Seeds, Step::Recordings].into_iter();
        let found =
            steps.find(|&apart| apart >= self.apart.max(other.apart) && Self { of_recordings, apart }.suits(keys));
        Self { of_recordings, apart: found.unwrap_or(Step::Slots) }
    }
}
