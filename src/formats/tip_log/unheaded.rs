//! Notices numbers under no heading in a table with a row for each frame. They may be further tips.

use super::further_tips::shared_out;
use super::layout::Table;
use super::role::{Role, column_flags};
use super::slot::Slot;
use super::values::is_number;
use super::warning::LogWarning;
use crate::formats::cells::Cells;

pub struct Unheaded {
    /// For each column of the header. Any beyond it is watched too.
    is_watched: Vec<bool>,
    has_numbers: Vec<bool>,
    previous_ms: f64,
    has_a_row_for_each_tip: bool,
}

impl Unheaded {
    pub fn new(table: &Table) -> Self {
        let Table { columns, header_line, .. } = table;
        // Those before the first place are an index.
        let first_place = columns.first(Role::X).map_or(0, |x| x.index);
        let mut is_watched = vec![false; columns.header.len()];
        for index in columns.unused().filter(|&index| index > first_place) {
            is_watched[index] = header_line.is_none() || columns.header[index].is_empty();
        }
        Self { is_watched, has_numbers: Vec::new(), previous_ms: f64::NAN, has_a_row_for_each_tip: false }
    }

    pub fn note(&mut self, cells: &Cells, time_ms: f64) {
        self.has_a_row_for_each_tip |= std::mem::replace(&mut self.previous_ms, time_ms) == time_ms;
        if self.has_a_row_for_each_tip {
            return;
        }
        self.has_numbers.resize(self.has_numbers.len().max(cells.count()), false);
        for (index, has_numbers) in self.has_numbers.iter_mut().enumerate() {
            *has_numbers = *has_numbers || self.is_watched.get(index) != Some(&false) && is_number(cells.get(index));
        }
    }

    /// `slots` are those that were read, which a ragged table's rows may have added to.
    pub fn warning(&self, slots: &[Slot]) -> Option<LogWarning> {
        let read = Slot::by_role(slots);
        let is_read = |index: usize| read.iter().any(|(_, indices)| indices.contains(&index));
        // Rows that went on with further tips repeat the header's other columns too.
        let went_on = slots.iter().any(|slot| slot.x >= self.is_watched.len());
        let is_repeat = |index: usize| went_on && index >= self.is_watched.len();
        let is_unread = |&index: &usize| self.has_numbers[index] && !is_read(index) && !is_repeat(index);
        let unread: Vec<usize> = (0..self.has_numbers.len()).filter(is_unread).collect();
        if self.has_a_row_for_each_tip || unread.len() < read.len() {
            return None;
        }
        Some(LogWarning::UnreadColumns { columns: unread.len(), flags: column_flags(&shared_out(read, &unread)) })
    }
}
