//! `spiral-lab hash` and `spiral-lab bench`, which let a browser's bits and speed be compared with the native ones.

use super::failure::{self, Failure, refused};
use super::output::print;
use super::setting_words::SettingWords;
use crate::statistics::Outcome;
use crate::trials::bench::Bench;
use crate::trials::staged::Staged;
use clap::Args;
use serde_json::json;
use std::time::Instant;

#[derive(Args)]
pub struct HashArguments {
    /// With trial=N and t=MS for the moment
    #[command(flatten)]
    settings: SettingWords,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn hash(arguments: &HashArguments) -> failure::Outcome {
    let settings = arguments.settings.read()?;
    let mut staged = Staged::new(&settings, settings.number("trial") as u64, false);
    let moment_ms = settings.number("t") as u64;
    while staged.trial.is_settling() || staged.trial.time_ms() < moment_ms {
        if let Some(conclusion) = staged.conclusion().filter(|conclusion| conclusion.outcome == Outcome::Ending) {
            return Err(Failure::EndedBefore { ended_ms: conclusion.lasted_ms, moment_ms });
        }
        staged.step().map_err(refused)?;
    }
    let trial = &staged.trial;
    let hash = trial.tissue.sheet.state_hash();
    print(arguments.json, &json!({ "state_hash": hash, "tips": trial.tracks().len() }), |_| hash.clone())
}

#[derive(Args)]
pub struct BenchArguments {
    workload: String,
    #[command(flatten)]
    settings: SettingWords,
    #[arg(long, default_value = "500")]
    duration_ms: f64,
}

pub fn bench(arguments: &BenchArguments) -> failure::Outcome {
    let start = Instant::now();
    let mut bench = Bench::new(&arguments.settings.read()?, 0).map_err(refused)?;
    let rate = bench
        .rate(&arguments.workload, arguments.duration_ms, &|| start.elapsed().as_secs_f64() * 1000.0)
        .map_err(refused)?;
    print(true, &rate, f64::to_string)
}
