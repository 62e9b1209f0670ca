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

/// The first stamp, and the one of its trial that is furthest from it.
#[derive(Clone, Copy)]
struct Span {
    first: Stamp,
    furthest: Stamp,
}

impl Span {
    fn including(span: Option<Self>, stamp: Stamp) -> Self {
        let span = span.unwrap_or(Self { first: stamp, furthest: stamp });
        let widened = Self { furthest: stamp, ..span };
        if stamp.trial == span.first.trial && widened.frames() > span.frames() { widened } else { span }
    }

    fn frames(self) -> f64 {
        (self.furthest.frame - self.first.frame).abs()
    }

    /// The simplest interval that fits, if the span may be off by so many frames. None if it is shorter than that.
    fn frame_ms(self, margin_frames: f64) -> Option<f64> {
        let mean_ms = (self.furthest.time_ms - self.first.time_ms).abs() / self.frames();
        (self.frames() >= margin_frames).then(|| simplest_near(mean_ms, margin_frames * mean_ms / self.frames()))
    }
}

/// What the frame numbers say of the times.
#[derive(Clone, Copy)]
pub struct Numbering {
    /// The mean over the first run. It is 0 if its times are too coarse to tell.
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
    span: Option<Span>,
    /// Of the frames at which the time has just moved on.
    span_of_ticks: Option<Span>,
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
            span_of_ticks: None,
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
            if last.time_ms != time_ms {
                self.span_of_ticks = Some(Span::including(self.span_of_ticks, stamp));
            }
        }
        self.span = Some(Span::including(self.span, stamp));
    }

    /// None if the first run has only one frame.
    pub fn numbering(&self) -> Option<Numbering> {
        let Self { shortest_step_ms, longest_step_ms, are_times_shared, steps, .. } = *self;
        // A shared time may be many frames old, but each is nearly right in the first frame that has it.
        let frame_ms = match are_times_shared {
            true => self.span_of_ticks.and_then(|span| span.frame_ms(2.0)).unwrap_or(0.0),
            false => self.span?.frame_ms(1.0)?,
        };
        Some(Numbering { frame_ms, shortest_step_ms, longest_step_ms, are_times_shared, steps })
    }
}
