//! Logs that are tables: a row for each tip, or a row for each frame with its tips in lists or side by side.

use super::clock::Clock;
use super::frame_numbers::FrameNumbers;
use super::further_clocks::FurtherClocks;
use super::layers::Layers;
use super::layout::Table;
use super::parted_time::PartedTime;
use super::reading::{Reading, Request};
use super::repeats::Repeats;
use super::role::Role;
use super::row::Row;
use super::rows::Rows;
use super::runs::Runs;
use super::slot::Slot;
use super::time_stamps::TimeStamp;
use super::tip_cells::TipReader;
use super::unheaded::Unheaded;
use super::units::{FRAME, LengthScale, Unit};
use super::unread;
use super::values::{bare, is_data, is_missing, is_number, is_terminal};
use super::warning::LogWarning;
use crate::formats::cells::Cells;
use crate::formats::lines::Lines;
use crate::formats::read_error::{FileFault, LineFault, ReadError};
use crate::formats::text::lossy;
use crate::trials::recording::Endings;

/// A quoted cell may span this many lines.
const MOST_LINES_PER_ROW: usize = 20;
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

struct TableReader {
    cells: Cells,
    /// The cells that a row may have. A sheet may have notes beside its table, and so has no limit unless further tips
    /// could follow.
    width: usize,
    /// Words beyond that width are then notes.
    is_sheet: bool,
    gap_before_notes: Option<usize>,
    first_line_beyond_header: Option<u32>,
    slots: Vec<Slot>,
    clock: usize,
    first_stamp: Option<PartedTime>,
    further_clocks: Option<FurtherClocks>,
    terminal: Option<usize>,
    frame_numbers: Option<FrameNumbers>,
    layers: Option<Layers>,
    runs: Runs,
    unheaded: Unheaded,
    tips: TipReader,
    rows: Rows,
}

impl TableReader {
    /// A ragged table's rows go on beyond its header, with further tips.
    fn make_room_for_row(&mut self, line: u32) -> Result<(), LineFault> {
        let ends_the_tips = |&index: &usize| {
            let cell = self.cells.get(index);
            self.is_sheet && !is_data(cell) || self.gap_before_notes == Some(index) && cell.is_empty()
        };
        let end = (self.width..self.cells.count()).find(ends_the_tips).unwrap_or(self.cells.count());
        let Some(last_cell) = (self.width..end).rfind(|&index| !self.cells.get(index).is_empty()) else {
            return Ok(());
        };
        while last_cell >= self.width {
            let too_wide = || LineFault::WideLogRow {
                cells: self.cells.count(),
                header_cells: self.width,
                flags: self.slots[0].flags_with_second_tip(self.width),
            };
            let next =
                Slot::following(&self.slots).filter(|next| next.x.min(next.y) >= self.width).ok_or_else(too_wide)?;
            self.width += next.x - self.slots[self.slots.len() - 1].x;
            self.slots.push(next);
            self.first_line_beyond_header.get_or_insert(line);
        }
        Ok(())
    }

    /// False if the row was left out.
    fn read_row(&mut self, line: u32) -> Result<bool, LineFault> {
        self.make_room_for_row(line)?;
        self.further_clocks.iter().try_for_each(|clocks| clocks.check(&self.cells))?;
        let Self { cells, slots, tips, rows, .. } = self;
        let time = bare(cells.get(self.clock));
        if is_missing(time) && slots.iter().all(|slot| is_missing(cells.get(slot.x)) && is_missing(cells.get(slot.y))) {
            return Ok(false);
        }
        let ticks = match &self.first_stamp {
            Some(first) => first.seconds_to(|index| bare(cells.get(index)))?,
            None if time.contains(&b':') => return Err(LineFault::UnknownTimeStamp { text: lossy(time).into() }),
            None => tips.numbers.read(time, "the time")?,
        };
        let time_ms = ticks * rows.clock.ms_per_tick + 0.0;
        if time_ms.abs() > 1e15 {
            return Err(LineFault::TimeOutOfRange { text: lossy(time).into() });
        }
        let is_kept = self.layers.as_mut().is_none_or(|layers| layers.keeps(cells));
        // The time starts again with each layer of a table that is sorted by them, which begins no run.
        let trial = if is_kept { self.runs.of_row(cells, time_ms, line) } else { self.runs.enter_named_by(cells) };
        if let Some(layers) = &mut self.layers {
            layers.note(trial, time_ms);
        }
        if !is_kept {
            return Ok(false);
        }
        self.unheaded.note(cells, time_ms);
        if let Some(frame_numbers) = &mut self.frame_numbers {
            frame_numbers.note(cells, trial, time_ms);
        }
        let is_terminal = self.terminal.map_or(Ok(false), |index| is_terminal(cells.get(index), &mut tips.numbers))?;
        let row = Row { line, time_ms, trial, is_terminal, ..Row::default() };
        let rows_before = rows.rows.len();
        slots.iter().try_for_each(|&slot| tips.read(cells, slot, row, rows))?;
        self.runs.note_tips_in_row(rows.rows.len() - rows_before);
        if rows.rows.len() == rows_before {
            // A row of one tip that stops before its place was cut short, and is no empty frame.
            if let [slot] = slots[..]
                && cells.count() <= slot.x.max(slot.y)
            {
                return Err(LineFault::EmptyCell { name: if cells.count() <= slot.x { "x" } else { "y" } });
            }
            rows.push(row, None)?;
        }
        Ok(true)
    }

