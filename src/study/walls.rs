//! The chain of four steps, built from what was measured on a sheet with walls.

use crate::statistics::{Counts, Dataset, Events, Lengths, PowerLaw};
use crate::theory::{FourSteps, Steps};

/// Of annihilations and wall losses together.
const FEWEST_LOSSES: f64 = 30.0;
/// A chain on laws is cut where a count is about this many e-folds less likely than the likeliest.
const NEGLIGIBLE_LOG_WEIGHT: f64 = 40.0;
const MOST_TIPS: usize = 5000;
/// Stands for at once.
const AT_ONCE_PER_S: f64 = 1e15;

const ANNIHILATIONS: Events = |counts| &counts.annihilations;
const CREATIONS: Events = |counts| &counts.creations;
const WALL_LOSSES: Events = |counts| &counts.wall_losses;
const WALL_GAINS: Events = |counts| &counts.wall_gains;

/// The area of live tissue, and the length of its walls.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub area_cm2: f64,
    pub wall_cm: f64,
}

impl Extent {
    pub fn of(data: &Dataset<'_>) -> Self {
        Self { area_cm2: data.area_cm2(), wall_cm: data.wall_cm() }
    }

    /// The same shape at another size.
    pub fn scaled_to(self, area_cm2: f64) -> Self {
        Self { area_cm2, wall_cm: self.wall_cm * (area_cm2 / self.area_cm2).sqrt() }
    }
}

pub struct WalledRates<'a> {
    counts: &'a Counts,
    lengths: &'a Lengths,
    frame_s: f64,
    extent: Extent,
    /// As in [`Steps`]. Each is for a cm2 of the sheet that was measured.
    down_laws: [PowerLaw; 2],
    up_laws: [PowerLaw; 2],
}

impl<'a> WalledRates<'a> {
    /// None if there are too few events. A lone tip can only end at a wall, so one at least must have.
    pub fn of(counts: &'a Counts, lengths: &'a Lengths, data: &Dataset<'_>) -> Option<Self> {
        let wall_losses = counts.wall_losses.total();
        (wall_losses > 0.0 && wall_losses + counts.annihilations.total() >= FEWEST_LOSSES).then(|| Self {
            counts,
            lengths,
            frame_s: data.protocol.frame_s(),
            extent: Extent::of(data),
            down_laws: [
                counts.law_or_usual(1.0, 1, WALL_LOSSES, data),
                counts.law_or_usual(2.0, 2, ANNIHILATIONS, data),
            ],
            up_laws: [counts.law_or_usual(0.0, 1, WALL_GAINS, data), counts.law_or_usual(0.0, 1, CREATIONS, data)],
        })
    }

    /// With wall losses that go as N, and annihilations that go as its square. These carry to another size better than
    /// exponents that were fitted to a small sheet.
    pub fn well_mixed(&self, data: &Dataset<'_>) -> Self {
        let counts = self.counts;
        let down_laws = [
            counts.law_with_exponent(1.0, 1, WALL_LOSSES, data),
            counts.law_with_exponent(2.0, 2, ANNIHILATIONS, data),
        ];
        Self { down_laws, ..*self }
    }

    /// At a given density, pair rates go as the area and wall rates as the length of wall (Vidmar and Rappel, PRE 99,
    /// 012407, 2019).
    fn by_laws(&self, tips: usize, extent: Extent) -> Steps {
        let walls_for_area = (extent.wall_cm / extent.area_cm2) / (self.extent.wall_cm / self.extent.area_cm2);
        let rates = |[at_walls, in_pairs]: [PowerLaw; 2]| {
            let rate = |law: PowerLaw| law.rate_per_s(tips as f64, extent.area_cm2);
            [walls_for_area * rate(at_walls), rate(in_pairs)]
        };
        let [wall_loss, annihilation] = rates(self.down_laws);
        Steps { down: [wall_loss, if tips > 1 { annihilation } else { 0.0 }], up: rates(self.up_laws), ending: 0.0 }
    }

    /// The laws add one event to those seen at a count. So one that was seen briefly, or stepped over by two events in
    /// a frame, still has a way out.
    fn as_measured(&self, tips: usize) -> Steps {
        let prior = self.by_laws(tips, self.extent);
        let prior_s = 1.0 / prior.down.iter().chain(&prior.up).sum::<f64>();
        let time_s = self.counts.frames.get(tips) * self.frame_s + prior_s;
        let rate = |events: Events, by_law: f64| (events(self.counts).get(tips) + by_law * prior_s) / time_s;
        Steps {
            down: [rate(WALL_LOSSES, prior.down[0]), if tips > 1 { rate(ANNIHILATIONS, prior.down[1]) } else { 0.0 }],
            up: [rate(WALL_GAINS, prior.up[0]), rate(CREATIONS, prior.up[1])],
            ending: 0.0,
        }
    }

    /// Among scars, tips may come back from 0.
    fn without_tips(&self) -> Steps {
        let returns = [self.counts.wall_gains.get(0), self.counts.creations.get(0)];
        let reentries = self.lengths.reentries();
        if returns == [0.0; 2] && reentries == 0.0 {
            return Steps { ending: AT_ONCE_PER_S, ..Steps::default() };
        }
        let time_s = self.counts.frames.get(0).max(1.0) * self.frame_s;
        Steps {
            down: [0.0; 2],
            up: returns.map(|events| events / time_s),
            ending: (self.lengths.endings() + reentries) / time_s,
        }
    }

    /// The measured tau is the time over the endings alone, which is as if the clock ran slower by their share.
    fn chain(&self, with_tips: impl Iterator<Item = Steps>) -> FourSteps {
        let reentries = self.lengths.reentries();
        let share = if reentries > 0.0 { self.lengths.endings() / (self.lengths.endings() + reentries) } else { 1.0 };
        let slowed = |Steps { down, up, ending }: Steps| Steps {
            down: down.map(|rate| share * rate),
            up: up.map(|rate| share * rate),
            ending: share * ending,
        };
        FourSteps(std::iter::once(self.without_tips()).chain(with_tips).map(slowed).collect())
    }

    /// It stops at the highest count seen.
    pub fn measured_chain(&self) -> FourSteps {
        let highest = self.counts.seen().last().unwrap_or(0).max(2);
        self.chain((1..=highest).map(|tips| self.as_measured(tips)))
    }

    /// None if the laws let the count run away.
    pub fn chain_on_laws(&self, extent: Extent) -> Option<FourSteps> {
        let mut log_weight = 0.0;
        let mut heaviest = 0.0_f64;
        let highest = (2..MOST_TIPS).find(|&tips| {
            let Steps { down, up, .. } = self.by_laws(tips, extent);
            // Two tips at a step make the slowest fall.
            log_weight += 0.5 * libm::log((up[0] + 2.0 * up[1]) / (down[0] + 2.0 * down[1]));
            heaviest = heaviest.max(log_weight);
            log_weight < heaviest - NEGLIGIBLE_LOG_WEIGHT
        })?;
        Some(self.chain((1..=highest).map(|tips| self.by_laws(tips, extent))))
    }
}
