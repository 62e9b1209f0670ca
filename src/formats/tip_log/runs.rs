//! Tells a table's runs apart: by columns, or where its time starts again.

use super::columns::{Columns, is_declined};
use super::header_rows::has_usual_name;
use super::label::Label;
use super::overlays::Overlays;
use super::reading::LogOptions;
use super::role::Role;
use super::turns::Turns;
use super::values::is_minus_one;
use super::warning::LogWarning;
use crate::formats::cells::Cells;
use crate::formats::text::lossy;
use crate::settings::table::LARGEST_WHOLE;
use std::collections::{BTreeMap, BTreeSet};

/// Rows that were shuffled go back in time far more often than once in this many.
const FEWEST_ROWS_IN_A_RUN: u64 = 10;

pub fn wants_one_run(options: &LogOptions) -> bool {
    is_declined(Role::Trial, options)
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    /// Counts the files that were joined, which may each use the same names.
    part: u32,
    name: Vec<u8>,
}

/// A column without a role, whose value has not changed since the first row.
struct Steady {
    index: usize,
    value: Vec<u8>,
}

pub struct Runs {
    labels: Vec<Label>,
    splits_at_any_restart: bool,
    /// False if the user wants one run.
    may_guess: bool,
    /// Whether the user named their columns.
    are_chosen: bool,
    indices: BTreeMap<Key, u32>,
    /// By the run's index.
    latest_times_ms: Vec<f64>,
    key: Key,
    index: u32,
    rows: u64,
    is_after_header: bool,
    /// Those at the time of the row before.
    rows_sharing_a_time: u64,
    /// Whether a row has held several tips.
    are_rows_frames: bool,
    first_ms: f64,
    steady: Vec<Steady>,
    overlays: Overlays,
    particle_column: Option<usize>,
    /// Those of the present run, if the user asked for a new one at each restart.
    particles: BTreeSet<Vec<u8>>,
    /// Those that began no run, and the line of the first.
    restarts: u64,
    first_restart_line: u32,
}

impl Runs {
    pub fn new(columns: &Columns, options: &LogOptions) -> Self {
        let may_guess = !wants_one_run(options);
        let labels: Vec<Label> = columns.all(Role::Trial).iter().map(|column| Label::new(column.index, b"")).collect();
        // The user may have done without a chirality, which sorts the tips of one run.
        let is_chirality = |index: usize| has_usual_name(&columns.header[index..=index], &[Role::Chirality]);
        let unused = || columns.unused().filter(|&index| may_guess && !is_chirality(index));
        Self {
            // Where the runs have names, a further column as often only sorts their rows.
            steady: unused().filter(|_| labels.is_empty()).map(|index| Steady { index, value: Vec::new() }).collect(),
            overlays: Overlays::new(unused()),
            particle_column: columns.first(Role::Particle).map(|column| column.index),
            particles: BTreeSet::new(),
            labels,
            splits_at_any_restart: options.new_run_at_restart,
            may_guess,
            are_chosen: options.columns.contains_key(Role::Trial.name()),
            indices: BTreeMap::new(),
            latest_times_ms: Vec::new(),
            key: Key { part: 0, name: Vec::new() },
            index: 0,
            rows: 0,
            is_after_header: false,
            rows_sharing_a_time: 0,
            are_rows_frames: false,
            first_ms: 0.0,
            restarts: 0,
            first_restart_line: 0,
        }
    }

    pub fn pass_header(&mut self) {
        self.is_after_header = self.may_guess;
    }

    pub fn note_tips_in_row(&mut self, tips: usize) {
        self.are_rows_frames |= tips > 1;
    }

    fn enter(&mut self, key: Key) {
        let next = self.indices.len() as u32;
        self.index = *self.indices.entry(key.clone()).or_insert(next);
        self.latest_times_ms.resize(self.indices.len(), f64::NEG_INFINITY);
        self.key = key;
        self.particles.clear();
    }

    /// Rows that are sorted by track share a time only by chance.
    fn has_several_tips_in_a_frame(&self) -> bool {
        self.rows_sharing_a_time * 10 > self.rows
    }

    fn begins_a_track(&self, cells: &Cells) -> bool {
        let is_new = |index: usize| !self.particles.contains(cells.get(index));
        !self.has_several_tips_in_a_frame() && self.particle_column.is_some_and(is_new)
    }

    fn name(&self) -> Vec<u8> {
        self.labels.iter().map(|label| label.value.as_slice()).collect::<Vec<_>>().join(&b'\t')
    }

    /// A column that first changes where the time starts again names the runs, whatever its heading. But if each frame
    /// had one tip so far, it may number the tracks; if rows of several go back only part of the way, the pairs; and a
    /// sign may sort the tips by chirality.
    fn adopt_steady_column(&mut self, cells: &Cells, time_ms: f64) -> bool {
        let was_a_run = self.has_several_tips_in_a_frame() || self.are_rows_frames && time_ms <= self.first_ms;
        let names_runs = |it: &&Steady| {
            cells.get(it.index) != it.value && !is_minus_one(cells.get(it.index)) && !is_minus_one(&it.value)
        };
        let Some(column) = self.steady.iter().find(names_runs).filter(|_| was_a_run) else {
            return false;
        };
        self.indices.remove(&self.key);
        self.indices.insert(Key { name: column.value.clone(), ..self.key }, self.index);
        self.labels = vec![Label::new(column.index, cells.get(column.index))];
        self.steady.clear();
        true
    }

