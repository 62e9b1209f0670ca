//! The places where a table's rows stop: at the end of a run, and before a long gap.

use super::frames::{Frames, RecordedFrame};
use crate::tips::Tip;

/// Runs are as long as each other within so many frames, since a tracker may miss their first or last.
const LEEWAY_FRAMES: f64 = 4.5;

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
    pub fn of(frames: &dyn Frames, frame_ms: f64, bridge_frames: u32) -> Self {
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
        Self { gaps, run_ends: run_ends(last_frames, frame_ms), has_empty_frames }
    }
}

/// Whether each of these numbers of frames is about the highest.
fn are_highest(frames: impl Iterator<Item = f64> + Clone) -> Vec<bool> {
    let highest = frames.clone().fold(f64::NEG_INFINITY, f64::max);
    frames.map(|frames| highest - frames < LEEWAY_FRAMES).collect()
}

/// From each run's last frame, with its index.
fn run_ends(last_frames: Vec<(RecordedFrame, u64)>, frame_ms: f64) -> Vec<RunEnd> {
    let are_several = |chosen: &[bool]| chosen.iter().filter(|&&is_chosen| is_chosen).count() > 1;
    let sightings = || last_frames.iter().map(|(frame, _)| &frame.sighting);
    // Runs that stop at one time met a limit, however late their first tips came. But a clock may go on from run to run.
    let are_latest = are_highest(sightings().map(|it| it.time_ms / frame_ms));
    let are_longest =
        if are_several(&are_latest) { are_latest } else { are_highest(sightings().map(|it| it.number as f64)) };
    let of_longest =
        if are_several(&are_longest) || are_longest.len() == 1 { Length::TimeLimit } else { Length::Longest };
    let run_end = |((frame, index), is_longest): ((RecordedFrame, u64), bool)| {
        let length = if is_longest { of_longest } else { Length::Shorter };
        (!frame.is_terminal).then_some(RunEnd { stop: Stop { index, tips: frame.sighting.tips }, length })
    };
    last_frames.into_iter().zip(are_longest).filter_map(run_end).collect()
}
