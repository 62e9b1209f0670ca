//! What Tyree, Murphy and Rappel printed in their Tables I and II, to draw beside our figures. No fit reads it.

use crate::models::Model;
use crate::regression::Xy;
use crate::statistics::{Curve, Oscillation, PowerLaw};
use serde::Serialize;

/// A value and its stated uncertainty, which is 0 where none is given.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Printed {
    pub value: f64,
    pub error: f64,
}

pub const fn printed(value: f64, error: f64) -> Printed {
    Printed { value, error }
}

/// A column of Table II.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RateColumn {
    pub area_cm2: f64,
    pub exponent: Printed,
    pub magnitude: Printed,
    pub tau_s: Printed,
    pub mean_tips: Printed,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Paper {
    pub lifetime_ms: Printed,
    pub d: Printed,
    pub a0: Printed,
    pub a1: Printed,
    pub theta_rad: Printed,
    pub opm_period_ms: Printed,
    pub rotation_period_ms: Printed,
    pub a: Printed,
    pub r_cm: Printed,
    pub kappa_per_s: Printed,
    pub msd_exponent: Printed,
    pub creation_exponent: Printed,
    pub creation_magnitude: Printed,
    pub tissue: RateColumn,
    pub particles: [RateColumn; 2],
}

const fn column(
    area_cm2: f64,
    exponent: Printed,
    magnitude: Printed,
    tau_s: Printed,
    mean_tips: Printed,
) -> RateColumn {
    RateColumn { area_cm2, exponent, magnitude, tau_s, mean_tips }
}

pub const FENTON_KARMA: Paper = Paper {
    lifetime_ms: printed(105.3, 1.7),
    d: printed(0.115, 0.008),
    a0: printed(1.407, 0.016),
    a1: printed(1.2822, 0.0005),
    theta_rad: printed(-0.541, 0.004),
    opm_period_ms: printed(115.94, 0.03),
    rotation_period_ms: printed(115.9, 1.9),
    a: printed(1.552, 0.016),
    r_cm: printed(0.457, 0.009),
    kappa_per_s: printed(15.0, 0.0),
    msd_exponent: printed(1.002, 0.012),
    creation_exponent: printed(0.23, 0.01),
    creation_magnitude: printed(0.864, 0.002),
    tissue: column(25.0, printed(1.88, 0.03), printed(5.6, 0.3), printed(27.8, 6.5), printed(8.1, 0.7)),
    particles: [
        column(25.0, printed(1.871, 0.012), printed(5.53, 0.16), printed(25.9, 0.0), printed(8.1, 0.0)),
        column(100.0, printed(1.835, 0.015), printed(4.75, 0.17), printed(1.68e9, 0.0), printed(17.0, 0.0)),
    ],
};

pub const LUO_RUDY: Paper = Paper {
    lifetime_ms: printed(33.4, 0.7),
    d: printed(0.42, 0.14),
    a0: printed(4.2, 0.3),
    a1: printed(12.18, 0.012),
    theta_rad: printed(-1.165, 0.003),
    opm_period_ms: printed(97.36, 0.12),
    rotation_period_ms: printed(97.4, 0.8),
    a: printed(9.3, 0.3),
    r_cm: printed(0.314, 0.003),
    kappa_per_s: printed(75.0, 0.0),
    msd_exponent: printed(0.996, 0.019),
    creation_exponent: printed(0.715, 0.01),
    creation_magnitude: printed(3.28, 0.1),
    tissue: column(25.0, printed(1.638, 0.017), printed(16.7, 0.8), printed(0.74, 0.06), printed(5.0, 2.4)),
    particles: [
        column(25.0, printed(1.614, 0.012), printed(16.9, 0.7), printed(0.51, 0.0), printed(4.3, 0.0)),
        column(100.0, printed(1.611, 0.017), printed(12.6, 0.6), printed(81.6, 0.0), printed(32.3, 0.0)),
    ],
};

impl Paper {
    /// None for a model that the paper does not have.
    pub fn of(model: &Model) -> Option<Self> {
        match model.key {
            "fk" => Some(FENTON_KARMA),
            "lr" => Some(LUO_RUDY),
            _ => None,
        }
    }

    pub fn a_plus_2d(&self) -> Printed {
        printed(self.a.value + 2.0 * self.d.value, libm::hypot(self.a.error, 2.0 * self.d.error))
    }

    pub fn annihilation(&self) -> PowerLaw {
        PowerLaw { exponent: self.tissue.exponent.value, magnitude: self.tissue.magnitude.value }
    }

    pub fn creation(&self) -> PowerLaw {
        PowerLaw { exponent: self.creation_exponent.value, magnitude: self.creation_magnitude.value }
    }

    pub fn oscillation(&self) -> Oscillation {
        Oscillation {
            steady_cm2_per_s: self.a0.value + 2.0 * self.d.value,
            a1_cm2_per_s: self.a1.value,
            theta_rad: self.theta_rad.value,
            period_ms: self.opm_period_ms.value,
        }
    }
}

/// The tables, and the curves that they imply.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PaperFigures {
    pub tables: Paper,
    pub a_plus_2d: Printed,
    pub annihilation: PowerLaw,
    pub creation: PowerLaw,
    pub oscillation: Oscillation,
    pub annihilation_curve: Curve,
    pub creation_curve: Curve,
    pub lifetime_density: Curve,
    pub survival: Curve,
    pub msr: Curve,
    /// dR/dt = -2 a / R.
    pub radial_velocity: Curve,
}

impl PaperFigures {
    pub fn of(model: &Model) -> Option<Self> {
        let paper = Paper::of(model)?;
        let curve = |end: f64, y: &dyn Fn(f64) -> f64| {
            (1..=100).map(|k| end * f64::from(k) / 100.0).map(|x| Xy::new(x, y(x))).collect()
        };
        let densities = || (-20..=4).map(|step| libm::exp10(f64::from(step) / 10.0));
        let gamma_ms = paper.lifetime_ms.value;
        let tau_s = paper.tissue.tau_s.value;
        let lifetimes_ms = (0..=40).map(|step| libm::pow(8.0 * gamma_ms, f64::from(step) / 40.0));
        Some(Self {
            tables: paper,
            a_plus_2d: paper.a_plus_2d(),
            annihilation: paper.annihilation(),
            creation: paper.creation(),
            oscillation: paper.oscillation(),
            annihilation_curve: paper.annihilation().curve(densities()),
            creation_curve: paper.creation().curve(densities()),
            lifetime_density: lifetimes_ms.map(|ms| Xy::new(ms, libm::exp(-ms / gamma_ms) / gamma_ms)).collect(),
            survival: curve(4.0 * tau_s, &|time_s| libm::exp(-time_s / tau_s)),
            msr: curve(model.windows.opm_ms, &|time_ms| paper.oscillation().msr_cm2(time_ms)),
            radial_velocity: curve(6.0, &|inverse_range| -2.0 * paper.a.value * inverse_range),
        })
    }
}
