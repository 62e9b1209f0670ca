//! Checks a table's times against its frame numbers, where it has both.

use super::interval::{Interval, gaps, simplest_near};
use super::row::Row;
use crate::formats::cells::Cells;
use crate::formats::text::lossy;

const HARMLESS_SHARE: f64 = 0.01;
const MOST_DISPUTED_SHARE: f64 = 0.05;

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
    /// The mean, from the first run's first frame to its last.
    pub frame_ms: f64,
    /// From one number to the next.
    shortest_step_ms: f64,
    longest_step_ms: f64,
    pub are_times_shared: bool,
    /// The rows whose number is the next after that of the row before. Only there are the times checked.
    steps: usize,
}

impl Numbering {
    /// Whether the times of sorted rows were checked. They are not if the file's rows are shuffled, or the numbers skip.
    pub fn has_checked(self, rows: &[Row]) -> bool {
        2 * self.steps > gaps(rows).count()
    }

    /// Whether all steps from one number to the next take the same time, so that any longer gap is missing frames.
    pub fn are_times_exact(self) -> bool {
        (self.longest_step_ms / self.shortest_step_ms - 1.0).abs() < HARMLESS_SHARE
    }

    /// Whether some gaps between sorted rows count as missing frames, though the numbers go on over gaps as long. A
    /// pause, or many lost frames, would move the numbers' mean interval, and leave no doubt that the times are right.
    pub fn disputes(self, rows: &[Row], interval: Interval) -> bool {
        (self.frame_ms / interval.frame_ms - 1.0).abs() < MOST_DISPUTED_SHARE
            && gaps(rows).any(|gap| interval.count_of(&gap) > 1 && gap.ms() <= self.longest_step_ms)
    }
}

pub struct FrameNumbers {
    column: usize,
    previous: Option<Stamp>,
    /// The first row, and the one of its trial that is furthest from it.
    span: Option<(Stamp, Stamp)>,
    are_times_shared: bool,
    steps: usize,
    shortest_step_ms: f64,
    longest_step_ms: f64,
}

impl FrameNumbers {
    pub fn new(column: usize) -> Self {
        Self {
            column,
            previous: None,
            span: None,
            are_times_shared: false,
            steps: 0,
            shortest_step_ms: f64::INFINITY,
            longest_step_ms: 0.0,
        }
    }

    pub fn note(&mut self, cells: &Cells, trial: u32, time_ms: f64) {
        let Ok(frame) = lossy(cells.get(self.column)).parse() else { return };
        let stamp = Stamp { trial, frame, time_ms };
        if let Some(last) = self.previous.replace(stamp).filter(|it| it.trial == trial && it.frame + 1.0 == frame) {
            self.steps += 1;
            self.are_times_shared |= last.time_ms == time_ms;
            self.shortest_step_ms = self.shortest_step_ms.min(time_ms - last.time_ms);
            self.longest_step_ms = self.longest_step_ms.max(time_ms - last.time_ms);
        }
        let (first, furthest) = self.span.get_or_insert((stamp, stamp));
        if trial == first.trial && (frame - first.frame).abs() > (furthest.frame - first.frame).abs() {
            *furthest = stamp;
        }
    }

    /// None if the first run has only one frame.
    pub fn numbering(&self) -> Option<Numbering> {
        let Self { shortest_step_ms, longest_step_ms, are_times_shared, steps, .. } = *self;
        let (first, furthest) = self.span?;
        let frames = (furthest.frame - first.frame).abs();
        let mean_ms = (furthest.time_ms - first.time_ms).abs() / frames;
        // The span is off by up to a step of the rounding, which is a few frames if they share times.
        let margin_frames = if are_times_shared { 4.0 } else { 1.0 };
        let frame_ms = simplest_near(mean_ms, margin_frames * mean_ms / frames);
        let numbering = Numbering { frame_ms, shortest_step_ms, longest_step_ms, are_times_shared, steps };
        (frames > 0.0 || are_times_shared).then_some(numbering)
    }
}
