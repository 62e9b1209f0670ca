//! Scales each pixel from rest to full excitation.

use super::rhythm::Polarity;
use super::sample::{Sample, gathered};
use super::vectors::rescale;
use fearless_simd::{Level, dispatch, f32x16, prelude::*};

const RUN_PX: usize = 512;
/// No value of the sample is scaled beyond this.
const MOST_OVERSHOOT: f32 = 1.4;

/// Each pixel's value at rest, and how far excitation takes it from there.
pub struct Spans {
    rests: Vec<f32>,
    pub swings: Vec<f32>,
}

impl Spans {
    /// `sample` is free of drift.
    pub fn of(sample: &Sample, polarity: Polarity) -> Self {
        let sign = polarity.sign();
        let rank = sample.frames.len() / 50;
        let [rests] = lowest_but([rank], sample, sign);
        let [extremes, peaks] = lowest_but([0, rank], sample, -sign);
        let swing = |pixel: usize| {
            let above_rest = |values: &[f32]| sign * (values[pixel] - rests[pixel]);
            // In a film that is mostly at rest, the beats are too few to reach the percentile. A jump from one rule to
            // the other would part neighbours, and make false tips between them.
            above_rest(&peaks).max(above_rest(&extremes) / MOST_OVERSHOOT)
        };
        Self { swings: (0..rests.len()).map(swing).collect(), rests }
    }
}

/// Maps each live pixel's 2nd and 98th percentiles to 0 and 1, with excitation upward. A dead pixel becomes NaN.
pub struct Scale {
    rests: Vec<f32>,
    gains: Vec<f32>,
}

impl Scale {
    /// A pixel that is seldom excited keeps its `least_swings`, or its noise would fill the scale.
    pub fn new(spans: &Spans, is_live: &[bool], polarity: Polarity, least_swings: &[f32]) -> Self {
        let gain = |pixel: usize| {
            let swing = spans.swings[pixel].max(least_swings[pixel]);
            if is_live[pixel] && swing > 0.0 { polarity.sign() / swing } else { f32::NAN }
        };
        Self { gains: (0..is_live.len()).map(gain).collect(), rests: spans.rests.clone() }
    }

    pub fn apply(&self, pixels: &mut [f32]) {
        rescale(pixels, &self.rests, &self.gains);
    }

    /// The same for some pixels of each frame of a sample.
    pub fn of_pixels(&self, sample: &Sample, pixels: &[usize]) -> Vec<Vec<f32>> {
        let [rests, gains] = [&self.rests, &self.gains].map(|values| gathered(values, pixels));
        let mut frames = sample.at(pixels);
        frames.iter_mut().for_each(|frame| rescale(frame, &rests, &gains));
        frames
    }

    /// For a signal that swings about 0, which becomes a half.
    pub fn apply_about_zero(&self, pixels: &mut [f32]) {
        pixels.iter_mut().zip(&self.gains).for_each(|(pixel, gain)| *pixel = 0.5 + *pixel * gain);
    }
}

/// Each pixel's lowest value but so many, for each of the ascending `ranks`, or its highest if `sign` is -1. A run of
/// pixels sinks, frame by frame, through the lowest values so far, which vectorises where sorting would not.
fn lowest_but<const N: usize>(ranks: [usize; N], sample: &Sample, sign: f32) -> [Vec<f32>; N] {
    let pixels = sample.means.len();
    let mut found = ranks.map(|_| Vec::new());
    for start in (0..pixels).step_by(RUN_PX) {
        let mut lowest = vec![[f32::INFINITY; RUN_PX]; ranks[N - 1] + 1];
        let mut sinking = [0.0; RUN_PX];
        dispatch!(Level::new(), simd => for frame in &sample.frames {
            sinking.iter_mut().zip(&frame[start..]).for_each(|(sinking, value)| *sinking = sign * value);
            sink(simd, &sinking, &mut lowest);
        });
        for (found, rank) in found.iter_mut().zip(ranks) {
            found.extend(lowest[rank].iter().take(pixels - start).map(|value| sign * value));
        }
    }
    found
}

/// NaN is never kept.
#[inline(always)]
fn sink<S: Simd>(simd: S, sinking: &[f32; RUN_PX], lowest: &mut [[f32; RUN_PX]]) {
    for start in (0..RUN_PX).step_by(16) {
        let value = f32x16::from_slice(simd, &sinking[start..start + 16]);
        let mut value = value.simd_eq(value).select(value, f32x16::splat(simd, f32::INFINITY));
        // A select would compile to a masked store, which is ten times slower on AMD's Zen.
        for rank in &mut *lowest {
            let kept = f32x16::from_slice(simd, &rank[start..start + 16]);
            value.min(kept).store_slice(&mut rank[start..start + 16]);
            value = value.max(kept);
        }
    }
}
