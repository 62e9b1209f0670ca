//! Films: a camera's TIFF stack or a simulator's .npy array, from its bytes to its tips.

mod analysis;
mod clip;
pub mod error;
pub mod example;
pub mod opened;
mod options;
mod reading;
mod stack;
#[cfg(test)]
mod tests;
mod warning;

pub use opened::Film;
pub use options::{FilmOptions, PixelBox};
pub use reading::{FilmCleaning, FilmReading, Provenance};
pub use stack::is_film;
