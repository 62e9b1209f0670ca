//! What passes between the trial on screen and the page.

use crate::geometry::{Outline, Place};
use crate::tips::Track;
use crate::tissue::{Shape, VoltageRange};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Stimulus {
    /// A small disc.
    Touch {
        x_cm: f64,
        y_cm: f64,
    },
    Patch {
        left_cm: f64,
        top_cm: f64,
        right_cm: f64,
        bottom_cm: f64,
    },
    /// The whole sheet.
    Shock,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Marker {
    pub x_cm: f64,
    pub y_cm: f64,
    pub chirality: i8,
}

impl Marker {
    pub fn of(track: &Track, place: Place) -> Self {
        Self { x_cm: place.x, y_cm: place.y, chirality: track.tip.chirality }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Dot {
    pub x_cm: f64,
    pub y_cm: f64,
    pub is_newborn: bool,
}

/// The tip count from some time on.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Count {
    pub time_ms: u64,
    pub tips: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Flash {
    pub x_cm: f64,
    pub y_cm: f64,
    pub is_birth: bool,
}

/// All of a frame but its pictures.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Scene {
    pub trial: u64,
    pub time_ms: u64,
    pub outline: Outline,
    pub shape: Shape,
    pub shown_range: VoltageRange,
    pub is_settling: bool,
    pub has_ended: bool,
    pub is_touched: bool,
    /// The share of the cells above the tips' level.
    pub excited_share: f64,
    pub annihilations: u64,
    pub creations: u64,
    pub tips: Vec<Marker>,
    pub particles: Vec<Dot>,
    /// The events since the last scene.
    pub flashes: Vec<Flash>,
    /// Each change since the last scene.
    pub counts: Vec<Count>,
}
