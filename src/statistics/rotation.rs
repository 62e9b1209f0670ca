//! The rotation period T, from how fast each long-lived tip's heading turns. It owes nothing to the OPM fit.
//!
//! A tip's places 4 ms apart lie on the same level set, so the line through them is a tangent of the wave, and turns
//! with it. The tip may reverse along that line at a cusp, so turns are taken modulo half a circle.

use super::accumulator::{Accumulator, Dataset, Frame, Stop};
use super::estimate::Estimate;
use super::need::{Counted, Need};
use super::per_track::PerTrack;
use super::protocol::{Conditions, Protocol};
use super::tally::{Tally, sums};
use crate::geometry::Displacement;
use serde::Serialize;
use std::f64::consts::TAU;

/// A heading is the displacement over the lag between the two level sets.
const HEADING_MS: f64 = 4.0;
const SHORTEST_TRACK_MS: f64 = 100.0;
/// Periods are binned by the ms, and all longer ones share the last bin.
pub const LONGEST_PERIOD_MS: f64 = 500.0;
const FEWEST_TRACKS: f64 = 20.0;
const USUAL_PERIOD_MS: f64 = 100.0;
/// The tissues' periods have 1.2 to 1.5, and those of wanderers about 3.
const WIDEST_QUARTILE_RATIO: f64 = 2.0;

sums! {
    pub struct Histogram {
        periods: Tally,
    }
}

impl Histogram {
    fn median_ms(&self, protocol: &Protocol) -> Option<f64> {
        self.periods.quantile(0.5).filter(|&period_ms| period_ms < protocol.scaled_ms(LONGEST_PERIOD_MS))
    }
}

/// The span of one turn, for other statistics. Where too few tips were seen to turn, it is that of the time scale.
/// So it is for tips that only wander, whose headings drift and give periods of every length.
pub fn period_or_usual_ms(data: &Dataset<'_>) -> f64 {
    let histogram = data.jackknife::<Rotation>().total;
    let quartiles = histogram.periods.quantile(0.25).zip(histogram.periods.quantile(0.75));
    let are_alike = quartiles.is_some_and(|(lower, upper)| upper < WIDEST_QUARTILE_RATIO * lower);
    let measured_ms =
        histogram.median_ms(data.protocol).filter(|_| are_alike && histogram.periods.total() >= FEWEST_TRACKS);
    measured_ms.unwrap_or(data.protocol.scaled_ms(USUAL_PERIOD_MS))
}

#[derive(Clone, Copy)]
struct Heading {
    direction: Displacement,
    /// The track's age when it was taken.
    at_frames: u64,
}

#[derive(Default)]
struct Turning {
    latest: Option<Heading>,
    angle_rad: f64,
    frames: u64,
}

impl Turning {
    fn add_to(&self, histogram: &mut Histogram, protocol: &Protocol) {
        let duration_ms = protocol.ms(self.frames as usize);
        if duration_ms >= protocol.scaled_ms(SHORTEST_TRACK_MS) {
            histogram
                .periods
                .add((duration_ms * TAU / self.angle_rad.abs()).min(protocol.scaled_ms(LONGEST_PERIOD_MS)) as usize, 1);
        }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RotationReport {
    /// The median over tracks.
    pub rotation_period_ms: Option<Estimate>,
    pub rotation_waiting_for: Option<Need>,
}

#[derive(Default)]
pub struct Rotation(PerTrack<Turning>);

impl Accumulator for Rotation {
    const NAME: &str = "rotation";
    const VERSION: u32 = 1;
    type Sums = Histogram;
    type Figures = RotationReport;

    fn new(_: &Conditions) -> Self {
        Self::default()
    }

    fn record(&mut self, histogram: &mut Histogram, frame: &Frame<'_>) {
        let protocol = &frame.conditions.protocol;
        let span = protocol.frames(HEADING_MS);
        let stride = protocol.frames(1.0) as u64;
        let turnings = self.0.follow(frame.tracks, |ended| ended.add_to(histogram, protocol));
        for (turning, track) in turnings.zip(frame.tracks) {
            let Some((now, before)) = track.place_before(0).zip(track.place_before(span)) else { continue };
            let direction = now - before;
            match turning.latest {
                Some(previous) if track.frames < previous.at_frames + stride => continue,
                Some(previous) => {
                    let along = previous.direction.dot(direction);
                    turning.angle_rad += libm::atan2(previous.direction.cross(direction) * along.signum(), along.abs());
                    turning.frames += track.frames - previous.at_frames;
                }
                None => {}
            }
            turning.latest = Some(Heading { direction, at_frames: track.frames });
        }
    }

    fn stop(&self, histogram: &mut Histogram, stop: &Stop<'_>) {
        self.0.live().for_each(|turning| turning.add_to(histogram, &stop.conditions.protocol));
    }

    fn figures(data: &Dataset<'_>) -> RotationReport {
        let jackknife = data.jackknife::<Self>();
        let tracks = jackknife.total.periods.total();
        let period_ms = jackknife
            .positive(tracks, &|histogram| histogram.median_ms(data.protocol).filter(|_| tracks >= FEWEST_TRACKS));
        let counted = Counted::TurningTips { lived_ms: data.protocol.scaled_ms(SHORTEST_TRACK_MS) };
        RotationReport {
            rotation_period_ms: period_ms,
            rotation_waiting_for: jackknife.waiting_for(period_ms, FEWEST_TRACKS, tracks, counted),
        }
    }
}
