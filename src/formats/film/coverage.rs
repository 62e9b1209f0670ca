//! Notices tips that fill only a part of a film's time.

use super::warning::FilmWarning;
use std::ops::Range;

const LEAST_SHARE_OF_TIPS: f64 = 0.9;
/// Of the frames that were surveyed. Fewer other waves hardly move the cleaning.
const MOST_SHARE_OF_FRAMES: f64 = 0.7;

/// Frames that hold tips, with no gap as long as a beat.
#[derive(Clone, Default)]
struct Spell {
    frames: Range<usize>,
    tips: u64,
}

#[derive(Default)]
pub struct Coverage {
    beat_frames: usize,
    pub tips: u64,
    frames_with_tips: usize,
    latest: Spell,
    fullest: Spell,
}

impl Coverage {
    pub fn new(beat_frames: usize) -> Self {
        Self { beat_frames, ..Self::default() }
    }

    /// The frames ascend.
    pub fn note(&mut self, frame: usize, tips: usize) {
        if tips == 0 {
            return;
        }
        if self.tips == 0 || frame >= self.latest.frames.end + self.beat_frames {
            self.latest = Spell { frames: frame..frame, tips: 0 };
        }
        self.latest.frames.end = frame + 1;
        self.latest.tips += tips as u64;
        if self.latest.tips > self.fullest.tips {
            self.fullest = self.latest.clone();
        }
        self.tips += tips as u64;
        self.frames_with_tips += 1;
    }

    /// For a film of `all` frames, which is a part of its file from `first_frame` on.
    pub fn warnings(&self, all: usize, surveyed: &Range<usize>, first_frame: usize) -> Vec<FilmWarning> {
        if self.tips == 0 {
            return vec![FilmWarning::NoTips];
        }
        let Spell { frames: spell, tips } = &self.fullest;
        let is_one_part = *tips as f64 >= LEAST_SHARE_OF_TIPS * self.tips as f64
            && spell.len() > self.beat_frames
            && (spell.len() as f64) < MOST_SHARE_OF_FRAMES * surveyed.len() as f64;
        // The ending shows only in the frames after the last tip.
        let end = (spell.end + self.beat_frames.div_ceil(2)).min(all);
        let one_part = FilmWarning::TipsInOnePart { start: first_frame + spell.start, end: first_frame + end };
        let few = FilmWarning::FewTips { frames: self.frames_with_tips, all };
        let are_few = self.frames_with_tips < all.div_ceil(10);
        are_few.then_some(few).into_iter().chain(is_one_part.then_some(one_part)).collect()
    }
}
