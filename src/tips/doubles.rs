//! One tip that a tracker reports several times, as when it lists every pixel about which the phase winds.

use super::linking::nearest_first;
use super::{Tip, Track};
use crate::geometry::{ClosePair, Displacement, Domain};

/// Like tips within reach of each other, in both orders.
fn twins(domain: &Domain, tips: &[Tip], reach_cm: f64) -> Vec<ClosePair> {
    nearest_first(domain, tips, tips, reach_cm, |i, j| i != j && tips[i].chirality == tips[j].chirality)
}

pub(super) fn count_twins(domain: &Domain, tips: &[Tip], reach_cm: f64) -> usize {
    let mut has_twin = vec![false; tips.len()];
    for pair in twins(domain, tips, reach_cm) {
        has_twin[pair.i] = true;
    }
    has_twin.into_iter().filter(|&has_twin| has_twin).count()
}

/// The indices of each group of like tips that steps of under `reach_cm` join.
fn clusters(domain: &Domain, tips: &[Tip], reach_cm: f64) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); tips.len()];
    for pair in twins(domain, tips, reach_cm) {
        neighbours[pair.i].push(pair.j);
    }
    let mut is_taken = vec![false; tips.len()];
    let mut clusters = Vec::new();
    for first in 0..tips.len() {
        let mut cluster = Vec::new();
        let mut waiting = vec![first];
        while let Some(tip) = waiting.pop() {
            if !is_taken[tip] {
                is_taken[tip] = true;
                cluster.push(tip);
                waiting.extend(&neighbours[tip]);
            }
        }
        if !cluster.is_empty() {
            clusters.push(cluster);
        }
    }
    clusters
}

/// One tip in the middle of each cluster. It has the lowest label, which is that of the oldest track.
pub fn merged(domain: &Domain, tips: &[Tip], reach_cm: f64) -> Vec<Tip> {
    let as_one = |cluster: Vec<usize>| {
        let first = tips[cluster[0]];
        let offsets = cluster.iter().map(|&tip| domain.displacement(first.place, tips[tip].place));
        let place = domain.wrap(first.place + offsets.sum::<Displacement>() / cluster.len() as f64);
        Tip { place, label: cluster.iter().filter_map(|&tip| tips[tip].label).min(), ..first }
    };
    clusters(domain, tips, reach_cm).into_iter().map(as_one).collect()
}

/// How far a track is from the nearest other of its chirality.
pub fn distance_to_like_cm(domain: &Domain, track: &Track, tracks: &[Track]) -> f64 {
    let like = tracks.iter().filter(|other| other.id != track.id && other.tip.chirality == track.tip.chirality);
    like.map(|other| domain.distance_cm(track.tip.place, other.tip.place)).fold(f64::INFINITY, f64::min)
}
