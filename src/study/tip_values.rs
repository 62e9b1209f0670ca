//! What a tissue's tips give chiral particles: the values that are measured, and the statistics that set the rest.

use super::obstacle::Obstacle;
use crate::geometry::Edges;
use crate::particles::chiral::{ChiralModel, LossSums, Signature, Target, Walls};
use crate::statistics::{Counter, Dataset, Estimate, Need, PowerLaw, Report};

/// The cost of particles grows as the square of their count.
pub const MOST_TIPS: f64 = 80.0;
/// The steps between two births grow as D over the square of r. Tissue needs a few hundred at most.
const MOST_STEPS_PER_BIRTH: f64 = 3000.0;

pub struct TipValues {
    /// With no force, and first guesses at the values that are tuned.
    pub wanderers: ChiralModel,
    pub d_cm2_per_s: Estimate,
    pub target: Target,
}

pub fn needed(estimate: Option<Estimate>, need: Option<Need>) -> Result<Estimate, Obstacle> {
    estimate.ok_or(Obstacle::Waiting(need))
}

impl TipValues {
    /// The particles live in the result's rectangle, without its scars or its mask.
    pub fn of(data: &Dataset<'_>, report: &Report) -> Result<Self, Obstacle> {
        let figures = &report.figures;
        let mean_count = needed(report.mean_tips, figures.counts.waiting_for)?.value;
        let creation = report.creation_law().ok_or(Obstacle::Waiting(report.creation.waiting_for))?;
        let range = &figures.reaction_range;
        let r_cm = needed(range.reaction_range_cm, range.reaction_range_waiting_for)?.value;
        let d_cm2_per_s = needed(figures.tip_diffusion.d_cm2_per_s, figures.tip_diffusion.waiting_for)?;
        if d_cm2_per_s.low <= 0.0 {
            return Err(Obstacle::NoWandering);
        }
        if mean_count > MOST_TIPS {
            return Err(Obstacle::TooManyParticles { most: MOST_TIPS });
        }
        let counts = data.jackknife::<Counter>().total;
        let mut losses = LossSums::default();
        for tips in counts.seen() {
            let time_s = counts.frames.get(tips) * data.protocol.frame_s();
            losses.add(tips, time_s, counts.annihilations.get(tips), counts.wall_losses.get(tips));
        }
        let outline = data.protocol.outline;
        let walls = (outline.edges == Edges::NoFlux).then(|| {
            let per_cm2 = counts.law_or_usual(0.0, 1, |counts| &counts.wall_gains, data);
            let births = PowerLaw { magnitude: per_cm2.magnitude * data.area_cm2() / data.wall_cm(), ..per_cm2 };
            // About the rate at which a particle wanders out of the wall's reach.
            Walls { births, loss_per_s: 4.0 * d_cm2_per_s.value / (r_cm * r_cm) }
        });
        let wanderers = ChiralModel {
            a_cm2_per_s: 0.0,
            d_cm2_per_s: d_cm2_per_s.value,
            r_cm,
            birth_cm: 2.0 * r_cm,
            creation,
            walls,
        };
        let births_per_step = creation.rate_per_s(mean_count, data.area_cm2()) * wanderers.longest_step_s();
        if births_per_step * MOST_STEPS_PER_BIRTH < 1.0 {
            return Err(Obstacle::UnlikeParticles);
        }
        let drift = &figures.pair_drift;
        let signature = Signature {
            losses,
            mean_count,
            like_drift_cm2_per_s: drift.pair_drift_near.like_cm2_per_s.map_or(f64::NAN, |drift| drift.value),
            span_s: drift.pair_drift_span_ms / 1000.0,
        };
        Ok(Self { wanderers, d_cm2_per_s, target: Target { outline, signature, sets_force: false } })
    }
}
