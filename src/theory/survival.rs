//! The distribution of termination times, from the chain's backward equation.

use super::Chain;
use crate::statistics::{Curve, Xy};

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
