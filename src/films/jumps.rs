//! Jumps of the whole picture between frames, as from a flash, a shock or a change of the lamp. Waves that have tips
//! never move all of it at once. Even a brief flash would set the polarity and the scale.

use super::quantiles::quantile_of;
use super::sample::{gathered, scattered};
use super::vectors::or_zero;
use std::ops::Range;

const PROBES: usize = 199;
/// Of the probes that change. Noise gives a half, and strays from that by 0.04.
const LEAST_SHARE_ONE_WAY: f32 = 0.8;
/// Light moves so many by a third of the mean or more. A cut from rest to waves leaves those that are still at rest.
const LEAST_SHARE_MOVED_BY_LIGHT: f32 = 0.9;
/// A jump is far larger than the usual change among the frames about it, which a beat's recovery is not.
const FRAMES_ABOUT: usize = 8;
const LEAST_TIMES_THE_USUAL: f32 = 8.0;
/// A smaller jump moves no level set much.
const LEAST_SHARE_OF_WAVES: f32 = 0.15;
/// A shock may have two phases, and makes the tissue jump too.
const MOST_JUMPS_OF_A_FLASH: usize = 6;
const MOST_SHARE_NOT_UNDONE: f32 = 0.35;
/// A film may begin or end within a flash, or before its lamp is on. So few frames are not missed.
const MOST_SHARE_AT_AN_END: f64 = 0.02;
/// Light that is on for longer is no flash.
const MOST_SHARE_IN_FLASHES: f64 = 0.3;

/// Of the probes, since the frame before.
#[derive(Clone, Copy, Default)]
struct Change {
    mean: f32,
    is_one_way: bool,
    is_even: bool,
}

impl Change {
    fn between(before: &[f32], after: &[f32]) -> Self {
        let changes = || before.iter().zip(after).map(|(before, after)| or_zero(after - before));
        let mean = changes().sum::<f32>() / before.len() as f32;
        let changed = changes().filter(|&change| change != 0.0).count().max(before.len() / 2) as f32;
        let share_beyond = |least: f32| changes().filter(|it| it * mean.signum() > least).count() as f32 / changed;
        let is_one_way = share_beyond(0.0) > LEAST_SHARE_ONE_WAY;
        Self { mean, is_one_way, is_even: is_one_way && share_beyond(mean.abs() / 3.0) > LEAST_SHARE_MOVED_BY_LIGHT }
    }
}

/// Some pixels, but none of the dark about a dish.
fn bright_probes(frames: &[Vec<f32>]) -> Vec<usize> {
    let brightness = |pixel: usize| frames.iter().map(|frame| or_zero(frame[pixel]).abs()).sum::<f32>();
    let pixels = || scattered(4 * PROBES, frames[0].len());
    let least = quantile_of(pixels().map(brightness), 0.95).unwrap_or(0.0) / 4.0;
    let bright: Vec<usize> = pixels().filter(|&pixel| brightness(pixel) >= least).collect();
    scattered(PROBES, bright.len()).map(|index| bright[index]).collect()
}

/// An exposure may catch only part of it, so it can take several frames.
struct Jump {
    /// Those that each differ from the one before.
    frames: Range<usize>,
    size: f32,
    is_even: bool,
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

#[derive(Default)]
pub struct Jumps {
    /// Runs of frames between a jump and its undoing, ascending.
    pub flashes: Vec<Range<usize>>,
    /// The frames of each of the others, which differ from the one before.
    pub steps: Vec<Range<usize>>,
}

impl Jumps {
    /// The briefest flashes are paired off first, since a film may begin or end within one.
    fn sorted_out(jumps: &[Jump], frames: usize) -> Self {
        let until_undone = |first: usize| count_until_undone(&jumps[first..]).map(|count| first..first + count);
        let lit_by = |run: &Range<usize>| jumps[run.start].frames.start..jumps[run.end - 1].frames.end - 1;
        let mut runs: Vec<Range<usize>> = (0..jumps.len()).filter_map(until_undone).collect();
        runs.sort_by_key(|run| lit_by(run).len());
        let mut is_paired = vec![false; jumps.len()];
        let mut flashes = Vec::new();
        let mut frames_to_spare = (MOST_SHARE_IN_FLASHES * frames as f64) as usize;
        for run in runs {
            let flash = lit_by(&run);
            if !is_paired[run.clone()].contains(&true) && flash.len() <= frames_to_spare {
                is_paired[run].fill(true);
                frames_to_spare -= flash.len();
                flashes.push(flash);
            }
        }
        let may_be_cut_off = |jump: usize, lit: &Range<usize>| {
            !is_paired[jump]
                && jumps[jump].is_even
                && lit.len() <= (MOST_SHARE_AT_AN_END * frames as f64).ceil() as usize
        };
        let at_start = jumps.first().map(|jump| (0, 0..jump.frames.end - 1));
        let at_end = jumps.last().map(|jump| (jumps.len() - 1, jump.frames.start..frames));
        let at_ends =
            Vec::from_iter(at_start.into_iter().chain(at_end).filter(|(jump, lit)| may_be_cut_off(*jump, lit)));
        for (jump, lit) in at_ends {
            is_paired[jump] = true;
            flashes.push(lit);
        }
        flashes.sort_by_key(|flash| flash.start);
        let unpaired = jumps.iter().zip(is_paired).filter(|(_, is_paired)| !is_paired);
        Self { flashes, steps: unpaired.map(|(jump, _)| jump.frames.clone()).collect() }
    }

