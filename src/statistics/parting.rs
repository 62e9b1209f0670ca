//! How newborn pairs part: their mean squared range against their age, and the straight line through it.

use super::accumulator::{Accumulator, Dataset, Frame};
use super::estimate::{Estimate, Point};
use super::need::{Counted, Need};
use super::protocol::{Conditions, Protocol};
use super::tally::Means;
use crate::regression::{Xy, intercept, slope};
use serde::Serialize;

/// The youth of the particle model with creation, which is the same for every cell model.
pub const YOUTH_MS: f64 = 100.0;
const AGE_SPACING_MS: f64 = 2.0;
const FEWEST_PAIRS: f64 = 20.0;

fn age_spacing(protocol: &Protocol) -> usize {
    protocol.frames(AGE_SPACING_MS)
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PartingReport {
    /// cm2 against the age in ms, over the pairs of which both tips still live.
    pub curve: Vec<Point>,
    /// The line's value at birth.
    pub start_cm2: Option<Estimate>,
    /// Its slope.
    pub growth_cm2_per_s: Option<Estimate>,
    pub waiting_for: Option<Need>,
}

pub struct Parting {
    /// The ids of the pairs that are still young.
    young: Vec<[u32; 2]>,
    age_spacing: usize,
    youth_frames: usize,
}

impl Accumulator for Parting {
    const NAME: &str = "parting";
    const VERSION: u32 = 1;
    /// Squared range in cm2, by multiple of the ages' spacing.
    type Sums = Means;
    type Figures = PartingReport;

    fn new(Conditions { protocol, .. }: &Conditions) -> Self {
        Self { young: Vec::new(), age_spacing: age_spacing(protocol), youth_frames: protocol.frames(YOUTH_MS) }
    }

    fn record(&mut self, msr: &mut Means, &Frame { tracks, changes, conditions, .. }: &Frame<'_>) {
        self.young.extend(changes.creations.iter().map(|[first, second]| [first.id, second.id]));
        self.young.retain(|ids| {
            let found = ids.map(|id| tracks.binary_search_by_key(&id, |track| track.id));
            let [Ok(first), Ok(second)] = found else { return false };
            let age_frames = tracks[first].frames as usize - 1;
            if age_frames <= self.youth_frames && age_frames.is_multiple_of(self.age_spacing) {
                let apart = conditions.domain.displacement(tracks[first].tip.place, tracks[second].tip.place);
                msr.add(age_frames / self.age_spacing, apart.hypot2());
            }
            age_frames < self.youth_frames
        });
    }

    fn figures(data: &Dataset<'_>) -> PartingReport {
        let jackknife = data.jackknife::<Self>();
        let all = &jackknife.total;
        let spacing_ms = data.protocol.ms(age_spacing(data.protocol));
        let point = |bin: usize| {
            let y = jackknife.positive(all.count(bin), &|msr| msr.mean(bin))?;
            (all.count(bin) >= FEWEST_PAIRS).then_some(Point { x: bin as f64 * spacing_ms, y })
        };
        let curve: Vec<Point> = all.bins().map_while(point).collect();
        let last_bin = data.protocol.frames(YOUTH_MS) / age_spacing(data.protocol);
        let [start_cm2, growth_cm2_per_s] = jackknife.estimates(all.count(0), |msr| {
            let point = |bin: usize| Some(Xy::new(bin as f64 * spacing_ms / 1000.0, msr.mean(bin)?));
            let points = (0..=last_bin).map(point).collect::<Option<Vec<_>>>().filter(|_| curve.len() > last_bin)?;
            Some([intercept(&points)?, slope(&points)?])
        });
        let counted = Counted::NewbornPairsThatLived { ms: YOUTH_MS };
        let waiting_for = jackknife.waiting_for(growth_cm2_per_s, FEWEST_PAIRS, all.count(last_bin), counted);
        PartingReport { curve, start_cm2, growth_cm2_per_s, waiting_for }
    }
}
