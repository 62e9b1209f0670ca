//! What the user may choose about following a recording's tips.

use crate::tips::{Ranges, USUAL_BRIDGE_FRAMES};
use serde::Deserialize;

const MOST_FRAMES: u32 = 100;

/// What is not chosen is found from the data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TrackingChoices {
    pub jump_cm: Option<f64>,
    pub pair_cm: Option<f64>,
    pub wall_cm: Option<f64>,
    /// Like tips that are nearer than this in one frame are one tip. Unless it is chosen, none are.
    pub merge_cm: Option<f64>,
    pub bridge_frames: Option<u32>,
    pub flicker_frames: Option<u32>,
}

#[derive(Debug, thiserror::Error)]
pub enum ChoiceError {
    #[error("the {name} range must be a length above 0 cm, not {range_cm} (--{name}-cm)")]
    Range { name: &'static str, range_cm: f64 },
    #[error("--{name}-frames must be at most {MOST_FRAMES}, not {frames}")]
    Frames { name: &'static str, frames: u32 },
}

impl TrackingChoices {
    pub fn check(&self) -> Result<(), ChoiceError> {
        let ranges_cm =
            [("jump", self.jump_cm), ("pair", self.pair_cm), ("wall", self.wall_cm), ("merge", self.merge_cm)];
        for (name, range_cm) in ranges_cm {
            if let Some(range_cm) = range_cm.filter(|range_cm| !(*range_cm > 0.0 && range_cm.is_finite())) {
                return Err(ChoiceError::Range { name, range_cm });
            }
        }
        for (name, frames) in [("bridge", self.bridge_frames), ("flicker", self.flicker_frames)] {
            if let Some(frames) = frames.filter(|&frames| frames > MOST_FRAMES) {
                return Err(ChoiceError::Frames { name, frames });
            }
        }
        Ok(())
    }

    pub(super) fn bridge_frames(&self) -> u32 {
        self.bridge_frames.unwrap_or(USUAL_BRIDGE_FRAMES)
    }

    /// Whether the linking is the same for any data, so that results must share it to merge.
    pub(super) fn fixes_linking(&self) -> bool {
        self.jump_cm.is_some() && self.pair_cm.is_some()
    }

    pub(super) fn overrule(&self, ranges: &mut Ranges) {
        ranges.linking.jump_cm = self.jump_cm.unwrap_or(ranges.linking.jump_cm);
        ranges.linking.pair_cm = self.pair_cm.unwrap_or(ranges.linking.pair_cm);
        ranges.wall_cm = self.wall_cm.unwrap_or(ranges.wall_cm);
        ranges.merge_cm = self.merge_cm;
        ranges.bridge_frames = self.bridge_frames();
        ranges.flicker_frames = self.flicker_frames.unwrap_or(ranges.flicker_frames);
    }

    /// The same spans of time, in frames that are twice as far apart.
    pub(super) fn at_half_rate(&self) -> Self {
        let flicker_frames = self.flicker_frames.map(|frames| frames.div_ceil(2));
        Self { bridge_frames: Some(self.bridge_frames().div_ceil(2)), flicker_frames, ..*self }
    }
}
