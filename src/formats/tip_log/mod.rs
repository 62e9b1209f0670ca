//! Tip logs: positions of tips over time, from Spiral Lab, another simulator or optical mapping.

mod clock;
mod column_values;
mod columns;
mod course;
mod crossings;
mod dish;
mod doubling;
mod extent;
mod frame_numbers;
mod frames;
mod further_clocks;
mod further_tips;
mod header_rows;
mod headerless;
mod heading;
mod interval;
mod jitter;
mod json;
mod label;
mod layers;
mod layout;
mod levels;
mod likeliest;
mod likeliest_lists;
mod limits;
mod matching;
mod overlays;
mod pace;
mod parted_time;
mod points;
mod reading;
mod repeats;
mod role;
mod row;
mod rows;
mod runs;
mod settling;
mod significant;
mod skipping;
mod slot;
mod table;
#[cfg(test)]
mod tests;
mod three_lines;
mod time_headings;
mod time_stamps;
mod tiny_times;
mod tip_cells;
mod turns;
mod unheaded;
mod units;
mod unread;
mod unwrapped;
mod values;
mod warning;
mod workbook;
pub mod writer;

pub use limits::FRAME_INTERVALS_MS;
#[cfg(not(target_arch = "wasm32"))]
pub use reading::Corners;
pub use reading::{LogOptions, Reading};

use super::lines::Lines;
use super::read_error::{FileFault, ReadError};
use crate::settings::Settings;
use crate::trials::recording::Listener;
use crate::trials::results::Results;
use layout::{HEAD_LINES, Layout};
use limits::LARGEST_FILE_BYTES;
use reading::Request;
use std::io::{Cursor, Read};

/// Reads a tip log, and runs it through the same linking and statistics as a simulation.
///
/// `reading` is filled in as far as the file could be understood, also when it is refused.
pub fn analyze(
    mut source: impl Read,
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
    reading.is_dish = options.is_dish;
    if options.is_dish {
        dish::check_box(outline)?;
    }
    if size_bytes > LARGEST_FILE_BYTES {
        return Err(FileFault::TooLarge { size_bytes, limit_bytes: LARGEST_FILE_BYTES }.into());
    }
    let mut first_bytes = Vec::new();
    source.by_ref().take(workbook::MARK.len() as u64).read_to_end(&mut first_bytes)?;
    let source = first_bytes.chain(source);
    let mut lines = match first_bytes == workbook::MARK {
        true => Lines::new(Cursor::new(workbook::table(source, options, reading)?))?,
        false => Lines::new(source)?,
    };
    analyze_lines(&mut lines, &Request { settings, options, outline }, reading, listener)
        .map_err(|error| workbook::with_other_sheet(error, reading))
}

fn analyze_lines(
    lines: &mut Lines<'_>,
    request: &Request<'_>,
    reading: &mut Reading,
    listener: &mut dyn Listener,
) -> Result<Results, ReadError> {
    let rows = match layout::find(&lines.head(HEAD_LINES)?, request.options, reading)? {
        Layout::Table(table) => table::read(lines, &table, request, reading)?,
        Layout::ThreeLines { first_line } => three_lines::read(lines, first_line, request, reading)?,
        Layout::Unnamed(table) => return Err(likeliest::refusal(&lines.head(usize::MAX)?, &table, reading)),
    };
    frames::analyze(rows, request, reading, listener)
}
