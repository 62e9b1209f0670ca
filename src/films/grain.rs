//! Whether a film's noise is shared between frames or between pixels, as after a filter or an enlargement.
//!
//! Such noise barely shows in the differences by which noise is measured. But it survives smoothing, and makes false pairs.

use super::quantiles::{Quantiles, quantile_of};

/// A filter in time is taken to be shorter than this.
const UNRELATED_FRAMES: usize = 8;
/// The mean of the smaller half of the absolute values of a standard normal variable.
const SMALLER_HALF_OF_NORMAL: f32 = 0.3247;
/// White noise gives a ratio of 1, and frames that are each shown twice give 1.7.
const LEAST_RATIO: f64 = 1.4;
/// That of a Gaussian filter of about two frames, or one pixel. Beyond it the ratio soars, and the noise does not.
const MOST_RATIO: f64 = 12.0;

/// The second difference along both axes of 3 x 3 pixels, which passes noise and next to no picture. It is scaled to
/// keep the variance of white noise (Immerkaer 1996, "Fast noise variance estimation").
pub fn roughness(pixels: &[f32], centre: usize, columns: usize) -> f32 {
    let of_row = |middle: usize| pixels[middle - 1] - 2.0 * pixels[middle] + pixels[middle + 1];
    (of_row(centre - columns) - 2.0 * of_row(centre) + of_row(centre + columns)) / 6.0
}

/// Three measures of one pixel's noise over the swing, by second differences. For white noise they are equal.
#[derive(Clone, Copy)]
pub struct Grain {
    between_frames: f64,
    between_pixels: f64,
    between_both: f64,
}

impl Grain {
    /// Each course is that of a pixel, with that of its [`roughness`].
    pub fn of(courses: &[(&[f32], &[f32])], swing: f32) -> Self {
        let median = |of_course: fn(&[f32], &[f32]) -> Option<f32>| {
            let noises = courses.iter().filter_map(|(pixel, roughness)| of_course(pixel, roughness));
            quantile_of(noises, 0.5).map_or(0.0, |noise| f64::from(noise / swing))
        };
        Self {
            between_frames: median(|pixel, _| noise_between_frames(pixel)),
            between_pixels: median(|_, roughness| noise_between_far_frames(roughness)),
            between_both: median(|_, roughness| noise_between_frames(roughness)),
        }
    }

    /// About the white noise that would leave as much after smoothing. None if the noise is white, or too faint to tell.
    pub fn hidden_noise(self, half_life_frames: f64, half_length_px: f64) -> Option<f64> {
        // Fast or narrow waves give second differences of their own: a sine gives 0.27 over its half life squared.
        let ratio = |noise: f64, half: f64| {
            let is_noise = noise > 0.004 + 0.3 / (half * half);
            if is_noise && noise > LEAST_RATIO * self.between_both { noise / self.between_both } else { 1.0 }
        };
        let over_pixels = ratio(self.between_frames, half_life_frames).min(MOST_RATIO);
        let over_frames = ratio(self.between_pixels, half_length_px).min(MOST_RATIO);
        let of_a_pixel = match (over_pixels > 1.0, over_frames > 1.0) {
            (false, false) => return None,
            (false, true) => self.between_pixels,
            (true, _) => self.between_frames * over_frames,
        };
        // For repeats, running means and Gaussians, each ratio is about the number of values that share their noise.
        Some(of_a_pixel * (over_pixels * over_frames).sqrt())
    }
}

fn noise_between_frames(values: &[f32]) -> Option<f32> {
    Some(deviation(values.windows(3).map(|three| three[0] - 2.0 * three[1] + three[2]))? / 6.0_f32.sqrt())
}

/// The difference takes out the still picture.
fn noise_between_far_frames(values: &[f32]) -> Option<f32> {
    let later = &values[UNRELATED_FRAMES.min(values.len() / 2)..];
    Some(deviation(values.iter().zip(later).map(|(early, late)| late - early))? / 2.0_f32.sqrt())
}

/// The smaller half passes over the fronts. Its mean, unlike a quantile, does not jump with a camera's whole numbers.
fn deviation(values: impl Iterator<Item = f32>) -> Option<f32> {
    Some(Quantiles::of(values.map(f32::abs)).mean_below(0.5)? / SMALLER_HALF_OF_NORMAL)
}
