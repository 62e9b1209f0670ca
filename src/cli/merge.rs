//! `spiral-lab merge`.

use super::failure::{Outcome, refused};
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
        merged
            .merge(&read_results(path)?)
            .map_err(|error| refused(format!("{} does not merge with the files before it: {error}", path.display())))?;
    }
    arguments.delivery.deliver(&merged, None)
}
