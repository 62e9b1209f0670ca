//! The results of `spiral-lab reproduce`, as the page's stored run holds them.

use super::forecast::Forecasts;
use super::null_control::NullControl;
use super::outlook::Outlook;
use super::particle_fit::ParticleFit;
use super::particle_studies::{AttractionPoint, CreationReport};
use super::scoreboard::Scoreboard;
use super::sweep::Sweep;
use crate::statistics::Report;
use crate::trials::results::Results;
use serde::Serialize;

/// Everything that follows from a result without running particles.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Findings {
    /// The tissue settings, as words.
    pub settings: String,
    /// The key of their cell model.
    pub model: &'static str,
    #[serde(flatten)]
    pub report: Report,
    pub forecasts: Forecasts,
}

impl Findings {
    pub fn of(results: &Results) -> Self {
        let mut report = results.report();
        let forecasts = Forecasts::of(results);
        if forecasts.from_laws.is_some() || forecasts.from_rates.is_some() {
            report.warnings.extend(report.figures.terminations.start_warning.clone());
        }
        Self { settings: results.settings.tissue_words(), model: results.settings.model().key, report, forecasts }
    }
}

/// The study of one cell model.
#[cfg_attr(target_arch = "wasm32", allow(dead_code, reason = "the page reads it as JSON"))]
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ModelStudy {
    /// The command that made it.
    pub command: String,
    /// At the paper's time step and 25 cm2.
    pub findings: Findings,
    pub outlook: Outlook,
    pub particle_fit: Option<ParticleFit>,
    /// Table I's particles at 25 and 100 cm2, with what the paper's creation law predicts from their rates.
    pub particles: Vec<AttractionPoint>,
    pub attraction: Vec<AttractionPoint>,
    pub with_creation: CreationReport,
    /// The same with all values fitted to the tissue.
    pub with_fitted_creation: Option<CreationReport>,
    pub null_control: Option<NullControl>,
    pub areas: Sweep,
    pub scoreboard: Scoreboard,
    pub experiment: Sweep,
}
