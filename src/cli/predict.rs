//! `spiral-lab predict`.

use super::failure::Outcome;
use super::files::read_results;
use super::output::{note, print, table};
use crate::statistics::{Estimate, Need};
use crate::study::chiral_fit::{ChiralFit, ChiralForecast};
use crate::study::findings::Findings;
use crate::study::null_control::NullControl;
use crate::study::numbers::{interval, interval_from_log10, number};
use crate::study::obstacle::Obstacle;
use crate::study::outlook::{Outlook, Predictor, USUAL_EFFORT};
use crate::study::particle_fit::ParticleFit;
use crate::study::walls::Extent;
use crate::study::well_mixed::log10_tau_if_well_mixed;
use clap::Args;
use serde::Serialize;
use std::path::PathBuf;

const LPM_PATHS_PER_EFFORT: u64 = 100;

#[derive(Args)]
pub struct Arguments {
    /// A result file of `run` or `analyze`
    result: PathBuf,
    /// Also predict sheets of the same shape with these areas, such as 16,36
    #[arg(long, value_name = "CM2,...", value_delimiter = ',', value_parser = area, allow_hyphen_values = true)]
    area: Vec<f64>,
    /// How long the particles run. Their noise falls as its root
    #[arg(long, value_name = "K", default_value_t = USUAL_EFFORT, value_parser = clap::value_parser!(u16).range(1..=1000))]
    effort: u16,
    /// Print JSON in place of the tables, with the null control's curves
    #[arg(long)]
    json: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("give an area in cm2 from 0.01 to 1000000")]
struct NotAnArea;

fn area(text: &str) -> Result<f64, NotAnArea> {
    text.parse().ok().filter(|area_cm2| (0.01..=1e6).contains(area_cm2)).ok_or(NotAnArea)
}

/// A figure, or why there is none.
#[derive(Serialize)]
struct Attempt<T> {
    result: Option<T>,
    obstacle: Option<Obstacle>,
}

impl<T> From<Result<T, Obstacle>> for Attempt<T> {
    fn from(outcome: Result<T, Obstacle>) -> Self {
        Self { obstacle: outcome.as_ref().err().cloned(), result: outcome.ok() }
    }
}

#[derive(Serialize)]
struct OtherSheet {
    area_cm2: f64,
    log10_tau_well_mixed: Option<Estimate>,
    chiral: Attempt<ChiralForecast>,
}

#[derive(Serialize)]
struct Output {
    settings: String,
    area_cm2: f64,
    termination_time_s: Option<Estimate>,
    waiting_for: Option<Need>,
    log10_tau_from_rates: Option<Estimate>,
    log10_tau_well_mixed: Option<Estimate>,
    lpm: Attempt<ParticleFit>,
    #[serde(flatten)]
    outlook: Outlook,
    other_sheets: Vec<OtherSheet>,
    /// The tips' own, to set beside the control's.
    linear_a_plus_2d: Option<Estimate>,
    null_control: Attempt<NullControl>,
}

fn tau_or_why(log10_tau: Option<Estimate>, obstacle: Option<&Obstacle>) -> String {
    obstacle.map_or_else(|| interval_from_log10(log10_tau), ToString::to_string)
}

fn own_sheet(output: &Output) -> String {
    let Output { lpm, outlook, .. } = output;
    let lpm_tau = lpm.result.as_ref().and_then(|fit| Some(fit.forecast.as_ref()?.log10_tau));
    let predicted = [
        (Predictor::Chain, tau_or_why(output.log10_tau_from_rates, None)),
        (Predictor::Chiral, tau_or_why(outlook.chiral.as_ref().map(|it| it.log10_tau), outlook.obstacle.as_ref())),
        (Predictor::WellMixed, tau_or_why(output.log10_tau_well_mixed, None)),
        (Predictor::Lpm, tau_or_why(lpm_tau, lpm.obstacle.as_ref())),
    ];
    let rows = predicted.map(|(predictor, tau)| {
        let is_best = outlook.best.as_ref().is_some_and(|best| best.predictor == predictor);
        [format!("{predictor}{}", if is_best { " (best here)" } else { "" }), tau]
    });
    let measured = [
        "Measured".into(),
        output.waiting_for.map_or(interval(output.termination_time_s), |need| format!("needs {need}")),
    ];
    table([&format!("On {} cm2", number(output.area_cm2)), "tau, s (95% interval)"], [measured].into_iter().chain(rows))
}

