//! Questions put to the particles alone: what attraction does to tau, and how long the model with creation lasts.

use super::forecast::log10_tau;
use crate::particles::{Births, LinearModel, Population, RateCurve, starting_count};
use crate::random::generator;
use crate::statistics::{Estimate, PowerLaw};
use crate::theory::balance_tips;
use serde::Serialize;

/// The paper fits its sweep over a on 25 cm2, for densities from 0.2 to 1 per cm2.
const SWEEP_AREA_CM2: f64 = 25.0;
const SWEEP_COUNTS: [usize; 6] = [6, 8, 10, 14, 18, 24];
pub const ATTRACTIONS_CM2_PER_S: [f64; 8] = [0.5, 1.0, 2.0, 3.0, 5.0, 8.0, 12.0, 20.0];

/// The rates at one attraction, and what they predict with the creation law held fixed.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AttractionPoint {
    pub rates: RateCurve,
    pub mean_tips: Option<Estimate>,
    pub log10_tau: Option<Estimate>,
}

impl AttractionPoint {
    /// The prediction is for the model's own area.
    pub fn of(model: LinearModel, creation: PowerLaw, trials: u64) -> Self {
        let on_sweep_area = model.on_square(SWEEP_AREA_CM2);
        Self::from_rates(RateCurve::simulate(on_sweep_area, &SWEEP_COUNTS, 0, trials), creation, model.area_cm2)
    }

    pub fn from_rates(rates: RateCurve, creation: PowerLaw, area_cm2: f64) -> Self {
        Self {
            mean_tips: rates
                .through_law(&|law| (law.exponent > creation.exponent).then(|| balance_tips(law, creation, area_cm2))),
            log10_tau: rates.through_law(&|law| log10_tau(&law.into(), &creation.into(), area_cm2)),
            rates,
        }
    }
}

/// The model with creation, run to termination.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CreationReport {
    pub births: Births,
    pub trials: u64,
    pub endings: u64,
    pub simulated_s: f64,
    pub mean_particles: Option<Estimate>,
    pub termination_time_s: Option<Estimate>,
}

/// A trial is censored once it has cost about a second.
const MOST_WORK_PER_TRIAL: u64 = 1_500_000_000;

/// The cost of a step, in pairs of particles. The constants stand for the draws and the bookkeeping.
fn work(particles: usize) -> u64 {
    (particles * (particles + 30) + 100) as u64
}

struct TrialTotals {
    time_s: f64,
    /// The count, integrated over that time.
    particle_s: f64,
}

impl CreationReport {
    /// Runs up to `trials`, and stops early once it has cost `effort` times the longest trial.
    pub fn simulate(model: LinearModel, births: Births, seed: u64, trials: u64, effort: u64) -> Self {
        let mut totals: Vec<TrialTotals> = Vec::new();
        let mut endings = 0;
        let mut total_work = 0;
        while (totals.len() as u64) < trials && total_work < effort * MOST_WORK_PER_TRIAL {
            let random = generator([seed, totals.len() as u64, 0]);
            let mut population = Population::new(model, births, starting_count(&model, &births), random);
            let mut particle_steps = 0;
            let mut trial_work = 0;
            while population.count() > 0 && trial_work < MOST_WORK_PER_TRIAL {
                particle_steps += population.count() as u64;
                trial_work += work(population.count());
                population.step();
            }
            endings += u64::from(population.count() == 0);
            total_work += trial_work;
            totals.push(TrialTotals { time_s: population.time_s(), particle_s: particle_steps as f64 * model.dt_s });
        }
        let count = totals.len() as f64;
        let simulated_s = totals.iter().map(|total| total.time_s).sum::<f64>();
        let mean = totals.iter().map(|total| total.particle_s).sum::<f64>() / simulated_s;
        // A ratio's error is that of the mean of each trial's linearised share in it.
        let shares = totals
            .iter()
            .map(|TrialTotals { time_s, particle_s }| mean + (particle_s - mean * time_s) * count / simulated_s);
        Self {
            births,
            trials: totals.len() as u64,
            endings,
            simulated_s,
            mean_particles: Estimate::of_mean(count, mean * count, shares.map(|share| share * share).sum()),
            termination_time_s: Estimate::of_waiting_time(simulated_s, endings as f64),
        }
    }
}
