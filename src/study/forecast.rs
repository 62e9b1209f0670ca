//! The termination time that the birth-death chain predicts from measured rates.

use super::obstacle::Obstacle;
use super::walls::{Extent, WalledRates};
use crate::regression::Xy;
use crate::statistics::{
    Counter, Counts, Curve, Dataset, Estimate, Events, FEWEST_EVENTS, Lengths, PowerLaw, Terminations,
};
use crate::theory::{Chain, FourSteps, Prediction, Rate, balance_tips, log10_tau_large_area, mean_count};
use crate::trials::results::Results;
use serde::Serialize;
use std::f64::consts::LN_10;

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
    /// From the fitted power laws: two, or with walls four.
    pub from_laws: Option<Forecast>,
    /// From the measured W(N) themselves, with the laws only where no event was seen.
    pub from_rates: Option<Forecast>,
    /// log10 of that tau in s, while the data are too few for its interval.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub plain_log10_tau: Option<f64>,
    /// With walls, what well-mixed tips predict for larger and smaller sheets of this shape.
    pub by_area: Option<AreaCurves>,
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

fn prediction(rate_of: RateOf, counts: &Counts, data: &Dataset<'_>, area_cm2: f64) -> Result<Prediction, Obstacle> {
    let has_enough = counts.annihilations.total() >= FEWEST_EVENTS;
    let (annihilation, creation) =
        rates(rate_of, counts, data).filter(|_| has_enough).ok_or_else(|| too_few_events(counts))?;
    Prediction::of(&annihilation, &creation, area_cm2).map_err(Obstacle::Theory)
}

