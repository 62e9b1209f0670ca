//! What the user says about a log, and what its reading tells the user.

use super::warning::LogWarning;
use crate::geometry::Outline;
use crate::tips::Track;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What the user says about a file, where it does not say so itself or is wrong.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LogOptions {
    /// cm, mm, um or px.
    pub unit: Option<String>,
    /// The width of a pixel, if not the setting `dx` or 0.025 cm.
    pub pixel_cm: Option<f64>,
    /// ms, s or us.
    pub time_unit: Option<String>,
    /// The time between frames, for a file that has frame numbers only.
    pub frame_ms: Option<f64>,
    /// The header to take for a role, such as `x`, or `none` to do without.
    pub columns: BTreeMap<String, String>,
}

/// What was read, for the user to check.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reading {
    pub layout: &'static str,
    pub header: Vec<String>,
    /// The header that was taken for each role.
    pub columns: BTreeMap<&'static str, String>,
    pub unit: &'static str,
    pub time_unit: &'static str,
    pub decimal_comma: bool,
    /// The box's width.
    pub box_cm: f64,
    /// The whole box. None only before the reading begins.
    pub outline: Option<Outline>,
    pub edges: String,
    pub frame_ms: f64,
    pub frames: u64,
    pub tips: u64,
    /// Titles, comments, empty rows, repeated headers, and frames too close to the one before.
    pub rows_left_out: u64,
    pub linking: &'static str,
    pub warnings: Vec<LogWarning>,
}

/// Hears how the analysis goes.
pub trait LogListener {
    /// A frame has been linked, and `share` of all rows are done.
    fn frame(&mut self, share: f64, time_ms: f64, tracks: &[Track]);
}
