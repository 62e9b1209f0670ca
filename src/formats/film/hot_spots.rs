//! Finds the places where tips are born again and again.
//!
//! Chaos breaks its waves anywhere. A flaw of the picture seems to break each wave that passes it, and a flaw of the
//! tissue may really do so.

use super::births::Birth;
use super::warning::FilmWarning;
use crate::geometry::Domain;

/// The side of a cell, over the waves' half length.
const CELL_HALF_LENGTHS: f64 = 0.4;
/// A hot spot has this many times its share of the births, and `SPARE_BIRTHS` more for chance.
const LEAST_EXCESS: f64 = 4.0;
const SPARE_BIRTHS: f64 = 4.0;
/// Of all births.
const MOST_TRUSTED_SHARE: f64 = 0.15;

/// A spot is a square of four cells. A film's corner is at 0, and its tips lie within it.
///
/// A false pair among plane waves begins a trial of its own, so a trial's first tips count too.
pub fn warning(births: &[Birth], domain: &Domain, half_length_cm: f64) -> Option<FilmWarning> {
    let cell_cm = CELL_HALF_LENGTHS * half_length_cm;
    let outline = domain.outline();
    let [columns, rows] = [outline.width_cm, outline.height_cm].map(|side_cm| (side_cm / cell_cm) as usize + 2);
    let mut counts = vec![0_u32; columns * rows];
    for Birth { place, .. } in births {
        counts[(place.y / cell_cm) as usize * columns + (place.x / cell_cm) as usize] += 1;
    }

    let cells_of = |corner: usize| [0, 1, columns, columns + 1].map(|on| corner + on);
    let births_in = |corner: usize| cells_of(corner).iter().map(|&cell| counts[cell]).sum::<u32>();
    let all = births.len() as f64;
    let expected = all * 4.0 * cell_cm * cell_cm / domain.area_cm2();
    let is_hot = |&corner: &usize| f64::from(births_in(corner)) >= LEAST_EXCESS * expected + SPARE_BIRTHS;
    let corners: Vec<usize> = (0..counts.len() - columns - 1).filter(is_hot).collect();
    let hottest = corners.iter().copied().max_by_key(|&corner| births_in(corner))?;
    let mut cells: Vec<usize> = corners.into_iter().flat_map(cells_of).collect();
    cells.sort_unstable();
    cells.dedup();
    let share = f64::from(cells.into_iter().map(|cell| counts[cell]).sum::<u32>()) / all;
    let [x_cm, y_cm] = [hottest % columns, hottest / columns].map(|it| (it + 1) as f64 * cell_cm);
    (share > MOST_TRUSTED_SHARE).then_some(FilmWarning::HotSpots { percent: 100.0 * share, x_cm, y_cm })
}
