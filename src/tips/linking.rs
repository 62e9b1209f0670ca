//! Decides which tips belong together: across two frames, or as a pair within one.

use super::Tip;
use super::sighting::MOST_UNSORTED;
use crate::geometry::{ClosePair, Domain, Placed};
use serde::{Deserialize, Serialize};

/// How far apart tips may be and still belong together.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Linking {
    /// A tip moves less than this between frames.
    pub jump_cm: f64,
    /// Two tips that appear or vanish together are a pair if they are closer than this.
    pub pair_cm: f64,
}

impl Linking {
    /// For frames about 1 ms apart.
    pub const USUAL: Self = Self { jump_cm: 0.75, pair_cm: 0.5 };
}

/// One order, whichever order the detector or a file gave, so that ties and ids come out the same.
pub(super) fn sort_by_place(tips: &mut [Tip]) {
    tips.sort_by(|a, b| {
        a.place.y.total_cmp(&b.place.y).then(a.place.x.total_cmp(&b.place.x)).then(a.chirality.cmp(&b.chirality))
    });
}

/// The allowed (i, j) within reach, nearest first, with ties in the order of the indices.
pub(super) fn nearest_first(
    domain: &Domain,
    first: &[impl Placed],
    second: &[Tip],
    reach_cm: f64,
    allowed: impl Fn(usize, usize) -> bool,
) -> Vec<ClosePair> {
    if first.is_empty() || second.is_empty() {
        return Vec::new();
    }
    let mut candidates = Vec::with_capacity(2 * second.len());
    domain.for_close_pairs(first, second, reach_cm, |pair| {
        if allowed(pair.i, pair.j) {
            candidates.push(pair);
        }
    });
    candidates.sort_unstable_by(|a, b| a.distance_cm.total_cmp(&b.distance_cm).then(a.i.cmp(&b.i)).then(a.j.cmp(&b.j)));
    candidates
}

/// For each tip of the old frame, the tip of the new frame that continues it.
pub fn successors(domain: &Domain, old: &[Tip], new: &[Tip], jump_cm: f64) -> Vec<Option<usize>> {
    if old.iter().chain(new).all(|tip| tip.label.is_some()) {
        if new.len() <= MOST_UNSORTED {
            return old.iter().map(|tip| new.iter().position(|next| next.label == tip.label)).collect();
        }
        let mut by_label: Vec<usize> = (0..new.len()).collect();
        by_label.sort_by_key(|&j| new[j].label);
        let find = |tip: &Tip| by_label.binary_search_by_key(&tip.label, |&j| new[j].label).ok();
        return old.iter().map(|tip| find(tip).map(|position| by_label[position])).collect();
    }
    let mut successors = vec![None; old.len()];
    let mut taken = vec![false; new.len()];
    for ClosePair { i, j, .. } in nearest_first(domain, old, new, jump_cm, |i, j| old[i].chirality == new[j].chirality)
    {
        if successors[i].is_none() && !taken[j] {
            successors[i] = Some(j);
            taken[j] = true;
        }
    }
    successors
}

/// Splits tips that appeared or vanished together into counter-rotating pairs and the tips left over.
pub fn pair_up(domain: &Domain, tips: &[Tip], pair_cm: f64) -> (Vec<[usize; 2]>, Vec<usize>) {
    if tips.len() < 2 {
        return (Vec::new(), (0..tips.len()).collect());
    }
    let mut pairs = Vec::new();
    let mut paired = vec![false; tips.len()];
    let opposite = |i: usize, j: usize| i < j && tips[i].chirality == -tips[j].chirality;
    for ClosePair { i, j, .. } in nearest_first(domain, tips, tips, pair_cm, opposite) {
        if !paired[i] && !paired[j] {
            paired[i] = true;
            paired[j] = true;
            pairs.push([i, j]);
        }
    }
    (pairs, (0..tips.len()).filter(|&i| !paired[i]).collect())
}