    pub fn is_in_flash(&self, frame: usize) -> bool {
        let next = self.flashes.partition_point(|flash| flash.end <= frame);
        self.flashes.get(next).is_some_and(|flash| flash.contains(&frame))
    }
}

/// Follows a film's frames from the first on, as they are read for other ends.
#[derive(Default)]
pub struct JumpWatch {
    probes: Vec<usize>,
    /// About the height of the waves, or that of the noise if the tissue mostly rests.
    wave_height: f32,
    /// Of the last frame that showed anything.
    last_values: Vec<f32>,
    changes: Vec<Change>,
}

impl JumpWatch {
    /// From frames from all over the film.
    pub fn of(frames: &[Vec<f32>]) -> Self {
        let probes = bright_probes(frames);
        let change_between =
            |pair: &[Vec<f32>]| quantile_of(probes.iter().map(|&it| (pair[1][it] - pair[0][it]).abs()), 0.85);
        let wave_height = quantile_of(frames.windows(2).filter_map(change_between), 0.5).unwrap_or(0.0);
        Self { probes, wave_height, ..Self::default() }
    }

    /// The frame that it waits for.
    pub fn next_frame(&self) -> usize {
        self.changes.len()
    }

    /// None is a frame that shows nothing.
    pub fn see(&mut self, index: usize, frame: Option<&[f32]>) {
        if index != self.next_frame() {
            return;
        }
        let Some(values) = frame.map(|frame| gathered(frame, &self.probes)) else {
            return self.changes.push(Change::default());
        };
        let is_first = self.last_values.is_empty();
        self.changes.push(if is_first { Change::default() } else { Change::between(&self.last_values, &values) });
        self.last_values = values;
    }

    fn is_sudden(&self, frame: usize) -> bool {
        let Change { mean, is_one_way, .. } = self.changes[frame];
        let about = &self.changes[frame.saturating_sub(FRAMES_ABOUT)..self.changes.len().min(frame + FRAMES_ABOUT + 1)];
        let usual = || quantile_of(about.iter().map(|change| change.mean.abs()), 0.5).unwrap_or(0.0);
        is_one_way && mean.abs() > LEAST_TIMES_THE_USUAL * usual()
    }

    /// Among the frames that it has seen.
    pub fn jumps(&self) -> Jumps {
        let mean = |frame: usize| self.changes[frame].mean;
        let sudden: Vec<usize> = (0..self.changes.len()).filter(|&frame| self.is_sudden(frame)).collect();
        let jumps: Vec<Jump> = sudden
            .chunk_by(|&frame, &next| frame + 1 == next && mean(frame).signum() == mean(next).signum())
            .map(|run| Jump {
                frames: run[0]..run[0] + run.len(),
                size: run.iter().copied().map(mean).sum(),
                is_even: run.iter().any(|&frame| self.changes[frame].is_even),
            })
            .filter(|jump| jump.size.abs() > LEAST_SHARE_OF_WAVES * self.wave_height)
            .collect();
        Jumps::sorted_out(&jumps, self.changes.len())
    }
}
