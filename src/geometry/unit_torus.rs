//! A torus in single precision, for loops over all pairs of many places.

use super::domain::Domain;
use super::place::{Displacement, Place};
use fearless_simd::prelude::*;

/// x is in widths and y in heights, so both run from 0 to 1, and the minimum image takes off the nearest whole number.
#[derive(Clone, Copy)]
pub struct UnitTorus {
    origin: Place,
    width_cm: f64,
    height_cm: f64,
    height_in_widths: f32,
}

impl UnitTorus {
    /// The domain's rectangle, with its sides joined.
    pub fn of(domain: &Domain) -> Self {
        let outline = domain.outline();
        Self {
            origin: outline.origin(),
            width_cm: outline.width_cm,
            height_cm: outline.height_cm,
            height_in_widths: (outline.height_cm / outline.width_cm) as f32,
        }
    }

    pub fn height_in_widths(self) -> f32 {
        self.height_in_widths
    }

    pub fn place(self, x: f64, y: f64) -> Place {
        self.origin + Displacement::new(x * self.width_cm, y * self.height_cm)
    }

    /// The x and y that a place has, or that a displacement adds.
    pub fn coordinates(self, from_origin: Displacement) -> (f32, f32) {
        ((from_origin.x / self.width_cm) as f32, (from_origin.y / self.height_cm) as f32)
    }

    /// The same coordinate, from 0 to 1.
    #[inline(always)]
    pub fn wrap(coordinate: f32) -> f32 {
        if (0.0..1.0).contains(&coordinate) { coordinate } else { coordinate - coordinate.floor() }
    }

    /// The shortest displacements for some differences of x and of y. Both come in widths.
    #[inline(always)]
    pub fn shortest<S: Simd>(self, dx: S::f32s, dy: S::f32s) -> (S::f32s, S::f32s) {
        (dx - dx.round_ties_even(), (dy - dy.round_ties_even()) * self.height_in_widths)
    }
}
