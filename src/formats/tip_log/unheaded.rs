//! Notices numbers under no heading, or a mere number, in a table with a row for each frame. They may be further tips.

use super::further_tips::shared_out;
use super::layout::Table;
use super::role::{Role, column_flags};
use super::slot::Slot;
use super::tip_cells::is_sign_or_filler;
use super::warning::LogWarning;
use crate::formats::cells::{Cells, Numbers};

/// The most that a column was seen to hold.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    Nothing,
    SignsOrFillers,
    Numbers,
}

impl Content {
    fn of(cell: &[u8]) -> Self {
        match Numbers::default().read(cell, "") {
            Err(_) => Self::Nothing,
            Ok(number) if is_sign_or_filler(number) => Self::SignsOrFillers,
            Ok(_) => Self::Numbers,
        }
    }
}

pub struct Unheaded {
    /// For each column of the header. Any beyond it is watched too.
    is_watched: Vec<bool>,
    contents: Vec<Content>,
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
            is_watched[index] =
                header_line.is_none() || columns.header[index].is_empty() || columns.is_only_numbered(index);
        }
        Self { is_watched, contents: Vec::new(), previous_ms: f64::NAN, has_a_row_for_each_tip: false }
    }

    pub fn note(&mut self, cells: &Cells, time_ms: f64) {
        self.has_a_row_for_each_tip |= std::mem::replace(&mut self.previous_ms, time_ms) == time_ms;
        if self.has_a_row_for_each_tip {
            return;
        }
        self.contents.resize(self.contents.len().max(cells.count()), Content::Nothing);
        for (index, content) in self.contents.iter_mut().enumerate() {
            if *content != Content::Numbers && self.is_watched.get(index) != Some(&false) {
                *content = Content::of(cells.get(index)).max(*content);
            }
        }
    }

    /// `slots` are those that were read, which a ragged table's rows may have added to.
    pub fn warning(&self, slots: &[Slot]) -> Option<LogWarning> {
        let read = Slot::by_role(slots);
        let is_read = |index: usize| read.iter().any(|(_, indices)| indices.contains(&index));
        // Rows that went on with further tips repeat the header's other columns too.
        let went_on = slots.iter().any(|slot| slot.x >= self.is_watched.len());
        let is_repeat = |index: usize| went_on && index >= self.is_watched.len();
        let unread_with = |least: Content| -> Vec<usize> {
            let holding = (0..self.contents.len()).filter(|&index| self.contents[index] >= least);
            holding.filter(|&index| !is_read(index) && !is_repeat(index)).collect()
        };
        // Chiralities must not be shared out as places.
        let places = unread_with(Content::Numbers);
        let are_only_places_read = read.len() == 2 && places.len().is_multiple_of(2);
        let unread = if are_only_places_read { places } else { unread_with(Content::SignsOrFillers) };
        if self.has_a_row_for_each_tip || unread.len() < read.len() {
            return None;
        }
        Some(LogWarning::UnreadColumns { columns: unread.len(), flags: column_flags(&shared_out(read, &unread)) })
    }
}
