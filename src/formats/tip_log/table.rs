//! Logs with a header: a row for each tip, or a row for each frame with its tips in tuples.

use super::columns::{Column, Columns};
use super::extent::RawPlace;
use super::reading::{LogOptions, Reading};
use super::rows::{Endings, Row, Rows, TimeScale, time_scale};
use super::warning::LogWarning;
use crate::formats::cells::Numbers;
use crate::formats::lines::Lines;
use crate::formats::read_error::{FileFault, LineFault, ReadError};
use crate::formats::text::lossy;
use crate::geometry::Outline;
use crate::settings::table::LARGEST_WHOLE;
use std::collections::BTreeMap;

/// A quoted cell may span this many lines.
const MOST_LINES_PER_ROW: usize = 20;

/// The items of a cell such as `(1.5, 2.5)` or `[1.5 2.5]`.
fn tuple_items(cell: &[u8]) -> Option<Vec<&[u8]>> {
    let ([b'(', inside @ .., b')'] | [b'[', inside @ .., b']']) = cell else { return None };
    Some(inside.split(|byte| b", ".contains(byte)).filter(|item| !item.is_empty()).collect())
}

struct TableReader {
    columns: Columns,
    width: usize,
    numbers: Numbers,
    ms_per_tick: f64,
    trial_indices: BTreeMap<u64, u32>,
    has_tuples: bool,
    rows: Rows,
}

impl TableReader {
    fn read_row(&mut self, line: u32) -> Result<(), LineFault> {
        let Self { columns, numbers, rows, .. } = self;
        let cells = &columns.cells;
        let cell = |column: Column| cells.get(column.index);
        if (self.width..cells.count()).any(|index| !cells.get(index).is_empty()) {
            return Err(LineFault::WideLogRow { cells: cells.count(), header_cells: self.width });
        }
        let mut row = Row {
            line,
            time_ms: numbers.read(cell(columns.clock), "the time")? * self.ms_per_tick + 0.0,
            ..Row::default()
        };
        if row.time_ms.abs() > 1e15 {
            return Err(LineFault::TimeOutOfRange { text: lossy(cell(columns.clock)).into() });
        }
        if let Some(column) = columns.trial {
            let number = numbers.read_whole(cell(column), "trial", LARGEST_WHOLE)?;
            row.trial = *self.trial_indices.entry(number).or_insert_with(|| {
                rows.trials.push(number);
                rows.trials.len() as u32 - 1
            });
        }
        if let Some(column) = columns.terminal {
            row.is_terminal = !cell(column).is_empty() && numbers.read_whole(cell(column), "terminal", 1)? == 1;
        }
        let mut push_tip = |x: &[u8], y: &[u8], particle: Option<&[u8]>, chirality: Option<&[u8]>| {
            let mut row = row;
            let place = RawPlace { x: numbers.read(x, "x")?, y: numbers.read(y, "y")? };
            if let Some(cell) = particle {
                row.particle = numbers.read_whole(cell, "particle", u32::MAX.into())? as u32;
            }
            if let Some(cell) = chirality {
                row.chirality = match numbers.read(cell, "chirality")? {
                    1.0 => 1,
                    -1.0 => -1,
                    value => return Err(LineFault::NotAChirality { value }),
                };
            }
            rows.push(row, Some(place))
        };
        let x = cell(columns.x);
        let y = cell(columns.y);
        let Some(xs) = tuple_items(x) else {
            return match (x, y) {
                ([], []) if cells.count() > columns.x.index.max(columns.y.index) => rows.push(row, None),
                _ => push_tip(x, y, columns.particle.map(cell), columns.chirality.map(cell)),
            };
        };
        self.has_tuples = true;
        let alongside = |column: Option<Column>, name: &'static str| {
            let items = |column: Column| tuple_items(cell(column)).filter(|items| items.len() == xs.len());
            column.map(|column| items(column).ok_or(LineFault::TuplesDiffer { length: xs.len(), name })).transpose()
        };
        let ys = alongside(Some(columns.y), "y")?.unwrap_or_default();
        let particles = alongside(columns.particle, "particle")?;
        let chiralities = alongside(columns.chirality, "chirality")?;
        for (k, (x, y)) in xs.iter().zip(ys).enumerate() {
            push_tip(x, y, particles.as_ref().map(|items| items[k]), chiralities.as_ref().map(|items| items[k]))?;
        }
        if xs.is_empty() { rows.push(row, None) } else { Ok(()) }
    }

    /// Splits the current line, with the next ones if a quoted cell goes on in them.
    fn split(&mut self, lines: &mut Lines<'_>) -> Result<(), ReadError> {
        if self.columns.cells.split(&lines.text) {
            return Ok(());
        }
        let mut joined = lines.text.clone();
        let unclosed = lines.error(LineFault::UnclosedQuote);
        for _ in 1..MOST_LINES_PER_ROW {
            if lines.advance()? {
                joined.push(b' ');
                joined.extend_from_slice(&lines.text);
                if self.columns.cells.split(&joined) {
                    return Ok(());
                }
            }
        }
        Err(unclosed)
    }
}

pub fn read(
    lines: &mut Lines<'_>,
    mut columns: Columns,
    outline: Outline,
    options: &LogOptions,
    reading: &mut Reading,
) -> Result<Rows, ReadError> {
    if lines.advance()? {
        if columns.take_units_from(&lines.text) {
            reading.rows_left_out += 1;
        } else {
            lines.hold();
        }
    }
    if let (Some(x), Some(y), None) = (columns.x.unit, columns.y.unit, &options.unit)
        && x.name != y.name
    {
        return Err(lines.error(LineFault::UnitsDiffer { x_unit: x.name, y_unit: y.name }));
    }
    let mut rows = Rows::new(outline, options, columns.x.unit.or(columns.y.unit), reading)?;
    rows.has_particles = columns.particle.is_some();
    if columns.trial.is_some() && columns.terminal.is_none() {
        rows.endings = Endings::Inferred;
    }
    let TimeScale { ms_per_tick, is_known } = if columns.clock_counts_frames {
        reading.time_unit = "frames";
        if options.frame_ms.is_none() {
            reading.warnings.push(LogWarning::NoTimes);
        }
        TimeScale { ms_per_tick: options.frame_ms.unwrap_or(1.0), is_known: true }
    } else if options.frame_ms.is_some() {
        return Err(FileFault::IntervalBesideTimes.into());
    } else {
        time_scale(options, columns.clock.unit, reading)?
    };
    rows.time_unit_is_known = is_known;
    if !(ms_per_tick > 0.0 && ms_per_tick.is_finite()) {
        return Err(FileFault::IntervalNotPositive { frame_ms: ms_per_tick }.into());
    }

    let width = reading.header.len();
    let mut reader = TableReader {
        columns,
        width,
        numbers: Numbers::default(),
        ms_per_tick,
        trial_indices: BTreeMap::new(),
        has_tuples: false,
        rows,
    };
    while lines.advance()? {
        if lines.is_filler() {
            reading.rows_left_out += 1;
            continue;
        }
        let line = lines.number;
        reader.split(lines)?;
        match reader.read_row(line) {
            // Files that were joined repeat their header.
            Err(_) if reader.columns.cells.texts() == reading.header => reading.rows_left_out += 1,
            outcome => outcome.map_err(|cause| ReadError::Line { line, cause })?,
        }
    }
    reading.layout = if reader.has_tuples { "a row for each frame" } else { "a row for each tip" };
    reading.decimal_comma = reader.numbers.has_seen_comma;
    Ok(reader.rows)
}
