//! Chiral particles with births: they wander, opposite ones attract and annihilate, and like ones repel.

mod crowd;
mod model;
mod observed;
mod signature;
mod splitting;
#[cfg(test)]
mod tests;
mod tuning;

pub use crowd::Arena;
pub use model::{ChiralModel, Walls};
pub use signature::{LossSums, Signature};
pub use tuning::Target;
