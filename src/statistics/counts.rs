//! The time spent at each tip count, and the events that leave it.

use super::estimate::{Estimate, Point};
use super::groups::{Group, Jackknife};
use super::need::{Counted, Need};
use super::tally::{Tally, sums};
use crate::geometry::Edges;
use crate::tips::{Changes, Track};
use serde::Serialize;

sums! {
    /// Each tally is by the number of tips N before the event.
    pub struct Counts {
        pub frames: Tally,
        pub annihilations: Tally,
        pub creations: Tally,
        pub wall_losses: Tally,
        pub wall_gains: Tally,
    }
}

/// The net number of lone tips lost, for each of the chiralities -1, unknown and +1.
/// A jump too long to link is a lone death and a lone birth, which cancel.
fn net_lone_losses(changes: &Changes) -> [i64; 3] {
    let count =
        |tracks: &[Track], chirality: i8| tracks.iter().filter(|track| track.tip.chirality == chirality).count() as i64;
    [-1, 0, 1].map(|chirality| count(&changes.lone_deaths, chirality) - count(&changes.lone_births, chirality))
}

impl Counts {
    pub(super) fn record_events(&mut self, tips_before: usize, changes: &Changes, edges: Edges) {
        let mut record = |tally: fn(&mut Self) -> &mut Tally, events: i64| {
            if events > 0 {
                tally(self).add(tips_before, events);
            }
        };
        record(|counts| &mut counts.annihilations, changes.annihilations.len() as i64);
        record(|counts| &mut counts.creations, changes.creations.len() as i64);
        let losses = net_lone_losses(changes);
        match edges {
            // A torus has no wall, so these are pairs that began or ended too far apart to be named.
            Edges::Periodic => {
                let pairs = losses.iter().sum::<i64>() / 2;
                record(|counts| &mut counts.annihilations, pairs);
                record(|counts| &mut counts.creations, -pairs);
            }
            Edges::NoFlux => {
                for lost in losses {
                    record(|counts| &mut counts.wall_losses, lost);
                    record(|counts| &mut counts.wall_gains, -lost);
                }
            }
        }
    }

    pub fn total_frames(&self) -> f64 {
        self.frames.total()
    }

    /// The tip counts that have been seen, rising.
    pub fn seen(&self) -> impl Iterator<Item = usize> {
        self.frames.bins().filter(|&tips| self.frames.get(tips) > 0.0)
    }

    fn mean_tips(&self) -> f64 {
        self.seen().map(|tips| tips as f64 * self.frames.get(tips)).sum::<f64>() / self.total_frames()
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct CountReport {
    /// The share of the time at each tip count.
    pub distribution: Vec<Point>,
    pub waiting_for: Option<Need>,
}

pub(super) fn report(jackknife: &Jackknife) -> (Option<Estimate>, CountReport) {
    let counts = &jackknife.total.counts;
    let mean_tips = jackknife.positive(counts.total_frames(), &|group| Some(group.counts.mean_tips()));
    let distribution = counts.seen().filter_map(|tips| {
        let share = |group: &Group| Some(group.counts.frames.get(tips) / group.counts.total_frames());
        let y = jackknife.positive(counts.frames.get(tips), &share)?;
        Some(Point { x: tips as f64, y: Estimate { high: y.high.min(1.0), ..y } })
    });
    let waiting_for = jackknife.waiting_for(mean_tips, 0.0, counts.total_frames(), Counted::Frames);
    (mean_tips, CountReport { distribution: distribution.collect(), waiting_for })
}
