//! How many cells of tissue, or pixels of a film, a rectangle is cut into.

use super::outline::Outline;

/// The number of cells along x, and along y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shape {
    pub columns: usize,
    pub rows: usize,
}

impl Shape {
    /// The whole cells that come nearest to filling an outline.
    pub fn filling(outline: Outline, dx_cm: f64) -> Self {
        Self {
            columns: (outline.width_cm / dx_cm).round().max(1.0) as usize,
            rows: (outline.height_cm / dx_cm).round().max(1.0) as usize,
        }
    }

    pub fn count(self) -> usize {
        self.columns * self.rows
    }

    /// The (x, y) of every cell, row by row.
    pub fn cells(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.rows).flat_map(move |y| (0..self.columns).map(move |x| (x, y)))
    }
}
