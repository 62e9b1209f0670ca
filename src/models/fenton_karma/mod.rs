//! Fenton-Karma cells.

mod equations;
mod kernel;

pub use equations::FentonKarma;
