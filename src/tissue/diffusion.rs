//! The five-point stencil on vectors, shared by the kernels.
//!
//! Vector operations stay out of closures and iterator adapters, which would be compiled without the CPU features
//! that the dispatch enables, unless marked `#[inline(always)]`.

use super::field::{Field, STRIP_CELLS, Stencil, Strip};
use super::grid::{Grid, Health};
use fearless_simd::{Level, dispatch, prelude::*};

/// The vector that starts at `at`. In a loop over a strip, the compiler proves it in bounds.
#[inline(always)]
pub fn load<S: Simd>(simd: S, values: &[f32], at: usize) -> S::f32s {
    S::f32s::from_slice(simd, &values[at..][..S::f32s::LEN])
}

#[inline(always)]
pub fn store<S: Simd>(values: S::f32s, cells: &mut [f32], at: usize) {
    values.store_slice(&mut cells[at..][..S::f32s::LEN]);
}

#[inline(always)]
pub fn centre<S: Simd>(simd: S, cells: Stencil<'_>, at: usize) -> S::f32s {
    load(simd, cells.along, at + 1)
}

/// The sum of the four neighbours of a vector of cells.
#[inline(always)]
pub fn around<S: Simd>(simd: S, cells: Stencil<'_>, at: usize) -> S::f32s {
    // Summed in pairs, so that a transposed or mirrored sheet gives the same bits.
    (load(simd, cells.along, at) + load(simd, cells.along, at + 2))
        + (load(simd, cells.up, at) + load(simd, cells.down, at))
}

/// How voltage spreads over one strip. A kernel's loop is compiled once for each kind, so a whole sheet pays nothing for scars.
pub trait Diffusion: Copy {
    /// The same over strip number `strip`.
    fn in_strip(self, strip: usize) -> Self;

    /// The same without the strip's cells before `cell`.
    fn onward(self, cell: usize) -> Self;

    /// A vector of cells after diffusion alone.
    fn diffused<S: Simd>(self, simd: S, cells: Stencil<'_>, at: usize) -> S::f32s;

    /// The new voltages of a vector, as they must be stored.
    fn for_living<S: Simd>(self, simd: S, voltages: S::f32s, at: usize) -> S::f32s;

    /// Those of some lanes that are living cells.
    fn living_among<S: Simd>(self, simd: S, lanes: S::mask32s, at: usize) -> S::mask32s;
}

/// The shares of its neighbours and of itself that a cell of a whole sheet holds after one step of diffusion.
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
}

impl Diffusion for Spreading {
    #[inline(always)]
    fn in_strip(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn onward(self, _: usize) -> Self {
        self
    }

    #[inline(always)]
    fn diffused<S: Simd>(self, simd: S, cells: Stencil<'_>, at: usize) -> S::f32s {
        around(simd, cells, at) * self.from_each_neighbour + centre(simd, cells, at) * self.kept
    }

    #[inline(always)]
    fn for_living<S: Simd>(self, _: S, voltages: S::f32s, _: usize) -> S::f32s {
        voltages
    }

    #[inline(always)]
    fn living_among<S: Simd>(self, _: S, lanes: S::mask32s, _: usize) -> S::mask32s {
        lanes
    }
}

/// The share that a dead cell keeps. That of a living one is never negative.
const DEAD: f32 = -1.0;

/// Diffusion among dead cells. Their voltage is held at 0, so they give nothing, and a living cell keeps what it would
/// have given them. That sums (neighbour - self) over the living neighbours, for one more load.
#[derive(Clone, Copy)]
pub struct AmongDead<'a> {
    from_each_neighbour: f32,
    all_kept: &'a [Strip],
    kept: &'a [f32],
}

impl Diffusion for AmongDead<'_> {
    #[inline(always)]
    fn in_strip(self, strip: usize) -> Self {
        Self { kept: &self.all_kept[strip], ..self }
    }

    #[inline(always)]
    fn onward(self, cell: usize) -> Self {
        Self { kept: &self.kept[cell..], ..self }
    }

    #[inline(always)]
    fn diffused<S: Simd>(self, simd: S, cells: Stencil<'_>, at: usize) -> S::f32s {
        around(simd, cells, at) * self.from_each_neighbour + centre(simd, cells, at) * load(simd, self.kept, at)
    }

    #[inline(always)]
    fn for_living<S: Simd>(self, simd: S, voltages: S::f32s, at: usize) -> S::f32s {
        load(simd, self.kept, at).simd_ge(0.0).select(voltages, S::f32s::splat(simd, 0.0))
    }

    #[inline(always)]
    fn living_among<S: Simd>(self, simd: S, lanes: S::mask32s, at: usize) -> S::mask32s {
        lanes & load(simd, self.kept, at).simd_ge(0.0)
    }
}

/// What each cell of a damaged sheet keeps of its voltage.
pub struct Shares {
    from_each_neighbour: f32,
    kept: Field,
}

impl Shares {
    fn new(grid: &Grid, health: &[Health]) -> Self {
        // A multiple of 2^-24, so that the shares sum to exactly 1 with any number of neighbours.
        const STEPS: f64 = 16_777_216.0;
        let from_each_neighbour = ((grid.coupling().min(0.25) * STEPS).round() / STEPS) as f32;
        let mut kept = Field::filled(grid.shape(), DEAD);
        for (cell, (x, y)) in grid.shape().cells().enumerate().filter(|&(cell, _)| health[cell] == Health::Living) {
            // Beyond a wall lies a ghost, which lives as the cell does.
            let dead = grid.layout().neighbours(cell).filter(|&neighbour| health[neighbour] != Health::Living).count();
            kept.set(x, y, 1.0 - (4 - dead) as f32 * from_each_neighbour);
        }
        Self { from_each_neighbour, kept }
    }

    pub fn diffusion(&self) -> AmongDead<'_> {
        let all_kept = self.kept.body().as_chunks().0;
        AmongDead { from_each_neighbour: self.from_each_neighbour, all_kept, kept: &all_kept[0] }
    }
}

pub enum Conduction {
    Whole(Spreading),
    Damaged(Shares),
}

impl Conduction {
    pub fn of(grid: &Grid) -> Self {
        grid.health()
            .map_or(Self::Whole(Spreading::new(grid.coupling())), |health| Self::Damaged(Shares::new(grid, health)))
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
