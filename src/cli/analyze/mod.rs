//! `spiral-lab analyze`.

mod film;
mod log;
mod tips_out;
mod tracking;

use super::failure::{Failure, Outcome, usage};
use super::files::check_output;
use super::setting_words::SettingWords;
use super::summary::Delivery;
use crate::settings::Settings;
use clap::{Arg, Args, Command};
use std::path::PathBuf;

#[derive(Args)]
pub struct Arguments {
    /// A table of tips, or a film (TIFF or .npy). Of the settings, size, height and edges give a table's box, and model picks the fit windows
    file: PathBuf,
    #[command(flatten)]
    settings: SettingWords,
    /// The width of a pixel. A table with no unit is then in px [default: dx if it is given, or 0.025]
    #[arg(long, value_name = "CM")]
    pixel_cm: Option<f64>,
    /// The time between frames, for frame numbers or for times with no unit [default: 1]
    #[arg(long, value_name = "MS")]
    frame_ms: Option<f64>,
    /// Write the tips, linked and with their gaps bridged, as a tip log
    #[arg(long, value_name = "FILE")]
    tips: Option<PathBuf>,
    #[command(flatten)]
    delivery: Delivery,
    #[command(flatten)]
    tracking: tracking::Flags,
    #[command(flatten)]
    log: log::Flags,
    #[command(flatten)]
    film: film::Flags,
}

impl Arguments {
    /// A recording's box need not be one that can be simulated, so a side that is out of range has another way in.
    fn read_settings(&self) -> Outcome<Settings> {
        self.settings.read().map_err(|failure| {
            let side_cm = |key: &str| {
                self.settings
                    .words
                    .iter()
                    .find_map(|word| word.strip_prefix(key)?.parse::<f64>().ok().filter(|&cm| cm > 0.0))
            };
            let is_side = |word: &&String| word.starts_with("size=") || word.starts_with("height=");
            let others =
                SettingWords { words: self.settings.words.iter().filter(|word| !is_side(word)).cloned().collect() };
            match side_cm("size=").filter(|_| others.read().is_ok()) {
                Some(width_cm) => {
                    Failure::BoxBySettings { width_cm, height_cm: side_cm("height=").unwrap_or(width_cm) }
                }
                None => failure,
            }
        })
    }
}

pub fn run(arguments: &Arguments) -> Outcome {
    let out = arguments.delivery.out.as_deref();
    check_output(out, Some(&arguments.file))?;
    check_output(arguments.tips.as_deref(), Some(&arguments.file))?;
    check_output(out, arguments.tips.as_deref())?;
    if film::is_at(&arguments.file) {
        refuse_flags::<log::Flags>("a film")?;
        return film::run(&film::Request {
            path: &arguments.file,
            settings: &arguments.settings,
            pixel_cm: arguments.pixel_cm,
            frame_ms: arguments.frame_ms,
            flags: &arguments.film,
            tracking: arguments.tracking.choices(),
            tips: arguments.tips.as_deref(),
            delivery: &arguments.delivery,
        });
    }
    if arguments.file.exists() {
        refuse_flags::<film::Flags>("a table of tips")?;
    }
    log::run(arguments, &arguments.read_settings()?)
}

#[derive(Debug, thiserror::Error)]
#[error("--{flag} does not apply to {kind}; leave it out")]
struct StrayFlag {
    flag: String,
    kind: &'static str,
}

/// Refuses any of a group's flags that was typed.
fn refuse_flags<Group: Args>(kind: &'static str) -> Outcome {
    let is_typed = |flag: &&str| {
        std::env::args_os().any(|word| word.to_string_lossy().split('=').next() == Some(&format!("--{flag}")))
    };
    match Group::augment_args(Command::new("")).get_arguments().filter_map(Arg::get_long).find(is_typed) {
        Some(flag) => Err(usage(StrayFlag { flag: flag.into(), kind })),
        None => Ok(()),
    }
}
