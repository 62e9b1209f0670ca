//! The values of chiral particles. None depends on the sheet, so one fit serves any size.

use crate::statistics::PowerLaw;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ChiralModel {
    /// Opposite particles attract as a/R, like ones repel as much, and a wall attracts as a mirror image does.
    pub a_cm2_per_s: f64,
    pub d_cm2_per_s: f64,
    /// Opposite particles annihilate as soon as they are this near.
    pub r_cm: f64,
    /// How far apart a pair is born. A single particle is born half as far from a wall.
    pub birth_cm: f64,
    pub creation: PowerLaw,
    /// None if they were fitted on a torus.
    pub walls: Option<Walls>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Walls {
    /// Single births a second on each cm of wall, against the density.
    pub births: PowerLaw,
    /// The rate at which a particle within r/2 of a wall is lost. Until then it is reflected.
    pub loss_per_s: f64,
}

impl ChiralModel {
    /// In this time, wandering changes a pair's range by a quarter of r.
    pub fn longest_step_s(&self) -> f64 {
        self.r_cm * self.r_cm / (64.0 * self.d_cm2_per_s)
    }
}
