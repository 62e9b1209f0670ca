//! A time such as `5/1/2024 9:30:01 AM` in a table that is split at spaces. Its words are cells of their own, so that
//! the columns count alike whether or not each has a heading.

use super::time_stamps::TimeStamp;
use crate::formats::read_error::LineFault;
use std::ops::Range;

/// As in `0 days 00:00:01`.
pub const MOST_WORDS_BEFORE: usize = 2;

/// AM or PM, a zone or a unit, but no number of the next column. A `Z` is never parted from its time.
fn may_follow_clock(word: &str) -> bool {
    let is_offset = word.len() >= 5 && (word.starts_with('+') || word.starts_with("-0")) && !word.contains('.');
    is_offset || word.starts_with(char::is_alphabetic) && !word.starts_with('Z')
}

/// The cells of one row's time, by which those of other rows are read.
#[derive(Clone)]
pub struct PartedTime {
    pub words: Range<usize>,
    /// The one with the hours and seconds.
    pub clock: usize,
    stamp: TimeStamp,
}

impl PartedTime {
    /// With as many of the cells about it as make a time, and are free.
    pub fn about(cells: &[String], clock: usize, is_free: impl Fn(usize) -> bool) -> Option<Self> {
        // After a bare number, an `h` or `s` under a heading of its own may well be a label.
        let may_go_on = cells.get(clock)?.contains(':') || is_free(clock + 1);
        let has_word_after = may_go_on && cells.get(clock + 1).is_some_and(|word| may_follow_clock(word));
        let ends = (clock + 1..=clock + 1 + usize::from(has_word_after)).rev();
        let starts = clock.saturating_sub(MOST_WORDS_BEFORE)..=clock;
        let as_time = |words: Range<usize>| {
            let stamp = TimeStamp::parse(cells.get(words.clone())?.join(" ").as_bytes())?;
            Some(Self { words, clock, stamp })
        };
        let free_starts = starts.filter(|&start| (start..clock).all(&is_free));
        free_starts.flat_map(|start| ends.clone().map(move |end| start..end)).find_map(as_time)
    }

    /// The one whose clock lies among these cells.
    pub fn within(cells: &[String], mut among: Range<usize>) -> Option<Self> {
        let with_colon = among.clone().find(|&index| cells.get(index).is_some_and(|cell| cell.contains(':')));
        let about = |clock: usize| Self::about(cells, clock, |_| true);
        with_colon.and_then(about).or_else(|| among.find_map(about))
    }

    /// The one that a row begins with.
    pub fn leading(cells: &[String]) -> Option<Self> {
        Self::within(cells, 0..MOST_WORDS_BEFORE + 1).filter(|time| time.words.start == 0)
    }

    /// The time in the same cells of another row, counted from the start of this one's day.
    pub fn seconds_to<'a>(&self, cell: impl Fn(usize) -> &'a [u8]) -> Result<f64, LineFault> {
        if self.words.len() == 1 {
            return self.stamp.seconds_to(cell(self.clock));
        }
        self.stamp.seconds_to(&self.words.clone().map(cell).collect::<Vec<_>>().join(&b' '))
    }
}
