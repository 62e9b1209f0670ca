//! Everything in the Luo-Rudy model that depends on V alone, one cache line for each voltage.

use super::equations::{GateStep, LuoRudy, gate_steps};

pub const ROWS: usize = 4096;
pub const ROWS_PER_MV: f32 = 16.0;
/// Row k serves the voltages from `LOWEST_MV + k / 16` up to the next row, so the switch at -40 mV falls between rows.
pub const LOWEST_MV: f32 = -146.0;

/// h and j decay toward 0, and would turn subnormal, which is slow in wasm.
const LOWEST_STEADY_STATE: f64 = 1e-9;

/// Gates take their rates from the middle of the row, at most 1/32 mV away. Currents are linear across the row.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Row {
    /// The steady states of m, h, j and d.
    pub steady: [f32; 4],
    /// The share of the way there that each covers in a step.
    pub share: [f32; 4],
    /// The steady state and the share of f, then of x.
    pub slow_gates: [f32; 4],
    /// Intercept and slope in V of dt I_K at x = 1, then of dt (I_K1 + I_Kp + I_b).
    pub currents: [f32; 4],
}

pub fn tabulate(model: &LuoRudy, dt_ms: f64) -> Box<[Row; ROWS]> {
    let width_mv = 1.0 / f64::from(ROWS_PER_MV);
    let rows = (0..ROWS).map(|row| {
        let low_mv = f64::from(LOWEST_MV) + row as f64 * width_mv;
        let [m, h, j, d, f, x] = gate_steps(low_mv + 0.5 * width_mv, dt_ms);
        let steady = |gate: &GateStep| gate.steady.max(LOWEST_STEADY_STATE) as f32;
        let share = |gate: &GateStep| gate.share as f32;
        let line = |current: fn(&LuoRudy, f64) -> f64| {
            let slope = (current(model, low_mv + width_mv) - current(model, low_mv)) / width_mv;
            ((dt_ms * (current(model, low_mv) - slope * low_mv)) as f32, (dt_ms * slope) as f32)
        };
        let (potassium_intercept, potassium_slope) = line(LuoRudy::open_potassium_current);
        let (gateless_intercept, gateless_slope) = line(LuoRudy::gateless_current);
        Row {
            steady: [&m, &h, &j, &d].map(steady),
            share: [&m, &h, &j, &d].map(share),
            slow_gates: [steady(&f), share(&f), steady(&x), share(&x)],
            currents: [potassium_intercept, potassium_slope, gateless_intercept, gateless_slope],
        }
    });
    rows.collect::<Box<[Row]>>().try_into().unwrap_or_else(|_| unreachable!("the range has ROWS rows"))
}
