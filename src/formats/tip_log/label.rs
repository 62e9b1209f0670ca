//! A column that names a run or a layer.

use crate::formats::cells::Cells;

pub struct Label {
    pub index: usize,
    pub value: Vec<u8>,
    /// Only in the first of its rows, as merged cells are saved.
    is_written_once: bool,
    rows_read: u64,
}

impl Label {
    pub fn new(index: usize, value: &[u8]) -> Self {
        Self { index, value: value.into(), is_written_once: false, rows_read: 0 }
    }

    /// Whether the value has changed.
    pub fn read(&mut self, cells: &Cells) -> bool {
        let cell = cells.get(self.index);
        self.is_written_once |= self.rows_read == 1 && cell.is_empty() && !self.value.is_empty();
        self.rows_read += 1;
        let has_changed = cell != self.value && !(cell.is_empty() && self.is_written_once);
        if has_changed {
            self.value = cell.into();
        }
        has_changed
    }
}
