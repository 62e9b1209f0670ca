//! What follows from results: forecasts, fitted particles, sweeps, and the paper's tables and claims.

pub mod findings;
pub mod forecast;
#[cfg(not(target_arch = "wasm32"))]
pub mod numbers;
pub mod obstacle;
pub mod paper;
pub mod particle_fit;
pub mod particle_studies;
pub mod sweep;
mod walls;
