//! One row of a log, in a compact form.

use crate::geometry::Place;

/// The particle of a tip that the file puts in no track.
pub const NO_PARTICLE: u32 = u32::MAX;

/// One tip, or one frame without tips, in 32 bytes.
#[derive(Clone, Copy, Default)]
pub struct Row {
    pub time_ms: f64,
    pub x_cm: f32,
    pub y_cm: f32,
    /// An index into the log's trials.
    pub trial: u32,
    pub particle: u32,
    pub line: u32,
    pub chirality: i8,
    pub has_tip: bool,
    /// The chaos ended right after this frame.
    pub is_terminal: bool,
    /// In a frame's first row: it comes one interval after the last, though their times say otherwise.
    pub ends_stray_gap: bool,
}

impl Row {
    pub fn place(&self) -> Place {
        Place::new(self.x_cm.into(), self.y_cm.into())
    }
}

/// Sorted rows, a frame at a time.
pub fn frames(rows: &[Row]) -> impl Iterator<Item = &[Row]> + Clone {
    rows.chunk_by(|a, b| a.trial == b.trial && a.time_ms == b.time_ms)
}

/// Two tips of one track, in a frame that is sorted by particle, from a log that has particles.
pub fn repeated_particle(frame: &[Row]) -> Option<&[Row]> {
    frame
        .windows(2)
        .find(|pair| pair[0].has_tip && pair[0].particle != NO_PARTICLE && pair[0].particle == pair[1].particle)
}
