//! The linear particle model (LPM). W-(N) is 1 over the mean time to the first reaction from uniform places.

use super::model::LinearModel;
use super::swarm::Swarm;
use crate::random::{exponential, generator};
use crate::regression::Xy;
use crate::statistics::{Curve, Estimate, LawEstimate, PowerLaw};
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A trial with no reaction after this many particle-steps is censored, so that none can run for ever.
const MOST_PARTICLE_STEPS: u64 = 20_000_000;

/// The waits for a first reaction among some number of particles. Batches of trials add up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct FirstReactions {
    pub particles: usize,
    pub trials: u64,
    pub reactions: u64,
    pub total_s: f64,
    pub total_squared_s2: f64,
}

impl FirstReactions {
    pub fn add(&mut self, other: &Self) {
        self.particles = other.particles;
        self.trials += other.trials;
        self.reactions += other.reactions;
        self.total_s += other.total_s;
        self.total_squared_s2 += other.total_squared_s2;
    }

    /// Adds one trial that took `time_s`, with or without a reaction.
    pub fn record(&mut self, time_s: f64, reacted: bool) {
        self.trials += 1;
        self.reactions += u64::from(reacted);
        self.total_s += time_s;
        self.total_squared_s2 += time_s * time_s;
    }

    pub fn rate_per_s(&self) -> Option<Estimate> {
        let wait_s = if self.reactions == self.trials {
            Estimate::of_mean(self.trials as f64, self.total_s, self.total_squared_s2)?.positive()
        } else {
            Estimate::of_waiting_time(self.total_s, self.reactions as f64)
        };
        wait_s.map(|wait_s| wait_s.map(f64::recip))
    }
}

impl LinearModel {
    pub fn first_reactions(&self, particles: usize, seed: u64, trials: Range<u64>) -> FirstReactions {
        self.first_reactions_at(&[self.kappa_per_s], particles, seed, trials)[0]
    }

    /// The same for several kappa, in falling order, from one set of paths.
    ///
    /// Until the first reaction the paths do not depend on kappa. That reaction comes when kappa times the time that
    /// pairs have spent in range reaches an exponential draw.
    pub(super) fn first_reactions_at(
        &self,
        kappas_per_s: &[f64],
        particles: usize,
        seed: u64,
        trials: Range<u64>,
    ) -> Vec<FirstReactions> {
        let mut waits = vec![FirstReactions { particles, ..Default::default() }; kappas_per_s.len()];
        let mut swarm = Swarm::new(self);
        for trial in trials {
            let mut random = generator([seed, trial, particles as u64]);
            swarm.scatter(particles, &mut random);
            let draw = exponential(&mut random);
            let mut pending = waits.iter_mut().zip(kappas_per_s).map(|(wait, kappa)| (wait, draw / kappa)).peekable();
            let mut time_s = 0.0;
            let mut in_range_s = 0.0;
            for step in 0..MOST_PARTICLE_STEPS / particles as u64 {
                let pairs = swarm.survey() as f64;
                // Each survey stands for the half step on either side of it, which makes the sum second order in dt.
                let span_s = if step == 0 { 0.5 * self.dt_s } else { self.dt_s };
                while let Some((wait, due_s)) = pending.next_if(|&(_, due_s)| due_s < in_range_s + pairs * span_s) {
                    wait.record(time_s + (due_s - in_range_s) / pairs, true);
                }
                if pending.peek().is_none() {
                    break;
                }
                time_s += span_s;
                in_range_s += pairs * span_s;
                swarm.drift(&mut random);
            }
            pending.for_each(|(wait, _)| wait.record(time_s, false));
        }
        waits
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ParticleRate {
    pub particles: usize,
    pub density_per_cm2: f64,
    pub rate_per_s: Option<Estimate>,
    pub rate_per_s_cm2: Option<Estimate>,
    /// Trials that were stopped with no reaction.
    pub censored: u64,
}

/// W-(N) with its power law. Its field names are the keys of `spiral-lab particles --json`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RateCurve {
    pub model: LinearModel,
    pub rates: Vec<ParticleRate>,
    /// By the authors' rule.
    pub law: Option<LawEstimate>,
    /// `law` as w against n.
    pub curve: Curve,
}

impl RateCurve {
    /// Pools batches of trials, which may come in any order.
    pub fn of(model: LinearModel, batches: &[FirstReactions]) -> Self {
        let mut pooled: Vec<FirstReactions> = Vec::new();
        for batch in batches {
            match pooled.iter_mut().find(|waits| waits.particles == batch.particles) {
                Some(waits) => waits.add(batch),
                None => pooled.push(*batch),
            }
        }
        let row = |waits: &FirstReactions| ParticleRate {
            particles: waits.particles,
            density_per_cm2: waits.particles as f64 / model.area_cm2,
            rate_per_s: waits.rate_per_s(),
            rate_per_s_cm2: waits.rate_per_s().map(|rate| rate.map(|rate| rate / model.area_cm2)),
            censored: waits.trials - waits.reactions,
        };
        let mut fitted = Self { model, rates: pooled.iter().map(row).collect(), law: None, curve: Vec::new() };
        let magnitude = fitted.through_law(&|law| Some(law.magnitude)).and_then(Estimate::positive);
        if let Some((exponent, magnitude)) = fitted.through_law(&|law| Some(law.exponent)).zip(magnitude) {
            let law = LawEstimate { exponent, magnitude };
            fitted.curve = law.value().curve(fitted.rates.iter().map(|rate| rate.density_per_cm2));
            fitted.law = Some(law);
        }
        fitted
    }

    pub fn simulate(model: LinearModel, counts: &[usize], seed: u64, trials: u64) -> Self {
        Self::of(
            model,
            &counts.iter().map(|&particles| model.first_reactions(particles, seed, 0..trials)).collect::<Vec<_>>(),
        )
    }

    /// Some function of the power law, with the errors of the independent rates carried through to it.
    pub fn through_law(&self, function: &dyn Fn(PowerLaw) -> Option<f64>) -> Option<Estimate> {
        let measured: Vec<_> =
            self.rates.iter().filter_map(|rate| Some((rate.density_per_cm2, rate.rate_per_s_cm2?))).collect();
        let fit = |raised: Option<usize>| {
            let point = |(k, &(density, rate)): (usize, &(f64, Estimate))| {
                Xy::new(density, if raised == Some(k) { rate.high } else { rate.value })
            };
            function(PowerLaw::by_authors_rule(&measured.iter().enumerate().map(point).collect::<Vec<_>>())?)
        };
        let moved: Vec<f64> = (0..measured.len()).map(|k| fit(Some(k))).collect::<Option<_>>()?;
        Estimate::around(fit(None)?, 0.0, measured.iter().map(|(_, rate)| rate.samples as f64).sum())?
            .widened_by(moved.into_iter())
    }
}
