//! Attracting, diffusing particles on a torus: dX_i = a sum_j (X_j - X_i) / R_ij^2 dt + sqrt(2 D dt) Z.
//!
//! The step is the paper's plain Euler step. Now and then it flings a very close pair apart, at a rate that does not
//! fall with dt. That is part of the published model: without it two particles at a = 10 cm2/s react a third faster.

use super::model::LinearModel;
use crate::geometry::{Displacement, Place, UnitTorus};
use crate::random::{Generator, normal};
use crate::tissue::MAX_LANES;
use fearless_simd::{Level, dispatch, prelude::*};
use rand::RngExt;

/// Far below what f32 can tell apart, so it only keeps coincident particles from giving NaN.
const SMALLEST_RANGE_SQUARED: f32 = 1e-20;

/// One coordinate of every particle, padded to whole vectors.
#[derive(Default)]
struct Axis {
    places: Vec<f32>,
    /// sum_j (X_j - X_i) / R_ij^2, in widths.
    pulls: Vec<f32>,
    /// a dt, scaled so that it turns a pull into this coordinate.
    attraction: f32,
    /// sqrt(2 D dt), in this coordinate.
    jitter: f64,
}

pub struct Swarm {
    torus: UnitTorus,
    count: usize,
    x: Axis,
    y: Axis,
    /// How many particles, itself included, are in reaction range of each.
    neighbours: Vec<f32>,
    /// In squared widths.
    range_squared: f32,
}

impl Swarm {
    pub fn new(model: &LinearModel) -> Self {
        let torus = UnitTorus::of(&model.domain());
        let width_squared_cm2 = model.area_cm2 * model.aspect;
        let axis = |length_in_widths: f32| Axis {
            attraction: (model.a_cm2_per_s * model.dt_s / width_squared_cm2) as f32 / length_in_widths,
            jitter: (2.0 * model.d_cm2_per_s * model.dt_s / width_squared_cm2).sqrt() / f64::from(length_in_widths),
            ..Axis::default()
        };
        Self {
            torus,
            count: 0,
            x: axis(1.0),
            y: axis(torus.height_in_widths()),
            neighbours: Vec::new(),
            range_squared: (model.r_cm * model.r_cm / width_squared_cm2) as f32,
        }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn place(&self, index: usize) -> Place {
        self.torus.place(self.x.places[index].into(), self.y.places[index].into())
    }

    pub fn random_place(&self, random: &mut Generator) -> Place {
        self.torus.place(random.random(), random.random())
    }

    pub fn push(&mut self, place: Place) {
        let index = self.count;
        self.count += 1;
        let padded = self.count.next_multiple_of(MAX_LANES);
        self.neighbours.resize(padded, 0.0);
        for axis in [&mut self.x, &mut self.y] {
            axis.places.resize(padded, 0.0);
            axis.pulls.resize(padded, 0.0);
            axis.places[index] = 0.0;
        }
        self.shift(index, place - self.place(index));
    }

    /// Removes a particle. The last one takes its index.
    pub fn swap_remove(&mut self, index: usize) {
        self.count -= 1;
        self.x.places[index] = self.x.places[self.count];
        self.y.places[index] = self.y.places[self.count];
    }

    pub fn shift(&mut self, index: usize, by: Displacement) {
        let (dx, dy) = self.torus.coordinates(by);
        self.x.places[index] = UnitTorus::wrap(self.x.places[index] + dx);
        self.y.places[index] = UnitTorus::wrap(self.y.places[index] + dy);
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
        let zero = S::f32s::splat(simd, 0.0);
        let one = S::f32s::splat(simd, 1.0);
        let core = S::f32s::splat(simd, SMALLEST_RANGE_SQUARED);
        for start in (0..self.count).step_by(lanes) {
            let own = start..start + lanes;
            let x = S::f32s::from_slice(simd, &self.x.places[own.clone()]);
            let y = S::f32s::from_slice(simd, &self.y.places[own.clone()]);
            let mut pull_x = zero;
            let mut pull_y = zero;
            let mut neighbours = zero;
            for (&other_x, &other_y) in self.x.places.iter().zip(&self.y.places).take(self.count) {
                let (dx, dy) = self.torus.shortest::<S>(x - other_x, y - other_y);
                let squared = dx * dx + dy * dy;
                neighbours += squared.simd_lt(self.range_squared).select(one, zero);
                let inverse = one / squared.simd_lt(core).select(core, squared);
                pull_x -= dx * inverse;
                pull_y -= dy * inverse;
            }
            pull_x.store_slice(&mut self.x.pulls[own.clone()]);
            pull_y.store_slice(&mut self.y.pulls[own.clone()]);
            neighbours.store_slice(&mut self.neighbours[own]);
        }
    }

    /// Moves every particle by one Euler-Maruyama step, with the pulls of the last survey.
    pub fn drift(&mut self, random: &mut Generator) {
        for axis in [&mut self.x, &mut self.y] {
            for (place, pull) in axis.places.iter_mut().zip(&axis.pulls).take(self.count) {
                *place = UnitTorus::wrap(*place + (axis.attraction * pull + (axis.jitter * normal(random)) as f32));
            }
        }
    }
}
