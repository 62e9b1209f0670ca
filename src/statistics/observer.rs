//! Feeds one unbroken observation, simulated or read from a file, to every accumulator.

use super::accumulator::{Frame, MEMORY_MS, NEIGHBOUR_REACH_CM, Outcome, Stop};
use super::grouping::GroupKey;
use super::protocol::Conditions;
use super::recorder::{Block, Recorder};
use super::store::Statistics;
use crate::geometry::{ClosePair, Place};
use crate::tips::{Changes, Tip, Track, Tracker};

pub struct Observer {
    conditions: Conditions,
    seed: u64,
    trial: u64,
    tracker: Tracker,
    /// The frames so far that had tips.
    frames: u64,
    recorders: Vec<Box<dyn Recorder>>,
    block: Block,
    /// The sums of the blocks before this one.
    closed: Statistics,
}

impl Observer {
    pub fn new(conditions: Conditions, trial: u64) -> Self {
        let memory_frames = conditions.protocol.frames(conditions.protocol.scaled_ms(MEMORY_MS)) + 1;
        Self {
            seed: 0,
            trial,
            tracker: Tracker::new(conditions.domain.clone(), conditions.linking, memory_frames),
            frames: 0,
            recorders: super::recorders(&conditions),
            block: Block { group: GroupKey::of(trial, 0.0), frames: 0 },
            closed: Statistics::default(),
            conditions,
        }
    }

    /// For a trial of this seed, which is independent of those of any other.
    pub fn of_seed(self, seed: u64) -> Self {
        Self { seed, block: Block { group: self.block.group.with_seed(seed), ..self.block }, ..self }
    }

    pub fn tracks(&self) -> &[Track] {
        self.tracker.tracks()
    }

    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// Takes the tips found `step` frames after the last ones, which is 1 unless frames are missing.
    /// A frame with no tips does not count until a later one does.
    pub fn observe(&mut self, tips: Vec<Tip>, step: u64) -> Changes {
        self.count_frames(if tips.is_empty() { step - 1 } else { step });
        let tips_before = self.tracks().len();
        let changes = self.tracker.advance(tips, step);
        let frame = Frame {
            conditions: &self.conditions,
            tracks: self.tracker.tracks(),
            tips_before,
            changes: &changes,
            step,
            neighbours: &self.neighbours(),
        };
        self.recorders.iter_mut().for_each(|recorder| recorder.record(&frame));
        changes
    }

    fn count_frames(&mut self, frames: u64) {
        self.frames += frames;
        let time_ms = self.conditions.protocol.ms(self.frames.saturating_sub(1) as usize);
        let group = GroupKey::of(self.trial, time_ms).with_seed(self.seed);
        if group != self.block.group {
            self.recorders.iter_mut().for_each(|recorder| recorder.close(self.block, &mut self.closed));
            self.block = Block { group, frames: 0 };
        }
        self.block.frames += frames;
    }

    fn neighbours(&self) -> Vec<ClosePair> {
        let places: Vec<Place> = self.tracks().iter().map(|track| track.tip.place).collect();
        let mut neighbours = Vec::new();
        self.conditions.domain.for_close_pairs(&places, &places, NEIGHBOUR_REACH_CM, |pair| {
            if pair.i < pair.j {
                neighbours.push(pair);
            }
        });
        neighbours
    }

    /// The sums as they would be if the observation stopped now, which with no tips is an ending.
    pub fn statistics(&self) -> Statistics {
        self.statistics_after(self.tracks().is_empty().then_some(Outcome::Ending))
    }

    /// The sums if it stopped now with this outcome, or was cut short.
    pub fn statistics_after(&self, outcome: Option<Outcome>) -> Statistics {
        let stop = Stop { conditions: &self.conditions, frames: self.frames, outcome };
        let mut statistics = self.closed.clone();
        statistics.add_frames(self.frames, &self.conditions);
        self.recorders.iter().for_each(|recorder| recorder.copy(self.block, &stop, &mut statistics));
        statistics
    }
}
