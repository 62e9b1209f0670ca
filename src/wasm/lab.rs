//! Results, particles and theory, for the page.

use super::{Js, from_js, to_js};
use crate::particles::oscillatory::langevin_ensemble;
use crate::particles::{FirstReactions, LinearModel, RateCurve};
use crate::settings::Settings;
use crate::study::findings::Findings;
use crate::study::forecast::{AreaCurves, Forecasts};
use crate::study::null_control::NullControl;
use crate::study::outlook::Outlook;
use crate::study::paper::PaperFigures;
use crate::study::particle_fit::ParticleFit;
use crate::study::particle_studies::{AttractionPoint, CreationReport};
use crate::study::sweep::{Arm, arm_settings};
use crate::theory::predict;
use crate::trials::results::Results;
use wasm_bindgen::prelude::*;

fn open(result_file: &str) -> Js<Results> {
    Ok(Results::from_json(result_file.as_bytes())?)
}

/// Null for a model that the paper does not have.
#[wasm_bindgen]
pub fn paper_figures(link: &str) -> Js {
    to_js(&PaperFigures::of(link.parse::<Settings>()?.model()))
}

#[wasm_bindgen]
pub fn arm_links(link: &str, key: &str, values: &[f64]) -> Js<Vec<String>> {
    let arms = arm_settings(&link.parse()?, key, values)?;
    Ok(arms.iter().map(Settings::to_string).collect())
}

/// Sums of trials that stay in the core between calls.
#[wasm_bindgen]
#[derive(Clone)]
pub struct Gathered(Results);

#[wasm_bindgen]
impl Gathered {
    pub fn empty(link: &str) -> Js<Gathered> {
        Ok(Self(Results::empty(&link.parse()?)))
    }

    pub fn open(result_file: &[u8]) -> Js<Gathered> {
        Ok(Self(Results::from_json(result_file)?))
    }

    /// Equal for results that can merge, and for few that cannot.
    pub fn kind(&self) -> String {
        let Results { settings, source, protocol, .. } = &self.0;
        format!("{} {source} {}", settings.tissue_words(), protocol.frame_ms)
    }

    pub fn copy(&self) -> Gathered {
        self.clone()
    }

    pub fn merge(&mut self, other: &Gathered) -> Js<()> {
        Ok(self.0.merge(&other.0)?)
    }

    pub fn first_missing(&self, seed: f64, trial: f64) -> f64 {
        self.0.tried().first_missing(seed as u64, trial as u64) as f64
    }

    pub fn result_file(&self) -> String {
        self.0.to_json()
    }

    pub fn findings(&self) -> Js {
        to_js(&Findings::of(&self.0))
    }
}

#[wasm_bindgen]
pub fn fit_particles(result_file: &str, paths: u32) -> Js {
    let results = open(result_file)?;
    to_js(&ParticleFit::of(&results, &results.report(), paths.into())?)
}

#[wasm_bindgen]
pub fn outlook(result_file: &str, effort: usize) -> Js {
    let results = open(result_file)?;
    to_js(&Outlook::of(&results, &results.report(), &Forecasts::of(&results), effort))
}

#[wasm_bindgen]
pub fn chiral_forecasts(result_file: &str, areas_cm2: &[f64], effort: usize) -> Js {
    to_js(&crate::study::outlook::chiral_forecasts(&open(result_file)?, areas_cm2, effort)?)
}

#[wasm_bindgen]
pub fn null_control(result_file: &str, effort: usize) -> Js {
    let results = open(result_file)?;
    to_js(&NullControl::of(&results.dataset(), &results.report(), effort)?)
}

#[wasm_bindgen]
pub fn compare_arm(result_file: &str, key: &str, role: JsValue, paths: u32) -> Js {
    to_js(&Arm::of(&open(result_file)?, key, from_js(role)?, paths.into()))
}

#[wasm_bindgen]
pub fn first_reactions(model: JsValue, particles: usize, from: u32, to: u32) -> Js {
    to_js(&from_js::<LinearModel>(model)?.first_reactions(particles, 0, from.into()..to.into()))
}

#[wasm_bindgen]
pub fn pooled_rates(model: JsValue, batches: JsValue, creation: JsValue) -> Js {
    let model: LinearModel = from_js(model)?;
    let rates = RateCurve::of(model, &from_js::<Vec<FirstReactions>>(batches)?);
    to_js(&AttractionPoint::from_rates(rates, from_js(creation)?, model.area_cm2))
}

#[wasm_bindgen]
pub fn attraction_point(model: JsValue, creation: JsValue, trials: u32) -> Js {
    to_js(&AttractionPoint::of(from_js(model)?, from_js(creation)?, trials.into()))
}

#[wasm_bindgen]
pub fn run_with_creation(link: &str, creation: JsValue, trials: u32) -> Js {
    let settings: Settings = link.parse()?;
    to_js(&CreationReport::simulate(
        settings.linear_model(),
        settings.births(from_js(creation)?),
        settings.seed(),
        trials.into(),
        // Three trials that never end still give a mean count.
        3,
    ))
}

#[wasm_bindgen]
pub fn ensemble(oscillation: JsValue, d_cm2_per_s: f64, duration_ms: f64, paths: u32) -> Js {
    to_js(&langevin_ensemble(from_js(oscillation)?, d_cm2_per_s, duration_ms, paths.into(), 0))
}

#[wasm_bindgen]
pub fn prediction(annihilation: JsValue, creation: JsValue, area_cm2: f64) -> Js {
    to_js(&predict(from_js(annihilation)?, from_js(creation)?, area_cm2)?)
}

#[wasm_bindgen]
pub fn area_curves(annihilation: JsValue, creation: JsValue) -> Js {
    to_js(&AreaCurves::of(from_js(annihilation)?, from_js(creation)?))
}
