//! The vectorised Luo-Rudy step.
//!
//! It works on strips that stay in the first-level cache, in three short loops that each fit the vector registers:
//! find each cell's table row, step the gates, then step calcium and V.

use super::equations::{
    CALCIUM_BASELINE, CALCIUM_PER_CHARGE, CALCIUM_UPTAKE_PER_MS, E_NA_MV, E_SI_OFFSET_MV, E_SI_SLOPE_MV, LuoRudy,
    TRAITS,
};
use super::table::{LOWEST_MV, ROWS, ROWS_PER_MV, Row, tabulate};
use crate::tissue::diffusion::{Conduction, Diffusion, centre, load, store};
use crate::tissue::field::{Field, STRIP_CELLS, Stencil, Strip};
use crate::tissue::{Grid, Kernel};
use fearless_simd::{Level, dispatch, f32x4, prelude::*};

/// The gates of four neighbouring cells.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
struct Gates {
    /// m, h, j and d of each cell: the order of a table row, so that they advance with no shuffle.
    fast: [[f32; 4]; 4],
    f: [f32; 4],
    x: [f32; 4],
}

/// What one loop hands to the next.
#[repr(C, align(64))]
struct Scratch {
    table_rows: [u32; STRIP_CELLS],
    /// dt times every current but I_si.
    charge: Strip,
    /// d f, the open share of the slow inward channel.
    slow_opening: Strip,
}

/// The parameters, each times dt.
#[derive(Clone, Copy)]
struct Rates {
    g_na: f32,
    g_si: f32,
    calcium_uptake: f32,
}

pub struct LuoRudyKernel {
    rates: Rates,
    table: Box<[Row; ROWS]>,
    calcium: Field,
    gates: Vec<Gates>,
    scratch: Box<Scratch>,
}

#[inline(always)]
fn transpose<S: Simd>([a, b, c, d]: [f32x4<S>; 4]) -> [f32x4<S>; 4] {
    let ac_low = a.zip_low(c);
    let ac_high = a.zip_high(c);
    let bd_low = b.zip_low(d);
    let bd_high = b.zip_high(d);
    [ac_low.zip_low(bd_low), ac_low.zip_high(bd_low), ac_high.zip_low(bd_high), ac_high.zip_high(bd_high)]
}

/// One cell's fast gates before their step, and the rest of its table row.
struct Looked<S: Simd> {
    fast: f32x4<S>,
    slow_gates: f32x4<S>,
    currents: f32x4<S>,
}

#[inline(always)]
fn step_fast_gates<S: Simd>(simd: S, table: &[Row; ROWS], row: u32, gates: &mut [f32; 4]) -> Looked<S> {
    let row = &table[row as usize % ROWS];
    let fast = f32x4::load_array_ref(simd, gates);
    (fast + (f32x4::load_array_ref(simd, &row.steady) - fast) * f32x4::load_array_ref(simd, &row.share))
        .store_array(gates);
    Looked {
        fast,
        slow_gates: f32x4::load_array_ref(simd, &row.slow_gates),
        currents: f32x4::load_array_ref(simd, &row.currents),
    }
}

/// E_si for a calcium concentration, to within 1e-4 mV.
#[inline(always)]
fn slow_reversal_mv<S: Simd>(simd: S, calcium: S::f32s) -> S::f32s {
    // calcium = 2^exponent mantissa, with the mantissa between sqrt(1/2) and sqrt 2.
    let bits: S::i32s = calcium.bitcast();
    let exponent = (bits - std::f32::consts::FRAC_1_SQRT_2.to_bits() as i32) >> 23;
    let mantissa: S::f32s = (bits - (exponent << 23)).bitcast();
    // ln(mantissa) = 2 atanh(s), by its minimax cubic on that range.
    let one = S::f32s::splat(simd, 1.0);
    let s = (mantissa - one) / (mantissa + one);
    let from_mantissa = s * (s * s * (0.681_734 * E_SI_SLOPE_MV) as f32 + (1.999_888 * E_SI_SLOPE_MV) as f32);
    let from_exponent = S::f32s::float_from(exponent) * (std::f64::consts::LN_2 * E_SI_SLOPE_MV) as f32;
    from_exponent + E_SI_OFFSET_MV as f32 + from_mantissa
}

