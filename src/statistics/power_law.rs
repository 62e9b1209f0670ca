//! Rates as power laws of density: w = M n^nu, with w = W / A and n = N / A.

use super::estimate::{Curve, Estimate};
use super::regression::{log_log_slope, minimum_inside, slope_through_origin};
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

impl PowerLaw {
    /// W(N) on a sheet of the given area.
    pub(crate) fn rate_per_s(self, tips: f64, area_cm2: f64) -> f64 {
        area_cm2 * self.magnitude * pow(tips / area_cm2, self.exponent)
    }

    /// w against n.
    pub(crate) fn curve(self, densities: impl Iterator<Item = f64>) -> Curve {
        densities.map(|density| [density, self.rate_per_s(density, 1.0)]).collect()
    }

    /// The Poisson maximum likelihood for rows of (n, exposure in s cm2, events).
    pub(crate) fn by_likelihood(rows: &[[f64; 3]]) -> Option<Self> {
        if rows.iter().filter(|row| row[2] > 0.0).count() < 2 {
            return None;
        }
        let events: f64 = rows.iter().map(|row| row[2]).sum();
        let mean_log_density = rows.iter().map(|&[density, _, events]| events * log(density)).sum::<f64>() / events;
        let expected =
            |exponent: f64| rows.iter().map(|&[density, exposure, _]| exposure * pow(density, exponent)).sum::<f64>();
        // For each exponent the best magnitude is events / expected, which leaves a convex search in one variable.
        let exponent =
            minimum_inside([-10.0, 10.0], 40, &|exponent| log(expected(exponent)) - exponent * mean_log_density)?;
        Some(Self { exponent, magnitude: events / expected(exponent) })
    }

    /// The authors' rule for (n, w) points: nu is the log-log slope, and M = B^nu with B the slope of w^(1/nu) on n.
    pub(crate) fn by_authors_rule(points: &[[f64; 2]]) -> Option<Self> {
        let exponent = log_log_slope(points)?;
        let straightened: Vec<_> = points.iter().map(|&[density, rate]| [density, pow(rate, 1.0 / exponent)]).collect();
        let magnitude = pow(slope_through_origin(&straightened), exponent);
        (magnitude.is_finite() && magnitude > 0.0).then_some(Self { exponent, magnitude })
    }
}
