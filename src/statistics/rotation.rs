//! The rotation period T, from how fast each long-lived tip's heading turns. It owes nothing to the OPM fit.
//!
//! A tip's places 4 ms apart lie on the same level set, so the line through them is a tangent of the wave, and turns
//! with it. The tip may reverse along that line at a cusp, so turns are taken modulo half a circle.

use super::estimate::Estimate;
use super::groups::Jackknife;
use super::need::{Counted, Need};
use super::per_track::PerTrack;
use super::protocol::Protocol;
use super::tally::Tally;
use crate::geometry::Displacement;
use crate::tips::Track;
use std::f64::consts::TAU;

/// A heading is the displacement over the lag between the two level sets.
const HEADING_MS: f64 = 4.0;
const SHORTEST_TRACK_MS: f64 = 100.0;
/// Periods are binned by the ms, and all longer ones share the last bin.
const LONGEST_PERIOD_MS: f64 = 500.0;
const FEWEST_TRACKS: f64 = 20.0;

#[derive(Clone, Default)]
struct Turning {
    /// The latest heading, and the track's frame count at that time.
    heading: Option<(Displacement, u64)>,
    angle_rad: f64,
    frames: u64,
}

#[derive(Clone, Default)]
pub(super) struct Recorder(PerTrack<Turning>);

impl Recorder {
    /// Follows the live tracks, and records the mean period of each that has ended.
    pub fn record(&mut self, histogram: &mut Tally, tracks: &[Track], protocol: &Protocol) {
        let span = protocol.frames(HEADING_MS);
        let stride = protocol.frames(1.0) as u64;
        let ended = |turning: &Turning| {
            let duration_ms = protocol.ms(turning.frames as usize);
            if duration_ms >= SHORTEST_TRACK_MS {
                histogram.add((duration_ms * TAU / turning.angle_rad.abs()).min(LONGEST_PERIOD_MS) as usize, 1);
            }
        };
        for (turning, track) in self.0.follow(tracks, ended).zip(tracks) {
            let Some((now, before)) = track.place_before(0).zip(track.place_before(span)) else { continue };
            let heading = now - before;
            match turning.heading {
                Some((_, frame)) if track.frames < frame + stride => continue,
                Some((previous, frame)) => {
                    let along = previous.dot(heading);
                    turning.angle_rad += libm::atan2(previous.cross(heading) * along.signum(), along.abs());
                    turning.frames += track.frames - frame;
                }
                None => {}
            }
            turning.heading = Some((heading, track.frames));
        }
    }
}

/// The median over tracks.
pub(super) fn report(jackknife: &Jackknife) -> (Option<Estimate>, Option<Need>) {
    let tracks = jackknife.total.rotation_periods.total();
    let period_ms = jackknife.positive(tracks, &|group| {
        group
            .rotation_periods
            .quantile(0.5)
            .filter(|&period_ms| tracks >= FEWEST_TRACKS && period_ms < LONGEST_PERIOD_MS)
    });
    (
        period_ms,
        jackknife.waiting_for(period_ms, FEWEST_TRACKS, tracks, Counted::TurningTips { lived_ms: SHORTEST_TRACK_MS }),
    )
}
