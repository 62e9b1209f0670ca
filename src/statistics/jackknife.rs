//! Intervals by the delete-a-group jackknife (Kott, 2001): an estimate's spread as each group in turn is left out.

use super::estimate::{Estimate, student_factor};
use super::grouping::{GroupKey, Grouping};
use super::groups::{Group, Groups};
use super::need::{Counted, Need};
use super::tally::Sums;
use std::collections::BTreeMap;

/// Fewer groups with data give no interval. Two recordings give a very wide one, which is the truth about them.
fn fewest_groups(is_over_recordings: bool) -> usize {
    if is_over_recordings { 2 } else { 3 }
}

pub struct Jackknife<T> {
    pub total: T,
    /// By the group that is left out.
    without_each: BTreeMap<GroupKey, T>,
    /// Each group holds whole recordings.
    pub(super) is_over_recordings: bool,
    student_factor: f64,
    /// Set if there were frames, and these sums saw none of them.
    pub(super) absence: Option<Need>,
}

impl<T: Sums> Jackknife<T> {
    pub(super) fn of(groups: &Groups, grouping: Grouping, absence: Option<Need>) -> Self {
        let mut total = Group::default();
        groups.iter().for_each(|(_, group)| total.absorb(group, 1));
        let without = |(key, group): (GroupKey, &Group)| {
            let mut rest = total.clone();
            rest.absorb(group, -1);
            (key, T::from_tallies(&rest.tallies))
        };
        // Unequal groups count for fewer than their number (Kish's effective size).
        let frames = groups.exposure_frames();
        let sizes = groups.iter().map(|(_, group)| group.exposure_frames as f64);
        let effective_groups = frames * frames / sizes.map(|size| size * size).sum::<f64>();
        let is_over_recordings = grouping.has_whole_recordings();
        Self {
            is_over_recordings,
            without_each: groups.iter().map(without).collect(),
            total: T::from_tallies(&total.tallies),
            student_factor: student_factor(effective_groups.max(fewest_groups(is_over_recordings) as f64) - 1.0),
            absence,
        }
    }

    /// For a fit to two accumulators, which leave out each of this one's groups together.
    pub fn with<'a, U>(&'a self, other: &'a Jackknife<U>) -> Jackknife<(&'a T, &'a U)> {
        let both = |(&key, own): (&GroupKey, &'a T)| (key, (own, other.without_each.get(&key).unwrap_or(&other.total)));
        Jackknife {
            total: (&self.total, &other.total),
            without_each: self.without_each.iter().map(both).collect(),
            is_over_recordings: self.is_over_recordings,
            student_factor: self.student_factor,
            absence: self.absence.or(other.absence),
        }
    }
}

impl<T> Jackknife<T> {
    fn groups(&self) -> usize {
        self.without_each.len()
    }

    /// For figures that need another accumulator's total too. There are none if it is missing.
    pub fn needing<U>(mut self, other: &Jackknife<U>) -> Self {
        if other.absence.is_some() {
            self.absence = other.absence;
            self.without_each.clear();
        }
        self
    }

    /// Several estimates from one fit. There are none if the fit fails without any one group.
    pub fn estimates<const N: usize>(
        &self,
        samples: f64,
        fit: impl Fn(&T) -> Option<[f64; N]>,
    ) -> [Option<Estimate>; N] {
        let replicates = || self.without_each.values().map(&fit).collect::<Option<Vec<_>>>();
        let fits = (self.groups() >= fewest_groups(self.is_over_recordings))
            .then(|| Some((fit(&self.total)?, replicates()?)))
            .flatten();
        std::array::from_fn(|k| {
            let (values, replicates) = fits.as_ref()?;
            let count = replicates.len() as f64;
            let mean = replicates.iter().map(|values| values[k]).sum::<f64>() / count;
            let squares: f64 = replicates.iter().map(|values| (values[k] - mean) * (values[k] - mean)).sum();
            Estimate::around(values[k], self.student_factor * (squares * (count - 1.0) / count).sqrt(), samples)
        })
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
        let fewest = fewest_groups(self.is_over_recordings);
        let need = match self.groups() {
            _ if have < needed => Need::AtLeast { needed: needed as u64, have: have as u64, of },
            groups if groups < fewest => Need::Groups { needed: fewest, have: groups },
            _ => Need::More { have: have as u64, of },
        };
        estimate.is_none().then(|| self.absence.unwrap_or(need))
    }
}
