//! The rectangle of a domain, and what lies beyond its sides.

use super::place::Place;
use kurbo::Rect;
use serde::{Deserialize, Serialize};

/// What a wave meets at the side of the sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Edges {
    Periodic,
    NoFlux,
}

/// A domain without its mask. It is what results must share to merge, and what the page draws.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Outline {
    pub left_cm: f64,
    pub top_cm: f64,
    pub width_cm: f64,
    pub height_cm: f64,
    pub edges: Edges,
}

impl Outline {
    pub const fn at_zero(width_cm: f64, height_cm: f64, edges: Edges) -> Self {
        Self { left_cm: 0.0, top_cm: 0.0, width_cm, height_cm, edges }
    }

    /// The corner with the smallest x and y.
    pub const fn origin(&self) -> Place {
        Place::new(self.left_cm, self.top_cm)
    }

    pub fn rect(&self) -> Rect {
        Rect::new(self.left_cm, self.top_cm, self.left_cm + self.width_cm, self.top_cm + self.height_cm)
    }
}
