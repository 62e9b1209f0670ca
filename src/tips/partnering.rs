//! Mends pairs of which one tip was missed in their first or last frames, where no later sighting can bridge the gap.

use super::linking::pair_up;
use super::sighting::{Hindsight, only_in, with_hindsight};
use super::{Ranges, Sighting, Tip};
use crate::geometry::Domain;

/// A tip that appeared or vanished alone, and the first frame in which it had.
#[derive(Clone, Copy)]
struct Lone {
    tip: Tip,
    frame: u64,
}

struct Partnerer<'a> {
    domain: &'a Domain,
    ranges: &'a Ranges,
    mended_pairs: &'a mut u64,
    lone_deaths: Vec<Lone>,
    lone_births: Vec<Lone>,
}

/// The tips that are in `tips` and not in `others`, and in no pair among themselves.
fn alone_in(tips: &[Tip], others: &[Tip], domain: &Domain, ranges: &Ranges) -> Vec<Tip> {
    let only = only_in(tips, others);
    pair_up(domain, &only, ranges.linking.pair_cm).1.into_iter().map(|index| only[index]).collect()
}

/// Takes the nearest partner for `tip` out of those that wait. Two tips at a wall need none.
fn take_partner(waiting: &mut Vec<Lone>, tip: Tip, frame: u64, domain: &Domain, ranges: &Ranges) -> Option<Lone> {
    let distance_cm = |index: usize| domain.distance_cm(waiting[index].tip.place, tip.place);
    let suits = |&index: &usize| {
        let other = waiting[index];
        other.frame < frame
            && other.tip.chirality == -tip.chirality
            && distance_cm(index) < ranges.linking.pair_cm
            && !(ranges.is_at_wall(domain, tip.place) && ranges.is_at_wall(domain, other.tip.place))
    };
    let nearest = (0..waiting.len()).filter(suits).min_by(|&a, &b| distance_cm(a).total_cmp(&distance_cm(b)))?;
    Some(waiting.remove(nearest))
}

impl Partnerer<'_> {
    fn take(&mut self, held: &mut Hindsight, frame: Sighting) -> Sighting {
        let Self { domain, ranges, .. } = *self;
        let Some(previous) = held.back() else { return frame };
        let deaths = alone_in(&previous.tips, &frame.tips, domain, ranges);
        let births = alone_in(&frame.tips, &previous.tips, domain, ranges);
        let is_recent = |lone: &Lone| frame.number - lone.frame <= u64::from(ranges.bridge_frames);
        self.lone_deaths.retain(is_recent);
        self.lone_births.retain(is_recent);

        for tip in deaths {
            match take_partner(&mut self.lone_deaths, tip, frame.number, domain, ranges) {
                Some(earlier) => self.hold_still(earlier.tip, earlier.frame, held),
                None => self.lone_deaths.push(Lone { tip, frame: frame.number }),
            }
        }
        for tip in births {
            match take_partner(&mut self.lone_births, tip, frame.number, domain, ranges) {
                Some(earlier) => self.hold_still(tip, earlier.frame, held),
                None => self.lone_births.push(Lone { tip, frame: frame.number }),
            }
        }
        if frame.tips.is_empty() {
            self.lone_deaths.clear();
            self.lone_births.clear();
        }
        frame
    }

    /// Puts a tip into the held frames from `first_frame` on.
    fn hold_still(&mut self, tip: Tip, first_frame: u64, held: &mut Hindsight) {
        *self.mended_pairs += 1;
        held.iter_mut().filter(|frame| frame.number >= first_frame).for_each(|frame| frame.tips.push(tip));
    }
}

/// Frames of labelled tips, in which partners that came or went a few frames apart do so together.
pub(super) fn partnered<'a>(
    frames: impl Iterator<Item = Sighting> + 'a,
    domain: &'a Domain,
    ranges: &'a Ranges,
    mended_pairs: &'a mut u64,
) -> impl Iterator<Item = Sighting> + 'a {
    let mut partnerer = Partnerer { domain, ranges, mended_pairs, lone_deaths: Vec::new(), lone_births: Vec::new() };
    with_hindsight(frames, ranges.bridge_frames as usize + 1, move |held, frame| partnerer.take(held, frame))
}
