//! The vectorised Fenton-Karma step.
//!
//! Most vectors lie in long runs on one side of the threshold, and need only that side's equations. Each side has a
//! loop of its own, whose constants fit the vector registers. The vector between two runs takes both and selects.
//!
//! The sigmoid is one long chain of operations, which would fill the processor's queue. So its quartic is found first, in
//! a loop over the strip.

use super::equations::FentonKarma;
use crate::tissue::diffusion::{Conduction, Diffusion, centre, load, store};
use crate::tissue::field::{Field, STRIP_CELLS, Stencil, Strip};
use crate::tissue::{Grid, Kernel, lift};
use fearless_simd::{Level, dispatch, prelude::*};
use std::ops::Range;

/// Below this share of its peak, the slow inward current of a resting cell is lost in f32 rounding and is left out.
const NEGLIGIBLE_OPENING: f64 = 1e-6;

/// peak (1 + tanh(k (u - u_c_si))) / 2, to within 4e-6 of the peak.
///
/// It equals peak / (1 + exp(s)^16) with s = -k (u - u_c_si) / 8. The quartic Taylor series of exp(s) is positive
/// everywhere, and with z = (s + 1) / 24^(1/4) it is (z^2 + 3 / sqrt 24)^2 + z 24^(1/4) / 3, which takes few operations.
/// The constants are scaled so that the peak costs none.
#[derive(Clone, Copy)]
struct Sigmoid {
    /// The quartic turns up again beyond this voltage, where the sigmoid is at its peak to all digits.
    saturation: f32,
    z_at_zero: f32,
    z_slope: f32,
    square_offset: f32,
    linear_slope: f32,
    inverse_peak: f32,
}

impl Sigmoid {
    fn new(peak: f64, k: f64, u_c_si: f64) -> Self {
        let root = libm::pow(24.0, 0.25);
        let scale = libm::pow(peak, -1.0 / 64.0);
        Self {
            saturation: (u_c_si + 12.0 / k) as f32,
            z_at_zero: (scale * (1.0 + k * u_c_si / 8.0) / root) as f32,
            z_slope: (scale * -k / 8.0 / root) as f32,
            square_offset: (scale * scale * 3.0 / (root * root)) as f32,
            linear_slope: (scale * scale * scale * root / 3.0) as f32,
            inverse_peak: peak.recip() as f32,
        }
    }

    #[inline(always)]
    fn quartic<S: Simd>(self, simd: S, u: S::f32s) -> S::f32s {
        // Against a positive bound, floats order as their bits do, and wasm's integer minimum is the faster.
        let bits: S::i32s = u.bitcast();
        let bounded: S::f32s = bits.min(S::i32s::splat(simd, self.saturation.to_bits() as i32)).bitcast();
        let z = bounded * self.z_slope + self.z_at_zero;
        let square = z * z + self.square_offset;
        square * square + z * self.linear_slope
    }

    /// The sigmoid, from its quartic, times a factor.
    #[inline(always)]
    fn times<S: Simd>(self, quartic: S::f32s, factor: S::f32s) -> S::f32s {
        let power_2 = quartic * quartic;
        let power_4 = power_2 * power_2;
        let power_8 = power_4 * power_4;
        factor / (power_8 * power_8 + self.inverse_peak)
    }
}

/// The parameters, with each time constant as dt / tau.
#[derive(Clone, Copy)]
struct Rates {
    /// V8 would build a constant anew in each pass of a loop.
    one: f32,
    u_c: f32,
    u_v: f32,
    fast_inward: f32,
    leak: f32,
    outward: f32,
    v_staying_open: f32,
    v_opening_low: f32,
    v_opening_high: f32,
    w_closing: f32,
    w_opening: f32,
    slow_inward: Sigmoid,
}

#[derive(Clone, Copy)]
struct Variables<S: Simd> {
    u: S::f32s,
    v: S::f32s,
    w: S::f32s,
    quartic: S::f32s,
}

/// The change of u without diffusion, and the new gates.
struct Stepped<S: Simd> {
    change: S::f32s,
    v: S::f32s,
    w: S::f32s,
}

