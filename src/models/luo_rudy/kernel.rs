//! The vectorised Luo-Rudy step.
//!
//! It works on strips that stay in the first-level cache, in several loops, since a long chain of operations would fill
//! the processor's queue. Every constant is held in a variable, or V8 would build it anew in each pass.

use super::equations::{CALCIUM_BASELINE, CALCIUM_PER_CHARGE, CALCIUM_UPTAKE_PER_MS, E_NA_MV, LuoRudy, TRAITS};
use super::reversal::{Reversal, SplitCalcium};
use super::table::{Row, RowFinder, Table};
use crate::tissue::blocks::transpose;
use crate::tissue::diffusion::{Conduction, Diffusion, load, store};
use crate::tissue::field::{Field, Stencil, Strip};
use crate::tissue::lines::{Line, STRIP_LINES, each_vector};
use crate::tissue::{Grid, Kernel, MAX_LANES};
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// All but the voltage of one line of cells. They lie together, so that one pointer reaches them all.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Cells {
    /// m, h, j and d of each cell: the order of a table row, so that they advance with no shuffle. Of four cells in a
    /// row, each has its own array, so that a block of four lanes transposes to those cells.
    fast: [Line; 4],
    f: Line,
    x: Line,
    calcium: Line,
}

impl Cells {
    /// Variables are numbered as in [`TRAITS`].
    fn variable_mut(&mut self, cell: usize, variable: usize) -> &mut f32 {
        match variable {
            1 => &mut self.calcium[cell],
            6 => &mut self.f[cell],
            7 => &mut self.x[cell],
            _ => &mut self.fast[cell % 4][cell / 4 * 4 + variable - 2],
        }
    }
}

/// What one loop hands to the next, for one line of cells.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
struct Scratch {
    row_starts: [u32; MAX_LANES],
    /// The s of calcium's mantissa.
    s: Line,
    /// The part of E_si that calcium's exponent gives, and then V - E_si.
    slow_drive_mv: Line,
    /// dt times all currents.
    charge: Line,
}

/// The conductances and the uptake are times dt.
#[derive(Clone, Copy)]
struct Rates {
    g_na: f32,
    e_na_mv: f32,
    g_si: f32,
    calcium_uptake: f32,
    calcium_baseline: f32,
    calcium_per_charge: f32,
}

pub struct LuoRudyKernel {
    rates: Rates,
    reversal: Reversal,
    row_finder: RowFinder,
    table: Table,
    strips: Vec<[Cells; STRIP_LINES]>,
    scratch: Box<[Scratch; STRIP_LINES]>,
}

/// The table rows of a vector of cells.
#[derive(Clone, Copy)]
struct Rows<'a> {
    table: &'a Table,
    starts: &'a [u32],
}

impl Rows<'_> {
    /// One part of the rows of every fourth cell, from cell `from` on.
    #[inline(always)]
    fn gather<S: Simd>(self, simd: S, from: usize, part: impl Fn(&Row) -> &[f32; 4]) -> S::f32s {
        let mut parts = [0.0; MAX_LANES];
        for block in 0..S::f32s::LEN / 4 {
            parts[4 * block..][..4].copy_from_slice(part(self.table.row(self.starts[from + 4 * block])));
        }
        load(simd, &parts, 0)
    }

    /// Each of the four values in one part of the rows, as a vector over the cells.
    #[inline(always)]
    fn columns<S: Simd>(self, simd: S, part: impl Fn(&Row) -> &[f32; 4] + Copy) -> [S::f32s; 4] {
        let (first, second) = (self.gather(simd, 0, part), self.gather(simd, 1, part));
        let (third, fourth) = (self.gather(simd, 2, part), self.gather(simd, 3, part));
        transpose(simd, [first, second, third, fourth])
    }

    /// Steps the fast gates of every fourth cell, from cell `from` on, and gives them as they were.
    #[inline(always)]
    fn step_fast_gates<S: Simd>(self, simd: S, from: usize, gates: &mut [Line; 4], at: usize) -> S::f32s {
        let fast = load(simd, &gates[from], at);
        let to_go = self.gather(simd, from, |row| &row.steady) - fast;
        store::<S>(fast + to_go * self.gather(simd, from, |row| &row.share), &mut gates[from], at);
        fast
    }
}

impl LuoRudyKernel {
    pub fn new(model: &LuoRudy, grid: &Grid) -> Self {
        let dt_ms = grid.dt_ms;
        let [_, calcium, m, h, j, d, f, x] = std::array::from_fn(|variable| TRAITS.rest[variable] as f32);
        let fast = [std::array::from_fn(|index| [m, h, j, d][index % 4]); 4];
        let at_rest = Cells { fast, f: [f; _], x: [x; _], calcium: [calcium; _] };
        let nothing = Scratch { row_starts: [0; _], s: [0.0; _], slow_drive_mv: [0.0; _], charge: [0.0; _] };
        Self {
            rates: Rates {
                g_na: (dt_ms * model.g_na) as f32,
                e_na_mv: E_NA_MV as f32,
                g_si: (dt_ms * model.g_si) as f32,
                calcium_uptake: (dt_ms * CALCIUM_UPTAKE_PER_MS) as f32,
                calcium_baseline: CALCIUM_BASELINE as f32,
                calcium_per_charge: CALCIUM_PER_CHARGE as f32,
            },
            reversal: Reversal::new(),
            row_finder: RowFinder::new(),
            table: Table::new(model, dt_ms),
            strips: vec![[at_rest; _]; Field::strips_for(grid.shape())],
            scratch: Box::new([nothing; _]),
        }
    }

