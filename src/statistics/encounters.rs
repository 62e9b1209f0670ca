//! Counter-rotating tips that come very close, and whether they get away again.

use super::estimate::Estimate;
use super::groups::Jackknife;
use super::tally::{Tally, sums};
use crate::tips::Track;
use serde::Serialize;

const CLOSE_CM: f64 = 0.1;
pub const CLEAR_CM: f64 = 0.15;

sums! {
    /// Each tally has one bin.
    pub struct Encounters {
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

/// The pairs, by id and in order, that are nearer than [`CLEAR_CM`].
#[derive(Clone, Default)]
pub(super) struct Recorder(Vec<([u32; 2], Stage)>);

impl Recorder {
    /// `near` lists (i, j, distance in cm) for the tracks i < j that are nearer than [`CLEAR_CM`].
    pub fn record(&mut self, encounters: &mut Encounters, tracks: &[Track], near: &[(usize, usize, f64)]) {
        let mut pairs = Vec::new();
        for &(i, j, distance_cm) in
            near.iter().filter(|&&(i, j, _)| tracks[i].tip.chirality == -tracks[j].tip.chirality)
        {
            let ids = [tracks[i].id, tracks[j].id];
            let mut stage = match self.0.binary_search_by_key(&ids, |pair| pair.0) {
                Ok(known) => self.0[known].1,
                Err(_) if tracks[j].frames == 1 => Stage::Newborn,
                Err(_) => Stage::Nearing,
            };
            if stage == Stage::Nearing && distance_cm < CLOSE_CM {
                stage = Stage::Close;
                encounters.approaches.add(0, 1);
            }
            pairs.push((ids, stage));
        }
        pairs.sort_by_key(|pair| pair.0);
        let lives = |id: &u32| tracks.binary_search_by_key(id, |track| track.id).is_ok();
        for (ids, _) in self.0.iter().filter(|pair| pair.1 == Stage::Close) {
            if ids.iter().all(lives) && pairs.binary_search_by_key(ids, |pair| pair.0).is_err() {
                encounters.escapes.add(0, 1);
            }
        }
        self.0 = pairs;
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct EncounterReport {
    /// Counter-rotating pairs that came within 0.1 cm from beyond 0.15 cm.
    pub approaches: u64,
    /// Those that then parted beyond 0.15 cm.
    pub escapes: u64,
    pub escape_share: Option<Estimate>,
}

pub(super) fn report(jackknife: &Jackknife) -> EncounterReport {
    let all = &jackknife.total.encounters;
    EncounterReport {
        approaches: all.approaches.total() as u64,
        escapes: all.escapes.total() as u64,
        escape_share: jackknife.positive(all.approaches.total(), &|group| {
            Some(group.encounters.escapes.total() / group.encounters.approaches.total())
        }),
    }
}
