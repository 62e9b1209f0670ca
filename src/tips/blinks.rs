//! Whether a tracker only missed the frames in which it saw no tips, or one trial ended there and another began.

use super::linking::{nearest_first, pair_up};
use super::{Ranges, Tip};
use crate::geometry::Domain;

/// A tip that may truly have gone is back only within this many ordinary steps a frame.
const MOST_STEPS: f64 = 2.0;
/// Of a jump. Tips in whole pixels mostly stand still, and then move by one.
const LEAST_REACH: f64 = 0.2;

/// The indices of the tips that cannot have come or gone, having neither a partner among these nor a wall.
fn unexplained(tips: &[Tip], domain: &Domain, ranges: &Ranges) -> Vec<usize> {
    let (_, mut lone) = pair_up(domain, tips, ranges.linking.pair_cm);
    lone.retain(|&tip| !ranges.is_at_wall(domain, tips[tip].place));
    lone
}

fn those_left(tips: &[Tip], are_matched: &[bool]) -> Vec<Tip> {
    tips.iter().zip(are_matched).filter(|&(_, &is_matched)| !is_matched).map(|(&tip, _)| tip).collect()
}

/// For the `last` tips before empty frames and the `next` ones after, `intervals` later.
///
/// The weights are rounded from a logistic fit to blinks and endings of both of the paper's tissues, at 1 to 25 ms a frame.
pub(super) fn has_blinked(last: &[Tip], next: &[Tip], intervals: f64, domain: &Domain, ranges: &Ranges) -> bool {
    let near_cm = (MOST_STEPS * ranges.step_cm * intervals).max(LEAST_REACH * ranges.linking.jump_cm);
    let cannot_have_gone = unexplained(last, domain, ranges);
    // A new trial seldom begins with just one tip, and that within reach of the last.
    let is_only_tip = last.len() == 1 && next.len() == 1;
    let is_alike = |i: usize, j: usize| last[i].chirality == next[j].chirality;
    let mut is_back = vec![false; last.len()];
    let mut is_old = vec![false; next.len()];
    for close in nearest_first(domain, last, next, ranges.reach_cm(intervals), is_alike) {
        // Some trackers renew every label after a blink, so that tells only against a last pair.
        let is_new_pair = last.len() == 2 && last[close.i].label.is_some() && next[close.j].label.is_some();
        let is_same = is_only_tip
            || cannot_have_gone.binary_search(&close.i).is_ok()
            || close.distance_cm < near_cm && !is_new_pair;
        if is_same && !is_back[close.i] && !is_old[close.j] {
            is_back[close.i] = true;
            is_old[close.j] = true;
        }
    }
    let gone = those_left(last, &is_back);
    let new = those_left(next, &is_old);
    let back = last.len() - gone.len();
    let left_unexplained = unexplained(&gone, domain, ranges).len() + unexplained(&new, domain, ranges).len();
    let for_a_blink = 1 + 2 * back + 4 * cannot_have_gone.len();
    back > 0 && for_a_blink >= new.len() + 2 * left_unexplained
}
