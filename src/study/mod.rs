//! What follows from results: forecasts, fitted particles, sweeps, and the paper's tables and claims.

pub mod findings;
pub mod forecast;
pub mod paper;
pub mod particle_fit;
pub mod particle_studies;
pub mod sweep;
