//! The sheet in plain scalar f64, as slow and as readable as the equations. The fast kernels answer to it.

use super::cell::CellModel;
use super::grid::Grid;
use super::sheet::Sheet;
use crate::geometry::Edges;

pub struct Oracle<'a> {
    model: &'a dyn CellModel,
    grid: Grid,
    /// Each cell's variables, row by row.
    pub cells: Vec<Vec<f64>>,
}

impl<'a> Oracle<'a> {
    pub fn copy_of(sheet: &Sheet, model: &'a dyn CellModel) -> Self {
        let grid = sheet.grid().clone();
        let cells = grid.shape().cells().map(|(x, y)| sheet.cell(x, y).map(f64::from).collect()).collect();
        Self { model, grid, cells }
    }

    pub fn step(&mut self) {
        let grid = &self.grid;
        let shape = grid.shape();
        let beside = |k: usize, count: usize| match grid.domain().outline().edges {
            Edges::Periodic => [(k + count - 1) % count, (k + 1) % count],
            Edges::NoFlux => [k.saturating_sub(1), (k + 1).min(count - 1)],
        };
        let old: Vec<f64> = self.cells.iter().map(|state| state[0]).collect();
        let u = |x: usize, y: usize| old[y * shape.columns + x];
        for ((x, y), state) in shape.cells().zip(&mut self.cells).filter(|&((x, y), _)| grid.is_living(x, y)) {
            let [left, right] = beside(x, shape.columns);
            let [up, down] = beside(y, shape.rows);
            let living = [(left, y), (right, y), (x, up), (x, down)].into_iter().filter(|&(x, y)| grid.is_living(x, y));
            let laplacian = living.map(|(i, j)| u(i, j) - u(x, y)).sum::<f64>() / (grid.dx_cm() * grid.dx_cm());
            self.model.step_cell(state, grid.diffusion_cm2_per_ms * laplacian, grid.dt_ms);
        }
    }
}
