//! What the page is told about settings and files.

use super::film::{FilmOptions, FilmReading};
use super::link::read_leniently;
use super::tip_log::{LogOptions, Reading};
use crate::geometry::Outline;
use crate::models::{MODELS, Model, Preset};
use crate::particles::LinearModel;
use crate::settings::table::{SETTINGS, SHARED_PRESETS, Setting};
use crate::study::particle_studies::ATTRACTIONS_CM2_PER_S;
use crate::tissue::Shape;
use crate::trials::results::Results;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// All that the page builds its controls from.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Catalogue {
    settings: &'static [Setting],
    models: &'static [Model],
    shared_presets: &'static [Preset],
    attractions: &'static [f64],
}

impl Catalogue {
    pub fn new() -> Self {
        Self {
            settings: &SETTINGS,
            models: MODELS,
            shared_presets: SHARED_PRESETS,
            attractions: &ATTRACTIONS_CM2_PER_S,
        }
    }
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Notice {
    /// Names the key and what it allows.
    problem: String,
    /// What the page does about it.
    instead: String,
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
    outline: Outline,
    shape: Shape,
    particles: LinearModel,
    notices: Vec<Notice>,
}

impl Link {
    pub fn read(text: &str) -> Self {
        let (settings, notices) = read_leniently([text]);
        let mut notices: Vec<Notice> = notices
            .iter()
            .map(|notice| Notice { problem: notice.problem.to_string(), instead: notice.remedy.to_string() })
            .collect();
        let particles = settings.linear_model();
        if settings.text("view") == "particles" && particles.r_cm > particles.longest_range_cm() {
            notices.push(Notice {
                problem: format!(
                    "r must be at most half the shorter side, {} cm",
                    (particles.longest_range_cm() * 1e6).round() / 1e6
                ),
                instead: "The particles' rates are too low until it is.".into(),
            });
        }
        let used = SETTINGS.iter().filter(|setting| setting.suits(settings.model()));
        Self {
            fragment: settings.to_string(),
            run: format!("{} seed={}", settings.tissue_words(), settings.seed()),
            values: used.map(|setting| (setting.key, settings.text(setting.key).into())).collect(),
            outline: settings.grid().domain().outline(),
            shape: settings.grid().shape(),
            particles,
            notices,
        }
    }
}

/// How to read a file, whichever kind it turns out to be.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RecordingChoices {
    /// The model, for its fit windows, and a log's box.
    pub link: String,
    /// Its `tracking` serves a film too.
    pub log: LogOptions,
    pub film: FilmOptions,
}

/// A recording's result, or why it was refused, with the reading of its kind.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RecordingOutcome {
    pub log: Option<Reading>,
    pub film: Option<FilmReading>,
    pub refusal: Option<String>,
    pub result_file: Option<String>,
}

impl RecordingOutcome {
    /// With no reading yet.
    pub fn of(results: Result<Results, impl ToString>) -> Self {
        let refusal = results.as_ref().err().map(ToString::to_string);
        Self { log: None, film: None, refusal, result_file: results.ok().map(|results| results.to_json()) }
    }
}
