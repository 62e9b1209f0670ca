//! `spiral-lab sweep`.

use super::failure::{Failure, Outcome, refused, usage};
use super::files::read_results;
use super::gather::{Amount, Gathered, Gathering, stop_if_interrupted};
use super::output::{note, print, table};
use super::setting_words::{SettingWords, warn_of_stimuli};
use crate::formats::link::read_leniently;
use crate::models::MODELS;
use crate::settings::{Settings, numbers};
use crate::study::numbers::{interval, interval_from_log10, number};
use crate::study::sweep::{Arm, Role, Sweep, arm_settings, ready_experiment};
use crate::trials::results::Results;
use crate::trials::trial::TrialError;
use clap::builder::PossibleValuesParser;
use clap::{ArgGroup, Args};
use std::collections::BTreeSet;
use std::path::PathBuf;

/// Particle trials for each rate.
const PATHS: u64 = 1000;

#[derive(Args)]
#[command(group(ArgGroup::new("amount").required(true)))]
pub struct Arguments {
    #[command(flatten)]
    settings: SettingWords,
    /// The tissue setting to vary [default: the link's sweep]
    #[arg(long, value_name = "KEY")]
    vary: Option<String>,
    /// Its values, with the baseline first, such as 0.45,0.54 [default: the link's values]
    #[arg(long, value_name = "A,B,...")]
    values: Option<String>,
    /// A ready experiment, in place of --vary and --values
    #[arg(long, conflicts_with_all = ["vary", "values"], value_parser = PossibleValuesParser::new(experiment_names()))]
    preset: Option<String>,
    /// For each arm
    #[command(flatten)]
    amount: Amount,
    /// Compare result files that differ in one setting, with the baseline first, and simulate no tissue
    #[arg(long, value_name = "RESULT", num_args = 2.., group = "amount", conflicts_with_all = ["vary", "values", "preset"])]
    results: Vec<PathBuf>,
    /// Print JSON in place of the table
    #[arg(long)]
    json: bool,
}

fn experiment_names() -> BTreeSet<&'static str> {
    MODELS.iter().flat_map(|model| model.experiments).map(|experiment| experiment.name).collect()
}

pub struct FailedArm {
    value: f64,
    error: TrialError,
}

pub fn compare(key: &str, arms: &[Result<Results, FailedArm>], paths: u64) -> Sweep {
    let mut sweep = Sweep { key: key.into(), arms: Vec::new() };
    for arm in arms {
        let role = sweep.arms.first().map_or(Role::First, |first| Role::Later { baseline: first.baseline });
        sweep.arms.push(match arm {
            Ok(results) => Arm::of(results, key, role, paths),
            Err(FailedArm { value, error }) => {
                Arm { value: *value, failure: Some(error.to_string()), ..Arm::default() }
            }
        });
    }
    sweep
}

fn of_files(paths: &[PathBuf]) -> Outcome<Sweep> {
    let results: Vec<Results> = paths.iter().map(|path| read_results(path)).collect::<Outcome<_>>()?;
    let mut keys: Vec<&str> =
        results.iter().flat_map(|other| results[0].settings.tissue_differences(&other.settings)).collect();
    keys.sort_unstable();
    keys.dedup();
    let [key] = keys[..] else {
        return Err(Failure::NotOneDifference { keys });
    };
    arm_settings(&results[0].settings, key, &[]).map_err(refused)?;
    Ok(compare(key, &results.into_iter().map(Ok).collect::<Vec<_>>(), PATHS))
}

fn design(arguments: &Arguments) -> Outcome<(String, Vec<Settings>)> {
    if let Some(name) = &arguments.preset {
        // The words may hold keys of the experiment's model without naming it.
        let given = read_leniently(arguments.settings.words().map(String::as_str)).0.model();
        let (experiment, model) = ready_experiment(name, given).expect("clap knows the names");
        let base = arguments.settings.read_with(&[format!("model={}", model.key)])?;
        return Ok((experiment.key.into(), arm_settings(&base, experiment.key, experiment.values).map_err(usage)?));
    }
    let base = arguments.settings.read()?;
    let key = arguments.vary.as_deref().unwrap_or(base.text("sweep"));
    let values = numbers(arguments.values.as_deref().unwrap_or(base.text("values"))).filter(|_| key != "none");
    let values = values.ok_or(Failure::NoExperiment)?;
    Ok((key.into(), arm_settings(&base, key, &values).map_err(usage)?))
}

fn simulate(arguments: &Arguments) -> Outcome<Sweep> {
    let (key, settings) = design(arguments)?;
    settings.first().into_iter().for_each(warn_of_stimuli);
    let mut arms = Vec::new();
    for settings in settings.iter().take_while(|_| stop_if_interrupted().is_ok()) {
        let label = settings.word(&key);
        let Gathered { results, error } =
            Gathering { label: &label, settings, plan: arguments.amount.plan(), checkpoint: None, tips: None }.run()?;
        arms.push(error.map_or(Ok(results), |error| Err(FailedArm { value: settings.number(&key), error })));
    }
    Ok(compare(&key, &arms, PATHS))
}

/// The name and the value of each of an arm's figures.
pub fn figures(arm: &Arm) -> [(&'static str, String); 9] {
    let reentries = if arm.reentries > 0 { format!(", {} re-entries", arm.reentries) } else { String::new() };
    [
        (
            "Data",
            format!("{} s of tissue, {} pairs, {} endings{reentries}", number(arm.tissue_s), arm.pairs, arm.endings),
        ),
        ("Mean tips", interval(arm.mean_tips)),
        ("Gamma, ms", interval(arm.lifetime_ms)),
        ("a + 2D, cm2/s", interval(arm.a_plus_2d)),
        ("a, cm2/s", interval(arm.a)),
        ("tau measured, s", interval(arm.termination_time_s)),
        ("tau from the measured rates, s", interval_from_log10(arm.log10_tau_from_rates)),
        ("tau from fitted particles, s", interval_from_log10(arm.log10_tau_from_particles)),
        ("tau from attraction alone, s", interval_from_log10(arm.log10_tau_from_attraction)),
    ]
}

fn text(sweep: &Sweep) -> String {
    let arm = |arm: &Arm| {
        let title = format!("{}={}", sweep.key, arm.value);
        match &arm.failure {
            Some(failure) => format!("{title}: no result: {failure}\n"),
            None => table([&title, "Value (95% interval)"], figures(arm).map(|(name, value)| [name.into(), value])),
        }
    };
    sweep.arms.iter().map(arm).collect::<Vec<_>>().join("\n")
}

pub fn run(arguments: &Arguments) -> Outcome {
    let sweep = if arguments.results.is_empty() { simulate(arguments)? } else { of_files(&arguments.results)? };
    for arm in &sweep.arms {
        arm.warnings.iter().for_each(|warning| note(&format!("warning: {}={}: {warning}", sweep.key, arm.value)));
    }
    print(arguments.json, &sweep, text)?;
    stop_if_interrupted()
}
