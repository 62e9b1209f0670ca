//! The reaction range r: the 25th percentile of each long-lived tip's closest approach to another tip.

use super::estimate::Estimate;
use super::groups::Jackknife;
use super::need::{Counted, Need};
use super::per_track::PerTrack;
use super::protocol::Protocol;
use super::tally::Tally;
use crate::tips::Track;
use std::collections::VecDeque;

const LONG_LIVED_MS: f64 = 100.0;
/// A tip's birth and death are left out by this margin.
const MARGIN_MS: f64 = 10.0;
const SMALLEST_CM: f64 = 0.1;
/// Neighbours are sought this far. All approaches beyond it share the last bin.
pub const SEARCH_CM: f64 = 1.5;
const BINS_PER_CM: f64 = 100.0;
const FEWEST_TRACKS: f64 = 20.0;

#[derive(Clone, Default)]
struct Approach {
    frames: usize,
    /// The latest distances, which count once the tip has outlived them by the margin.
    pending_cm: VecDeque<f64>,
    closest_cm: Option<f64>,
}

#[derive(Clone, Default)]
pub(super) struct Recorder(PerTrack<Approach>);

impl Recorder {
    /// Takes each live track's distance to its nearest neighbour, and records the tracks that have ended.
    pub fn record(&mut self, histogram: &mut Tally, tracks: &[Track], nearest_cm: &[f64], protocol: &Protocol) {
        let margin = protocol.frames(MARGIN_MS);
        let long_lived = protocol.frames(LONG_LIVED_MS);
        let ended = |approach: &Approach| {
            if let Some(closest_cm) =
                approach.closest_cm.filter(|&cm| approach.frames >= long_lived && cm >= SMALLEST_CM)
            {
                histogram.add((closest_cm * BINS_PER_CM) as usize, 1);
            }
        };
        for ((approach, track), &distance_cm) in self.0.follow(tracks, ended).zip(tracks).zip(nearest_cm) {
            approach.frames = track.frames as usize;
            if approach.frames > margin {
                approach.pending_cm.push_front(distance_cm);
            }
            if approach.pending_cm.len() > margin {
                approach.closest_cm =
                    approach.pending_cm.pop_back().into_iter().chain(approach.closest_cm).reduce(f64::min);
            }
        }
    }
}

pub(super) fn report(jackknife: &Jackknife) -> (Option<Estimate>, Option<Need>) {
    let tracks = jackknife.total.closest_approaches.total();
    let range_cm = jackknife.positive(tracks, &|group| {
        let range_cm = group.closest_approaches.quantile(0.25)? / BINS_PER_CM;
        (tracks >= FEWEST_TRACKS && range_cm < SEARCH_CM).then_some(range_cm)
    });
    (
        range_cm,
        jackknife.waiting_for(range_cm, FEWEST_TRACKS, tracks, Counted::TipsNearAnother { lived_ms: LONG_LIVED_MS }),
    )
}
