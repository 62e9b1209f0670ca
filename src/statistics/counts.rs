//! The time spent at each tip count, and the events that leave it.

use super::accumulator::{Accumulator, Dataset, Frame};
use super::estimate::{Estimate, Point};
use super::need::{Counted, Need};
use super::protocol::Conditions;
use super::tally::{Tally, sums};
use crate::tips::{Changes, Track};
use serde::Serialize;

sums! {
    /// Each tally is by the number of tips N before the event. Among scars, a trial can go on at N = 0.
    pub struct Counts {
        pub frames: Tally,
        pub annihilations: Tally,
        pub creations: Tally,
        pub wall_losses: Tally,
        pub wall_gains: Tally,
    }
}

/// The net number of lone tips of one chirality that were lost. A jump too long to link is a lone death and a lone
/// birth, which cancel.
#[derive(Clone, Copy)]
struct LoneLosses {
    at_walls: i64,
    inside: i64,
}

impl LoneLosses {
    fn of(chirality: i8, changes: &Changes, conditions: &Conditions) -> Self {
        let net = |counts: &dyn Fn(&Track) -> bool| {
            let count = |tracks: &[Track]| {
                tracks.iter().filter(|track| track.tip.chirality == chirality && counts(track)).count() as i64
            };
            count(&changes.lone_deaths) - count(&changes.lone_births)
        };
        let all = net(&|_| true);
        let near_walls = net(&|track| conditions.domain.distance_to_wall_cm(track.tip.place) < conditions.wall_cm);
        let at_walls = near_walls.clamp(all.min(0), all.max(0));
        Self { at_walls, inside: all - at_walls }
    }
}

impl Counts {
    fn record_events(&mut self, Frame { tips_before, changes, conditions, .. }: &Frame<'_>) {
        let record = |tally: &mut Tally, events: i64| {
            if events > 0 {
                tally.add(*tips_before, events);
            }
        };
        record(&mut self.annihilations, changes.annihilations.len() as i64);
        record(&mut self.creations, changes.creations.len() as i64);
        let [negative, unknown, positive] = [-1, 0, 1].map(|chirality| LoneLosses::of(chirality, changes, conditions));
        for lost in [negative, unknown, positive] {
            record(&mut self.wall_losses, lost.at_walls);
            record(&mut self.wall_gains, -lost.at_walls);
        }
        // These are pairs that began or ended too far apart to be named.
        record(&mut self.annihilations, negative.inside.min(positive.inside).max(unknown.inside / 2));
        record(&mut self.creations, -negative.inside.max(positive.inside).min(unknown.inside / 2));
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
    /// The report gives it a key of its own.
    #[serde(skip)]
    pub mean_tips: Option<Estimate>,
    #[serde(skip)]
    pub plain_mean_tips: Option<f64>,
    /// The share of the time at each tip count.
    pub distribution: Vec<Point>,
    /// The same with no intervals, while the data are too few for those.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub plain_distribution: Option<Vec<[f64; 2]>>,
    pub waiting_for: Option<Need>,
}

pub struct Counter;

impl Accumulator for Counter {
    const NAME: &str = "counts";
    const VERSION: u32 = 1;
    type Sums = Counts;
    type Figures = CountReport;

    fn new(_: &Conditions) -> Self {
        Self
    }

    fn record(&mut self, counts: &mut Counts, frame: &Frame<'_>) {
        if frame.step > 1 {
            counts.frames.add(frame.tips_before, frame.step as i64 - 1);
        }
        if !frame.tracks.is_empty() {
            counts.frames.add(frame.tracks.len(), 1);
        }
        counts.record_events(frame);
    }

    fn figures(data: &Dataset<'_>) -> CountReport {
        let jackknife = data.jackknife::<Self>();
        let all = &jackknife.total;
        let mean_tips = jackknife.positive(all.total_frames(), &|counts| Some(counts.mean_tips()));
        let distribution = all.seen().filter_map(|tips| {
            let y = jackknife
                .positive(all.frames.get(tips), &|counts| Some(counts.frames.get(tips) / counts.total_frames()))?;
            Some(Point { x: tips as f64, y: Estimate { high: y.high.min(1.0), ..y } })
        });
        let waiting_for = jackknife.waiting_for(mean_tips, 0.0, all.total_frames(), Counted::Frames);
        let plain_mean_tips = (all.total_frames() > 0.0).then(|| all.mean_tips());
        let plain_shares = || all.seen().map(|tips| [tips as f64, all.frames.get(tips) / all.total_frames()]).collect();
        let plain_distribution = (mean_tips.is_none() && plain_mean_tips.is_some()).then(plain_shares);
        CountReport {
            mean_tips,
            plain_mean_tips,
            distribution: distribution.collect(),
            plain_distribution,
            waiting_for,
        }
    }
}
