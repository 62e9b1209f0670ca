//! The vectorised Luo-Rudy step.
//!
//! It works on strips that stay in the first-level cache, in short loops. A long chain of operations would fill the
//! processor's queue, and V8 builds the constants of a long loop anew in each pass.

use super::equations::{
    CALCIUM_BASELINE, CALCIUM_PER_CHARGE, CALCIUM_UPTAKE_PER_MS, E_NA_MV, E_SI_OFFSET_MV, E_SI_SLOPE_MV, LuoRudy,
    TRAITS,
};
use super::table::{LOWEST_MV, ROWS, ROWS_PER_MV, Row, tabulate};
use crate::tissue::blocks::transpose;
use crate::tissue::diffusion::{Conduction, Diffusion, load, store};
use crate::tissue::field::{Field, STRIP_CELLS, Stencil, Strip};
use crate::tissue::{Grid, Kernel, MAX_LANES};
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// The gates of one strip.
#[derive(Clone)]
#[repr(C, align(64))]
struct Gates {
    /// m, h, j and d of each cell: the order of a table row, so that they advance with no shuffle. Of four cells in a row, each has its own array, so that a block of four lanes transposes to those cells.
    fast: [Strip; 4],
    f: Strip,
    x: Strip,
}

/// What one loop hands to the next.
#[repr(C, align(64))]
struct Scratch {
    table_rows: [u32; STRIP_CELLS],
    /// The s of calcium's mantissa, and then dt I_si.
    slow: Strip,
    /// The part of E_si that calcium's exponent gives, and then V - E_si.
    slow_drive_mv: Strip,
    /// dt times every current but I_si.
    charge: Strip,
}

/// The conductances and the uptake are times dt.
#[derive(Clone, Copy)]
struct Rates {
    g_na: f32,
    g_si: f32,
    calcium_uptake: f32,
    /// As a variable, which V8 keeps in a register.
    e_na_mv: f32,
}

pub struct LuoRudyKernel {
    rates: Rates,
    table: Box<[Row; ROWS]>,
    calcium: Field,
    gates: Vec<Gates>,
    scratch: Box<Scratch>,
}

/// Every fourth cell of a vector: their fast gates before the step, and the rest of their table rows.
struct Looked<S: Simd> {
    fast: S::f32s,
    slow_gates: S::f32s,
    currents: S::f32s,
}

#[inline(always)]
fn step_fast_gates<S: Simd>(simd: S, table: &[Row; ROWS], rows: &[u32], gates: &mut [f32]) -> Looked<S> {
    let mut parts = [[0.0; MAX_LANES]; 4];
    for cell in 0..S::f32s::LEN / 4 {
        let row = &table[rows[4 * cell] as usize % ROWS];
        parts[0][4 * cell..][..4].copy_from_slice(&row.steady);
        parts[1][4 * cell..][..4].copy_from_slice(&row.share);
        parts[2][4 * cell..][..4].copy_from_slice(&row.slow_gates);
        parts[3][4 * cell..][..4].copy_from_slice(&row.currents);
    }
    let fast = load(simd, gates, 0);
    (fast + (load(simd, &parts[0], 0) - fast) * load(simd, &parts[1], 0)).store_slice(&mut gates[..S::f32s::LEN]);
    Looked { fast, slow_gates: load(simd, &parts[2], 0), currents: load(simd, &parts[3], 0) }
}

impl Scratch {
    const EMPTY: Self = Self { table_rows: [0; _], slow: [0.0; _], slow_drive_mv: [0.0; _], charge: [0.0; _] };

    #[inline(always)]
    fn find_rows<S: Simd>(&mut self, simd: S, voltage: &Strip) {
        // Adding 2^23 rounds to a whole number and leaves it in the low bits.
        const ROUNDER: f32 = 8_388_608.0;
        let first = S::i32s::splat(simd, ROUNDER.to_bits() as i32);
        let last = first + (ROWS as i32 - 1);
        for vector in 0..STRIP_CELLS / S::f32s::LEN {
            let at = vector * S::f32s::LEN;
            let position = load(simd, voltage, at) * ROWS_PER_MV - (LOWEST_MV * ROWS_PER_MV + 0.5);
            let rounded: S::i32s = (position + ROUNDER).bitcast();
            let row: S::u32s = rounded.max(first).min(last).bitcast();
            row.store_slice(&mut self.table_rows[at..][..S::f32s::LEN]);
        }
    }