    #[inline(always)]
    fn find_rows_and_slow_drive<S: Simd>(&mut self, simd: S, strip: usize, voltage: &Strip) {
        let reversal = self.reversal;
        let finder = self.row_finder;
        for (scratch, cells) in self.scratch.iter_mut().zip(&self.strips[strip]) {
            each_vector!(S, at => {
                let split = reversal.split::<S>(load(simd, &cells.calcium, at));
                store::<S>(split.s, &mut scratch.s, at);
                store::<S>(split.from_exponent_mv, &mut scratch.slow_drive_mv, at);
            });
        }
        for (scratch, voltage) in self.scratch.iter_mut().zip(voltage.as_chunks::<MAX_LANES>().0) {
            each_vector!(S, at => {
                let (s, from_exponent_mv) = (load(simd, &scratch.s, at), load(simd, &scratch.slow_drive_mv, at));
                let reversal_mv = reversal.potential_mv::<S>(SplitCalcium { s, from_exponent_mv });
                let v = load(simd, voltage, at);
                store::<S>(v - reversal_mv, &mut scratch.slow_drive_mv, at);
                finder.starts(simd, v).store_slice(&mut scratch.row_starts[at..][..S::f32s::LEN]);
            });
        }
    }

    /// Steps all but the voltage. Each part of a row is read just before its use, or the registers would not suffice.
    #[inline(always)]
    fn step_cells<S: Simd>(&mut self, simd: S, strip: usize, voltage: &Strip) {
        let (rates, table) = (self.rates, &self.table);
        let lines = self.scratch.iter_mut().zip(&mut self.strips[strip]).zip(voltage.as_chunks::<MAX_LANES>().0);
        for ((scratch, cells), voltage) in lines {
            each_vector!(S, at => {
                // A copy, which no store below can change. So each row is found once.
                let starts = scratch.row_starts;
                let rows = Rows { table, starts: &starts[at..] };
                let first = rows.step_fast_gates(simd, 0, &mut cells.fast, at);
                let second = rows.step_fast_gates(simd, 1, &mut cells.fast, at);
                let third = rows.step_fast_gates(simd, 2, &mut cells.fast, at);
                let fourth = rows.step_fast_gates(simd, 3, &mut cells.fast, at);
                let v = load(simd, voltage, at);
                let f = load(simd, &cells.f, at);
                let [m, h, j, d] = transpose(simd, [first, second, third, fourth]);
                let sodium = (m * m) * (m * h) * (j * rates.g_na) * (v - rates.e_na_mv);
                let slow = d * f * rates.g_si * load(simd, &scratch.slow_drive_mv, at);

                let calcium = load(simd, &cells.calcium, at);
                let uptake = (calcium - rates.calcium_baseline) * rates.calcium_uptake;
                store::<S>(calcium - (uptake + slow * rates.calcium_per_charge), &mut cells.calcium, at);

                let x = load(simd, &cells.x, at);
                let [k_intercept, k_slope, rest_intercept, rest_slope] = rows.columns(simd, |row| &row.currents);
                let outward = x * (k_intercept + k_slope * v) + (rest_intercept + rest_slope * v);
                store::<S>(sodium + outward + slow, &mut scratch.charge, at);

                let [f_steady, f_share, x_steady, x_share] = rows.columns(simd, |row| &row.slow_gates);
                store::<S>(f + (f_steady - f) * f_share, &mut cells.f, at);
                store::<S>(x + (x_steady - x) * x_share, &mut cells.x, at);
            });
        }
    }

    #[inline(always)]
    fn step_voltage<S: Simd>(&self, simd: S, diffusion: impl Diffusion, voltage: Stencil<'_>, next: &mut Strip) {
        for line in 0..STRIP_LINES {
            let first = line * MAX_LANES;
            let (voltage, diffusion, next) = (voltage.onward(first), diffusion.onward(first), &mut next[first..]);
            each_vector!(S, at => {
                let stepped = diffusion.diffused(simd, voltage, at) - load(simd, &self.scratch[line].charge, at);
                store::<S>(diffusion.for_living(simd, stepped, at), next, at);
            });
        }
    }

    #[inline(always)]
    fn step_with<S: Simd>(
        &mut self,
        simd: S,
        conduction: &Conduction,
        strips: Range<usize>,
        voltage: &Field,
        next: &mut Field,
    ) {
        for strip in strips {
            let next = &mut next.strips_mut()[strip];
            let stencil = voltage.stencil(strip);
            let voltage = stencil.along[1..].first_chunk().expect("a stencil holds its strip");
            self.find_rows_and_slow_drive(simd, strip, voltage);
            self.step_cells(simd, strip, voltage);
            match conduction {
                Conduction::Whole(spreading) => self.step_voltage(simd, *spreading, stencil, next),
                Conduction::Damaged(shares) => {
                    self.step_voltage(simd, shares.diffusion().in_strip(strip), stencil, next)
                }
            }
        }
    }
}

impl Kernel for LuoRudyKernel {
    fn step(&mut self, conduction: &Conduction, strips: Range<usize>, voltage: &Field, next: &mut Field) {
        dispatch!(Level::new(), simd => self.step_with(simd, conduction, strips, voltage, next));
    }

    fn variable(&self, index: usize, variable: usize) -> f32 {
        let mut cells = self.strips.as_flattened()[index / MAX_LANES];
        *cells.variable_mut(index % MAX_LANES, variable)
    }

    fn set_variable(&mut self, index: usize, variable: usize, value: f32) {
        *self.strips.as_flattened_mut()[index / MAX_LANES].variable_mut(index % MAX_LANES, variable) = value;
    }
}
