//! The Aliev-Panfilov model (Chaos, Solitons and Fractals 7, 293, 1996): a voltage u and a recovery v.

use crate::tissue::{Traits, VoltageRange};

/// The model's own unit of time.
pub const TIME_UNIT_MS: f64 = 12.9;

/// None has a unit.
#[derive(Clone, Copy, Debug)]
pub struct AlievPanfilov {
    pub k: f64,
    pub a: f64,
    pub eps: f64,
    pub mu1: f64,
    pub mu2: f64,
}

pub static TRAITS: Traits = Traits {
    variables: &["u", "v"],
    rest: &[0.0, 0.0],
    // v relaxes toward k u (1 + a - u), which is under 10 for any k and a that are allowed.
    ceilings: &[20.0],
    tip_level: 0.4,
    stimulus_level: 1.0,
    shown_range: VoltageRange { low: 0.0, high: 1.0 },
    sane_limit: 20.0,
    pacing_period_ms: 800.0,
};

impl AlievPanfilov {
    /// The oracle: one step of one cell.
    pub fn step(&self, state: &mut [f64], inflow: f64, dt_ms: f64) {
        let Self { k, a, eps, mu1, mu2 } = *self;
        let [u, v] = std::array::from_fn(|variable| state[variable]);
        let excitation = -k * u * (u - a) * (u - 1.0) - u * v;
        let recovery = (eps + mu1 * v / (u + mu2)) * (-v - k * u * (u - a - 1.0));

        state[0] += dt_ms * (inflow + excitation / TIME_UNIT_MS);
        state[1] += dt_ms * recovery / TIME_UNIT_MS;
    }
}
