//! Tip logs: positions of tips over time, from Spiral Lab, another simulator or optical mapping.

mod columns;
mod frames;
mod rows;
mod table;
#[cfg(test)]
mod tests;
mod three_lines;
#[cfg(not(target_arch = "wasm32"))]
pub mod writer;

use super::lines::{Lines, ReadError};
use crate::settings::Settings;
use crate::tips::Track;
use crate::trials::results::Results;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::Read;
use std::ops::RangeInclusive;

pub const LARGEST_FILE_BYTES: u64 = 2_000_000_000;
const MOST_ROWS: usize = 30_000_000;
const MOST_TIPS_PER_FRAME: usize = 2000;
pub const FRAME_INTERVALS_MS: RangeInclusive<f64> = 0.001..=100.0;

/// What the user says about a file, where it does not say so itself or is wrong.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LogOptions {
    /// cm, mm, um or px.
    pub unit: Option<String>,
    /// The width of a pixel, if not 0.025 cm.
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
    pub box_cm: f64,
    pub edges: String,
    pub frame_ms: f64,
    pub frames: u64,
    pub tips: u64,
    /// Titles, comments, empty rows, repeated headers, and frames too close to the one before.
    pub rows_left_out: u64,
    pub linking: &'static str,
    pub warnings: Vec<String>,
}

/// Hears how the analysis goes.
pub trait LogListener {
    /// A frame has been linked, and `share` of all rows are done.
    fn frame(&mut self, share: f64, time_ms: f64, tracks: &[Track]);
}

/// Reads a tip log, and runs it through the same linking and statistics as a simulation.
///
/// `reading` is filled in as far as the file could be understood, also when it is refused.
pub fn analyze(
    source: impl Read,
    size_bytes: u64,
    (settings, options): (&Settings, &LogOptions),
    reading: &mut Reading,
    listener: &mut dyn LogListener,
) -> Result<Results, ReadError> {
    reading.box_cm = settings.grid().domain().outline().width_cm;
    reading.edges = settings.text("edges").into();
    if size_bytes > LARGEST_FILE_BYTES {
        let size_gb = size_bytes as f64 / 1e9;
        return Err(ReadError::File(format!(
            "it has {size_gb:.1} GB, and the limit is 2 GB; split it, and merge the results"
        )));
    }
    let mut lines = Lines::new(source)?;
    let rows = match columns::find_layout(&mut lines, options, reading)? {
        columns::Layout::Table(columns) => table::read(&mut lines, *columns, options, reading)?,
        columns::Layout::ThreeLines => three_lines::read(&mut lines, options, reading)?,
    };
    frames::analyze(rows, settings, options, reading, listener)
}