impl Rates {
    /// For u >= u_c.
    #[inline(always)]
    fn excited<S: Simd>(self, simd: S, Variables { u, v, w, quartic }: Variables<S>) -> Stepped<S> {
        let fast_inward = (v * self.fast_inward) * ((u - self.u_c) * (S::f32s::splat(simd, self.one) - u));
        Stepped {
            change: (fast_inward - self.outward) + self.slow_inward.times::<S>(quartic, w),
            v: v * self.v_staying_open,
            w: w - w * self.w_closing,
        }
    }

    /// For u < u_c.
    #[inline(always)]
    fn resting<S: Simd, const SLOW_INWARD: bool>(
        self,
        simd: S,
        Variables { u, v, w, quartic }: Variables<S>,
    ) -> Stepped<S> {
        let one = S::f32s::splat(simd, self.one);
        let v_opening = u
            .simd_lt(self.u_v)
            .select(S::f32s::splat(simd, self.v_opening_low), S::f32s::splat(simd, self.v_opening_high));
        let leak = u * -self.leak;
        let change = if SLOW_INWARD { leak + self.slow_inward.times::<S>(quartic, w) } else { leak };
        Stepped { change, v: v + (one - v) * v_opening, w: w + (one - w) * self.w_opening }
    }
}

const EXCITED: usize = 0;
const RESTING: usize = 1;
const MIXED: usize = 2;

/// One strip's variables.
struct Cells<'a, D> {
    diffusion: D,
    u: Stencil<'a>,
    next_u: &'a mut Strip,
    v: &'a mut Strip,
    w: &'a mut Strip,
    quartics: &'a mut Strip,
}

impl<D: Diffusion> Cells<'_, D> {
    /// Steps vectors from `at` while they are of one kind, or a single one if `MIXED`. Gives where it stopped.
    #[inline(always)]
    fn step_run<S: Simd, const KIND: usize, const SLOW_INWARD_AT_REST: bool>(
        &mut self,
        simd: S,
        rates: Rates,
        mut at: usize,
    ) -> usize {
        while at <= STRIP_CELLS - S::f32s::LEN {
            let u = centre(simd, self.u, at);
            let rests = u.simd_lt(rates.u_c);
            let belongs = match KIND {
                // A dead cell suits either kind, or fibrosis would leave no run of excited cells.
                EXCITED => self.diffusion.living_among(simd, rests, at).to_bitmask() == 0,
                RESTING => rests.to_bitmask() == (1 << S::f32s::LEN) - 1,
                _ => true,
            };
            if !belongs {
                break;
            }
            let state = Variables {
                u,
                v: load(simd, self.v, at),
                w: load(simd, self.w, at),
                quartic: load(simd, self.quartics, at),
            };
            let low = rates.resting::<S, SLOW_INWARD_AT_REST>(simd, state);
            let high = rates.excited(simd, state);
            let Stepped { change, v, w } = match KIND {
                EXCITED => high,
                RESTING => low,
                _ => Stepped {
                    change: rests.select(low.change, high.change),
                    v: rests.select(low.v, high.v),
                    w: rests.select(low.w, high.w),
                },
            };
            let next_u = self.diffusion.diffused(simd, self.u, at) + change;
            store::<S>(self.diffusion.for_living(simd, next_u, at), self.next_u, at);
            store::<S>(v, self.v, at);
            store::<S>(w, self.w, at);
            at += S::f32s::LEN;
            if KIND == MIXED {
                break;
            }
        }
        at
    }
}

#[repr(align(64))]
struct Aligned(Strip);

pub struct FentonKarmaKernel {
    rates: Rates,
    slow_inward_at_rest: bool,
    gates: [Field; 2],
    quartics: Box<Aligned>,
}

impl FentonKarmaKernel {
    pub fn new(model: &FentonKarma, grid: &Grid) -> Self {
        let dt_ms = grid.dt_ms;
        let per_step = |tau_ms: f64| (dt_ms / tau_ms) as f32;
        let rates = Rates {
            one: 1.0,
            u_c: model.u_c as f32,
            u_v: model.u_v as f32,
            fast_inward: per_step(model.tau_d),
            leak: per_step(model.tau_0),
            outward: per_step(model.tau_r),
            v_staying_open: (1.0 - dt_ms / model.tau_v_plus) as f32,
            v_opening_low: per_step(model.tau_v_minus_low),
            v_opening_high: per_step(model.tau_v_minus_high),
            w_closing: per_step(model.tau_w_plus),
            w_opening: per_step(model.tau_w_minus),
            slow_inward: Sigmoid::new(dt_ms / model.tau_si, model.k, model.u_c_si),
        };
        let opening_at_threshold = 0.5 * (1.0 + libm::tanh(model.k * (model.u_c - model.u_c_si)));
        Self {
            rates,
            slow_inward_at_rest: opening_at_threshold > NEGLIGIBLE_OPENING,
            gates: [Field::filled(grid.shape(), 1.0), Field::filled(grid.shape(), 1.0)],
            quartics: Box::new(Aligned([0.0; _])),
        }
    }

