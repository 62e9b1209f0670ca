//! Intervals by the delete-a-group jackknife (Kott, 2001): an estimate's spread as each group in turn is left out.
//!
//! Of several recordings, each whole one is left out. Where the others cannot give the estimate without it, blocks are
//! left out instead, and the estimate is marked as blind to how dishes differ.

use super::estimate::{Estimate, student_factor};
use super::grouping::{GroupKey, Grouping};
use super::groups::{Group, Groups};
use super::need::{Counted, Need};
use super::tally::Sums;
use std::collections::BTreeMap;

/// Beside a recording with more of the time than this, the others show their own noise, and not how dishes differ.
const DOMINANT_SHARE: f64 = 0.9;

/// What is left out at a time.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Blocks,
    Recordings,
    BlocksOfSeveralRecordings,
}

impl Unit {
    /// Fewer give no interval. Two recordings give a very wide one, which is the truth about them.
    fn fewest(self) -> usize {
        if self == Self::Recordings { 2 } else { 3 }
    }
}

struct Replicates<T> {
    unit: Unit,
    /// By the group that is left out.
    without_each: BTreeMap<GroupKey, T>,
    student_factor: f64,
}

impl<T: Sums> Replicates<T> {
    fn of(groups: &Groups, total: &Group, unit: Unit) -> Self {
        let without = |(key, group): (GroupKey, &Group)| {
            let mut rest = total.clone();
            rest.absorb(group, -1);
            (key, T::from_tallies(&rest.tallies))
        };
        // Unequal groups count for fewer than their number (Kish's effective size).
        let frames = groups.exposure_frames();
        let sizes = groups.iter().map(|(_, group)| group.exposure_frames as f64);
        let effective_groups = frames * frames / sizes.map(|size| size * size).sum::<f64>();
        Self {
            unit,
            without_each: groups.iter().map(without).collect(),
            student_factor: student_factor(effective_groups.max(unit.fewest() as f64) - 1.0),
        }
    }
}

impl<T> Replicates<T> {
    fn are_enough(&self) -> bool {
        self.without_each.len() >= self.unit.fewest()
    }

    /// There are none if the fit fails without any one group.
    fn estimates<const N: usize>(
        &self,
        values: [f64; N],
        samples: f64,
        fit: &impl Fn(&T) -> Option<[f64; N]>,
    ) -> [Option<Estimate>; N] {
        let replicates = self.without_each.values().map(fit).collect::<Option<Vec<_>>>();
        std::array::from_fn(|k| {
            let replicates = replicates.as_ref()?;
            let count = replicates.len() as f64;
            let mean = replicates.iter().map(|values| values[k]).sum::<f64>() / count;
            let squares: f64 = replicates.iter().map(|values| (values[k] - mean) * (values[k] - mean)).sum();
            let margin = self.student_factor * (squares * (count - 1.0) / count).sqrt();
            let misses_dishes = self.unit == Unit::BlocksOfSeveralRecordings;
            Some(Estimate { misses_dishes, ..Estimate::around(values[k], margin, samples)? })
        })
    }
}

pub struct Jackknife<T> {
    pub total: T,
    /// In the order in which they are tried.
    ways: Vec<Replicates<T>>,
    /// Set if there were frames, and these sums saw none of them.
    pub(super) absence: Option<Need>,
}

impl<T: Sums> Jackknife<T> {
    pub(super) fn of(groups: &Groups, grouping: Grouping, absence: Option<Need>) -> Self {
        let mut total = Group::default();
        groups.iter().for_each(|(_, group)| total.absorb(group, 1));
        let ways = if grouping.has_whole_recordings() {
            vec![Replicates::of(groups, &total, Unit::Recordings)]
        } else if grouping.is_of_recordings() && groups.have_several_seeds() {
            let mut recordings = groups.clone();
            recordings.rekey(|key| GroupKey::default().with_seed(key.seed()));
            let mut ways = vec![
                Replicates::of(&recordings, &total, Unit::Recordings),
                Replicates::of(groups, &total, Unit::BlocksOfSeveralRecordings),
            ];
            let dominant_frames = DOMINANT_SHARE * groups.exposure_frames();
            if recordings.iter().any(|(_, recording)| recording.exposure_frames as f64 > dominant_frames) {
                ways.reverse();
            }
            ways
        } else {
            vec![Replicates::of(groups, &total, Unit::Blocks)]
        };
        Self { total: T::from_tallies(&total.tallies), ways, absence }
    }

    /// For a fit to two accumulators, which leave out each of this one's groups together.
    pub fn with<'a, U>(&'a self, other: &'a Jackknife<U>) -> Jackknife<(&'a T, &'a U)> {
        let joined = |way: &'a Replicates<T>| {
            let others = other.ways.iter().find(|others| others.unit == way.unit);
            let without =
                |key: &GroupKey| others.and_then(|others| others.without_each.get(key)).unwrap_or(&other.total);
            let without_each = way.without_each.iter().map(|(key, own)| (*key, (own, without(key)))).collect();
            Replicates { unit: way.unit, without_each, student_factor: way.student_factor }
        };
        Jackknife {
            total: (&self.total, &other.total),
            ways: self.ways.iter().map(joined).collect(),
            absence: self.absence.or(other.absence),
        }
    }
}

impl<T> Jackknife<T> {
    pub(super) fn is_over_recordings(&self) -> bool {
        self.ways.iter().any(|way| way.unit == Unit::Recordings)
    }

    pub fn gives_intervals(&self) -> bool {
        self.ways.iter().any(Replicates::are_enough)
    }

    /// For figures that need another accumulator's total too. There are none if it is missing.
    pub fn needing<U>(mut self, other: &Jackknife<U>) -> Self {
        if other.absence.is_some() {
            self.absence = other.absence;
            self.ways.clear();
        }
        self
    }

    /// Several estimates from one fit.
    pub fn estimates<const N: usize>(
        &self,
        samples: f64,
        fit: impl Fn(&T) -> Option<[f64; N]>,
    ) -> [Option<Estimate>; N] {
        let mut estimates = [None; N];
        for way in self.ways.iter().filter(|way| way.are_enough()) {
            let Some(values) = fit(&self.total).filter(|_| estimates.contains(&None)) else { break };
            let found = way.estimates(values, samples, &fit);
            estimates = std::array::from_fn(|k| estimates[k].or(found[k]));
        }
        estimates
    }

    pub fn estimate(&self, samples: f64, fit: &dyn Fn(&T) -> Option<f64>) -> Option<Estimate> {
        self.estimates(samples, |group| fit(group).map(|value| [value]))[0]
    }

    /// An estimate of a quantity that cannot be negative.
    pub fn positive(&self, samples: f64, fit: &dyn Fn(&T) -> Option<f64>) -> Option<Estimate> {
        self.estimate(samples, fit)?.positive()
    }

    /// What a missing estimate waits for, given that it needs `needed` of something and has `have`.
    pub fn waiting_for<E>(&self, estimate: Option<E>, needed: f64, have: f64, of: Counted) -> Option<Need> {
        let need = match &self.ways[..] {
            _ if have < needed => Need::AtLeast { needed: needed as u64, have: have as u64, of },
            [way] if !way.are_enough() => Need::Groups { needed: way.unit.fewest(), have: way.without_each.len() },
            _ if self.is_over_recordings() => Need::MoreRecordingsWith(of),
            _ => Need::More { have: have as u64, of },
        };
        estimate.is_none().then(|| self.absence.unwrap_or(need))
    }
}
