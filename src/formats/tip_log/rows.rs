//! The rows of a log in a compact form, and the units that they are in.

use super::extent::{Extent, RawPlace};
use super::limits::{MOST_ROWS, PIXEL_WIDTHS_CM};
use super::reading::{LogOptions, Reading};
use super::units::{CENTIMETRE, LENGTH_UNITS, MILLISECOND, TIME_UNITS, USUAL_PIXEL_CM, Unit, unit_named};
use super::warning::LogWarning;
use crate::formats::read_error::{FileFault, LineFault, ReadError};
use crate::geometry::{Outline, Place};

/// One tip, or one frame without tips, in 32 bytes.
#[derive(Clone, Copy, Default)]
pub struct Row {
    pub time_ms: f64,
    pub x_cm: f32,
    pub y_cm: f32,
    /// An index into [`Rows::trials`].
    pub trial: u32,
    pub particle: u32,
    pub line: u32,
    pub chirality: i8,
    pub has_tip: bool,
    /// The chaos ended right after this frame.
    pub is_terminal: bool,
}

impl Row {
    pub fn place(&self) -> Place {
        Place::new(self.x_cm.into(), self.y_cm.into())
    }
}

/// How a log shows that a trial has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Endings {
    /// By a frame without tips, or by the `terminal` column.
    Marked,
    /// It has trials but no marks, so a last frame that holds one close pair counts.
    Inferred,
}

pub struct Rows {
    pub rows: Vec<Row>,
    pub trials: Vec<u64>,
    pub has_particles: bool,
    pub endings: Endings,
    /// Whether the file or the user gave the time's unit.
    pub time_unit_is_known: bool,
    pub extent: Extent,
}

/// The unit that the user chose, else the one that the file states.
pub fn chosen_unit(
    units: &'static [Unit],
    chosen: Option<&str>,
    stated: Option<&'static Unit>,
    reading: &mut Reading,
) -> Result<Option<&'static Unit>, ReadError> {
    let Some(name) = chosen else { return Ok(stated) };
    let unit = unit_named(units, name).ok_or_else(|| FileFault::UnknownUnit {
        name: name.into(),
        units: units.iter().map(|unit| unit.name).collect(),
    })?;
    if let Some(stated) = stated.filter(|stated| stated.name != unit.name) {
        reading.warnings.push(LogWarning::UnitOverruled { stated: stated.name, chosen: unit.name });
    }
    Ok(Some(unit))
}

/// How to read the numbers in a log's clock.
pub struct TimeScale {
    pub ms_per_tick: f64,
    /// False if the unit was assumed.
    pub is_known: bool,
}

pub fn time_scale(
    options: &LogOptions,
    stated: Option<&'static Unit>,
    reading: &mut Reading,
) -> Result<TimeScale, ReadError> {
    let known = chosen_unit(&TIME_UNITS, options.time_unit.as_deref(), stated, reading)?;
    let unit = known.unwrap_or(&MILLISECOND);
    reading.time_unit = unit.name;
    Ok(TimeScale { ms_per_tick: unit.ms(), is_known: known.is_some() })
}

impl Rows {
    pub fn new(
        outline: Outline,
        options: &LogOptions,
        stated_unit: Option<&'static Unit>,
        reading: &mut Reading,
    ) -> Result<Self, ReadError> {
        let pixel_cm = options.pixel_cm.unwrap_or(USUAL_PIXEL_CM);
        if !PIXEL_WIDTHS_CM.contains(&pixel_cm) {
            return Err(FileFault::PixelOutOfRange { pixel_cm, allowed_cm: PIXEL_WIDTHS_CM }.into());
        }
        let known = chosen_unit(&LENGTH_UNITS, options.unit.as_deref(), stated_unit, reading)?;
        if known.is_none() {
            reading.warnings.push(LogWarning::NoLengthUnit);
        }
        let unit = known.unwrap_or(&CENTIMETRE);
        reading.unit = unit.name;
        Ok(Self {
            rows: Vec::new(),
            trials: vec![0],
            has_particles: false,
            endings: Endings::Marked,
            time_unit_is_known: true,
            extent: Extent::new(outline, unit, pixel_cm),
        })
    }

    /// Adds a row, with its tip's place if it has a tip.
    pub fn push(&mut self, mut row: Row, place: Option<RawPlace>) -> Result<(), LineFault> {
        if self.rows.len() == MOST_ROWS {
            return Err(LineFault::TooManyTips { limit: MOST_ROWS });
        }
        if let Some(place) = place {
            self.extent.include(row.line, place);
            let place_cm = self.extent.in_cm(place);
            row.x_cm = place_cm.x as f32;
            row.y_cm = place_cm.y as f32;
        }
        self.rows.push(Row { has_tip: place.is_some(), ..row });
        Ok(())
    }
}
