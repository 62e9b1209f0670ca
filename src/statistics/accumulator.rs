//! What a statistic provides, and what it is given.

use super::derived;
use super::groups::Groups;
use super::jackknife::Jackknife;
use super::need::Need;
use super::protocol::{Conditions, Protocol};
use super::store::Statistics;
use super::tally::Sums;
use crate::geometry::{ClosePair, Domain};
use crate::tips::{Changes, Track};

/// Tracks remember their places for this long, times the time scale.
pub const MEMORY_MS: f64 = 4000.0;
/// A frame lists the tips that are this near to each other.
pub const NEIGHBOUR_REACH_CM: f64 = 1.5;

/// One frame, with its tips linked.
pub struct Frame<'a> {
    pub conditions: &'a Conditions,
    /// In the order of their ids. There are none if the last has just gone.
    pub tracks: &'a [Track],
    pub tips_before: usize,
    pub changes: &'a Changes,
    /// The frames since the last one: 1, unless some are missing.
    pub step: u64,
    /// Indices into `tracks`, with i below j.
    pub neighbours: &'a [ClosePair],
}

/// How chaos stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// No tip is left, and among scars no wave either.
    Ending,
    /// No tip is left, and a wave goes on circling a scar, or round a torus that has one.
    Reentry,
}

/// The end of an observation.
pub struct Stop<'a> {
    pub conditions: &'a Conditions,
    /// All its frames, up to the last that had tips.
    pub frames: u64,
    /// None if it was cut short.
    pub outcome: Option<Outcome>,
}

/// One statistic: what it keeps while it watches, the sums that it leaves, and the figures that those give.
pub trait Accumulator: 'static {
    /// Its name in result files.
    const NAME: &str;
    /// Rises when the meaning of its sums changes. Sums of different versions are kept apart.
    const VERSION: u32;

    type Sums: Sums;
    /// Its field names are keys of the JSON output.
    type Figures;

    fn new(conditions: &Conditions) -> Self;

    fn record(&mut self, sums: &mut Self::Sums, frame: &Frame<'_>);

    /// Adds what is still open. The observation may go on afterwards, with its sums as they were.
    fn stop(&self, _sums: &mut Self::Sums, _stop: &Stop<'_>) {}

    fn figures(data: &Dataset<'_>) -> Self::Figures;
}

/// Sums with their protocol: all that figures are made from.
pub struct Dataset<'a> {
    pub statistics: &'a Statistics,
    pub protocol: &'a Protocol,
    /// How long each trial had lasted that is not in the sums because it was still running.
    pub unfinished_frames: Vec<u64>,
}

impl<'a> Dataset<'a> {
    pub fn new(statistics: &'a Statistics, protocol: &'a Protocol) -> Self {
        Self { statistics, protocol, unfinished_frames: Vec::new() }
    }

    pub fn jackknife<A: Accumulator>(&self) -> Jackknife<A::Sums> {
        let versions = self.statistics.accumulators.get(A::NAME).map_or(&[][..], Vec::as_slice);
        if let Some(sums) = versions.iter().find(|sums| sums.version == A::VERSION) {
            return Jackknife::of(&sums.groups, self.statistics.grouping, None);
        }
        let is_later = versions.iter().any(|sums| sums.version > A::VERSION);
        let absence = if is_later { Need::LaterRelease } else { Need::Recording };
        Jackknife::of(&Groups::default(), self.statistics.grouping, (self.statistics.frames > 0).then_some(absence))
    }

    /// The tissue time that an accumulator saw.
    pub fn exposure_s<A: Accumulator>(&self) -> f64 {
        let versions = self.statistics.accumulators.get(A::NAME).into_iter().flatten();
        let frames = versions.filter(|sums| sums.version == A::VERSION).map(|sums| sums.groups.exposure_frames());
        frames.fold(0.0, |total, frames| total + frames) * self.protocol.frame_ms / 1000.0
    }

    /// The mean over time of a derived value, or what the bare outline has if there were no frames.
    fn mean(&self, name: &str, of_domain: fn(&Domain) -> f64) -> f64 {
        let recorded = self.statistics.derived.get(name).map(|value| value.spread().mean);
        recorded.unwrap_or_else(|| of_domain(&self.protocol.outline.into()))
    }

    /// The area of live tissue.
    pub fn area_cm2(&self) -> f64 {
        self.mean(derived::AREA_CM2, Domain::area_cm2)
    }

    pub fn wall_cm(&self) -> f64 {
        self.mean(derived::WALL_CM, Domain::wall_length_cm)
    }

    pub fn has_walls(&self) -> bool {
        self.wall_cm() > 0.0
    }
}