    /// Takes the run's name from any row, also one that is left out, and gives that run's index.
    pub fn enter_named_by(&mut self, cells: &Cells) -> u32 {
        let mut has_new_name = self.indices.is_empty();
        for label in &mut self.labels {
            has_new_name |= label.read(cells);
        }
        if has_new_name {
            self.enter(Key { part: self.key.part, name: self.name() });
        }
        self.index
    }

    /// The index of the run that a row belongs to.
    pub fn of_row(&mut self, cells: &Cells, time_ms: f64, line: u32) -> u32 {
        if self.rows == 0 {
            self.first_ms = time_ms;
            self.steady.iter_mut().for_each(|column| column.value = cells.get(column.index).into());
        }
        self.enter_named_by(cells);
        let latest_ms = self.latest_times_ms[self.index as usize];
        if time_ms == latest_ms {
            self.rows_sharing_a_time += 1;
        }
        if time_ms < latest_ms {
            if self.is_after_header || self.splits_at_any_restart && !self.begins_a_track(cells) {
                self.enter(Key { part: self.key.part + 1, name: self.name() });
            } else if self.adopt_steady_column(cells, time_ms) {
                self.enter(Key { part: self.key.part, name: self.name() });
            } else {
                self.restarts += 1;
                if self.restarts == 1 {
                    self.first_restart_line = line;
                }
            }
        }
        self.steady.retain(|column| cells.get(column.index) == column.value);
        if self.index == 0 {
            self.overlays.note(cells, time_ms, line);
        }
        if let Some(index) = self.particle_column.filter(|_| self.splits_at_any_restart) {
            self.particles.insert(cells.get(index).into());
        }
        self.latest_times_ms[self.index as usize] = time_ms;
        self.is_after_header = false;
        self.rows += 1;
        self.index
    }

    pub fn are_split_by_restarts(&self) -> bool {
        self.key.part > 0
    }

    pub fn are_told_apart(&self) -> bool {
        !self.labels.is_empty() || self.indices.len() > 1
    }

    /// Each run's number, by its index: its name if all are different whole numbers, and else its rank.
    pub fn numbers(&self) -> Vec<u64> {
        let named = |key: &Key| {
            let number = lossy(&key.name).parse::<f64>().ok()?;
            (key.part == 0 && number.fract() == 0.0 && (0.0..=LARGEST_WHOLE as f64).contains(&number))
                .then_some(number as u64)
        };
        let are_different = |numbers: &Vec<u64>| numbers.iter().collect::<BTreeSet<_>>().len() == numbers.len();
        let named: Option<Vec<u64>> = self.indices.keys().map(named).collect();
        let named = named.filter(are_different);
        let mut numbers = vec![0; self.indices.len()];
        for (rank, &index) in self.indices.values().enumerate() {
            numbers[index as usize] = named.as_ref().map_or(rank as u64, |named| named[rank]);
        }
        numbers
    }

    fn column_indices(&self) -> Vec<usize> {
        self.labels.iter().map(|label| label.index).collect()
    }

    pub fn turns(&self, columns: &Columns) -> Option<Turns> {
        self.overlays.turns(columns, &self.column_indices())
    }

    pub fn warnings(&self, columns: &Columns) -> impl Iterator<Item = LogWarning> {
        let runs = self.indices.len();
        let names: Vec<String> = self.labels.iter().map(|label| columns.name_of(label.index)).collect();
        let is_guess = !self.are_chosen && runs > 1 && names.iter().any(|name| !name.eq_ignore_ascii_case("trial"));
        let may_be_runs = (1..self.rows / FEWEST_ROWS_IN_A_RUN).contains(&self.restarts);
        let may_be_tracks =
            !self.has_several_tips_in_a_frame() && (self.particle_column.is_some() || self.are_told_apart());
        let warnings = [
            is_guess.then(|| LogWarning::RunsByColumn { name: names.join(","), runs }),
            (self.are_split_by_restarts() && !self.splits_at_any_restart).then_some(LogWarning::RunsByHeader { runs }),
            (may_be_runs && !may_be_tracks && self.may_guess)
                .then_some(LogWarning::TimeRestarts { line: self.first_restart_line }),
            (self.splits_at_any_restart && !self.are_split_by_restarts() && self.restarts > 0)
                .then_some(LogWarning::RestartsAreTracks),
            self.overlays.warning(
                columns,
                &self.column_indices(),
                self.particle_column.is_none() && !self.are_rows_frames,
            ),
        ];
        warnings.into_iter().flatten()
    }
}
