//! Follows a recording's tips across the frames in which they were missed, and fills them in there.
//!
//! A tip that comes back alone was missed, since tips are born in pairs. But a pair may truly annihilate and another be
//! born nearby, as often happens in Luo-Rudy tissue. So a pair has blinked only if it comes back as it was.

use super::blinks::has_blinked;
use super::linking::{nearest_first, pair_up, sort_by_place};
use super::sighting::{Hindsight, fill_in, with_hindsight};
use super::{Ranges, Sighting, Tip};
use crate::geometry::{Domain, Place, Placed};

/// What bridging did.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bridges {
    pub gaps: u64,
    /// The times that tracks went on across frames with no tips at all.
    pub blinks: u64,
    /// Links that the file's labels make beyond the linking range.
    pub long_labelled_links: u64,
}

/// The latest sighting of a track that may go on.
#[derive(Clone, Copy)]
struct End {
    id: u32,
    /// With the file's label.
    tip: Tip,
    frame: u64,
    /// Its place in the sighting before.
    earlier: Place,
    /// The track that it vanished with, as a pair.
    partner: Option<u32>,
}

impl Placed for End {
    fn place(&self) -> Place {
        self.tip.place
    }
}

/// Decides which end each tip of a new frame continues.
struct Matching<'a> {
    domain: &'a Domain,
    ranges: &'a Ranges,
    /// Oldest first.
    ends: &'a [End],
    /// The number of the frame before the new one.
    previous: u64,
    frame: &'a Sighting,
    end_of_tip: Vec<Option<usize>>,
    is_continued: Vec<bool>,
}

