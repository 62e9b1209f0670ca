//! An unread column whose values take turns on one clock. It names runs if the tracks break where it changes.

use super::row::{Row, frames};
use super::warning::LogWarning;
use crate::geometry::Domain;

pub struct Turns {
    pub warning: LogWarning,
    /// Where each value but the first begins.
    pub lines: Vec<u32>,
}

/// Whether under half of the tips go on from one frame to the next, of those that could.
fn is_break(before: &[Row], after: &[Row], domain: &Domain, reach_cm: f64) -> bool {
    let was_there =
        |row: &&Row| before.iter().any(|it| it.has_tip && domain.distance_cm(it.place(), row.place()) < reach_cm);
    let tips = |frame: &[Row]| frame.iter().filter(|row| row.has_tip).count();
    2 * after.iter().filter(|row| row.has_tip).filter(was_there).count() < tips(before).min(tips(after))
}

impl Turns {
    /// The rows are sorted, and a tip moves less than `reach_cm` between frames.
    pub fn warning_for(&self, rows: &[Row], domain: &Domain, reach_cm: f64) -> Option<LogWarning> {
        let breaks = frames(rows).zip(frames(rows).skip(1)).filter(|(before, after)| {
            after.iter().any(|row| self.lines.contains(&row.line)) && is_break(before, after, domain, reach_cm)
        });
        (2 * breaks.count() >= self.lines.len()).then(|| self.warning.clone())
    }
}
