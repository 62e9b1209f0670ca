//! The Luo-Rudy model (Circulation Research 68, 1501, 1991). V is in mV, time in ms, and calcium in mol/L.

use crate::tissue::{Traits, VoltageRange};
use libm::{exp, expm1, log};

pub const E_NA_MV: f64 = 54.4;
/// E_si = [`E_SI_OFFSET_MV`] + [`E_SI_SLOPE_MV`] ln(Ca).
pub const E_SI_OFFSET_MV: f64 = -82.3;
pub const E_SI_SLOPE_MV: f64 = -13.0287;
pub const CALCIUM_PER_CHARGE: f64 = 1e-7;
pub const CALCIUM_BASELINE: f64 = 1e-7;
pub const CALCIUM_UPTAKE_PER_MS: f64 = 0.07;
const RT_OVER_F_MV: f64 = 26.727;

/// How extracellular potassium enters the currents. The two rules agree at 5.4 mM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PotassiumRule {
    /// As Tyree, Murphy and Rappel ran it: I_K scales with sqrt(5.4 / Ko), and E_K1 is fixed.
    Authors,
    /// As Luo and Rudy wrote it: I_K scales with sqrt(Ko / 5.4), and E_K1 follows Nernst.
    Original,
}

/// Conductances are in mS/cm2.
#[derive(Clone, Copy, Debug)]
pub struct LuoRudy {
    pub g_na: f64,
    pub g_si: f64,
    pub g_k: f64,
    pub g_k1: f64,
    pub g_kp: f64,
    pub g_b: f64,
    pub k_o_mm: f64,
    pub potassium_rule: PotassiumRule,
}

pub static TRAITS: Traits = Traits {
    variables: &["v", "ca", "m", "h", "j", "d", "f", "x_gate"],
    rest: &[-84.66032, 1.454526e-7, 1.635413e-3, 0.9837167, 0.9897701, 2.949117e-3, 0.9999816, 5.581024e-3],
    // Calcium is in mol/L, and peaks near 7e-6.
    ceilings: &[1e-3, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0],
    tip_level: -30.0,
    stimulus_level: 10.0,
    shown_range: VoltageRange { low: -90.0, high: 20.0 },
    sane_limit: 500.0,
    pacing_period_ms: 140.0,
};

/// (exp(x) - 1) / x, without the 0/0 at x = 0.
fn relative_growth(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { expm1(x) / x }
}

/// A gate's opening and closing rates, per ms.
struct Rates {
    alpha: f64,
    beta: f64,
}

/// Those of the gates m, h, j, d, f and x.
fn gate_rates(v: f64) -> [Rates; 6] {
    let m = Rates { alpha: 3.2 / relative_growth(-0.1 * (v + 47.13)), beta: 0.08 * exp(-v / 11.0) };
    let h = if v < -40.0 {
        Rates { alpha: 0.135 * exp(-(v + 80.0) / 6.8), beta: 3.56 * exp(0.079 * v) + 3.1e5 * exp(0.35 * v) }
    } else {
        Rates { alpha: 0.0, beta: 1.0 / (0.13 * (1.0 + exp(-(v + 10.66) / 11.1))) }
    };
    let j = if v < -40.0 {
        Rates {
            alpha: (-127140.0 * exp(0.2444 * v) - 3.474e-5 * exp(-0.04391 * v)) * (v + 37.78)
                / (1.0 + exp(0.311 * (v + 79.23))),
            beta: 0.1212 * exp(-0.01052 * v) / (1.0 + exp(-0.1378 * (v + 40.14))),
        }
    } else {
        Rates { alpha: 0.0, beta: 0.3 * exp(-2.535e-7 * v) / (1.0 + exp(-0.1 * (v + 32.0))) }
    };
    let d = Rates {
        alpha: 0.095 * exp(-0.01 * (v - 5.0)) / (1.0 + exp(-0.072 * (v - 5.0))),
        beta: 0.07 * exp(-0.017 * (v + 44.0)) / (1.0 + exp(0.05 * (v + 44.0))),
    };
    let f = Rates {
        alpha: 0.012 * exp(-0.008 * (v + 28.0)) / (1.0 + exp(0.15 * (v + 28.0))),
        beta: 0.0065 * exp(-0.02 * (v + 30.0)) / (1.0 + exp(-0.2 * (v + 30.0))),
    };
    let x = Rates {
        alpha: 0.0005 * exp(0.083 * (v + 50.0)) / (1.0 + exp(0.057 * (v + 50.0))),
        beta: 0.0013 * exp(-0.06 * (v + 20.0)) / (1.0 + exp(-0.04 * (v + 20.0))),
    };
    [m, h, j, d, f, x]
}

