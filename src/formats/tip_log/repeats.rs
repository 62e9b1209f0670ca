//! Files that were joined repeat their header, and all else above their data. Each may have a title of its own too.

use crate::formats::read_error::ReadError;

/// Unless the first file has more lines above its header.
const MOST_TITLE_LINES: usize = 3;

pub struct Repeats {
    /// Counted from 0.
    header_line: Option<usize>,
    lines_above_data: Vec<Vec<u8>>,
    /// Why each line since the last header is no row. They are titles only if the header comes next.
    possible_titles: Vec<ReadError>,
}

impl Repeats {
    pub fn new(header_line: Option<usize>) -> Self {
        Self { header_line, lines_above_data: Vec::new(), possible_titles: Vec::new() }
    }

    pub fn note_above_data(&mut self, text: &[u8]) {
        self.lines_above_data.push(text.into());
    }

    pub fn is_header(&self, text: &[u8]) -> bool {
        self.header_line.is_some_and(|line| self.lines_above_data[line] == text)
    }

    pub fn was_above_data(&self, text: &[u8]) -> bool {
        self.lines_above_data.iter().any(|above| !above.is_empty() && text.ends_with(above))
    }

    /// Holds back a line's refusal, unless too many are held for a title.
    pub fn note_possible_title(&mut self, refusal: ReadError) -> Result<(), ReadError> {
        self.possible_titles.push(refusal);
        let most = self.header_line.map_or(0, |line| line.max(MOST_TITLE_LINES));
        if self.possible_titles.len() > most { self.refuse_titles() } else { Ok(()) }
    }

    pub fn accept_titles(&mut self) {
        self.possible_titles.clear();
    }

    /// With the first refusal that was held back, if any.
    pub fn refuse_titles(&mut self) -> Result<(), ReadError> {
        self.possible_titles.drain(..).next().map_or(Ok(()), Err)
    }
}
