//! Gives fibrotic cells the voltage of the tissue about them, so that tips can be sought as on a whole sheet.
//!
//! At 20% fibrosis, most squares have a dead corner. Leaving those out would make every tip blink.

use crate::geometry::Joined;
use crate::tissue::diffusion::{around, centre, load, store};
use crate::tissue::field::STRIP_CELLS;
use crate::tissue::{Field, Grid, Health};
use fearless_simd::{Level, dispatch, prelude::*};

/// No wave reaches living cells that dead ones enclose, and an island as small as this holds no spiral of its own.
const LARGEST_ISLAND_CM2: f64 = 0.1;

/// A cell that takes the voltage of another. Each is an index into a field's body.
struct Copying {
    to: usize,
    from: usize,
}

pub struct Infill {
    /// For a fibrotic cell, 1 over the number of its living neighbours. For any other, 0.
    weights: Field,
    /// For islands and the cells about them, and for those with no living neighbour. Each copies one that is done.
    copyings: Vec<Copying>,
}

impl Infill {
    /// None if the grid has no fibrosis.
    pub fn of(grid: &Grid) -> Option<Self> {
        let health = grid.health().filter(|health| health.contains(&Health::Fibrotic))?;
        let layout = grid.layout();
        let is_living: Vec<bool> = health.iter().map(|&cell| cell == Health::Living).collect();
        let mut is_mainland = is_living.clone();
        for island in layout.regions(&is_living, true, Joined::BySides) {
            if island.len() as f64 * grid.dx_cm() * grid.dx_cm() < LARGEST_ISLAND_CM2 {
                island.into_iter().for_each(|cell| is_mainland[cell] = false);
            }
        }

        let mut weights = Field::filled(grid.shape(), 0.0);
        let mut is_done = is_mainland.clone();
        for (cell, (x, y)) in grid.shape().cells().enumerate().filter(|&(cell, _)| health[cell] == Health::Fibrotic) {
            let living = layout.neighbours(cell).filter(|&neighbour| is_living[neighbour]).count();
            if living > 0 && layout.neighbours(cell).all(|neighbour| is_living[neighbour] == is_mainland[neighbour]) {
                weights.set(x, y, 1.0 / living as f32);
                is_done[cell] = true;
            }
        }

        let in_body = |cell: usize| weights.index(cell % grid.shape().columns, cell / grid.shape().columns);
        let mut copyings = Vec::new();
        let mut done: Vec<usize> = (0..health.len()).filter(|&cell| is_done[cell]).collect();
        let mut visited = 0;
        while let Some(&cell) = done.get(visited) {
            visited += 1;
            for neighbour in layout.neighbours(cell) {
                if !is_done[neighbour] && health[neighbour] != Health::Scarred {
                    is_done[neighbour] = true;
                    done.push(neighbour);
                    copyings.push(Copying { to: in_body(neighbour), from: in_body(cell) });
                }
            }
        }
        Some(Self { weights, copyings })
    }

    /// `voltage` is 0 in dead cells. The ghosts of `filled` are left stale.
    pub fn fill(&self, voltage: &Field, filled: &mut Field) {
        dispatch!(Level::new(), simd => self.take_means(simd, voltage, filled));
        let cells = filled.body_mut();
        self.copyings.iter().for_each(|&Copying { to, from }| cells[to] = cells[from]);
    }

    #[inline(always)]
    fn take_means<S: Simd>(&self, simd: S, voltage: &Field, filled: &mut Field) {
        for (strip, filled) in filled.strips_mut().iter_mut().enumerate() {
            let cells = voltage.stencil(strip);
            let weights = &self.weights.body()[strip * STRIP_CELLS..][..STRIP_CELLS];
            for vector in 0..STRIP_CELLS / S::f32s::LEN {
                let at = vector * S::f32s::LEN;
                store::<S>(centre(simd, cells, at) + around(simd, cells, at) * load(simd, weights, at), filled, at);
            }
        }
    }
}
