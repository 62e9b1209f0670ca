//! Smoothing in space that keeps close pairs of tips.
//!
//! A Gaussian wears down every bend of a front, and moves whatever lies near a wall away from it. A second blur does as
//! much again, so its change shows what the first did, and can be undone. This is Tukey's twicing. It passes the waves
//! whole, and cuts off the noise more sharply than a Gaussian can.

use super::blur::Blur;
use super::vectors::in_widest;
use crate::geometry::Layout;

/// How many times the second blur's change is undone. From 1 to 2, the tips of simulated films are found much alike.
const UNDOING: f32 = 1.5;
/// Undoing lets 2.375 times the variance of white noise through. So the blurs are wider by the root of that.
const WIDENING: f64 = 1.54;

pub struct Denoiser {
    blur: Blur,
    blurred_again: Vec<f32>,
}

impl Denoiser {
    /// It leaves about as much white noise as a plain Gaussian of `sigma_px` would.
    pub fn new(layout: Layout, sigma_px: f64, is_live: &[bool]) -> Self {
        Self { blur: Blur::new(layout, WIDENING * sigma_px, is_live), blurred_again: vec![0.0; is_live.len()] }
    }

    /// That of one blur.
    pub fn overhang(&self) -> f64 {
        self.blur.overhang()
    }

    pub fn apply(&mut self, pixels: &mut [f32]) {
        self.blur.apply(pixels);
        self.blur.apply_into(pixels, &mut self.blurred_again);
        in_widest(
            #[inline(always)]
            || {
                for (pixel, again) in pixels.iter_mut().zip(&self.blurred_again) {
                    // A gap in the film's numbers would else spread twice as far.
                    let worn = if again.is_nan() { 0.0 } else { *pixel - again };
                    *pixel += UNDOING * worn;
                }
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Edges, Shape};
    use crate::testing::assert_near;
    use std::f64::consts::{PI, TAU};

    const SHAPE: Shape = Shape { columns: 48, rows: 48 };

    fn denoised(sigma_px: f64, value: impl Fn(usize, usize) -> f32) -> Vec<f32> {
        let mut pixels: Vec<f32> = SHAPE.cells().map(|(x, y)| value(x, y)).collect();
        let is_live = vec![true; pixels.len()];
        Denoiser::new(Layout { shape: SHAPE, edges: Edges::Periodic }, sigma_px, &is_live).apply(&mut pixels);
        pixels
    }

    #[test]
    fn it_leaves_the_noise_that_a_gaussian_would() {
        for sigma_px in [1.0, 1.7, 2.5] {
            let weights = denoised(sigma_px, |x, y| f32::from((x, y) == (24, 24)));
            let variance: f32 = weights.iter().map(|weight| weight * weight).sum();
            assert_near(f64::from(variance) * 4.0 * PI * sigma_px * sigma_px, 1.0, 0.05);
        }
    }

    #[test]
    fn a_wave_that_a_gaussian_would_wear_down_keeps_its_height() {
        // A Gaussian of 1.5 px leaves 0.84 of it.
        let wave = denoised(1.5, |x, _| (TAU * x as f64 / 16.0).cos() as f32);
        assert_near(wave[0].into(), 1.0, 0.02);
    }

    #[test]
    fn a_gap_spreads_only_as_far_as_one_blur_reaches() {
        let row = denoised(1.0, |x, _| if x == 24 { f32::NAN } else { 1.0 });
        let gap: Vec<usize> = (0..48).filter(|&x| row[x].is_nan()).collect();
        assert_eq!(gap, Vec::from_iter(20..=28));
    }
}
