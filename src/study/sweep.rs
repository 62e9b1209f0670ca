//! Experiments: one tissue setting at several values, with every arm through the same code.

use super::forecast::Forecasts;
use super::particle_fit::{Measured, ParticleFit};
use super::particle_studies::AttractionPoint;
#[cfg(not(target_arch = "wasm32"))]
use crate::models::{Experiment, MODELS, Model};
use crate::particles::LinearModel;
use crate::settings::{Problem, Settings, table};
use crate::statistics::{Estimate, PowerLaw, Warning};
use crate::trials::results::Results;
use serde::{Deserialize, Serialize};

/// The ready experiment of this name, with its model: the one given, if it has it, or else the first that does.
#[cfg(not(target_arch = "wasm32"))]
pub fn ready_experiment(name: &str, given: &'static Model) -> Option<(&'static Experiment, &'static Model)> {
    let of =
        |model: &'static Model| Some((model.experiments.iter().find(|experiment| experiment.name == name)?, model));
    of(given).or_else(|| MODELS.iter().find_map(of))
}

/// The settings of each arm, or why the experiment cannot run.
pub fn arm_settings(base: &Settings, key: &str, values: &[f64]) -> Result<Vec<Settings>, Problem> {
    if !table::find(key).is_some_and(table::Setting::can_be_swept) {
        return Err(Problem::CannotBeSwept(key.into()));
    }
    values.iter().map(|&value| base.with(key, value)).collect()
}

/// What the paper holds fixed while the attraction changes: the first arm's particles and creation law.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Baseline {
    pub model: LinearModel,
    pub creation: PowerLaw,
}

/// One arm's figures. Each tau is log10 of a time in s.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Arm {
    pub value: f64,
    /// Why the arm has no result: none of its trials could start, or one blew up.
    pub failure: Option<String>,
    pub area_cm2: f64,
    pub trials: u64,
    /// Trials that were left out, since no start kept its tips.
    pub failed_starts: u64,
    pub endings: u64,
    pub reentries: u64,
    pub pairs: u64,
    pub tissue_s: f64,
    pub mean_tips: Option<Estimate>,
    pub lifetime_ms: Option<Estimate>,
    pub a_plus_2d: Option<Estimate>,
    pub a: Option<Estimate>,
    pub termination_time_s: Option<Estimate>,
    pub log10_tau_measured: Option<Estimate>,
    /// The chain on the arm's measured rates.
    pub log10_tau_from_rates: Option<Estimate>,
    /// The whole particle chain, fitted to this arm.
    pub log10_tau_from_particles: Option<Estimate>,
    /// As the paper predicts it: this arm's a and D, with the baseline's r, kappa and creation law.
    pub log10_tau_from_attraction: Option<Estimate>,
    pub baseline: Option<Baseline>,
    pub warnings: Vec<Warning>,
}

/// An arm's place in its experiment.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Role {
    First,
    /// With the first arm's baseline, if that has one.
    Later {
        baseline: Option<Baseline>,
    },
}

impl Arm {
    /// `paths` is the number of particle trials for each rate.
    pub fn of(results: &Results, key: &str, role: Role, paths: u64) -> Self {
        let report = results.report();
        let fit = ParticleFit::of(results, &report, paths).ok();
        let baseline = match role {
            Role::First => {
                fit.as_ref().zip(report.creation_law()).map(|(fit, creation)| Baseline { model: fit.model, creation })
            }
            Role::Later { baseline } => baseline,
        };
        let from_attraction = || {
            let Baseline { model, creation } = baseline?;
            let Measured { model: own, a_margin_cm2_per_s, .. } = Measured::of(results, &report).ok()?;
            let log10_tau = |a_cm2_per_s: f64| {
                let changed = LinearModel { a_cm2_per_s, r_cm: model.r_cm, kappa_per_s: model.kappa_per_s, ..own };
                AttractionPoint::of(changed, creation, 4 * paths).log10_tau
            };
            log10_tau(own.a_cm2_per_s)?.widened_by([log10_tau(own.a_cm2_per_s + a_margin_cm2_per_s)?.value].into_iter())
        };
        Self {
            value: results.settings.number(key),
            failure: None,
            area_cm2: report.area_cm2,
            trials: report.trials,
            failed_starts: report.failed_starts,
            warnings: report.warnings.clone(),
            endings: report.figures.terminations.endings,
            reentries: report.figures.terminations.reentries,
            pairs: report.pairs,
            tissue_s: report.tissue_s,
            mean_tips: report.mean_tips,
            lifetime_ms: report.lifetime_ms,
            a_plus_2d: report.a_plus_2d,
            a: report.opm.a,
            termination_time_s: report.termination_time_s,
            log10_tau_measured: report.termination_time_s.map(|tau_s| tau_s.map(libm::log10)),
            log10_tau_from_rates: Forecasts::of(results).from_rates.map(|forecast| forecast.log10_tau),
            log10_tau_from_attraction: from_attraction(),
            log10_tau_from_particles: fit.and_then(|fit| fit.forecast).map(|forecast| forecast.log10_tau),
            baseline,
        }
    }
}

/// Its field names are the keys of `spiral-lab sweep --json`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sweep {
    pub key: String,
    pub arms: Vec<Arm>,
}
