//! One spiral tip.

use crate::geometry::{Place, Placed};

/// A tip in one frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tip {
    pub place: Place,
    /// +1 turns from the x axis toward the y axis, -1 the other way, and 0 is unknown.
    pub chirality: i8,
    /// The track that a tip log assigns it to. Tips without one are linked by distance.
    pub label: Option<u32>,
}

impl Placed for Tip {
    fn place(&self) -> Place {
        self.place
    }
}
