//! Finds the places where tips are born again and again.
//!
//! Chaos breaks its waves anywhere. A flaw of the picture seems to break each wave that passes it, and a flaw of the
//! tissue may really do so.

use super::warning::FilmWarning;
use crate::geometry::{Domain, Place};
use crate::trials::recording::{LinkedFrame, Listener};

/// The side of a cell, over the waves' half length.
const CELL_HALF_LENGTHS: f64 = 0.4;
/// Tips that come together, and this many cells apart at most, are one birth.
const PAIR_CELLS: f64 = 3.0;
/// A hot spot has this many times its share of the births, and `SPARE_BIRTHS` more for chance.
const LEAST_EXCESS: f64 = 4.0;
const SPARE_BIRTHS: f64 = 4.0;
/// Of all births.
const MOST_TRUSTED_SHARE: f64 = 0.15;

/// Counts the births in a grid of cells, and passes every frame on.
pub struct HotSpots<'a> {
    listener: &'a mut dyn Listener,
    domain: &'a Domain,
    cell_cm: f64,
    columns: usize,
    /// The frames with a birth in each cell. Those at a wall are left out.
    births: Vec<u32>,
}

impl<'a> HotSpots<'a> {
    /// A spot is a square of four cells. A film's corner is at 0, and its tips lie within it.
    pub fn new(listener: &'a mut dyn Listener, domain: &'a Domain, half_length_cm: f64) -> Self {
        let cell_cm = CELL_HALF_LENGTHS * half_length_cm;
        let outline = domain.outline();
        let [columns, rows] = [outline.width_cm, outline.height_cm].map(|side_cm| (side_cm / cell_cm) as usize + 2);
        Self { listener, domain, cell_cm, columns, births: vec![0; columns * rows] }
    }

    pub fn warning(&self) -> Option<FilmWarning> {
        let cells_of = |corner: usize| [0, 1, self.columns, self.columns + 1].map(|on| corner + on);
        let births_in = |corner: usize| cells_of(corner).iter().map(|&cell| self.births[cell]).sum::<u32>();
        let all = f64::from(self.births.iter().sum::<u32>());
        let expected = all * 4.0 * self.cell_cm * self.cell_cm / self.domain.area_cm2();
        let is_hot = |&corner: &usize| f64::from(births_in(corner)) >= LEAST_EXCESS * expected + SPARE_BIRTHS;
        let corners: Vec<usize> = (0..self.births.len() - self.columns - 1).filter(is_hot).collect();
        let hottest = corners.iter().copied().max_by_key(|&corner| births_in(corner))?;
        let mut cells: Vec<usize> = corners.into_iter().flat_map(cells_of).collect();
        cells.sort_unstable();
        cells.dedup();
        let share = f64::from(cells.into_iter().map(|cell| self.births[cell]).sum::<u32>()) / all;
        let [x_cm, y_cm] = [hottest % self.columns, hottest / self.columns].map(|it| (it + 1) as f64 * self.cell_cm);
        (share > MOST_TRUSTED_SHARE).then_some(FilmWarning::HotSpots { percent: 100.0 * share, x_cm, y_cm })
    }

    fn cell_of(&self, place: Place) -> usize {
        (place.y / self.cell_cm) as usize * self.columns + (place.x / self.cell_cm) as usize
    }
}

impl Listener for HotSpots<'_> {
    fn frame(&mut self, share: f64, frame: &LinkedFrame<'_>) {
        // A false pair among plane waves begins a trial of its own, so a trial's first tips count too.
        let born = frame.tracks.iter().filter(|track| track.frames == 1).map(|it| it.tip.place);
        let mut counted: Vec<Place> = Vec::new();
        for place in born.filter(|&place| self.domain.distance_to_wall_cm(place) > self.cell_cm) {
            if counted.iter().all(|other| self.domain.distance_cm(*other, place) > PAIR_CELLS * self.cell_cm) {
                let cell = self.cell_of(place);
                self.births[cell] += 1;
                counted.push(place);
            }
        }
        self.listener.frame(share, frame);
    }
}
