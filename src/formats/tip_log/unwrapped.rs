//! Tracks on a torus that run on beyond the box, in place of coming back in at its other side.

use super::row::{NO_PARTICLE, Row, frames};
use super::rows::Rows;
use crate::geometry::Domain;
use std::collections::{BTreeSet, VecDeque};

/// A tip may be missed for a few frames.
const FRAMES_REMEMBERED: usize = 5;

/// Whether each tip outside the box walked there. With a wrong unit or box, some appear there.
pub fn is_unwrapped(log: &Rows, domain: &Domain) -> bool {
    let outline = domain.outline();
    let longest_step_cm = 0.2 * outline.width_cm.min(outline.height_cm);
    log.rows.chunk_by(|a, b| a.trial == b.trial).all(|trial| {
        let mut recent: VecDeque<&[Row]> = VecDeque::new();
        let mut particles_seen = BTreeSet::new();
        frames(trial).all(|frame| {
            let has_walked = |row: &Row| {
                let mut earlier = recent.iter().copied().flatten().filter(|other| other.has_tip);
                let is_back = particles_seen.contains(&row.particle)
                    && earlier.clone().all(|other| other.particle != row.particle);
                is_back || earlier.any(|other| other.place().distance(row.place()) < longest_step_cm)
            };
            let is_sound = frame.iter().filter(|row| row.has_tip && !log.extent.holds(row.place())).all(has_walked);
            particles_seen
                .extend(frame.iter().map(|row| row.particle).filter(|&it| log.has_particles && it != NO_PARTICLE));
            recent.truncate(FRAMES_REMEMBERED - 1);
            recent.push_front(frame);
            is_sound
        })
    })
}

pub fn wrap(rows: &mut [Row], domain: &Domain) {
    for row in rows {
        let place = domain.wrap(row.place());
        row.x_cm = place.x as f32;
        row.y_cm = place.y as f32;
    }
}
