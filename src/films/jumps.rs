//! Tells the jumps of a flash, whose frames can be left out, from lasting steps of the light.

use super::quantiles::Quantiles;
use std::ops::Range;

/// A shock may have two phases, and makes the tissue jump too.
const MOST_JUMPS_OF_A_FLASH: usize = 6;
const MOST_SHARE_NOT_UNDONE: f32 = 0.35;
/// A film may begin or end within a flash, or before its lamp is on. So few frames are not missed.
const MOST_SHARE_AT_AN_END: f64 = 0.02;
/// Light that is on for longer is no flash.
const MOST_SHARE_IN_FLASHES: f64 = 0.3;
/// A frame is held against so many on each side. A flash must last under a tenth of them all to stand out.
const NEIGHBOURS: usize = 50;

/// An exposure may catch only part of it, so it can take several frames.
pub struct Jump {
    /// Those that each differ from the one before.
    pub frames: Range<usize>,
    pub size: f32,
    /// Whether it moves nearly all of the picture alike, as light does.
    pub is_even: bool,
}

/// How many of the jumps it takes until the light is back where it was before the first.
fn count_until_undone(jumps: &[Jump]) -> Option<usize> {
    let mut level = 0.0;
    let mut furthest: f32 = 0.0;
    let is_back = |jump: &Jump| {
        level += jump.size;
        furthest = furthest.max(level.abs());
        jump.is_even && level.abs() < MOST_SHARE_NOT_UNDONE * furthest
    };
    jumps.first().filter(|first| first.is_even)?;
    jumps.iter().take(MOST_JUMPS_OF_A_FLASH).position(is_back).map(|last| last + 1)
}

/// Some jumps, by their indices, and the frames that they light.
struct Flash {
    jumps: Range<usize>,
    frames: Range<usize>,
}

/// Each run of jumps that may be a flash. The briefest come first, since the end of one and the start of the next would
/// pass for a flash too.
fn whole_flashes(jumps: &[Jump]) -> Vec<Flash> {
    let from = |first: usize| {
        let end = first + count_until_undone(&jumps[first..])?;
        Some(Flash { jumps: first..end, frames: jumps[first].frames.start..jumps[end - 1].frames.end - 1 })
    };
    let mut flashes: Vec<Flash> = (0..jumps.len()).filter_map(from).collect();
    flashes.sort_by_key(|flash| flash.frames.len());
    flashes
}

/// Those that the film's start or end may have cut off.
fn flashes_at_ends(jumps: &[Jump], frames: usize) -> impl Iterator<Item = Flash> {
    let most_frames = (MOST_SHARE_AT_AN_END * frames as f64).ceil() as usize;
    let at_start = jumps.first().map(|jump| Flash { jumps: 0..1, frames: 0..jump.frames.end - 1 });
    let at_end =
        jumps.last().map(|jump| Flash { jumps: jumps.len() - 1..jumps.len(), frames: jump.frames.start..frames });
    at_start.into_iter().chain(at_end).filter(move |it| jumps[it.jumps.start].is_even && it.frames.len() <= most_frames)
}

/// Whether a frame's mean lies outside the range of most of its neighbours', by more than that range.
fn stands_out(means: &[f32], frame: usize) -> bool {
    let about = &means[frame.saturating_sub(NEIGHBOURS)..means.len().min(frame + NEIGHBOURS + 1)];
    let mut about = Quantiles::of(about.iter().copied());
    let is_far_from = |(low, high): (f32, f32)| (means[frame] - high).max(low - means[frame]) > high - low;
    about.at(0.1).zip(about.at(0.9)).is_some_and(is_far_from)
}

#[derive(Default)]
pub struct Jumps {
    /// Runs of frames between a jump and its undoing, ascending.
    pub flashes: Vec<Range<usize>>,
    /// The frames of each of the others, which differ from the one before.
    pub steps: Vec<Range<usize>>,
}

impl Jumps {
    pub(super) fn sorted_out(jumps: &[Jump], frames: usize) -> Self {
        let mut is_of_a_flash = vec![false; jumps.len()];
        let mut flashes = Vec::new();
        let mut frames_to_spare = (MOST_SHARE_IN_FLASHES * frames as f64) as usize;
        for flash in whole_flashes(jumps).into_iter().chain(flashes_at_ends(jumps, frames)) {
            if !is_of_a_flash[flash.jumps.clone()].contains(&true) && flash.frames.len() <= frames_to_spare {
                is_of_a_flash[flash.jumps].fill(true);
                frames_to_spare -= flash.frames.len();
                flashes.push(flash.frames);
            }
        }
        flashes.sort_by_key(|flash| flash.start);
        let others = jumps.iter().zip(is_of_a_flash).filter(|(_, is_of_a_flash)| !is_of_a_flash);
        Self { flashes, steps: others.map(|(jump, _)| jump.frames.clone()).collect() }
    }

    /// A lamp's flicker hides the jumps of a flash, but not its height among the frames' `means`. Gives whether any was new.
    pub fn add_flashes_among(&mut self, means: &[f32]) -> bool {
        let is_new = |&frame: &usize| stands_out(means, frame) && !self.is_in_flash(frame);
        let frames: Vec<usize> = (0..means.len()).filter(is_new).collect();
        let runs = frames.chunk_by(|frame, next| frame + 1 == *next);
        self.flashes.extend(runs.map(|run| run[0]..run[0] + run.len()));
        self.flashes.sort_by_key(|flash| flash.start);
        !frames.is_empty()
    }

    pub fn is_in_flash(&self, frame: usize) -> bool {
        let next = self.flashes.partition_point(|flash| flash.end <= frame);
        self.flashes.get(next).is_some_and(|flash| flash.contains(&frame))
    }
}