fn other_sheets(sheets: &[OtherSheet]) -> String {
    let row = |OtherSheet { area_cm2, log10_tau_well_mixed, chiral }: &OtherSheet| {
        let forecast = chiral.result.as_ref();
        [
            number(*area_cm2),
            interval_from_log10(*log10_tau_well_mixed),
            forecast.map(|it| number(it.mean_particles)).unwrap_or_default(),
            tau_or_why(forecast.map(|it| it.log10_tau), chiral.obstacle.as_ref()),
        ]
    };
    table(["Area, cm2", "tau if well mixed, s", "Chiral particles", "Their tau, s"], sheets.iter().map(row))
}

pub fn chiral_values(ChiralFit { model, a_cm2_per_s, birth_cm, .. }: &ChiralFit) -> String {
    let at_walls =
        model.walls.map(|walls| format!(" Next to a wall they are lost at {} a second.", number(walls.loss_per_s)));
    let force =
        if model.a_cm2_per_s > 0.0 { format!("a = {} cm2/s", interval(*a_cm2_per_s)) } else { "no force".into() };
    format!(
        "Chiral particles take D = {} cm2/s and r = {} cm from the tips. The fit gives {force}, and births {} cm apart.{}\n",
        number(model.d_cm2_per_s),
        number(model.r_cm),
        interval(*birth_cm),
        at_walls.unwrap_or_default()
    )
}

pub fn control_verdict(control: &NullControl, of_tips: Option<Estimate>) -> String {
    format!(
        "A straight line through the MSR gives the tips an a + 2D of {} cm2/s. Particles that only wander, with the tips' D and no force, give {}.\n",
        interval(of_tips),
        interval(control.linear_a_plus_2d)
    )
}

fn text(output: &Output) -> String {
    let control = &output.null_control;
    let parts = [
        Some(format!("{}, from {} s of tissue\n", output.settings, number(output.outlook.tissue_s))),
        Some(own_sheet(output)),
        (!output.other_sheets.is_empty()).then(|| other_sheets(&output.other_sheets)),
        output.outlook.chiral_fit.as_ref().map(chiral_values),
        control.result.as_ref().map(|control| control_verdict(control, output.linear_a_plus_2d)),
        control.obstacle.as_ref().map(|obstacle| format!("There is no null control. {obstacle}\n")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

pub fn run(arguments: &Arguments) -> Outcome {
    let results = read_results(&arguments.result)?;
    let findings = Findings::of(&results);
    let Findings { report, forecasts, .. } = &findings;
    report.warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
    let data = results.dataset();
    let effort = arguments.effort.into();
    let outlook = Outlook::of(&results, report, forecasts, effort);
    let other_sheet = |&area_cm2: &f64| OtherSheet {
        area_cm2,
        log10_tau_well_mixed: log10_tau_if_well_mixed(&data, Extent::of(&data).scaled_to(area_cm2)),
        chiral: match &outlook.chiral_fit {
            Some(fit) => fit.forecast(&data, area_cm2).into(),
            None => Attempt { result: None, obstacle: outlook.obstacle.clone() },
        },
    };
    if outlook.best.as_ref().is_some_and(|best| best.rests_on_laws) {
        note("warning: Few trials have ended, so the chain's last steps rest on power laws, and can be far off.");
    }
    if !arguments.area.is_empty() {
        note(
            "warning: An interval leaves out the model's own error, which grows with the change of size. A sheet of 1.6 times the area has come out over twice too long.",
        );
    }
    let output = Output {
        settings: findings.settings.clone(),
        area_cm2: report.area_cm2,
        termination_time_s: report.termination_time_s,
        waiting_for: report.figures.terminations.waiting_for,
        log10_tau_from_rates: forecasts.from_rates.as_ref().map(|forecast| forecast.log10_tau),
        log10_tau_well_mixed: log10_tau_if_well_mixed(&data, Extent::of(&data)),
        lpm: ParticleFit::of(&results, report, LPM_PATHS_PER_EFFORT * effort as u64).into(),
        other_sheets: arguments.area.iter().map(other_sheet).collect(),
        outlook,
        linear_a_plus_2d: report.figures.msr.linear_a_plus_2d,
        null_control: NullControl::of(&data, report, effort).into(),
    };
    print(arguments.json, &output, text)
}
