//! One tip, followed from frame to frame.

use super::Tip;
use crate::geometry::{Domain, Place};
use std::collections::VecDeque;

#[derive(Clone, Debug)]
pub struct Track {
    /// Counts up from 0 within a trial.
    pub id: u32,
    /// The tip in the track's latest frame.
    pub tip: Tip,
    /// The number of frames that it has been in.
    pub frames: u64,
    /// False for a tip that was there when observation began, whose age is unknown.
    pub birth_seen: bool,
    /// The latest unwrapped places, newest first.
    history: VecDeque<Place>,
}

impl Track {
    pub(super) fn new(id: u32, tip: Tip, birth_seen: bool) -> Self {
        Self { id, tip, frames: 1, birth_seen, history: VecDeque::from([tip.place]) }
    }

    /// Moves to `tip`, `frames` later. Frames missing in between are interpolated.
    pub(super) fn extend(&mut self, domain: &Domain, tip: Tip, frames: u64, memory_frames: usize) {
        let start = self.unwrapped();
        let step = domain.displacement(self.tip.place, tip.place);
        for frame in 1..=frames {
            self.history.truncate(memory_frames - 1);
            self.history.push_front(start + step * (frame as f64 / frames as f64));
        }
        self.tip = tip;
        self.frames += frames;
    }

    /// The latest place, as if the torus had no seam.
    pub fn unwrapped(&self) -> Place {
        self.history[0]
    }

    /// The unwrapped place some frames before the latest, if the track remembers it.
    pub fn place_before(&self, frames: usize) -> Option<Place> {
        self.history.get(frames).copied()
    }

    /// The distance to a track with the same latest frame, some frames before that one.
    pub fn range_before_cm(&self, other: &Self, domain: &Domain, frames: usize) -> Option<f64> {
        Some(domain.distance_cm(self.place_before(frames)?, other.place_before(frames)?))
    }
}
