//! The command line: one file a command. Results go to standard output, progress and errors to standard error.

mod advance;
mod analyze;
mod conformance;
mod files;
mod gather;
mod merge;
mod output;
mod particles;
mod probes;
mod reproduce;
mod run;
mod summary;
mod sweep;
mod theory;
mod tip_file;

use crate::settings::Settings;
use crate::settings::table::{SETTINGS, Scope, presets};
use clap::{Args, Parser, Subcommand};
use std::process::ExitCode;

/// Why a command stops early.
#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    Refused(String),
    #[error("interrupted")]
    Interrupted,
}

type Outcome<T = ()> = Result<T, Failure>;

fn refused(error: impl std::fmt::Display) -> Failure {
    Failure::Refused(error.to_string())
}

#[derive(Args)]
struct SettingWords {
    /// key=value words, or a whole link
    #[arg(value_name = "SETTINGS")]
    words: Vec<String>,
}

impl SettingWords {
    fn read(&self) -> Outcome<Settings> {
        self.read_with(&[])
    }

    fn read_with(&self, overrides: &[String]) -> Outcome<Settings> {
        crate::formats::link::read(self.words.iter().chain(overrides).map(String::as_str))
            .map_err(|error| Failure::Usage(error.to_string()))
    }
}

fn settings_help(scopes: &[Scope]) -> String {
    let rows = SETTINGS.iter().filter(|setting| scopes.contains(&setting.scope)).map(|setting| {
        let default = setting.default_text();
        format!("  {:<18}{}\n{:20}Default {default}; {}\n", setting.key, setting.help, "", setting.allowed())
    });
    let presets: Vec<&str> = presets().map(|(preset, _)| preset.name).collect();
    format!("Settings:\n{}  {:<18}One of {}", rows.collect::<String>(), "preset", presets.join(", "))
}

fn tissue_help() -> String {
    settings_help(&[Scope::Tissue, Scope::Seed])
}

/// Simulate spiral defect chaos, track its tips, and predict when it ends
#[derive(Parser)]
#[command(name = "spiral-lab", version, after_long_help = tissue_help())]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Simulate trials and print their statistics
    #[command(after_long_help = tissue_help())]
    Run(run::Arguments),
    /// Step a tissue state, and print it as CSV
    #[command(after_long_help = tissue_help())]
    Advance(advance::Arguments),
    /// Compute the statistics of a tip log
    Analyze(analyze::Arguments),
    /// Merge result files and print their statistics
    Merge(merge::Arguments),
    /// Run the particle models
    #[command(after_long_help = settings_help(&[Scope::Particles]))]
    Particles(particles::Arguments),
    /// Predict the termination time from rates
    Theory(theory::Arguments),
    /// Vary one tissue setting, and compare attraction and termination time
    #[command(after_long_help = tissue_help())]
    Sweep(sweep::Arguments),
    /// Check both models against the accepted bands
    Conformance(conformance::Arguments),
    /// Run the paper's whole study, and write a report
    Reproduce(reproduce::Arguments),
    /// Print the hash of the tissue's state at a link's trial and moment
    Hash(probes::HashArguments),
    /// Time one workload of `npm run bench`
    #[command(hide = true)]
    Bench(probes::BenchArguments),
}

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    let outcome = match CommandLine::parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Advance(arguments) => advance::run(&arguments),
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Particles(arguments) => particles::run(&arguments),
        Command::Theory(arguments) => theory::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Conformance(arguments) => conformance::run(&arguments),
        Command::Reproduce(arguments) => reproduce::run(&arguments),
        Command::Hash(arguments) => probes::hash(&arguments),
        Command::Bench(arguments) => probes::bench(&arguments),
    };
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    failure.to_string().lines().for_each(|line| output::note(&format!("spiral-lab: {line}")));
    ExitCode::from(match failure {
        Failure::Refused(_) => 1,
        Failure::Usage(_) => 2,
        Failure::Interrupted => 130,
    })
}
