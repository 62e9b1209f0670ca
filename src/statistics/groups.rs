//! One accumulator's sums, kept in groups of long blocks so that intervals respect the correlation inside a trial.

use super::tally::{Tallies, Tally};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const GROUPS: u64 = 20;

/// The group for a moment of a trial.
///
/// A block lasts 10 s, some fifty times as long as the tip count stays correlated. The first 10 s are cut in five, so
/// that a first interval comes early and a short trial is one block. Stepping by 7 spreads trials over all groups.
pub fn group_of(trial: u64, time_ms: f64) -> u64 {
    let block = if time_ms < 10_000.0 { time_ms / 2000.0 } else { 4.0 + time_ms / 10_000.0 };
    (trial % GROUPS * 7 + block as u64 % GROUPS) % GROUPS
}

/// What an accumulator summed in some blocks.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Group {
    /// The frames with tips that it saw.
    pub exposure_frames: i64,
    pub tallies: Tallies,
}

impl Group {
    /// Adds `other` with `sign` 1, or takes it away with -1.
    pub fn absorb(&mut self, other: &Self, sign: i64) {
        self.exposure_frames = self.exposure_frames.saturating_add(sign * other.exposure_frames);
        for (name, tally) in &other.tallies {
            self.tallies.entry(name.clone()).or_default().absorb(tally, sign);
        }
    }
}

/// The groups that have seen a frame, by number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Groups(BTreeMap<u64, Group>);

impl Groups {
    pub fn add(&mut self, number: u64, group: &Group) {
        if group.exposure_frames != 0 {
            self.0.entry(number).or_default().absorb(group, 1);
        }
    }

    pub fn merge(&mut self, other: &Self) {
        other.iter().for_each(|(number, group)| self.add(number, group));
    }

    pub fn iter(&self) -> impl Iterator<Item = (u64, &Group)> {
        self.0.iter().map(|(&number, group)| (number, group))
    }

    pub fn exposure_frames(&self) -> f64 {
        self.0.values().fold(0.0, |frames, group| frames + group.exposure_frames as f64)
    }

    pub fn is_sound(&self) -> bool {
        self.iter().all(|(number, group)| {
            number < GROUPS && group.exposure_frames > 0 && group.tallies.values().all(Tally::is_sound)
        })
    }
}
