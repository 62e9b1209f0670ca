//! Polynomial trends in time, fitted to many pixels at once, so that each loop runs over pixels and vectorises.

use super::blur::weighted_sum;
use super::vectors::{in_widest, or_zero};

pub const HIGHEST_DEGREE: usize = 5;
const TERMS: usize = HIGHEST_DEGREE + 1;
/// Sums over this many frames are taken in single precision, and in the nearest caches.
const BATCH_FRAMES: usize = 16;

/// A frame's place in a film, from -1 to 1, where polynomials are well conditioned.
pub fn centred_time(frame: usize, frames: usize) -> f64 {
    (2 * frame + 1) as f64 / frames as f64 - 1.0
}

/// The mean of a power of the centred time over the film.
pub fn mean_of_power(exponent: u32) -> f64 {
    if exponent.is_multiple_of(2) { 1.0 / f64::from(exponent + 1) } else { 0.0 }
}

/// A polynomial in centred time for each pixel.
pub struct Trends {
    /// Each power's coefficients, lowest first.
    pub planes: Vec<Vec<f32>>,
}

impl Trends {
    /// Least squares over the finite values of `frames`, each of which has its time.
    pub fn fit(degree: usize, times: &[f64], frames: &[Vec<f32>]) -> Self {
        Self { planes: vec![vec![0.0; frames[0].len()]; degree + 1] }.refit(times, frames, |_| 1.0)
    }

    /// The same, with each value weighted by how far it lies above this trend.
    pub fn refit(&self, times: &[f64], frames: &[Vec<f32>], weight_of: impl Fn(f32) -> f32) -> Self {
        let terms = self.planes.len();
        let pixels = self.planes[0].len();
        let mut moments = vec![vec![0.0; pixels]; 2 * terms - 1];
        let mut targets = vec![vec![0.0; pixels]; terms];
        let mut levels = vec![0.0; pixels];
        let mut weights = vec![levels.clone(); BATCH_FRAMES];
        let mut weighted = weights.clone();
        for (times, frames) in times.chunks(BATCH_FRAMES).zip(frames.chunks(BATCH_FRAMES)) {
            for ((&time, frame), (weights, weighted)) in
                times.iter().zip(frames).zip(weights.iter_mut().zip(&mut weighted))
            {
                self.levels_at(time, &mut levels);
                in_widest(
                    #[inline(always)]
                    || {
                        for ((weight, weighted), (&value, level)) in
                            weights.iter_mut().zip(weighted).zip(frame.iter().zip(&levels))
                        {
                            let number = or_zero(value);
                            *weight = if value.is_finite() { weight_of(number - level) } else { 0.0 };
                            *weighted = *weight * number;
                        }
                    },
                );
            }
            add_by_powers(&mut moments, times, &weights);
            add_by_powers(&mut targets, times, &weighted);
        }
        let mut planes = self.planes.clone();
        for pixel in 0..pixels {
            let coefficients = solve(terms, |power| moments[power][pixel], |power| targets[power][pixel]);
            planes.iter_mut().zip(coefficients).for_each(|(plane, coefficient)| plane[pixel] = coefficient as f32);
        }
        Self { planes }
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
        let powers = std::iter::successors(Some(1.0), |power| Some(power * time as f32));
        weighted_sum(levels, powers.zip(self.planes.iter().map(Vec::as_slice)));
    }
}

/// Adds the sum of some frames to the first plane, their sum weighted by their times to the second, and so on.
fn add_by_powers(planes: &mut [Vec<f64>], times: &[f64], frames: &[Vec<f32>]) {
    let mut powers = [1.0; BATCH_FRAMES];
    let mut sums = vec![0.0; planes[0].len()];
    for plane in planes {
        weighted_sum(&mut sums, powers.iter().copied().zip(frames[..times.len()].iter().map(Vec::as_slice)));
        plane.iter_mut().zip(&sums).for_each(|(total, &sum)| *total += f64::from(sum));
        powers.iter_mut().zip(times).for_each(|(power, &time)| *power *= time as f32);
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
        let below_only = Trends::fit(1, &times, &frames).refit(&times, &frames, |above| f32::from(above < 0.0));
        assert_near(below_only.planes[0][0].into(), 1.0, 1e-6);
    }
}
