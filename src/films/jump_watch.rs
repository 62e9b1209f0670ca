//! Jumps of the whole picture between frames, as from a flash, a shock or a change of the lamp. Waves that have tips
//! never move all of it at once. Even a brief flash would set the polarity and the scale.

use super::jumps::{Jump, Jumps};
use super::quantiles::quantile_of;
use super::sample::{gathered, scattered};
use super::vectors::or_zero;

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
