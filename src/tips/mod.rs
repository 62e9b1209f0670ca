//! Spiral tips: finding them, linking them into tracks, and naming their births and deaths.

mod contour;
mod detector;
mod linking;
mod tip;
mod track;
mod tracker;

pub use detector::{Detector, LAG_FRAMES};
pub use linking::Linking;
pub use tip::Tip;
pub use track::Track;
pub use tracker::{Changes, Tracker};
