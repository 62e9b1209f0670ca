//! Gaussian smoothing in space, over live pixels only.

use super::vectors::in_widest;
use crate::geometry::{Edges, Layout, Shape};
use fearless_simd::{Level, dispatch, f32x16, prelude::*};

const CACHE_LINE_BYTES: usize = 64;
/// The rows that take each pass together. The second then finds the first in the nearest cache. With one row, its shifted
/// loads would wait for the stores before them.
const BAND_ROWS: usize = 8;

/// The weights of a Gaussian out to 2.5 standard deviations. They sum to 1.
pub fn gaussian(sigma: f64) -> Vec<f32> {
    let reach = (2.5 * sigma + 0.3) as isize;
    let height = |at: isize| if at == 0 { 1.0 } else { libm::exp(-0.5 * (at * at) as f64 / (sigma * sigma)) };
    let total: f64 = (-reach..=reach).map(height).sum();
    (-reach..=reach).map(|at| (height(at) / total) as f32).collect()
}

/// Sets `sums` to the weighted sum of some lines, none shorter than it. Every vector width gives the same bits.
pub fn weighted_sum<'a>(sums: &mut [f32], terms: impl Iterator<Item = (f32, &'a [f32])> + Clone) {
    dispatch!(Level::new(), simd => sum_terms(simd, sums, terms));
}

#[inline(always)]
fn sum_terms<'a, S: Simd>(simd: S, sums: &mut [f32], terms: impl Iterator<Item = (f32, &'a [f32])> + Clone) {
    match sums.len() {
        // Four vectors at a time hide the latency of the additions.
        64.. => sum_in_vectors::<S, 4>(simd, sums, terms),
        16.. => sum_in_vectors::<S, 1>(simd, sums, terms),
        _ => {
            for (at, sum) in sums.iter_mut().enumerate() {
                *sum = terms.clone().fold(0.0, |sum, (weight, line)| sum + line[at] * weight);
            }
        }
    }
}

#[inline(always)]
fn sum_in_vectors<'a, S: Simd, const VECTORS: usize>(
    simd: S,
    sums: &mut [f32],
    terms: impl Iterator<Item = (f32, &'a [f32])> + Clone,
) {
    let run = 16 * VECTORS;
    for start in (0..sums.len()).step_by(run) {
        // The last run overlaps the one before.
        let start = start.min(sums.len() - run);
        let mut vectors = [f32x16::splat(simd, 0.0); VECTORS];
        for (weight, line) in terms.clone() {
            for (vector, values) in vectors.iter_mut().zip(line[start..start + run].chunks_exact(16)) {
                *vector += f32x16::from_slice(simd, values) * weight;
            }
        }
        for (vector, sums) in vectors.iter().zip(sums[start..start + run].chunks_exact_mut(16)) {
            vector.store_slice(sums);
        }
    }
}

/// Gives each pixel the weighted mean of the live pixels about it, so that neither a wall nor a rim darkens it.
pub struct Blur {
    layout: Layout,
    weights: Vec<f32>,
    is_live: Vec<bool>,
    /// 1 over the weight that falls on live pixels, or 0 if none does.
    gain: Vec<f32>,
    /// Room for a frame whose dead pixels are 0, to start on a cache line: a load across two takes twice as long.
    masked: Vec<f32>,
    /// Some rows, smoothed down the columns, each with a margin of the kernel's reach. Beyond a wall that stays 0.
    lines: Vec<f32>,
}

impl Blur {
    pub fn new(layout: Layout, sigma_px: f64, is_live: &[bool]) -> Self {
        let weights = gaussian(sigma_px);
        let mut blur = Self {
            layout,
            masked: vec![0.0; is_live.len() + CACHE_LINE_BYTES / size_of::<f32>()],
            lines: vec![0.0; BAND_ROWS * (layout.shape.columns + weights.len() - 1)],
            weights,
            is_live: is_live.to_vec(),
            gain: vec![1.0; is_live.len()],
        };
        let coverage = blur.of(vec![1.0; is_live.len()]);
        blur.gain = coverage.into_iter().map(|weight| if weight > 0.0 { 1.0 / weight } else { 0.0 }).collect();
        blur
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
        self.take(pixels);
        dispatch!(Level::new(), simd => self.give_means(simd, pixels));
    }

