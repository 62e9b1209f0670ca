//! The places where a table's rows stop: at the end of a run, and before a long gap.

use super::frames::{Frames, RecordedFrame};
use crate::tips::Tip;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StopKind {
    /// More frames are missing than are bridged.
    Gap,
    /// Of a run that is shorter than another.
    EarlyEnd,
    /// Of the one longest run among several.
    LatestEnd,
    /// Of the only run, or of one among several that are the longest.
    TimeLimit,
}

pub struct Stop {
    /// That of the last frame before it, among all the frames.
    pub index: u64,
    pub kind: StopKind,
    pub tips: Vec<Tip>,
}

impl Stop {
    pub fn is_early(&self) -> bool {
        matches!(self.kind, StopKind::Gap | StopKind::EarlyEnd)
    }
}

/// All but those that are marked as terminal, in their order.
pub fn stops(frames: &dyn Frames, bridge_frames: u32) -> Vec<Stop> {
    let mut stops = Vec::new();
    let mut run_ends = Vec::new();
    let mut frames = frames.iter().peekable();
    for index in 0.. {
        let Some(frame) = frames.next() else { break };
        let missing = |next: &RecordedFrame| next.sighting.number - frame.sighting.number - 1;
        if frames.peek().is_none_or(|next| next.trial != frame.trial) {
            run_ends.push((index, frame));
        } else if !frame.is_terminal && frames.peek().is_some_and(|next| missing(next) > bridge_frames.into()) {
            stops.push(Stop { index, kind: StopKind::Gap, tips: frame.sighting.tips });
        }
    }

    let latest = run_ends.iter().map(|(_, frame)| frame.sighting.number).max();
    let longest_runs = run_ends.iter().filter(|(_, frame)| Some(frame.sighting.number) == latest).count();
    let of_longest = if longest_runs == 1 && run_ends.len() > 1 { StopKind::LatestEnd } else { StopKind::TimeLimit };
    for (index, frame) in run_ends.into_iter().filter(|(_, frame)| !frame.is_terminal) {
        let kind = if Some(frame.sighting.number) == latest { of_longest } else { StopKind::EarlyEnd };
        stops.push(Stop { index, kind, tips: frame.sighting.tips });
    }
    stops.sort_unstable_by_key(|stop| stop.index);
    stops
}
