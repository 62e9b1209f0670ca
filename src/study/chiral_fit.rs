//! Chiral particles fitted to a tissue's short-time statistics, and the tau that they predict for any size.
//!
//! The fit is repeated with other random numbers, half of the time with the like pairs' drift shifted up and
//! half down. So the repeats show both the particles' own noise and what the tissue leaves open about the force.

use super::obstacle::Obstacle;
use super::tip_values::{MOST_TIPS, TipValues, needed};
use super::walls::Extent;
use super::well_mixed::log10_tau_if_well_mixed;
use crate::geometry::{Domain, Outline};
use crate::particles::chiral::{Arena, ChiralModel, Signature, Target};
use crate::random::generator;
use crate::statistics::{Dataset, Estimate, Report, student_factor};
use serde::Serialize;

const REPEATS: usize = 6;
/// Each of these two is for one unit of effort.
const BIRTHS_PER_ROUND: f64 = 250.0;
const CROWDS_PER_STAGE: usize = 50;
/// The least shift of the drift, as a share of 8D. The effect of a smaller one would be lost in the particles' noise.
const LEAST_SHIFT: f64 = 0.03;
/// Particles whose loss rates stay further than this factor from the tissue's predict nothing about it.
const LARGEST_RATE_MISS: f64 = 1.25;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ChiralFit {
    pub model: ChiralModel,
    pub a_cm2_per_s: Option<Estimate>,
    pub birth_cm: Option<Estimate>,
    #[serde(skip)]
    repeats: [ChiralModel; REPEATS],
    #[serde(skip)]
    target: Target,
    /// The drift's standard error over its shift.
    #[serde(skip)]
    errors_per_shift: f64,
    #[serde(skip)]
    effort: usize,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ChiralForecast {
    pub area_cm2: f64,
    pub mean_particles: f64,
    /// log10 of tau in s. Its interval holds the noise of the tissue and of the particles, and not the model's own error.
    pub log10_tau: Estimate,
    /// The part of its margin that more tissue would shrink.
    pub log10_tissue_margin: f64,
}

/// What the repeats say about one value.
struct Spread {
    mean: f64,
    /// Both are half widths of 95% intervals.
    particle_margin: f64,
    force_margin: f64,
}

impl Spread {
    fn of(values: [f64; REPEATS], errors_per_shift: f64) -> Self {
        let (lower, higher) = values.split_at(REPEATS / 2);
        let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
        let squares = |values: &[f64]| values.iter().map(|value| (value - mean(values)).powi(2)).sum::<f64>();
        let freedom = (REPEATS - 2) as f64;
        let variance_of_mean = (squares(lower) + squares(higher)) / freedom / REPEATS as f64;
        // The halves lie two shifts apart, and a margin is two standard errors. The particles' noise adds to that.
        let apart = mean(higher) - mean(lower);
        Self {
            mean: mean(&values),
            particle_margin: student_factor(freedom) * variance_of_mean.sqrt(),
            force_margin: errors_per_shift * (apart * apart - 4.0 * variance_of_mean).max(0.0).sqrt(),
        }
    }

    fn estimate(&self, other_margin: f64, samples: u64) -> Option<Estimate> {
        let margin = libm::hypot(libm::hypot(self.particle_margin, self.force_margin), other_margin);
        Estimate::around(self.mean, margin, samples as f64)
    }
}

fn matches_rates(got: &Signature, wanted: &Signature) -> bool {
    let is_near = |got: f64, wanted: f64| (wanted / LARGEST_RATE_MISS..=wanted * LARGEST_RATE_MISS).contains(&got);
    is_near(got.losses.pair_rate_per_s(), wanted.losses.pair_rate_per_s())
        && is_near(got.losses.wall_rate_per_s(), wanted.losses.wall_rate_per_s())
}

impl ChiralFit {
    /// The particles' noise falls as the root of `effort`, and the time taken grows with it.
    pub fn of(data: &Dataset<'_>, report: &Report, effort: usize) -> Result<Self, Obstacle> {
        let bare = Domain::from(data.protocol.outline);
        if data.area_cm2() < 0.999 * bare.area_cm2() {
            return Err(Obstacle::MaskForParticles);
        }
        let TipValues { wanderers, d_cm2_per_s, target } = TipValues::of(data, report)?;
        let drift = &report.figures.pair_drift;
        let like = needed(drift.pair_drift_near.like_cm2_per_s, drift.near_like_waiting_for)?;
        // The force shows as the drift beyond 8D.
        let standard_error = 0.5 * libm::hypot(like.margin(), 8.0 * d_cm2_per_s.margin());
        let size_of_shift = standard_error.max(LEAST_SHIFT * 8.0 * d_cm2_per_s.value);
        let errors_per_shift = standard_error / size_of_shift;
        let births_per_round = BIRTHS_PER_ROUND * effort as f64;
        let repeats: [ChiralModel; REPEATS] = std::array::from_fn(|repeat| {
            let shift = if repeat < REPEATS / 2 { -size_of_shift } else { size_of_shift };
            let signature = Signature { like_drift_cm2_per_s: like.value + shift, ..target.signature };
            let guess = ChiralModel { a_cm2_per_s: wanderers.d_cm2_per_s, ..wanderers };
            let shifted = Target { signature, sets_force: true, ..target };
            guess.tuned(&shifted, births_per_round, &mut generator([0, repeat as u64, 0]))
        });
        let model = ChiralModel::mean_of(&repeats);
        let got = model.signature_like(&target, 10.0 * births_per_round, &mut generator([0, 0, 1]));
        if !matches_rates(&got, &target.signature) {
            return Err(Obstacle::UnlikeParticles);
        }
        let estimate = |value: fn(ChiralModel) -> f64| {
            Spread::of(repeats.map(value), errors_per_shift).estimate(0.0, like.samples)
        };
        Ok(Self {
            model,
            a_cm2_per_s: estimate(|model| model.a_cm2_per_s),
            birth_cm: estimate(|model| model.birth_cm).and_then(Estimate::positive),
            repeats,
            target,
            errors_per_shift,
            effort,
        })
    }

    /// For a sheet of the same shape as that of `data`, which the particles were fitted to.
    pub fn forecast(&self, data: &Dataset<'_>, area_cm2: f64) -> Result<ChiralForecast, Obstacle> {
        let Target { outline, signature, .. } = self.target;
        let growth = area_cm2 / data.area_cm2();
        let outline =
            Outline::at_zero(outline.width_cm * growth.sqrt(), outline.height_cm * growth.sqrt(), outline.edges);
        let guessed_count = signature.mean_count * growth;
        if guessed_count > MOST_TIPS {
            return Err(Obstacle::TooManyParticles { most: MOST_TIPS });
        }
        if growth.is_nan() || growth <= 0.0 || self.model.birth_cm > 0.5 * outline.width_cm.min(outline.height_cm) {
            return Err(Obstacle::TooSmallForBirths);
        }
        let sheet = Target { outline, signature: Signature { mean_count: guessed_count, ..signature }, ..self.target };
        let births = 10.0 * BIRTHS_PER_ROUND * self.effort as f64;
        let mean_particles = self.model.signature_like(&sheet, births, &mut generator([0, 0, 2])).mean_count;
        let mut log10_taus = [0.0; REPEATS];
        for (repeat, model) in self.repeats.into_iter().enumerate() {
            log10_taus[repeat] = Arena::new(model, outline, model.longest_step_s())
                .log10_tau(mean_particles, CROWDS_PER_STAGE * self.effort, &mut generator([0, repeat as u64, 3]))
                .ok_or(Obstacle::TooRareForParticles)?;
        }
        // The baseline rests on the same rates, and a chain passes their noise on to tau as the particles do.
        let baseline =
            log10_tau_if_well_mixed(data, Extent::of(data).scaled_to(area_cm2)).ok_or(Obstacle::Waiting(None))?;
        let spread = Spread::of(log10_taus, self.errors_per_shift);
        Ok(ChiralForecast {
            area_cm2,
            mean_particles,
            log10_tau: spread.estimate(baseline.margin(), baseline.samples).ok_or(Obstacle::Waiting(None))?,
            log10_tissue_margin: libm::hypot(spread.force_margin, baseline.margin()),
        })
    }
}
