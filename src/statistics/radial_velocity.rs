//! dR/dt against 1/R over the last moments of annihilating pairs.

use super::accumulator::{Accumulator, Dataset, Frame};
use super::estimate::Point;
use super::need::{Counted, Need};
use super::protocol::Conditions;
use super::tally::{Means, sums};
use crate::regression::{Xy, slope};
use crate::tips::Track;
use serde::Serialize;

const LAST_MS: f64 = 100.0;
/// R and its slope come from a line through this much time on either side. The window narrows toward a pair's ends,
/// or it would leave out the last few ms, in which the pair collapses.
const SMOOTHING_REACH_MS: f64 = 7.0;
const BINS_PER_INVERSE_CM: f64 = 4.0;
const BINS: usize = 24;
const FEWEST_SAMPLES: f64 = 30.0;

sums! {
    /// By bin of 1/R. The two directions are kept apart, so that no sum is negative.
    pub struct Velocities {
        closing_cm_per_s: Means,
        parting_cm_per_s: Means,
    }
}

impl Velocities {
    fn record(&mut self, [first, second]: &[Track; 2], Conditions { protocol, domain, .. }: &Conditions) {
        let stride = protocol.frames(1.0);
        let lags = (0..=protocol.frames(LAST_MS)).step_by(stride);
        let ranges: Vec<Xy> = lags
            .map_while(|lag| Some(Xy::new(-protocol.ms(lag) / 1000.0, first.range_before_cm(second, domain, lag)?)))
            .collect();
        let reach = (protocol.frames(SMOOTHING_REACH_MS) / stride).max(1);
        if ranges.len() <= 2 * reach {
            return;
        }
        for centre in 0..ranges.len() {
            let reach = reach.min(centre).min(ranges.len() - 1 - centre).max(1);
            let window = &ranges[centre.saturating_sub(reach)..ranges.len().min(centre + reach + 1)];
            let inverse_range = window.len() as f64 / window.iter().map(|point| point.y).sum::<f64>();
            let bin = (inverse_range * BINS_PER_INVERSE_CM) as usize;
            match slope(window).filter(|_| bin < BINS) {
                Some(cm_per_s) if cm_per_s < 0.0 => self.closing_cm_per_s.add(bin, -cm_per_s),
                Some(cm_per_s) => self.parting_cm_per_s.add(bin, cm_per_s),
                None => {}
            }
        }
    }

    fn count(&self, bin: usize) -> f64 {
        self.closing_cm_per_s.count(bin) + self.parting_cm_per_s.count(bin)
    }

    fn mean_cm_per_s(&self, bin: usize) -> f64 {
        (self.parting_cm_per_s.sum(bin) - self.closing_cm_per_s.sum(bin)) / self.count(bin)
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct VelocityReport {
    /// dR/dt in cm/s against 1/R in 1/cm.
    pub curve: Vec<Point>,
    pub waiting_for: Option<Need>,
}

pub struct RadialVelocity;

impl Accumulator for RadialVelocity {
    const NAME: &str = "radial_velocity";
    const VERSION: u32 = 1;
    type Sums = Velocities;
    type Figures = VelocityReport;

    fn new(_: &Conditions) -> Self {
        Self
    }

    fn record(&mut self, velocities: &mut Velocities, frame: &Frame<'_>) {
        frame.changes.annihilations.iter().for_each(|pair| velocities.record(pair, frame.conditions));
    }

    fn figures(data: &Dataset<'_>) -> VelocityReport {
        let jackknife = data.jackknife::<Self>();
        let all = &jackknife.total;
        let point = |bin: usize| {
            let y = jackknife.estimate(all.count(bin), &|velocities| Some(velocities.mean_cm_per_s(bin)))?;
            Some(Point { x: (bin as f64 + 0.5) / BINS_PER_INVERSE_CM, y })
        };
        let curve: Vec<Point> = (0..BINS).filter(|&bin| all.count(bin) >= FEWEST_SAMPLES).filter_map(point).collect();
        let fullest = (0..BINS).map(|bin| all.count(bin)).fold(0.0, f64::max);
        VelocityReport {
            waiting_for: jackknife.waiting_for(curve.first(), FEWEST_SAMPLES, fullest, Counted::VelocitiesAtOneRange),
            curve,
        }
    }
}
