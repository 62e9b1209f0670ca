//! Takes out the pairs that noise makes for a frame or two, where a film's level sets all but touch, and the lone tips
//! that it makes at a wall.
//!
//! They are few among the tips, and many among the pairs, so that they would shorten Gamma several times over. Often
//! one of the two annihilates with an old tip nearby, and the other takes its place. That old tip's track is joined up.

use super::linking::pair_up;
use super::sighting::{Heir, Hindsight, only_in, relabel, with_hindsight};
use super::{Ranges, Sighting, Tip};
use crate::geometry::Domain;

type Label = Option<u32>;

struct Birth<Labels> {
    labels: Labels,
    frame: u64,
}

/// The tips that came, or went, between two frames.
struct Change {
    pairs: Vec<[Label; 2]>,
    lone: Vec<Label>,
}

struct Steadier<'a> {
    domain: &'a Domain,
    ranges: &'a Ranges,
    flickers: &'a mut u64,
    /// Those that are recent enough to be false, oldest first.
    births: Vec<Birth<[Label; 2]>>,
    lone_births: Vec<Birth<Label>>,
    /// Tips of false pairs that go on as old ones.
    heirs: Vec<Heir>,
}

impl Steadier<'_> {
    fn change(&self, tips: &[Tip], others: &[Tip]) -> Change {
        let only = only_in(tips, others);
        let (pairs, lone) = pair_up(self.domain, &only, self.ranges.linking.pair_cm);
        Change {
            pairs: pairs.into_iter().map(|pair| pair.map(|index| only[index].label)).collect(),
            lone: lone.into_iter().map(|index| only[index].label).collect(),
        }
    }

    fn take(&mut self, held: &mut Hindsight, mut frame: Sighting) -> Sighting {
        if self.ranges.flicker_frames == 0 {
            return frame;
        }
        self.heirs.retain(|heir| frame.tips.iter().any(|tip| tip.label == heir.label));
        for heir in &self.heirs {
            relabel(&mut frame.tips, heir);
        }
        let earliest = frame.number.saturating_sub(self.ranges.flicker_frames.into());
        self.births.retain(|birth| birth.frame >= earliest);
        self.lone_births.retain(|birth| birth.frame >= earliest);
        // First those of which both tips have gone, since each may seem to have met an older neighbour.
        let has_gone = |label: &Label| frame.tips.iter().all(|tip| tip.label != *label);
        for birth in self.births.extract_if(.., |birth| birth.labels.iter().all(has_gone)) {
            erase(held, birth.frame, &birth.labels);
            *self.flickers += 1;
        }
        let Some(previous) = held.back() else { return frame };
        let deaths = self.change(&previous.tips, &frame.tips);
        let births = self.change(&frame.tips, &previous.tips);
        for dying in deaths.pairs {
            self.undo_if_false(dying, held, &mut frame);
        }
        for birth in self.lone_births.extract_if(.., |birth| deaths.lone.contains(&birth.labels)) {
            erase(held, birth.frame, &[birth.labels]);
            *self.flickers += 1;
        }
        self.births.extend(births.pairs.into_iter().map(|labels| Birth { labels, frame: frame.number }));
        self.lone_births.extend(births.lone.into_iter().map(|labels| Birth { labels, frame: frame.number }));
        frame
    }

    /// If one of `dying` is of a recent pair, whose other tip lives on.
    fn undo_if_false(&mut self, dying: [Label; 2], held: &mut Hindsight, frame: &mut Sighting) {
        let Some(index) = self.births.iter().rposition(|birth| birth.labels.iter().any(|it| dying.contains(it))) else {
            return;
        };
        let birth = self.births.remove(index);
        let survivor = birth.labels.into_iter().find(|label| !dying.contains(label));
        let old = dying.into_iter().find(|label| !birth.labels.contains(label));
        let Some((label, old_label)) = survivor.zip(old) else { return };
        let heir = Heir { label, old_label };
        relabel(&mut frame.tips, &heir);
        // The survivor may have inherited its own label.
        match self.heirs.iter_mut().find(|earlier| earlier.old_label == label) {
            Some(earlier) => earlier.old_label = old_label,
            None => self.heirs.push(heir),
        }
        erase(held, birth.frame, &birth.labels);
        *self.flickers += 1;
    }
}

fn erase(held: &mut Hindsight, first_frame: u64, labels: &[Label]) {
    for frame in held.iter_mut().filter(|frame| frame.number >= first_frame) {
        frame.tips.retain(|tip| !labels.contains(&tip.label));
    }
}

/// Frames of labelled tips, without what came and went within the ranges' `flicker_frames`.
pub(super) fn steadied<'a>(
    frames: impl Iterator<Item = Sighting> + 'a,
    domain: &'a Domain,
    ranges: &'a Ranges,
    flickers: &'a mut u64,
) -> impl Iterator<Item = Sighting> + 'a {
    let mut steadier =
        Steadier { domain, ranges, flickers, births: Vec::new(), lone_births: Vec::new(), heirs: Vec::new() };
    with_hindsight(frames, ranges.flicker_frames as usize + 1, move |held, frame| steadier.take(held, frame))
}
