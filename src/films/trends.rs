//! Polynomial trends in time, fitted to many pixels at once, so that each loop runs over pixels and vectorises.

use super::vectors::in_widest;

pub const HIGHEST_DEGREE: usize = 5;
const TERMS: usize = HIGHEST_DEGREE + 1;

/// A frame's place in a film, from -1 to 1, where polynomials are well conditioned.
pub fn centred_time(frame: usize, frames: usize) -> f64 {
    (2 * frame + 1) as f64 / frames as f64 - 1.0
}

/// A polynomial in centred time for each pixel.
pub struct Trends {
    /// Each power's coefficients, lowest first.
    pub planes: Vec<Vec<f64>>,
}

impl Trends {
    /// Least squares over the finite values of `frames`, each of which has its time.
    pub fn fit(degree: usize, times: &[f64], frames: &[Vec<f32>]) -> Self {
        Self { planes: vec![vec![0.0; frames[0].len()]; degree + 1] }.refit(times, frames, |_| 1.0)
    }

    /// The same, with each value weighted by how far it lies above this trend.
    pub fn refit(&self, times: &[f64], frames: &[Vec<f32>], weight_of: impl Fn(f64) -> f64) -> Self {
        let terms = self.planes.len();
        let blank = vec![0.0; self.planes[0].len()];
        let mut moments = vec![blank.clone(); 2 * terms - 1];
        let mut targets = vec![blank.clone(); terms];
        let mut levels = blank.clone();
        let mut weights = blank.clone();
        let mut weighted = blank;
        in_widest(
            #[inline(always)]
            || {
                for (&time, frame) in times.iter().zip(frames) {
                    self.levels_at(time, &mut levels);
                    let values = frame.iter().zip(&levels);
                    for ((weight, weighted), (&value, level)) in weights.iter_mut().zip(&mut weighted).zip(values) {
                        let number = if value.is_finite() { f64::from(value) } else { 0.0 };
                        *weight = if value.is_finite() { weight_of(number - level) } else { 0.0 };
                        *weighted = *weight * number;
                    }
                    add_by_powers(&mut moments, &weights, time);
                    add_by_powers(&mut targets, &weighted, time);
                }
            },
        );
        let mut planes = self.planes.clone();
        for pixel in 0..levels.len() {
            let coefficients = solve(terms, |power| moments[power][pixel], |power| targets[power][pixel]);
            planes.iter_mut().zip(coefficients).for_each(|(plane, coefficient)| plane[pixel] = coefficient);
        }
        Self { planes }
    }

    /// Each pixel's value at a time.
    #[inline(always)]
    pub fn levels_at(&self, time: f64, levels: &mut [f64]) {
        levels.fill(0.0);
        for plane in self.planes.iter().rev() {
            for (level, coefficient) in levels.iter_mut().zip(plane) {
                *level = *level * time + coefficient;
            }
        }
    }
}

/// Adds `values` to the first plane, times `time` to the second, and so on.
#[inline(always)]
fn add_by_powers(planes: &mut [Vec<f64>], values: &[f64], time: f64) {
    let mut power = 1.0;
    for plane in planes {
        for (sum, value) in plane.iter_mut().zip(values) {
            *sum += power * value;
        }
        power *= time;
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
    while solvable < terms && matrix[solvable][solvable] > 1e-10 * moment(0) {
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
            plane.iter().zip(built).for_each(|(&got, built)| assert_near(got, built, 1e-5));
        }
    }

    #[test]
    fn too_few_values_give_a_lower_degree() {
        let mut levels = [f64::NAN; 2];
        Trends::fit(4, &[-0.5, 0.5], &[vec![1.0, f32::NAN], vec![3.0, f32::NAN]]).levels_at(0.0, &mut levels);
        assert_near(levels[0], 2.0, 1e-9);
        assert_eq!(levels[1], 0.0);
    }

    #[test]
    fn values_of_no_weight_leave_the_trend_alone() {
        let times = [-0.9, -0.5, 0.0, 0.5, 0.9];
        let frames = [1.0, 1.0, 9.0, 1.0, 1.0].map(|value| vec![value]);
        let below_only = Trends::fit(1, &times, &frames).refit(&times, &frames, |above| f64::from(above < 0.0));
        assert_near(below_only.planes[0][0], 1.0, 1e-9);
    }
}
