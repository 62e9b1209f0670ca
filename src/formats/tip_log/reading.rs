//! What the user says about a log, and what its reading tells the user.

use super::limits::BOX_SIDES_CM;
use super::warning::LogWarning;
use crate::formats::read_error::FileFault;
use crate::geometry::Outline;
use crate::settings::Settings;
use crate::trials::recording::{EndedRuns, GapsAre, Tracking, TrackingChoices};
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
    /// The time between frames, for a file that has frame numbers, or times with no unit.
    pub frame_ms: Option<f64>,
    /// For a role such as `x`: a header or a number from 1, a list of them for a wide table, or `none` to do without.
    pub columns: BTreeMap<String, String>,
    /// The box, in place of the settings `size` and `height`.
    pub box_cm: Option<Corners>,
    /// The user has said nothing of the box's size, so that it is only the default.
    pub box_is_assumed: bool,
    pub edges_are_assumed: bool,
    /// The tissue is the round dish that fills the box.
    pub is_dish: bool,
    /// A workbook's sheet, by its name or its number from 1.
    pub sheet: Option<String>,
    /// The value of the layer column whose rows are read.
    pub layer: Option<String>,
    /// A number that x and y both hold where there is no tip.
    pub missing: Option<f64>,
    /// A new run begins wherever the time goes back.
    pub new_run_at_restart: bool,
    /// Unless these are chosen, the last tips decide.
    pub ended_runs: Option<EndedRuns>,
    pub gaps: Option<GapsAre>,
    pub tracking: TrackingChoices,
}

/// All that is known about a log before it is read.
pub(super) struct Request<'a> {
    pub settings: &'a Settings,
    pub options: &'a LogOptions,
    pub outline: Outline,
}

impl Request<'_> {
    /// The setting `dx`, if it was given.
    pub fn cell_cm(&self) -> Option<f64> {
        self.settings.is_given("dx").then(|| self.settings.number("dx"))
    }
}

/// A box by its smallest and largest x and y, in cm.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Corners {
    pub x0: f64,
    pub y0: f64,
    pub x1: f64,
    pub y1: f64,
}

impl LogOptions {
    pub(super) fn outline(&self, settings: &Settings) -> Result<Outline, FileFault> {
        let outline = settings.grid().domain().outline();
        let Some(Corners { x0, y0, x1, y1 }) = self.box_cm else { return Ok(outline) };
        // Twelve digits undo the rounding of the difference, so that equal boxes merge.
        let side_cm = |length_cm: f64| format!("{length_cm:.11e}").parse().unwrap_or(length_cm);
        let width_cm = side_cm(x1 - x0);
        let height_cm = side_cm(y1 - y0);
        if !(BOX_SIDES_CM.contains(&width_cm) && BOX_SIDES_CM.contains(&height_cm)) {
            return Err(FileFault::BadBox { width_cm, height_cm, allowed_cm: BOX_SIDES_CM });
        }
        Ok(Outline { left_cm: x0, top_cm: y0, width_cm, height_cm, ..outline })
    }
}

/// What was read, for the user to check.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Reading {
    pub layout: &'static str,
    pub header: Vec<String>,
    /// The header that was taken for each role.
    pub columns: BTreeMap<&'static str, String>,
    /// What to choose for each role, if the table was refused for having no header.
    pub likeliest_columns: BTreeMap<&'static str, String>,
    /// The same if a row has all its x before all its y, where its numbers leave that open.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub columns_if_x_first: Option<BTreeMap<&'static str, String>>,
    /// The role of each column.
    pub roles: Vec<Option<&'static str>>,
    /// The cells of the first rows.
    pub preview: Vec<Vec<String>>,
    /// The sheet that was read, if the file is a workbook, and all that it has.
    pub sheet: Option<String>,
    pub sheets: Vec<String>,
    /// The first values of the layer column.
    pub layers: Vec<String>,
    pub unit: &'static str,
    /// None unless the unit is px.
    pub pixel_cm: Option<f64>,
    pub time_unit: &'static str,
    pub decimal_comma: bool,
    /// The box's width.
    pub box_cm: f64,
    /// The whole box. None only before the reading begins.
    pub outline: Option<Outline>,
    pub edges: String,
    pub is_dish: bool,
    pub frame_ms: f64,
    pub frames: u64,
    pub tips: u64,
    /// Titles, comments, empty rows, repeated headers, other layers, and frames too close to the one before.
    pub rows_left_out: u64,
    pub linking: &'static str,
    /// None if the file was refused.
    pub tracking: Option<Tracking>,
    pub warnings: Vec<LogWarning>,
}
