//! Reads format 1. Its checksum is of these very types written out again, so their fields and order are frozen.

use super::error::{Damage, ResultFileError};
use super::version_2;
use crate::hash::fnv1a;
use crate::settings::Settings;
use crate::statistics::{Group, GroupKey, Statistics, Tally};
use crate::trials::Span;
use crate::trials::results::Source;
use crate::trials::stopped::StoppedTrials;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct File {
    format: String,
    version: u64,
    settings: String,
    source: Origin,
    trials: Vec<Span>,
    /// Of this file in compact JSON, with the checksum empty.
    checksum: String,
    statistics: Sums,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Origin {
    Simulation { numerics: u32 },
    TipLog { frame_ms: f64 },
}

#[derive(Serialize, Deserialize)]
struct Sums {
    groups: [Blocks; 20],
    terminations: Terminations,
}

#[derive(Serialize, Deserialize)]
struct Blocks {
    counts: Counts,
    lifetimes: Means,
    msd: Means,
    msr: Means,
    radial_velocity: RadialVelocity,
    closest_approaches: Tally,
    rotation_periods: Tally,
    encounters: Encounters,
}

#[derive(Serialize, Deserialize)]
struct Counts {
    frames: Tally,
    annihilations: Tally,
    creations: Tally,
    wall_losses: Tally,
    wall_gains: Tally,
}

#[derive(Serialize, Deserialize)]
struct Means {
    count: Tally,
    sum: Tally,
}

#[derive(Serialize, Deserialize)]
struct RadialVelocity {
    closing_cm_per_s: Means,
    parting_cm_per_s: Means,
}

#[derive(Serialize, Deserialize)]
struct Encounters {
    approaches: Tally,
    escapes: Tally,
}

#[derive(Serialize, Deserialize)]
struct Terminations {
    ended: Means,
    cut: Means,
}

/// Every accumulator of format 1 is at version 1, and saw every frame.
fn add(statistics: &mut Statistics, name: &str, key: GroupKey, frames: f64, tallies: &[(&str, &Tally)]) {
    let filled = tallies.iter().filter(|(_, tally)| !tally.bins().is_empty());
    let tallies = filled.map(|&(name, tally)| (name.to_owned(), tally.clone())).collect();
    statistics.add_group(name, 1, key, &Group { exposure_frames: frames as i64, tallies });
}

impl Blocks {
    fn add_to(&self, statistics: &mut Statistics, key: GroupKey) {
        let Self { counts, encounters, .. } = self;
        let RadialVelocity { closing_cm_per_s: closing, parting_cm_per_s: parting } = &self.radial_velocity;
        let mut add =
            |name: &str, tallies: &[(&str, &Tally)]| add(statistics, name, key, counts.frames.total(), tallies);
        add(
            "counts",
            &[
                ("frames", &counts.frames),
                ("annihilations", &counts.annihilations),
                ("creations", &counts.creations),
                ("wall_losses", &counts.wall_losses),
                ("wall_gains", &counts.wall_gains),
            ],
        );
        for (name, means) in [("lifetimes", &self.lifetimes), ("msd", &self.msd), ("msr", &self.msr)] {
            add(name, &[("count", &means.count), ("sum", &means.sum)]);
        }
        add(
            "radial_velocity",
            &[
                ("closing_cm_per_s.count", &closing.count),
                ("closing_cm_per_s.sum", &closing.sum),
                ("parting_cm_per_s.count", &parting.count),
                ("parting_cm_per_s.sum", &parting.sum),
            ],
        );
        add("reaction_range", &[("closest_approaches", &self.closest_approaches)]);
        add("rotation", &[("periods", &self.rotation_periods)]);
        add("encounters", &[("approaches", &encounters.approaches), ("escapes", &encounters.escapes)]);
    }
}

pub fn read(text: &str) -> Result<crate::trials::results::Results, ResultFileError> {
    let mut file: File = serde_json::from_str(text).map_err(Damage::Json)?;
    let stored = std::mem::take(&mut file.checksum);
    if stored != format!("{:016x}", fnv1a(serde_json::to_vec(&file).map_err(Damage::Json)?)) {
        return Err(Damage::Checksum.into());
    }
    let (source, frame_ms) = match file.source {
        Origin::Simulation { numerics } => (Source::Simulation { numerics }, 1.0),
        Origin::TipLog { frame_ms } => (Source::TipLog, frame_ms),
    };
    // Its protocol followed from its settings. The tests hold each released model's to what it was.
    let conditions = file.settings.parse::<Settings>().map_err(Damage::Settings)?.conditions(frame_ms);
    let Sums { groups, terminations: Terminations { ended, cut } } = &file.statistics;
    let frames: f64 = groups.iter().map(|blocks| blocks.counts.frames.total()).sum();

    let mut statistics = Statistics::default();
    statistics.add_frames(frames as u64, &conditions);
    // Its groups cannot be split again, so all count as those of its first trial's seed and round.
    let first = file.trials.iter().min().copied().unwrap_or(Span { seed: 0, from: 0, to: 0 });
    let key = |slot: u64| GroupKey::in_round_of(first.from, slot);
    groups.iter().zip(0..).for_each(|(blocks, slot)| blocks.add_to(&mut statistics, key(slot)));
    let lengths =
        [("ended.count", &ended.count), ("ended.sum", &ended.sum), ("cut.count", &cut.count), ("cut.sum", &cut.sum)];
    let filled_slot = groups.iter().position(|blocks| blocks.counts.frames.total() > 0.0).unwrap_or_default();
    add(&mut statistics, "terminations", key(filled_slot as u64), frames, &lengths);
    let statistics = match source {
        Source::Simulation { .. } => statistics.of_seed(first.seed),
        Source::TipLog => statistics.of_recording(first.seed),
    };

    // It did not name its cut trials.
    let cut = (cut.count.total() == 0.0).then(StoppedTrials::default);
    let File { format, version, settings, trials, checksum, .. } = file;
    version_2::File {
        format,
        version,
        settings,
        source,
        protocol: conditions.protocol,
        trials,
        cut,
        unfinished: StoppedTrials::default(),
        failed_starts: Vec::new(),
        doubts: Vec::new(),
        checksum,
        statistics,
    }
    .into_results()
}
