//! Tissue in a round dish, which fills a table's box.

use super::row::Row;
use super::warning::LogWarning;
use crate::formats::read_error::{FileFault, LineFault, ReadError};
use crate::geometry::{Edges, Outline, Place};
use crate::trials::recording::Quality;
use kurbo::Rect;

/// A box that was measured in pixels may be a little off square.
const MOST_SIDES_APART: f64 = 0.02;
/// Of the radius. A tracker may put a tip a pixel beyond the rim.
const MOST_BEYOND_RIM: f64 = 0.05;
/// So many tips that came or went at a rectangle's walls would not all keep off its corners.
const FEWEST_LONE_TIPS: u64 = 10;
/// Tips that span less of a box are in a smaller dish than the one that fills it.
const LEAST_SHARE_SPANNED: f64 = 0.85;
/// Of the box. One rotor's tip goes round a small circle too.
const SMALLEST_DISH: f64 = 0.4;

fn tips(rows: &[Row]) -> impl Iterator<Item = &Row> {
    rows.iter().filter(|row| row.has_tip)
}

pub fn check_box(outline: Outline) -> Result<(), FileFault> {
    let sides = outline.rect().size();
    if sides.max_side() > (1.0 + MOST_SIDES_APART) * sides.min_side() {
        return Err(FileFault::OblongDish { outline });
    }
    if outline.edges == Edges::Periodic {
        return Err(FileFault::PeriodicDish);
    }
    Ok(())
}

pub fn check_tips(rows: &[Row], outline: Outline) -> Result<(), ReadError> {
    let furthest_cm = (1.0 + MOST_BEYOND_RIM) * 0.5 * outline.rect().size().max_side();
    let outside = tips(rows).filter(|row| row.place().distance(outline.rect().center()) > furthest_cm);
    match outside.min_by_key(|row| row.line) {
        None => Ok(()),
        Some(&Row { line, x_cm, y_cm, .. }) => {
            Err(ReadError::Line { line, cause: LineFault::OutsideDish { x_cm, y_cm, outline } })
        }
    }
}

/// The square about a circle, to three digits of its width.
fn square_about(centre: Place, radius_cm: f64) -> Outline {
    let step_cm = libm::pow(10.0, libm::log10(2.0 * radius_cm).floor() - 2.0);
    let rounded = |cm: f64| (cm / step_cm).round() * step_cm;
    let side_cm = 2.0 * (radius_cm / step_cm).ceil() * step_cm;
    Outline {
        left_cm: rounded(centre.x) - 0.5 * side_cm,
        top_cm: rounded(centre.y) - 0.5 * side_cm,
        ..Outline::at_zero(side_cm, side_cm, Edges::NoFlux)
    }
}

/// If the tips fit a circle better than a rectangle, and it is not the dish that was given.
pub fn warning(rows: &[Row], outline: Outline, is_dish: bool, quality: &Quality) -> Option<LogWarning> {
    let lone_tips = quality.unpartnered_events + if is_dish { 0 } else { quality.wall_events };
    if lone_tips < FEWEST_LONE_TIPS {
        return None;
    }
    let places = || tips(rows).map(Row::place);
    let first = places().next()?;
    let visited = places().fold(Rect::from_points(first, first), |visited, place| visited.union_pt(place));
    let radius_cm = places().map(|place| place.distance(visited.center())).fold(0.0, f64::max);
    let is_round = std::f64::consts::PI * radius_cm * radius_cm < visited.area();
    let share_of_box = 2.0 * radius_cm / outline.rect().size().min_side();
    if !is_round || !(SMALLEST_DISH..=1.0 + MOST_BEYOND_RIM).contains(&share_of_box) {
        return None;
    }
    let walled = Outline { edges: Edges::NoFlux, ..outline };
    let fills_the_box = check_box(walled).is_ok()
        && check_tips(rows, walled).is_ok()
        && 2.0 * radius_cm > LEAST_SHARE_SPANNED * outline.width_cm;
    if fills_the_box {
        return (!is_dish).then_some(LogWarning::MayBeDish);
    }
    Some(LogWarning::MayBeSmallerDish { outline: square_about(visited.center(), radius_cm) })
}