/// Picks a chain of four steps.
type ChainOf<'a> = &'a dyn Fn(&WalledRates<'_>) -> Option<FourSteps>;

fn walled_prediction(
    chain_of: ChainOf<'_>,
    rates: Option<&WalledRates<'_>>,
    counts: &Counts,
    lengths: &Lengths,
) -> Result<Prediction, Obstacle> {
    let rates = rates.ok_or_else(|| too_few_losses(counts))?;
    if lengths.reentries() > 0.0 && lengths.endings() == 0.0 {
        return Err(Obstacle::OnlyReentries);
    }
    chain_of(rates).as_ref().and_then(Prediction::of_four_steps).ok_or(Obstacle::NeverEnds)
}

fn too_few_losses(counts: &Counts) -> Obstacle {
    Obstacle::TooFewLosses {
        annihilations: counts.annihilations.total() as u64,
        wall_losses: counts.wall_losses.total() as u64,
    }
}

/// Another sheet of the same tissue.
#[derive(Clone, Copy)]
pub struct OtherSheet {
    pub area_cm2: f64,
    /// None for the same shape.
    pub wall_cm: Option<f64>,
}

/// What the measured W(N) predict, or on another sheet their laws. It has no interval, and so needs no groups.
pub fn prediction_from_rates(results: &Results, other: Option<OtherSheet>) -> Result<Prediction, Obstacle> {
    let data = results.dataset();
    let counts = &data.jackknife::<Counter>().total;
    if data.has_walls() {
        let is_sound = |size: f64| (1e-3..=1e9).contains(&size);
        if other.is_some_and(|it| !is_sound(it.area_cm2) || !it.wall_cm.is_none_or(is_sound)) {
            let problem = "the area and the length of wall must be from 1e-3 to 1e9";
            return Err(Obstacle::Theory(crate::theory::TheoryError::OutOfRange(problem.into())));
        }
        let extent = other.map(|OtherSheet { area_cm2, wall_cm }| {
            wall_cm.map_or(Extent::of(&data).scaled_to(area_cm2), |wall_cm| Extent { area_cm2, wall_cm })
        });
        let chain_of = |rates: &WalledRates<'_>| match extent {
            Some(extent) => rates.well_mixed(&data).chain_on_laws(extent),
            None => Some(rates.measured_chain()),
        };
        let lengths = &data.jackknife::<Terminations>().total;
        return walled_prediction(&chain_of, WalledRates::of(counts, lengths, &data).as_ref(), counts, lengths);
    }
    match other {
        None => prediction(measured_rate, counts, &data, data.area_cm2()),
        Some(OtherSheet { wall_cm: Some(_), .. }) => Err(Obstacle::NoWallRates),
        Some(OtherSheet { area_cm2, .. }) => prediction(rate_by_law, counts, &data, area_cm2),
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl Results {
    /// What the chain predicts from the measured rates, on a torus or with walls. None while the events are too few.
    pub fn prediction(&self) -> Option<Prediction> {
        prediction_from_rates(self, None).ok()
    }

    /// What the rates' power laws predict for a sheet of the same shape and another area.
    pub fn prediction_at(&self, area_cm2: f64) -> Option<Prediction> {
        prediction_from_rates(self, Some(OtherSheet { area_cm2, wall_cm: None })).ok()
    }
}

/// log10 of tau in s, from the quasi-stationary state.
pub fn log10_tau(annihilation: &Rate, creation: &Rate, area_cm2: f64) -> Option<f64> {
    Some(Chain::new(annihilation, creation, area_cm2).ok()?.quasi_stationary().1 / LN_10)
}

impl Forecasts {
    pub fn of(results: &Results) -> Self {
        let data = results.dataset();
        let mut forecasts = if data.has_walls() { Self::with_walls(&data) } else { Self::on_a_torus(&data) };
        if forecasts.from_rates.is_none() {
            forecasts.plain_log10_tau = prediction_from_rates(results, None).ok().map(|it| it.log10_tau);
        }
        forecasts
    }

    fn on_a_torus(data: &Dataset<'_>) -> Self {
        let jackknife = data.jackknife::<Counter>();
        let counts = &jackknife.total;
        let forecast = |rate_of: RateOf| {
            let prediction = prediction(rate_of, counts, data, data.area_cm2())?;
            let log10_tau = jackknife.estimate(counts.annihilations.total(), &|counts| {
                rates(rate_of, counts, data).and_then(|(down, up)| log10_tau(&down, &up, data.area_cm2()))
            });
            Ok(Forecast { prediction, log10_tau: log10_tau.ok_or_else(|| too_few_events(counts))? })
        };
        let from_laws: Result<Forecast, Obstacle> = forecast(rate_by_law);
        Self {
            obstacle: from_laws.as_ref().err().cloned(),
            from_laws: from_laws.ok(),
            from_rates: forecast(measured_rate).ok(),
            ..Self::default()
        }
    }

    fn with_walls(data: &Dataset<'_>) -> Self {
        let of_counts = data.jackknife::<Counter>();
        let of_lengths = data.jackknife::<Terminations>();
        let jackknife = of_counts.with(&of_lengths);
        let (counts, lengths) = jackknife.total;
        if !jackknife.gives_intervals() && lengths.reentries() == 0.0 {
            return Self { obstacle: Some(too_few_losses(counts)), ..Self::default() };
        }
        let rates = WalledRates::of(counts, lengths, data);
        let forecast = |chain_of: ChainOf<'_>| {
            let prediction = walled_prediction(chain_of, rates.as_ref(), counts, lengths)?;
            let losses = counts.annihilations.total() + counts.wall_losses.total();
            let log10_tau = jackknife.estimate(losses, &|&(counts, lengths)| {
                Some(libm::log10(chain_of(&WalledRates::of(counts, lengths, data)?)?.quasi_stationary().1))
            });
            Ok(Forecast { prediction, log10_tau: log10_tau.ok_or_else(|| too_few_losses(counts))? })
        };
        let extent = Extent::of(data);
        let from_rates: Result<Forecast, Obstacle> = forecast(&|rates| Some(rates.measured_chain()));
        let from_laws = forecast(&|rates| rates.chain_on_laws(extent)).ok();
        let rates = rates.filter(|_| from_laws.is_some());
        Self {
            obstacle: from_rates.as_ref().err().cloned(),
            from_rates: from_rates.ok(),
            from_laws,
            by_area: rates.map(|rates| AreaCurves::with_walls(&rates.well_mixed(data), extent)),
            ..Self::default()
        }
    }
}

/// What the laws predict against the area.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AreaCurves {
    pub mean_tips: Curve,
    pub log10_tau: Curve,
    /// The large-area scaling, with its unknown factor set to meet the exact curve at 100 cm2.
    pub log10_tau_scaling: Curve,
}

impl AreaCurves {
    /// From half to four times the area that was measured.
    fn with_walls(rates: &WalledRates<'_>, extent: Extent) -> Self {
        let mut curves = Self::default();
        for area_cm2 in (2..=16).map(|quarters| f64::from(quarters) / 4.0 * extent.area_cm2) {
            let state = rates.chain_on_laws(extent.scaled_to(area_cm2)).map(|chain| chain.quasi_stationary());
            let Some((shares, tau_s)) = state.filter(|(_, tau_s)| tau_s.is_finite()) else { break };
            curves.mean_tips.push(Xy::new(area_cm2, mean_count(&shares)));
            curves.log10_tau.push(Xy::new(area_cm2, libm::log10(tau_s)));
        }
        curves
    }

    /// For tori from 6 to 400 cm2.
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
