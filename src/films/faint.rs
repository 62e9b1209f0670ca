//! Smooths further where the signal is faint beside its noise, as where the dye or the light is poor. Scaling each pixel
//! would else magnify the noise there into false pairs.

use super::blur::Blur;
use super::quantiles::quantile_of;
use super::sample::{gathered, some_pixels};
use super::vectors::in_widest;
use crate::geometry::Layout;

/// A pixel is faint from this many times the usual noise, and wholly blurred from twice that.
const FAINT_NOISE_RATIO: f32 = 1.5;
/// Under this, over the swing, the least smoothing is enough.
const HARMLESS_NOISE: f32 = 0.05;

pub struct FaintSmoother {
    blur: Blur,
    /// How much of each pixel the blur replaces.
    shares: Vec<f32>,
    blurred: Vec<f32>,
}

impl FaintSmoother {
    /// None if no pixel is faint. `noise_ratios` are over each pixel's own swing.
    pub fn of(layout: Layout, is_live: &[bool], noise_ratios: &[f32], sigma_px: f64) -> Option<Self> {
        let usual = quantile_of(gathered(noise_ratios, &some_pixels(is_live)), 0.5)?;
        let faint_from = (FAINT_NOISE_RATIO * usual).max(HARMLESS_NOISE);
        let share = |(noise, &is_live): (&f32, &bool)| if is_live { noise / faint_from - 1.0 } else { 0.0 };
        let shares: Vec<f32> = noise_ratios.iter().zip(is_live).map(|pixel| share(pixel).clamp(0.0, 1.0)).collect();
        let has_faint = shares.iter().any(|&share| share > 0.0);
        has_faint.then(|| Self { blur: Blur::new(layout, sigma_px, is_live), blurred: vec![0.0; shares.len()], shares })
    }

    pub fn is_faint(&self, pixel: usize) -> bool {
        self.shares[pixel] > 0.0
    }

    pub fn apply(&mut self, pixels: &mut [f32]) {
        self.blur.apply_into(pixels, &mut self.blurred);
        in_widest(
            #[inline(always)]
            || {
                for (pixel, (share, blurred)) in pixels.iter_mut().zip(self.shares.iter().zip(&self.blurred)) {
                    // A gap in the film's numbers would else spread as far as this blur reaches.
                    *pixel += if blurred.is_nan() { 0.0 } else { share * (blurred - *pixel) };
                }
            },
        );
    }
}
