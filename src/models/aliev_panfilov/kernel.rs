//! The vectorised Aliev-Panfilov step. It has no threshold, so one loop serves every cell.

use super::equations::{AlievPanfilov, TIME_UNIT_MS};
use crate::tissue::diffusion::{Conduction, Diffusion, centre, load, store};
use crate::tissue::lines::{STRIP_LINES, each_vector};
use crate::tissue::{Field, Grid, Kernel, MAX_LANES, lift};
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// Both equations hold the parabola q = k u (1 + a - u), since -k (u - a)(u - 1) = q - k a. That leaves
/// du/dt = u (q - v - k a) and dv/dt = (eps + mu1 v / (u + mu2)) (q - v).
#[derive(Clone, Copy)]
struct Rates {
    /// dt in the model's unit of time.
    step: f32,
    minus_k: f32,
    k_one_plus_a: f32,
    k_a: f32,
    eps_step: f32,
    mu1_step: f32,
    mu2: f32,
}

pub struct AlievPanfilovKernel {
    rates: Rates,
    recovery: Field,
}

impl AlievPanfilovKernel {
    pub fn new(&AlievPanfilov { k, a, eps, mu1, mu2 }: &AlievPanfilov, grid: &Grid) -> Self {
        let step = grid.dt_ms / TIME_UNIT_MS;
        let rates = Rates {
            step: step as f32,
            minus_k: -k as f32,
            k_one_plus_a: (k * (1.0 + a)) as f32,
            k_a: (k * a) as f32,
            eps_step: (eps * step) as f32,
            mu1_step: (mu1 * step) as f32,
            mu2: mu2 as f32,
        };
        Self { rates, recovery: Field::filled(grid.shape(), 0.0) }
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
        let rates = self.rates;
        for strip in strips {
            let next_u = &mut next.strips_mut()[strip];
            let recovery = &mut self.recovery.strips_mut()[strip];
            let cells = voltage.stencil(strip);
            let diffusion = diffusion.in_strip(strip);
            for line in 0..STRIP_LINES {
                let first = line * MAX_LANES;
                let (cells, diffusion) = (cells.onward(first), diffusion.onward(first));
                let (next_u, recovery) = (&mut next_u[first..], &mut recovery[first..]);
                each_vector!(S, at => {
                    let u = centre(simd, cells, at);
                    let v = load(simd, recovery, at);
                    let q_minus_v = u * (u * rates.minus_k + rates.k_one_plus_a) - v;
                    let share = v * rates.mu1_step / (u + rates.mu2) + rates.eps_step;
                    store::<S>(v + share * q_minus_v, recovery, at);
                    let change = (u * rates.step) * (q_minus_v - rates.k_a);
                    let stepped = diffusion.diffused(simd, cells, at) + change;
                    store::<S>(diffusion.for_living(simd, stepped, at), next_u, at);
                });
            }
        }
    }
}

impl Kernel for AlievPanfilovKernel {
    fn step(&mut self, conduction: &Conduction, strips: Range<usize>, voltage: &Field, next: &mut Field) {
        dispatch!(Level::new(), simd => match conduction {
            Conduction::Whole(spreading) => self.step_with(simd, *spreading, strips, voltage, next),
            Conduction::Damaged(shares) => self.step_with(simd, shares.diffusion(), strips, voltage, next),
        });
    }

    fn lift_decaying(&mut self, voltage: &mut Field) {
        lift(voltage);
        lift(&mut self.recovery);
    }

    fn variable(&self, index: usize, _: usize) -> f32 {
        self.recovery.body()[index]
    }

    fn set_variable(&mut self, index: usize, _: usize, value: f32) {
        self.recovery.body_mut()[index] = value;
    }
}