    /// A title begins with no number. It has no time, or else ends before it has a place.
    fn may_be_title(&self) -> bool {
        let Self { cells, slots, clock, .. } = self;
        let Slot { x, y, .. } = slots[0];
        let has_time = is_number(cells.get(*clock)) || TimeStamp::parse(cells.get(*clock)).is_some();
        let ends_before_place = cells.count() <= x.max(y) && !is_number(cells.get(x.min(y)));
        !is_data(cells.get(0)) && (!has_time || ends_before_place)
    }

    /// Whatever its quotes and spaces, and without the blanks that were put over rows' names.
    fn is_header_again(&self, table: &Table) -> bool {
        let is_heading = |cell: &&String| !cell.is_empty();
        self.cells.texts().iter().filter(is_heading).eq(table.columns.header.iter().filter(is_heading))
    }

    /// Splits the current line, with the next ones if a quoted cell goes on in them.
    fn split(&mut self, lines: &mut Lines<'_>) -> Result<(), ReadError> {
        if self.cells.split(&lines.text) {
            return Ok(());
        }
        let mut joined = lines.text.clone();
        let unclosed = lines.error(LineFault::UnclosedQuote);
        for _ in 1..MOST_LINES_PER_ROW {
            if lines.advance()? {
                joined.push(b' ');
                joined.extend_from_slice(&lines.text);
                if self.cells.split(&joined) {
                    return Ok(());
                }
            }
        }
        Err(unclosed)
    }

    fn pass_header(&mut self, repeats: &mut Repeats) {
        self.runs.pass_header();
        repeats.accept_titles();
    }

    fn read_rows(&mut self, lines: &mut Lines<'_>, table: &Table, reading: &mut Reading) -> Result<(), ReadError> {
        let mut repeats = Repeats::new(table.header_line);
        while lines.advance()? {
            let line = lines.number;
            let text = lines.text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&lines.text).trim_ascii();
            if line as usize <= table.first_data_line {
                repeats.note_above_data(text);
            } else if repeats.is_header(text) {
                self.pass_header(&mut repeats);
            } else if !lines.is_filler() {
                self.split(lines)?;
                match self.read_row(line) {
                    Ok(true) => {
                        repeats.refuse_titles()?;
                        continue;
                    }
                    Ok(false) => {}
                    Err(_) if self.is_header_again(table) => self.pass_header(&mut repeats),
                    Err(_) if repeats.was_above_data(lines.text.trim_ascii()) => {}
                    Err(cause) if self.may_be_title() => {
                        repeats.note_possible_title(ReadError::Line { line, cause })?
                    }
                    Err(cause) => return repeats.refuse_titles().and(Err(ReadError::Line { line, cause })),
                }
            }
            reading.rows_left_out += 1;
        }
        repeats.refuse_titles()?;
        if table.header_line.is_some() {
            reading.rows_left_out -= 1;
        }
        reading.rows_left_out = reading.rows_left_out.saturating_sub(lines.joined);
        Ok(())
    }

    fn layout(&self) -> &'static str {
        if self.tips.has_lists || self.slots.len() > 1 { "a row for each frame" } else { "a row for each tip" }
    }
}