impl Matching<'_> {
    fn link(&mut self, end: usize, tip: usize) {
        if !self.is_continued[end] && self.end_of_tip[tip].is_none() {
            self.is_continued[end] = true;
            self.end_of_tip[tip] = Some(end);
        }
    }

    fn was_missed(&self, end: &End) -> bool {
        end.frame < self.previous
    }

    fn intervals_since(&self, end: &End) -> f64 {
        (self.frame.number - end.frame) as f64
    }

    fn distance_cm(&self, end: &End, tip: usize) -> f64 {
        self.domain.distance_cm(end.tip.place, self.frame.tips[tip].place)
    }

    /// Whether the tip is where ordinary steps would have taken the end, and too near it to be there by chance.
    fn is_in_step(&self, end: &End, tip: usize) -> bool {
        let step_cm = (1.25 * self.ranges.step_cm).max(0.02 * self.ranges.linking.jump_cm);
        self.distance_cm(end, tip) <= (step_cm * self.intervals_since(end)).min(0.125 * self.ranges.spacing_cm)
    }

    fn free_tips(&self) -> Vec<usize> {
        let mut tips: Vec<usize> = (0..self.frame.tips.len()).collect();
        tips.retain(|&tip| self.end_of_tip[tip].is_none());
        tips
    }

    /// Each free end and one of `tips` that has its chirality and lies within its reach, nearest first.
    fn candidates(&self, tips: &[usize]) -> Vec<(usize, usize)> {
        let Some(oldest) = self.ends.first() else { return Vec::new() };
        let new: Vec<Tip> = tips.iter().map(|&tip| self.frame.tips[tip]).collect();
        let reach_cm = |end: &End| self.ranges.reach_cm(self.intervals_since(end));
        let suits = |i: usize, j: usize| !self.is_continued[i] && self.ends[i].tip.chirality == new[j].chirality;
        let mut close = nearest_first(self.domain, self.ends, &new, reach_cm(oldest), suits);
        close.retain(|pair| pair.distance_cm < reach_cm(&self.ends[pair.i]));
        close.iter().map(|pair| (pair.i, tips[pair.j])).collect()
    }

    /// A label is trusted from one frame to the next. After a gap it may have been given to another tip.
    fn follow_labels(&mut self) {
        let tips = &self.frame.tips;
        let mut by_label: Vec<usize> = (0..tips.len()).filter(|&tip| tips[tip].label.is_some()).collect();
        by_label.sort_by_key(|&tip| tips[tip].label);
        for (index, end) in self.ends.iter().enumerate().rev() {
            let Ok(position) = by_label.binary_search_by_key(&end.tip.label, |&tip| tips[tip].label) else { continue };
            let tip = by_label[position];
            if !self.was_missed(end) || self.distance_cm(end, tip) < self.ranges.reach_cm(self.intervals_since(end)) {
                self.link(index, tip);
            }
        }
    }

    /// Links the tips of the last frame, and with them lone tips that come back in step, lest a neighbour take those.
    fn follow_motion(&mut self) {
        for (index, tip) in self.candidates(&self.free_tips()) {
            let end = &self.ends[index];
            let goes_on = match self.was_missed(end) {
                true => end.partner.is_none() && self.is_in_step(end, tip),
                false => end.tip.label.is_none() || self.frame.tips[tip].label.is_none(),
            };
            if goes_on {
                self.link(index, tip);
            }
        }
    }

    /// Whether a pair that vanished together is back as `tips`: soon, in step, and as far apart as it was. One that
    /// was closing in, or had all but met, is taken to have annihilated.
    fn has_pair_blinked(&self, ends: [&End; 2], tips: [usize; 2]) -> bool {
        let span_cm = |[first, second]: [Place; 2]| self.domain.distance_cm(first, second);
        let last_cm = span_cm(ends.map(|end| end.tip.place));
        let has_met =
            last_cm < 0.3 * self.ranges.linking.pair_cm || last_cm < 0.9 * span_cm(ends.map(|end| end.earlier));
        let missed_frames = self.frame.number - ends[0].frame - 1;
        ends[0].partner == Some(ends[1].id)
            && !has_met
            && missed_frames <= self.ranges.bridge_frames.div_ceil(2).into()
            && self.is_in_step(ends[0], tips[0])
            && self.is_in_step(ends[1], tips[1])
            && (span_cm(tips.map(|tip| self.frame.tips[tip].place)) - last_cm).abs() < 0.25 * last_cm
    }

    fn link_all_in_reach(&mut self, tips: &[usize]) {
        for (end, tip) in self.candidates(tips) {
            self.link(end, tip);
        }
    }

    /// Whether the end left by a wall or with a partner, and the tip came in by a wall.
    fn are_both_explained(&self, end: &End, tip: usize) -> bool {
        let is_at_wall = |place: Place| self.ranges.is_at_wall(self.domain, place);
        (end.partner.is_some() || is_at_wall(end.tip.place)) && is_at_wall(self.frame.tips[tip].place)
    }

    /// Whether a tracker overlooked the end. If it left with a partner, they annihilated unless it is back in step.
    fn was_missed_by_wall(&self, end: &End, tip: usize) -> bool {
        self.ranges.may_miss_tips && (end.partner.is_none() || self.is_in_step(end, tip))
    }

    /// Whether the end left alone, and the tip is close by a wall.
    fn has_come_back_from_wall(&self, end: &End, tip: usize) -> bool {
        end.partner.is_none() && self.ranges.is_close_by_wall(self.domain, self.frame.tips[tip].place)
    }

    fn follow_across_gaps(&mut self, is_after_empty_frame: bool) {
        let free = self.free_tips();
        let free_tips: Vec<Tip> = free.iter().map(|&tip| self.frame.tips[tip]).collect();
        let (pairs, lone) = pair_up(self.domain, &free_tips, self.ranges.linking.pair_cm);
        for tips in pairs.into_iter().map(|pair| pair.map(|index| free[index])) {
            let [firsts, seconds] = tips.map(|tip| self.candidates(&[tip]));
            let mut choices = firsts.iter().flat_map(|first| seconds.iter().map(move |second| [first.0, second.0]));
            if let Some(ends) = choices.find(|ends| self.has_pair_blinked(ends.map(|end| &self.ends[end]), tips)) {
                self.link(ends[0], tips[0]);
                self.link(ends[1], tips[1]);
            }
        }
        let lone: Vec<usize> = lone.into_iter().map(|index| free[index]).collect();
        match (is_after_empty_frame, self.ranges.may_miss_tips) {
            (false, _) => self.follow_lone(&lone),
            (true, true) => self.follow_across_blink(),
            (true, false) => self.follow_across_films_empty_frames(&lone),
        }
    }

    fn follow_lone(&mut self, lone: &[usize]) {
        for (index, tip) in self.candidates(lone) {
            let end = &self.ends[index];
            if !self.are_both_explained(end, tip) || self.was_missed_by_wall(end, tip) {
                self.link(index, tip);
            }
        }
    }

    /// Those of the latest frame that had tips.
    fn last_ends(&self) -> &[End] {
        self.ends.chunk_by(|a, b| a.frame == b.frame).next_back().unwrap_or_default()
    }

    /// If whole frames were missed, nothing is known to have happened in them.
    fn follow_across_blink(&mut self) {
        let Some(intervals) = self.ends.last().map(|end| self.intervals_since(end)) else { return };
        let last: Vec<Tip> = self.last_ends().iter().map(|end| end.tip).collect();
        if self.is_continued.contains(&true)
            || has_blinked(&last, &self.frame.tips, intervals, self.domain, self.ranges)
        {
            self.link_all_in_reach(&self.free_tips());
        }
    }

    fn follow_across_films_empty_frames(&mut self, lone: &[usize]) {
        // New waves may have begun, and one of their many tips would be near the old ones by chance.
        if self.frame.tips.len() <= self.last_ends().len() {
            self.follow_lone(lone);
        }
        // If half the tips are back, the whole frame was missed.
        let still_free = self.free_tips();
        if 2 * still_free.len() <= self.frame.tips.len() {
            self.link_all_in_reach(&still_free);
        }
        // The last tip may touch a wall and come back, with company or far along it. Its waves never ended.
        let mut returns = self.candidates(&still_free);
        returns.retain(|&(end, tip)| self.has_come_back_from_wall(&self.ends[end], tip));
        for (end, tip) in returns {
            self.link(end, tip);
        }
    }
}