    /// Leaves `source` as it is.
    pub fn apply_into(&mut self, source: &[f32], pixels: &mut [f32]) {
        self.take(source);
        dispatch!(Level::new(), simd => self.give_means(simd, pixels));
    }

    fn masked_start(&self) -> usize {
        self.masked.as_ptr().addr().wrapping_neg() % CACHE_LINE_BYTES / size_of::<f32>()
    }

    fn take(&mut self, pixels: &[f32]) {
        let start = self.masked_start();
        in_widest(
            #[inline(always)]
            || {
                for (masked, (&pixel, &is_live)) in
                    self.masked[start..].iter_mut().zip(pixels.iter().zip(&self.is_live))
                {
                    *masked = if is_live { pixel } else { 0.0 };
                }
            },
        );
    }

    #[inline(always)]
    fn give_means<S: Simd>(&mut self, simd: S, pixels: &mut [f32]) {
        let Shape { columns, rows } = self.layout.shape;
        let reach = self.weights.len() / 2;
        let is_periodic = self.layout.edges == Edges::Periodic;
        let wrapped = |in_margined: usize, count: usize| (in_margined + count - reach % count) % count;
        let masked = &self.masked[self.masked_start()..];
        let line_px = columns + 2 * reach;
        let bands = pixels.chunks_mut(BAND_ROWS * columns).zip(self.gain.chunks(BAND_ROWS * columns));
        for ((band, gains), top) in bands.zip((0..).step_by(BAND_ROWS)) {
            for (line, y) in self.lines.chunks_exact_mut(line_px).zip(top..rows) {
                let inside = &mut line[reach..reach + columns];
                if is_periodic {
                    let taps = self.weights.iter().copied().zip(y..);
                    sum_terms(simd, inside, taps.map(|(weight, at)| (weight, &masked[wrapped(at, rows) * columns..])));
                    for x in (0..reach).chain(reach + columns..line_px) {
                        line[x] = line[reach + wrapped(x, columns)];
                    }
                } else {
                    let first = y.saturating_sub(reach);
                    let weights = self.weights[first + reach - y..].iter().copied();
                    sum_terms(simd, inside, weights.zip(masked[first * columns..rows * columns].chunks_exact(columns)));
                }
            }
            for (row, line) in band.chunks_mut(columns).zip(self.lines.chunks_exact(line_px)) {
                sum_terms(simd, row, self.weights.iter().copied().zip(line.windows(columns)));
            }
            band.iter_mut().zip(gains).for_each(|(pixel, gain)| *pixel *= gain);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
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
    fn rows_of_any_length_give_the_plain_weighted_mean() {
        for (columns, edges) in
            [5, 16, 33, 64, 100].into_iter().flat_map(|it| [(it, Edges::Periodic), (it, Edges::NoFlux)])
        {
            let layout = Layout { shape: Shape { columns, rows: 4 }, edges };
            let pixels: Vec<f32> = (0..4 * columns).map(|pixel| (pixel * pixel % 17) as f32).collect();
            let mut blur = Blur::new(layout, 2.5, &vec![true; pixels.len()]);
            let taps: Vec<(isize, f32)> = (-6..=6).zip(blur.weights.iter().copied()).collect();
            for ((x, y), got) in layout.shape.cells().zip(blur.of(pixels.clone())) {
                let mut sum = 0.0;
                let mut total = 0.0;
                for (&(right, across), &(down, along)) in
                    taps.iter().flat_map(|it| taps.iter().map(move |other| (it, other)))
                {
                    let Some(pixel) = layout.index(x as isize + right, y as isize + down) else { continue };
                    sum += across * along * pixels[pixel];
                    total += across * along;
                }
                assert_near(got.into(), (sum / total).into(), 1e-4);
            }
        }
    }

    #[test]
    fn neither_walls_nor_dead_pixels_reach_the_live_ones() {
        let is_live: Vec<bool> = SHAPE.cells().map(|(x, y)| x + y < 30).collect();
        let pixels = is_live.iter().map(|&is_live| if is_live { 3.0 } else { f32::NAN }).collect();
        let blurred = Blur::new(Layout { shape: SHAPE, edges: Edges::NoFlux }, 5.0, &is_live).of(pixels);
        (0..360).filter(|&pixel| is_live[pixel]).for_each(|pixel| assert_near(blurred[pixel].into(), 3.0, 1e-5));
    }
}
