//! How far a log's tips reach, and whether that suits their box.

use super::units::{LengthScale, MICROMETRE, MILLIMETRE, PIXEL, USUAL_PIXEL_CM, Unit};
use super::warning::LogWarning;
use crate::formats::box_words::is_square_at_zero;
use crate::formats::read_error::{LineFault, ReadError, Remedy};
use crate::geometry::{Edges, Outline, Place};

/// With this many tips, a strip of this share of the box does not stay empty by chance.
const MANY_TIPS: u64 = 1000;
const STRIP_SHARE: f64 = 0.1;

/// The units to suggest in place of cm, with the likeliest first.
const SUGGESTED_UNITS: [Unit; 3] = [MILLIMETRE, PIXEL, MICROMETRE];

/// A place as the file gives it, in the file's unit.
#[derive(Clone, Copy)]
pub struct RawPlace {
    pub x: f64,
    pub y: f64,
}

/// One direction of the box, and the coordinates seen along it.
#[derive(Clone, Copy)]
struct Axis {
    name: &'static str,
    start_cm: f64,
    length_cm: f64,
    smallest_cm: f64,
    largest_cm: f64,
}

impl Axis {
    fn new(name: &'static str, start_cm: f64, length_cm: f64) -> Self {
        Self { name, start_cm, length_cm, smallest_cm: f64::INFINITY, largest_cm: f64::NEG_INFINITY }
    }

    fn holds(&self, value_cm: f64) -> bool {
        // Detectors differ by up to a cell in where they put the origin.
        let slack_cm = USUAL_PIXEL_CM.min(0.025 * self.length_cm).max(0.005 * self.length_cm);
        (self.start_cm - slack_cm..=self.start_cm + self.length_cm + slack_cm).contains(&value_cm)
    }

    fn holds_all(&self) -> bool {
        self.holds(self.smallest_cm) && self.holds(self.largest_cm)
    }

    fn include(&mut self, value_cm: f64) {
        self.smallest_cm = self.smallest_cm.min(value_cm);
        self.largest_cm = self.largest_cm.max(value_cm);
    }

    fn scaled(self, factor: f64) -> Self {
        Self { smallest_cm: factor * self.smallest_cm, largest_cm: factor * self.largest_cm, ..self }
    }

    /// How far along the box a coordinate lies, from 0 to 1.
    fn share(&self, value_cm: f64) -> f64 {
        (value_cm - self.start_cm) / self.length_cm
    }

    fn share_visited(&self) -> f64 {
        (self.largest_cm - self.smallest_cm) / self.length_cm
    }

    /// The same side, from the roundest start that holds every tip.
    fn shifted(self) -> Option<Self> {
        let middle_cm = 0.5 * (self.smallest_cm + self.largest_cm - self.length_cm);
        let magnitude_cm = libm::pow(10.0, libm::log10(self.length_cm).ceil());
        let rounded = [1.0, 0.5, 0.1, 0.05, 0.01, 0.001]
            .map(|share| (middle_cm / (share * magnitude_cm)).round() * share * magnitude_cm);
        let starts_cm = [-0.5 * self.length_cm, self.start_cm].into_iter().chain(rounded);
        starts_cm.map(|start_cm| Self { start_cm, ..self }).find(Self::holds_all)
    }
}

/// A coordinate outside the box, in the file's unit.
#[derive(Clone, Copy)]
struct Stray {
    line: u32,
    axis: &'static str,
    value: f64,
}

pub struct Extent {
    outline: Outline,
    lengths: LengthScale,
    cm_per_unit: f64,
    x: Axis,
    y: Axis,
    tips: u64,
    first_outside: Option<Stray>,
}

impl Extent {
    pub fn new(outline: Outline, lengths: LengthScale) -> Self {
        Self {
            outline,
            lengths,
            cm_per_unit: lengths.cm_per_unit(),
            x: Axis::new("x", outline.left_cm, outline.width_cm),
            y: Axis::new("y", outline.top_cm, outline.height_cm),
            tips: 0,
            first_outside: None,
        }
    }

