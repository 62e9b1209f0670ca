//! Sets the force, the distance of birth and the loss at walls, so that particles have a tissue's short-time statistics.
//!
//! Each value answers to one statistic. A pair born nearer annihilates sooner, so that distance answers to W-(N).
//! Like pairs never react, so their drift shows the force alone. Each round runs the particles and moves
//! every value against its miss. The later rounds are averaged (Polyak and Juditsky, 1992).

use super::crowd::Arena;
use super::model::{ChiralModel, Walls};
use super::signature::Signature;
use crate::geometry::Outline;
use crate::random::Generator;
use libm::{exp, log};

const SETTLING_ROUNDS: usize = 8;
const AVERAGED_ROUNDS: usize = 12;
/// The log of a rate moves at most as fast as the log of the value that sets it, so any gain below 2 is stable.
const RATE_GAIN: f64 = 1.5;
/// The drift of a lone like pair rises by 4a, and others screen some of that.
const DRIFT_PER_FORCE: f64 = 3.0;
/// Keeps one noisy round from throwing a value far.
const LARGEST_MISS: f64 = 0.5;
/// Between a newborn pair's range and r, as a share of r.
const SMALLEST_GAP: f64 = 0.02;

/// What the particles are to match.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub outline: Outline,
    pub signature: Signature,
    /// False keeps the force that the particles have.
    pub sets_force: bool,
}

/// The log of `got` over `wanted`, or 0 if a round did not measure it.
fn miss(got: f64, wanted: f64) -> f64 {
    let miss = log(got / wanted).clamp(-LARGEST_MISS, LARGEST_MISS);
    if miss.is_nan() { 0.0 } else { miss }
}

impl ChiralModel {
    fn corrected(self, got: &Signature, target: &Target) -> Self {
        let wanted = &target.signature;
        let half_side_cm = 0.5 * target.outline.width_cm.min(target.outline.height_cm);
        let pair_miss = miss(got.losses.pair_rate_per_s(), wanted.losses.pair_rate_per_s());
        let gap_cm = (self.birth_cm - self.r_cm).max(SMALLEST_GAP * self.r_cm);
        let wall_miss = miss(got.losses.wall_rate_per_s(), wanted.losses.wall_rate_per_s());
        let force_miss = (got.like_drift_cm2_per_s - wanted.like_drift_cm2_per_s) / DRIFT_PER_FORCE;
        let largest = LARGEST_MISS * self.d_cm2_per_s;
        let force_miss =
            if target.sets_force && force_miss.is_finite() { force_miss.clamp(-largest, largest) } else { 0.0 };
        Self {
            a_cm2_per_s: (self.a_cm2_per_s - force_miss).max(0.0),
            birth_cm: (self.r_cm + gap_cm * exp(RATE_GAIN * pair_miss)).min(half_side_cm),
            walls: self
                .walls
                .map(|walls| Walls { loss_per_s: walls.loss_per_s * exp(-RATE_GAIN * wall_miss), ..walls }),
            ..self
        }
    }

    /// The mean of the tuned values of models that differ in nothing else. There must be one at least.
    pub fn mean_of(models: &[Self]) -> Self {
        let mean = |value: fn(&Self) -> f64| models.iter().map(value).sum::<f64>() / models.len() as f64;
        let loss_per_s = mean(|model| model.walls.map_or(0.0, |walls| walls.loss_per_s));
        Self {
            a_cm2_per_s: mean(|model| model.a_cm2_per_s),
            birth_cm: mean(|model| model.birth_cm),
            walls: models[0].walls.map(|walls| Walls { loss_per_s, ..walls }),
            ..models[0]
        }
    }

    /// Runs the particles as the target's tissue ran, for about as long as `births` pair births take.
    pub fn signature_like(self, target: &Target, births: f64, random: &mut Generator) -> Signature {
        let Signature { mean_count, span_s, .. } = target.signature;
        let arena = Arena::new(self, target.outline, self.longest_step_s());
        let duration_s = births / self.creation.rate_per_s(mean_count, arena.domain.area_cm2());
        arena.signature(mean_count, span_s, duration_s, random)
    }

    /// This model is the first guess.
    pub fn tuned(mut self, target: &Target, births_per_round: f64, random: &mut Generator) -> Self {
        let mut rounds = Vec::new();
        for _ in 0..SETTLING_ROUNDS + AVERAGED_ROUNDS {
            self = self.corrected(&self.signature_like(target, births_per_round, random), target);
            rounds.push(self);
        }
        Self::mean_of(&rounds[SETTLING_ROUNDS..])
    }
}
