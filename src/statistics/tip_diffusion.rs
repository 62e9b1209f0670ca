//! D of single tips: (MSD(2T) - MSD(T)) / (4T), with T the rotation period.
//!
//! After whole turns a tip's circling cancels, and the difference also drops any steady error in its place.

use super::accumulator::{Accumulator, Dataset, Frame};
use super::estimate::Estimate;
use super::need::{Counted, Need};
use super::protocol::{Conditions, Protocol};
use super::rotation::{LONGEST_PERIOD_MS, period_or_usual_ms};
use super::tally::Means;
use crate::geometry::{Edges, Outline, Place};
use serde::Serialize;

// These stretch with the time scale.
const LAG_SPACING_MS: f64 = 5.0;
const ORIGIN_SPACING_MS: f64 = 25.0;
const FEWEST_DISPLACEMENTS: f64 = 50.0;

fn lag_spacing(protocol: &Protocol) -> usize {
    protocol.frames(protocol.scaled_ms(LAG_SPACING_MS))
}

/// The multiple of the lags' spacing that is nearest to a duration, and at least 1.
fn multiple(protocol: &Protocol, duration_ms: f64) -> usize {
    ((duration_ms / protocol.ms(lag_spacing(protocol))).round() as usize).max(1)
}

/// Walls hold a tip back. So between them each axis counts by itself, and only from a start in its middle third.
fn add_displacement(msd: &mut Means, bin: usize, start: Place, end: Place, outline: Outline) {
    let moved = end - start;
    if outline.edges == Edges::Periodic {
        return msd.add(bin, moved.hypot2());
    }
    let off_centre = start - outline.rect().center();
    for (off_centre_cm, side_cm, moved_cm) in
        [(off_centre.x, outline.width_cm, moved.x), (off_centre.y, outline.height_cm, moved.y)]
    {
        if off_centre_cm.abs() < side_cm / 6.0 {
            msd.add(bin, 2.0 * moved_cm * moved_cm);
        }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TipDiffusionReport {
    pub d_cm2_per_s: Option<Estimate>,
    /// The T of the formula.
    pub lag_ms: f64,
    pub waiting_for: Option<Need>,
}

pub struct TipDiffusion {
    lag_spacing: usize,
    lags: usize,
    origin_spacing: u64,
}

impl Accumulator for TipDiffusion {
    const NAME: &str = "tip_diffusion";
    const VERSION: u32 = 1;
    /// Squared displacement in cm2, by multiple of the lags' spacing.
    type Sums = Means;
    type Figures = TipDiffusionReport;

    fn new(Conditions { protocol, .. }: &Conditions) -> Self {
        Self {
            lag_spacing: lag_spacing(protocol),
            lags: 2 * multiple(protocol, protocol.scaled_ms(LONGEST_PERIOD_MS)),
            origin_spacing: protocol.frames(protocol.scaled_ms(ORIGIN_SPACING_MS)) as u64,
        }
    }

    fn record(&mut self, msd: &mut Means, frame: &Frame<'_>) {
        let outline = frame.conditions.protocol.outline;
        for track in frame.tracks {
            // Staggered, or the first origin of every track would be equally far from its birth.
            if (track.frames + u64::from(track.id)) % self.origin_spacing < frame.step {
                let starts = (1..=self.lags).map_while(|bin| Some((bin, track.place_before(bin * self.lag_spacing)?)));
                starts.for_each(|(bin, start)| add_displacement(msd, bin, start, track.unwrapped(), outline));
            }
        }
    }

    fn figures(data: &Dataset<'_>) -> TipDiffusionReport {
        let protocol = data.protocol;
        let jackknife = data.jackknife::<Self>();
        let bin = multiple(protocol, period_or_usual_ms(data));
        let lag_ms = protocol.ms(bin * lag_spacing(protocol));
        let displacements = jackknife.total.count(2 * bin);
        let d_cm2_per_s = jackknife
            .estimate(displacements, &|msd| Some((msd.mean(2 * bin)? - msd.mean(bin)?) / (4.0 * lag_ms / 1000.0)))
            .filter(|_| displacements >= FEWEST_DISPLACEMENTS);
        let counted = Counted::DisplacementsOver { ms: 2.0 * lag_ms };
        TipDiffusionReport {
            d_cm2_per_s,
            lag_ms,
            waiting_for: jackknife.waiting_for(d_cm2_per_s, FEWEST_DISPLACEMENTS, displacements, counted),
        }
    }
}
