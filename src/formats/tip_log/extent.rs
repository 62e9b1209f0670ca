//! How far a log's tips reach, and whether that suits their box.

use super::units::{CENTIMETRE, MICROMETRE, MILLIMETRE, PIXEL, USUAL_PIXEL_CM, Unit};
use super::warning::LogWarning;
use crate::formats::box_words::is_square_at_zero;
use crate::formats::read_error::{LineFault, ReadError, Remedy};
use crate::geometry::{Outline, Place};

/// Detectors differ by up to a cell in where they put the origin.
const SLACK_CM: f64 = USUAL_PIXEL_CM;

/// With this many tips, a strip of this share of the box does not stay empty by chance.
const MANY_TIPS: u64 = 1000;
const STRIP_SHARE: f64 = 0.1;

/// The units to suggest, with the likeliest first.
const SUGGESTED_UNITS: [Unit; 4] = [CENTIMETRE, MILLIMETRE, PIXEL, MICROMETRE];

/// A place as the file gives it, in the file's unit.
#[derive(Clone, Copy)]
pub struct RawPlace {
    pub x: f64,
    pub y: f64,
}

/// One direction of the box, and the coordinates seen along it.
struct Axis {
    name: &'static str,
    start_cm: f64,
    length_cm: f64,
    /// In the file's unit, as is `largest`.
    smallest: f64,
    largest: f64,
}

impl Axis {
    fn new(name: &'static str, start_cm: f64, length_cm: f64) -> Self {
        Self { name, start_cm, length_cm, smallest: f64::INFINITY, largest: f64::NEG_INFINITY }
    }

    fn is_before_start(&self, value_cm: f64) -> bool {
        value_cm < self.start_cm - SLACK_CM
    }

    fn is_past_end(&self, value_cm: f64) -> bool {
        value_cm > self.start_cm + self.length_cm + SLACK_CM
    }

    /// Takes in a coordinate, and gives it back if it lies outside the box.
    fn include(&mut self, line: u32, value: f64, cm_per_unit: f64) -> Option<Stray> {
        self.smallest = self.smallest.min(value);
        self.largest = self.largest.max(value);
        let value_cm = value * cm_per_unit;
        if !self.is_before_start(value_cm) && !self.is_past_end(value_cm) {
            return None;
        }
        Some(Stray { line, axis: self.name, value, needs_shift: value < 0.0 && self.start_cm >= 0.0 })
    }

    /// Whether a unit of this size suits the coordinates. A start at 0 is the same in every unit, so it rules out none.
    fn suits(&self, cm_per_unit: f64) -> bool {
        let suits_start = self.start_cm == 0.0 || !self.is_before_start(self.smallest * cm_per_unit);
        suits_start && !self.is_past_end(self.largest * cm_per_unit)
    }

    fn largest_cm(&self, cm_per_unit: f64) -> f64 {
        (self.largest * cm_per_unit).max(self.start_cm)
    }

    /// Whether tips come right up to the start, and leave a strip at the end empty, as those of a smaller box do.
    fn stops_short(&self, cm_per_unit: f64) -> bool {
        let reaches_start = self.smallest * cm_per_unit < self.start_cm + 0.2 * STRIP_SHARE * self.length_cm;
        reaches_start && self.largest_cm(cm_per_unit) < self.start_cm + (1.0 - STRIP_SHARE) * self.length_cm
    }

    fn middle_cm(&self) -> f64 {
        self.start_cm + 0.5 * self.length_cm
    }
}

/// A coordinate outside the box, in the file's unit.
#[derive(Clone, Copy)]
struct Stray {
    line: u32,
    axis: &'static str,
    value: f64,
    /// It is negative and the box is not, so no unit would bring it in.
    needs_shift: bool,
}

pub struct Extent {
    outline: Outline,
    unit: &'static Unit,
    pixel_cm: f64,
    cm_per_unit: f64,
    x: Axis,
    y: Axis,
    tips: u64,
    first_outside: Option<Stray>,
}

impl Extent {
    pub fn new(outline: Outline, unit: &'static Unit, pixel_cm: f64) -> Self {
        Self {
            outline,
            unit,
            pixel_cm,
            cm_per_unit: unit.cm(pixel_cm),
            x: Axis::new("x", outline.left_cm, outline.width_cm),
            y: Axis::new("y", outline.top_cm, outline.height_cm),
            tips: 0,
            first_outside: None,
        }
    }

    pub fn in_cm(&self, place: RawPlace) -> Place {
        Place::new(place.x * self.cm_per_unit, place.y * self.cm_per_unit)
    }

    pub fn include(&mut self, line: u32, place: RawPlace) {
        self.tips += 1;
        let stray_x = self.x.include(line, place.x, self.cm_per_unit);
        let stray_y = self.y.include(line, place.y, self.cm_per_unit);
        if self.first_outside.is_none() {
            self.first_outside = stray_x.or(stray_y);
        }
    }

    /// Refuses tips outside the box, and suggests a unit in which all would fit.
    pub fn check(&self) -> Result<(), ReadError> {
        let Some(Stray { line, axis, value, needs_shift }) = self.first_outside else { return Ok(()) };
        let remedy = if needs_shift { Remedy::Shift } else { self.remedy_by_unit() };
        let cause = LineFault::OutsideBox { axis, value, unit: self.unit.name, outline: self.outline, remedy };
        Err(ReadError::Line { line, cause })
    }

