//! `spiral-lab conformance`: the paper's models against bands around the authors' figures.

use super::failure::{Failure, Outcome, refused};
use super::gather::{Gathering, Jobs};
use super::output::{print, table};
use crate::settings::Settings;
use crate::study::numbers::{interval, number};
use crate::study::paper::bands::{BANDS, Check, checks};
use clap::Args;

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

pub fn run(arguments: &Arguments) -> Outcome {
    let mut all = Vec::new();
    for bands in &BANDS {
        let settings: Settings = format!("model={} dt={}", bands.model, arguments.dt).parse().map_err(refused)?;
        let plan = arguments.jobs.plan(0..if arguments.short { bands.short_trials } else { bands.trials }, 600.0);
        let results =
            Gathering { label: bands.model, settings: &settings, plan, checkpoint: None, tips: None }.run_whole()?;
        all.extend(checks(bands, &results.report()));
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
        outside => Err(Failure::OutsideBands { outside, all: all.len() }),
    }
}
