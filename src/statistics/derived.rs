//! Values that were found from the data, such as the area under a mask or a linking range.
//!
//! They may differ from trial to trial, and block no merge. So a result keeps the span and the mean of each.

use super::tally::FIXED_POINT;
use serde::{Deserialize, Serialize};

/// The area of live tissue.
pub const AREA_CM2: &str = "area_cm2";
pub const WALL_CM: &str = "wall_cm";
pub const JUMP_CM: &str = "jump_cm";
pub const PAIR_CM: &str = "pair_cm";

/// One value over many frames.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Derived {
    lowest: f64,
    highest: f64,
    exposure_frames: u64,
    /// Over the frames, in millionths, so that merging is exact.
    sum: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Spread {
    pub lowest: f64,
    /// Over time.
    pub mean: f64,
    pub highest: f64,
}

impl Derived {
    pub fn steady(value: f64, frames: u64) -> Self {
        let sum = ((value * FIXED_POINT).round() as u64).saturating_mul(frames);
        Self { lowest: value, highest: value, exposure_frames: frames, sum }
    }

    pub fn merge(&mut self, other: &Self) {
        self.lowest = self.lowest.min(other.lowest);
        self.highest = self.highest.max(other.highest);
        self.exposure_frames = self.exposure_frames.saturating_add(other.exposure_frames);
        self.sum = self.sum.saturating_add(other.sum);
    }

    /// Takes away the frames of a part whose value stays among the rest.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn take_away(&mut self, part: &Self) {
        self.exposure_frames = self.exposure_frames.saturating_sub(part.exposure_frames);
        self.sum = self.sum.saturating_sub(part.sum);
    }

    pub fn spread(&self) -> Spread {
        // The bounds undo the rounding of a value that never varied.
        let mean = (self.sum as f64 / FIXED_POINT / self.exposure_frames as f64).max(self.lowest).min(self.highest);
        Spread { lowest: self.lowest, mean, highest: self.highest }
    }

    pub fn is_sound(&self) -> bool {
        self.exposure_frames > 0 && (0.0..=self.highest).contains(&self.lowest)
    }
}