    pub fn has_no_negative_places(&self) -> bool {
        self.outline.left_cm >= 0.0 && self.outline.top_cm >= 0.0
    }

    pub fn holds(&self, place: Place) -> bool {
        self.x.holds(place.x) && self.y.holds(place.y)
    }

    fn in_cm(&self, raw: RawPlace) -> Place {
        Place::new(raw.x * self.cm_per_unit, raw.y * self.cm_per_unit)
    }

    pub fn holds_raw(&self, raw: RawPlace) -> bool {
        self.holds(self.in_cm(raw))
    }

    /// Takes in a place, and gives it in cm.
    pub fn include(&mut self, line: u32, raw: RawPlace) -> Place {
        let place = self.in_cm(raw);
        self.tips += 1;
        self.x.include(place.x);
        self.y.include(place.y);
        if self.first_outside.is_none() && !self.holds(place) {
            let (axis, value) = if self.x.holds(place.x) { (self.y.name, raw.y) } else { (self.x.name, raw.x) };
            self.first_outside = Some(Stray { line, axis, value });
        }
        place
    }

    /// Refuses tips outside the box, and suggests a unit or a box that they would fit.
    pub fn check(&self) -> Result<(), ReadError> {
        let Some(Stray { line, axis, value }) = self.first_outside else { return Ok(()) };
        let remedy = Box::new(self.remedy());
        let cause = LineFault::OutsideBox { axis, value, unit: self.lengths.unit.name, outline: self.outline, remedy };
        Err(ReadError::Line { line, cause })
    }

    fn remedy(&self) -> Remedy {
        let LengthScale { pixel_cm, unit_is_assumed, pixel_is_assumed, .. } = self.lengths;
        let other_units = SUGGESTED_UNITS.iter().filter(|_| unit_is_assumed);
        let in_other_units =
            other_units.map(|unit| (unit.name, [self.x, self.y].map(|axis| axis.scaled(unit.cm(pixel_cm)))));
        // Anything fits in a unit that is small enough, so the tips must also reach the middle of the box.
        let fills = |axes: &[Axis; 2]| axes.iter().any(|axis| axis.share(axis.largest_cm) > 0.5);
        if let Some((name, _)) =
            in_other_units.clone().find(|(_, axes)| axes.iter().all(Axis::holds_all) && fills(axes))
        {
            return Remedy::Unit { name };
        }
        // Tips that come near the start and pass the end are in a larger box, not in a shifted one.
        let is_off_start = |axis: &Axis| !(0.0..0.25).contains(&axis.share(axis.smallest_cm));
        let shifted = |[x, y]: [Axis; 2]| {
            let outline = Outline { left_cm: x.shifted()?.start_cm, top_cm: y.shifted()?.start_cm, ..self.outline };
            [x, y].iter().any(|axis| !axis.holds_all() && is_off_start(axis)).then_some(outline)
        };
        let mut wide_in_other_units =
            in_other_units.filter(|(_, axes)| axes.iter().any(|axis| axis.share_visited() > 0.5));
        let with_unit = || {
            wide_in_other_units
                .find_map(|(name, axes)| Some(Remedy::Shift { unit: Some(name), outline: shifted(axes)? }))
        };
        let alone = shifted([self.x, self.y]).map(|outline| Remedy::Shift { unit: None, outline });
        alone.or_else(with_unit).unwrap_or(Remedy::OwnBox {
            smallest: Place::new(self.x.smallest_cm, self.y.smallest_cm),
            largest: Place::new(self.x.largest_cm, self.y.largest_cm),
            unit_is_assumed,
            pixel_is_assumed,
            is_torus: self.outline.edges == Edges::Periodic,
        })
    }

    /// Whether the tips leave an end of the box empty along one axis, as those of a smaller box do.
    fn stops_short(&self, axis: Axis, other: Axis) -> bool {
        let comes_to_start = axis.share(axis.smallest_cm) < 0.2 * STRIP_SHARE;
        let reach = axis.share(axis.largest_cm);
        self.tips >= MANY_TIPS && comes_to_start && reach < 1.0 - STRIP_SHARE
            || reach < 0.55 && axis.share_visited() > 0.25 && other.share_visited() > 0.75
    }