/// A gate's steady state, and the share of the way there that it covers in one step (Rush and Larsen, 1978).
pub struct GateStep {
    pub steady: f64,
    pub share: f64,
}

pub fn gate_steps(v: f64, dt_ms: f64) -> [GateStep; 6] {
    gate_rates(v).map(|Rates { alpha, beta }| GateStep {
        steady: alpha / (alpha + beta),
        share: -expm1(-dt_ms * (alpha + beta)),
    })
}

impl LuoRudy {
    /// I_K with its gate x fully open.
    pub fn open_potassium_current(&self, v: f64) -> f64 {
        let scale = match self.potassium_rule {
            PotassiumRule::Authors => 5.4 / self.k_o_mm,
            PotassiumRule::Original => self.k_o_mm / 5.4,
        };
        let e_k = RT_OVER_F_MV * log((self.k_o_mm + 0.01833 * 140.0) / (145.0 + 0.01833 * 18.0));
        let xi = 2.837 * 0.04 * relative_growth(0.04 * (v + 77.0)) / exp(0.04 * (v + 35.0));
        self.g_k * scale.sqrt() * xi * (v - e_k)
    }

    /// I_K1 + I_Kp + I_b, which depend on V alone.
    pub fn gateless_current(&self, v: f64) -> f64 {
        let e_k1 = match self.potassium_rule {
            PotassiumRule::Authors => -87.95,
            PotassiumRule::Original => RT_OVER_F_MV * log(self.k_o_mm / 145.0),
        };
        let z = v - e_k1;
        let a = 1.02 / (1.0 + exp(0.2385 * (z - 59.215)));
        let b =
            (0.49124 * exp(0.08032 * (z + 5.476)) + exp(0.06175 * (z - 594.31))) / (1.0 + exp(-0.5143 * (z + 4.753)));
        let i_k1 = self.g_k1 * (self.k_o_mm / 5.4).sqrt() * z * a / (a + b);
        let i_kp = self.g_kp * z / (1.0 + exp((7.488 - v) / 5.98));
        let i_b = self.g_b * (v + 59.87);
        i_k1 + i_kp + i_b
    }

    /// The oracle: one step of one cell.
    pub fn step(&self, state: &mut [f64], inflow: f64, dt_ms: f64) {
        let [v, ca, m, h, j, d, f, x] = std::array::from_fn(|variable| state[variable]);
        let i_na = self.g_na * m * m * m * h * j * (v - E_NA_MV);
        let i_si = self.g_si * d * f * (v - (E_SI_OFFSET_MV + E_SI_SLOPE_MV * log(ca)));
        let i_k = x * self.open_potassium_current(v);

        state[0] += dt_ms * (inflow - (i_na + i_si + i_k + self.gateless_current(v)));
        state[1] += dt_ms * (-CALCIUM_PER_CHARGE * i_si + CALCIUM_UPTAKE_PER_MS * (CALCIUM_BASELINE - ca));
        for (gate, GateStep { steady, share }) in state[2..].iter_mut().zip(gate_steps(v, dt_ms)) {
            *gate += (steady - *gate) * share;
        }
    }
}
