//! Whole-number sums. Unlike floats they add in any order to the same bits, so merging is exact.

use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// Real quantities are summed in millionths of their unit.
pub const FIXED_POINT: f64 = 1e6;

/// Sums by bin. Bins past the end are 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally(Vec<i64>);

impl Tally {
    pub fn add(&mut self, bin: usize, amount: i64) {
        if self.0.len() <= bin {
            self.0.resize(bin + 1, 0);
        }
        self.0[bin] = self.0[bin].saturating_add(amount);
    }

    pub fn add_real(&mut self, bin: usize, amount: f64) {
        self.add(bin, (amount * FIXED_POINT + 0.5_f64.copysign(amount)) as i64);
    }

    /// Adds `other` with `sign` 1, or takes it away with -1.
    pub fn absorb(&mut self, other: &Self, sign: i64) {
        for (bin, sum) in other.0.iter().enumerate().rev() {
            self.add(bin, sign * sum);
        }
    }

    /// Drops the bins at the end that taking away has emptied.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    /// Whether no sum is negative, as a stored one could be.
    pub fn is_sound(&self) -> bool {
        self.0.iter().all(|&sum| sum >= 0)
    }

    pub fn get(&self, bin: usize) -> f64 {
        self.0.get(bin).map_or(0.0, |&sum| sum as f64)
    }

    pub fn get_real(&self, bin: usize) -> f64 {
        self.get(bin) / FIXED_POINT
    }

    pub fn bins(&self) -> std::ops::Range<usize> {
        0..self.0.len()
    }

    pub fn total(&self) -> f64 {
        // An empty float sum is -0, which would print as such.
        self.0.iter().fold(0.0, |total, &sum| total + sum as f64)
    }

    /// The fractional bin below which `share` of a histogram lies.
    pub fn quantile(&self, share: f64) -> Option<f64> {
        let mut remaining = share * self.total();
        self.bins().find_map(|bin| {
            remaining -= self.get(bin);
            (self.get(bin) > 0.0 && remaining <= 0.0).then(|| (bin + 1) as f64 + remaining / self.get(bin))
        })
    }
}

/// Named tallies. A nested one has a dotted name, such as `ended.count`.
pub type Tallies = BTreeMap<String, Tally>;

/// Something made of tallies.
pub trait Sums: Clone + Default {
    /// Visits each tally with its name, which begins with `name` unless that is empty.
    fn each_tally(&mut self, name: &str, visit: &mut dyn FnMut(&str, &mut Tally));

    /// Those that hold anything.
    fn into_tallies(mut self) -> Tallies {
        let mut tallies = Tallies::new();
        self.each_tally("", &mut |name, tally| {
            if !tally.0.is_empty() {
                tallies.insert(name.into(), std::mem::take(tally));
            }
        });
        tallies
    }

    fn from_tallies(tallies: &Tallies) -> Self {
        let mut sums = Self::default();
        sums.each_tally("", &mut |name, tally| *tally = tallies.get(name).cloned().unwrap_or_default());
        sums
    }
}

impl Sums for Tally {
    fn each_tally(&mut self, name: &str, visit: &mut dyn FnMut(&str, &mut Tally)) {
        visit(name, self);
    }
}

pub fn dotted(outer: &str, inner: &str) -> String {
    if outer.is_empty() { inner.into() } else { [outer, inner].join(".") }
}

/// Declares a struct whose fields are all [`Sums`], and makes it one too. Result files hold the fields' names.
macro_rules! sums {
    ($(#[$doc:meta])* pub struct $name:ident { $($(#[$field_doc:meta])* $visibility:vis $field:ident: $type:ty,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $name { $($(#[$field_doc])* $visibility $field: $type,)* }

        impl $crate::statistics::tally::Sums for $name {
            fn each_tally(&mut self, name: &str, visit: &mut dyn FnMut(&str, &mut $crate::statistics::tally::Tally)) {
                $(self.$field.each_tally(&$crate::statistics::tally::dotted(name, stringify!($field)), visit);)*
            }
        }
    };
}
pub(super) use sums;

sums! {
    /// The mean of a real quantity that is never negative, by bin.
    pub struct Means {
        count: Tally,
        sum: Tally,
    }
}

impl Means {
    pub fn add(&mut self, bin: usize, value: f64) {
        self.count.add(bin, 1);
        self.sum.add_real(bin, value);
    }

    pub fn joined(&self, other: &Self) -> Self {
        let mut both = self.clone();
        both.count.absorb(&other.count, 1);
        both.sum.absorb(&other.sum, 1);
        both
    }

    pub fn count(&self, bin: usize) -> f64 {
        self.count.get(bin)
    }

    pub fn sum(&self, bin: usize) -> f64 {
        self.sum.get_real(bin)
    }

    pub fn mean(&self, bin: usize) -> Option<f64> {
        (self.count(bin) > 0.0).then(|| self.sum(bin) / self.count(bin))
    }

    pub fn bins(&self) -> std::ops::Range<usize> {
        self.count.bins()
    }

    pub fn total_count(&self) -> f64 {
        self.count.total()
    }

    pub fn total_sum(&self) -> f64 {
        self.sum.total() / FIXED_POINT
    }
}

/// Bins for a duration in frames: ten to a decade, each starting on a whole frame. The first few are thus empty.
pub mod log_bins {
    pub fn first_frame(bin: usize) -> f64 {
        (libm::exp10(bin as f64 / 10.0) - 1e-9).ceil()
    }

    pub fn of(frames: u64) -> usize {
        (10.0 * libm::log10(frames as f64) + 1e-12) as usize
    }
}
