//! Takes out the tips that never come clear of a dish's rim.
//!
//! The values beyond the rim magnify the noise. A real tip passes there on its way in or out, and a false one stays.

use super::Tip;
use super::linking::successors;
use crate::geometry::Domain;
use std::collections::VecDeque;

/// A tip that comes clear counts from up to this many frames before.
const HELD_FRAMES: usize = 64;

struct Seen {
    tip: Tip,
    /// Whether its track has been clear of the rim.
    counts: bool,
    /// Its index in the frame before.
    earlier: Option<usize>,
}

struct Held {
    frame: usize,
    seen: Vec<Seen>,
}

pub(super) struct RimTips<'a> {
    domain: &'a Domain,
    jump_cm: f64,
    held: VecDeque<Held>,
}

impl<'a> RimTips<'a> {
    /// A tip moves less than `jump_cm` between frames.
    pub fn new(domain: &'a Domain, jump_cm: f64) -> Self {
        Self { domain, jump_cm, held: VecDeque::new() }
    }

    /// Whether any tip of the latest frame is known to count.
    pub fn has_tips(&self) -> bool {
        self.held.back().is_some_and(|latest| latest.seen.iter().any(|it| it.counts))
    }

    /// Takes the next frame's tips, each with whether it is clear of the rim. Gives an earlier frame, once one is settled.
    pub fn exchange(&mut self, frame: usize, tips: Vec<(Tip, bool)>) -> Option<(usize, Vec<Tip>)> {
        let mut seen: Vec<Seen> = tips.into_iter().map(|(tip, counts)| Seen { tip, counts, earlier: None }).collect();
        if let Some(Held { seen: before, .. }) = self.held.back()
            && before.iter().chain(&seen).any(|it| !it.counts)
        {
            let [old, new] = [before, &seen].map(|seen| Vec::from_iter(seen.iter().map(|it| it.tip)));
            for (earlier, next) in successors(self.domain, &old, &new, self.jump_cm).into_iter().enumerate() {
                if let Some(next) = next {
                    seen[next].earlier = Some(earlier);
                    seen[next].counts |= before[earlier].counts;
                }
            }
        }
        seen.iter().filter(|it| it.counts).for_each(|it| self.count_track(it.earlier));
        self.held.push_back(Held { frame, seen });
        if self.held.len() > HELD_FRAMES { self.release() } else { None }
    }

    /// Back in time, from a tip of the latest frame that is held.
    fn count_track(&mut self, mut index: Option<usize>) {
        for held in self.held.iter_mut().rev() {
            let Some(seen) = index.map(|index| &mut held.seen[index]).filter(|it| !it.counts) else { break };
            seen.counts = true;
            index = seen.earlier;
        }
    }

    /// The oldest frame that is held, with the tips that count.
    pub fn release(&mut self) -> Option<(usize, Vec<Tip>)> {
        let Held { frame, seen } = self.held.pop_front()?;
        Some((frame, seen.into_iter().filter(|it| it.counts).map(|it| it.tip).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Edges, Outline, Place};

    #[test]
    fn a_tip_counts_on_its_way_in_and_out_and_one_that_stays_at_the_rim_never() {
        let domain = Domain::from(Outline::at_zero(10.0, 10.0, Edges::NoFlux));
        let mut rim_tips = RimTips::new(&domain, 1.0);
        let at = |x: f64, y: f64| (Tip { place: Place::new(x, y), chirality: 1, label: None }, x > 0.5);
        let visitor = |frame: usize| at(0.8 - 0.02 * frame.abs_diff(40) as f64, 3.0);
        let tips_in = |frame: usize| [at(0.2, 3.8), visitor(frame)][..if frame < 80 { 2 } else { 1 }].to_vec();
        let mut settled = Vec::from_iter((0..100).filter_map(|frame| rim_tips.exchange(frame, tips_in(frame))));
        assert!(!rim_tips.has_tips());
        settled.extend(std::iter::from_fn(|| rim_tips.release()));
        let expected = (0..100).map(|frame| (frame, Vec::from_iter((frame < 80).then(|| visitor(frame).0))));
        assert_eq!(settled, Vec::from_iter(expected));
    }
}
