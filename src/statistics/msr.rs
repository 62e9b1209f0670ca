//! The mean squared range of annihilating pairs against the time left, and D from its slope at long times.

use super::accumulator::{Accumulator, Dataset, Frame};
use super::estimate::{Estimate, Point};
use super::need::{Counted, Need};
use super::protocol::{Conditions, Protocol, Window};
use super::tally::Means;
use crate::regression::{Xy, slope, slope_through_origin};
use serde::Serialize;

// The spans here stretch with the time scale.
const LONGEST_MS: f64 = 1500.0;
/// Times are 1 ms apart up to here, and 10 ms apart beyond.
const FINE_UNTIL_MS: f64 = 300.0;
/// A time enters a figure or a fit once this many pairs lived that long.
pub const FEWEST_PAIRS: f64 = 10.0;
/// D needs at least this much of its window: less would follow the rotation, not the drift.
const SHORTEST_DIFFUSION_SPAN_MS: f64 = 200.0;

/// The times before annihilation, in frames.
fn lags(protocol: &Protocol) -> Vec<usize> {
    let frames = |usual_ms: f64| protocol.frames(protocol.scaled_ms(usual_ms));
    // The oscillatory fit needs evenly spaced times.
    let switch = frames(FINE_UNTIL_MS).max(protocol.frames(protocol.windows.opm_ms).min(frames(LONGEST_MS)));
    let coarse = (switch..=frames(LONGEST_MS)).step_by(frames(10.0));
    (0..switch).step_by(frames(1.0)).chain(coarse).collect()
}

/// The bins that have enough pairs, with their times in ms.
pub(super) struct Times(Vec<(usize, f64)>);

impl Times {
    pub fn of(all: &Means, protocol: &Protocol) -> Self {
        let times = lags(protocol).into_iter().map(|lag| protocol.ms(lag)).enumerate();
        Self(times.take_while(|&(bin, _)| all.count(bin) >= FEWEST_PAIRS).collect())
    }

    pub fn last_ms(&self) -> f64 {
        self.0.last().map_or(0.0, |&(_, time_ms)| time_ms)
    }

    /// (time in ms, MSR in cm2) from `from_ms` up to, but without, `to_ms`.
    fn points(&self, msr: &Means, from_ms: f64, to_ms: f64) -> Option<Vec<Xy>> {
        let inside = self.0.iter().filter(|(_, time_ms)| (from_ms..to_ms).contains(time_ms));
        inside.map(|&(bin, time_ms)| Some(Xy::new(time_ms, msr.mean(bin)?))).collect()
    }

    /// The points of the oscillatory fit's window, and their minimum in cm2, which has been taken off them.
    pub fn rise(&self, msr: &Means, protocol: &Protocol) -> Option<(Vec<Xy>, f64)> {
        if self.last_ms() < protocol.windows.opm_ms {
            return None;
        }
        let mut points = self.points(msr, 0.0, protocol.windows.opm_ms - 0.5 * protocol.frame_ms)?;
        let minimum_cm2 = points.iter().map(|point| point.y).fold(f64::INFINITY, f64::min);
        points.iter_mut().for_each(|point| point.y -= minimum_cm2);
        Some((points, minimum_cm2))
    }

    /// An eighth of the slope over as much of the model's window as the pairs reach.
    pub fn diffusion_cm2_per_s(&self, msr: &Means, protocol: &Protocol) -> Option<f64> {
        let Window { from_ms, to_ms } = protocol.windows.diffusion;
        if self.last_ms() < from_ms + protocol.scaled_ms(SHORTEST_DIFFUSION_SPAN_MS) {
            return None;
        }
        // Evenly spaced, so that the finely sampled start does not outweigh the rest.
        let mut points = self.points(msr, from_ms, to_ms + 1.0)?;
        points.dedup_by(|later, earlier| later.x - earlier.x < protocol.scaled_ms(9.5));
        Some(slope(&points)? * 1000.0 / 8.0)
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MsrReport {
    /// The report gives it a key of its own.
    #[serde(skip)]
    pub pairs: u64,
    /// cm2 against the time before annihilation in ms.
    pub curve: Vec<Point>,
    /// A quarter of the slope of a straight line through its rise. It needs no rotation, so particles have one too.
    pub linear_a_plus_2d: Option<Estimate>,
    pub diffusion_cm2_per_s: Option<Estimate>,
    /// The times that D was fitted over.
    pub diffusion_window_ms: [f64; 2],
    pub waiting_for: Option<Need>,
    pub diffusion_waiting_for: Option<Need>,
}

pub struct Msr {
    lags: Vec<usize>,
}

impl Accumulator for Msr {
    const NAME: &str = "msr";
    const VERSION: u32 = 1;
    /// Squared range in cm2, by time before annihilation.
    type Sums = Means;
    type Figures = MsrReport;

    fn new(conditions: &Conditions) -> Self {
        Self { lags: lags(&conditions.protocol) }
    }

    fn record(&mut self, msr: &mut Means, frame: &Frame<'_>) {
        for [first, second] in &frame.changes.annihilations {
            let ranges_cm =
                self.lags.iter().map_while(|&lag| first.range_before_cm(second, &frame.conditions.domain, lag));
            ranges_cm.enumerate().for_each(|(bin, range_cm)| msr.add(bin, range_cm * range_cm));
        }
    }

    fn figures(data: &Dataset<'_>) -> MsrReport {
        let protocol = data.protocol;
        let jackknife = data.jackknife::<Self>();
        let all = &jackknife.total;
        let times = Times::of(all, protocol);
        let point =
            |&(bin, x): &(usize, f64)| Some(Point { x, y: jackknife.positive(all.count(bin), &|msr| msr.mean(bin))? });
        let curve: Vec<Point> = times.0.iter().filter_map(point).collect();
        let Window { from_ms, to_ms } = protocol.windows.diffusion;
        let needed_ms = from_ms + protocol.scaled_ms(SHORTEST_DIFFUSION_SPAN_MS);
        let diffusion =
            jackknife.estimate(pairs_reaching(all, protocol, from_ms), &|msr| times.diffusion_cm2_per_s(msr, protocol));
        MsrReport {
            pairs: all.count(0) as u64,
            linear_a_plus_2d: jackknife.estimate(all.count(0), &|msr| {
                Some(slope_through_origin(&times.rise(msr, protocol)?.0) * 1000.0 / 4.0)
            }),
            diffusion_cm2_per_s: diffusion,
            diffusion_window_ms: [from_ms, times.last_ms().clamp(from_ms, to_ms)],
            waiting_for: jackknife.waiting_for(curve.first(), FEWEST_PAIRS, all.count(0), Counted::Pairs),
            diffusion_waiting_for: jackknife.waiting_for(
                diffusion,
                FEWEST_PAIRS,
                pairs_reaching(all, protocol, needed_ms),
                Counted::PairsThatLived { ms: needed_ms },
            ),
            curve,
        }
    }
}

/// How many pairs were alive this long before they annihilated.
pub(super) fn pairs_reaching(all: &Means, protocol: &Protocol, time_ms: f64) -> f64 {
    lags(protocol).into_iter().position(|lag| protocol.ms(lag) >= time_ms).map_or(0.0, |bin| all.count(bin))
}