    /// Tips that reach the middle of neither side, or stop short of one end, hint at a wrong unit or box.
    pub fn warning(&self) -> Option<LogWarning> {
        let Self { outline, x, y, .. } = *self;
        let largest_x_cm = x.largest_cm.max(x.start_cm);
        let largest_y_cm = y.largest_cm.max(y.start_cm);
        if x.share(largest_x_cm) >= 0.5 || y.share(largest_y_cm) >= 0.5 {
            let (short, _) = [(x, y), (y, x)].into_iter().find(|&(axis, other)| self.stops_short(axis, other))?;
            let empty_share = 1.0 - short.share(short.largest_cm);
            Some(LogWarning::EmptyStrip { axis: short.name, largest_cm: short.largest_cm, empty_share, outline })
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
    use crate::formats::tip_log::units::CENTIMETRE;

    const BARE: LengthScale =
        LengthScale { unit: &CENTIMETRE, pixel_cm: USUAL_PIXEL_CM, unit_is_assumed: true, pixel_is_assumed: false };
    const SQUARE: Outline = Outline::at_zero(5.0, 5.0, Edges::Periodic);
    const WIDE: Outline = Outline::at_zero(6.0, 3.0, Edges::Periodic);
    const TALL: Outline = Outline::at_zero(3.0, 6.0, Edges::Periodic);
    const CENTRED: Outline = Outline { left_cm: -3.0, top_cm: -1.5, ..WIDE };
    const OFFSET: Outline = Outline { left_cm: 2.0, top_cm: 1.0, ..WIDE };

    fn one_tip(outline: Outline, x: f64, y: f64) -> Extent {
        let mut extent = Extent::new(outline, BARE);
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
            refusal(WIDE, 1.0, 100.0),
            "line 2: y = 100 cm is outside the box of 0 to 6 cm in x and 0 to 3 cm in y; every tip would fit in px, so \
             give --unit px, with the width of a pixel if that is not 0.025 cm"
        );
    }

    #[test]
    fn the_box_begins_at_its_origin() {
        assert!(one_tip(CENTRED, -3.02, -1.5).check().is_ok());
        assert!(refusal(CENTRED, 4.0, 0.0).contains("the box of -3 to 3 cm in x and -1.5 to 1.5 cm in y"));
        assert!(refusal(CENTRED, -25.0, 5.0).contains("every tip would fit in mm"));
        assert!(refusal(SQUARE, -1.0, 2.0).ends_with("--box-cm -2.5,-2.5,2.5,2.5"));
    }

    #[test]
    fn a_unit_that_would_fit_is_never_advised_without_pixels() {
        assert!(refusal(SQUARE, 42.0, 5.0).contains("--unit mm unless x and y count pixels"));
    }

    #[test]
    fn the_tips_of_a_smaller_box_give_a_warning() {
        let filled = |width_cm: f64, height_cm: f64| {
            let mut extent = Extent::new(SQUARE, BARE);
            for share in (0..=2000).map(|step| f64::from(step) / 2000.0) {
                extent.include(2, RawPlace { x: share * width_cm, y: share * height_cm });
            }
            extent.warning().map(|warning| warning.to_string())
        };
        assert_eq!(filled(5.0, 4.8), None);
        assert!(filled(5.0, 3.0).unwrap().starts_with("No tip lies beyond y = 3.000 cm in a box of 5 cm, so 40% of"));
        assert!(filled(4.0, 4.0).unwrap().starts_with("No tip lies beyond x = 4.000 cm"));
    }

    #[test]
    fn two_rotors_that_keep_off_the_walls_give_none() {
        let mut extent = one_tip(SQUARE, 0.9, 1.4);
        extent.include(3, RawPlace { x: 4.1, y: 2.6 });
        assert_eq!(extent.warning(), None);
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
