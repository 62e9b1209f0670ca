//! Finds a log's layout, and its columns by their usual names.

use super::reading::{LogOptions, Reading};
use super::units::{LENGTH_UNITS, TIME_UNITS, Unit, unit_named};
use crate::formats::cells::{Cells, SEPARATORS};
use crate::formats::lines::{Lines, ReadError};
use crate::formats::text::lossy;
use crate::quote::quoted;

/// A header must come within this many lines that are no comments.
const MOST_TITLE_LINES: u32 = 100;

/// A role, the headers that can fill it with the best first, and the units that may follow them.
type Role = (&'static str, &'static [&'static str], &'static [Unit]);
static ROLES: [Role; 8] = [
    ("x", &["x", "xpos", "posx", "xposition", "positionx", "xtip", "tipx"], &LENGTH_UNITS),
    ("y", &["y", "ypos", "posy", "yposition", "positiony", "ytip", "tipy"], &LENGTH_UNITS),
    ("t", &["t", "time", "positiont"], &TIME_UNITS),
    ("frame", &["frame", "frames", "framenumber", "frameindex"], &[]),
    ("particle", &["particle", "particleid", "track", "trackid", "tipid"], &[]),
    ("chirality", &["chirality", "charge"], &[]),
    ("trial", &["trial"], &[]),
    ("terminal", &["terminal"], &[]),
];

#[derive(Clone, Copy)]
pub struct Column {
    pub index: usize,
    pub unit: Option<&'static Unit>,
}

pub struct Columns {
    pub cells: Cells,
    pub x: Column,
    pub y: Column,
    /// A time, or else a frame number.
    pub clock: Column,
    pub clock_counts_frames: bool,
    pub particle: Option<Column>,
    pub chirality: Option<Column>,
    pub trial: Option<Column>,
    pub terminal: Option<Column>,
}

impl Columns {
    /// Takes the units from a row of them under the header, as lab software writes it. False if the line is not one.
    pub fn take_units_from(&mut self, line: &[u8]) -> bool {
        self.cells.split(line);
        let unit = |column: Column, units: &'static [Unit]| {
            unit_named(
                units,
                lossy(self.cells.get(column.index)).trim_matches(['(', ')', '[', ']']).to_lowercase().as_str(),
            )
        };
        let x = unit(self.x, &LENGTH_UNITS);
        let y = unit(self.y, &LENGTH_UNITS);
        let time = unit(self.clock, &TIME_UNITS);
        if x.is_some() && y.is_some() {
            self.x.unit = x;
            self.y.unit = y;
            self.clock.unit = time.or(self.clock.unit);
        }
        x.is_some() && y.is_some()
    }
}

pub enum Layout {
    Table(Box<Columns>),
    /// The current line is the first of the first frame.
    ThreeLines,
}

/// A header's name without case or punctuation, and the unit that ends it.
fn name_and_unit(header: &str, units: &'static [Unit]) -> (String, Option<&'static Unit>) {
    let header = header.to_lowercase();
    let mut words: Vec<&str> =
        header.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let unit = words.last().filter(|_| words.len() > 1).and_then(|last| unit_named(units, last));
    words.truncate(words.len() - usize::from(unit.is_some()));
    (words.concat(), unit)
}

fn find_column(
    header: &[String],
    &(role, names, units): &Role,
    options: &LogOptions,
) -> Result<Option<Column>, String> {
    let column = |index: usize| Column { index, unit: name_and_unit(&header[index], units).1 };
    match options.columns.get(role).map(String::as_str) {
        Some("none") => return Ok(None),
        Some(chosen) => {
            return Ok(header.iter().position(|name| name.to_lowercase() == chosen.to_lowercase()).map(column));
        }
        None => {}
    }
    for name in names {
        let matching: Vec<usize> =
            (0..header.len()).filter(|&index| name_and_unit(&header[index], units).0 == *name).collect();
        match matching[..] {
            [] => {}
            [index] => return Ok(Some(column(index))),
            [first, second, ..] => {
                let first = quoted(&header[first]);
                let second = quoted(&header[second]);
                return Err(format!("both {first} and {second} could be {role}; choose one (--column {role}=NAME)"));
            }
        }
    }
    Ok(None)
}

fn is_frame_heading(line: &[u8]) -> bool {
    let text = lossy(line);
    let words: Vec<&str> = text.split_whitespace().collect();
    matches!(words[..], [time, tips, before] if time.replace(',', ".").parse::<f64>().is_ok() && tips.parse::<u32>().is_ok() && before.parse::<u32>().is_ok())
}

/// A line read as a header with one separator.
struct Candidate {
    line: u32,
    header: Vec<String>,
    cells: Cells,
    found: [Option<Column>; 8],
}

