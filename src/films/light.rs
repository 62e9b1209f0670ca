//! Takes out uneven light and its slow drift.

use super::blur::{Blur, weighted_sum};
use super::fading::Fading;
use super::quantiles::median_of_live;
use super::rhythm::Polarity;
use super::sample::Sample;
use super::trends::{HIGHEST_DEGREE, Trends, Weights, mean_of_power};
use super::vectors::{in_widest, rescale};

/// The drift is fitted at up to this many pixels a side.
const FITS_A_SIDE: usize = 24;
/// The weight of a value on the excited side of the drift. Asymmetric least squares makes it follow the resting level,
/// which stays the same when the share of excited tissue changes, or the waves end.
const EXCITED_WEIGHT: f32 = 0.02;
const REWEIGHTINGS: usize = 6;
/// With fewer beats for each of its powers, the drift would follow the waves.
const BEATS_A_POWER: f64 = 8.0;
/// Standard deviations for smoothing the fits, over the side of the tissue. The widest that keeps close to them is taken:
/// a wide one averages out the waves, and a narrow one follows light that fades unevenly.
const DRIFT_BLURS: [f64; 4] = [0.2, 0.1, 0.05, 0.025];
/// No smaller share of the mean brightness is divided by.
const DIMMEST: f32 = 0.05;

/// Takes the still picture out of a raw frame, so that smoothing mixes like with like.
pub struct FlatField {
    means: Vec<f32>,
    gains: Vec<f32>,
    /// Whether the waves are a share of the light. A simulator's voltages are not, nor are waves under stray light.
    is_light: bool,
    /// The usual swing of a flattened pixel.
    swing: f32,
}

impl FlatField {
    pub fn new(means: &[f32], is_live: &[bool], swing: f32, fading: &Fading) -> Self {
        let usual = median_of_live(means, is_live);
        let is_light = fading.dims_the_waves(usual > 1.5 * swing);
        let gain = |&mean: &f32| if is_light { 1.0 / mean.max(0.1 * usual) } else { 1.0 / swing };
        Self { means: means.to_vec(), gains: means.iter().map(gain).collect(), is_light, swing: swing * gain(&usual) }
    }

    pub fn apply(&self, pixels: &mut [f32]) {
        rescale(pixels, &self.means, &self.gains);
    }

    /// What variances in units of the swing become.
    pub fn variances(&self, variances: &[f32], swing: f32) -> Vec<f32> {
        variances.iter().zip(&self.gains).map(|(variance, gain)| variance * (gain * swing) * (gain * swing)).collect()
    }
}

/// A polynomial in time for each pixel, with a mean of 0, that varies slowly over the frame.
pub struct Drift {
    /// The coefficient of each power from the first on.
    planes: Vec<Vec<f32>>,
    is_light: bool,
    now: Vec<f32>,
}