    /// Finds V - E_si, to within 1e-4 mV.
    #[inline(always)]
    fn find_slow_drive<S: Simd>(&mut self, simd: S, voltage: &Strip, calcium: &Strip) {
        for vector in 0..STRIP_CELLS / S::f32s::LEN {
            let at = vector * S::f32s::LEN;
            // calcium = 2^exponent mantissa, with the mantissa between sqrt(1/2) and sqrt 2.
            let bits: S::i32s = load(simd, calcium, at).bitcast();
            let exponent = (bits - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
            let mantissa: S::f32s = (bits - (exponent << 23)).bitcast();
            store::<S>((mantissa - 1.0) / (mantissa + 1.0), &mut self.slow, at);
            let from_exponent = S::f32s::float_from(exponent) * (std::f64::consts::LN_2 * E_SI_SLOPE_MV) as f32;
            store::<S>(from_exponent + E_SI_OFFSET_MV as f32, &mut self.slow_drive_mv, at);
        }
        for vector in 0..STRIP_CELLS / S::f32s::LEN {
            let at = vector * S::f32s::LEN;
            // ln(mantissa) = 2 atanh(s), by its minimax cubic on that range.
            let s = load(simd, &self.slow, at);
            let from_mantissa = s * (s * s * (0.681_734 * E_SI_SLOPE_MV) as f32 + (1.999_888 * E_SI_SLOPE_MV) as f32);
            let reversal_mv = load(simd, &self.slow_drive_mv, at) + from_mantissa;
            store::<S>(load(simd, voltage, at) - reversal_mv, &mut self.slow_drive_mv, at);
        }
    }

    #[inline(always)]
    fn step_gates<S: Simd>(&mut self, simd: S, table: &[Row; ROWS], rates: Rates, voltage: &Strip, gates: &mut Gates) {
        let lanes = S::f32s::LEN;
        for vector in 0..STRIP_CELLS / lanes {
            let at = vector * lanes;
            let rows = &self.table_rows[at..][..lanes];
            let first = step_fast_gates(simd, table, &rows[0..], &mut gates.fast[0][at..]);
            let second = step_fast_gates(simd, table, &rows[1..], &mut gates.fast[1][at..]);
            let third = step_fast_gates(simd, table, &rows[2..], &mut gates.fast[2][at..]);
            let fourth = step_fast_gates(simd, table, &rows[3..], &mut gates.fast[3][at..]);
            let v = load(simd, voltage, at);
            let f = load(simd, &gates.f, at);
            let x = load(simd, &gates.x, at);

            let [m, h, j, d] = transpose(simd, [first.fast, second.fast, third.fast, fourth.fast]);
            let sodium = (m * m) * (m * h) * (j * rates.g_na) * (v - rates.e_na_mv);
            store::<S>(d * f * rates.g_si * load(simd, &self.slow_drive_mv, at), &mut self.slow, at);

            let [k_intercept, k_slope, rest_intercept, rest_slope] =
                transpose(simd, [first.currents, second.currents, third.currents, fourth.currents]);
            store::<S>(
                sodium + (x * (k_intercept + k_slope * v) + (rest_intercept + rest_slope * v)),
                &mut self.charge,
                at,
            );

            let [f_steady, f_share, x_steady, x_share] =
                transpose(simd, [first.slow_gates, second.slow_gates, third.slow_gates, fourth.slow_gates]);
            store::<S>(f + (f_steady - f) * f_share, &mut gates.f, at);
            store::<S>(x + (x_steady - x) * x_share, &mut gates.x, at);
        }
    }

    #[inline(always)]
    fn step_calcium<S: Simd>(&self, simd: S, rates: Rates, calcium: &mut Strip) {
        for vector in 0..STRIP_CELLS / S::f32s::LEN {
            let at = vector * S::f32s::LEN;
            let ca = load(simd, calcium, at);
            let uptake = (ca - CALCIUM_BASELINE as f32) * rates.calcium_uptake;
            store::<S>(ca - (uptake + load(simd, &self.slow, at) * CALCIUM_PER_CHARGE as f32), calcium, at);
        }
    }

    #[inline(always)]
    fn step_voltage<S: Simd>(&self, simd: S, diffusion: impl Diffusion, voltage: Stencil<'_>, next: &mut Strip) {
        for vector in 0..STRIP_CELLS / S::f32s::LEN {
            let at = vector * S::f32s::LEN;
            let charge = load(simd, &self.charge, at) + load(simd, &self.slow, at);
            store::<S>(diffusion.for_living(simd, diffusion.diffused(simd, voltage, at) - charge, at), next, at);
        }
    }
}

impl LuoRudyKernel {
    pub fn new(model: &LuoRudy, grid: &Grid) -> Self {
        let dt_ms = grid.dt_ms;
        let [_, ca, m, h, j, d, f, x] = std::array::from_fn(|variable| TRAITS.rest[variable] as f32);
        let calcium = Field::filled(grid.shape(), ca);
        let at_rest = Gates { fast: [std::array::from_fn(|index| [m, h, j, d][index % 4]); 4], f: [f; _], x: [x; _] };
        Self {
            rates: Rates {
                g_na: (dt_ms * model.g_na) as f32,
                g_si: (dt_ms * model.g_si) as f32,
                calcium_uptake: (dt_ms * CALCIUM_UPTAKE_PER_MS) as f32,
                e_na_mv: E_NA_MV as f32,
            },
            table: tabulate(model, dt_ms),
            gates: vec![at_rest; calcium.body_length() / STRIP_CELLS],
            calcium,
            scratch: Box::new(Scratch::EMPTY),
        }
    }

