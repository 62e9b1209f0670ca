//! Rates as power laws of density: w = M n^nu, with w = W / A and n = N / A.

use super::estimate::{Curve, Estimate};
use crate::regression::{Xy, log_log_slope, minimum_inside, slope_through_origin};
use libm::{log, pow};
use serde::{Deserialize, Serialize};

/// w = `magnitude` n^`exponent`, with w in Hz/cm2 and n in 1/cm2.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PowerLaw {
    /// nu.
    pub exponent: f64,
    /// M.
    pub magnitude: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LawEstimate {
    pub exponent: Estimate,
    pub magnitude: Estimate,
}

impl LawEstimate {
    pub fn value(self) -> PowerLaw {
        PowerLaw { exponent: self.exponent.value, magnitude: self.magnitude.value }
    }
}

/// What was seen at one density.
pub(super) struct AtDensity {
    pub density_per_cm2: f64,
    pub exposure_s_cm2: f64,
    pub events: f64,
}

impl PowerLaw {
    /// W(N) on a sheet of the given area.
    pub(crate) fn rate_per_s(self, tips: f64, area_cm2: f64) -> f64 {
        area_cm2 * self.magnitude * pow(tips / area_cm2, self.exponent)
    }

    /// w against n.
    pub(crate) fn curve(self, densities: impl Iterator<Item = f64>) -> Curve {
        densities.map(|density| Xy::new(density, self.rate_per_s(density, 1.0))).collect()
    }

    /// The Poisson maximum likelihood.
    pub(super) fn by_likelihood(rows: &[AtDensity]) -> Option<Self> {
        if rows.iter().filter(|row| row.events > 0.0).count() < 2 {
            return None;
        }
        let events: f64 = rows.iter().map(|row| row.events).sum();
        let mean_log_density = rows.iter().map(|row| row.events * log(row.density_per_cm2)).sum::<f64>() / events;
        let expected =
            |exponent: f64| rows.iter().map(|row| row.exposure_s_cm2 * pow(row.density_per_cm2, exponent)).sum::<f64>();
        // For each exponent the best magnitude is events / expected, which leaves a convex search in one variable.
        let exponent =
            minimum_inside(-10.0..=10.0, 40, &|exponent| log(expected(exponent)) - exponent * mean_log_density)?;
        Some(Self { exponent, magnitude: events / expected(exponent) })
    }

    /// The authors' rule for (n, w) points: nu is the log-log slope, and M = B^nu with B the slope of w^(1/nu) on n.
    pub(crate) fn by_authors_rule(points: &[Xy]) -> Option<Self> {
        let exponent = log_log_slope(points)?;
        let straightened: Vec<_> = points.iter().map(|point| Xy::new(point.x, pow(point.y, 1.0 / exponent))).collect();
        let magnitude = pow(slope_through_origin(&straightened), exponent);
        (magnitude.is_finite() && magnitude > 0.0).then_some(Self { exponent, magnitude })
    }
}
