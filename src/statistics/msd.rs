//! The mean squared displacement of long tracks against lag, and its exponent.

use super::accumulator::{Accumulator, Dataset, Frame, MEMORY_MS};
use super::estimate::{Estimate, Point};
use super::need::{Counted, Need};
use super::protocol::{Conditions, Protocol, Window};
use super::tally::Means;
use crate::regression::{Xy, log_log_slope, slope};
use crate::tips::Track;
use serde::Serialize;

/// Neighbouring starting points tell much the same, so they are taken this far apart.
const ORIGIN_SPACING_MS: f64 = 4.0;
const FEWEST_DISPLACEMENTS: f64 = 50.0;

/// The lags in frames: ten to a decade, from 1 ms to as long as tracks remember.
fn lags(protocol: &Protocol) -> Vec<usize> {
    let lags_ms =
        (0..).map(|step| libm::exp10(f64::from(step) / 10.0)).take_while(|&ms| ms <= protocol.scaled_ms(MEMORY_MS));
    let mut lags: Vec<usize> = lags_ms.map(|ms| protocol.frames(ms)).collect();
    lags.dedup();
    lags
}

pub struct Msd {
    lags: Vec<usize>,
    origin_spacing: u64,
    shortest_track: u64,
}

impl Msd {
    /// Adds the displacements that end in the track's newest `frames`. A track that has just become long enough adds
    /// those of its whole past.
    fn record_track(&self, msd: &mut Means, track: &Track, frames: u64) {
        if track.frames <= self.shortest_track {
            return;
        }
        let unrecorded = if track.frames - frames <= self.shortest_track { track.frames } else { frames };
        for back in (track.frames % self.origin_spacing..unrecorded).step_by(self.origin_spacing as usize) {
            let Some(end) = track.place_before(back as usize) else { break };
            for (bin, start) in self.lags.iter().map_while(|lag| track.place_before(back as usize + lag)).enumerate() {
                msd.add(bin, (end - start).hypot2());
            }
        }
    }
}

/// The exponent fitted between two lags.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct WindowExponent {
    pub from_ms: f64,
    pub to_ms: f64,
    pub exponent: Estimate,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MsdReport {
    /// cm2 against lag in ms.
    pub curve: Vec<Point>,
    /// Over the model's window, or as much of it as the tracks reach.
    pub fit: Option<WindowExponent>,
    /// A quarter of the slope over that window. It is not the D of the pairs.
    pub diffusion_cm2_per_s: Option<Estimate>,
    pub exponent_map: Vec<WindowExponent>,
    pub waiting_for: Option<Need>,
}

impl Accumulator for Msd {
    const NAME: &str = "msd";
    const VERSION: u32 = 1;
    /// Squared displacement in cm2, by lag.
    type Sums = Means;
    type Figures = MsdReport;

    fn new(Conditions { protocol, .. }: &Conditions) -> Self {
        Self {
            lags: lags(protocol),
            origin_spacing: protocol.frames(protocol.scaled_ms(ORIGIN_SPACING_MS)) as u64,
            shortest_track: protocol.frames(protocol.windows.shortest_msd_track_ms) as u64,
        }
    }

    fn record(&mut self, msd: &mut Means, frame: &Frame<'_>) {
        frame.tracks.iter().for_each(|track| self.record_track(msd, track, frame.step));
    }

    fn figures(data: &Dataset<'_>) -> MsdReport {
        let protocol = data.protocol;
        let jackknife = data.jackknife::<Self>();
        let all = &jackknife.total;
        let point = |(bin, &lag): (usize, &usize)| {
            let y = jackknife.positive(all.count(bin), &|msd| msd.mean(bin))?;
            (all.count(bin) >= FEWEST_DISPLACEMENTS).then_some(Point { x: protocol.ms(lag), y })
        };
        let curve: Vec<Point> = lags(protocol).iter().enumerate().map_while(point).collect();
        let over = |first: usize, last: usize, fit: &dyn Fn(&[Xy]) -> Option<f64>| {
            let points = |msd: &Means| {
                (first..=last).map(|bin| Some(Xy::new(curve[bin].x, msd.mean(bin)?))).collect::<Option<Vec<_>>>()
            };
            jackknife.estimate(all.count(first), &|msd| fit(&points(msd)?))
        };
        let exponent = |first: usize, last: usize| {
            Some(WindowExponent {
                from_ms: curve[first].x,
                to_ms: curve[last].x,
                exponent: over(first, last, &log_log_slope)?,
            })
        };
        let Window { from_ms, to_ms } = protocol.windows.msd_exponent;
        let window = curve
            .iter()
            .position(|point| point.x >= 0.99 * from_ms)
            .zip(curve.iter().rposition(|point| point.x <= 1.01 * to_ms));
        let window = window.filter(|&(first, last)| last >= first + 3);
        let fit = window.and_then(|(first, last)| exponent(first, last));

        let corners: Vec<usize> = (0..curve.len()).filter(|&bin| curve[bin].x >= 5.0).step_by(2).collect();
        let windows =
            corners.iter().enumerate().flat_map(|(k, &first)| corners[k + 1..].iter().map(move |&last| (first, last)));
        MsdReport {
            diffusion_cm2_per_s: window
                .and_then(|(first, last)| over(first, last, &|points| Some(slope(points)? * 1000.0 / 4.0))),
            exponent_map: windows.filter_map(|(first, last)| exponent(first, last)).collect(),
            waiting_for: jackknife.waiting_for(
                fit.as_ref(),
                FEWEST_DISPLACEMENTS,
                all.count(0),
                Counted::Displacements,
            ),
            fit,
            curve,
        }
    }
}
