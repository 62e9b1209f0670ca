//! `spiral-lab merge`.

use super::failure::{Failure, Outcome};
use super::files::{check_output, is_same_file, read_results};
use super::summary::{Delivery, OldFile};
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
    check_output(arguments.delivery.out.as_deref(), None)?;
    let mut merged = read_results(&arguments.results[0])?;
    for path in &arguments.results[1..] {
        merged.merge(&read_results(path)?).map_err(|cause| Failure::DoesNotMerge { path: path.clone(), cause })?;
    }
    let out = arguments.delivery.out.as_deref();
    let is_input = out.is_some_and(|out| arguments.results.iter().any(|input| is_same_file(input, out)));
    let is_unchanged = out.is_some_and(|out| std::fs::read(out).is_ok_and(|old| old == merged.to_json().as_bytes()));
    arguments.delivery.deliver(&merged, if is_input || is_unchanged { OldFile::Replace } else { OldFile::Keep })
}
