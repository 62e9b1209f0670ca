//! The frames of a recording, whose tips some detector found.

use super::Tip;
use crate::geometry::{Displacement, Domain};
use std::collections::VecDeque;

/// So few labels are searched sooner than they are sorted.
pub(super) const MOST_UNSORTED: usize = 32;

/// The tips that were seen in one frame.
#[derive(Clone, Debug, PartialEq)]
pub struct Sighting {
    /// Counts the frame intervals, so it skips those of missing frames.
    pub number: u64,
    pub time_ms: f64,
    pub tips: Vec<Tip>,
}

/// The tips whose labels are in `tips` and not in `others`.
pub(super) fn only_in(tips: &[Tip], others: &[Tip]) -> Vec<Tip> {
    if others.len() <= MOST_UNSORTED {
        return tips.iter().copied().filter(|tip| others.iter().all(|other| other.label != tip.label)).collect();
    }
    let mut labels: Vec<Option<u32>> = others.iter().map(|tip| tip.label).collect();
    labels.sort_unstable();
    tips.iter().copied().filter(|tip| labels.binary_search(&tip.label).is_err()).collect()
}

/// A track that goes on as an older one.
pub(super) struct Heir {
    pub label: Option<u32>,
    pub old_label: Option<u32>,
}

pub(super) fn relabel(tips: &mut [Tip], heir: &Heir) {
    tips.iter_mut().filter(|tip| tip.label == heir.label).for_each(|tip| tip.label = heir.old_label);
}

/// The latest frames, oldest first, which can still be mended.
pub(super) type Hindsight = VecDeque<Sighting>;

/// Puts a tip into the frames after `last_frame`, one `step` further in each. Gives whether there were any.
pub(super) fn fill_in(held: &mut Hindsight, tip: Tip, last_frame: u64, step: Displacement, domain: &Domain) -> bool {
    let mut was_missed = false;
    for between in held.iter_mut().rev().take_while(|between| between.number > last_frame) {
        between.tips.push(Tip { place: domain.wrap(tip.place + step * (between.number - last_frame) as f64), ..tip });
        was_missed = true;
    }
    was_missed
}

/// Passes each frame through `take`, which may also change the `held_frames` before it.
pub(super) fn with_hindsight(
    frames: impl Iterator<Item = Sighting>,
    held_frames: usize,
    mut take: impl FnMut(&mut Hindsight, Sighting) -> Sighting,
) -> impl Iterator<Item = Sighting> {
    let mut frames = frames.fuse();
    let mut held = Hindsight::new();
    std::iter::from_fn(move || {
        while held.len() <= held_frames
            && let Some(frame) = frames.next()
        {
            let frame = take(&mut held, frame);
            held.push_back(frame);
        }
        held.pop_front()
    })
}
