//! Gaussian smoothing in space, over live pixels only.

use super::vectors::in_widest;
use crate::geometry::Edges;
use crate::geometry::Layout;
use fearless_simd::{Level, dispatch, f32x16, prelude::*};

/// The weights of a Gaussian out to 2.5 standard deviations. They sum to 1.
pub fn gaussian(sigma: f64) -> Vec<f32> {
    let reach = (2.5 * sigma + 0.3) as isize;
    let height = |at: isize| if at == 0 { 1.0 } else { libm::exp(-0.5 * (at * at) as f64 / (sigma * sigma)) };
    let total: f64 = (-reach..=reach).map(height).sum();
    (-reach..=reach).map(|at| (height(at) / total) as f32).collect()
}

/// Sets `sums` to the weighted sum of some lines, none shorter than it. Every vector width gives the same bits.
pub fn weighted_sum(sums: &mut [f32], terms: &[(f32, &[f32])]) {
    dispatch!(Level::new(), simd => sum_in_vectors(simd, sums, terms));
}

#[inline(always)]
fn sum_in_vectors<S: Simd>(simd: S, sums: &mut [f32], terms: &[(f32, &[f32])]) {
    // Four vectors at a time hide the latency of the additions.
    let Some(last_start) = sums.len().checked_sub(64) else {
        for (at, sum) in sums.iter_mut().enumerate() {
            *sum = terms.iter().fold(0.0, |sum, (weight, line)| sum + line[at] * weight);
        }
        return;
    };
    for start in (0..sums.len()).step_by(64) {
        // The last four overlap those before.
        let start = start.min(last_start);
        let mut vectors = [f32x16::splat(simd, 0.0); 4];
        for &(weight, line) in terms {
            for (vector, values) in vectors.iter_mut().zip(line[start..start + 64].chunks_exact(16)) {
                *vector += f32x16::from_slice(simd, values) * weight;
            }
        }
        for (vector, sums) in vectors.iter().zip(sums[start..start + 64].chunks_exact_mut(16)) {
            vector.store_slice(sums);
        }
    }
}

/// The terms of a convolution whose taps lie `step` apart.
fn shifted<'a>(weights: &[f32], lines: &'a [f32], step: usize) -> Vec<(f32, &'a [f32])> {
    weights.iter().enumerate().map(|(tap, &weight)| (weight, &lines[tap * step..])).collect()
}

/// Gives each pixel the weighted mean of the live pixels about it, so that neither a wall nor a rim darkens it.
pub struct Blur {
    layout: Layout,
    weights: Vec<f32>,
    is_live: Vec<bool>,
    /// 1 over the weight that falls on live pixels, or 0 if none does.
    gain: Vec<f32>,
    /// A frame with a margin of the kernel's reach.
    padded: Vec<f32>,
    half_done: Vec<f32>,
    done: Vec<f32>,
}

impl Blur {
    pub fn new(layout: Layout, sigma_px: f64, is_live: &[bool]) -> Self {
        let weights = gaussian(sigma_px);
        let margins = weights.len() - 1;
        let stride = layout.shape.columns + margins;
        let mut blur = Self {
            layout,
            weights,
            is_live: is_live.to_vec(),
            gain: vec![1.0; is_live.len()],
            padded: vec![0.0; stride * (layout.shape.rows + margins)],
            half_done: vec![0.0; stride * layout.shape.rows],
            done: vec![0.0; stride * layout.shape.rows - margins],
        };
        let coverage = blur.of(vec![1.0; is_live.len()]);
        blur.gain = coverage.into_iter().map(|weight| if weight > 0.0 { 1.0 / weight } else { 0.0 }).collect();
        blur
    }

    /// The kernel along either axis.
    pub fn weights(&self) -> &[f32] {
        &self.weights
    }

    /// How far a wall lies beyond the outer pixel, over the distance from that pixel to the next. Each stands for the
    /// centre of the weights that fall inside the picture.
    pub fn overhang(&self) -> f64 {
        let reach = self.weights.len() / 2;
        let centre_px = |pixel: usize| {
            let inside = &self.weights[reach.saturating_sub(pixel)..];
            let first_px = pixel.saturating_sub(reach) as f32 + 0.5;
            let moment: f32 = inside.iter().enumerate().map(|(on, weight)| (first_px + on as f32) * weight).sum();
            f64::from(moment / inside.iter().sum::<f32>())
        };
        centre_px(0) / (centre_px(1) - centre_px(0))
    }

