//! Whether a film's slow drift is light that fades, which shrinks the waves too, or something that is only added.

use super::quantiles::quantile_of;
use super::sample::Sample;
use super::vectors::or_zero;
use crate::regression::{Xy, slope};

/// Over a smaller change in the logarithm of the brightness, the waves' own changes hide whether their height follows.
const LEAST_TELLING_CHANGE: f64 = 0.24;
/// The waves' height goes as a power of the brightness: 1 if the light fades, and 0 if the drift is added.
const ADDED_BELOW_POWER: f64 = 0.35;
const FADING_ABOVE_POWER: f64 = 0.65;
/// A frame with less than this share of the usual height has no waves.
const LEAST_HEIGHT: f32 = 0.4;
/// Tissue that rests under this share of its mean shows a voltage or the like, and no light.
const DARKEST_REST: f32 = 0.2;

/// How a film changes from its first waves to its last.
pub struct Fading {
    /// The changes in the logarithms of the brightness, and of the waves' height.
    brightness: f64,
    height: f64,
    /// The change in the brightness itself, in swings. It is never negative.
    pub swings: f64,
    is_rest_lit: bool,
}

/// A frame with waves.
struct Moment {
    time: f64,
    brightness: f64,
    height: f32,
}

impl Fading {
    /// From some live `pixels`. `apart_frames` is as for the sample's changes.
    pub fn of(sample: &Sample, pixels: &[usize], apart_frames: f64, swing: f32) -> Self {
        let frames = sample.at(pixels);
        let step = sample.step_for(apart_frames).min(frames.len() / 3);
        let mean = |values: &[f32]| f64::from(values.iter().copied().map(or_zero).sum::<f32>()) / values.len() as f64;
        let moment = |(run, &time): (&[Vec<f32>], &f64)| {
            // A second difference holds no drift.
            let bend = |pixel: usize| run[0][pixel] - 2.0 * run[step][pixel] + run[2 * step][pixel];
            let bends: Vec<f32> = (0..pixels.len()).map(|pixel| bend(pixel).abs()).collect();
            Moment { time, brightness: mean(&run[step]), height: mean(&bends) as f32 }
        };
        let mut moments: Vec<Moment> = frames.windows(2 * step + 1).zip(&sample.times[step..]).map(moment).collect();
        let swings = change(&moments, |moment| moment.brightness).abs() / f64::from(swing);
        let usual = quantile_of(moments.iter().map(|moment| moment.height), 0.9).unwrap_or(0.0);
        moments.retain(|moment| moment.height > LEAST_HEIGHT * usual);
        let shares = frames.iter().step_by(8).flat_map(|frame| frame.iter().zip(pixels));
        let darkest = quantile_of(shares.map(|(value, &pixel)| value / sample.means[pixel].abs()), 0.05);
        Self {
            brightness: change(&moments, |moment| libm::log(moment.brightness)),
            height: change(&moments, |moment| libm::log(moment.height.into())),
            swings,
            is_rest_lit: darkest.is_some_and(|share| share > DARKEST_REST),
        }
    }

    /// Whether the drift is to be divided out. `is_bright` values, which the waves change by a small share, are taken
    /// for light unless the film shows otherwise.
    pub fn dims_the_waves(&self, is_bright: bool) -> bool {
        if !(self.is_rest_lit && self.brightness.abs() > LEAST_TELLING_CHANGE) {
            return is_bright;
        }
        self.height / self.brightness > if is_bright { ADDED_BELOW_POWER } else { FADING_ABOVE_POWER }
    }

    /// The share of the light that is lost or gained, if the values are light.
    pub fn share(&self) -> f64 {
        if self.is_rest_lit { 1.0 - libm::exp(-self.brightness.abs()) } else { 0.0 }
    }
}

/// From the first moment to the last, along the straight line that fits best. 0 if there is none.
fn change(moments: &[Moment], value: impl Fn(&Moment) -> f64) -> f64 {
    let [first, .., last] = moments else { return 0.0 };
    let points: Vec<Xy> = moments.iter().map(|moment| Xy::new(moment.time, value(moment))).collect();
    slope(&points).map_or(0.0, |slope| slope * (last.time - first.time))
}
