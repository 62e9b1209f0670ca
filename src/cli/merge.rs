//! `spiral-lab merge`.

use super::failure::{Failure, Outcome};
use super::files::read_results;
use super::summary::Delivery;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Arguments {
    /// Result files with the same settings and different trials
    #[arg(value_name = "RESULT", required = true)]
    results: Vec<PathBuf>,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut merged = read_results(&arguments.results[0])?;
    for path in &arguments.results[1..] {
        merged.merge(&read_results(path)?).map_err(|cause| Failure::DoesNotMerge { path: path.clone(), cause })?;
    }
    arguments.delivery.deliver(&merged, None)
}
