//! Spiral tips: finding them, linking them into tracks, and naming their births and deaths.

mod contour;
mod detector;
mod linking;
mod track;
mod tracker;

pub use detector::{Detector, LAG_FRAMES};
pub use linking::PAIR_REACH_CM;
pub use track::Track;
pub use tracker::{Changes, Tracker};

use crate::geometry::Place;

/// A tip in one frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tip {
    pub place: Place,
    /// +1 turns from the x axis toward the y axis, -1 the other way, and 0 is unknown.
    pub chirality: i8,
    /// The track that a tip log assigns it to. Tips without one are linked by distance.
    pub label: Option<u32>,
}
