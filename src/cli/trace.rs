//! `spiral-lab trace`.

use super::failure::{Outcome, refused};
use super::gather::{frames, seconds};
use super::output::{progress_bar, written};
use super::setting_words::SettingWords;
use crate::tissue::Beat;
use crate::trials::electrodes::Sample;
use crate::trials::staged::Staged;
use clap::Args;
use std::io::{self, BufWriter, Write};

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    settings: SettingWords,
    /// The tissue time to record, from the trial's start [default: the link's t, or else 2]
    #[arg(long, value_name = "T", value_parser = seconds)]
    seconds: Option<f64>,
    /// Print a row for each of the probe's beats, with its cycle length and APD90
    #[arg(long)]
    beats: bool,
}

const USUAL_MS: u64 = 2000;

fn beat_row(Beat { start_ms, cycle_ms, apd_ms }: Beat) -> String {
    let cell = |ms: Option<f64>| ms.map(|ms| format!("{ms:.2}")).unwrap_or_default();
    format!("{start_ms:.2},{},{}", cell(cycle_ms), cell(apd_ms))
}

pub fn run(arguments: &Arguments) -> Outcome {
    let settings = arguments.settings.read()?;
    let moment_ms = settings.is_given("t").then(|| settings.number("t") as u64);
    let last_ms = arguments.seconds.map(frames).or(moment_ms).unwrap_or(USUAL_MS);
    let mut staged = Staged::new(&settings, settings.number("trial") as u64, true);
    let bar = progress_bar(last_ms, "trace");
    let mut out = BufWriter::new(io::stdout().lock());
    let mut rows = vec![String::from(if arguments.beats { "start_ms,cycle_ms,apd_ms" } else { "t_ms,voltage,ecg" })];
    let mut beat: Option<Beat> = None;
    while staged.trial.is_settling() {
        staged.step().map_err(refused)?;
    }
    loop {
        let electrodes = staged.electrodes.as_ref().expect("it was staged with electrodes");
        let is_last = staged.trial.time_ms() >= last_ms;
        if arguments.beats {
            let newest = electrodes.meter.beat();
            let finished = beat.filter(|beat| newest.is_some_and(|newest| newest.start_ms != beat.start_ms));
            rows.extend(finished.into_iter().chain(newest.filter(|_| is_last)).map(beat_row));
            beat = newest;
        } else {
            rows.extend(
                electrodes.latest.map(|Sample { time_ms, voltage, ecg }| format!("{time_ms},{voltage:.5},{ecg:.6}")),
            );
        }
        let outcome = rows.drain(..).try_for_each(|row| writeln!(out, "{row}"));
        if is_last || outcome.is_err() {
            return written(outcome.and_then(|()| out.flush()));
        }
        bar.inc(1);
        staged.step().map_err(refused)?;
    }
}
