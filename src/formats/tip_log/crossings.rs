//! Notices a track that leaves the box at one side and comes in at the other, which shows that the box is a torus.

use crate::geometry::Outline;
use crate::trials::recording::{LinkedFrame, Listener};

/// Passes every frame on.
pub struct CrossingWatch<'a> {
    listener: &'a mut dyn Listener,
    half_side_cm: f64,
    pub has_seen_one: bool,
}

impl<'a> CrossingWatch<'a> {
    pub fn new(listener: &'a mut dyn Listener, outline: Outline) -> Self {
        Self { listener, half_side_cm: 0.5 * outline.rect().size().min_side(), has_seen_one: false }
    }
}

impl Listener for CrossingWatch<'_> {
    fn frame(&mut self, share: f64, frame: &LinkedFrame<'_>) {
        if !self.has_seen_one {
            self.has_seen_one = frame.tracks.iter().any(|it| it.unwrapped().distance(it.tip.place) > self.half_side_cm);
        }
        self.listener.frame(share, frame);
    }
}
