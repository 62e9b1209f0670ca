//! A time such as `5/1/2024 9:30:01 AM` in a table that is split at spaces. Its words are cells of their own, so that
//! the columns count alike whether or not each has a heading.

use super::columns::Columns;
use super::layout::Table;
use super::role::Role;
use super::time_stamps::TimeStamp;
use std::ops::Range;

/// As in `0 days 00:00:01`.
const MOST_WORDS_BEFORE: usize = 2;

/// AM or PM, a zone or a unit, but no number of the next column. A `Z` is never parted from its time.
fn may_follow_clock(word: &str) -> bool {
    let is_offset = word.len() >= 5 && (word.starts_with('+') || word.starts_with("-0")) && !word.contains('.');
    is_offset || word.starts_with(char::is_alphabetic) && !word.starts_with('Z')
}

/// The cells of one time.
#[derive(Clone)]
pub struct PartedTime {
    pub words: Range<usize>,
    /// The one with the hours and seconds.
    pub clock: usize,
}

impl PartedTime {
    /// With as many of the cells about it as make a time, and are free.
    fn about(cells: &[String], clock: usize, is_free: impl Fn(usize) -> bool) -> Option<Self> {
        // After a bare number, an `h` or `s` under a heading of its own may well be a label.
        let may_go_on = cells.get(clock)?.contains(':') || is_free(clock + 1);
        let has_word_after = may_go_on && cells.get(clock + 1).is_some_and(|word| may_follow_clock(word));
        let ends = (clock + 1..=clock + 1 + usize::from(has_word_after)).rev();
        let starts = clock.saturating_sub(MOST_WORDS_BEFORE)..=clock;
        let is_time = |words: &Range<usize>| {
            (words.start..clock).all(&is_free)
                && cells.get(words.clone()).is_some_and(|words| TimeStamp::parse(words.join(" ").as_bytes()).is_some())
        };
        let words = starts.flat_map(|start| ends.clone().map(move |end| start..end)).find(is_time)?;
        Some(Self { words, clock })
    }

    /// The one whose clock lies among these cells.
    fn within(cells: &[String], mut among: Range<usize>) -> Option<Self> {
        let with_colon = among.clone().find(|&index| cells.get(index).is_some_and(|cell| cell.contains(':')));
        let about = |clock: usize| Self::about(cells, clock, |_| true);
        with_colon.and_then(about).or_else(|| among.find_map(about))
    }

    /// The one that a row begins with.
    pub fn leading(cells: &[String]) -> Option<Self> {
        Self::within(cells, 0..MOST_WORDS_BEFORE + 1).filter(|time| time.words.start == 0)
    }

    /// The one in a row's column of times. A date with a heading of its own is no part of it, and may tell runs apart.
    pub fn of_column(cells: &[String], clock: usize, table: &Table) -> Option<Self> {
        Self::about(cells, clock, |index| {
            table.header_line.is_none() || table.columns.header.get(index).is_some_and(String::is_empty)
        })
    }

    pub fn text<'a>(&self, cell: impl Fn(usize) -> &'a [u8]) -> Vec<u8> {
        self.words.clone().map(cell).collect::<Vec<_>>().join(&b' ')
    }
}

fn has_role(columns: &Columns, index: usize) -> bool {
    index < columns.header.len() && !columns.unused().any(|unused| unused == index)
}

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
            shift == 1 && heading > 0 && time.words.start < time.clock && has_role(&self.columns, heading - 1);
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