impl Candidate {
    /// The line with the separator that reveals the most columns.
    fn of(lines: &Lines<'_>, options: &LogOptions) -> Result<Option<Self>, ReadError> {
        // NumPy writes its header as a comment.
        let text = lines.text.strip_prefix(b"#").unwrap_or(&lines.text);
        let mut best: Option<Self> = None;
        for mut cells in SEPARATORS.map(Cells::new) {
            cells.split(text);
            let header = cells.texts();
            let mut found = [None; 8];
            for (column, role) in found.iter_mut().zip(&ROLES) {
                *column = match find_column(&header, role, options) {
                    Err(_) if lines.is_filler() => None,
                    other => other.map_err(|cause| lines.error(cause))?,
                };
            }
            let candidate = Self { line: lines.number, header, cells, found };
            if best.as_ref().is_none_or(|best| candidate.merit() > best.merit()) {
                best = Some(candidate);
            }
            if best.as_ref().is_some_and(Self::is_complete) {
                break;
            }
        }
        Ok(best)
    }

    fn merit(&self) -> (usize, usize) {
        (self.found.iter().flatten().count(), self.header.len())
    }

    fn is_complete(&self) -> bool {
        matches!(self.found, [Some(_), Some(_), time, frame, ..] if time.or(frame).is_some())
    }

    /// Whether this is a whole header, and the line has digits under its x.
    fn heads(&mut self, line: &[u8]) -> bool {
        self.cells.split(line);
        self.is_complete() && self.found[0].is_some_and(|x| self.cells.get(x.index).iter().any(u8::is_ascii_digit))
    }

    fn into_columns(self, options: &LogOptions, reading: &mut Reading) -> Result<Columns, ReadError> {
        let named = ROLES
            .iter()
            .zip(self.found)
            .filter_map(|(role, column)| Some((role.0, self.header[column?.index].clone())));
        reading.columns = named.collect();
        reading.header = self.header;
        let missing = |what: &str, role: &str| {
            let shown: Vec<String> = reading.header.iter().take(12).map(|name| quoted(name)).collect();
            let cause = format!("there is no column {what} among {}; name it (--column {role}=NAME)", shown.join(", "));
            ReadError::Line { line: self.line, cause }
        };
        if let Some((role, name)) =
            options.columns.iter().find(|(role, name)| *name != "none" && !reading.columns.contains_key(role.as_str()))
        {
            return Err(missing(&quoted(name), role));
        }
        let [x, y, time, frame, particle, chirality, trial, terminal] = self.found;
        Ok(Columns {
            x: x.ok_or_else(|| missing("for x", "x"))?,
            y: y.ok_or_else(|| missing("for y", "y"))?,
            clock: time.or(frame).ok_or_else(|| missing("for the time (t, time or frame)", "t"))?,
            clock_counts_frames: time.is_none(),
            cells: self.cells,
            particle,
            chirality,
            trial,
            terminal,
        })
    }
}

/// Reads up to the header. A commented header serves only if data follow it before a plain one does.
pub fn find_layout(lines: &mut Lines<'_>, options: &LogOptions, reading: &mut Reading) -> Result<Layout, ReadError> {
    if let Some(role) = options.columns.keys().find(|role| ROLES.iter().all(|known| known.0 != *role)) {
        return Err(ReadError::File(format!(
            "{} is no role; the roles are {}",
            quoted(role),
            ROLES.map(|role| role.0).join(", ")
        )));
    }
    let mut best: Option<Candidate> = None;
    let mut titles = 0;
    while titles < MOST_TITLE_LINES && lines.advance()? {
        if lines.text.contains(&0) || lines.text.starts_with(b"PK\x03\x04") {
            return Err(ReadError::File("it is not text; save it as CSV".into()));
        }
        if lossy(&lines.text).contains("spiral-lab-result") {
            return Err(ReadError::File("it is a result file, not a tip log; `merge` opens it".into()));
        }
        let candidate = Candidate::of(lines, options)?;
        let is_filler = lines.is_filler();
        if !is_filler && candidate.as_ref().is_some_and(Candidate::is_complete) {
            best = candidate;
            break;
        }
        if !is_filler && best.as_mut().is_some_and(|commented| commented.heads(&lines.text)) {
            lines.hold();
            break;
        }
        if best.as_ref().is_none_or(|best| best.merit().0 < 2) && is_frame_heading(&lines.text) {
            reading.rows_left_out = u64::from(lines.number) - 1;
            return Ok(Layout::ThreeLines);
        }
        titles += u32::from(!is_filler);
        let rank = |candidate: &Option<Candidate>| candidate.as_ref().map(|it| (it.is_complete(), it.merit()));
        if rank(&candidate) > rank(&best) && (!is_filler || candidate.as_ref().is_some_and(Candidate::is_complete)) {
            best = candidate;
        }
    }
    let header = best.ok_or(ReadError::File("it is empty".into()))?;
    reading.rows_left_out = u64::from(header.line) - 1;
    Ok(Layout::Table(Box::new(header.into_columns(options, reading)?)))
}
