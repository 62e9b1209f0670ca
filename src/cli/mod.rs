//! The command line: one file a command. Results go to standard output, progress and errors to standard error.

mod advance;
mod analyze;
mod camera;
mod conformance;
mod failure;
mod files;
mod gather;
mod merge;
mod output;
mod particles;
mod predict;
mod probes;
mod reproduce;
mod run;
mod setting_words;
mod signals;
mod summary;
mod sweep;
mod theory;
mod tip_file;
mod trace;

use crate::settings::table::Scope;
use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use setting_words::{settings_help, tissue_help};
use std::process::ExitCode;

/// Simulate spiral defect chaos, track its tips, and predict when it ends
#[derive(Parser)]
#[command(name = "spiral-lab", version)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

// Building the arguments of every command would take a fiftieth of a short film's time.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Simulate trials and print their statistics
    Run(run::Arguments),
    /// Step a tissue state, and print it as CSV
    Advance(advance::Arguments),
    /// Compute the statistics of a film or a table of tips
    Analyze(Box<analyze::Arguments>),
    /// Merge result files and print their statistics
    Merge(merge::Arguments),
    /// Run the particle models
    Particles(particles::Arguments),
    /// Predict the termination time from rates
    Theory(theory::Arguments),
    /// Predict the termination time from a result in every way, and run the null control
    Predict(predict::Arguments),
    /// Vary one tissue setting, and compare attraction and termination time
    Sweep(sweep::Arguments),
    /// Check the paper's two models against the accepted bands
    Conformance(conformance::Arguments),
    /// Run the paper's whole study, and write a report
    Reproduce(reproduce::Arguments),
    /// Print the hash of the tissue's state at a link's trial and moment
    Hash(probes::HashArguments),
    /// Print the probe's voltage and the pseudo-ECG of a link's trial, as CSV
    Trace(trace::Arguments),
    /// Time one workload of `npm run bench`
    #[command(hide = true)]
    Bench(probes::BenchArguments),
    /// Film our own tissue with a simulated camera
    #[command(hide = true)]
    Camera(camera::Arguments),
}

fn with_settings_help(program: clap::Command) -> clap::Command {
    let helps = [
        ("run", tissue_help()),
        ("advance", tissue_help()),
        ("sweep", tissue_help()),
        ("particles", settings_help(&[Scope::Particles])),
        ("trace", settings_help(&[Scope::Bench])),
    ];
    program.after_long_help(tissue_help()).mut_subcommands(|command| {
        match helps.iter().find(|(name, _)| *name == command.get_name()) {
            Some((_, help)) => command.after_long_help(help),
            None => command,
        }
    })
}

/// The lists of settings are written only if help may be needed, since they would delay every start.
fn parse() -> CommandLine {
    CommandLine::try_parse()
        .or_else(|_| CommandLine::from_arg_matches(&with_settings_help(CommandLine::command()).get_matches()))
        .unwrap_or_else(|error| error.exit())
}

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    let outcome = match parse().command {
        Command::Run(arguments) => run::run(&arguments),
        Command::Advance(arguments) => advance::run(&arguments),
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Merge(arguments) => merge::run(&arguments),
        Command::Particles(arguments) => particles::run(&arguments),
        Command::Theory(arguments) => theory::run(&arguments),
        Command::Predict(arguments) => predict::run(&arguments),
        Command::Sweep(arguments) => sweep::run(&arguments),
        Command::Conformance(arguments) => conformance::run(&arguments),
        Command::Reproduce(arguments) => reproduce::run(&arguments),
        Command::Hash(arguments) => probes::hash(&arguments),
        Command::Trace(arguments) => trace::run(&arguments),
        Command::Bench(arguments) => probes::bench(&arguments),
        Command::Camera(arguments) => camera::run(&arguments),
    };
    let Err(failure) = outcome else { return ExitCode::SUCCESS };
    failure.to_string().lines().for_each(|line| output::note(&format!("spiral-lab: {line}")));
    ExitCode::from(failure.exit_code())
}
