//! Seeded randomness that is the same on every platform.

use rand::{Rng, RngExt, SeedableRng};
use rand_distr::{Exp1, StandardNormal};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

pub type Generator = Xoshiro256PlusPlus;

/// An independent stream for each key, such as `[seed, trial, attempt]`.
pub fn generator(key: [u64; 3]) -> Generator {
    let mixed = key.into_iter().fold(0, |state, part| SplitMix64::seed_from_u64(state ^ part).next_u64());
    Generator::seed_from_u64(mixed)
}

/// A draw with mean 0 and variance 1.
pub fn normal(random: &mut Generator) -> f64 {
    random.sample(StandardNormal)
}

/// A waiting time at rate 1.
pub fn exponential(random: &mut Generator) -> f64 {
    random.sample(Exp1)
}
