//! The sheet in plain scalar f64, as slow and as readable as the equations. The fast kernels answer to it.

use super::cell::CellModel;
use super::sheet::{DX_CM, Grid, Sheet};
use crate::geometry::Edges;

pub struct Oracle<'a> {
    model: &'a dyn CellModel,
    grid: Grid,
    /// Each cell's variables, row by row.
    pub cells: Vec<Vec<f64>>,
}

impl<'a> Oracle<'a> {
    pub fn copy_of(sheet: &Sheet, model: &'a dyn CellModel) -> Self {
        let grid = sheet.grid();
        Self { model, grid, cells: grid.cells().map(|(x, y)| sheet.cell(x, y).map(f64::from).collect()).collect() }
    }

    pub fn step(&mut self) {
        let Grid { side, edges, dt_ms, diffusion_cm2_per_ms } = self.grid;
        let beside = |k: usize| match edges {
            Edges::Periodic => [(k + side - 1) % side, (k + 1) % side],
            Edges::NoFlux => [k.saturating_sub(1), (k + 1).min(side - 1)],
        };
        let old: Vec<f64> = self.cells.iter().map(|state| state[0]).collect();
        let u = |x: usize, y: usize| old[y * side + x];
        for ((x, y), state) in self.grid.cells().zip(&mut self.cells) {
            let ([left, right], [up, down]) = (beside(x), beside(y));
            let laplacian = (u(left, y) + u(right, y) + u(x, up) + u(x, down) - 4.0 * u(x, y)) / (DX_CM * DX_CM);
            self.model.step_cell(state, diffusion_cm2_per_ms * laplacian, dt_ms);
        }
    }
}