    pub fn of(&mut self, mut pixels: Vec<f32>) -> Vec<f32> {
        self.apply(&mut pixels);
        pixels
    }

    pub fn apply(&mut self, pixels: &mut [f32]) {
        self.sum_about(pixels);
        self.give_means(pixels);
    }

    /// Leaves `source` as it is.
    pub fn apply_into(&mut self, source: &[f32], pixels: &mut [f32]) {
        self.sum_about(source);
        self.give_means(pixels);
    }

    fn stride(&self) -> usize {
        self.layout.shape.columns + self.weights.len() - 1
    }

    fn sum_about(&mut self, pixels: &[f32]) {
        let stride = self.stride();
        in_widest(
            #[inline(always)]
            || self.pad(pixels),
        );
        weighted_sum(&mut self.half_done, &shifted(&self.weights, &self.padded, stride));
        weighted_sum(&mut self.done, &shifted(&self.weights, &self.half_done, 1));
    }

    fn give_means(&self, pixels: &mut [f32]) {
        let columns = self.layout.shape.columns;
        let rows = self.done.chunks(self.stride()).zip(self.gain.chunks(columns));
        in_widest(
            #[inline(always)]
            || {
                for (row, (sums, gains)) in pixels.chunks_mut(columns).zip(rows) {
                    for (pixel, (sum, gain)) in row.iter_mut().zip(sums.iter().zip(gains)) {
                        *pixel = sum * gain;
                    }
                }
            },
        );
    }

    /// Beyond a wall the margin stays 0, as dead pixels are.
    #[inline(always)]
    fn pad(&mut self, pixels: &[f32]) {
        let columns = self.layout.shape.columns;
        let rows = self.layout.shape.rows;
        let reach = self.weights.len() / 2;
        let is_periodic = self.layout.edges == Edges::Periodic;
        let wrapped = |padded_place: usize, count: usize| (padded_place + count - reach % count) % count;
        for (y, line) in self.padded.chunks_mut(columns + 2 * reach).enumerate() {
            if !is_periodic && !(reach..reach + rows).contains(&y) {
                continue;
            }
            let start = if is_periodic { wrapped(y, rows) } else { y - reach } * columns;
            let sources = pixels[start..start + columns].iter().zip(&self.is_live[start..start + columns]);
            for (padded, (&pixel, &is_live)) in line[reach..].iter_mut().zip(sources) {
                *padded = if is_live { pixel } else { 0.0 };
            }
            if is_periodic {
                for x in (0..reach).chain(reach + columns..line.len()) {
                    line[x] = line[reach + wrapped(x, columns)];
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Shape;
    use crate::testing::assert_near;
    use std::f64::consts::TAU;

    const SHAPE: Shape = Shape { columns: 40, rows: 9 };

    #[test]
    fn a_wave_on_a_torus_shrinks_by_the_gaussians_transform() {
        let wave = |x: usize, y: usize| (TAU * (x as f64 / 20.0 + y as f64 / 9.0)).sin();
        let mut blur = Blur::new(Layout { shape: SHAPE, edges: Edges::Periodic }, 1.2, &[true; 360]);
        let blurred = blur.of(SHAPE.cells().map(|(x, y)| wave(x, y) as f32).collect());
        let shrinking = (-0.5 * (1.2 * TAU).powi(2) * (1.0 / 400.0 + 1.0 / 81.0)).exp();
        SHAPE.cells().zip(blurred).for_each(|((x, y), got)| assert_near(got.into(), shrinking * wave(x, y), 0.01));
    }

    #[test]
    fn neither_walls_nor_dead_pixels_reach_the_live_ones() {
        let is_live: Vec<bool> = SHAPE.cells().map(|(x, y)| x + y < 30).collect();
        let pixels = is_live.iter().map(|&is_live| if is_live { 3.0 } else { f32::NAN }).collect();
        let blurred = Blur::new(Layout { shape: SHAPE, edges: Edges::NoFlux }, 5.0, &is_live).of(pixels);
        (0..360).filter(|&pixel| is_live[pixel]).for_each(|pixel| assert_near(blurred[pixel].into(), 3.0, 1e-5));
    }
}