struct Bridger<'a> {
    domain: &'a Domain,
    ranges: &'a Ranges,
    bridges: &'a mut Bridges,
    /// Oldest first.
    ends: Vec<End>,
    next_id: u32,
}

impl Bridger<'_> {
    fn take(&mut self, held: &mut Hindsight, mut frame: Sighting) -> Sighting {
        sort_by_place(&mut frame.tips);
        self.ends.retain(|end| frame.number - end.frame <= u64::from(self.ranges.bridge_frames) + 1);
        let previous = held.back().map_or(0, |previous| previous.number);
        let mut matching = Matching {
            domain: self.domain,
            ranges: self.ranges,
            ends: &self.ends,
            previous,
            frame: &frame,
            end_of_tip: vec![None; frame.tips.len()],
            is_continued: vec![false; self.ends.len()],
        };
        matching.follow_labels();
        if matching.end_of_tip.contains(&None) {
            matching.follow_motion();
        }
        let is_after_empty_frame = held.back().is_some_and(|previous| previous.tips.is_empty());
        if matching.end_of_tip.contains(&None) {
            matching.follow_across_gaps(is_after_empty_frame);
        }
        let Matching { end_of_tip, is_continued, .. } = matching;
        if is_after_empty_frame && is_continued.contains(&true) {
            self.bridges.blinks += 1;
        }

        let old_ends = std::mem::replace(&mut self.ends, Vec::with_capacity(is_continued.len() + frame.tips.len()));
        self.ends.extend(old_ends.iter().zip(is_continued).filter(|&(_, is_continued)| !is_continued).map(|it| *it.0));
        self.note_partners(previous);
        for (tip, end) in frame.tips.iter_mut().zip(end_of_tip) {
            let end = end.map(|end| &old_ends[end]);
            let id = match end {
                Some(end) => self.go_on(end, *tip, frame.number, held),
                None => self.new_id(),
            };
            let earlier = end.map_or(tip.place, |end| end.tip.place);
            self.ends.push(End { id, tip: *tip, frame: frame.number, earlier, partner: None });
            tip.label = Some(id);
        }
        frame
    }

    fn new_id(&mut self) -> u32 {
        self.next_id += 1;
        self.next_id
    }

    /// Pairs the ends that have just vanished.
    fn note_partners(&mut self, previous: u64) {
        let first_vanished = self.ends.partition_point(|end| end.frame < previous);
        let vanished = &mut self.ends[first_vanished..];
        let tips: Vec<Tip> = vanished.iter().map(|end| end.tip).collect();
        for [first, second] in pair_up(self.domain, &tips, self.ranges.linking.pair_cm).0 {
            vanished[first].partner = Some(vanished[second].id);
            vanished[second].partner = Some(vanished[first].id);
        }
    }

    /// Continues a track with `tip`, on a straight line through any frames between. Gives its id.
    fn go_on(&mut self, end: &End, tip: Tip, frame: u64, held: &mut Hindsight) -> u32 {
        let intervals = (frame - end.frame) as f64;
        let step = self.domain.displacement(end.tip.place, tip.place) / intervals;
        if step.length() >= self.ranges.linking.jump_cm {
            self.bridges.long_labelled_links += 1;
        }
        let last_seen = Tip { place: end.tip.place, label: Some(end.id), ..tip };
        if fill_in(held, last_seen, end.frame, step, self.domain) {
            self.bridges.gaps += 1;
            self.ends.iter_mut().filter(|other| other.partner == Some(end.id)).for_each(|other| other.partner = None);
        }
        end.id
    }
}

/// The frames of one unbroken stretch, with missed tips filled in, and with every tip labelled by its track.
pub(super) fn bridged<'a>(
    frames: impl Iterator<Item = Sighting> + 'a,
    domain: &'a Domain,
    ranges: &'a Ranges,
    bridges: &'a mut Bridges,
) -> impl Iterator<Item = Sighting> + 'a {
    let mut bridger = Bridger { domain, ranges, bridges, ends: Vec::new(), next_id: 0 };
    with_hindsight(frames, ranges.bridge_frames as usize + 1, move |held, frame| bridger.take(held, frame))
}
