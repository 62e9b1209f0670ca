//! The null control: particles that wander as the tips do, feel no force, and go through the same analysis.
//!
//! The paper's MSR and dR/dt take only pairs that went on to annihilate. What the control shows there is selection.

use super::obstacle::Obstacle;
use super::tip_values::TipValues;
use crate::particles::chiral::ChiralModel;
use crate::random::generator;
use crate::statistics::{Conditions, Dataset, DriftRow, Estimate, Point, Report};
use crate::tips::Linking;
use serde::Serialize;

/// Each of these two is for one unit of effort.
const BIRTHS_PER_ROUND: f64 = 150.0;
const BIRTHS_OBSERVED: f64 = 1500.0;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct NullControl {
    /// The tips' D, r and births. The distance of birth gives the tips' rate of annihilation.
    pub model: ChiralModel,
    pub pairs: u64,
    pub msr: Vec<Point>,
    pub radial_velocity: Vec<Point>,
    /// What a straight line through its MSR gives, to set beside the tips'.
    pub linear_a_plus_2d: Option<Estimate>,
    pub pair_drift: Vec<DriftRow>,
}

impl NullControl {
    pub fn of(data: &Dataset<'_>, report: &Report, effort: usize) -> Result<Self, Obstacle> {
        let TipValues { wanderers, target, .. } = TipValues::of(data, report)?;
        let model = wanderers.tuned(&target, BIRTHS_PER_ROUND * effort as f64, &mut generator([1, 0, 0]));
        let protocol = data.protocol;
        // Particles vanish at r and tips nearly at one point, so the particles need more room to be named a pair.
        let last_steps_cm = 4.0 * (4.0 * model.d_cm2_per_s * protocol.frame_s()).sqrt();
        let linking = Linking { pair_cm: model.r_cm + last_steps_cm, ..Linking::USUAL };
        let conditions = Conditions::new(protocol.outline.into(), protocol.frame_ms, linking, protocol.windows);
        let count = target.signature.mean_count;
        let duration_s =
            BIRTHS_OBSERVED * effort as f64 / model.creation.rate_per_s(count, conditions.domain.area_cm2());
        let statistics = model.observed(&conditions, count, duration_s, 1);
        let Report { pairs, figures, .. } = Report::of(&Dataset::new(&statistics, &conditions.protocol), 0);
        Ok(Self {
            model,
            pairs,
            linear_a_plus_2d: figures.msr.linear_a_plus_2d,
            msr: figures.msr.curve.into_iter().filter(|point| point.x <= protocol.windows.opm_ms).collect(),
            radial_velocity: figures.radial_velocity.curve,
            pair_drift: figures.pair_drift.pair_drift,
        })
    }
}
