//! Tracks on a torus that run on beyond the box, in place of coming back in at its other side.

use super::row::{NO_PARTICLE, Row, frames};
use super::rows::Rows;
use crate::geometry::Domain;
use std::collections::{BTreeSet, VecDeque};

/// A tip may be missed for a few frames.
const FRAMES_REMEMBERED: usize = 5;
/// If so many tips are born within the box and none outside it, the box is the tissue's.
const TELLING_BIRTHS: usize = 20;

/// Whether each tip outside the box walked there. With a wrong unit or box, some appear there. If the log's beginning
/// was cut off, those of a first frame may have walked there before it, but only the user's own box is
/// trusted so far.
pub fn is_unwrapped(log: &Rows, domain: &Domain, box_is_assumed: bool) -> bool {
    let outline = domain.outline();
    let longest_step_cm = 0.2 * outline.width_cm.min(outline.height_cm);
    let mut begins_outside = false;
    let mut births = 0;
    for trial in log.rows.chunk_by(|a, b| a.trial == b.trial) {
        let mut recent: VecDeque<&[Row]> = VecDeque::new();
        let mut particles_seen = BTreeSet::new();
        for frame in frames(trial) {
            let has_walked = |row: &Row| {
                let mut earlier = recent.iter().copied().flatten().filter(|other| other.has_tip);
                let is_back = particles_seen.contains(&row.particle)
                    && earlier.clone().all(|other| other.particle != row.particle);
                is_back || earlier.any(|other| other.place().distance(row.place()) < longest_step_cm)
            };
            for row in frame.iter().filter(|row| row.has_tip) {
                match (log.extent.holds(row.place()), recent.is_empty()) {
                    (false, true) => begins_outside = true,
                    (false, false) if !has_walked(row) => return false,
                    (true, false) if births < TELLING_BIRTHS && !has_walked(row) => births += 1,
                    _ => {}
                }
            }
            particles_seen
                .extend(frame.iter().map(|row| row.particle).filter(|&it| log.has_particles && it != NO_PARTICLE));
            recent.truncate(FRAMES_REMEMBERED - 1);
            recent.push_front(frame);
        }
    }
    !begins_outside || births == TELLING_BIRTHS && !box_is_assumed
}

pub fn wrap(rows: &mut [Row], domain: &Domain) {
    for row in rows {
        let place = domain.wrap(row.place());
        row.x_cm = place.x as f32;
        row.y_cm = place.y as f32;
    }
}
