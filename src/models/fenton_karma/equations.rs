//! The Fenton-Karma model (Chaos 8, 20, 1998): a voltage u, a fast gate v and a slow gate w.

use crate::tissue::{Traits, VoltageRange};

/// Times are in ms, and the rest has no unit.
#[derive(Clone, Copy, Debug)]
pub struct FentonKarma {
    pub tau_d: f64,
    pub tau_0: f64,
    pub tau_r: f64,
    pub tau_si: f64,
    pub tau_v_plus: f64,
    /// Recovery of v while u < u_v.
    pub tau_v_minus_low: f64,
    /// Recovery of v while u_v <= u < u_c.
    pub tau_v_minus_high: f64,
    pub tau_w_plus: f64,
    pub tau_w_minus: f64,
    pub k: f64,
    pub u_c_si: f64,
    pub u_c: f64,
    pub u_v: f64,
}

pub static TRAITS: Traits = Traits {
    variables: &["u", "v", "w"],
    rest: &[0.0, 1.0, 1.0],
    ceilings: &[1.0, 1.0],
    tip_level: 0.4,
    stimulus_level: 1.0,
    shown_range: VoltageRange { low: 0.0, high: 1.0 },
    sane_limit: 20.0,
    pacing_period_ms: 160.0,
};

impl FentonKarma {
    /// The oracle: one step of one cell.
    pub fn step(&self, state: &mut [f64], inflow: f64, dt_ms: f64) {
        let [u, v, w] = std::array::from_fn(|variable| state[variable]);
        let p = if u >= self.u_c { 1.0 } else { 0.0 };
        let tau_v_minus = if u < self.u_v { self.tau_v_minus_low } else { self.tau_v_minus_high };

        let fast_inward = p * v * (u - self.u_c) * (1.0 - u) / self.tau_d;
        let slow_outward = (1.0 - p) * u / self.tau_0 + p / self.tau_r;
        let slow_inward = w * (1.0 + libm::tanh(self.k * (u - self.u_c_si))) / (2.0 * self.tau_si);

        state[0] += dt_ms * (inflow + fast_inward - slow_outward + slow_inward);
        state[1] += dt_ms * ((1.0 - p) * (1.0 - v) / tau_v_minus - p * v / self.tau_v_plus);
        state[2] += dt_ms * ((1.0 - p) * (1.0 - w) / self.tau_w_minus - p * w / self.tau_w_plus);
    }
}
