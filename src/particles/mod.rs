//! Particles that stand in for tips. Their times are in s.

pub mod chiral;
mod creation;
mod kappa;
mod linear;
mod model;
#[cfg(any(target_arch = "wasm32", test))]
pub mod oscillatory;
mod swarm;
#[cfg(test)]
mod tests;

pub use creation::{Births, MOST_PARTICLES, Population, starting_count};
pub use kappa::{KappaTable, Measurement};
pub use linear::{FirstReactions, RateCurve};
pub use model::LinearModel;
