//! Follows pairs of tips forward in time, and sums how their squared range changes.
//!
//! A pair is chosen by its range alone, and is followed until a fixed time or until either tip ends. So nothing is
//! selected by its outcome, and tips that only wander give 8D at every range.

use super::tally::{Tally, sums};
use crate::geometry::{ClosePair, Displacement, Domain, Place};
use std::ops::Range;

pub const RANGE_BINS: usize = 10;
pub const BIN_CM: f64 = 0.25;

sums! {
    /// By span and then by bin of range. The two directions are kept apart, so that no sum is negative.
    pub struct Drift {
        growth_cm2: Tally,
        shrinkage_cm2: Tally,
        frames: Tally,
        /// By bin of range alone.
        pairs: Tally,
    }
}

sums! {
    pub struct Drifts {
        pub opposite: Drift,
        pub like: Drift,
    }
}

impl Drift {
    /// The change of R2 in a frame, for pairs that began in `bins` and were followed for span number `span`.
    pub fn cm2_per_frame(&self, span: usize, bins: Range<usize>) -> Option<f64> {
        let slots = || bins.clone().map(|bin| span * RANGE_BINS + bin);
        let change_cm2: f64 =
            slots().map(|slot| self.growth_cm2.get_real(slot) - self.shrinkage_cm2.get_real(slot)).sum();
        let frames: f64 = slots().map(|slot| self.frames.get(slot)).sum();
        (frames > 0.0).then(|| change_cm2 / frames)
    }

    pub fn pairs(&self, bins: Range<usize>) -> f64 {
        bins.map(|bin| self.pairs.get(bin)).sum()
    }
}

/// A tip or a particle in one frame.
#[derive(Clone, Copy)]
pub struct Walker {
    pub id: u32,
    /// Unwrapped.
    pub place: Place,
    pub chirality: i8,
}

fn place_of(walkers: &[Walker], id: u32) -> Option<Place> {
    walkers.binary_search_by_key(&id, |walker| walker.id).ok().map(|index| walkers[index].place)
}

struct Pair {
    ids: [u32; 2],
    is_opposite: bool,
    /// Takes the second tip to the image that was nearest at the start.
    to_image: Displacement,
    start_cm2: f64,
    bin: usize,
}

impl Pair {
    fn drift<'a>(&self, drifts: &'a mut Drifts) -> &'a mut Drift {
        if self.is_opposite { &mut drifts.opposite } else { &mut drifts.like }
    }

    /// Adds the change from its start to `walkers`, `frames` later, under each of `spans`.
    fn add_to(&self, drifts: &mut Drifts, walkers: &[Walker], frames: u64, spans: Range<usize>) {
        let [Some(first), Some(second)] = self.ids.map(|id| place_of(walkers, id)) else { return };
        let change_cm2 = (second - first + self.to_image).hypot2() - self.start_cm2;
        let drift = self.drift(drifts);
        for slot in spans.map(|span| span * RANGE_BINS + self.bin) {
            let direction = if change_cm2 < 0.0 { &mut drift.shrinkage_cm2 } else { &mut drift.growth_cm2 };
            direction.add_real(slot, change_cm2.abs());
            drift.frames.add(slot, frames as i64);
        }
    }
}

/// The pairs that were chosen in one frame.
struct Cohort {
    pairs: Vec<Pair>,
    age_frames: u64,
    spans_done: usize,
}

pub struct Follower {
    /// How long pairs are followed, rising. Each span has its own sums.
    spans_frames: Vec<u64>,
    frames_between_cohorts: u64,
    /// The oldest first.
    cohorts: Vec<Cohort>,
    latest: Vec<Walker>,
}

impl Follower {
    pub fn new(spans_frames: Vec<u64>, frames_between_cohorts: u64) -> Self {
        Self { spans_frames, frames_between_cohorts, cohorts: Vec::new(), latest: Vec::new() }
    }

    /// Takes the walkers, in the order of their ids, `step` frames after the last ones.
    pub fn advance(&mut self, drifts: &mut Drifts, walkers: Vec<Walker>, step: u64, domain: &Domain) {
        let is_alive = |id: u32| place_of(&walkers, id).is_some();
        let some_ended = !self.latest.iter().all(|walker| is_alive(walker.id));
        let spans = self.spans_frames.len();
        for Cohort { pairs, age_frames, spans_done } in &mut self.cohorts {
            if some_ended {
                for ended in pairs.extract_if(.., |pair| !pair.ids.into_iter().all(is_alive)) {
                    ended.add_to(drifts, &self.latest, *age_frames, *spans_done..spans);
                }
            }
            *age_frames += step;
            let reached = self.spans_frames.partition_point(|span| span <= age_frames);
            if reached > *spans_done {
                pairs.iter().for_each(|pair| pair.add_to(drifts, &walkers, *age_frames, *spans_done..reached));
                *spans_done = reached;
            }
        }
        self.latest = walkers;
        if self.cohorts.last().is_none_or(|youngest| youngest.age_frames >= self.frames_between_cohorts) {
            self.cohorts.retain(|cohort| cohort.spans_done < spans);
            self.begin_cohort(drifts, domain);
        }
    }

    fn begin_cohort(&mut self, drifts: &mut Drifts, domain: &Domain) {
        let places: Vec<Place> = self.latest.iter().map(|walker| walker.place).collect();
        let mut pairs = Vec::new();
        domain.for_close_pairs(&places, &places, RANGE_BINS as f64 * BIN_CM, |ClosePair { i, j, distance_cm }| {
            let (first, second) = (self.latest[i], self.latest[j]);
            if i < j && first.chirality != 0 && second.chirality != 0 {
                let pair = Pair {
                    ids: [first.id, second.id],
                    is_opposite: first.chirality != second.chirality,
                    to_image: domain.displacement(first.place, second.place) - (second.place - first.place),
                    start_cm2: distance_cm * distance_cm,
                    bin: ((distance_cm / BIN_CM) as usize).min(RANGE_BINS - 1),
                };
                pair.drift(drifts).pairs.add(pair.bin, 1);
                pairs.push(pair);
            }
        });
        self.cohorts.push(Cohort { pairs, age_frames: 0, spans_done: 0 });
    }

    /// Adds the pairs that are still being followed. Leaving them out would favour those that ended early.
    pub fn stop(&self, drifts: &mut Drifts) {
        for Cohort { pairs, age_frames, spans_done } in &self.cohorts {
            for pair in pairs {
                pair.add_to(drifts, &self.latest, *age_frames, *spans_done..self.spans_frames.len());
            }
        }
    }
}
