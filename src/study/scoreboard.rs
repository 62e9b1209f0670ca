//! Predicted over measured tau, for each predictor and each size of sheet.

use super::chiral_fit::{ChiralFit, ChiralForecast};
use super::outlook::Predictor;
use super::sweep::Arm;
use super::walls::Extent;
use super::well_mixed::log10_tau_if_well_mixed;
use crate::statistics::Estimate;
use crate::trials::results::Results;
use serde::Serialize;

/// Tissue times are for knowing tau within this factor.
pub const WANTED_FACTOR: f64 = 1.25;

/// One size of sheet, with what was measured on it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ScoredSheet {
    pub area_cm2: f64,
    pub endings: u64,
    pub tau_s: Estimate,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Score {
    pub predictor: Predictor,
    /// For each sheet. An interval takes the prediction and the measurement for independent.
    pub ratios: Vec<Option<Estimate>>,
    /// The largest factor by which a ratio misses 1.
    pub worst_factor: Option<f64>,
    /// The tissue time at which its interval on the first sheet would be that of the wanted factor.
    pub tissue_s_needed: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Scoreboard {
    /// The baseline and the chiral particles see this sheet alone.
    pub fitted_area_cm2: f64,
    pub chiral_fit: Option<ChiralFit>,
    /// Those that gave a tau, by rising area.
    pub sheets: Vec<ScoredSheet>,
    pub scores: Vec<Score>,
    /// The same for waiting for endings.
    pub direct_tissue_s_needed: Option<f64>,
}

/// A margin falls as the root of the time.
fn tissue_s_needed(tissue_s: f64, log10_margin: f64) -> f64 {
    tissue_s * (log10_margin / libm::log10(WANTED_FACTOR)).powi(2)
}

fn score(
    predictor: Predictor,
    arms: &[&Arm],
    predicted: &dyn Fn(&Arm) -> Option<Estimate>,
    needed_s: Option<f64>,
) -> Score {
    let ratio = |arm: &&Arm| Some(predicted(arm)?.minus(arm.log10_tau_measured?)?.map(libm::exp10));
    let ratios: Vec<Option<Estimate>> = arms.iter().map(ratio).collect();
    let factors = ratios.iter().flatten().map(|ratio| ratio.value.max(ratio.value.recip()));
    Score { predictor, worst_factor: factors.reduce(f64::max), ratios, tissue_s_needed: needed_s }
}

impl Scoreboard {
    /// `arms` are those of an area series, and `first` is the result of its first.
    pub fn of(first: &Results, arms: &[Arm], effort: usize) -> Self {
        let data = first.dataset();
        // Not checked against the endings, since a miss is what this must show.
        let chiral_fit = ChiralFit::of(&data, &first.report(), effort).ok();
        let mut measured: Vec<&Arm> = arms.iter().filter(|arm| arm.termination_time_s.is_some()).collect();
        measured.sort_by(|a, b| a.area_cm2.total_cmp(&b.area_cm2));
        let forecasts: Vec<ChiralForecast> =
            measured.iter().filter_map(|arm| chiral_fit.as_ref()?.forecast(&data, arm.area_cm2).ok()).collect();
        let chiral = |arm: &Arm| forecasts.iter().find(|forecast| forecast.area_cm2 == arm.area_cm2);

        let needed_s = |log10_margin: Option<f64>| Some(tissue_s_needed(arms[0].tissue_s, log10_margin?));
        let plain = |predictor: Predictor, predicted: &dyn Fn(&Arm) -> Option<Estimate>| {
            score(predictor, &measured, predicted, needed_s(predicted(&arms[0]).map(Estimate::margin)))
        };
        let scores = vec![
            plain(Predictor::Lpm, &|arm| arm.log10_tau_from_particles),
            plain(Predictor::WellMixed, &|arm| {
                log10_tau_if_well_mixed(&data, Extent::of(&data).scaled_to(arm.area_cm2))
            }),
            score(
                Predictor::Chiral,
                &measured,
                &|arm| Some(chiral(arm)?.log10_tau),
                needed_s(chiral(&arms[0]).map(|forecast| forecast.log10_tissue_margin)),
            ),
            plain(Predictor::Chain, &|arm| arm.log10_tau_from_rates),
        ];
        let sheet = |arm: &&Arm| {
            Some(ScoredSheet { area_cm2: arm.area_cm2, endings: arm.endings, tau_s: arm.termination_time_s? })
        };
        Self {
            fitted_area_cm2: data.area_cm2(),
            chiral_fit,
            sheets: measured.iter().filter_map(sheet).collect(),
            scores,
            direct_tissue_s_needed: needed_s(arms[0].log10_tau_measured.map(Estimate::margin)),
        }
    }
}
