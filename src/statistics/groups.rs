//! One accumulator's sums, kept in groups so that intervals respect the correlation inside a trial or a recording.

use super::grouping::GroupKey;
use super::tally::{Tallies, Tally};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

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

/// The groups that have seen a frame.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Groups(BTreeMap<GroupKey, Group>);

impl Groups {
    pub fn add(&mut self, key: GroupKey, group: &Group) {
        if group.exposure_frames != 0 {
            self.0.entry(key).or_default().absorb(group, 1);
        }
    }

    /// Takes away a group that was added under this key.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn take_away(&mut self, key: GroupKey, part: &Group) {
        let Some(group) = self.0.get_mut(&key) else { return };
        group.absorb(part, -1);
        group.tallies.values_mut().for_each(Tally::trim);
        group.tallies.retain(|_, tally| !tally.bins().is_empty());
    }

    /// Gives each group a new key. Those that get the same one are added up.
    pub fn rekey(&mut self, new_key: impl Fn(GroupKey) -> GroupKey) {
        for (key, group) in std::mem::take(&mut self.0) {
            self.add(new_key(key), &group);
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = (GroupKey, &Group)> {
        self.0.iter().map(|(&key, group)| (key, group))
    }

    pub fn have_several_seeds(&self) -> bool {
        self.0.keys().next().map(|key| key.seed()) != self.0.keys().next_back().map(|key| key.seed())
    }

    pub fn exposure_frames(&self) -> f64 {
        self.0.values().fold(0.0, |frames, group| frames + group.exposure_frames as f64)
    }

    pub fn is_sound(&self) -> bool {
        self.0.values().all(|group| group.exposure_frames > 0 && group.tallies.values().all(Tally::is_sound))
    }
}
