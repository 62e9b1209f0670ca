//! The ways of predicting tau, and the choice of the best one for a result.

use super::chiral_fit::{ChiralFit, ChiralForecast};
use super::forecast::Forecasts;
use super::obstacle::Obstacle;
use crate::statistics::{Estimate, Report};
use crate::trials::results::Results;
use serde::Serialize;

/// The factor within which chiral particles are meant to hold. Their interval leaves it out, so the choice adds it.
const CHIRAL_MODEL_FACTOR: f64 = 1.3;
/// With fewer endings, the chain's last step rests on a law, and its interval does not show that.
const FEWEST_ENDINGS_FOR_CHAIN: u64 = 10;

/// `formats::wording` has their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Predictor {
    Lpm,
    WellMixed,
    Chiral,
    Chain,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Best {
    pub predictor: Predictor,
    /// log10 of tau in s.
    pub log10_tau: Estimate,
    /// It is the chain, for want of chiral particles, though too few trials have ended to measure its last steps.
    pub rests_on_laws: bool,
}

/// What a result says about the end of chaos on its own sheet.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Outlook {
    /// The tissue time that it rests on.
    pub tissue_s: f64,
    pub chiral_fit: Option<ChiralFit>,
    pub chiral: Option<ChiralForecast>,
    /// Why chiral particles give nothing.
    pub obstacle: Option<Obstacle>,
    pub best: Option<Best>,
}

/// The chain on measured rates has no model to be wrong, but it needs endings. Chiral particles need none.
pub fn best(chain: Option<Estimate>, endings: u64, chiral: Option<Estimate>) -> Option<Best> {
    let is_chain_better = |chiral: Estimate| {
        let chiral_margin = libm::hypot(chiral.margin(), libm::log10(CHIRAL_MODEL_FACTOR));
        endings >= FEWEST_ENDINGS_FOR_CHAIN && chain.is_some_and(|chain| chain.margin() < chiral_margin)
    };
    match chiral {
        Some(log10_tau) if !is_chain_better(log10_tau) => {
            Some(Best { predictor: Predictor::Chiral, log10_tau, rests_on_laws: false })
        }
        _ => chain.map(|log10_tau| Best {
            predictor: Predictor::Chain,
            log10_tau,
            rests_on_laws: endings < FEWEST_ENDINGS_FOR_CHAIN,
        }),
    }
}

/// Whether so many endings in `tissue_s` are too few or too many for any tau that a prediction allows.
/// The root of a Poisson count has a standard error of a half.
fn is_contradicted(log10_tau: Estimate, endings: u64, tissue_s: f64) -> bool {
    let fewest = tissue_s / (libm::exp10(log10_tau.high) * CHIRAL_MODEL_FACTOR);
    let most = tissue_s / (libm::exp10(log10_tau.low) / CHIRAL_MODEL_FACTOR);
    let endings = endings as f64;
    fewest.sqrt() - (endings + 1.0).sqrt() > 0.8 || endings.sqrt() - most.sqrt() > 1.0
}

struct CheckedFit {
    fit: ChiralFit,
    on_own_sheet: Result<ChiralForecast, Obstacle>,
}

impl CheckedFit {
    fn of(results: &Results, report: &Report, effort: usize) -> Result<Self, Obstacle> {
        let data = results.dataset();
        let endings = report.figures.terminations.endings;
        let fit = ChiralFit::of(&data, report, effort)?;
        let on_own_sheet = fit.forecast(&data, report.area_cm2);
        if on_own_sheet.as_ref().is_ok_and(|forecast| is_contradicted(forecast.log10_tau, endings, report.tissue_s)) {
            return Err(Obstacle::ContradictedByEndings { endings, tissue_s: report.tissue_s });
        }
        Ok(Self { fit, on_own_sheet })
    }
}

impl Outlook {
    pub fn of(results: &Results, report: &Report, forecasts: &Forecasts, effort: usize) -> Self {
        let (chiral_fit, chiral) = match CheckedFit::of(results, report, effort) {
            Ok(CheckedFit { fit, on_own_sheet }) => (Some(fit), on_own_sheet),
            Err(obstacle) => (None, Err(obstacle)),
        };
        Self {
            tissue_s: report.tissue_s,
            best: best(
                forecasts.from_rates.as_ref().map(|forecast| forecast.log10_tau),
                report.figures.terminations.endings,
                chiral.as_ref().ok().map(|forecast| forecast.log10_tau),
            ),
            obstacle: chiral.as_ref().err().cloned(),
            chiral: chiral.ok(),
            chiral_fit,
        }
    }
}

/// The forecasts for sheets of these areas, by particles that the endings on the result's own sheet do not contradict.
pub fn chiral_forecasts(results: &Results, areas_cm2: &[f64], effort: usize) -> Result<Vec<ChiralForecast>, Obstacle> {
    let report = results.report();
    let CheckedFit { fit, on_own_sheet } = CheckedFit::of(results, &report, effort)?;
    let data = results.dataset();
    let forecast = |&area_cm2: &f64| {
        if area_cm2 == report.area_cm2 { on_own_sheet.clone() } else { fit.forecast(&data, area_cm2) }
    };
    areas_cm2.iter().map(forecast).collect()
}

/// A few seconds of work for the paper's sheet, after which the particles' own noise is about a tenth of tau.
#[cfg(not(target_arch = "wasm32"))]
pub const USUAL_EFFORT: u16 = 6;

#[cfg(not(target_arch = "wasm32"))]
impl Results {
    /// The tau in s that chiral particles predict for a sheet of the same shape and this area. They are fitted to
    /// short-time statistics, so no trial need have ended. It takes seconds.
    ///
    /// None while the data are too few, among scars, where endings are too rare for particles to reach, and if the
    /// endings that were seen contradict the particles.
    pub fn chiral_tau_s(&self, area_cm2: f64) -> Option<Estimate> {
        let forecasts = chiral_forecasts(self, &[area_cm2], USUAL_EFFORT.into()).ok()?;
        Some(forecasts[0].log10_tau.map(libm::exp10))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chain_takes_over_once_it_has_endings_and_the_narrower_interval() {
        let with_margin = |margin: f64| Estimate::around(1.0, margin, 9.0);
        let choice =
            |chain, endings, chiral| best(chain, endings, chiral).map(|best| (best.predictor, best.rests_on_laws));
        assert_eq!(choice(with_margin(0.1), 50, with_margin(0.05)), Some((Predictor::Chain, false)));
        assert_eq!(choice(with_margin(0.3), 50, with_margin(0.05)), Some((Predictor::Chiral, false)));
        assert_eq!(choice(with_margin(0.1), 3, with_margin(0.3)), Some((Predictor::Chiral, false)));
        assert_eq!(choice(with_margin(0.1), 3, None), Some((Predictor::Chain, true)));
        assert_eq!(choice(None, 0, None), None);
    }

    #[test]
    fn endings_that_a_prediction_cannot_explain_contradict_it() {
        let about_14_s = Estimate::around(1.15, 0.2, 9.0).unwrap();
        let verdicts = [(0, 20.0), (0, 120.0), (7, 100.0), (40, 100.0)]
            .map(|(endings, tissue_s)| is_contradicted(about_14_s, endings, tissue_s));
        assert_eq!(verdicts, [false, true, false, true]);
    }
}
