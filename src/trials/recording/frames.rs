//! A recording's frames, and the unbroken stretches that they fall into.

use super::analysis::Sequel;
use crate::tips::Sighting;
use std::iter::Peekable;

#[derive(Clone)]
pub struct RecordedFrame {
    pub trial: u64,
    pub sighting: Sighting,
    /// The trial surely ended at this frame if it has no tips, and right after it if it has.
    pub is_terminal: bool,
}

/// Frames that can be gone through several times. They come by trial, and within one with rising numbers.
pub trait Frames {
    fn count(&self) -> u64;

    fn iter(&self) -> Box<dyn Iterator<Item = RecordedFrame> + '_>;
}

/// One trial, as a film is.
impl Frames for Vec<Sighting> {
    fn count(&self) -> u64 {
        self.len() as u64
    }

    fn iter(&self) -> Box<dyn Iterator<Item = RecordedFrame> + '_> {
        Box::new(self[..].iter().map(|sighting| RecordedFrame {
            trial: 0,
            sighting: sighting.clone(),
            is_terminal: false,
        }))
    }
}

/// Where whole frames are missing.
#[derive(Default)]
pub struct Holes {
    /// Those that tracks were linked across, and the frames in them.
    pub short: u64,
    pub frames_in_short: u64,
    pub long: u64,
}

/// The frame that was last given out.
#[derive(Clone, Copy)]
struct Last {
    trial: u64,
    number: u64,
    time_ms: f64,
    is_terminal: bool,
    has_tips: bool,
}

/// Iterates over one stretch at a time. A stretch ends with its trial, or at a hole that no track can cross.
pub struct Stretches<I: Iterator<Item = RecordedFrame>> {
    frames: Peekable<I>,
    bridge_frames: u64,
    last: Option<Last>,
    is_beginning: bool,
    pub holes: Holes,
}

impl<I: Iterator<Item = RecordedFrame>> Stretches<I> {
    pub fn new(frames: I, bridge_frames: u32) -> Self {
        Self {
            frames: frames.peekable(),
            bridge_frames: bridge_frames.into(),
            last: None,
            is_beginning: false,
            holes: Holes::default(),
        }
    }

    /// Moves on to the next stretch, once the one before is used up, and tells how it follows that.
    pub fn begin_next(&mut self) -> Option<Sequel> {
        let trial = self.frames.peek()?.trial;
        self.is_beginning = true;
        let Some(last) = self.last.filter(|last| last.trial == trial) else { return Some(Sequel::NewTrial(trial)) };
        if last.has_tips {
            self.holes.long += 1;
        }
        Some(Sequel::AfterGap)
    }

    /// Whether the stretch that is used up surely ended its trial.
    pub fn was_terminal(&self) -> bool {
        self.last.is_some_and(|last| last.is_terminal)
    }
}

impl<I: Iterator<Item = RecordedFrame>> Iterator for Stretches<I> {
    type Item = Sighting;

    fn next(&mut self) -> Option<Sighting> {
        let frame = match self.last.filter(|_| !self.is_beginning) {
            None => self.frames.next()?,
            Some(last) if last.is_terminal => {
                self.last = Some(Last { has_tips: false, ..last });
                return last.has_tips.then(|| Sighting {
                    number: last.number + 1,
                    time_ms: last.time_ms,
                    tips: Vec::new(),
                });
            }
            Some(last) => {
                let missing = |frame: &RecordedFrame| frame.sighting.number - last.number - 1;
                let frame =
                    self.frames.next_if(|next| next.trial == last.trial && missing(next) <= self.bridge_frames)?;
                if missing(&frame) > 0 {
                    self.holes.short += 1;
                    self.holes.frames_in_short += missing(&frame);
                }
                frame
            }
        };
        let RecordedFrame { trial, sighting, is_terminal } = frame;
        let Sighting { number, time_ms, .. } = sighting;
        self.last = Some(Last { trial, number, time_ms, is_terminal, has_tips: !sighting.tips.is_empty() });
        self.is_beginning = false;
        Some(sighting)
    }
}