/// The one unit that the headings of all the places state, if any does.
fn stated_length_unit(table: &Table) -> Result<Option<&'static Unit>, LineFault> {
    let mut units =
        [Role::X, Role::Y].into_iter().flat_map(|role| table.columns.all(role)).filter_map(|column| column.unit);
    let Some(first) = units.next() else { return Ok(None) };
    match units.find(|&unit| unit != first) {
        Some(other) => Err(LineFault::UnitsDiffer { x_unit: first.name, y_unit: other.name }),
        None => Ok(Some(first)),
    }
}

pub fn read(
    lines: &mut Lines<'_>,
    table: &Table,
    request: &Request<'_>,
    reading: &mut Reading,
) -> Result<Rows, ReadError> {
    let Table { columns, .. } = table;
    let options = request.options;
    let at_header =
        |cause| ReadError::Line { line: table.header_line.unwrap_or(table.first_data_line) as u32 + 1, cause };
    let slots = columns.slots(options).map_err(at_header)?;
    let stated_unit = match stated_length_unit(table) {
        Err(_) if options.unit.is_some() => None,
        stated => stated.map_err(at_header)?,
    };
    let lengths = LengthScale::of(stated_unit, options, request.cell_cm(), reading)?;
    let time = columns.first(Role::Time);
    let clock = Clock::of(time.map_or(Some(&FRAME), |time| time.unit), options, reading)?;
    let layers =
        columns.first(Role::Layer).map(|it| Layers::new(it.index, &columns.header[it.index], options.layer.as_deref()));
    if layers.is_none() && options.layer.is_some() {
        return Err(FileFault::NoLayerColumn.into());
    }
    let may_go_on = Slot::following(&slots).is_some_and(|next| slots.len() > 1 || next.x == columns.header.len());
    let mut reader = TableReader {
        cells: Cells::new(table.separator),
        width: if reading.sheet.is_some() && !may_go_on { usize::MAX } else { columns.header.len() },
        is_sheet: reading.sheet.is_some(),
        gap_before_notes: table.gap_before_notes,
        first_line_beyond_header: None,
        clock: columns.clock().map_or(0, |clock| clock.index),
        first_stamp: table.first_stamp.clone(),
        further_clocks: FurtherClocks::of(columns),
        terminal: columns.first(Role::Terminal).map(|column| column.index),
        frame_numbers: time.and(columns.first(Role::Frame)).map(|frame| FrameNumbers::new(frame.index)),
        layers,
        runs: Runs::new(columns, options),
        unheaded: Unheaded::new(table),
        tips: TipReader::new(options, slots.len() > 1),
        slots,
        rows: Rows::new(request.outline, lengths, clock),
    };
    reader.read_rows(lines, table, reading)?;
    reading.layout = reader.layout();
    reading.decimal_comma = reader.tips.numbers.has_seen_comma;
    if let Some(line) = reader.first_line_beyond_header.filter(|_| reader.is_sheet && table.header_line.is_some()) {
        reading.warnings.push(LogWarning::BeyondHeader { line });
    }

    let TableReader { slots, layers, frame_numbers, runs, unheaded, tips, mut rows, .. } = reader;
    if let Some(layers) = layers {
        reading.layers = layers.names();
        layers.check()?;
        reading.warnings.extend(layers.warning_of_runs().filter(|_| runs.are_split_by_restarts()));
    }
    if let Some(numbering) = frame_numbers.and_then(|it| it.numbering()) {
        rows.clock.take_numbering(numbering)?;
    }
    rows.has_chirality = tips.check_chirality()?;
    rows.has_particles = columns.first(Role::Particle).is_some();
    rows.trials = runs.numbers();
    rows.turns = runs.turns(columns);
    if columns.first(Role::Terminal).is_none() {
        rows.endings = Endings { runs: None, gaps: None, is_one_unnamed_run: !runs.are_told_apart() };
    }
    reading.warnings.extend(unheaded.warning(&slots));
    reading.warnings.extend(slots[0].holds_points().then_some(LogWarning::Points));
    reading.warnings.extend(unread::warning(columns).into_iter().chain(columns.unknown_units()));
    reading.warnings.extend(runs.warnings(columns).chain(tips.warnings()));
    Ok(rows)
}
