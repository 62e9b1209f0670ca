//! A trial, a recording's analysis, their results, and the ways to run them.

pub mod bench;
pub mod camera;
#[cfg(any(target_arch = "wasm32", test))]
mod companions;
pub mod electrodes;
#[cfg(any(target_arch = "wasm32", test))]
pub mod live;
pub mod recording;
#[cfg(any(target_arch = "wasm32", test))]
pub mod replay;
pub mod results;
#[cfg(not(target_arch = "wasm32"))]
pub mod resuming;
#[cfg(not(target_arch = "wasm32"))]
pub mod runner;
#[cfg(any(target_arch = "wasm32", test))]
pub mod scene;
pub mod staged;
pub mod stopped;
#[cfg(test)]
mod tests;
pub mod trial;
mod trial_set;

pub use trial_set::{Span, TrialSet};
