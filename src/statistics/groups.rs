//! All the sums, kept in groups of long blocks so that intervals respect the correlation inside a trial.

use super::estimate::{Estimate, student_factor};
use super::need::{Counted, Need};
use super::tally::{Means, Sums, Tally, sums};
use super::{Counts, encounters::Encounters, radial_velocity::RadialVelocity, terminations::Terminations};
use serde::{Deserialize, Serialize};

const GROUPS: usize = 20;
/// Fewer groups than this with data give no interval.
pub const FEWEST_GROUPS: usize = 3;

sums! {
    /// Everything measured in some blocks of tissue time.
    pub struct Group {
        pub counts: Counts,
        /// The lifetimes of pairs in frames, in logarithmic bins.
        pub lifetimes: Means,
        /// Squared displacement in cm2, by lag.
        pub msd: Means,
        /// Squared range in cm2, by time before annihilation.
        pub msr: Means,
        pub radial_velocity: RadialVelocity,
        pub closest_approaches: Tally,
        pub rotation_periods: Tally,
        pub encounters: Encounters,
    }
}

/// The sums of any number of trials, in a bounded size.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Statistics {
    pub(super) groups: [Group; GROUPS],
    pub(super) terminations: Terminations,
}

/// The group for a moment of a trial.
///
/// A block lasts 10 s, some fifty times as long as the tip count stays correlated. The first 10 s are cut in five, so
/// that a first interval comes early. Most Luo-Rudy trials are one block. Stepping by 7 spreads trials over all groups.
pub fn group_of(trial: u64, time_ms: f64) -> usize {
    let block = if time_ms < 10_000.0 { time_ms / 2000.0 } else { 4.0 + time_ms / 10_000.0 };
    ((trial % GROUPS as u64) as usize * 7 + block as usize) % GROUPS
}

impl Statistics {
    pub fn merge(&mut self, other: &Self) {
        self.groups.iter_mut().zip(&other.groups).for_each(|(mine, theirs)| mine.absorb(theirs, 1));
        self.terminations.absorb(&other.terminations, 1);
    }

    pub fn is_sound(&self) -> bool {
        self.groups.iter().all(Sums::is_sound) && self.terminations.is_sound()
    }

    pub fn frames(&self) -> u64 {
        self.groups.iter().map(|group| group.counts.total_frames()).sum::<f64>() as u64
    }
}

/// The delete-a-group jackknife (Kott, 2001): an estimate's spread as each group in turn is left out.
pub struct Jackknife {
    pub total: Group,
    without_each: Vec<Group>,
    student_factor: f64,
}

impl Jackknife {
    pub fn of(statistics: &Statistics) -> Self {
        let groups: Vec<&Group> = statistics.groups.iter().filter(|group| group.counts.total_frames() > 0.0).collect();
        let mut total = Group::default();
        groups.iter().for_each(|group| total.absorb(group, 1));
        let without = |group: &&Group| {
            let mut rest = total.clone();
            rest.absorb(group, -1);
            rest
        };
        // Unequal groups count for fewer than their number (Kish's effective size).
        let frames = total.counts.total_frames();
        let sizes = groups.iter().map(|group| group.counts.total_frames());
        let effective_groups = frames * frames / sizes.map(|size| size * size).sum::<f64>();
        let student_factor = student_factor((effective_groups - 1.0).max(2.0));
        Self { without_each: groups.iter().map(without).collect(), total, student_factor }
    }

    pub fn groups(&self) -> usize {
        self.without_each.len()
    }

    /// Several estimates from one fit. There are none if the fit fails without any one group.
    pub fn estimates<const N: usize>(
        &self,
        samples: f64,
        fit: impl Fn(&Group) -> Option<[f64; N]>,
    ) -> [Option<Estimate>; N] {
        let replicates = || self.without_each.iter().map(&fit).collect::<Option<Vec<_>>>();
        let fits = (self.groups() >= FEWEST_GROUPS).then(|| Some((fit(&self.total)?, replicates()?))).flatten();
        std::array::from_fn(|k| {
            let (values, replicates) = fits.as_ref()?;
            let count = replicates.len() as f64;
            let mean = replicates.iter().map(|values| values[k]).sum::<f64>() / count;
            let squares: f64 = replicates.iter().map(|values| (values[k] - mean) * (values[k] - mean)).sum();
            Estimate::around(values[k], self.student_factor * (squares * (count - 1.0) / count).sqrt(), samples)
        })
    }

    pub fn estimate(&self, samples: f64, fit: &dyn Fn(&Group) -> Option<f64>) -> Option<Estimate> {
        self.estimates(samples, |group| fit(group).map(|value| [value]))[0]
    }

    /// An estimate of a quantity that cannot be negative.
    pub fn positive(&self, samples: f64, fit: &dyn Fn(&Group) -> Option<f64>) -> Option<Estimate> {
        self.estimate(samples, fit)?.positive()
    }

    /// What a missing estimate waits for, given that it needs `needed` of something and has `have`.
    pub fn waiting_for<T>(&self, estimate: Option<T>, needed: f64, have: f64, of: Counted) -> Option<Need> {
        estimate.is_none().then(|| match self.groups() {
            _ if have < needed => Need::AtLeast { needed: needed as u64, have: have as u64, of },
            groups if groups < FEWEST_GROUPS => Need::Groups { needed: FEWEST_GROUPS, have: groups },
            _ => Need::More { have: have as u64, of },
        })
    }
}
