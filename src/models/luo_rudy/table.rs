//! Everything in the Luo-Rudy model that depends on V alone, one cache line for each voltage.

use super::equations::{GateStep, LuoRudy, gate_steps};
use bytemuck::{Pod, Zeroable};
use fearless_simd::prelude::*;

const ROWS: usize = 4096;
const ROWS_PER_MV: f32 = 16.0;
/// Row k serves the voltages from `LOWEST_MV + k / 16` up to the next row, so the switch at -40 mV falls between rows.
const LOWEST_MV: f32 = -146.0;
const ROW_VALUES: usize = size_of::<Row>() / size_of::<f32>();
const _: () = assert!(ROWS * ROW_VALUES == 1 << u16::BITS, "a u16 must reach every row, and no further");

/// h and j decay toward 0, and would turn subnormal, which is slow in wasm.
const LOWEST_STEADY_STATE: f64 = 1e-9;

/// Gates take their rates from the middle of the row, at most 1/32 mV away. Currents are linear across the row.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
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

fn row_of(model: &LuoRudy, dt_ms: f64, row: usize) -> Row {
    let width_mv = 1.0 / f64::from(ROWS_PER_MV);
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
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct AlignedRow(Row);

/// The rows, and a spare one. So a row that starts at any 16-bit index of a value fits, and needs no bounds check.
pub struct Table(Box<[AlignedRow; ROWS + 1]>);

impl Table {
    pub fn new(model: &LuoRudy, dt_ms: f64) -> Self {
        let rows: Box<[AlignedRow]> = (0..=ROWS).map(|row| AlignedRow(row_of(model, dt_ms, row))).collect();
        Self(rows.try_into().unwrap_or_else(|_| unreachable!("the range has ROWS + 1 rows")))
    }

    /// The row at a start that [`RowFinder::starts`] gave.
    #[inline(always)]
    pub fn row(&self, start: u32) -> &Row {
        let values: &[f32] = bytemuck::cast_slice(self.0.as_slice());
        let start = usize::from(start as u16);
        bytemuck::cast_ref(values[start..].first_chunk::<ROW_VALUES>().expect("the spare row covers the last index"))
    }
}

/// The constants that lead from a voltage to its row.
#[derive(Clone, Copy)]
pub struct RowFinder {
    /// Takes the middle of the first row to 0.
    shift_mv: f32,
    /// Adding 2^23 rows rounds to a whole row, and leaves its number in the low bits.
    rounder: f32,
    last_rounded: i32,
}

impl RowFinder {
    pub fn new() -> Self {
        const ROUNDER: f32 = 8_388_608.0 / ROWS_PER_MV;
        Self {
            shift_mv: -(LOWEST_MV + 0.5 / ROWS_PER_MV),
            rounder: ROUNDER,
            last_rounded: ROUNDER.to_bits() as i32 + ROWS as i32 - 1,
        }
    }

    /// The low 16 bits of each lane are the index of the first value of its row.
    #[inline(always)]
    pub fn starts<S: Simd>(self, simd: S, voltage_mv: S::f32s) -> S::u32s {
        let first = S::i32s::splat(simd, self.rounder.to_bits() as i32);
        let rounded: S::i32s = (voltage_mv + self.shift_mv + self.rounder).bitcast();
        let row: S::u32s = rounded.max(first).min(S::i32s::splat(simd, self.last_rounded)).bitcast();
        row << ROW_VALUES.ilog2()
    }
}
