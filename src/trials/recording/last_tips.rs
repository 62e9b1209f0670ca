//! Tells from the last tips before a table's rows stop whether they were about to go.

use super::input::Recording;
use super::stops::{Gap, Stop};
use super::survey::first_frames;
use crate::geometry::Domain;
use crate::tips::{Linking, Ranges, Tip};

/// So few of a recording's frames may pass for the last before an ending.
const MOST_SHARE_BY_CHANCE: f64 = 0.05;
/// More never vanish at once.
const MOST_LAST_TIPS: usize = 8;

/// The furthest that any of the tips must go to vanish: to a wall, or half the way to one of the other chirality.
fn way_out_cm(tips: &[Tip], domain: &Domain) -> f64 {
    if tips.is_empty() || tips.len() > MOST_LAST_TIPS {
        return f64::INFINITY;
    }
    let of_tip = |(index, tip): (usize, &Tip)| {
        let partners = tips.iter().enumerate().filter(|(at, other)| *at != index && other.chirality == -tip.chirality);
        let halfway_cm = partners.map(|(_, partner)| 0.5 * domain.distance_cm(tip.place, partner.place));
        halfway_cm.fold(domain.distance_to_wall_cm(tip.place), f64::min)
    };
    tips.iter().enumerate().map(of_tip).fold(0.0, f64::max)
}

/// A way out that is so short in few frames. In slow frames or a small box, many tips are within a step of theirs.
fn rare_way_out_cm(recording: &Recording<'_>) -> f64 {
    let frames = first_frames(recording.frames.iter());
    let mut ways_cm: Vec<f64> = frames.map(|frame| way_out_cm(&frame.sighting.tips, recording.domain)).collect();
    ways_cm.sort_unstable_by(f64::total_cmp);
    ways_cm.get((MOST_SHARE_BY_CHANCE * ways_cm.len() as f64) as usize).copied().unwrap_or(0.0)
}

pub struct Judge<'a> {
    pub recording: &'a Recording<'a>,
    pub ranges: &'a Ranges,
}

impl Judge<'_> {
    /// Within the usual pairing range, or less in a box too small for that to tell anything.
    pub fn is_close_pair(&self, stop: &Stop) -> bool {
        let domain = self.recording.domain;
        let close_cm = Linking::USUAL.pair_cm.min(0.2 * domain.area_cm2().sqrt());
        let [first, second] = stop.tips[..] else { return false };
        first.chirality == -second.chirality && domain.distance_cm(first.place, second.place) < close_cm
    }

    /// Whether one is there again after the gap by its label, or all are by their places.
    pub fn are_back(&self, Gap { stop, next_tips }: &Gap) -> bool {
        let Ranges { linking, step_cm, .. } = *self.ranges;
        let near = |tip: Tip, reach_cm: f64| {
            next_tips.iter().filter(move |next| {
                next.chirality == tip.chirality && self.recording.domain.distance_cm(tip.place, next.place) < reach_cm
            })
        };
        let has_its_label =
            |&tip: &Tip| tip.label.is_some() && near(tip, linking.jump_cm).any(|it| it.label == tip.label);
        let has_its_place = |&tip: &Tip| near(tip, step_cm.max(0.2 * linking.jump_cm)).next().is_some();
        stop.tips.iter().any(has_its_label)
            || (stop.tips.len() == next_tips.len() && stop.tips.iter().all(has_its_place))
    }

    fn could_go_cm(&self) -> f64 {
        (0.5 * self.ranges.linking.pair_cm).max(2.0 * self.ranges.step_cm)
    }

    fn is_way_out_within(&self, stop: &Stop, reach_cm: f64) -> bool {
        self.is_close_pair(stop) || way_out_cm(&stop.tips, self.recording.domain) < reach_cm
    }

    /// Whether the tips could have gone, and are seldom so near to that.
    pub fn were_about_to_go(&self, stop: &Stop) -> bool {
        // The second test goes through the recording, and is seldom needed.
        self.is_way_out_within(stop, self.could_go_cm())
            && self.is_way_out_within(stop, rare_way_out_cm(self.recording))
    }

    /// Those of some like stops that are endings. If most come when the tips are unusually near to going, the rows go on
    /// until they are gone, and any that could have gone did. A few such stops among many are chance.
    pub fn endings_among<'s>(&self, stops: &[&'s Stop]) -> Vec<&'s Stop> {
        let could_go_cm = self.could_go_cm();
        let within = |reach_cm: f64| -> Vec<&'s Stop> {
            stops.iter().copied().filter(|stop| self.is_way_out_within(stop, reach_cm)).collect()
        };
        let could_go = within(could_go_cm);
        let are_most_endings =
            !could_go.is_empty() && 2 * within(rare_way_out_cm(self.recording).min(could_go_cm)).len() > stops.len();
        if are_most_endings { could_go } else { within(0.0) }
    }
}
