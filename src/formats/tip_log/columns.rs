//! Finds a log's layout, and its columns by their usual names.

use super::reading::{LogOptions, Reading};
use super::role::Role;
use super::units::{LENGTH_UNITS, TIME_UNITS, Unit, unit_named};
use crate::formats::cells::{Cells, SEPARATORS};
use crate::formats::lines::Lines;
use crate::formats::read_error::{FileFault, LineFault, ReadError};
use crate::formats::text::lossy;
use std::collections::BTreeMap;

/// A header must come within this many lines that are no comments.
const MOST_TITLE_LINES: u32 = 100;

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

/// One cell of a header.
struct Heading {
    /// Without case, punctuation or unit.
    name: String,
    unit: Option<&'static Unit>,
}

impl Heading {
    fn of(cell: &str, units: &'static [Unit]) -> Self {
        let cell = cell.to_lowercase();
        let mut words: Vec<&str> =
            cell.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let unit = words.last().filter(|_| words.len() > 1).and_then(|last| unit_named(units, last));
        if unit.is_some() {
            words.pop();
        }
        Self { name: words.concat(), unit }
    }
}

fn find_column(header: &[String], role: Role, options: &LogOptions) -> Result<Option<Column>, LineFault> {
    let heading = |index: usize| Heading::of(&header[index], role.units());
    let column = |index: usize| Column { index, unit: heading(index).unit };
    match options.columns.get(role.name()).map(String::as_str) {
        Some("none") => return Ok(None),
        Some(chosen) => {
            return Ok(header.iter().position(|name| name.to_lowercase() == chosen.to_lowercase()).map(column));
        }
        None => {}
    }
    for name in role.headers() {
        let matching: Vec<usize> = (0..header.len()).filter(|&index| heading(index).name == *name).collect();
        match matching[..] {
            [] => {}
            [index] => return Ok(Some(column(index))),
            [first, second, ..] => {
                return Err(LineFault::AmbiguousColumn {
                    role: role.name(),
                    first: header[first].clone(),
                    second: header[second].clone(),
                });
            }
        }
    }
    Ok(None)
}

fn is_frame_heading(line: &[u8]) -> bool {
    let text = lossy(line);
    let words: Vec<&str> = text.split_whitespace().collect();
    let [time, tips, before] = words[..] else { return false };
    time.replace(',', ".").parse::<f64>().is_ok() && tips.parse::<u32>().is_ok() && before.parse::<u32>().is_ok()
}

/// A line read as a header with one separator.
struct Candidate {
    line: u32,
    header: Vec<String>,
    cells: Cells,
    found: BTreeMap<Role, Column>,
}

/// How well a line serves as a header. The roles count first, and the cells break a tie.
#[derive(PartialEq, PartialOrd)]
struct Merit {
    roles: usize,
    cells: usize,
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
            let mut found = BTreeMap::new();
            for role in Role::ALL {
                match find_column(&header, role, options) {
                    Ok(Some(column)) => {
                        found.insert(role, column);
                    }
                    Err(cause) if !lines.is_filler() => return Err(lines.error(cause)),
                    // A comment may say anything.
                    Ok(None) | Err(_) => {}
                }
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

    fn merit(&self) -> Merit {
        Merit { roles: self.found.len(), cells: self.header.len() }
    }

    fn has(&self, role: Role) -> bool {
        self.found.contains_key(&role)
    }

    fn is_complete(&self) -> bool {
        self.has(Role::X) && self.has(Role::Y) && (self.has(Role::Time) || self.has(Role::Frame))
    }

    /// Whether this is a whole header, and the line has digits under its x.
    fn heads(&mut self, line: &[u8]) -> bool {
        self.cells.split(line);
        self.is_complete()
            && self.found.get(&Role::X).is_some_and(|x| self.cells.get(x.index).iter().any(u8::is_ascii_digit))
    }

    fn into_columns(self, options: &LogOptions, reading: &mut Reading) -> Result<Columns, ReadError> {
        reading.columns =
            self.found.iter().map(|(role, column)| (role.name(), self.header[column.index].clone())).collect();
        reading.header = self.header;
        let header = || reading.header.clone();
        let error = |cause: LineFault| ReadError::Line { line: self.line, cause };
        if let Some((role, name)) =
            options.columns.iter().find(|(role, name)| *name != "none" && !reading.columns.contains_key(role.as_str()))
        {
            return Err(error(LineFault::NoChosenColumn { role: role.clone(), name: name.clone(), header: header() }));
        }
        let column = |role: Role| self.found.get(&role).copied();
        Ok(Columns {
            x: column(Role::X).ok_or_else(|| error(LineFault::NoPlaceColumn { axis: "x", header: header() }))?,
            y: column(Role::Y).ok_or_else(|| error(LineFault::NoPlaceColumn { axis: "y", header: header() }))?,
            clock: column(Role::Time)
                .or(column(Role::Frame))
                .ok_or_else(|| error(LineFault::NoTimeColumn { header: header() }))?,
            clock_counts_frames: column(Role::Time).is_none(),
            particle: column(Role::Particle),
            chirality: column(Role::Chirality),
            trial: column(Role::Trial),
            terminal: column(Role::Terminal),
            cells: self.cells,
        })
    }
}

/// Reads up to the header. A commented header serves only if data follow it before a plain one does.
pub fn find_layout(lines: &mut Lines<'_>, options: &LogOptions, reading: &mut Reading) -> Result<Layout, ReadError> {
    let roles = Role::ALL.map(Role::name);
    if let Some(role) = options.columns.keys().find(|role| !roles.contains(&role.as_str())) {
        return Err(FileFault::UnknownRole { name: role.clone(), roles: roles.into() }.into());
    }
    let mut best: Option<Candidate> = None;
    let mut titles = 0;
    while titles < MOST_TITLE_LINES && lines.advance()? {
        if lines.text.contains(&0) || lines.text.starts_with(b"PK\x03\x04") {
            return Err(FileFault::NotText.into());
        }
        if lossy(&lines.text).contains("spiral-lab-result") {
            return Err(FileFault::ResultFile.into());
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
        if best.as_ref().is_none_or(|best| best.merit().roles < 2) && is_frame_heading(&lines.text) {
            reading.rows_left_out = u64::from(lines.number) - 1;
            return Ok(Layout::ThreeLines);
        }
        if !is_filler {
            titles += 1;
        }
        let rank = |candidate: &Option<Candidate>| candidate.as_ref().map(|it| (it.is_complete(), it.merit()));
        if rank(&candidate) > rank(&best) && (!is_filler || candidate.as_ref().is_some_and(Candidate::is_complete)) {
            best = candidate;
        }
    }
    let header = best.ok_or(FileFault::Empty)?;
    reading.rows_left_out = u64::from(header.line) - 1;
    Ok(Layout::Table(Box::new(header.into_columns(options, reading)?)))
}
