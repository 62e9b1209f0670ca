//! Films: a camera's TIFF stack or a simulator's .npy array, from its bytes to its tips.

pub mod error;
mod options;
mod reading;
mod stack;
mod warning;

pub use options::{FilmOptions, PixelBox};
pub use reading::{FilmCleaning, FilmReading, Provenance};
pub use stack::is_film;