impl Scratch {
    #[inline(always)]
    fn find_rows<S: Simd>(&mut self, simd: S, voltage: &[f32]) {
        // Adding 2^23 rounds to a whole number and leaves it in the low bits.
        const ROUNDER: f32 = 8_388_608.0;
        let first = S::i32s::splat(simd, 0);
        let last = S::i32s::splat(simd, ROWS as i32 - 1);
        let lanes = S::f32s::LEN;
        for (v, rows) in voltage.chunks_exact(lanes).zip(self.table_rows.chunks_exact_mut(lanes)) {
            let position = S::f32s::from_slice(simd, v) * ROWS_PER_MV - (LOWEST_MV * ROWS_PER_MV + 0.5);
            let rounded: S::i32s = (position + ROUNDER).bitcast();
            let row: S::u32s = (rounded - ROUNDER.to_bits() as i32).max(first).min(last).bitcast();
            row.store_slice(rows);
        }
    }

    #[inline(always)]
    fn step_gates<S: Simd>(
        &mut self,
        simd: S,
        table: &[Row; ROWS],
        g_na: f32,
        voltage: &[f32],
        gates: &mut [Gates; STRIP_CELLS / 4],
    ) {
        let inputs = voltage.as_chunks::<4>().0.iter().zip(self.table_rows.as_chunks::<4>().0);
        let outputs = self.charge.as_chunks_mut::<4>().0.iter_mut().zip(self.slow_opening.as_chunks_mut::<4>().0);
        for ((gates, (v, rows)), (charge, slow_opening)) in gates.iter_mut().zip(inputs).zip(outputs) {
            let v = f32x4::load_array_ref(simd, v);
            let [first, second, third, fourth] = &mut gates.fast;
            let first = step_fast_gates(simd, table, rows[0], first);
            let second = step_fast_gates(simd, table, rows[1], second);
            let third = step_fast_gates(simd, table, rows[2], third);
            let fourth = step_fast_gates(simd, table, rows[3], fourth);
            let f = f32x4::load_array_ref(simd, &gates.f);
            let x = f32x4::load_array_ref(simd, &gates.x);

            let [m, h, j, d] = transpose([first.fast, second.fast, third.fast, fourth.fast]);
            let sodium = (m * m) * (m * h) * (j * g_na) * (v - E_NA_MV as f32);
            (d * f).store_array(slow_opening);

            let [k_intercept, k_slope, rest_intercept, rest_slope] =
                transpose([first.currents, second.currents, third.currents, fourth.currents]);
            (sodium + (x * (k_intercept + k_slope * v) + (rest_intercept + rest_slope * v))).store_array(charge);

            let [f_steady, f_share, x_steady, x_share] =
                transpose([first.slow_gates, second.slow_gates, third.slow_gates, fourth.slow_gates]);
            (f + (f_steady - f) * f_share).store_array(&mut gates.f);
            (x + (x_steady - x) * x_share).store_array(&mut gates.x);
        }
    }

    #[inline(always)]
    fn step_voltage<S: Simd>(
        &self,
        simd: S,
        rates: Rates,
        diffusion: impl Diffusion,
        voltage: Stencil<'_>,
        calcium: &mut Strip,
        next: &mut Strip,
    ) {
        for vector in 0..STRIP_CELLS / S::f32s::LEN {
            let at = vector * S::f32s::LEN;
            let v = centre(simd, voltage, at);
            let ca = load(simd, calcium, at);
            let diffused = diffusion.diffused(simd, voltage, at);
            let slow_charge = load(simd, &self.slow_opening, at) * rates.g_si * (v - slow_reversal_mv(simd, ca));
            let uptake = (ca - CALCIUM_BASELINE as f32) * rates.calcium_uptake;
            store::<S>(ca - (uptake + slow_charge * CALCIUM_PER_CHARGE as f32), calcium, at);
            let stepped = diffused - (load(simd, &self.charge, at) + slow_charge);
            store::<S>(diffusion.for_living(simd, stepped, at), next, at);
        }
    }
}

