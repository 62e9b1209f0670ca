//! Checks a table's times against its frame numbers, where it has both.

use super::interval::{Interval, gaps, simplest_near};
use super::row::Row;
use super::warning::LogWarning;
use crate::formats::cells::Cells;
use crate::formats::read_error::FileFault;
use crate::formats::text::lossy;

/// A row's two clocks.
#[derive(Clone, Copy)]
struct Stamp {
    trial: u32,
    frame: f64,
    time_ms: f64,
}

/// What the frame numbers say of the times.
#[derive(Clone, Copy)]
pub struct Numbering {
    pub frame_ms: f64,
    /// From one number to the next.
    longest_step_ms: f64,
}

impl Numbering {
    /// With the user's interval, if one was given.
    pub fn preferring(self, chosen_frame_ms: Option<f64>) -> Self {
        Self { frame_ms: chosen_frame_ms.unwrap_or(self.frame_ms), ..self }
    }

    /// If some gaps between sorted rows count as missing frames, though the numbers go on over gaps as long.
    pub fn warning(self, rows: &[Row], interval: Interval) -> Option<LogWarning> {
        let is_disputed = gaps(rows).any(|gap| interval.count_of(&gap) > 1 && gap.ms() <= self.longest_step_ms);
        is_disputed.then_some(LogWarning::UnbrokenNumbers { frame_ms: self.frame_ms })
    }
}

pub struct FrameNumbers {
    column: usize,
    previous: Option<Stamp>,
    /// The first row, and the one of its trial that is furthest from it.
    span: Option<(Stamp, Stamp)>,
    are_times_shared: bool,
    longest_step_ms: f64,
}

impl FrameNumbers {
    pub fn new(column: usize) -> Self {
        Self { column, previous: None, span: None, are_times_shared: false, longest_step_ms: 0.0 }
    }

    pub fn note(&mut self, cells: &Cells, trial: u32, time_ms: f64) {
        let Ok(frame) = lossy(cells.get(self.column)).parse() else { return };
        let stamp = Stamp { trial, frame, time_ms };
        if let Some(last) = self.previous.replace(stamp).filter(|it| it.trial == trial && it.frame + 1.0 == frame) {
            self.are_times_shared |= last.time_ms == time_ms;
            self.longest_step_ms = self.longest_step_ms.max(time_ms - last.time_ms);
        }
        let (first, furthest) = self.span.get_or_insert((stamp, stamp));
        if trial == first.trial && (frame - first.frame).abs() > (furthest.frame - first.frame).abs() {
            *furthest = stamp;
        }
    }

    /// Refuses times that are rounded so far that two frames share one, which would double their tips.
    pub fn numbering(&self) -> Result<Option<Numbering>, FileFault> {
        let Some((first, furthest)) = self.span else { return Ok(None) };
        let frames = (furthest.frame - first.frame).abs();
        let mean_ms = (furthest.time_ms - first.time_ms).abs() / frames;
        // The span is off by up to a step of the rounding, which is a few frames if they share times.
        let margin_frames = if self.are_times_shared { 4.0 } else { 1.0 };
        let frame_ms = simplest_near(mean_ms, margin_frames * mean_ms / frames);
        if self.are_times_shared {
            return Err(FileFault::SharedTimes { frame_ms });
        }
        Ok((frames > 0.0).then_some(Numbering { frame_ms, longest_step_ms: self.longest_step_ms }))
    }
}