    fn step_through(&mut self, diffusion: impl Diffusion, strips: Range<usize>, voltage: &Field, next: &mut Field) {
        if self.slow_inward_at_rest {
            dispatch!(Level::new(), simd => self.step_with::<_, true>(simd, diffusion, strips, voltage, next));
        } else {
            dispatch!(Level::new(), simd => self.step_with::<_, false>(simd, diffusion, strips, voltage, next));
        }
    }

    #[inline(always)]
    fn step_with<S: Simd, const SLOW_INWARD_AT_REST: bool>(
        &mut self,
        simd: S,
        diffusion: impl Diffusion,
        strips: Range<usize>,
        voltage: &Field,
        next: &mut Field,
    ) {
        let rates = self.rates;
        let [v, w] = &mut self.gates;
        let quartics = &mut self.quartics.0;
        for strip in strips {
            let u = voltage.stencil(strip);
            let mut cells = Cells {
                diffusion: diffusion.in_strip(strip),
                u,
                next_u: &mut next.strips_mut()[strip],
                v: &mut v.strips_mut()[strip],
                w: &mut w.strips_mut()[strip],
                quartics,
            };
            // Resting cells need no sigmoid, and on a quiet sheet they fill whole strips.
            let mut at = if SLOW_INWARD_AT_REST { 0 } else { cells.step_run::<S, RESTING, false>(simd, rates, 0) };
            for vector in at / S::f32s::LEN..STRIP_CELLS / S::f32s::LEN {
                let at = vector * S::f32s::LEN;
                store::<S>(rates.slow_inward.quartic(simd, centre(simd, u, at)), cells.quartics, at);
            }
            while at < STRIP_CELLS {
                at = cells.step_run::<S, EXCITED, SLOW_INWARD_AT_REST>(simd, rates, at);
                at = cells.step_run::<S, MIXED, SLOW_INWARD_AT_REST>(simd, rates, at);
                at = cells.step_run::<S, RESTING, SLOW_INWARD_AT_REST>(simd, rates, at);
                at = cells.step_run::<S, MIXED, SLOW_INWARD_AT_REST>(simd, rates, at);
            }
        }
    }
}

impl Kernel for FentonKarmaKernel {
    fn step(&mut self, conduction: &Conduction, strips: Range<usize>, voltage: &Field, next: &mut Field) {
        match conduction {
            Conduction::Whole(spreading) => self.step_through(*spreading, strips, voltage, next),
            Conduction::Damaged(shares) => self.step_through(shares.diffusion(), strips, voltage, next),
        }
    }

    fn lift_decaying(&mut self, voltage: &mut Field) {
        self.gates.iter_mut().chain([voltage]).for_each(lift);
    }

    fn variable(&self, index: usize, variable: usize) -> f32 {
        self.gates[variable - 1].body()[index]
    }

    fn set_variable(&mut self, index: usize, variable: usize, value: f32) {
        self.gates[variable - 1].body_mut()[index] = value;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sigmoid_keeps_its_stated_error() {
        fn value<S: Simd>(simd: S, sigmoid: Sigmoid, u: f32) -> f64 {
            sigmoid.times::<S>(sigmoid.quartic(simd, S::f32s::splat(simd, u)), S::f32s::splat(simd, 290.0))[0].into()
        }
        for (k, u_c_si) in [(10.0, 0.85), (1.0, 0.5), (15.0, 0.3), (50.0, 0.85)] {
            for u in (-500..5000).map(|thousandths| thousandths as f32 / 1000.0) {
                let fast = dispatch!(Level::new(), simd => value(simd, Sigmoid::new(1.0 / 290.0, k, u_c_si), u));
                let exact = 0.5 * (1.0 + (k * (f64::from(u) - u_c_si)).tanh());
                assert!((fast - exact).abs() < 4e-6, "k {k}, u {u}: {fast} against {exact}");
            }
        }
    }
}
