//! Polynomial trends in time, fitted to many pixels at once, so that each loop runs over pixels and vectorises.

use super::blur::weighted_sum;
use fearless_simd::{Level, dispatch, f32x16, prelude::*};

pub const HIGHEST_DEGREE: usize = 5;
const TERMS: usize = HIGHEST_DEGREE + 1;
const MOMENTS: usize = 2 * TERMS - 1;
/// Sums over this many frames are taken in single precision.
const BATCH_FRAMES: usize = 16;
/// The pixels of one vector.
const RUN_PX: usize = 16;

/// A frame's place in a film, from -1 to 1, where polynomials are well conditioned.
pub fn centred_time(frame: usize, frames: usize) -> f64 {
    (2 * frame + 1) as f64 / frames as f64 - 1.0
}

/// The mean of a power of the centred time over the film.
pub fn mean_of_power(exponent: u32) -> f64 {
    if exponent.is_multiple_of(2) { 1.0 / f64::from(exponent + 1) } else { 0.0 }
}

/// The weight of a value on either side of the trend. One right on the trend has a weight of 1.
#[derive(Clone, Copy)]
pub struct Weights {
    pub above: f32,
    pub below: f32,
}

/// A polynomial in centred time for each pixel.
pub struct Trends {
    /// Each power's coefficients, lowest first.
    pub planes: Vec<Vec<f32>>,
}

impl Trends {
    /// Least squares over the finite values of `frames`, each of which has its time.
    pub fn fit(degree: usize, times: &[f64], frames: &[Vec<f32>]) -> Self {
        let flat = Self { planes: vec![vec![0.0; frames[0].len()]; degree + 1] };
        flat.refit(times, frames, Weights { above: 1.0, below: 1.0 })
    }

    /// The same, with each value weighted by its side of this trend.
    pub fn refit(&self, times: &[f64], frames: &[Vec<f32>], weights: Weights) -> Self {
        let terms = self.planes.len();
        let pixels = self.planes[0].len();
        let powers: Vec<[f32; MOMENTS]> = times.iter().map(|&time| powers_of(time)).collect();
        let mut planes = self.planes.clone();
        for start in (0..pixels).step_by(RUN_PX) {
            let Sums { moments, targets } =
                dispatch!(Level::new(), simd => self.sums_of_run(simd, start, &powers, frames, weights));
            for (lane, pixel) in (start..pixels).take(RUN_PX).enumerate() {
                let coefficients = solve(terms, |power| moments[power][lane], |power| targets[power][lane]);
                planes.iter_mut().zip(coefficients).for_each(|(plane, coefficient)| plane[pixel] = coefficient as f32);
            }
        }
        Self { planes }
    }

    /// `powers` are those of each frame's time.
    #[inline(always)]
    fn sums_of_run<S: Simd>(
        &self,
        simd: S,
        start: usize,
        powers: &[[f32; MOMENTS]],
        frames: &[Vec<f32>],
        Weights { above, below }: Weights,
    ) -> Sums {
        let terms = self.planes.len();
        let [zero, one, infinity, above, below] =
            [0.0, 1.0, f32::INFINITY, above, below].map(|it| f32x16::splat(simd, it));
        let mut coefficients = [zero; TERMS];
        for (coefficient, plane) in coefficients.iter_mut().zip(&self.planes) {
            *coefficient = run_of(simd, &plane[start..]);
        }
        let mut sums = Sums::default();
        let mut weights = [zero; BATCH_FRAMES];
        let mut weighted = [zero; BATCH_FRAMES];
        for (powers, frames) in powers.chunks(BATCH_FRAMES).zip(frames.chunks(BATCH_FRAMES)) {
            for (index, (powers, frame)) in powers.iter().zip(frames).enumerate() {
                let mut level = zero;
                for (&coefficient, &power) in coefficients[..terms].iter().zip(powers) {
                    level += coefficient * power;
                }
                let value = run_of(simd, &frame[start..]);
                let is_finite = value.abs().simd_lt(infinity);
                let weight = value.simd_gt(level).select(above, value.simd_lt(level).select(below, one));
                weights[index] = is_finite.select(weight, zero);
                weighted[index] = is_finite.select(weight * value, zero);
            }
            add_by_powers(simd, &mut sums.moments[..2 * terms - 1], powers, &weights);
            add_by_powers(simd, &mut sums.targets[..terms], powers, &weighted);
        }
        sums
    }

    /// Each pixel's mean over the film.
    pub fn means(&self) -> Vec<f32> {
        let mut means = vec![0.0; self.planes[0].len()];
        let weights = (0..).map(|exponent| mean_of_power(exponent) as f32);
        weighted_sum(&mut means, weights.zip(self.planes.iter().map(Vec::as_slice)));
        means
    }

