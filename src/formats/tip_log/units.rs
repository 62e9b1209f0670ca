//! The units of length and time that a log may be in.

use super::limits::PIXEL_WIDTHS_CM;
use super::reading::{LogOptions, Reading};
use super::warning::LogWarning;
use crate::formats::read_error::{FileFault, ReadError};

/// The cell of the paper's simulations.
pub const USUAL_PIXEL_CM: f64 = 0.025;

#[derive(PartialEq)]
pub struct Unit {
    pub name: &'static str,
    other_spellings: &'static [&'static str],
    /// In cm or ms.
    size: f64,
}

const fn unit(name: &'static str, other_spellings: &'static [&'static str], size: f64) -> Unit {
    Unit { name, other_spellings, size }
}

pub const CENTIMETRE: Unit = unit("cm", &[], 1.0);
pub const MILLIMETRE: Unit = unit("mm", &[], 0.1);
pub const MICROMETRE: Unit = unit("um", &["µm", "μm", "micron", "microns"], 1e-4);
pub const PIXEL: Unit = unit("px", &["pix", "pixel", "pixels"], USUAL_PIXEL_CM);
pub static LENGTH_UNITS: [Unit; 7] = [
    CENTIMETRE,
    MILLIMETRE,
    MICROMETRE,
    PIXEL,
    unit("m", &[], 100.0),
    unit("nm", &[], 1e-7),
    unit("in", &["inch", "inches"], 2.54),
];

pub const MILLISECOND: Unit = unit("ms", &["msec", "milliseconds"], 1.0);
/// A time column may count frames, as TrackMate's does for a film with no interval.
pub const FRAME: Unit = unit("frames", &["frame"], 1.0);
pub const SECOND: Unit = unit("s", &["sec", "secs", "second", "seconds"], 1000.0);
/// Workbooks count their durations in these.
pub const DAY: Unit = unit("days", &["day"], 86_400_000.0);
pub static TIME_UNITS: [Unit; 7] = [
    MILLISECOND,
    SECOND,
    unit("us", &["µs", "μs"], 0.001),
    unit("min", &["minutes"], 60_000.0),
    unit("h", &["hr", "hrs", "hour", "hours"], 3_600_000.0),
    DAY,
    FRAME,
];

impl Unit {
    /// The size of a unit of length, where a pixel is `pixel_cm` wide.
    pub fn cm(&self, pixel_cm: f64) -> f64 {
        if *self == PIXEL { pixel_cm } else { self.size }
    }

    /// The size of a unit of time.
    pub fn ms(&self) -> f64 {
        self.size
    }
}

pub fn unit_named(units: &'static [Unit], name: &str) -> Option<&'static Unit> {
    units.iter().find(|unit| unit.name == name || unit.other_spellings.contains(&name))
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
    if let Some(stated) = stated.filter(|&stated| stated != unit) {
        reading.warnings.push(LogWarning::UnitOverruled { stated: stated.name, chosen: unit.name });
    }
    Ok(Some(unit))
}

/// How to read a log's x and y.
#[derive(Clone, Copy)]
pub struct LengthScale {
    pub unit: &'static Unit,
    pub pixel_cm: f64,
    /// Neither the file nor the user gave the unit.
    pub unit_is_assumed: bool,
    pub pixel_is_assumed: bool,
}

impl LengthScale {
    /// `cell_cm` is the setting `dx`, if it was given.
    pub fn of(
        stated: Option<&'static Unit>,
        options: &LogOptions,
        cell_cm: Option<f64>,
        reading: &mut Reading,
    ) -> Result<Self, ReadError> {
        let known_pixel_cm = options.pixel_cm.or(cell_cm);
        let pixel_cm = known_pixel_cm.unwrap_or(USUAL_PIXEL_CM);
        if !PIXEL_WIDTHS_CM.contains(&pixel_cm) {
            return Err(FileFault::PixelOutOfRange { pixel_cm, allowed_cm: PIXEL_WIDTHS_CM }.into());
        }
        let known = chosen_unit(&LENGTH_UNITS, options.unit.as_deref(), stated, reading)?
            .or(options.pixel_cm.and(Some(&PIXEL)));
        let unit = known.unwrap_or(&CENTIMETRE);
        let is_in_pixels = *unit == PIXEL;
        let pixel_is_assumed = is_in_pixels && known_pixel_cm.is_none();
        reading.unit = unit.name;
        reading.pixel_cm = is_in_pixels.then_some(pixel_cm);
        if known.is_none() {
            reading.warnings.push(LogWarning::NoLengthUnit);
        } else if pixel_is_assumed {
            reading.warnings.push(LogWarning::NoPixelWidth { pixel_cm });
        } else if !is_in_pixels && options.pixel_cm.is_some() {
            reading.warnings.push(LogWarning::PixelWidthUnused { unit: unit.name });
        }
        Ok(Self { unit, pixel_cm, unit_is_assumed: known.is_none(), pixel_is_assumed })
    }

    pub fn cm_per_unit(&self) -> f64 {
        self.unit.cm(self.pixel_cm)
    }
}