impl Drift {
    /// The `samples` are flattened and smoothed. `beats` is about how many the film holds.
    pub fn fit(samples: &[&Sample], is_live: &[bool], polarity: Polarity, flat_field: &FlatField, beats: f64) -> Self {
        let layout = samples[0].layout;
        let shape = layout.shape;
        let degree = (1 + (beats / BEATS_A_POWER) as usize).min(HIGHEST_DEGREE);
        let live_side_px = (is_live.iter().filter(|&&is_live| is_live).count() as f64).sqrt();
        let step = (live_side_px as usize).div_ceil(FITS_A_SIDE).max(1);
        // Both edges too, since the light often falls off fastest there.
        let has_fits = |line: usize, lines: usize| line.is_multiple_of(step) || line + 1 == lines;
        let is_on_grid = |(x, y)| has_fits(x, shape.columns) && has_fits(y, shape.rows);
        let is_fitted: Vec<bool> =
            shape.cells().zip(is_live).map(|(cell, &is_live)| is_live && is_on_grid(cell)).collect();
        let fitted: Vec<usize> = (0..is_fitted.len()).filter(|&pixel| is_fitted[pixel]).collect();
        let times: Vec<f64> = samples.iter().flat_map(|sample| &sample.times).copied().collect();
        let frames: Vec<Vec<f32>> = samples.iter().flat_map(|sample| sample.at(&fitted)).collect();
        let trends = resting_trends(&times, &frames, degree, polarity);
        // Light fades by a share of the resting brightness, which is not the mean that the frames were flattened by.
        let rests = if flat_field.is_light { trends.means() } else { vec![0.0; fitted.len()] };
        let spread_out = |coefficients: &Vec<f32>| {
            let mut plane = vec![0.0; is_fitted.len()];
            for ((&pixel, coefficient), rest) in fitted.iter().zip(coefficients).zip(&rests) {
                plane[pixel] = coefficient / (1.0 + rest).max(DIMMEST);
            }
            plane
        };
        let planes: Vec<Vec<f32>> = trends.planes[1..].iter().map(spread_out).collect();
        let mut drift = Self { planes: Vec::new(), is_light: flat_field.is_light, now: vec![0.0; shape.count()] };
        // The waves alone move a pixel's fit by about this much, and more in a film of few beats.
        let allowed_misfit = (0.03 + 0.4 / beats) * f64::from(flat_field.swing);
        for share in DRIFT_BLURS {
            let mut blur = Blur::new(layout, share * live_side_px, &is_fitted);
            drift.planes = planes.iter().map(|plane| blurred_twice(&mut blur, plane)).collect();
            if drift.misfit(&planes, &is_fitted) < allowed_misfit {
                break;
            }
        }
        drift
    }

    /// The root mean square distance from other planes, over the film's time and some pixels.
    fn misfit(&self, planes: &[Vec<f32>], is_counted: &[bool]) -> f64 {
        let mut squares = Vec::new();
        for pixel in (0..is_counted.len()).filter(|&pixel| is_counted[pixel]) {
            let apart = |time| -> f32 {
                let differences = self.planes.iter().zip(planes).map(|(own, other)| own[pixel] - other[pixel]);
                differences.zip(powers(time)).map(|(difference, power)| difference * power).sum()
            };
            squares.extend([-0.8, -0.4, 0.0, 0.4, 0.8].map(|time| f64::from(apart(time) * apart(time))));
        }
        (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
    }

    /// Fading light shrinks the waves too, so it is divided out. Any other drift is subtracted.
    pub fn remove(&mut self, time: f64, pixels: &mut [f32]) {
        weighted_sum(&mut self.now, powers(time).iter().copied().zip(self.planes.iter().map(Vec::as_slice)));
        let fading = if self.is_light { 1.0 } else { 0.0 };
        in_widest(
            #[inline(always)]
            || {
                for (pixel, drift) in pixels.iter_mut().zip(&self.now) {
                    *pixel = (*pixel - drift) / (1.0 + fading * drift).max(DIMMEST);
                }
            },
        );
    }
}

/// The level at which each pixel of `frames` rests.
fn resting_trends(times: &[f64], frames: &[Vec<f32>], degree: usize, polarity: Polarity) -> Trends {
    let weights = match polarity {
        Polarity::Brightens => Weights { above: EXCITED_WEIGHT, below: 1.0 },
        Polarity::Darkens => Weights { above: 1.0, below: EXCITED_WEIGHT },
    };
    let mut trends = Trends::fit(degree, times, frames);
    for _ in 0..REWEIGHTINGS {
        trends = trends.refit(times, frames, weights);
    }
    trends
}

/// Adds the blurred remainder to a blurred plane (Tukey's twicing). One blur flattens a slope toward the picture's
/// corners, where the drift that is left then lifts resting tissue to the level of the tips.
fn blurred_twice(blur: &mut Blur, plane: &[f32]) -> Vec<f32> {
    let once = blur.of(plane.to_vec());
    let remainder = blur.of(plane.iter().zip(&once).map(|(value, once)| value - once).collect());
    once.iter().zip(remainder).map(|(once, remainder)| once + remainder).collect()
}

/// The powers of a centred time from the first on, each less its mean over the film.
fn powers(time: f64) -> [f32; HIGHEST_DEGREE] {
    let mut power = 1.0;
    std::array::from_fn(|index| {
        power *= time;
        (power - mean_of_power(index as u32 + 1)) as f32
    })
}
