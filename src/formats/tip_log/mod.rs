//! Tip logs: positions of tips over time, from Spiral Lab, another simulator or optical mapping.

mod columns;
mod extent;
mod frames;
mod limits;
mod reading;
mod role;
mod rows;
mod table;
#[cfg(test)]
mod tests;
mod three_lines;
mod units;
mod warning;
pub mod writer;

pub use limits::FRAME_INTERVALS_MS;
pub use reading::{Corners, LogOptions, Reading};

use super::lines::Lines;
use super::read_error::{FileFault, ReadError};
use crate::settings::Settings;
use crate::trials::recording::Listener;
use crate::trials::results::Results;
use limits::LARGEST_FILE_BYTES;
use std::io::Read;

/// Reads a tip log, and runs it through the same linking and statistics as a simulation.
///
/// `reading` is filled in as far as the file could be understood, also when it is refused.
pub fn analyze(
    source: impl Read,
    size_bytes: u64,
    settings: &Settings,
    options: &LogOptions,
    reading: &mut Reading,
    listener: &mut dyn Listener,
) -> Result<Results, ReadError> {
    let outline = options.outline(settings)?;
    options.tracking.check().map_err(FileFault::from)?;
    reading.box_cm = outline.width_cm;
    reading.outline = Some(outline);
    reading.edges = settings.text("edges").into();
    if size_bytes > LARGEST_FILE_BYTES {
        return Err(FileFault::TooLarge { size_bytes, limit_bytes: LARGEST_FILE_BYTES }.into());
    }
    let cell_cm = settings.is_given("dx").then(|| settings.number("dx"));
    let options = &LogOptions { pixel_cm: options.pixel_cm.or(cell_cm), ..options.clone() };
    let mut lines = Lines::new(source)?;
    let rows = match columns::find_layout(&mut lines, options, reading)? {
        columns::Layout::Table(columns) => table::read(&mut lines, *columns, outline, options, reading)?,
        columns::Layout::ThreeLines => three_lines::read(&mut lines, outline, options, reading)?,
    };
    frames::analyze(rows, settings, options, reading, listener)
}
