//! All the rows of a log, with what is known about them.

use super::clock::Clock;
use super::extent::{Extent, RawPlace};
use super::limits::MOST_ROWS;
use super::row::Row;
use super::turns::Turns;
use super::units::LengthScale;
use crate::formats::read_error::LineFault;
use crate::geometry::Outline;
use crate::trials::recording::Endings;

pub struct Rows {
    pub rows: Vec<Row>,
    pub trials: Vec<u64>,
    pub has_particles: bool,
    pub has_chirality: bool,
    /// As far as the log itself tells.
    pub endings: Endings,
    pub turns: Option<Turns>,
    pub clock: Clock,
    pub extent: Extent,
}

impl Rows {
    pub fn new(outline: Outline, lengths: LengthScale, clock: Clock) -> Self {
        Self {
            rows: Vec::new(),
            trials: vec![0],
            has_particles: false,
            has_chirality: false,
            endings: Endings::MARKED,
            turns: None,
            clock,
            extent: Extent::new(outline, lengths),
        }
    }

    /// By trial, time, particle and place, so that the order in the file does not matter.
    pub fn sort(&mut self) {
        let in_frame = |row: &Row| (row.has_tip, row.particle, row.x_cm.to_bits(), row.y_cm.to_bits());
        self.rows.sort_unstable_by(|a, b| {
            self.trials[a.trial as usize]
                .cmp(&self.trials[b.trial as usize])
                .then(a.time_ms.total_cmp(&b.time_ms))
                .then_with(|| in_frame(a).cmp(&in_frame(b)))
        });
    }

    /// Adds a row, with its tip's place if it has a tip.
    pub fn push(&mut self, mut row: Row, place: Option<RawPlace>) -> Result<(), LineFault> {
        if self.rows.len() == MOST_ROWS {
            return Err(LineFault::TooManyTips { limit: MOST_ROWS });
        }
        if let Some(place) = place {
            let place_cm = self.extent.include(row.line, place);
            row.x_cm = place_cm.x as f32;
            row.y_cm = place_cm.y as f32;
        }
        self.rows.push(Row { has_tip: place.is_some(), ..row });
        Ok(())
    }
}
