//! The reaction range r: the 25th percentile of each long-lived tip's closest approach to another tip.

use super::accumulator::{Accumulator, Dataset, Frame, NEIGHBOUR_REACH_CM, Stop};
use super::estimate::Estimate;
use super::need::{Counted, Need};
use super::per_track::PerTrack;
use super::protocol::{Conditions, Protocol};
use super::tally::{Tally, sums};
use serde::Serialize;
use std::collections::VecDeque;

const LONG_LIVED_MS: f64 = 100.0;
/// A tip's birth and death are left out by this margin.
const MARGIN_MS: f64 = 10.0;
const SMALLEST_CM: f64 = 0.1;
/// All approaches beyond the reach of the search share the last bin.
const BINS_PER_CM: f64 = 100.0;
const FEWEST_TRACKS: f64 = 20.0;

sums! {
    pub struct Histogram {
        closest_approaches: Tally,
    }
}

#[derive(Default)]
struct Approach {
    frames: usize,
    /// The latest distances, which count once the tip has outlived them by the margin.
    pending_cm: VecDeque<f64>,
    closest_cm: Option<f64>,
}

impl Approach {
    fn add_to(&self, histogram: &mut Histogram, protocol: &Protocol) {
        let is_long_lived = self.frames >= protocol.frames(protocol.scaled_ms(LONG_LIVED_MS));
        if let Some(closest_cm) = self.closest_cm.filter(|&cm| is_long_lived && cm >= SMALLEST_CM) {
            histogram.closest_approaches.add((closest_cm * BINS_PER_CM) as usize, 1);
        }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RangeReport {
    pub reaction_range_cm: Option<Estimate>,
    pub reaction_range_waiting_for: Option<Need>,
}

#[derive(Default)]
pub struct ReactionRange(PerTrack<Approach>);

impl Accumulator for ReactionRange {
    const NAME: &str = "reaction_range";
    const VERSION: u32 = 1;
    type Sums = Histogram;
    type Figures = RangeReport;

    fn new(_: &Conditions) -> Self {
        Self::default()
    }

    fn record(&mut self, histogram: &mut Histogram, frame: &Frame<'_>) {
        let mut nearest_cm = vec![NEIGHBOUR_REACH_CM; frame.tracks.len()];
        for pair in frame.neighbours {
            nearest_cm[pair.i] = nearest_cm[pair.i].min(pair.distance_cm);
            nearest_cm[pair.j] = nearest_cm[pair.j].min(pair.distance_cm);
        }
        let protocol = &frame.conditions.protocol;
        let margin = protocol.frames(protocol.scaled_ms(MARGIN_MS));
        let approaches = self.0.follow(frame.tracks, |ended| ended.add_to(histogram, protocol));
        for ((approach, track), distance_cm) in approaches.zip(frame.tracks).zip(nearest_cm) {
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

    fn stop(&self, histogram: &mut Histogram, stop: &Stop<'_>) {
        self.0.live().for_each(|approach| approach.add_to(histogram, &stop.conditions.protocol));
    }

    fn figures(data: &Dataset<'_>) -> RangeReport {
        let jackknife = data.jackknife::<Self>();
        let tracks = jackknife.total.closest_approaches.total();
        let range_cm = jackknife.positive(tracks, &|histogram| {
            let range_cm = histogram.closest_approaches.quantile(0.25)? / BINS_PER_CM;
            (tracks >= FEWEST_TRACKS && range_cm < NEIGHBOUR_REACH_CM).then_some(range_cm)
        });
        let counted = Counted::TipsNearAnother { lived_ms: data.protocol.scaled_ms(LONG_LIVED_MS) };
        RangeReport {
            reaction_range_cm: range_cm,
            reaction_range_waiting_for: jackknife.waiting_for(range_cm, FEWEST_TRACKS, tracks, counted),
        }
    }
}
