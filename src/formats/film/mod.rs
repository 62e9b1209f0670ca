//! Films: a camera's TIFF stack or a simulator's .npy array, from its bytes to its tips.

mod analysis;
mod births;
mod bursts;
mod clip;
mod coverage;
mod doubts;
mod echoes;
pub mod error;
pub mod example;
mod hot_spots;
pub mod opened;
mod options;
mod reading;
mod stack;
mod steady_light;
#[cfg(test)]
mod tests;
mod warning;

pub use opened::Film;
pub use options::FilmOptions;
pub use reading::FilmReading;
pub use stack::is_film;
#[cfg(not(target_arch = "wasm32"))]
pub use {
    options::PixelBox,
    reading::{FilmCleaning, Provenance},
};