    fn remedy_by_unit(&self) -> Remedy {
        for unit in SUGGESTED_UNITS {
            let cm_per_unit = unit.cm(self.pixel_cm);
            if self.x.suits(cm_per_unit) && self.y.suits(cm_per_unit) {
                return Remedy::Unit { name: unit.name };
            }
        }
        Remedy::UnitAndSize
    }

    /// Tips that reach the middle of neither side, or stop short of one end, hint at a wrong unit or box.
    pub fn warning(&self) -> Option<LogWarning> {
        let outline = self.outline;
        let largest_x_cm = self.x.largest_cm(self.cm_per_unit);
        let largest_y_cm = self.y.largest_cm(self.cm_per_unit);
        if largest_x_cm >= self.x.middle_cm() || largest_y_cm >= self.y.middle_cm() {
            let short = [&self.x, &self.y].into_iter().find(|axis| axis.stops_short(self.cm_per_unit))?;
            let largest_cm = short.largest_cm(self.cm_per_unit);
            (self.tips >= MANY_TIPS).then_some(LogWarning::EmptyStrip { axis: short.name, largest_cm, outline })
        } else if is_square_at_zero(&outline) {
            Some(LogWarning::MostlyEmptySquare { largest_cm: largest_x_cm.max(largest_y_cm), box_cm: outline.width_cm })
        } else {
            Some(LogWarning::MostlyEmptyRectangle { largest_x_cm, largest_y_cm, outline })
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Edges;

    const SQUARE: Outline = Outline::at_zero(5.0, 5.0, Edges::Periodic);
    const WIDE: Outline = Outline::at_zero(6.0, 3.0, Edges::Periodic);
    const TALL: Outline = Outline::at_zero(3.0, 6.0, Edges::Periodic);
    const CENTRED: Outline = Outline { left_cm: -3.0, top_cm: -1.5, ..WIDE };
    const OFFSET: Outline = Outline { left_cm: 2.0, top_cm: 1.0, ..WIDE };

    fn one_tip(outline: Outline, x: f64, y: f64) -> Extent {
        let mut extent = Extent::new(outline, &CENTIMETRE, USUAL_PIXEL_CM);
        extent.include(2, RawPlace { x, y });
        extent
    }

    fn refusal(outline: Outline, x: f64, y: f64) -> String {
        one_tip(outline, x, y).check().unwrap_err().to_string()
    }

    #[test]
    fn each_axis_is_checked_against_its_own_side() {
        assert!(one_tip(WIDE, 6.02, 3.02).check().is_ok());
        assert!(one_tip(TALL, 1.0, 5.0).check().is_ok());
        assert!(refusal(TALL, 5.0, 1.0).starts_with("line 2: x = 5 cm is outside"));
        assert_eq!(
            refusal(WIDE, 1.0, 50.0),
            "line 2: y = 50 cm is outside the box of 0 to 6 cm in x and 0 to 3 cm in y; every tip would fit in px \
             (--unit px), or else give the box's sides in cm (size= and height=)"
        );
    }

    #[test]
    fn the_box_begins_at_its_origin() {
        assert!(one_tip(CENTRED, -3.02, -1.5).check().is_ok());
        assert!(refusal(CENTRED, 4.0, 0.0).contains("the box of -3 to 3 cm in x and -1.5 to 1.5 cm in y"));
        assert!(refusal(CENTRED, -25.0, 0.0).contains("every tip would fit in mm"));
        assert!(refusal(OFFSET, 1.0, 2.0).contains("give the unit (--unit) and the box's sides"));
        assert!(refusal(OFFSET, -1.0, 2.0).ends_with("so that the box begins at x = 2 cm, y = 1 cm"));
        assert_eq!(
            refusal(SQUARE, -1.0, 2.0),
            "line 2: x = -1 cm is outside the box of 0 to 5 cm; shift the coordinates so that the box begins at 0"
        );
    }

    #[test]
    fn the_tips_of_a_smaller_box_give_a_warning() {
        let filled = |width_cm: f64, height_cm: f64| {
            let mut extent = Extent::new(SQUARE, &CENTIMETRE, USUAL_PIXEL_CM);
            for share in (0..=2000).map(|step| f64::from(step) / 2000.0) {
                extent.include(2, RawPlace { x: share * width_cm, y: share * height_cm });
            }
            extent.warning().map(|warning| warning.to_string())
        };
        assert_eq!(filled(5.0, 4.8), None);
        assert!(filled(5.0, 3.0).unwrap().starts_with("No tip lies beyond y = 3.000 cm in a box of 5 cm."));
        assert!(filled(4.0, 4.0).unwrap().starts_with("No tip lies beyond x = 4.000 cm"));
    }

    #[test]
    fn tips_that_reach_the_middle_of_neither_side_give_a_warning() {
        let warning = |outline: Outline, x: f64, y: f64| one_tip(outline, x, y).warning().unwrap().to_string();
        assert_eq!(one_tip(WIDE, 1.0, 2.0).warning(), None);
        assert_eq!(one_tip(CENTRED, 0.5, -1.0).warning(), None);
        assert!(warning(SQUARE, 1.0, 2.0).starts_with("No tip lies beyond 2.000 cm in a box of 5 cm."));
        assert!(
            warning(WIDE, 2.0, 1.0).contains("x = 2.000 cm or y = 1.000 cm in a box of 6 x 3 cm (size=6 height=3).")
        );
        assert!(warning(OFFSET, 4.0, 2.0).contains("(size=6 height=3) from x = 2 cm, y = 1 cm."));
    }
}
