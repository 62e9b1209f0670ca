//! The distribution of termination times, from the chain's backward equation.

use super::Chain;
use crate::regression::Xy;
use crate::statistics::Curve;

const POINTS: usize = 80;
const STEPS_PER_POINT: usize = 50;

pub fn step_rate_per_s(until_s: f64) -> f64 {
    (POINTS * STEPS_PER_POINT) as f64 / until_s
}

/// `step` advances by one step, and gives the chance that chaos still goes on.
pub fn stepped_curve(rate_per_s: f64, mut step: impl FnMut() -> f64) -> Curve {
    let mut curve = vec![Xy::new(0.0, 1.0)];
    for steps in 1..=POINTS * STEPS_PER_POINT {
        let chance = step();
        if steps % STEPS_PER_POINT == 0 {
            curve.push(Xy::new(steps as f64 / rate_per_s, chance));
        }
    }
    curve
}

/// The same curve, from a matrix whose row `from` is what one step makes of a chance of 1 in that state alone.
/// For a few dozen states, its powers are far quicker than the steps. They too only add.
pub fn curve_by_powers(rate_per_s: f64, one_step: &[Vec<f64>], state: usize) -> Curve {
    let mut power = one_step.to_vec();
    for bit in (0..STEPS_PER_POINT.ilog2()).rev() {
        power = power.iter().map(|row| times(row, &power)).collect();
        if STEPS_PER_POINT >> bit & 1 == 1 {
            power = power.iter().map(|row| times(row, one_step)).collect();
        }
    }
    let mut alive = vec![1.0; one_step.len()];
    let mut curve = vec![Xy::new(0.0, 1.0)];
    for point in 1..=POINTS {
        alive = times(&alive, &power);
        curve.push(Xy::new((point * STEPS_PER_POINT) as f64 / rate_per_s, alive[state]));
    }
    curve
}

/// A row times a square matrix.
fn times(row: &[f64], matrix: &[Vec<f64>]) -> Vec<f64> {
    let mut product = vec![0.0; row.len()];
    for (weight, line) in row.iter().zip(matrix) {
        product.iter_mut().zip(line).for_each(|(sum, entry)| *sum += weight * entry);
    }
    product
}

impl Chain {
    /// The chance that chaos that starts in `state` still goes on, against time in s.
    ///
    /// Implicit Euler steps. The elimination only adds (Grassmann, Taksar and Heyman, 1985), so a step may be any
    /// multiple of the time between events.
    pub fn survival(&self, state: usize, until_s: f64) -> Curve {
        let rate = step_rate_per_s(until_s);
        let down: Vec<f64> = self.log_down.iter().copied().map(libm::exp).collect();
        let mut up: Vec<f64> = self.log_up.iter().copied().map(libm::exp).collect();
        let states = down.len();
        up[states - 1] = 0.0;

        let mut pivots = Vec::with_capacity(states);
        let mut escaping = 1.0;
        for k in 0..states {
            let leak = rate + down[k] * escaping;
            pivots.push(leak + up[k]);
            escaping = leak / pivots[k];
        }
        let mut alive = vec![1.0; states];
        stepped_curve(rate, || {
            let mut below = 0.0;
            for k in 0..states {
                alive[k] = (rate * alive[k] + down[k] * below) / pivots[k];
                below = alive[k];
            }
            for k in (0..states - 1).rev() {
                alive[k] += up[k] / pivots[k] * alive[k + 1];
            }
            alive[state.min(states - 1)]
        })
    }
}
