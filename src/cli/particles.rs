//! `spiral-lab particles`.

use super::failure::{Outcome, usage};
use super::files::{about, read_results};
use super::gather::Jobs;
use super::output::{note, print, progress_bar, table};
use super::setting_words::SettingWords;
use super::theory::power_law;
use crate::particles::{Births, FirstReactions, LinearModel, MOST_PARTICLES, RateCurve};
use crate::statistics::{PowerLaw, YOUTH_MS};
use crate::study::numbers::{interval, interval_from_log10, number};
use crate::study::particle_fit::ParticleFit;
use crate::study::particle_studies::CreationReport;
use clap::Args;
use rayon::prelude::*;
use serde::Serialize;
use std::ops::Range;
use std::path::PathBuf;

/// Trials are summed in batches of a fixed size, so that the result does not depend on the number of threads.
const BATCH_TRIALS: u64 = 50;

#[derive(Args)]
#[command(allow_negative_numbers = true)]
pub struct Arguments {
    #[command(flatten)]
    settings: SettingWords,
    /// The attraction, in cm2/s. It and the next four default to the settings, and so to the model's own
    #[arg(long)]
    a: Option<f64>,
    /// The diffusion coefficient, in cm2/s
    #[arg(long)]
    d: Option<f64>,
    /// The reaction range, in cm
    #[arg(long)]
    r: Option<f64>,
    /// The reaction rate of a pair in range, in 1/s
    #[arg(long)]
    kappa: Option<f64>,
    /// The time step, in s
    #[arg(long)]
    dt: Option<f64>,
    /// The area of the torus [default: size times height]
    #[arg(long, value_name = "CM2")]
    area: Option<f64>,
    /// The numbers of particles
    #[arg(long, value_delimiter = ',', default_value = "2,4,6,10,14,20,30,40", value_parser = clap::value_parser!(u16).range(2..=MOST_PARTICLES as i64))]
    counts: Vec<u16>,
    /// Trials for each number of particles
    #[arg(long, value_name = "K", default_value = "500", value_parser = clap::value_parser!(u64).range(1..=10_000_000))]
    trials: u64,
    /// Also run the model with creation and repulsion to termination, with this creation law
    #[arg(long, value_name = "NU,M", value_parser = power_law)]
    creation: Option<PowerLaw>,
    /// Take a, D, r, the area and the cell model from a tissue result, fit kappa, r0 and b, and predict tau
    #[arg(long, value_name = "RESULT", conflicts_with_all = ["a", "d", "r", "kappa", "area", "dt"])]
    fit: Option<PathBuf>,
    #[command(flatten)]
    jobs: Jobs,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Output {
    #[serde(flatten)]
    curve: RateCurve,
    fit: Option<ParticleFit>,
    with_creation: Option<CreationReport>,
}

struct Batch {
    particles: usize,
    trials: Range<u64>,
}

/// The rates, on all of rayon's threads.
pub fn rate_curve(model: LinearModel, counts: &[usize], seed: u64, trials: u64) -> RateCurve {
    let mut batches = Vec::new();
    for &particles in counts {
        for from in (0..trials).step_by(BATCH_TRIALS as usize) {
            batches.push(Batch { particles, trials: from..trials.min(from + BATCH_TRIALS) });
        }
    }
    let bar = progress_bar(batches.len() as u64, "particles");
    let run = |batch: Batch| {
        let waits = model.first_reactions(batch.particles, seed, batch.trials);
        bar.inc(1);
        waits
    };
    RateCurve::of(model, &batches.into_par_iter().map(run).collect::<Vec<FirstReactions>>())
}

#[derive(Debug, thiserror::Error)]
enum ModelError {
    #[error("area must be from 0.01 to 1000000 cm2, not {area_cm2}")]
    AreaOutOfRange { area_cm2: f64 },
    #[error("r must be at most half the shorter side of the box, {} cm, not {r_cm}", number(*.longest_cm))]
    RangeTooLong { r_cm: f64, longest_cm: f64 },
}

fn check(model: &LinearModel) -> Result<(), ModelError> {
    if !(0.01..=1e6).contains(&model.area_cm2) {
        return Err(ModelError::AreaOutOfRange { area_cm2: model.area_cm2 });
    }
    let longest_cm = model.longest_range_cm();
    if model.r_cm > longest_cm {
        return Err(ModelError::RangeTooLong { r_cm: model.r_cm, longest_cm });
    }
    Ok(())
}

fn text(Output { curve, fit, with_creation }: &Output) -> String {
    let LinearModel { a_cm2_per_s, d_cm2_per_s, r_cm, kappa_per_s, area_cm2, dt_s, .. } = curve.model;
    let a = number(a_cm2_per_s);
    let d = number(d_cm2_per_s);
    let r = number(r_cm);
    let kappa = number(kappa_per_s);
    let rates = curve.rates.iter().map(|rate| {
        [
            rate.particles.to_string(),
            interval(rate.rate_per_s),
            number(curve.model.well_mixed_rate_per_s(rate.particles)),
        ]
    });
    let mut rows = Vec::new();
    if let Some(law) = curve.law {
        rows.extend([("nu, by the authors' rule", interval(Some(law.exponent))), ("M", interval(Some(law.magnitude)))]);
    }
    if let Some(fit) = fit {
        rows.push((
            "D comes from",
            if fit.d_is_measured { "the tissue" } else { "the model's default, since the tissue's is too uncertain" }
                .into(),
        ));
        rows.push(("Fitted kappa, 1/s", interval(Some(fit.kappa_per_s))));
        rows.push(("Fitted r0, cm", interval(fit.births.map(|births| births.r0_cm))));
        rows.push(("Fitted b, cm2/s", interval(fit.births.map(|births| births.b_cm2_per_s))));
        rows.push(("Mean error of the rates, %", interval(fit.error_percent)));
        rows.push(("Predicted tau, s", interval_from_log10(fit.forecast.as_ref().map(|forecast| forecast.log10_tau))));
    }
    if let Some(report) = with_creation {
        rows.push((
            "With creation: r0 and b",
            format!("{} cm and {} cm2/s", number(report.births.r0_cm), number(report.births.b_cm2_per_s)),
        ));
        rows.push(("With creation: endings", format!("{} of {} trials", report.endings, report.trials)));
        rows.push(("With creation: mean particles", interval(report.mean_particles)));
        rows.push(("With creation: tau, s", interval(report.termination_time_s)));
    }
    format!(
        "a {a} cm2/s, D {d} cm2/s, r {r} cm, kappa {kappa} 1/s, area {area_cm2} cm2, dt {dt_s} s\n\n{}\n{}",
        table(["Particles", "W-, 1/s (95% interval)", "If well mixed"], rates),
        if rows.is_empty() {
            String::new()
        } else {
            table(["Quantity", "Value (95% interval)"], rows.into_iter().map(|(name, value)| [name.into(), value]))
        }
    )
}

pub fn run(arguments: &Arguments) -> Outcome {
    let flags = [
        ("a", arguments.a),
        ("d", arguments.d),
        ("r", arguments.r),
        ("kappa", arguments.kappa),
        ("particle_dt", arguments.dt),
    ];
    let mut words: Vec<String> =
        flags.into_iter().filter_map(|(key, value)| Some(format!("{key}={}", value?))).collect();
    let mut fit = None;
    if let Some(path) = &arguments.fit {
        let results = read_results(path)?;
        // What the fit leaves open, such as the time step, defaults to the values of the tissue's own model.
        words.push(format!("model={}", results.settings.model().key));
        let report = results.report();
        fit = Some(ParticleFit::of(&results, &report, arguments.trials).map_err(about(path))?);
        if report.lifetime_ms.is_some_and(|gamma_ms| gamma_ms.high < 0.5 * YOUTH_MS) {
            note(
                "warning: Most of these pairs annihilate well within the 0.1 s in which the model's newborn pairs cannot. So r0 and b fit the survivors alone, and the model with creation holds too many particles.",
            );
        }
    }
    let settings = arguments.settings.read_with(&words)?;
    let given = settings.linear_model();
    let model = fit
        .as_ref()
        .map_or(LinearModel { area_cm2: arguments.area.unwrap_or(given.area_cm2), ..given }, |fit| fit.model);
    check(&model).map_err(usage)?;
    let mut counts: Vec<usize> = Vec::new();
    for count in arguments.counts.iter().map(|&count| usize::from(count)) {
        if !counts.contains(&count) {
            counts.push(count);
        }
    }
    let curve = arguments.jobs.install(|| rate_curve(model, &counts, settings.seed(), arguments.trials));
    for rate in curve.rates.iter().filter(|rate| rate.censored > 0) {
        note(&format!(
            "warning: {} trials of {} particles were stopped with no reaction, and count as censored",
            rate.censored, rate.particles
        ));
    }
    let with_creation = arguments.creation.map(|law| {
        let given = settings.births(law);
        let fitted = fit.as_ref().and_then(|fit| fit.births).map_or(given, |births| births.with(law));
        let births = Births {
            r0_cm: if settings.is_given("r0") { given.r0_cm } else { fitted.r0_cm },
            b_cm2_per_s: if settings.is_given("b") { given.b_cm2_per_s } else { fitted.b_cm2_per_s },
            law,
        };
        CreationReport::simulate(model, births, settings.seed(), arguments.trials, 60)
    });
    print(arguments.json, &Output { curve, fit, with_creation }, text)
}
