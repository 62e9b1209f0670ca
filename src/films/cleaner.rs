//! Cleans any frame of a film, and holds only the frames about it.
//!
//! Smoothing that is wide enough for a noisy plateau would blur a sharp front. So each frame is smoothed twice, widely
//! and narrowly. Their difference is added back where it stands above the noise, as in a local Wiener filter.

use super::blur::{Blur, weighted_sum};
use super::deaf::Stuck;
use super::frames::Frames;
use super::light::{Drift, FlatField};
use super::scale::Scale;
use super::time_filter::Taps;
use super::trends::centred_time;
use super::vectors::in_widest;
use crate::geometry::Layout;
use std::collections::VecDeque;

/// The narrow smoothing over the wide, in space and in time.
const NARROWING: f64 = 0.6;
const POOLING_PX: f64 = 1.7;
/// Detail comes back only where its energy is above this multiple of the noise's.
const DETAIL_OVER_NOISE: f32 = 2.0;

/// What is done along time.
#[derive(Clone, Copy)]
pub enum InTime {
    Smooth { sigma_frames: f64 },
    KeepFundamental { period_frames: f64 },
}

/// The steps that need only one frame.
pub struct InSpace {
    stuck: Stuck,
    pub flat_field: FlatField,
    pub wide: Blur,
    narrow: Blur,
    /// Averages the detail's energy.
    pooling: Blur,
    /// Each flattened pixel's variance from noise.
    noise: Vec<f32>,
}

impl InSpace {
    pub fn new(
        layout: Layout,
        is_live: &[bool],
        sigma_px: f64,
        stuck: Stuck,
        flat_field: FlatField,
        noise: Vec<f32>,
    ) -> Self {
        Self {
            stuck,
            flat_field,
            wide: Blur::new(layout, sigma_px, is_live),
            narrow: Blur::new(layout, NARROWING * sigma_px, is_live),
            pooling: Blur::new(layout, POOLING_PX, is_live),
            noise,
        }
    }
}

/// A flattened frame without its drift, smoothed in space.
#[derive(Default)]
struct Smoothed {
    wide: Vec<f32>,
    narrow: Vec<f32>,
}

pub struct Cleaner {
    in_space: InSpace,
    in_time: InTime,
    drift: Drift,
    scale: Scale,
    /// Consecutive frames, from `first_held` on.
    held: VecDeque<Smoothed>,
    first_held: usize,
    detail: Vec<f32>,
    energy: Vec<f32>,
}

impl Cleaner {
    pub(super) fn new(in_space: InSpace, in_time: InTime, drift: Drift, scale: Scale) -> Self {
        let blank = vec![0.0; in_space.noise.len()];
        Self {
            in_space,
            in_time,
            drift,
            scale,
            held: VecDeque::new(),
            first_held: 0,
            detail: blank.clone(),
            energy: blank,
        }
    }

    /// Fills `pixels` with 0 for rest and 1 for full excitation. Dead pixels are NaN, and so are those near a gap in the
    /// film's numbers. The result does not depend on which frames were asked for before.
    pub fn clean<F: Frames>(&mut self, film: &mut F, frame: usize, pixels: &mut [f32]) -> Result<(), F::Error> {
        let frames = film.count();
        match self.in_time {
            InTime::KeepFundamental { period_frames } => {
                let taps = Taps::fundamental(period_frames, frame, frames);
                self.hold(film, &taps)?;
                weighted_sum(pixels, &terms(&self.held, self.first_held, &taps, |frame| &frame.wide));
                self.scale.apply_about_zero(pixels);
            }
            InTime::Smooth { sigma_frames } => {
                let wide = Taps::gaussian(sigma_frames, frame, frames);
                let narrow = Taps::gaussian(NARROWING * sigma_frames, frame, frames);
                self.hold(film, &wide)?;
                weighted_sum(pixels, &terms(&self.held, self.first_held, &wide, |frame| &frame.wide));
                weighted_sum(&mut self.detail, &terms(&self.held, self.first_held, &narrow, |frame| &frame.narrow));
                let noise_share = self.noise_in_detail(&wide, &narrow);
                in_widest(
                    #[inline(always)]
                    || self.restore_fronts(pixels, noise_share),
                );
                self.scale.apply(pixels);
            }
        }
        Ok(())
    }

    /// Reads and smooths those of the frames under `taps` that are not yet held.
    fn hold<F: Frames>(&mut self, film: &mut F, taps: &Taps) -> Result<(), F::Error> {
        let passed = taps.first.checked_sub(self.first_held).unwrap_or(usize::MAX).min(self.held.len());
        let mut spare: Vec<Smoothed> = self.held.drain(..passed).collect();
        self.first_held = taps.first;
        for index in self.first_held + self.held.len()..taps.end() {
            let mut frame = spare.pop().unwrap_or_default();
            frame.wide.resize(self.detail.len(), 0.0);
            film.read(index, &mut frame.wide)?;
            self.in_space.stuck.fill(&mut frame.wide);
            self.in_space.flat_field.apply(&mut frame.wide);
            self.drift.remove(centred_time(index, film.count()), &mut frame.wide);
            if matches!(self.in_time, InTime::Smooth { .. }) {
                frame.narrow.resize(frame.wide.len(), 0.0);
                self.in_space.narrow.apply_into(&frame.wide, &mut frame.narrow);
            }
            self.in_space.wide.apply(&mut frame.wide);
            self.held.push_back(frame);
        }
        Ok(())
    }

    /// The share of white noise's variance that passes the narrow kernel minus the wide one.
    fn noise_in_detail(&self, wide: &Taps, narrow: &Taps) -> f32 {
        let dot = |long: &[f32], short: &[f32], shift: usize| -> f32 {
            long[shift..].iter().zip(short).map(|(first, second)| first * second).sum()
        };
        let overlap = |long: (&Blur, &Taps), short: (&Blur, &Taps)| {
            let shift = (long.0.weights().len() - short.0.weights().len()) / 2;
            let along_an_axis = dot(long.0.weights(), short.0.weights(), shift);
            along_an_axis * along_an_axis * dot(&long.1.weights, &short.1.weights, short.1.first - long.1.first)
        };
        let wide = (&self.in_space.wide, wide);
        let narrow = (&self.in_space.narrow, narrow);
        overlap(wide, wide) + overlap(narrow, narrow) - 2.0 * overlap(wide, narrow)
    }

    /// `pixels` comes widely smoothed, and `self.detail` narrowly.
    #[inline(always)]
    fn restore_fronts(&mut self, pixels: &mut [f32], noise_share: f32) {
        for ((detail, energy), wide) in self.detail.iter_mut().zip(&mut self.energy).zip(&*pixels) {
            *detail -= wide;
            *energy = *detail * *detail;
        }
        self.in_space.pooling.apply(&mut self.energy);
        let threshold = DETAIL_OVER_NOISE * noise_share;
        let evidence = self.energy.iter().zip(&self.in_space.noise);
        for ((pixel, detail), (energy, noise)) in pixels.iter_mut().zip(&self.detail).zip(evidence) {
            // No energy gives 0/0, which `max` turns into 0.
            *pixel += detail * (1.0 - threshold * noise / energy).max(0.0);
        }
    }
}

fn terms<'a>(
    held: &'a VecDeque<Smoothed>,
    first_held: usize,
    taps: &Taps,
    part: impl Fn(&Smoothed) -> &Vec<f32>,
) -> Vec<(f32, &'a [f32])> {
    taps.weights
        .iter()
        .zip(held.range(taps.first - first_held..))
        .map(|(&weight, frame)| (weight, &part(frame)[..]))
        .collect()
}
