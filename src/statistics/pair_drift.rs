//! The forward test: how fast R2 changes over one rotation, for every pair of tips at range R.
//!
//! Wandering alone gives 8D, and a pull of a/R gives 8D - 4a. The rotation period is known only afterwards, so pairs
//! are followed for several spans, and the figures take the nearest.

use super::accumulator::{Accumulator, Dataset, Frame, Stop};
use super::estimate::Estimate;
use super::following::{BIN_CM, Drift, Drifts, Follower, RANGE_BINS, Walker};
use super::need::{Counted, Need};
use super::protocol::{Conditions, Protocol};
use super::rotation::period_or_usual_ms;
use crate::tips::Track;
use serde::Serialize;
use std::ops::Range;

// These stretch with the time scale.
const SPANS_MS: [f64; 8] = [40.0, 56.0, 80.0, 110.0, 160.0, 220.0, 320.0, 450.0];
const BETWEEN_COHORTS_MS: f64 = 20.0;
const FEWEST_PAIRS: f64 = 100.0;
/// From 0.5 to 1.5 cm: beyond the reaction range, and near enough to feel a force.
pub const NEAR_BINS: Range<usize> = 2..6;

fn spans_frames(protocol: &Protocol) -> [usize; SPANS_MS.len()] {
    SPANS_MS.map(|ms| protocol.frames(protocol.scaled_ms(ms)))
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DriftRow {
    /// The middle of the ranges that the pairs began at.
    pub range_cm: f64,
    pub opposite_cm2_per_s: Option<Estimate>,
    pub like_cm2_per_s: Option<Estimate>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DriftReport {
    pub pair_drift: Vec<DriftRow>,
    /// All pairs from 0.5 to 1.5 cm together.
    pub pair_drift_near: DriftRow,
    /// How long a pair was followed, unless a tip ended first.
    pub pair_drift_span_ms: f64,
    pub pair_drift_waiting_for: Option<Need>,
    #[serde(skip)]
    pub near_like_waiting_for: Option<Need>,
}

pub struct PairDrift(Follower);

impl Accumulator for PairDrift {
    const NAME: &str = "pair_drift";
    const VERSION: u32 = 1;
    type Sums = Drifts;
    type Figures = DriftReport;

    fn new(Conditions { protocol, .. }: &Conditions) -> Self {
        let spans = spans_frames(protocol).map(|frames| frames as u64);
        Self(Follower::new(spans.into(), protocol.frames(protocol.scaled_ms(BETWEEN_COHORTS_MS)) as u64))
    }

    fn record(&mut self, drifts: &mut Drifts, frame: &Frame<'_>) {
        let walker = |track: &Track| Walker { id: track.id, place: track.unwrapped(), chirality: track.tip.chirality };
        self.0.advance(drifts, frame.tracks.iter().map(walker).collect(), frame.step, &frame.conditions.domain);
    }

    fn stop(&self, drifts: &mut Drifts, _: &Stop<'_>) {
        self.0.stop(drifts);
    }

    fn figures(data: &Dataset<'_>) -> DriftReport {
        let protocol = data.protocol;
        let jackknife = data.jackknife::<Self>();
        let spans_ms = spans_frames(protocol).map(|frames| protocol.ms(frames));
        let period_ms = period_or_usual_ms(data);
        let span = spans_ms.windows(2).take_while(|pair| (pair[0] * pair[1]).sqrt() < period_ms).count();
        let row = |bins: Range<usize>| {
            let estimate = |kind: fn(&Drifts) -> &Drift| {
                let pairs = Some(kind(&jackknife.total).pairs(bins.clone())).filter(|&pairs| pairs >= FEWEST_PAIRS)?;
                jackknife.estimate(pairs, &|drifts| {
                    Some(kind(drifts).cm2_per_frame(span, bins.clone())? / protocol.frame_s())
                })
            };
            DriftRow {
                range_cm: 0.5 * (bins.start + bins.end) as f64 * BIN_CM,
                opposite_cm2_per_s: estimate(|drifts| &drifts.opposite),
                like_cm2_per_s: estimate(|drifts| &drifts.like),
            }
        };
        let rows = (0..RANGE_BINS).map(|bin| row(bin..bin + 1));
        let pair_drift: Vec<DriftRow> =
            rows.filter(|row| row.opposite_cm2_per_s.or(row.like_cm2_per_s).is_some()).collect();
        let Drifts { opposite, like } = &jackknife.total;
        let in_bin = |bin: usize| opposite.pairs(bin..bin + 1).max(like.pairs(bin..bin + 1));
        let fullest = (0..RANGE_BINS).map(in_bin).fold(0.0, f64::max);
        let near = row(NEAR_BINS);
        DriftReport {
            near_like_waiting_for: jackknife.waiting_for(
                near.like_cm2_per_s,
                FEWEST_PAIRS,
                like.pairs(NEAR_BINS),
                Counted::LikePairsNearby,
            ),
            pair_drift_near: near,
            pair_drift_span_ms: spans_ms[span],
            pair_drift_waiting_for: jackknife.waiting_for(
                pair_drift.first(),
                FEWEST_PAIRS,
                fullest,
                Counted::PairsAtOneRange,
            ),
            pair_drift,
        }
    }
}
