//! Chiral particles, put through the analysis of tips.

use super::crowd::Arena;
use super::model::ChiralModel;
use crate::random::generator;
use crate::statistics::{Conditions, Observer, Statistics, Walker};
use crate::tips::Tip;

/// A longer trial is cut, so that there are several.
const LONGEST_TRIAL_SHARE: u64 = 4;

impl ChiralModel {
    /// The sums of trials that start from `start_count` particles, and last for `duration_s` in all.
    pub fn observed(self, conditions: &Conditions, start_count: f64, duration_s: f64, seed: u64) -> Statistics {
        let frame_s = conditions.protocol.frame_s();
        let steps_per_frame = (frame_s / self.longest_step_s()).ceil();
        let arena = Arena::new(self, conditions.protocol.outline, frame_s / steps_per_frame);
        let tip = |Walker { id, place, chirality }| Tip { place: arena.domain.wrap(place), chirality, label: Some(id) };
        let all_frames = (duration_s / frame_s).ceil() as u64;
        let mut statistics = Statistics::default();
        let mut frames = 0;
        let mut trial = 0;
        while frames < all_frames {
            let mut random = generator([seed, trial, 0]);
            let mut crowd = arena.scatter(start_count, &mut random);
            let mut observer = Observer::new(conditions.clone(), trial);
            observer.observe(crowd.walkers().map(tip).collect(), 1);
            while crowd.count() > 0 && observer.frames() < all_frames / LONGEST_TRIAL_SHARE {
                for _ in 0..steps_per_frame as u64 {
                    arena.step(&mut crowd, &mut random);
                }
                observer.observe(crowd.walkers().map(tip).collect(), 1);
            }
            statistics.merge(&observer.statistics());
            frames += observer.frames();
            trial += 1;
        }
        statistics
    }
}
