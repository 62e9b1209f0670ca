//! The values of the linear particle model (LPM), and the torus that it runs on.

use crate::geometry::Domain;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LinearModel {
    pub a_cm2_per_s: f64,
    pub d_cm2_per_s: f64,
    pub r_cm: f64,
    /// The rate at which each pair closer than r reacts.
    pub kappa_per_s: f64,
    pub area_cm2: f64,
    /// The torus's width over its height.
    pub aspect: f64,
    pub dt_s: f64,
}

impl LinearModel {
    pub fn domain(&self) -> Domain {
        Domain::torus((self.area_cm2 * self.aspect).sqrt(), (self.area_cm2 / self.aspect).sqrt())
    }

    /// Beyond this range, a particle would react with two images of another.
    pub fn longest_range_cm(&self) -> f64 {
        let outline = self.domain().outline();
        0.5 * outline.width_cm.min(outline.height_cm)
    }

    /// The same particles on a square, as the paper has them.
    pub fn on_square(self, area_cm2: f64) -> Self {
        Self { area_cm2, aspect: 1.0, ..self }
    }

    /// The rate if the particles stayed uniform: kappa N (N - 1) / 2 pi r^2 / A.
    pub fn well_mixed_rate_per_s(&self, particles: usize) -> f64 {
        let pairs = (particles * (particles - 1) / 2) as f64;
        self.kappa_per_s * pairs * std::f64::consts::PI * self.r_cm * self.r_cm / self.area_cm2
    }
}
