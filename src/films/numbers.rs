//! Quantiles and polynomial trends, which several steps of the survey need.

use super::vectors::{dot, in_widest};

/// The value that `share` of the finite `values` lie below. None if there are none.
pub fn quantile_of(values: impl IntoIterator<Item = f32>, share: f64) -> Option<f32> {
    let mut values: Vec<f32> = values.into_iter().filter(|value| value.is_finite()).collect();
    let rank = (share * values.len().checked_sub(1)? as f64).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f32::total_cmp).1)
}

pub const HIGHEST_DEGREE: usize = 5;
const TERMS: usize = HIGHEST_DEGREE + 1;

/// A frame's place in a film, from -1 to 1, where polynomials are well conditioned.
pub fn centred_time(frame: usize, frames: usize) -> f64 {
    (2 * frame + 1) as f64 / frames as f64 - 1.0
}

/// A polynomial in centred time, lowest power first.
#[derive(Clone, Copy, Default)]
pub struct Trend(pub [f64; TERMS]);

/// Fits trends of one degree to many courses that share their times.
pub struct TrendFitter {
    terms: usize,
    /// Each power of the times, from the 0th to twice the degree.
    powers: Vec<Vec<f64>>,
}

impl TrendFitter {
    pub fn new(degree: usize, times: &[f64]) -> Self {
        let next = |lower: &Vec<f64>| Some(lower.iter().zip(times).map(|(power, time)| power * time).collect());
        let powers = std::iter::successors(Some(vec![1.0; times.len()]), next).take(2 * degree + 1).collect();
        Self { terms: degree + 1, powers }
    }

    /// Least squares over the finite values.
    pub fn fit(&self, values: &[f32]) -> Trend {
        self.fit_weighted(values, vec![1.0; values.len()])
    }

    pub fn fit_weighted(&self, values: &[f32], mut weights: Vec<f64>) -> Trend {
        let mut moments = [0.0; 2 * TERMS];
        let mut targets = [0.0; TERMS];
        let mut weighted = vec![0.0; values.len()];
        in_widest(
            #[inline(always)]
            || {
                for ((weight, weighted), &value) in weights.iter_mut().zip(&mut weighted).zip(values) {
                    *weighted = if value.is_finite() { *weight * f64::from(value) } else { 0.0 };
                    *weight *= f64::from(u8::from(value.is_finite()));
                }
                for (moment, power) in moments.iter_mut().zip(&self.powers) {
                    *moment = dot(power, &weights);
                }
                for (target, power) in targets.iter_mut().zip(&self.powers[..self.terms]) {
                    *target = dot(power, &weighted);
                }
            },
        );
        Trend::solve(self.terms, moments, targets)
    }

    /// A trend's value at each of the times.
    pub fn course(&self, trend: Trend) -> Vec<f64> {
        let mut course = vec![0.0; self.powers[0].len()];
        for (coefficient, power) in trend.0.iter().zip(&self.powers[..self.terms]) {
            course.iter_mut().zip(power).for_each(|(value, power)| *value += coefficient * power);
        }
        course
    }
}

impl Trend {
    fn solve(terms: usize, moments: [f64; 2 * TERMS], mut targets: [f64; TERMS]) -> Self {
        // The normal equations are positive definite, so elimination needs no pivoting.
        let mut matrix: [[f64; TERMS]; TERMS] = std::array::from_fn(|row| std::array::from_fn(|at| moments[row + at]));
        let mut solvable = 0;
        while solvable < terms && matrix[solvable][solvable] > 1e-10 * moments[0] {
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
        Self(coefficients)
    }

    pub fn at(&self, time: f64) -> f64 {
        self.0.iter().rev().fold(0.0, |sum, coefficient| sum * time + coefficient)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn a_cubic_is_recovered_around_missing_values() {
        let times: Vec<f64> = (0..50).map(|frame| centred_time(frame, 50)).collect();
        let mut values: Vec<f32> = times.iter().map(|time| (2.0 - time + 0.5 * time * time * time) as f32).collect();
        values[7] = f32::NAN;
        let trend = TrendFitter::new(3, &times).fit(&values);
        trend.0.into_iter().zip([2.0, -1.0, 0.0, 0.5, 0.0, 0.0]).for_each(|(got, built)| assert_near(got, built, 1e-5));
    }

    #[test]
    fn too_few_values_give_a_lower_degree() {
        assert_near(TrendFitter::new(4, &[-0.5, 0.5]).fit(&[1.0, 3.0]).at(0.0), 2.0, 1e-9);
        assert_eq!(TrendFitter::new(2, &[0.0]).fit(&[f32::NAN]).at(0.3), 0.0);
    }
}
