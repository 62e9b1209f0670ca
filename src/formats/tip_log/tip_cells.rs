//! Reads the tips of a table's rows, from plain cells or from lists.

use super::columns::is_declined;
use super::extent::RawPlace;
use super::reading::LogOptions;
use super::role::Role;
use super::row::{NO_PARTICLE, Row};
use super::rows::Rows;
use super::slot::Slot;
use super::values::{Point, chirality, is_list, is_missing, items, points};
use super::warning::LogWarning;
use crate::formats::cells::{Cells, Numbers};
use crate::formats::read_error::{LineFault, ReadError};
use crate::formats::text::lossy;
use std::collections::BTreeMap;

/// Tracks that have names, or numbers from this one on, are numbered from here.
const FIRST_NAMED_PARTICLE: u32 = 1 << 31;

/// Whether it is what scripts write for both x and y where there is no tip.
pub fn is_usual_filler(value: f64) -> bool {
    [-1.0, -9.0, -99.0, -999.0, -9999.0].contains(&value)
}

/// Whether a column of chiralities may hold it, in a wide table.
pub fn is_sign_or_filler(value: f64) -> bool {
    value == 1.0 || value == 0.0 || is_usual_filler(value)
}

/// The cells of one tip, or the items of its lists.
struct TipCells<'a> {
    x: &'a [u8],
    y: &'a [u8],
    particle: Option<&'a [u8]>,
    chirality: Option<&'a [u8]>,
}

/// Those of a cell that has one for each of a row's tips.
fn items_beside<'a>(tips: usize, cell: &'a [u8], name: &'static str) -> Result<Vec<&'a [u8]>, LineFault> {
    let items = items(cell);
    if items.len() == tips || tips == 0 && is_missing(cell) {
        Ok(items)
    } else {
        Err(LineFault::TuplesDiffer { length: tips, name })
    }
}

#[derive(Default)]
pub struct TipReader {
    pub numbers: Numbers,
    /// A number that the user says stands for no tip.
    chosen_filler: Option<f64>,
    /// A wide table that was made as a matrix of zeros keeps them where it has no tip.
    is_wide: bool,
    keeps_signs_of_points: bool,
    pub has_lists: bool,
    named_particles: BTreeMap<Vec<u8>, u32>,
    has_chirality: bool,
    /// The line of the first tip that has none, and whether its cell holds 0.
    first_without_chirality: Option<(u32, bool)>,
    /// The last filler that was guessed, and how many there were.
    filler: f64,
    fillers: u64,
    /// How many tips lie at each place within the box that could stand for no tip.
    suspects: BTreeMap<i32, u64>,
}

impl TipReader {
    pub fn new(options: &LogOptions, is_wide: bool) -> Self {
        let keeps_signs_of_points = !is_declined(Role::Chirality, options);
        Self { chosen_filler: options.missing, is_wide, keeps_signs_of_points, ..Self::default() }
    }

    /// Adds the tips in one slot of a row.
    pub fn read(&mut self, cells: &Cells, slot: Slot, row: Row, rows: &mut Rows) -> Result<(), LineFault> {
        let cell = |index: usize| cells.get(index);
        let whole = TipCells {
            x: cell(slot.x),
            y: cell(slot.y),
            particle: slot.particle.map(cell),
            chirality: slot.chirality.map(cell),
        };
        let places = if slot.holds_points() {
            points(whole.x).ok_or(LineFault::NoPoints)?
        } else if is_list(whole.x) {
            let xs = items(whole.x);
            let ys = items_beside(xs.len(), whole.y, "y")?;
            xs.into_iter().zip(ys).map(|(x, y)| Point { x, y, chirality: None }).collect()
        } else {
            return self.push(&whole, row, rows);
        };
        self.has_lists |= places.len() != 1;
        let alongside = |cell, name| items_beside(places.len(), cell, name);
        let particles = whole.particle.map(|cell| alongside(cell, "particle")).transpose()?;
        let chiralities = whole.chirality.map(|cell| alongside(cell, "chirality")).transpose()?;
        for (k, &Point { x, y, chirality }) in places.iter().enumerate() {
            let particle = particles.as_ref().map(|items| items[k]);
            let own_sign = chirality.filter(|_| self.keeps_signs_of_points);
            let chirality = chiralities.as_ref().map(|items| items[k]).or(own_sign);
            self.push(&TipCells { x, y, particle, chirality }, row, rows)?;
        }
        Ok(())
    }

    fn push(&mut self, tip: &TipCells<'_>, mut row: Row, rows: &mut Rows) -> Result<(), LineFault> {
        if is_missing(tip.x) && is_missing(tip.y) {
            return Ok(());
        }
        let place = RawPlace { x: self.numbers.read(tip.x, "x")?, y: self.numbers.read(tip.y, "y")? };
        if place.x == place.y && self.is_filler(place.x, rows) {
            return Ok(());
        }
        if let Some(cell) = tip.particle {
            row.particle = self.particle(cell);
        }
        if let Some(cell) = tip.chirality {
            row.chirality = chirality(cell, &mut self.numbers)?;
            self.has_chirality |= row.chirality != 0;
            if row.chirality == 0 {
                self.first_without_chirality.get_or_insert((row.line, !is_missing(cell)));
            }
        }
        rows.push(row, Some(place))
    }

    fn is_filler(&mut self, value: f64, rows: &Rows) -> bool {
        if let Some(chosen) = self.chosen_filler {
            return value == chosen;
        }
        let is_filler = match rows.extent.has_no_negative_places() {
            true => is_usual_filler(value) || value == 0.0 && self.is_wide,
            false => is_usual_filler(value) && !rows.extent.holds_raw(RawPlace { x: value, y: value }),
        };
        if is_filler {
            self.filler = value;
            self.fillers += 1;
        } else if value == 0.0 || is_usual_filler(value) {
            *self.suspects.entry(value as i32).or_default() += 1;
        }
        is_filler
    }

    /// Trackers leave the id blank, or make it negative, for a tip that is in no track.
    fn particle(&mut self, cell: &[u8]) -> u32 {
        match lossy(cell).parse::<f64>() {
            _ if is_missing(cell) => NO_PARTICLE,
            Ok(number) if number < 0.0 => NO_PARTICLE,
            Ok(number) if number.fract() == 0.0 && number < FIRST_NAMED_PARTICLE.into() => number as u32,
            _ => {
                let next = FIRST_NAMED_PARTICLE + self.named_particles.len() as u32;
                *self.named_particles.entry(cell.into()).or_insert(next)
            }
        }
    }

    /// Whether the tips have a chirality. They must all have one, or none.
    pub fn check_chirality(&self) -> Result<bool, ReadError> {
        let Some((line, is_zero)) = self.first_without_chirality.filter(|_| self.has_chirality) else {
            return Ok(self.has_chirality);
        };
        Err(ReadError::Line {
            line,
            cause: if is_zero { LineFault::ChiralityZero } else { LineFault::ChiralityMissing },
        })
    }

    pub fn warnings(&self) -> impl Iterator<Item = LogWarning> {
        let fillers = (self.fillers > 0).then_some(LogWarning::Fillers { value: self.filler, places: self.fillers });
        let likeliest = self.suspects.iter().filter(|&(_, &tips)| tips > 1).max_by_key(|&(_, &tips)| tips);
        fillers.into_iter().chain(likeliest.map(|(&value, &tips)| LogWarning::MayBeFillers { value, tips }))
    }
}
