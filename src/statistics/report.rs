//! Every estimate and figure that the sums give. Its field names are the keys of the JSON output.

use super::accumulator::Dataset;
use super::counts::Counter;
use super::derived::Spread;
use super::estimate::Estimate;
use super::need::{Headlines, Warning};
use super::opm_fit::{self, OpmReport};
use super::power_law::PowerLaw;
use super::protocol::Protocol;
use super::rates::{self, LawReport, RateRow};
use super::{Figures, exposures_s};
use serde::Serialize;
use std::collections::BTreeMap;

/// Simple means, with no correction and no interval, which the shortest recording gives too.
#[derive(Clone, Copy, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Plain {
    pub mean_tips: Option<f64>,
    pub lifetime_ms: Option<f64>,
}

/// The figures of some trials. An estimate is `None` while the data are too few.
///
/// It serialises to the JSON of `spiral-lab run --json`, which holds the curves and the other fits too.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Report {
    /// The trials observed, whole or in part.
    pub trials: u64,
    /// The trials that could not begin, since no start kept its tips. They count in nothing else.
    pub(crate) failed_starts: u64,
    /// The frames that had tips, and those between them in which waves ran among scars with none.
    pub frames: u64,
    /// The annihilations whose two partners are known.
    pub pairs: u64,
    /// The tissue time observed.
    pub tissue_s: f64,
    /// The area of live tissue.
    pub area_cm2: f64,
    /// The tip count, averaged over time.
    pub mean_tips: Option<Estimate>,
    /// tau, the mean time until the last tip goes. It covers endings alone: a trial that went into re-entry counts as cut.
    pub termination_time_s: Option<Estimate>,
    /// Gamma, the mean lifetime of annihilating pairs.
    pub lifetime_ms: Option<Estimate>,
    /// The attraction plus twice the diffusion coefficient, in cm2/s.
    pub a_plus_2d: Option<Estimate>,
    /// The period of the oscillatory particle model's fit.
    pub opm_period_ms: Option<Estimate>,
    pub(crate) plain: Plain,
    /// All that should make a reader doubt a figure.
    pub(crate) warnings: Vec<Warning>,
    pub(crate) rates: Vec<RateRow>,
    pub(crate) annihilation: LawReport,
    pub(crate) creation: LawReport,
    pub(crate) opm: OpmReport,
    #[serde(flatten)]
    pub(crate) figures: Figures,
    pub(crate) protocol: Protocol,
    /// Values that may be found from the data, and differ between trials.
    pub(crate) derived: BTreeMap<String, Spread>,
    /// The tissue time behind each statistic. It is less than `tissue_s` if some results were saved without it.
    pub(crate) exposure_s: BTreeMap<&'static str, f64>,
}

impl Report {
    pub(crate) fn of(data: &Dataset<'_>, trials: u64) -> Self {
        let Dataset { statistics, protocol, .. } = *data;
        let figures = Figures::of(data);
        let counts = data.jackknife::<Counter>();
        let opm = opm_fit::report(data);
        let mut report = Self {
            trials,
            failed_starts: 0,
            frames: statistics.frames,
            pairs: figures.msr.pairs,
            tissue_s: statistics.frames as f64 * protocol.frame_ms / 1000.0,
            area_cm2: data.area_cm2(),
            mean_tips: figures.counts.mean_tips,
            termination_time_s: figures.terminations.tau_s,
            lifetime_ms: figures.lifetimes.gamma_ms,
            a_plus_2d: opm.a_plus_2d,
            opm_period_ms: opm.period_ms,
            plain: Plain { mean_tips: figures.counts.plain_mean_tips, lifetime_ms: figures.lifetimes.plain_ms },
            warnings: figures.lifetimes.warnings.iter().chain(&figures.terminations.warnings).cloned().collect(),
            rates: rates::rows(&counts, data),
            annihilation: rates::law(&counts, data, |counts| &counts.annihilations),
            creation: rates::law(&counts, data, |counts| &counts.creations),
            opm,
            figures,
            protocol: *protocol,
            derived: statistics.derived.iter().map(|(name, value)| (name.clone(), value.spread())).collect(),
            exposure_s: exposures_s(data),
        };
        report.warnings.extend(report.dishes_missed());
        report
    }

    /// Whether every accumulator of this program saw every frame.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn is_complete(&self) -> bool {
        self.exposure_s.values().all(|&exposure_s| exposure_s == self.tissue_s)
    }

    fn dishes_missed(&self) -> Option<Warning> {
        let misses = |estimate: Option<Estimate>| estimate.is_some_and(|estimate| estimate.misses_dishes);
        let figures = Headlines {
            mean_tips: misses(self.mean_tips),
            tau: misses(self.termination_time_s),
            gamma: misses(self.lifetime_ms),
            opm: misses(self.a_plus_2d),
            laws: [&self.annihilation, &self.creation].iter().any(|rate| misses(rate.law.map(|law| law.exponent))),
        };
        (figures != Headlines::default()).then_some(Warning::DishesMissed { figures })
    }

    /// The power law of the annihilation rate against tip density.
    pub fn annihilation_law(&self) -> Option<PowerLaw> {
        self.annihilation.law.map(|law| law.value())
    }

    /// The power law of the creation rate against tip density.
    pub fn creation_law(&self) -> Option<PowerLaw> {
        self.creation.law.map(|law| law.value())
    }
}
