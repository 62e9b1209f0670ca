//! How well a recording's tips could be followed.

use super::frames::Holes;
use crate::geometry::Domain;
use crate::tips::{Changes, Mends, Ranges, Track};
use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Quality {
    /// Stretches in which a tip was missed, or whole frames were, and the tracks went on.
    pub gaps_bridged: u64,
    /// Pairs and lone tips that were too short-lived to tell from noise, and were taken out.
    pub flickers: u64,
    /// All births and deaths of tips. A pair's birth counts as two.
    pub events: u64,
    /// Those that found no partner, and lay at a wall.
    pub wall_events: u64,
    /// Those that found no partner, away from any wall. Real tissue has none.
    pub unpartnered_events: u64,
    /// The charge that appeared away from walls, less what vanished there. None if the tips have no chirality.
    pub net_charge: Option<i64>,
    /// The frames in which that changed.
    pub frames_of_changed_charge: u64,
    /// The plain mean lifetime of pairs.
    pub lifetime_ms: Option<f64>,
    /// The same when every second frame is dropped.
    pub half_rate_lifetime_ms: Option<f64>,
}

impl Quality {
    /// A quality with nothing counted yet.
    pub(super) fn new(has_chirality: bool) -> Self {
        Self { net_charge: has_chirality.then_some(0), ..Self::default() }
    }

    pub(super) fn add_changes(&mut self, changes: &Changes, domain: &Domain, ranges: &Ranges) {
        let lone = (changes.lone_births.len() + changes.lone_deaths.len()) as u64;
        let charges_inside = |tracks: &[Track]| -> Vec<i64> {
            let inside = tracks.iter().filter(|track| !ranges.is_at_wall(domain, track.tip.place));
            inside.map(|track| track.tip.chirality.into()).collect()
        };
        let born = charges_inside(&changes.lone_births);
        let lost = charges_inside(&changes.lone_deaths);
        let unpartnered = (born.len() + lost.len()) as u64;
        self.events += lone + 2 * (changes.annihilations.len() + changes.creations.len()) as u64;
        self.wall_events += lone - unpartnered;
        self.unpartnered_events += unpartnered;
        let gain = born.iter().sum::<i64>() - lost.iter().sum::<i64>();
        if gain != 0 {
            self.net_charge = self.net_charge.map(|charge| charge + gain);
            self.frames_of_changed_charge += 1;
        }
    }

    pub(super) fn add_mends(&mut self, mends: &Mends, holes: &Holes) {
        self.gaps_bridged += mends.bridges.gaps + mends.pairs + mends.returns + holes.short;
        self.flickers += mends.flickers;
    }

    /// By what share the lifetime changes when every second frame is dropped.
    pub fn lifetime_shift(&self) -> Option<f64> {
        Some(self.half_rate_lifetime_ms? / self.lifetime_ms? - 1.0)
    }
}
