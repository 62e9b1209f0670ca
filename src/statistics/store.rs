//! The sums of any number of trials, in a bounded size.
//!
//! Each accumulator's sums lie under its name and version, as plain tallies. So those that this program does not know
//! merge too, and are written back whole.

use super::derived::{self, Derived};
use super::grouping::{GroupKey, Grouping};
use super::groups::{Group, Groups};
use super::protocol::Conditions;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

/// The sums of one version of one accumulator.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Versioned {
    pub version: u32,
    pub groups: Groups,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Statistics {
    /// All the frames that had tips. An accumulator may have seen only some of them.
    pub(super) frames: u64,
    pub(super) derived: BTreeMap<String, Derived>,
    pub(super) grouping: Grouping,
    /// Each list is in the order of its versions.
    pub(super) accumulators: BTreeMap<String, Vec<Versioned>>,
}

impl Statistics {
    /// Counts some frames, and records the conditions that they were seen under.
    pub fn add_frames(&mut self, frames: u64, Conditions { domain, linking, .. }: &Conditions) {
        if frames == 0 {
            return;
        }
        self.frames = self.frames.saturating_add(frames);
        for (name, value) in [
            (derived::AREA_CM2, domain.area_cm2()),
            (derived::WALL_CM, domain.wall_length_cm()),
            (derived::JUMP_CM, linking.jump_cm),
            (derived::PAIR_CM, linking.pair_cm),
        ] {
            self.add_derived(name, &Derived::steady(value, frames));
        }
    }

    fn add_derived(&mut self, name: &str, value: &Derived) {
        self.derived.entry(name.into()).and_modify(|known| known.merge(value)).or_insert(*value);
    }

    pub fn add_group(&mut self, name: &str, version: u32, key: GroupKey, group: &Group) {
        if group.exposure_frames != 0 {
            let key = self.grouping.fold(key);
            self.groups_mut(name, version).add(key, group);
        }
    }

    fn groups_mut(&mut self, name: &str, version: u32) -> &mut Groups {
        let versions = self.accumulators.entry(name.into()).or_default();
        let index = versions.partition_point(|sums| sums.version < version);
        if versions.get(index).is_none_or(|sums| sums.version != version) {
            versions.insert(index, Versioned { version, groups: Groups::default() });
        }
        &mut versions[index].groups
    }

    pub fn merge(&mut self, other: &Self) {
        self.frames = self.frames.saturating_add(other.frames);
        other.derived.iter().for_each(|(name, value)| self.add_derived(name, value));
        let grouping = self.grouping.shared_with(other.grouping, &self.keys().chain(other.keys()).collect());
        if grouping != self.grouping {
            self.grouping = grouping;
            self.rekey(|key| grouping.fold(key));
        }
        for (name, versions) in &other.accumulators {
            for Versioned { version, groups } in versions {
                groups.iter().for_each(|(key, group)| self.add_group(name, *version, key, group));
            }
        }
    }

    /// Puts the sums of a longer observation in the place of those of its beginning, which were merged in before.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn replace(&mut self, beginning: &Self, longer: &Self) {
        self.merge(longer);
        self.frames = self.frames.saturating_sub(beginning.frames);
        for (name, part) in &beginning.derived {
            self.derived.entry(name.clone()).and_modify(|value| value.take_away(part));
        }
        let grouping = self.grouping;
        for (name, versions) in &beginning.accumulators {
            for Versioned { version, groups } in versions {
                groups
                    .iter()
                    .for_each(|(key, part)| self.groups_mut(name, *version).take_away(grouping.fold(key), part));
            }
        }
    }

    fn keys(&self) -> impl Iterator<Item = GroupKey> {
        self.accumulators.values().flatten().flat_map(|sums| sums.groups.iter().map(|(key, _)| key))
    }

    fn rekey(&mut self, new_key: impl Fn(GroupKey) -> GroupKey) {
        self.accumulators.values_mut().flatten().for_each(|sums| sums.groups.rekey(&new_key));
    }

    /// Marks what was observed as trials of this seed, which are independent of those of any other.
    pub fn of_seed(mut self, seed: u64) -> Self {
        self.rekey(|key| key.with_seed(seed));
        self
    }

    /// Marks what was observed as one recording.
    pub fn of_recording(mut self, fingerprint: u64) -> Self {
        self.grouping = self.grouping.as_of_recordings();
        // Seed 0 is that of recordings that have been folded together.
        self.of_seed(fingerprint.max(1))
    }

    /// How many seeds or recordings the groups tell apart. None if they are too many for that.
    pub fn seeds_apart(&self) -> Option<usize> {
        self.grouping.keeps_seeds_apart().then(|| self.keys().map(GroupKey::seed).collect::<BTreeSet<_>>().len())
    }

    /// Whether it holds only numbers that observing could have given.
    pub fn is_sound(&self) -> bool {
        let is_sound = |versions: &Vec<Versioned>| {
            versions.is_sorted_by(|a, b| a.version < b.version) && versions.iter().all(|sums| sums.groups.is_sound())
        };
        self.grouping.suits(&self.keys().collect())
            && self.derived.values().all(Derived::is_sound)
            && self.accumulators.values().all(is_sound)
    }
}
