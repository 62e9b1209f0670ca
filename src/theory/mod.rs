//! Termination theory: the tip count as a birth-death chain that moves in pairs and ends at 0.

mod chain;
mod prediction;
mod survival;
#[cfg(test)]
mod tests;

pub use chain::{Chain, Rate, TheoryError};
pub use prediction::{Prediction, balance_tips, log10_tau_large_area, predict};
