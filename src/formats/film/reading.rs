//! What the reading of a film tells the user. A refusal leaves it filled as far as the reading got.

use super::options::PixelBox;
use super::warning::FilmWarning;
use crate::films::Polarity;
use crate::geometry::{Outline, Shape};
use crate::trials::recording::Tracking;
use serde::Serialize;

/// Where a pixel's width or a frame interval came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Provenance {
    Given,
    File,
    #[default]
    Assumed,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FilmReading {
    /// TIFF, ImageJ TIFF, OME-TIFF or npy.
    pub layout: &'static str,
    /// As numpy names it, such as uint16.
    pub sample_type: String,
    pub file_frames: usize,
    pub file_shape: Option<Shape>,
    /// How many there are to pick from.
    pub channels: u64,
    pub slices: u64,
    /// The file's frame that is at time 0.
    pub first_frame: usize,
    /// Those that are analysed.
    pub frames: usize,
    pub crop: PixelBox,
    /// The side of the squares of pixels that are averaged into one.
    pub binning: usize,
    /// Of the pictures and the mask: the crop, binned.
    pub shape: Option<Shape>,
    /// The width of one of the file's pixels.
    pub pixel_cm: f64,
    pub pixel_height_cm: f64,
    pub pixel_from: Provenance,
    pub frame_ms: f64,
    pub frame_from: Provenance,
    /// The box's width.
    pub box_cm: f64,
    pub outline: Option<Outline>,
    pub edges: &'static str,
    pub cleaning: Option<FilmCleaning>,
    /// The sum over all frames, once the tips have been found.
    pub tips: u64,
    /// Once the tips have been followed.
    pub tracking: Option<Tracking>,
    pub warnings: Vec<FilmWarning>,
}

/// How the film is cleaned. Each of these that is also an option gives the same result when it is set.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FilmCleaning {
    pub polarity: Polarity,
    pub smoothing_px: f64,
    pub smoothing_frames: f64,
    pub lag_frames: usize,
    pub level: f64,
    pub rise: f64,
    pub humps: u8,
    pub mask: String,
    /// The share of the cropped frame that is live tissue.
    pub live_share: f64,
    /// None if the waves do not clearly repeat within the film.
    pub period_ms: Option<f64>,
    /// The standard deviation of a pixel's noise, over the swing from rest to full excitation.
    pub noise: f64,
}
