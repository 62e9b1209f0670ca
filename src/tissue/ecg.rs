//! A pseudo-ECG: the sum over the sheet of -grad(V) . grad(1/distance), as an electrode above it sees it (Plonsey and Barr).
//!
//! Each link between two living cells adds the product of the two differences along it. Gathered by cell, that is a
//! fixed weight times the cell's voltage. A torus is taken as lying flat, so the links across its seams add nothing.

use super::field::MAX_LANES;
use super::sheet::Sheet;
use crate::geometry::{Edges, Layout, Place};
use fearless_simd::{Level, dispatch, f32x16, prelude::*};

pub struct Ecg {
    /// Row by row, each padded with zeros to whole vectors.
    weights: Vec<f32>,
    stride: usize,
}

impl Ecg {
    /// The signal is in 1/cm, with V as a share of the way from rest to the voltage of a stimulus.
    pub fn new(sheet: &Sheet, below: Place, height_cm: f64) -> Self {
        let grid = sheet.grid();
        let shape = grid.shape();
        let flat = Layout { shape, edges: Edges::NoFlux };
        let swing = f64::from(sheet.traits().stimulus_level) - sheet.traits().rest[0];
        let nearness: Vec<f64> = shape
            .cells()
            .map(|(x, y)| 1.0 / ((grid.centre(x, y) - below).length_squared() + height_cm * height_cm).sqrt())
            .collect();
        let stride = shape.columns.next_multiple_of(MAX_LANES);
        let mut weights = vec![0.0; stride * shape.rows];
        for (cell, (x, y)) in shape.cells().enumerate().filter(|&(_, (x, y))| grid.is_living(x, y)) {
            let living =
                flat.neighbours(cell).filter(|other| grid.is_living(other % shape.columns, other / shape.columns));
            weights[y * stride + x] =
                (living.map(|other| nearness[other] - nearness[cell]).sum::<f64>() / swing) as f32;
        }
        Self { weights, stride }
    }

    pub fn read(&self, sheet: &Sheet) -> f32 {
        dispatch!(Level::new(), simd => self.sum(simd, sheet))
    }

    /// Always in 16 lanes, so that the order of the sum, and its bits, are the same on every target.
    #[inline(always)]
    fn sum<S: Simd>(&self, simd: S, sheet: &Sheet) -> f32 {
        let rest = sheet.traits().rest[0] as f32;
        let mut sums = f32x16::splat(simd, 0.0);
        for (y, weights) in self.weights.chunks_exact(self.stride).enumerate() {
            let voltages = sheet.voltage().row_onward(y).as_chunks::<MAX_LANES>().0;
            for (voltages, weights) in voltages.iter().zip(weights.as_chunks::<MAX_LANES>().0) {
                sums += (f32x16::load_array_ref(simd, voltages) - rest) * f32x16::load_array_ref(simd, weights);
            }
        }
        sums.as_slice().iter().sum()
    }
}
