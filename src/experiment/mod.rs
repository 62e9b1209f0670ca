//! Settings, trials and their results: the only place that joins tissue, tips, statistics, particles and theory.

pub mod analysis;
pub mod bench;
pub mod forecast;
#[cfg(any(target_arch = "wasm32", test))]
pub mod live;
pub mod paper;
pub mod particle_fit;
pub mod particle_studies;
#[cfg(any(target_arch = "wasm32", test))]
pub mod replay;
pub mod results;
#[cfg(not(target_arch = "wasm32"))]
pub mod runner;
pub mod settings;
mod setup;
pub mod study;
pub mod sweep;
#[cfg(test)]
mod tissue_tests;
pub mod trial;
mod trial_set;

pub use trial_set::{Span, TrialSet};
