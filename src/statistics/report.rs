//! Every estimate and figure that the sums give. Its field names are the keys of the JSON output.

use super::counts::{self, CountReport};
use super::encounters::{self, EncounterReport};
use super::estimate::Estimate;
use super::groups::{Jackknife, Statistics};
use super::lifetimes::{self, LifetimeReport, Weights};
use super::msd::{self, MsdReport};
use super::msr::{self, MsrReport, Times};
use super::need::Need;
use super::opm_fit::{self, OpmReport};
use super::protocol::Protocol;
use super::radial_velocity::{self, VelocityReport};
use super::rates::{self, LawReport, RateRow};
use super::terminations::TerminationReport;
use super::{PowerLaw, reaction_range, rotation};
use serde::Serialize;

/// The figures of some trials. An estimate is `None` while the data are too few.
///
/// It serialises to the JSON of `spiral-lab run --json`, which holds the curves and the other fits too.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Report {
    /// The trials observed, whole or in part.
    pub trials: u64,
    /// The frames that had tips.
    pub frames: u64,
    /// The annihilations whose two partners are known.
    pub pairs: u64,
    /// The tissue time observed.
    pub tissue_s: f64,
    /// The area of the sheet.
    pub area_cm2: f64,
    /// The tip count, averaged over time.
    pub mean_tips: Option<Estimate>,
    /// tau, the mean time until the last tip goes.
    pub termination_time_s: Option<Estimate>,
    /// Gamma, the mean lifetime of annihilating pairs.
    pub lifetime_ms: Option<Estimate>,
    /// The attraction plus twice the diffusion coefficient, in cm2/s.
    pub a_plus_2d: Option<Estimate>,
    /// The period of the oscillatory particle model's fit.
    pub opm_period_ms: Option<Estimate>,
    pub(crate) rotation_period_ms: Option<Estimate>,
    pub(crate) rotation_waiting_for: Option<Need>,
    pub(crate) reaction_range_cm: Option<Estimate>,
    pub(crate) reaction_range_waiting_for: Option<Need>,
    pub(crate) rates: Vec<RateRow>,
    pub(crate) annihilation: LawReport,
    pub(crate) creation: LawReport,
    pub(crate) counts: CountReport,
    pub(crate) lifetimes: LifetimeReport,
    pub(crate) terminations: TerminationReport,
    pub(crate) msd: MsdReport,
    pub(crate) radial_velocity: VelocityReport,
    pub(crate) msr: MsrReport,
    pub(crate) opm: OpmReport,
    pub(crate) encounters: EncounterReport,
}

impl Report {
    pub(crate) fn of(statistics: &Statistics, protocol: &Protocol, trials: u64) -> Self {
        let jackknife = &Jackknife::of(statistics);
        let weights = Weights::of(&jackknife.total.lifetimes, &statistics.terminations);
        let times = Times::of(&jackknife.total.msr, protocol);
        let (mean_tips, counts) = counts::report(jackknife);
        let (termination_time_s, terminations) = statistics.terminations.report(protocol);
        let (lifetime_ms, lifetimes) = lifetimes::report(jackknife, protocol, &weights, &statistics.terminations);
        let (rotation_period_ms, rotation_waiting_for) = rotation::report(jackknife);
        let (reaction_range_cm, reaction_range_waiting_for) = reaction_range::report(jackknife);
        let opm = opm_fit::report(jackknife, protocol, &times, &weights);
        Self {
            trials,
            frames: statistics.frames(),
            pairs: jackknife.total.msr.count(0) as u64,
            tissue_s: statistics.frames() as f64 * protocol.frame_ms / 1000.0,
            area_cm2: crate::geometry::Domain::from(protocol.outline).area_cm2(),
            mean_tips,
            termination_time_s,
            lifetime_ms,
            a_plus_2d: opm.a_plus_2d,
            opm_period_ms: opm.period_ms,
            rotation_period_ms,
            rotation_waiting_for,
            reaction_range_cm,
            reaction_range_waiting_for,
            rates: rates::rows(jackknife, protocol),
            annihilation: rates::law(jackknife, protocol, |counts| &counts.annihilations),
            creation: rates::law(jackknife, protocol, |counts| &counts.creations),
            counts,
            lifetimes,
            terminations,
            msd: msd::report(jackknife, protocol),
            radial_velocity: radial_velocity::report(jackknife),
            msr: msr::report(jackknife, protocol, &times),
            opm,
            encounters: encounters::report(jackknife),
        }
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
