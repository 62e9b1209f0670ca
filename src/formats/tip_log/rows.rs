//! The rows of a log in a compact form, and the units that they are in.

use super::limits::{MOST_ROWS, PIXEL_WIDTHS_CM};
use super::reading::{LogOptions, Reading};
use super::units::{
    CENTIMETRE, LENGTH_UNITS, MICROMETRE, MILLIMETRE, MILLISECOND, PIXEL, TIME_UNITS, USUAL_PIXEL_CM, Unit, unit_named,
};
use super::warning::LogWarning;
use crate::formats::read_error::{FileFault, LineFault, ReadError, Remedy};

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

/// A place as the file gives it, in the file's unit.
#[derive(Clone, Copy)]
pub struct RawPlace {
    pub x: f64,
    pub y: f64,
}

/// A coordinate outside the box, in the file's unit.
#[derive(Clone, Copy)]
struct Stray {
    line: u32,
    axis: &'static str,
    value: f64,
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
    box_cm: f64,
    cm_per_unit: f64,
    pixel_cm: f64,
    /// The largest coordinate, in the file's unit.
    largest: f64,
    first_outside: Option<Stray>,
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
            box_cm: reading.box_cm,
            cm_per_unit: unit.cm(pixel_cm),
            pixel_cm,
            largest: 0.0,
            first_outside: None,
        })
    }

    /// Adds a row, with its tip's place if it has a tip.
    pub fn push(&mut self, mut row: Row, place: Option<RawPlace>) -> Result<(), LineFault> {
        if self.rows.len() == MOST_ROWS {
            return Err(LineFault::TooManyTips { limit: MOST_ROWS });
        }
        if let Some(place) = place {
            self.include(row.line, "x", place.x);
            self.include(row.line, "y", place.y);
            row.x_cm = (place.x * self.cm_per_unit) as f32;
            row.y_cm = (place.y * self.cm_per_unit) as f32;
        }
        self.rows.push(Row { has_tip: place.is_some(), ..row });
        Ok(())
    }

    fn include(&mut self, line: u32, axis: &'static str, value: f64) {
        // Detectors differ by up to a cell in where they put the origin.
        if !(-USUAL_PIXEL_CM..=self.box_cm + USUAL_PIXEL_CM).contains(&(value * self.cm_per_unit)) {
            self.first_outside.get_or_insert(Stray { line, axis, value });
        }
        self.largest = self.largest.max(value);
    }

    /// Refuses tips outside the box, and suggests a unit in which all would fit.
    pub fn check_box(&self, reading: &mut Reading) -> Result<(), ReadError> {
        let box_cm = self.box_cm;
        let largest_cm = self.largest * self.cm_per_unit;
        let Some(Stray { line, axis, value }) = self.first_outside else {
            if largest_cm < 0.5 * box_cm {
                reading.warnings.push(LogWarning::MostlyEmptySquare { largest_cm, box_cm });
            }
            return Ok(());
        };
        let mut units = [CENTIMETRE, MILLIMETRE, PIXEL, MICROMETRE].into_iter();
        let remedy = match units.find(|unit| self.largest * unit.cm(self.pixel_cm) <= box_cm + USUAL_PIXEL_CM) {
            _ if value < 0.0 => Remedy::Shift,
            Some(unit) => Remedy::Unit { name: unit.name },
            None => Remedy::UnitAndSize,
        };
        Err(ReadError::Line { line, cause: LineFault::OutsideBox { axis, value, unit: reading.unit, box_cm, remedy } })
    }
}