impl LuoRudyKernel {
    pub fn new(model: &LuoRudy, grid: &Grid) -> Self {
        let dt_ms = grid.dt_ms;
        let [_, ca, m, h, j, d, f, x] = std::array::from_fn(|variable| TRAITS.rest[variable] as f32);
        let calcium = Field::filled(grid.shape(), ca);
        Self {
            rates: Rates {
                g_na: (dt_ms * model.g_na) as f32,
                g_si: (dt_ms * model.g_si) as f32,
                calcium_uptake: (dt_ms * CALCIUM_UPTAKE_PER_MS) as f32,
            },
            table: tabulate(model, dt_ms),
            gates: vec![Gates { fast: [[m, h, j, d]; 4], f: [f; 4], x: [x; 4] }; calcium.body_length() / 4],
            calcium,
            scratch: Box::new(Scratch { table_rows: [0; _], charge: [0.0; _], slow_opening: [0.0; _] }),
        }
    }

    #[inline(always)]
    fn step_with<S: Simd>(&mut self, simd: S, diffusion: impl Diffusion, voltage: &Field, next: &mut Field) {
        let outputs = self.calcium.strips_mut().iter_mut().zip(next.strips_mut());
        for (strip, (gates, (calcium, next))) in self.gates.as_chunks_mut().0.iter_mut().zip(outputs).enumerate() {
            let voltage = voltage.stencil(strip);
            self.scratch.find_rows(simd, &voltage.along[1..]);
            self.scratch.step_gates(simd, &self.table, self.rates.g_na, &voltage.along[1..], gates);
            self.scratch.step_voltage(simd, self.rates, diffusion.in_strip(strip), voltage, calcium, next);
        }
    }
}

impl Kernel for LuoRudyKernel {
    fn step(&mut self, conduction: &Conduction, voltage: &Field, next: &mut Field) {
        dispatch!(Level::new(), simd => match conduction {
            Conduction::Whole(spreading) => self.step_with(simd, *spreading, voltage, next),
            Conduction::Damaged(shares) => self.step_with(simd, shares.diffusion(), voltage, next),
        });
    }

    fn variable(&self, index: usize, variable: usize) -> f32 {
        let gates = &self.gates[index / 4];
        let lane = index % 4;
        match variable {
            1 => self.calcium.body()[index],
            6 => gates.f[lane],
            7 => gates.x[lane],
            _ => gates.fast[lane][variable - 2],
        }
    }

    fn set_variable(&mut self, index: usize, variable: usize, value: f32) {
        let gates = &mut self.gates[index / 4];
        let lane = index % 4;
        match variable {
            1 => self.calcium.body_mut()[index] = value,
            6 => gates.f[lane] = value,
            7 => gates.x[lane] = value,
            _ => gates.fast[lane][variable - 2] = value,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_slow_reversal_potential_keeps_its_stated_error() {
        fn fast<S: Simd>(simd: S, calcium: f32) -> f64 {
            slow_reversal_mv(simd, S::f32s::splat(simd, calcium))[0].into()
        }
        for calcium in (0..2000).map(|step| 1e-8 * 1.005_f32.powi(step)) {
            let exact = -82.3 - 13.0287 * f64::from(calcium).ln();
            let error = dispatch!(Level::new(), simd => fast(simd, calcium)) - exact;
            assert!(error.abs() < 1e-4, "{calcium}: {error}");
        }
    }
}
