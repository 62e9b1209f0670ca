//! What passes between the trial on screen and the page.

use crate::geometry::{Outline, Place};
use crate::statistics::Outcome;
use crate::tips::Track;
use crate::tissue::{Beat, Shape, VoltageRange};
use serde::Serialize;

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

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Spot {
    pub x_cm: f64,
    pub y_cm: f64,
}

impl From<Place> for Spot {
    fn from(place: Place) -> Self {
        Self { x_cm: place.x, y_cm: place.y }
    }
}

/// Where the electrodes are, and the probe's beats.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Readings {
    pub probe: Spot,
    pub electrode: Spot,
    /// Those that began, or got their duration, since the last scene.
    pub beats: Vec<Beat>,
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
    /// None while the trial goes on, as a touched one always does.
    pub outcome: Option<Outcome>,
    /// When its last tip went, once it has an outcome.
    pub lasted_ms: u64,
    pub is_touched: bool,
    /// A trial that was touched only after its outcome still is.
    pub is_counted: bool,
    pub has_stimuli_ahead: bool,
    pub last_shock_ms: Option<u64>,
    /// How long a wave has been circling a scar with no tip.
    pub circling_ms: u64,
    /// The share of the living cells above the tips' level.
    pub excited_share: f64,
    /// Whether every cell is near rest.
    pub is_quiet: bool,
    pub readings: Option<Readings>,
    pub annihilations: u64,
    pub creations: u64,
    pub tips: Vec<Marker>,
    pub particles: Vec<Dot>,
    /// The events since the last scene.
    pub flashes: Vec<Flash>,
    /// Each change since the last scene.
    pub counts: Vec<Count>,
}
