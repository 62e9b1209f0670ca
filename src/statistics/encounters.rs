//! Counter-rotating tips that come very close, and whether they get away again.

use super::accumulator::{Accumulator, Dataset, Frame};
use super::estimate::Estimate;
use super::need::Need;
use super::protocol::Conditions;
use super::tally::{Tally, sums};
use crate::geometry::ClosePair;
use serde::Serialize;

const CLOSE_CM: f64 = 0.1;
const CLEAR_CM: f64 = 0.15;

sums! {
    /// Each tally has one bin.
    pub struct Outcomes {
        approaches: Tally,
        escapes: Tally,
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// Born this near to each other, which is no approach.
    Newborn,
    Nearing,
    Close,
}

struct Encounter {
    ids: [u32; 2],
    stage: Stage,
}

/// The pairs that are nearer than [`CLEAR_CM`], in the order of their ids.
#[derive(Default)]
pub struct Encounters(Vec<Encounter>);

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EncounterReport {
    /// Counter-rotating pairs that came within 0.1 cm from beyond 0.15 cm.
    pub approaches: u64,
    /// Those that then parted beyond 0.15 cm.
    pub escapes: u64,
    pub escape_share: Option<Estimate>,
    /// Set if the counts above are 0 because the results lack them.
    pub waiting_for: Option<Need>,
}

impl Accumulator for Encounters {
    const NAME: &str = "encounters";
    const VERSION: u32 = 1;
    type Sums = Outcomes;
    type Figures = EncounterReport;

    fn new(_: &Conditions) -> Self {
        Self::default()
    }

    fn record(&mut self, outcomes: &mut Outcomes, &Frame { tracks, neighbours, .. }: &Frame<'_>) {
        let mut pairs = Vec::new();
        for &ClosePair { i, j, distance_cm } in neighbours {
            if distance_cm >= CLEAR_CM || tracks[i].tip.chirality != -tracks[j].tip.chirality {
                continue;
            }
            let ids = [tracks[i].id, tracks[j].id];
            let mut stage = match self.0.binary_search_by_key(&ids, |pair| pair.ids) {
                Ok(known) => self.0[known].stage,
                Err(_) if tracks[j].frames == 1 => Stage::Newborn,
                Err(_) => Stage::Nearing,
            };
            if stage == Stage::Nearing && distance_cm < CLOSE_CM {
                stage = Stage::Close;
                outcomes.approaches.add(0, 1);
            }
            pairs.push(Encounter { ids, stage });
        }
        pairs.sort_by_key(|pair| pair.ids);
        let lives = |id: &u32| tracks.binary_search_by_key(id, |track| track.id).is_ok();
        for Encounter { ids, .. } in self.0.iter().filter(|pair| pair.stage == Stage::Close) {
            if ids.iter().all(lives) && pairs.binary_search_by_key(ids, |pair| pair.ids).is_err() {
                outcomes.escapes.add(0, 1);
            }
        }
        self.0 = pairs;
    }

    fn figures(data: &Dataset<'_>) -> EncounterReport {
        let jackknife = data.jackknife::<Self>();
        let all = &jackknife.total;
        EncounterReport {
            approaches: all.approaches.total() as u64,
            escapes: all.escapes.total() as u64,
            escape_share: jackknife.positive(all.approaches.total(), &|outcomes| {
                Some(outcomes.escapes.total() / outcomes.approaches.total())
            }),
            waiting_for: jackknife.absence,
        }
    }
}
