//! What follows from results: forecasts, fitted particles, sweeps, and the paper's tables and claims.

pub mod chiral_fit;
pub mod findings;
pub mod forecast;
pub mod null_control;
#[cfg(not(target_arch = "wasm32"))]
pub mod numbers;
pub mod obstacle;
pub mod outlook;
pub mod paper;
pub mod particle_fit;
pub mod particle_studies;
#[cfg_attr(target_arch = "wasm32", allow(dead_code, reason = "the page reads it as JSON"))]
pub mod scoreboard;
pub mod sweep;
mod tip_values;
pub mod walls;
pub mod well_mixed;