    #[inline(always)]
    fn step_with<S: Simd>(
        &mut self,
        simd: S,
        diffusion: impl Diffusion,
        strips: Range<usize>,
        voltage: &Field,
        next: &mut Field,
    ) {
        for strip in strips {
            let gates = &mut self.gates[strip];
            let calcium = &mut self.calcium.strips_mut()[strip];
            let next = &mut next.strips_mut()[strip];
            let stencil = voltage.stencil(strip);
            let voltage = stencil.along[1..].first_chunk().expect("a stencil holds its strip");
            self.scratch.find_rows(simd, voltage);
            self.scratch.find_slow_drive(simd, voltage, calcium);
            self.scratch.step_gates(simd, &self.table, self.rates, voltage, gates);
            self.scratch.step_calcium(simd, self.rates, calcium);
            self.scratch.step_voltage(simd, diffusion.in_strip(strip), stencil, next);
        }
    }
}

impl Kernel for LuoRudyKernel {
    fn step(&mut self, conduction: &Conduction, strips: Range<usize>, voltage: &Field, next: &mut Field) {
        dispatch!(Level::new(), simd => match conduction {
            Conduction::Whole(spreading) => self.step_with(simd, *spreading, strips, voltage, next),
            Conduction::Damaged(shares) => self.step_with(simd, shares.diffusion(), strips, voltage, next),
        });
    }

    fn variable(&self, index: usize, variable: usize) -> f32 {
        let gates = &self.gates[index / STRIP_CELLS];
        let cell = index % STRIP_CELLS;
        match variable {
            1 => self.calcium.body()[index],
            6 => gates.f[cell],
            7 => gates.x[cell],
            _ => gates.fast[cell % 4][cell / 4 * 4 + variable - 2],
        }
    }

    fn set_variable(&mut self, index: usize, variable: usize, value: f32) {
        let gates = &mut self.gates[index / STRIP_CELLS];
        let cell = index % STRIP_CELLS;
        match variable {
            1 => self.calcium.body_mut()[index] = value,
            6 => gates.f[cell] = value,
            7 => gates.x[cell] = value,
            _ => gates.fast[cell % 4][cell / 4 * 4 + variable - 2] = value,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slow_reversal_potential_keeps_its_stated_error() {
        fn fast<S: Simd>(simd: S, calcium: f32) -> f64 {
            let mut scratch = Scratch::EMPTY;
            scratch.find_slow_drive(simd, &[0.0; _], &[calcium; _]);
            (-scratch.slow_drive_mv[0]).into()
        }
        for calcium in (0..2000).map(|step| 1e-8 * 1.005_f32.powi(step)) {
            let exact = -82.3 - 13.0287 * f64::from(calcium).ln();
            let error = dispatch!(Level::new(), simd => fast(simd, calcium)) - exact;
            assert!(error.abs() < 1e-4, "{calcium}: {error}");
        }
    }
}
