//! The rates W(N) of annihilation and creation, and their power laws.

use super::accumulator::Dataset;
use super::counts::Counts;
use super::estimate::{Curve, Estimate};
use super::jackknife::Jackknife;
use super::need::{Counted, Need};
use super::power_law::{AtDensity, LawEstimate, PowerLaw};
use super::tally::Tally;
use crate::regression::Xy;
use serde::Serialize;

/// For a law of the rate, and for anything that is predicted from one.
pub const FEWEST_EVENTS: f64 = 30.0;
/// The authors' rule weighs every tip count alike, so it takes only those with this many events.
const FEWEST_EVENTS_UNWEIGHTED: f64 = 10.0;

/// What happened while there were `tips` tips.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RateRow {
    pub tips: usize,
    pub time_s: f64,
    pub annihilations: u64,
    pub creations: u64,
    pub wall_losses: u64,
    pub wall_gains: u64,
    pub annihilation_per_s: Option<Estimate>,
    pub creation_per_s: Option<Estimate>,
    pub wall_loss_per_s: Option<Estimate>,
    pub wall_gain_per_s: Option<Estimate>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LawReport {
    /// Events a second, over all tip counts.
    pub mean_rate_per_s: Option<Estimate>,
    /// By Poisson likelihood.
    pub law: Option<LawEstimate>,
    /// By the authors' rule, to compare with their Table II.
    pub authors_law: Option<LawEstimate>,
    /// `law` as w against n.
    pub curve: Curve,
    pub waiting_for: Option<Need>,
}

/// Picks one kind of event.
pub type Events = fn(&Counts) -> &Tally;

impl Counts {
    /// The power law of one kind of event, by Poisson likelihood.
    pub fn law(&self, events: Events, data: &Dataset<'_>) -> Option<PowerLaw> {
        self.law_from(1, events, data)
    }

    /// The same, over the counts from `fewest_tips` up.
    fn law_from(&self, fewest_tips: usize, events: Events, data: &Dataset<'_>) -> Option<PowerLaw> {
        let area_cm2 = data.area_cm2();
        let row = |tips: usize| AtDensity {
            density_per_cm2: tips as f64 / area_cm2,
            exposure_s_cm2: self.frames.get(tips) * data.protocol.frame_s() * area_cm2,
            events: events(self).get(tips),
        };
        PowerLaw::by_likelihood(&self.seen().filter(|&tips| tips >= fewest_tips).map(row).collect::<Vec<_>>())
    }

    /// The law with this exponent that gives the events that were seen from `fewest_tips` up.
    pub fn law_with_exponent(&self, exponent: f64, fewest_tips: usize, events: Events, data: &Dataset<'_>) -> PowerLaw {
        let unit = PowerLaw { exponent, magnitude: 1.0 };
        let area_cm2 = data.area_cm2();
        let expected =
            |tips: usize| unit.rate_per_s(tips as f64, area_cm2) * self.frames.get(tips) * data.protocol.frame_s();
        let expected: f64 = self.seen().filter(|&tips| tips >= fewest_tips).map(expected).sum();
        PowerLaw { magnitude: if expected > 0.0 { events(self).total() / expected } else { 0.0 }, ..unit }
    }

    /// The fitted law, or that of `usual_exponent` where too few counts had events for a fit.
    pub fn law_or_usual(
        &self,
        usual_exponent: f64,
        fewest_tips: usize,
        events: Events,
        data: &Dataset<'_>,
    ) -> PowerLaw {
        self.law_from(fewest_tips, events, data)
            .unwrap_or_else(|| self.law_with_exponent(usual_exponent, fewest_tips, events, data))
    }

    pub fn rate_per_s(&self, events: Events, tips: usize, data: &Dataset<'_>) -> f64 {
        events(self).get(tips) / (self.frames.get(tips) * data.protocol.frame_s())
    }
}

pub(super) fn rows(jackknife: &Jackknife<Counts>, data: &Dataset<'_>) -> Vec<RateRow> {
    let counts = &jackknife.total;
    let row = |tips: usize| {
        let rate = |events: Events| {
            // Time without tips counts only where some came back, which would make that look frequent.
            let rate_per_s = |counts: &Counts| (tips > 0).then(|| counts.rate_per_s(events, tips, data));
            jackknife.positive(events(counts).get(tips), &rate_per_s)
        };
        RateRow {
            tips,
            time_s: counts.frames.get(tips) * data.protocol.frame_ms / 1000.0,
            annihilations: counts.annihilations.get(tips) as u64,
            creations: counts.creations.get(tips) as u64,
            wall_losses: counts.wall_losses.get(tips) as u64,
            wall_gains: counts.wall_gains.get(tips) as u64,
            annihilation_per_s: rate(|counts| &counts.annihilations),
            creation_per_s: rate(|counts| &counts.creations),
            wall_loss_per_s: rate(|counts| &counts.wall_losses),
            wall_gain_per_s: rate(|counts| &counts.wall_gains),
        }
    };
    counts.seen().map(row).collect()
}

pub(super) fn law(jackknife: &Jackknife<Counts>, data: &Dataset<'_>, events: Events) -> LawReport {
    let counts = &jackknife.total;
    let area_cm2 = data.area_cm2();
    let total = events(counts).total();
    let estimate = |fit: &dyn Fn(&Counts) -> Option<PowerLaw>| {
        let fit =
            |counts: &Counts| fit(counts).filter(|_| total >= FEWEST_EVENTS).map(|law| [law.exponent, law.magnitude]);
        let [exponent, magnitude] = jackknife.estimates(total, fit);
        Some(LawEstimate { exponent: exponent?, magnitude: magnitude?.positive()? })
    };
    let well_measured: Vec<usize> =
        counts.seen().filter(|&tips| tips > 0 && events(counts).get(tips) >= FEWEST_EVENTS_UNWEIGHTED).collect();
    let law = estimate(&|counts| counts.law(events, data));
    let densities = counts.seen().filter(|&tips| tips > 0).map(|tips| tips as f64 / area_cm2);
    LawReport {
        mean_rate_per_s: jackknife.positive(total, &|counts| {
            Some(events(counts).total() / (counts.total_frames() * data.protocol.frame_s()))
        }),
        authors_law: estimate(&|counts| {
            let point =
                |&tips: &usize| Xy::new(tips as f64 / area_cm2, counts.rate_per_s(events, tips, data) / area_cm2);
            PowerLaw::by_authors_rule(&well_measured.iter().map(point).collect::<Vec<_>>())
        }),
        curve: law.map(|law| law.value().curve(densities)).unwrap_or_default(),
        waiting_for: jackknife.waiting_for(law, FEWEST_EVENTS, total, Counted::EventsOverSeveralCounts),
        law,
    }
}
