//! `spiral-lab run`.

use super::failure::{Outcome, refused};
use super::files::{about, check_output};
use super::gather::{Amount, Gathered, Gathering, stop_if_interrupted};
use super::output::note;
use super::setting_words::{SettingWords, warn_of_stimuli};
use super::summary::{Delivery, OldFile};
use super::tip_file::TipFile;
use crate::trials::runner::Plan;
use clap::{ArgGroup, Args};
use std::path::PathBuf;

#[derive(Args)]
#[command(group(ArgGroup::new("amount").required(true)))]
pub struct Arguments {
    #[command(flatten)]
    settings: SettingWords,
    #[command(flatten)]
    amount: Amount,
    /// Write every tip of every frame to this CSV file
    #[arg(long, value_name = "FILE")]
    tips: Option<PathBuf>,
    /// Skip the trials that --out already holds, and rewrite it after each trial. Trials that were interrupted, or cut at a shorter cap, run again
    #[arg(long, requires = "out", conflicts_with_all = ["tips", "tissue_seconds"])]
    resume: bool,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let settings = arguments.settings.read()?;
    warn_of_stimuli(&settings);
    if arguments.tips.is_some() && settings.is_given("scars") {
        note(
            "warning: A tip log cannot hold waves without tips, or re-entry. So with scars, `analyze` of it loses the events around those, and does not give this run's tau or rates. Keep the result (--out).",
        );
    }
    let out = arguments.delivery.out.as_deref();
    check_output(out, arguments.tips.as_deref())?;
    let plan = Plan { keeps_interrupted: !arguments.resume, ..arguments.amount.plan() };
    let tips = arguments
        .tips
        .as_ref()
        .map(|path| TipFile::create(path, plan.trials.start).map_err(about(path)))
        .transpose()?;
    let checkpoint = out.filter(|_| arguments.resume);
    let Gathered { results, error } =
        Gathering { label: "run", settings: &settings, plan, checkpoint, tips: tips.as_ref() }.run()?;
    if results.trials.count() > 0 {
        // Neither file is lost for the other's failure.
        let old_file = if arguments.resume { OldFile::Replace } else { OldFile::Keep };
        let delivered = arguments.delivery.deliver(&results, old_file);
        delivered.and(tips.map_or(Ok(()), TipFile::commit))?;
    }
    error.map_or_else(stop_if_interrupted, |error| Err(refused(error)))
}
