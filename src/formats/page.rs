//! What the page is told about settings and files.

use super::link::read_leniently;
use super::tip_log::Reading;
use crate::particles::LinearModel;
use crate::settings::Notice;
use crate::settings::table::{PRESETS, Preset, SETTINGS, Setting};
use crate::study::particle_studies::ATTRACTIONS_CM2_PER_S;
use crate::study::sweep::{EXPERIMENTS, Experiment};
use serde::Serialize;
use std::collections::BTreeMap;

/// All that the page builds its controls from.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Catalogue {
    settings: &'static [Setting],
    presets: &'static [Preset],
    experiments: &'static [Experiment],
    attractions: &'static [f64],
}

impl Catalogue {
    pub fn new() -> Self {
        Self { settings: SETTINGS, presets: PRESETS, experiments: EXPERIMENTS, attractions: &ATTRACTIONS_CM2_PER_S }
    }
}

/// A link as it was understood.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Link {
    /// The clean spelling.
    fragment: String,
    /// The settings that results must share, and the seed.
    run: String,
    /// Every setting of the model, defaults included.
    values: BTreeMap<&'static str, String>,
    particles: LinearModel,
    notices: Vec<Notice>,
}

impl Link {
    pub fn read(text: &str) -> Self {
        let (settings, notices) = read_leniently([text]);
        let used = SETTINGS.iter().filter(|setting| settings.uses(setting));
        Self {
            fragment: settings.to_string(),
            run: format!("{} seed={}", settings.tissue_words(), settings.seed()),
            values: used.map(|setting| (setting.key, settings.text(setting.key).into())).collect(),
            particles: settings.linear_model(),
            notices,
        }
    }
}

/// A tip log's result, or why it was refused.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LogOutcome {
    pub reading: Reading,
    pub refusal: Option<String>,
    pub result_file: Option<String>,
}
