//! The five-point stencil on vectors, shared by the kernels.
//!
//! Vector operations stay out of closures and iterator adapters, which would be compiled without the CPU features
//! that the dispatch enables.

use super::field::{Field, STRIP_CELLS, Stencil, Strip};
use fearless_simd::{Level, dispatch, prelude::*};

/// The vector that starts at `at`. In a loop over a strip, the compiler proves it in bounds.
#[inline(always)]
pub fn load<S: Simd>(simd: S, values: &[f32], at: usize) -> S::f32s {
    S::f32s::from_slice(simd, &values[at..][..S::f32s::LEN])
}

#[inline(always)]
pub fn store<S: Simd>(values: S::f32s, strip: &mut Strip, at: usize) {
    values.store_slice(&mut strip[at..][..S::f32s::LEN]);
}

#[inline(always)]
pub fn centre<S: Simd>(simd: S, cells: Stencil<'_>, at: usize) -> S::f32s {
    load(simd, cells.along, at + 1)
}

/// The shares of its neighbours and of itself that a cell holds after one step of diffusion.
#[derive(Clone, Copy)]
pub struct Spreading {
    from_each_neighbour: f32,
    kept: f32,
}

impl Spreading {
    /// `coupling` is D_u dt / dx^2. The shares are rounded so that they sum to exactly 1, or the sheet would leak.
    pub fn new(coupling: f64) -> Self {
        let kept = (1.0 - 4.0 * coupling) as f32;
        Self { from_each_neighbour: (1.0 - kept) / 4.0, kept }
    }

    /// A vector of cells after diffusion alone.
    #[inline(always)]
    pub fn diffused<S: Simd>(self, simd: S, cells: Stencil<'_>, at: usize) -> S::f32s {
        // Summed in pairs, so that a transposed or mirrored sheet gives the same bits.
        let around = (load(simd, cells.along, at) + load(simd, cells.along, at + 2))
            + (load(simd, cells.up, at) + load(simd, cells.down, at));
        around * self.from_each_neighbour + centre(simd, cells, at) * self.kept
    }
}

/// Diffusion with no cell model: the floor that the benchmark holds the kernels against.
pub fn diffuse(field: &Field, next: &mut Field, coupling: f64) {
    #[inline(always)]
    fn run<S: Simd>(simd: S, field: &Field, next: &mut Field, spreading: Spreading) {
        for (strip, next) in next.strips_mut().iter_mut().enumerate() {
            let cells = field.stencil(strip);
            for vector in 0..STRIP_CELLS / S::f32s::LEN {
                store::<S>(spreading.diffused(simd, cells, vector * S::f32s::LEN), next, vector * S::f32s::LEN);
            }
        }
    }
    dispatch!(Level::new(), simd => run(simd, field, next, Spreading::new(coupling)));
}
