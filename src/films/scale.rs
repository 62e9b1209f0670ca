//! Scales each pixel from rest to full excitation.

use super::numbers::quantile_of;
use super::rhythm::Polarity;
use super::sample::Sample;
use super::vectors::in_widest;

/// Maps each live pixel's 2nd and 98th percentiles to 0 and 1, with excitation upward. A dead pixel becomes NaN.
pub struct Scale {
    rests: Vec<f32>,
    gains: Vec<f32>,
}

impl Scale {
    /// `sample` is free of drift. A pixel that is seldom excited keeps its `least_swings`, or its noise would fill the scale.
    pub fn fit(sample: &Sample, is_live: &[bool], polarity: Polarity, least_swings: &[f32]) -> Self {
        let sign = polarity.sign();
        let rank = sample.frames.len() / 50;
        let rests = lowest_but(rank, sample, sign);
        let peaks = lowest_but(rank, sample, -sign);
        let extremes = lowest_but(0, sample, -sign);
        let gain = |pixel: usize| {
            let above_rest = |values: &[f32]| sign * (values[pixel] - rests[pixel]);
            // In a film that is mostly at rest, the beats are too few to reach the percentile.
            let is_seldom_excited = above_rest(&extremes) > 1.8 * above_rest(&peaks);
            let swing = above_rest(if is_seldom_excited { &extremes } else { &peaks }).max(least_swings[pixel]);
            if is_live[pixel] && swing > 0.0 { sign / swing } else { f32::NAN }
        };
        Self { gains: (0..is_live.len()).map(gain).collect(), rests }
    }

    pub fn apply(&self, pixels: &mut [f32]) {
        for (pixel, (rest, gain)) in pixels.iter_mut().zip(self.rests.iter().zip(&self.gains)) {
            *pixel = (*pixel - rest) * gain;
        }
    }

    /// For a signal that swings about 0, which becomes a half.
    pub fn apply_about_zero(&self, pixels: &mut [f32]) {
        pixels.iter_mut().zip(&self.gains).for_each(|(pixel, gain)| *pixel = 0.5 + *pixel * gain);
    }
}

/// How far the middle between rest and excitation moves, over their distance, among the frames of a scaled sample
/// that show both. It is near 0 if the drift is gone.
pub fn wander(sample: &Sample) -> f64 {
    let step = (sample.means.len() / 300) | 1;
    let bounds = |frame: &Vec<f32>| {
        let values = || frame.iter().step_by(step).copied();
        Some(quantile_of(values(), 0.05)?..quantile_of(values(), 0.95)?)
    };
    let bounds: Vec<_> = sample.frames.iter().filter_map(bounds).collect();
    let usual = quantile_of(bounds.iter().map(|it| it.end - it.start), 0.9).unwrap_or(0.0);
    let showing_both = bounds.iter().filter(|it| it.end - it.start > 0.6 * usual);
    let middle =
        |share: f64| quantile_of(showing_both.clone().map(|it| 0.5 * (it.start + it.end)), share).unwrap_or(0.0);
    // A picture that beats all at once never shows both.
    if usual > 0.25 { f64::from((middle(0.99) - middle(0.01)) / usual) } else { 0.0 }
}

/// Each pixel's lowest value but `rank`, or its highest if `sign` is -1. A run of pixels sinks, frame by frame, through
/// the lowest values so far, which vectorises where sorting each pixel's values would not.
fn lowest_but(rank: usize, sample: &Sample, sign: f32) -> Vec<f32> {
    const RUN: usize = 256;
    let mut percentiles = vec![0.0; sample.means.len()];
    for (run, percentiles) in percentiles.chunks_mut(RUN).enumerate() {
        let mut lowest = vec![[f32::INFINITY; RUN]; rank + 1];
        for frame in &sample.frames {
            let mut sinking = [0.0; RUN];
            sinking.iter_mut().zip(&frame[run * RUN..]).for_each(|(sinking, value)| *sinking = sign * value);
            in_widest(
                #[inline(always)]
                || sink(&mut sinking, &mut lowest),
            );
        }
        percentiles.iter_mut().zip(lowest[rank]).for_each(|(percentile, value)| *percentile = sign * value);
    }
    percentiles
}

#[inline(always)]
fn sink<const RUN: usize>(sinking: &mut [f32; RUN], lowest: &mut [[f32; RUN]]) {
    for kept in lowest {
        for (kept, value) in kept.iter_mut().zip(&mut *sinking) {
            // NaN is never lower, so it is never kept.
            let is_lower = *value < *kept;
            let higher = if is_lower { *kept } else { *value };
            *kept = if is_lower { *value } else { *kept };
            *value = higher;
        }
    }
}
