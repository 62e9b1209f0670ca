//! Feeds one unbroken observation, simulated or read from a file, to every accumulator.

use super::groups::{Statistics, group_of};
use super::protocol::Conditions;
use super::{encounters, lifetimes, msd, msr, reaction_range, rotation};
use crate::geometry::{ClosePair, Place};
use crate::tips::{Changes, Tip, Track, Tracker};

pub struct Observer {
    conditions: Conditions,
    trial: u64,
    tracker: Tracker,
    /// The frames so far that had tips.
    frames: u64,
    ended: bool,
    statistics: Statistics,
    msr_lags: Vec<usize>,
    msd: msd::Recorder,
    approaches: reaction_range::Recorder,
    rotations: rotation::Recorder,
    encounters: encounters::Recorder,
}

impl Observer {
    pub fn new(conditions: Conditions, trial: u64) -> Self {
        let protocol = conditions.protocol;
        Self {
            trial,
            tracker: Tracker::new(
                conditions.domain.clone(),
                conditions.linking,
                protocol.frames(msd::LONGEST_LAG_MS) + 1,
            ),
            frames: 0,
            ended: false,
            statistics: Statistics::default(),
            msr_lags: msr::lags(&protocol),
            msd: msd::Recorder::new(&protocol),
            approaches: reaction_range::Recorder::default(),
            rotations: rotation::Recorder::default(),
            encounters: encounters::Recorder::default(),
            conditions,
        }
    }

    pub fn tracks(&self) -> &[Track] {
        self.tracker.tracks()
    }

    pub fn frames(&self) -> u64 {
        self.frames
    }

    fn group(&self) -> usize {
        group_of(self.trial, self.conditions.protocol.ms(self.frames.saturating_sub(1) as usize))
    }

    /// Takes the tips found `step` frames after the last ones, which is 1 unless frames are missing.
    /// A frame with no tips is the trial's ending.
    pub fn observe(&mut self, tips: Vec<Tip>, step: u64) -> Changes {
        let Conditions { protocol, domain, .. } = &self.conditions;
        let tips_before = self.tracker.tracks().len();
        let changes = self.tracker.advance(tips, step);
        let tracks = self.tracker.tracks();
        self.ended = tracks.is_empty();
        self.frames += step - u64::from(self.ended);

        let group = self.group();
        let group = &mut self.statistics.groups[group];
        if step > 1 {
            group.counts.frames.add(tips_before, step as i64 - 1);
        }
        if !self.ended {
            group.counts.frames.add(tracks.len(), 1);
        }
        group.counts.record_events(tips_before, &changes, domain.outline().edges);
        for pair in &changes.annihilations {
            lifetimes::record(&mut group.lifetimes, pair);
            msr::record(&mut group.msr, pair, domain, &self.msr_lags);
            group.radial_velocity.record(pair, &self.conditions);
        }
        for track in tracks {
            self.msd.record(&mut group.msd, track, step);
        }

        let places: Vec<Place> = tracks.iter().map(|track| track.tip.place).collect();
        let mut nearest_cm = vec![reaction_range::SEARCH_CM; tracks.len()];
        let mut near = Vec::new();
        domain.for_close_pairs(&places, &places, reaction_range::SEARCH_CM, |ClosePair { i, j, distance_cm }| {
            if i != j {
                nearest_cm[i] = nearest_cm[i].min(distance_cm);
            }
            if i < j && distance_cm < encounters::CLEAR_CM {
                near.push((i, j, distance_cm));
            }
        });
        self.approaches.record(&mut group.closest_approaches, tracks, &nearest_cm, protocol);
        self.rotations.record(&mut group.rotation_periods, tracks, protocol);
        self.encounters.record(&mut group.encounters, tracks, &near);
        changes
    }

    /// The sums as they would be if the observation stopped now.
    pub fn statistics(&self) -> Statistics {
        let mut statistics = self.statistics.clone();
        statistics.terminations.record(self.frames, self.ended);
        let group = &mut statistics.groups[self.group()];
        self.approaches.clone().record(&mut group.closest_approaches, &[], &[], &self.conditions.protocol);
        self.rotations.clone().record(&mut group.rotation_periods, &[], &self.conditions.protocol);
        statistics
    }
}
