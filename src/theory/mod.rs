//! Termination theory: the tip count as a birth-death chain that ends at 0. It moves in pairs, and at walls also by one.

mod chain;
mod four_steps;
mod prediction;
mod survival;
#[cfg(test)]
mod tests;

pub use chain::{Chain, Rate, TheoryError};
pub use four_steps::{FourSteps, Steps, mean_count};
pub use prediction::{Prediction, balance_tips, log10_tau_large_area, predict};
