//! Bands around the authors' figures at 25 cm2. They are there to catch faults, and no method is tuned toward them.

use super::tables::{FENTON_KARMA, LUO_RUDY, Paper, Printed};
use crate::statistics::{Estimate, Report};
use serde::Serialize;
use std::ops::RangeInclusive;

pub struct Bands {
    pub model: &'static str,
    paper: Paper,
    pub trials: u64,
    pub short_trials: u64,
    mean_tips: RangeInclusive<f64>,
    /// None if the interval need only overlap the authors'.
    tau_s: Option<RangeInclusive<f64>>,
    /// The authors' W-(N) in Hz.
    rates: &'static [(usize, f64)],
    period_tolerance: f64,
}

pub static BANDS: [Bands; 2] = [
    Bands {
        model: "fk",
        paper: FENTON_KARMA,
        trials: 120,
        short_trials: 10,
        mean_tips: 7.4..=8.8,
        tau_s: None,
        rates: &[(4, 4.0), (6, 8.1), (8, 14.2), (10, 20.7)],
        period_tolerance: 0.05,
    },
    Bands {
        model: "lr",
        paper: LUO_RUDY,
        trials: 300,
        short_trials: 150,
        mean_tips: 4.6..=5.9,
        tau_s: Some(0.6..=1.0),
        rates: &[(4, 18.2), (6, 37.7)],
        period_tolerance: 0.1,
    },
];

#[derive(Serialize)]
pub struct Check {
    pub model: &'static str,
    pub quantity: String,
    pub ours: Option<Estimate>,
    /// Its low and its high end, as the JSON has them.
    pub band: [f64; 2],
    pub inside: bool,
}

pub fn checks(bands: &Bands, report: &Report) -> Vec<Check> {
    let paper = &bands.paper;
    let check = |quantity: &str, ours: Option<Estimate>, band: RangeInclusive<f64>| {
        let inside = ours.is_some_and(|ours| band.contains(&ours.value));
        Check { model: bands.model, quantity: quantity.into(), ours, band: [*band.start(), *band.end()], inside }
    };
    let around = |centre: f64, tolerance: f64| centre * (1.0 - tolerance)..=centre * (1.0 + tolerance);
    let tau_s = report.termination_time_s;
    let Printed { value: printed_s, error: margin_s } = paper.tissue.tau_s;
    let overlapping = || {
        let band = printed_s - margin_s..=printed_s + margin_s;
        Check {
            inside: tau_s.is_some_and(|ours| ours.low <= *band.end() && ours.high >= *band.start()),
            ..check("tau, s (intervals overlap)", tau_s, band)
        }
    };
    let rates = bands.rates.iter().map(|&(tips, rate)| {
        let ours = report.rates.iter().find(|row| row.tips == tips).and_then(|row| row.annihilation_per_s);
        check(&format!("W-({tips}), Hz"), ours, around(rate, 0.25))
    });
    let counts = [
        check("Mean tips", report.mean_tips, bands.mean_tips.clone()),
        bands.tau_s.clone().map_or_else(overlapping, |band| check("tau, s", tau_s, band)),
    ];
    let pairs = [
        check("Gamma, ms", report.lifetime_ms, around(paper.lifetime_ms.value, 0.2)),
        check("a + 2D, cm2/s", report.a_plus_2d, around(paper.a_plus_2d().value, 0.2)),
        check("T_OPM, ms", report.opm_period_ms, around(paper.opm_period_ms.value, bands.period_tolerance)),
    ];
    counts.into_iter().chain(rates).chain(pairs).collect()
}
