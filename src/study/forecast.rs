//! The termination time that the birth-death chain predicts from measured rates.

use super::obstacle::Obstacle;
use crate::statistics::{Counter, Counts, Curve, Dataset, Estimate, Events, PowerLaw, Xy};
use crate::theory::{Chain, Prediction, Rate, balance_tips, log10_tau_large_area};
use crate::trials::results::Results;
use serde::Serialize;
use std::f64::consts::LN_10;

const FEWEST_EVENTS: f64 = 30.0;

/// A prediction, with the uncertainty that the measured rates pass on to it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Forecast {
    pub prediction: Prediction,
    /// log10 of tau in s, from the quasi-stationary state.
    pub log10_tau: Estimate,
}

#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Forecasts {
    /// From the two fitted power laws.
    pub from_laws: Option<Forecast>,
    /// From the measured W(N) themselves, with the laws only where no event was seen.
    pub from_rates: Option<Forecast>,
    /// Why there is none.
    pub obstacle: Option<Obstacle>,
}

/// The measured W(N) of one kind of event. Where no power law fits, the mean rate stands in at counts without events.
pub fn measured_rate(counts: &Counts, events: Events, data: &Dataset<'_>) -> Option<Rate> {
    let measured_per_s = counts.seen().map(|tips| (tips, counts.rate_per_s(events, tips, data))).collect();
    let exposure_s_cm2 = counts.total_frames() * data.protocol.frame_s() * data.area_cm2();
    let steady = PowerLaw { exponent: 0.0, magnitude: events(counts).total() / exposure_s_cm2 };
    Some(Rate { measured_per_s, law: counts.law(events, data).or((steady.magnitude > 0.0).then_some(steady))? })
}

/// Gives one kind of event's rate from the counts.
type RateOf = fn(&Counts, Events, &Dataset<'_>) -> Option<Rate>;

fn rate_by_law(counts: &Counts, events: Events, data: &Dataset<'_>) -> Option<Rate> {
    counts.law(events, data).map(Rate::from)
}

/// Those of annihilation and of creation.
fn rates(rate_of: RateOf, counts: &Counts, data: &Dataset<'_>) -> Option<(Rate, Rate)> {
    rate_of(counts, |counts| &counts.annihilations, data).zip(rate_of(counts, |counts| &counts.creations, data))
}

fn too_few_events(counts: &Counts) -> Obstacle {
    Obstacle::TooFewEvents { annihilations: counts.annihilations.total() as u64 }
}

fn prediction(rate_of: RateOf, counts: &Counts, data: &Dataset<'_>) -> Result<Prediction, Obstacle> {
    if data.has_walls() {
        return Err(Obstacle::WallsInTheory);
    }
    let has_enough = counts.annihilations.total() >= FEWEST_EVENTS;
    let (annihilation, creation) =
        rates(rate_of, counts, data).filter(|_| has_enough).ok_or_else(|| too_few_events(counts))?;
    Prediction::of(&annihilation, &creation, data.area_cm2()).map_err(Obstacle::Theory)
}

/// What the measured W(N) predict. It has no interval, and so needs no groups.
#[cfg(not(target_arch = "wasm32"))]
pub fn prediction_from_rates(results: &Results) -> Result<Prediction, Obstacle> {
    let data = results.dataset();
    prediction(measured_rate, &data.jackknife::<Counter>().total, &data)
}

/// log10 of tau in s, from the quasi-stationary state.
pub fn log10_tau(annihilation: &Rate, creation: &Rate, area_cm2: f64) -> Option<f64> {
    Some(Chain::new(annihilation, creation, area_cm2).ok()?.quasi_stationary().1 / LN_10)
}

impl Forecasts {
    pub fn of(results: &Results) -> Self {
        let data = results.dataset();
        let jackknife = data.jackknife::<Counter>();
        let counts = &jackknife.total;
        let forecast = |rate_of: RateOf| {
            let prediction = prediction(rate_of, counts, &data)?;
            let log10_tau = jackknife.estimate(counts.annihilations.total(), &|counts| {
                rates(rate_of, counts, &data).and_then(|(down, up)| log10_tau(&down, &up, data.area_cm2()))
            });
            Ok(Forecast { prediction, log10_tau: log10_tau.ok_or_else(|| too_few_events(counts))? })
        };
        let from_laws: Result<Forecast, Obstacle> = forecast(rate_by_law);
        Self {
            obstacle: from_laws.as_ref().err().cloned(),
            from_laws: from_laws.ok(),
            from_rates: forecast(measured_rate).ok(),
        }
    }
}

/// What two laws predict for sheets from 6 to 400 cm2.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AreaCurves {
    pub mean_tips: Curve,
    pub log10_tau: Curve,
    /// The large-area scaling, with its unknown factor set to meet the exact curve at 100 cm2.
    pub log10_tau_scaling: Curve,
}

impl AreaCurves {
    pub fn of(annihilation: PowerLaw, creation: PowerLaw) -> Self {
        let exact = |area_cm2: f64| log10_tau(&annihilation.into(), &creation.into(), area_cm2);
        let scaling = |area_cm2: f64| log10_tau_large_area(annihilation, creation, area_cm2);
        let Some(offset) = exact(100.0).map(|log10_tau| log10_tau - scaling(100.0)) else { return Self::default() };
        let curve = |y: &dyn Fn(f64) -> Option<f64>| {
            (5..=40)
                .map(|half_cm| f64::from(half_cm * half_cm) / 4.0)
                .filter_map(|area_cm2| Some(Xy::new(area_cm2, y(area_cm2)?)))
                .collect()
        };
        Self {
            mean_tips: curve(&|area_cm2| Some(balance_tips(annihilation, creation, area_cm2))),
            log10_tau: curve(&exact),
            log10_tau_scaling: curve(&|area_cm2| Some(scaling(area_cm2) + offset)),
        }
    }
}