    /// Each pixel's value at a time.
    pub fn levels_at(&self, time: f64, levels: &mut [f32]) {
        weighted_sum(levels, powers_of(time).iter().copied().zip(self.planes.iter().map(Vec::as_slice)));
    }
}

/// The normal equations of a run of pixels: the sums of the weights, and of the weighted values, times each power of the time.
#[derive(Default)]
struct Sums {
    moments: [[f64; RUN_PX]; MOMENTS],
    targets: [[f64; RUN_PX]; TERMS],
}

/// From the power of 0 on.
fn powers_of(time: f64) -> [f32; MOMENTS] {
    let mut powers = [1.0; MOMENTS];
    for exponent in 1..MOMENTS {
        powers[exponent] = powers[exponent - 1] * time as f32;
    }
    powers
}

/// The first values, and 0 for those that a short line lacks.
#[inline(always)]
fn run_of<S: Simd>(simd: S, line: &[f32]) -> f32x16<S> {
    match line.get(..RUN_PX) {
        Some(run) => f32x16::from_slice(simd, run),
        None => f32x16::from_fn(simd, |lane| line.get(lane).copied().unwrap_or(0.0)),
    }
}

/// Adds the sum of a batch to the first of `totals`, its sum weighted by the times to the second, and so on.
#[inline(always)]
fn add_by_powers<S: Simd>(simd: S, totals: &mut [[f64; RUN_PX]], powers: &[[f32; MOMENTS]], batch: &[f32x16<S>]) {
    for (exponent, totals) in totals.iter_mut().enumerate() {
        let mut sums = f32x16::splat(simd, 0.0);
        for (&values, powers) in batch.iter().zip(powers) {
            sums += values * powers[exponent];
        }
        totals.iter_mut().zip(sums.as_slice()).for_each(|(total, &sum)| *total += f64::from(sum));
    }
}

/// One pixel's coefficients. With too few values, the higher ones are 0.
fn solve(terms: usize, moment: impl Fn(usize) -> f64, target: impl Fn(usize) -> f64) -> [f64; TERMS] {
    let mut matrix = [[0.0; TERMS]; TERMS];
    let mut targets = [0.0; TERMS];
    for row in 0..terms {
        (0..terms).for_each(|column| matrix[row][column] = moment(row + column));
        targets[row] = target(row);
    }
    // The normal equations are positive definite, so elimination needs no pivoting.
    let mut solvable = 0;
    while solvable < terms && matrix[solvable][solvable] > 1e-6 * moment(0) {
        let pivot = matrix[solvable];
        for row in solvable + 1..terms {
            let factor = matrix[row][solvable] / pivot[solvable];
            matrix[row].iter_mut().zip(pivot).for_each(|(entry, above)| *entry -= factor * above);
            targets[row] -= factor * targets[solvable];
        }
        solvable += 1;
    }
    let mut coefficients = [0.0; TERMS];
    for row in (0..solvable).rev() {
        let known: f64 = (row + 1..solvable).map(|at| matrix[row][at] * coefficients[at]).sum();
        coefficients[row] = (targets[row] - known) / matrix[row][row];
    }
    coefficients
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn each_pixels_cubic_is_recovered_around_missing_values() {
        let times: Vec<f64> = (0..50).map(|frame| centred_time(frame, 50)).collect();
        let mut frames: Vec<Vec<f32>> = times
            .iter()
            .map(|time| vec![(2.0 - time + 0.5 * time * time * time) as f32, (time * time) as f32])
            .collect();
        frames[7][0] = f32::NAN;
        let planes = Trends::fit(3, &times, &frames).planes;
        for (plane, built) in planes.iter().zip([[2.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.5, 0.0]]) {
            plane.iter().zip(built).for_each(|(&got, built)| assert_near(got.into(), built, 1e-5));
        }
    }

    #[test]
    fn too_few_values_give_a_lower_degree() {
        let mut levels = [f32::NAN; 2];
        Trends::fit(4, &[-0.5, 0.5], &[vec![1.0, f32::NAN], vec![3.0, f32::NAN]]).levels_at(0.0, &mut levels);
        assert_near(levels[0].into(), 2.0, 1e-6);
        assert_eq!(levels[1], 0.0);
    }

    #[test]
    fn values_of_no_weight_leave_the_trend_alone() {
        let times = [-0.9, -0.5, 0.0, 0.5, 0.9];
        let frames = [1.0, 1.0, 9.0, 1.0, 1.0].map(|value| vec![value]);
        let below_only = Trends::fit(1, &times, &frames).refit(&times, &frames, Weights { above: 0.0, below: 1.0 });
        assert_near(below_only.planes[0][0].into(), 1.0, 1e-6);
    }
}
