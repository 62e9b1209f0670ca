//! Attracting, diffusing particles on a torus: dX_i = a sum_j (X_j - X_i) / R_ij^2 dt + sqrt(2 D dt) Z.
//!
//! The step is the paper's plain Euler step. Now and then it flings a very close pair apart, at a rate that does not
//! fall with dt. That is part of the published model: without it two particles at a = 10 cm2/s react a third faster.

use super::LinearModel;
use crate::geometry::{Displacement, Place};
use crate::random::{Generator, normal};
use crate::tissue::MAX_LANES;
use fearless_simd::{Level, dispatch, prelude::*};
use rand::RngExt;

/// Far below what f32 can tell apart, so it only keeps coincident particles from giving NaN.
const SMALLEST_RANGE_SQUARED: f32 = 1e-20;

/// Lengths are in sides of the box, where the minimum image is a subtraction of the nearest whole number.
pub struct Swarm {
    side_cm: f64,
    count: usize,
    /// x and y, padded to whole vectors.
    places: [Vec<f32>; 2],
    /// sum_j (X_j - X_i) / R_ij^2.
    pulls: [Vec<f32>; 2],
    /// How many particles, itself included, are in reaction range of each.
    neighbours: Vec<f32>,
    /// a dt.
    attraction: f32,
    /// sqrt(2 D dt).
    jitter: f64,
    range_squared: f32,
}

impl Swarm {
    pub fn new(model: &LinearModel) -> Self {
        let attraction = (model.a_cm2_per_s * model.dt_s / model.area_cm2) as f32;
        Self {
            side_cm: model.area_cm2.sqrt(),
            count: 0,
            places: Default::default(),
            pulls: Default::default(),
            neighbours: Vec::new(),
            attraction,
            jitter: (2.0 * model.d_cm2_per_s * model.dt_s / model.area_cm2).sqrt(),
            range_squared: (model.r_cm * model.r_cm / model.area_cm2) as f32,
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn place(&self, index: usize) -> Place {
        Place::ZERO + Displacement::new(self.places[0][index].into(), self.places[1][index].into()) * self.side_cm
    }

    pub fn random_place(&self, random: &mut Generator) -> Place {
        Place::ZERO + Displacement::new(random.random(), random.random()) * self.side_cm
    }

    pub fn push(&mut self, place: Place) {
        self.count += 1;
        for values in self.places.iter_mut().chain(&mut self.pulls).chain([&mut self.neighbours]) {
            values.resize(self.count.next_multiple_of(MAX_LANES), 0.0);
        }
        let last = self.count - 1;
        (self.places[0][last], self.places[1][last]) = (0.0, 0.0);
        self.shift(last, place.to_vec2());
    }

    /// Removes a particle. The last one takes its index.
    pub fn swap_remove(&mut self, index: usize) {
        self.count -= 1;
        self.places.iter_mut().for_each(|axis| axis[index] = axis[self.count]);
    }

    pub fn shift(&mut self, index: usize, by: Displacement) {
        for (axis, by_cm) in self.places.iter_mut().zip([by.x, by.y]) {
            let moved = axis[index] + (by_cm / self.side_cm) as f32;
            axis[index] = moved - moved.floor();
        }
    }

    /// Starts again from `count` uniform places.
    pub fn scatter(&mut self, count: usize, random: &mut Generator) {
        self.count = 0;
        (0..count).for_each(|_| self.push(self.random_place(random)));
    }

    /// Finds the pull on each particle, and gives the number of pairs in reaction range.
    pub fn survey(&mut self) -> usize {
        dispatch!(Level::new(), simd => self.survey_with(simd));
        (self.neighbours[..self.count].iter().sum::<f32>() as usize).saturating_sub(self.count) / 2
    }

    /// Whether the last survey found another particle in reaction range of this one.
    pub fn has_neighbour(&self, index: usize) -> bool {
        self.neighbours[index] > 1.0
    }

    /// Lanes are particles, and each sums over the others in the same order, so the vector width changes no bit.
    #[inline(always)]
    fn survey_with<S: Simd>(&mut self, simd: S) {
        let lanes = S::f32s::LEN;
        let (zero, one, core) =
            (S::f32s::splat(simd, 0.0), S::f32s::splat(simd, 1.0), S::f32s::splat(simd, SMALLEST_RANGE_SQUARED));
        let [xs, ys] = &self.places;
        for start in (0..self.count).step_by(lanes) {
            let own = start..start + lanes;
            let (x, y) = (S::f32s::from_slice(simd, &xs[own.clone()]), S::f32s::from_slice(simd, &ys[own.clone()]));
            let (mut pull_x, mut pull_y, mut neighbours) = (zero, zero, zero);
            for (&other_x, &other_y) in xs.iter().zip(ys).take(self.count) {
                let (dx, dy) = (x - other_x, y - other_y);
                let (dx, dy) = (dx - dx.round_ties_even(), dy - dy.round_ties_even());
                let squared = dx * dx + dy * dy;
                neighbours += squared.simd_lt(self.range_squared).select(one, zero);
                let inverse = one / squared.simd_lt(core).select(core, squared);
                pull_x -= dx * inverse;
                pull_y -= dy * inverse;
            }
            pull_x.store_slice(&mut self.pulls[0][own.clone()]);
            pull_y.store_slice(&mut self.pulls[1][own.clone()]);
            neighbours.store_slice(&mut self.neighbours[own]);
        }
    }

    /// Moves every particle by one Euler-Maruyama step, with the pulls of the last survey.
    pub fn drift(&mut self, random: &mut Generator) {
        for (axis, pulls) in self.places.iter_mut().zip(&self.pulls) {
            for (place, pull) in axis.iter_mut().zip(pulls).take(self.count) {
                let moved = *place + (self.attraction * pull + (self.jitter * normal(random)) as f32);
                *place = if (0.0..1.0).contains(&moved) { moved } else { moved - moved.floor() };
            }
        }
    }
}
