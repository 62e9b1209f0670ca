//! Gives a header blanks over the further words of a time, so that its other headings stand over their own cells.

use super::layout::Table;
use super::parted_time::{MOST_WORDS_BEFORE, PartedTime};
use super::role::Role;

impl Table {
    /// Whether the first column could count or name the rows.
    fn may_begin_with_names(&self, head: &[Vec<u8>]) -> bool {
        let firsts: Vec<String> = self.data_lines(head).filter_map(|(_, cells)| cells.into_iter().next()).collect();
        firsts.windows(2).all(|pair| pair[0] != pair[1]) && !firsts.iter().any(|cell| cell.contains('.'))
    }

    /// The header with a blank over each word of a time that has no heading. None if all have one.
    pub fn header_over_parted_time(&self, head: &[Vec<u8>]) -> Option<Vec<String>> {
        if self.separator != b' ' || self.header_line.is_none() {
            return None;
        }
        self.header_over_leading_time(head).or_else(|| self.header_over_read_time(head))
    }

    /// For a time that begins each row under one heading, whether or not it is read.
    fn header_over_leading_time(&self, head: &[Vec<u8>]) -> Option<Vec<String>> {
        let (time, width) =
            self.data_lines(head).find_map(|(_, cells)| Some((PartedTime::leading(&cells)?, cells.len())))?;
        let (first, others) = self.columns.header.split_first()?;
        let mut header = vec![String::new(); time.words.len()];
        header[time.clock].clone_from(first);
        header.extend_from_slice(others);
        (time.words.len() > 1 && header.len() == width).then_some(header)
    }

    /// For the time that is read, in any column.
    fn header_over_read_time(&self, head: &[Vec<u8>]) -> Option<Vec<String>> {
        let heading = self.columns.first(Role::Time)?.index;
        // A row's name moves it on by one more.
        let among = heading..heading + MOST_WORDS_BEFORE + 2;
        let with_time =
            |(_, cells): (usize, Vec<String>)| Some((PartedTime::within(&cells, among.clone())?, cells.len()));
        let (time, width) = self.data_lines(head).find_map(with_time)?;
        let shift = time.clock - heading;
        // With names, the heading before the time's would stand over its date.
        let displaces_a_role =
            shift == 1 && heading > 0 && time.words.start < time.clock && self.columns.role_of(heading - 1).is_some();
        let has_names = shift > 0
            && time.words.start > 0
            && !displaces_a_role
            && width >= self.columns.header.len() + shift
            && self.may_begin_with_names(head);
        let blanks_before = shift - usize::from(has_names);
        if blanks_before > time.clock - time.words.start {
            return None;
        }
        let lacks_heading_after = width > self.columns.header.len() + shift;
        let mut header = self.columns.header.clone();
        if time.words.end > time.clock + 1 && lacks_heading_after {
            header.insert(heading + 1, String::new());
        }
        header.splice(heading..heading, vec![String::new(); blanks_before]);
        (header.len() > self.columns.header.len()).then_some(header)
    }
}
