//! `spiral-lab conformance`: both models at 25 cm2 against bands around the authors' figures.
//!
//! The bands are there to catch faults. No method is tuned toward them.

use super::gather::{Gathering, Jobs, stop_if_interrupted};
use super::output::{interval, number, print, table};
use super::{Outcome, refused};
use crate::settings::Settings;
use crate::statistics::{Estimate, Report};
use crate::study::paper::Paper;
use clap::Args;
use serde::Serialize;

#[derive(Args)]
pub struct Arguments {
    /// Run fewer trials
    #[arg(long)]
    short: bool,
    /// The time step in ms
    #[arg(long, default_value = "0.1")]
    dt: f64,
    #[command(flatten)]
    jobs: Jobs,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

struct Bands {
    model: &'static str,
    trials: u64,
    short_trials: u64,
    mean_tips: [f64; 2],
    /// None if the interval need only overlap the authors'.
    tau_s: Option<[f64; 2]>,
    /// The authors' W-(N) in Hz.
    rates: &'static [(usize, f64)],
    period_tolerance: f64,
}

static BANDS: [Bands; 2] = [
    Bands {
        model: "fk",
        trials: 120,
        short_trials: 30,
        mean_tips: [7.4, 8.8],
        tau_s: None,
        rates: &[(4, 4.0), (6, 8.1), (8, 14.2), (10, 20.7)],
        period_tolerance: 0.05,
    },
    Bands {
        model: "lr",
        trials: 300,
        short_trials: 150,
        mean_tips: [4.6, 5.9],
        tau_s: Some([0.6, 1.0]),
        rates: &[(4, 18.2), (6, 37.7)],
        period_tolerance: 0.1,
    },
];

#[derive(Serialize)]
struct Check {
    model: &'static str,
    quantity: String,
    ours: Option<Estimate>,
    band: [f64; 2],
    inside: bool,
}

fn checks(bands: &Bands, paper: &Paper, report: &Report) -> Vec<Check> {
    let check = |quantity: &str, ours: Option<Estimate>, band: [f64; 2]| {
        let inside = ours.is_some_and(|ours| (band[0]..=band[1]).contains(&ours.value));
        Check { model: bands.model, quantity: quantity.into(), ours, band, inside }
    };
    let around = |centre: f64, tolerance: f64| [centre * (1.0 - tolerance), centre * (1.0 + tolerance)];
    let (tau_s, [printed_s, margin_s]) = (report.termination_time_s, paper.tissue.tau_s);
    let overlapping = || {
        let band = [printed_s - margin_s, printed_s + margin_s];
        Check {
            inside: tau_s.is_some_and(|ours| ours.low <= band[1] && ours.high >= band[0]),
            ..check("tau, s (intervals overlap)", tau_s, band)
        }
    };
    let rates = bands.rates.iter().map(|&(tips, rate)| {
        let ours = report.rates.iter().find(|row| row.tips == tips).and_then(|row| row.annihilation_per_s);
        check(&format!("W-({tips}), Hz"), ours, around(rate, 0.25))
    });
    let counts = [
        check("Mean tips", report.mean_tips, bands.mean_tips),
        bands.tau_s.map_or_else(overlapping, |band| check("tau, s", tau_s, band)),
    ];
    let pairs = [
        check("Gamma, ms", report.lifetime_ms, around(paper.lifetime_ms[0], 0.2)),
        check("a + 2D, cm2/s", report.a_plus_2d, around(paper.a_plus_2d()[0], 0.2)),
        check("T_OPM, ms", report.opm_period_ms, around(paper.opm_period_ms[0], bands.period_tolerance)),
    ];
    counts.into_iter().chain(rates).chain(pairs).collect()
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut all = Vec::new();
    for bands in &BANDS {
        let settings: Settings = format!("model={} dt={}", bands.model, arguments.dt).parse().map_err(refused)?;
        let plan = arguments.jobs.plan(0..if arguments.short { bands.short_trials } else { bands.trials }, 600.0);
        let (results, error) =
            Gathering { label: bands.model, settings: &settings, plan, checkpoint: None, tips: None }.run()?;
        error.map_or_else(stop_if_interrupted, |error| Err(refused(error)))?;
        all.extend(checks(bands, &Paper::of(&settings), &results.report()));
    }
    let row = |check: &Check| {
        let band = format!("{} to {}", number(check.band[0]), number(check.band[1]));
        [
            check.model.into(),
            check.quantity.clone(),
            interval(check.ours),
            band,
            if check.inside { "inside" } else { "OUTSIDE" }.into(),
        ]
    };
    print(arguments.json, &all, |all| {
        table(["Model", "Quantity", "Ours (95% interval)", "Band", "Verdict"], all.iter().map(row))
    })?;
    match all.iter().filter(|check| !check.inside).count() {
        0 => Ok(()),
        outside => Err(refused(format!("{outside} of {} figures are outside their bands", all.len()))),
    }
}
