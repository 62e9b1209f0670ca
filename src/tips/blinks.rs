//! Whether a tracker only missed the frames in which it saw no tips, or one trial ended there and another began.

use super::linking::{nearest_first, pair_up};
use super::{Ranges, Tip};
use crate::geometry::Domain;

/// A pair may have annihilated, so its tips are back only within this many ordinary steps a frame.
const STEPS_OF_A_PAIR: f64 = 2.0;
/// Of a jump, for tips that hardly move.
const LEAST_REACH: f64 = 0.02;

/// How many of these tips cannot have come or gone, having neither a partner among them nor a wall.
fn count_unexplained(tips: &[Tip], domain: &Domain, ranges: &Ranges) -> usize {
    let (_, lone) = pair_up(domain, tips, ranges.linking.pair_cm);
    lone.into_iter().filter(|&tip| !ranges.is_at_wall(domain, tips[tip].place)).count()
}

fn those_left(tips: &[Tip], are_matched: &[bool]) -> Vec<Tip> {
    tips.iter().zip(are_matched).filter(|&(_, &is_matched)| !is_matched).map(|(&tip, _)| tip).collect()
}

/// For the `last` tips before empty frames and the `next` ones after, `intervals` later. Each tip that is back speaks
/// for a blink, and so does each that could not have gone. Each that a blink leaves unexplained speaks against it.
pub(super) fn has_blinked(last: &[Tip], next: &[Tip], intervals: f64, domain: &Domain, ranges: &Ranges) -> bool {
    let jump_cm = ranges.linking.jump_cm;
    let pair_reach_cm = (STEPS_OF_A_PAIR * ranges.step_cm * intervals).max(LEAST_REACH * jump_cm);
    let (_, lone) = pair_up(domain, last, ranges.linking.pair_cm);
    let is_alike = |i: usize, j: usize| last[i].chirality == next[j].chirality;
    let mut is_back = vec![false; last.len()];
    let mut is_old = vec![false; next.len()];
    for close in nearest_first(domain, last, next, jump_cm * intervals.sqrt(), is_alike) {
        let has_new_label = last[close.i].label.is_some() && next[close.j].label.is_some();
        let is_near = lone.binary_search(&close.i).is_ok() || close.distance_cm < pair_reach_cm && !has_new_label;
        if is_near && !is_back[close.i] && !is_old[close.j] {
            is_back[close.i] = true;
            is_old[close.j] = true;
        }
    }
    let unexplained = |tips: &[Tip]| count_unexplained(tips, domain, ranges);
    let back = is_back.iter().filter(|&&is_back| is_back).count();
    let against = unexplained(&those_left(last, &is_back)) + unexplained(&those_left(next, &is_old));
    back > 0 && against <= back + unexplained(last)
}
