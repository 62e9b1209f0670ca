//! The layout of the paper's own runs: "t N N_previous", then all x, then all y, in pixels counted from 1.

use super::clock::Clock;
use super::extent::RawPlace;
use super::limits::MOST_TIPS_PER_FRAME;
use super::reading::{Reading, Request};
use super::row::Row;
use super::rows::Rows;
use super::units::{LengthScale, PIXEL};
use crate::formats::cells::Numbers;
use crate::formats::lines::Lines;
use crate::formats::read_error::{LineFault, ReadError};

fn words(line: &[u8]) -> Vec<&[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect()
}

/// Moves to the next line that has data. False at the end.
fn next_data(lines: &mut Lines<'_>, reading: &mut Reading) -> Result<bool, ReadError> {
    while lines.advance()? {
        if !lines.is_filler() {
            return Ok(true);
        }
        reading.rows_left_out += 1;
    }
    Ok(false)
}

/// The first line of a frame.
struct FrameHeading {
    /// In the file's unit.
    time: f64,
    tips: usize,
}

impl FrameHeading {
    fn read(line: &[u8], numbers: &mut Numbers) -> Result<Self, LineFault> {
        let [time, tips, _] = words(line)[..] else {
            return Err(LineFault::NoFrameHeading);
        };
        Ok(Self {
            time: numbers.read(time, "the time")?,
            tips: numbers.read_whole(tips, "N", MOST_TIPS_PER_FRAME as u64)? as usize,
        })
    }
}

/// Reads one coordinate of every tip. Fortran may wrap a long list over several lines.
fn coordinates(
    lines: &mut Lines<'_>,
    numbers: &mut Numbers,
    axis: &'static str,
    tips: usize,
    reading: &mut Reading,
) -> Result<Vec<f64>, ReadError> {
    let mut values = Vec::new();
    while values.len() < tips {
        if !next_data(lines, reading)? {
            return Err(lines.error(LineFault::EndsInsideFrame { tips, axis }));
        }
        for word in words(&lines.text) {
            values.push(numbers.read(word, axis).map_err(|cause| lines.error(cause))?);
        }
    }
    if values.len() > tips {
        return Err(lines.error(LineFault::TooManyValues { tips, values: values.len(), axis }));
    }
    Ok(values)
}

/// `first_line` is the heading of the first frame, counted from 0.
pub fn read(
    lines: &mut Lines<'_>,
    first_line: usize,
    request: &Request<'_>,
    reading: &mut Reading,
) -> Result<Rows, ReadError> {
    reading.layout = "three lines for each frame";
    reading.rows_left_out = first_line as u64;
    for _ in 0..=first_line {
        lines.advance()?;
    }
    let lengths = LengthScale::of(Some(&PIXEL), request.options, request.cell_cm(), reading)?;
    let origin = if *lengths.unit == PIXEL { 1.0 } else { 0.0 };
    let mut rows = Rows::new(request.outline, lengths, Clock::of(None, request.options, reading)?);
    let mut numbers = Numbers::default();
    loop {
        let FrameHeading { time, tips } =
            FrameHeading::read(&lines.text, &mut numbers).map_err(|cause| lines.error(cause))?;
        let time_ms = time * rows.clock.ms_per_tick;
        if rows.rows.last().is_some_and(|last| time_ms <= last.time_ms) {
            rows.trials.push(rows.trials.len() as u64);
        }
        let row = Row { time_ms, trial: rows.trials.len() as u32 - 1, line: lines.number, ..Row::default() };
        let xs = coordinates(lines, &mut numbers, "x", tips, reading)?;
        let ys = coordinates(lines, &mut numbers, "y", tips, reading)?;
        if tips == 0 {
            rows.push(Row { is_terminal: true, ..row }, None).map_err(|cause| lines.error(cause))?;
        }
        for (x, y) in xs.into_iter().zip(ys) {
            let place = RawPlace { x: x - origin, y: y - origin };
            rows.push(row, Some(place)).map_err(|cause| lines.error(cause))?;
        }
        if !next_data(lines, reading)? {
            reading.decimal_comma = numbers.has_seen_comma;
            return Ok(rows);
        }
    }
}
