//! Notices an unread column that may tell runs or layers apart. Read as one sheet, their tips would add up. Runs on
//! one clock would be joined end to end.

use super::columns::Columns;
use super::turns::Turns;
use super::values::is_minus_one;
use super::warning::LogWarning;
use crate::formats::cells::Cells;

/// A column with more values than this is a measurement, or numbers the tracks.
const MOST_GROUPS: usize = 60;
const FEWEST_ROWS_IN_A_GROUP: u64 = 12;

/// The rows that have one value in a column.
struct Group {
    value: Vec<u8>,
    first_line: u32,
    from_ms: f64,
    to_ms: f64,
    rows: u64,
}

#[derive(Default)]
struct Candidate {
    index: usize,
    groups: Vec<Group>,
    /// Whether a row's time was one that another group had reached. A frame's count of tips never does that.
    are_simultaneous: bool,
    /// Whether a group had two rows at one time, as a tip never has.
    has_several_at_once: bool,
}

impl Candidate {
    fn note(&mut self, value: &[u8], time_ms: f64, line: u32) {
        self.are_simultaneous =
            self.are_simultaneous || self.groups.iter().any(|group| group.to_ms >= time_ms && group.value != value);
        match self.groups.iter_mut().find(|group| group.value == value) {
            Some(group) => {
                self.has_several_at_once |= time_ms == group.to_ms;
                group.from_ms = group.from_ms.min(time_ms);
                group.to_ms = group.to_ms.max(time_ms);
                group.rows += 1;
            }
            None => self.groups.push(Group {
                value: value.into(),
                first_line: line,
                from_ms: time_ms,
                to_ms: time_ms,
                rows: 1,
            }),
        }
    }

    /// Runs and layers begin together, and have rows by the dozen. A sign sorts the tips by chirality.
    fn may_overlay(&self) -> bool {
        let first_ms = self.groups.iter().map(|group| group.from_ms).fold(f64::INFINITY, f64::min);
        let could_be_a_run = |group: &Group| {
            group.from_ms - first_ms < 0.1 * (group.to_ms - first_ms)
                && group.rows >= FEWEST_ROWS_IN_A_GROUP
                && !is_minus_one(&group.value)
        };
        self.are_simultaneous && self.groups.iter().all(could_be_a_run)
    }

    fn may_take_turns(&self) -> bool {
        self.groups.len() > 1
            && self.groups.windows(2).all(|pair| pair[0].to_ms < pair[1].from_ms)
            && self.groups.iter().all(|group| group.rows >= FEWEST_ROWS_IN_A_GROUP && group.from_ms < group.to_ms)
    }
}

/// It watches the rows of one run.
pub struct Overlays(Vec<Candidate>);

impl Overlays {
    pub fn new(unread_columns: impl Iterator<Item = usize>) -> Self {
        Self(unread_columns.map(|index| Candidate { index, ..Candidate::default() }).collect())
    }

    pub fn note(&mut self, cells: &Cells, time_ms: f64, line: u32) {
        self.0.iter_mut().for_each(|candidate| candidate.note(cells.get(candidate.index), time_ms, line));
        self.0.retain(|candidate| candidate.groups.len() <= MOST_GROUPS);
    }

    /// `of_runs` are the columns that tell runs apart already.
    pub fn turns(&self, columns: &Columns, of_runs: &[usize]) -> Option<Turns> {
        let Candidate { index, groups, .. } = self.0.iter().find(|candidate| candidate.may_take_turns())?;
        let choice = columns.choice_of(&[of_runs, &[*index]].concat());
        Some(Turns {
            warning: LogWarning::RunsInTurn { name: columns.name_of(*index), groups: groups.len(), choice },
            lines: groups[1..].iter().map(|group| group.first_line).collect(),
        })
    }

    pub fn warning(&self, columns: &Columns, of_runs: &[usize], lacks_tracks: bool) -> Option<LogWarning> {
        let candidate = self.0.iter().find(|candidate| candidate.may_overlay())?;
        let name = columns.name_of(candidate.index);
        let choice = columns.choice_of(&[of_runs, &[candidate.index]].concat());
        let groups = candidate.groups.len();
        if lacks_tracks && !candidate.has_several_at_once {
            Some(LogWarning::TipsOrRuns { name, groups, choice })
        } else {
            Some(LogWarning::Overlays { name, groups, choice })
        }
    }
}
