//! What the user says about a film.

use super::error::FilmError;
use crate::films::{Choices, LiveRule, MOST_LAG_FRAMES, MOST_SMOOTHING_FRAMES, MOST_SMOOTHING_PX, Polarity};
use crate::geometry::Edges;
use serde::{Deserialize, Serialize};
use std::ops::RangeInclusive;

pub const PIXEL_WIDTHS_CM: RangeInclusive<f64> = 1e-6..=10.0;
pub const FRAME_INTERVALS_MS: RangeInclusive<f64> = 0.001..=100_000.0;

/// Whatever is left out is read from the file, or found from the film. Pixels and frames are the file's own.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct FilmOptions {
    pub pixel_cm: Option<f64>,
    pub frame_ms: Option<f64>,
    /// Walls, if left out.
    pub edges: Option<Edges>,
    /// Whether an array's axes are y, x, time.
    pub time_last: Option<bool>,
    /// Of a hyperstack, a colour film or an array with a fourth axis. It counts from 1.
    pub channel: Option<u32>,
    /// Of a hyperstack. It counts from 1.
    pub slice: Option<u32>,
    /// It counts from 0, and becomes the frame at time 0.
    pub first_frame: Option<usize>,
    /// The first frame that is left out.
    pub end_frame: Option<usize>,
    pub crop: Option<PixelBox>,
    pub polarity: Option<Polarity>,
    /// Whether to take out no flicker, even if the lamp seems to have one.
    pub steady_lamp: Option<bool>,
    /// The standard deviation of the smoothing in space.
    pub smoothing_px: Option<f64>,
    /// The standard deviation of the smoothing in time.
    pub smoothing_frames: Option<f64>,
    /// The frames over which the signal's change is taken.
    pub lag_frames: Option<usize>,
    /// The level on which tips lie, where 0 is rest and 1 is full excitation.
    pub level: Option<f64>,
    /// How far the signal rises over the lag, at a tip.
    pub rise: Option<f64>,
    /// The humps of the signal in a beat, 1 or 2. With 2, only its fundamental is kept.
    pub humps: Option<u8>,
    /// `auto`, `whole`, `disc:X:Y:RADIUS` in pixels, or `above:VALUE` for the pixels whose mean is at least that.
    pub mask: Option<String>,
}

/// The pixels from `left` and `top` up to, but not including, `right` and `bottom`. Its corner becomes the place 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PixelBox {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl PixelBox {
    pub fn columns(self) -> usize {
        self.right - self.left
    }

    pub fn rows(self) -> usize {
        self.bottom - self.top
    }
}

impl FilmOptions {
    /// Checks the options, and puts them in the pixels of a cropped and binned frame.
    pub(super) fn choices(&self, crop: PixelBox, binning: usize) -> Result<Choices, FilmError> {
        let bin_px = binning as f64;
        check("--pixel-cm", self.pixel_cm, PIXEL_WIDTHS_CM)?;
        check("--frame-ms", self.frame_ms, FRAME_INTERVALS_MS)?;
        check("--smooth-px", self.smoothing_px, 0.0..=MOST_SMOOTHING_PX * bin_px)?;
        check("--smooth-frames", self.smoothing_frames, 0.0..=MOST_SMOOTHING_FRAMES)?;
        check("--lag-frames", self.lag_frames.map(|frames| frames as f64), 1.0..=MOST_LAG_FRAMES as f64)?;
        check("--level", self.level, 0.05..=0.95)?;
        check("--rise", self.rise, -0.5..=0.5)?;
        check("--humps", self.humps.map(f64::from), 1.0..=2.0)?;
        let mask = self.mask.as_deref().unwrap_or("auto");
        Ok(Choices {
            polarity: self.polarity,
            smoothing_px: self.smoothing_px.map(|px| px / bin_px),
            smoothing_frames: self.smoothing_frames,
            lag_frames: self.lag_frames,
            level: self.level,
            rise: self.rise,
            has_two_humps: self.humps.map(|humps| humps == 2),
            live_rule: live_rule(mask, crop, bin_px).ok_or_else(|| FilmError::UnknownMask(mask.into()))?,
        })
    }
}

fn check(flag: &'static str, value: Option<f64>, range: RangeInclusive<f64>) -> Result<(), FilmError> {
    if value.is_some_and(|value| !range.contains(&value)) {
        return Err(FilmError::OutOfRange { flag, least: *range.start(), most: *range.end() });
    }
    Ok(())
}

fn live_rule(mask: &str, crop: PixelBox, bin_px: f64) -> Option<LiveRule> {
    let mut parts = mask.split(':');
    let kind = parts.next()?;
    let numbers: Vec<f64> =
        parts.map(|part| part.trim().parse().ok().filter(|number: &f64| number.is_finite())).collect::<Option<_>>()?;
    match (kind, &numbers[..]) {
        ("auto", []) => Some(LiveRule::Active),
        ("whole" | "none", []) => Some(LiveRule::Whole),
        ("above", &[least]) => Some(LiveRule::Brighter(least)),
        ("disc", &[x, y, radius]) => Some(LiveRule::Disc {
            x_px: (x - crop.left as f64) / bin_px,
            y_px: (y - crop.top as f64) / bin_px,
            radius_px: radius / bin_px,
        }),
        _ => None,
    }
}
