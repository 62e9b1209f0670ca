//! The arguments of `analyze` that concern a film and a table alike.

use super::tracking;
use crate::cli::failure::Outcome;
use crate::cli::setting_words::SettingWords;
use crate::cli::summary::Delivery;
use crate::settings::Settings;
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Request {
    /// A table of tips, or a film (TIFF or .npy). Of the settings, size, height and edges give a table's box, and model picks the fit windows
    pub file: PathBuf,
    #[command(flatten)]
    pub settings: SettingWords,
    /// The width of a pixel. A table with no unit is then in px [default: from a film, or dx if it is given, or 0.025]
    #[arg(long, value_name = "CM")]
    pub pixel_cm: Option<f64>,
    /// The time between frames, for a film, for frame numbers, or for times with no unit [default: from a film, or 1]
    #[arg(long, value_name = "MS")]
    pub frame_ms: Option<f64>,
    /// Write the tips, linked and with their gaps bridged, as a tip log
    #[arg(long, value_name = "FILE")]
    pub tips: Option<PathBuf>,
    #[command(flatten)]
    pub delivery: Delivery,
    #[command(flatten)]
    pub tracking: tracking::Flags,
}

impl Request {
    /// With walls, unless the words say otherwise.
    pub fn walled_settings(&self) -> Outcome<Settings> {
        SettingWords::of(std::iter::once("edges=no-flux".into()).chain(self.settings.words().cloned()).collect()).read()
    }

    /// The value that was typed for a setting. The settings alone do not tell a default from the same value typed.
    pub fn typed(&self, key: &str) -> Option<&str> {
        let mut words = self.settings.words().flat_map(|word| word.split(['#', '?', '&', ' ']));
        words.find_map(|word| word.strip_prefix(key)?.strip_prefix('='))
    }
}
