//! Keeps decaying variables away from subnormal numbers, which are slow, and which wasm cannot flush to 0.

use super::diffusion::{load, store};
use super::field::{Field, STRIP_CELLS};
use fearless_simd::{Level, dispatch, prelude::*};

const FLOOR: f32 = 1e-15;
pub const STEPS_BETWEEN_LIFTS: usize = 128;

/// Lifts whatever has sunk below the floor.
pub fn lift(field: &mut Field) {
    #[inline(always)]
    fn run<S: Simd>(simd: S, field: &mut Field) {
        for strip in field.strips_mut() {
            for vector in 0..STRIP_CELLS / S::f32s::LEN {
                let at = vector * S::f32s::LEN;
                let values = load(simd, strip, at);
                store::<S>(values.abs().simd_lt(FLOOR).select(S::f32s::splat(simd, FLOOR), values), strip, at);
            }
        }
    }
    dispatch!(Level::new(), simd => run(simd, field));
}
