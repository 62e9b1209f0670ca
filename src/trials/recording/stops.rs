//! The places where a table's rows stop: at the end of a run, and before a long gap.

use super::frames::{Frames, RecordedFrame};
use crate::tips::Tip;

/// Runs are as long as each other within so many frames, since a tracker may miss their first or last.
const LEEWAY_FRAMES: u64 = 4;

/// The last frame before it.
pub struct Stop {
    /// Among all the frames.
    pub index: u64,
    pub tips: Vec<Tip>,
}

/// More frames are missing than are bridged.
pub struct Gap {
    pub stop: Stop,
    pub next_tips: Vec<Tip>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Length {
    Shorter,
    /// Of the one longest run among several.
    Longest,
    /// Of the only run, or of one among several that are the longest.
    TimeLimit,
}

pub struct RunEnd {
    pub stop: Stop,
    pub length: Length,
}

/// All but those that are marked as terminal.
pub struct Stops {
    pub gaps: Vec<Gap>,
    pub run_ends: Vec<RunEnd>,
    pub has_empty_frames: bool,
}

impl Stops {
    pub fn of(frames: &dyn Frames, bridge_frames: u32) -> Self {
        let mut gaps = Vec::new();
        let mut last_frames = Vec::new();
        let mut has_empty_frames = false;
        let mut frames = frames.iter().zip(0..).peekable();
        while let Some((frame, index)) = frames.next() {
            has_empty_frames |= frame.sighting.tips.is_empty();
            let Some((next, _)) = frames.peek().filter(|(next, _)| next.trial == frame.trial) else {
                last_frames.push((frame, index));
                continue;
            };
            if !frame.is_terminal && next.sighting.number - frame.sighting.number - 1 > bridge_frames.into() {
                gaps.push(Gap {
                    stop: Stop { index, tips: frame.sighting.tips },
                    next_tips: next.sighting.tips.clone(),
                });
            }
        }
        Self { gaps, run_ends: run_ends(last_frames), has_empty_frames }
    }
}

/// From each run's last frame, with its index.
fn run_ends(last_frames: Vec<(RecordedFrame, u64)>) -> Vec<RunEnd> {
    let latest = last_frames.iter().map(|(frame, _)| frame.sighting.number).max().unwrap_or(0);
    let is_longest = |frame: &RecordedFrame| latest - frame.sighting.number <= LEEWAY_FRAMES;
    let longest_runs = last_frames.iter().filter(|(frame, _)| is_longest(frame)).count();
    let of_longest = if longest_runs == 1 && last_frames.len() > 1 { Length::Longest } else { Length::TimeLimit };
    let run_end = |(frame, index): (RecordedFrame, u64)| {
        let length = if is_longest(&frame) { of_longest } else { Length::Shorter };
        RunEnd { stop: Stop { index, tips: frame.sighting.tips }, length }
    };
    last_frames.into_iter().filter(|(frame, _)| !frame.is_terminal).map(run_end).collect()
}
