//! The short-time statistics that particles are tuned to, and a run of particles that measures them.

use super::crowd::Arena;
use crate::random::Generator;
use crate::statistics::{Drifts, Follower, NEAR_BINS};

/// Pairs are looked at this often in each span that they are followed for, and chosen at every third look.
const LOOKS_PER_SPAN: u64 = 12;

/// Losses, with the exposure that they would grow with if all were well mixed.
///
/// Counts from which one loss could end the chaos are left out, so that no ending has a part in a fit.
#[derive(Clone, Copy, Debug, Default)]
pub struct LossSums {
    annihilations: f64,
    /// N squared, integrated over time.
    pair_exposure_s: f64,
    wall_losses: f64,
    /// N, integrated over time.
    wall_exposure_s: f64,
}

impl LossSums {
    /// Adds what happened at one count.
    pub fn add(&mut self, count: usize, time_s: f64, annihilations: f64, wall_losses: f64) {
        if count > 2 {
            self.annihilations += annihilations;
            self.pair_exposure_s += (count * count) as f64 * time_s;
        }
        if count > 1 {
            self.wall_losses += wall_losses;
            self.wall_exposure_s += count as f64 * time_s;
        }
    }

    /// W-(N) over N squared.
    pub fn pair_rate_per_s(&self) -> f64 {
        self.annihilations / self.pair_exposure_s
    }

    /// The rate at which each one is lost at a wall.
    pub fn wall_rate_per_s(&self) -> f64 {
        self.wall_losses / self.wall_exposure_s
    }
}

/// A rate that has no exposure is NaN.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub losses: LossSums,
    pub mean_count: f64,
    /// The pair drift of like pairs that begin 0.5 to 1.5 cm apart.
    pub like_drift_cm2_per_s: f64,
    /// How long those are followed.
    pub span_s: f64,
}

impl Arena {
    /// Runs for `duration_s` from `start_count` particles, and from as many again after each ending.
    pub fn signature(&self, start_count: f64, span_s: f64, duration_s: f64, random: &mut Generator) -> Signature {
        let steps = (duration_s / self.dt_s).ceil() as u64;
        let steps_per_look = ((span_s / self.dt_s) as u64 / LOOKS_PER_SPAN).max(1);
        let look_s = steps_per_look as f64 * self.dt_s;
        let mut losses = LossSums::default();
        let mut drifts = Drifts::default();
        let mut count_steps = 0;
        let mut step = 0;
        while step < steps {
            let mut crowd = self.scatter(start_count, random);
            let mut follower = Follower::new(vec![((span_s / look_s).round() as u64).max(1)], 3);
            while crowd.count() > 0 && step < steps {
                if step.is_multiple_of(steps_per_look) {
                    follower.advance(&mut drifts, crowd.walkers().collect(), 1, &self.domain);
                }
                let count = crowd.count();
                let lost = self.step(&mut crowd, random);
                losses.add(count, self.dt_s, lost.annihilations as f64, lost.at_walls as f64);
                count_steps += count as u64;
                step += 1;
            }
            follower.stop(&mut drifts);
        }
        Signature {
            losses,
            mean_count: count_steps as f64 / steps as f64,
            like_drift_cm2_per_s: drifts.like.cm2_per_frame(0, NEAR_BINS).unwrap_or(f64::NAN) / look_s,
            span_s,
        }
    }
}
