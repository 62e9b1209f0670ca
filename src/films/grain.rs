//! Noise that a pixel's usual change between frames does not show, but that makes false pairs all the same.
//!
//! It is shared between frames or pixels, as after a filter or an enlargement, or it comes only with excitation.

use super::quantiles::{Quantiles, quantile_of};

/// A filter in time is taken to be shorter than this.
const UNRELATED_FRAMES: usize = 8;
/// The mean of the smaller half of the absolute values of a standard normal variable.
const SMALLER_HALF_OF_NORMAL: f32 = 0.3247;
/// White noise gives a ratio of 1, and frames that are each shown twice give 1.7.
const LEAST_RATIO: f64 = 1.4;
/// That of a Gaussian filter of about two frames, or one pixel. Beyond it the ratio soars, and the noise does not.
const MOST_RATIO: f64 = 12.0;
/// Films with no noise measure up to this, however smooth their waves.
const FAINTEST_NOISE: f64 = 0.004;
/// Waves that are narrower than this cannot be told from noise by their second differences.
const LEAST_HALF_LENGTH_PX: f64 = 2.5;

/// 3 x 3 pixels, row by row.
pub type Patch = [[f32; 3]; 3];

/// The second difference along both axes, which passes noise and next to no picture. It is scaled to
/// keep the variance of white noise (Immerkaer 1996, "Fast noise variance estimation").
pub fn roughness(patch: Patch) -> f32 {
    let bend = |[first, middle, last]: [f32; 3]| first - 2.0 * middle + last;
    bend(patch.map(bend)) / 6.0
}

/// One place's course over time.
pub struct Probe {
    pub pixel: Vec<f32>,
    /// The mean of the 3 x 3 pixels about it, less its trend.
    pub patch: Vec<f32>,
    /// Their [`roughness`].
    pub roughness: Vec<f32>,
}

/// Measures of one pixel's noise over the swing, by second differences. For even, white noise they are equal.
#[derive(Clone, Copy)]
pub struct Grain {
    between_frames: f64,
    between_pixels: f64,
    /// Smoothing of either kind lowers this one.
    between_both: f64,
    /// The same, from the frames in which a place is brighter than its mean.
    while_bright: f64,
}

impl Grain {
    pub fn of(probes: &[Probe], swing: f32) -> Self {
        let median = |noise: fn(&Probe) -> Option<f32>| {
            quantile_of(probes.iter().filter_map(noise), 0.5).map_or(0.0, |noise| f64::from(noise / swing))
        };
        Self {
            between_frames: median(|probe| deviation(bends(&probe.pixel))),
            between_pixels: median(|probe| deviation(far_changes(&probe.roughness))),
            between_both: median(|probe| deviation(bends(&probe.roughness))),
            while_bright: median(|probe| {
                let with_levels = bends(&probe.roughness).zip(&probe.patch[1..]);
                deviation(with_levels.filter(|&(_, &level)| level > 0.0).map(|(bend, _)| bend))
            }),
        }
    }

    /// About the white noise that would leave as much after smoothing. None if the noise is white, or too faint to tell.
    pub fn shared_noise(self, half_life_frames: f64, half_length_px: f64) -> Option<f64> {
        let ratio = |noise: f64, of_waves: f64| {
            if self.stands_out(noise, of_waves) { (noise / self.between_both).min(MOST_RATIO) } else { 1.0 }
        };
        // Noise that shows between frames, and less so between pixels too, is shared by pixels. And the other way round.
        let sharing_pixels = ratio(self.between_frames, bend_of_waves(half_life_frames));
        let sharing_frames = ratio(self.between_pixels, roughness_of_waves(half_length_px));
        let of_a_pixel = match (sharing_pixels > 1.0, sharing_frames > 1.0) {
            (false, false) => return None,
            (false, true) => self.between_pixels,
            (true, _) => self.between_frames * sharing_frames,
        };
        // Each ratio is the number of values that share their noise, to within a factor of about three.
        Some(of_a_pixel * (sharing_pixels * sharing_frames).sqrt())
    }

    /// The shot noise of a bright signal on a dark ground. None if it is much as at rest.
    pub fn shot_noise(self, half_life_frames: f64, half_length_px: f64) -> Option<f64> {
        let of_waves = bend_of_waves(half_life_frames).max(roughness_of_waves(half_length_px));
        self.stands_out(self.while_bright, of_waves).then_some(self.while_bright)
    }

    fn stands_out(self, noise: f64, of_waves: f64) -> bool {
        noise > FAINTEST_NOISE + of_waves && noise > LEAST_RATIO * self.between_both
    }
}

/// What waves alone can measure. A sine gives 0.27 over the square of the lag at which its correlation halves.
fn bend_of_waves(halving_lag: f64) -> f64 {
    0.3 / (halving_lag * halving_lag)
}

fn roughness_of_waves(half_length_px: f64) -> f64 {
    if half_length_px < LEAST_HALF_LENGTH_PX { f64::INFINITY } else { bend_of_waves(half_length_px) }
}

pub fn second_differences(values: &[f32]) -> impl Iterator<Item = f32> {
    values.windows(3).map(|three| three[0] - 2.0 * three[1] + three[2])
}

/// Second differences, scaled to keep the variance of white noise.
fn bends(values: &[f32]) -> impl Iterator<Item = f32> {
    second_differences(values).map(|difference| difference / 6.0_f32.sqrt())
}

/// Scaled likewise. They take out the still picture.
fn far_changes(values: &[f32]) -> impl Iterator<Item = f32> {
    let later = &values[UNRELATED_FRAMES.min(values.len() / 2)..];
    values.iter().zip(later).map(|(early, late)| (late - early) / 2.0_f32.sqrt())
}

/// The smaller half passes over the fronts. Its mean, unlike a quantile, does not jump with a camera's whole numbers.
fn deviation(values: impl Iterator<Item = f32>) -> Option<f32> {
    Some(Quantiles::of(values.map(f32::abs)).mean_below(0.5)? / SMALLER_HALF_OF_NORMAL)
}
