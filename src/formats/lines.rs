//! Numbered lines of a stream, whether they end in LF, CRLF or CR.

use super::printed_lists::{continues_array, ends_inside_array, has_open_list};
use super::read_error::{LineFault, ReadError};
use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

const LONGEST_LINE_BYTES: usize = 1 << 20;
const MOST_BYTES_AHEAD: usize = 4 << 20;
/// NumPy prints no more numbers of an array than this.
const MOST_LINES_JOINED: usize = 1000;

pub struct Lines<'a> {
    source: Box<dyn BufRead + 'a>,
    /// The current line, without its ending.
    pub text: Vec<u8>,
    pub number: u32,
    after_carriage_return: bool,
    /// How many further lines of arrays became part of their first.
    pub joined: u64,
    /// Lines that were looked at ahead of their turn.
    ahead: VecDeque<Vec<u8>>,
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a) -> io::Result<Self> {
        Ok(Self {
            source: super::text::decode(source)?,
            text: Vec::new(),
            number: 0,
            after_carriage_return: false,
            joined: 0,
            ahead: VecDeque::new(),
        })
    }

    pub fn error(&self, cause: LineFault) -> ReadError {
        ReadError::Line { line: self.number, cause }
    }

    /// Copies of the first lines, up to `data_lines` that are no filler. They are still to be read.
    pub fn head(&mut self, data_lines: usize) -> Result<Vec<Vec<u8>>, ReadError> {
        let mut head = Vec::new();
        let mut bytes = 0;
        let mut data_lines_seen = 0;
        while data_lines_seen < data_lines && bytes < MOST_BYTES_AHEAD && self.advance()? {
            bytes += self.text.len() + size_of::<Vec<u8>>();
            if !self.is_filler() {
                data_lines_seen += 1;
            }
            head.push(self.text.clone());
        }
        self.ahead = head.iter().cloned().chain(self.ahead.drain(..)).collect();
        self.number = 0;
        Ok(head)
    }

    /// Moves to the next line, with any further ones that an array of it was broken over. False at the end.
    pub fn advance(&mut self) -> Result<bool, ReadError> {
        self.text.clear();
        self.number = self.number.saturating_add(1);
        if let Some(line) = self.ahead.pop_front() {
            self.text = line;
            return Ok(true);
        }
        let has_line = self.append_line()?;
        if ends_inside_array(&self.text) && !self.is_filler() {
            self.join_rest_of_array()?;
        }
        Ok(has_line)
    }

    /// The lines that were joined come as blanks. If none closes the bracket, it is a stray one, and they come as they are.
    fn join_rest_of_array(&mut self) -> Result<(), ReadError> {
        let mut starts = Vec::new();
        while starts.len() < MOST_LINES_JOINED && ends_inside_array(&self.text) && continues_array(self.next_bytes()?) {
            starts.push(self.text.len());
            self.append_line()?;
        }
        if has_open_list(&self.text) {
            for start in starts.into_iter().rev() {
                self.ahead.push_front(self.text.split_off(start));
            }
        } else {
            self.ahead.resize(starts.len(), Vec::new());
            self.joined += starts.len() as u64;
        }
        Ok(())
    }

    /// Some of those that the next line begins with.
    fn next_bytes(&mut self) -> io::Result<&[u8]> {
        if self.after_carriage_return && self.source.fill_buf()?.first() == Some(&b'\n') {
            self.source.consume(1);
        }
        self.after_carriage_return = false;
        self.source.fill_buf()
    }

    fn append_line(&mut self) -> Result<bool, ReadError> {
        self.next_bytes()?;
        loop {
            let buffer = self.source.fill_buf()?;
            if buffer.is_empty() {
                return Ok(!self.text.is_empty());
            }
            let end = buffer.iter().position(|&byte| matches!(byte, b'\n' | b'\r'));
            self.text.extend_from_slice(&buffer[..end.unwrap_or(buffer.len())]);
            self.after_carriage_return = end.is_some_and(|end| buffer[end] == b'\r');
            let used = end.map_or(buffer.len(), |end| end + 1);
            self.source.consume(used);
            if self.text.len() > LONGEST_LINE_BYTES {
                return Err(self.error(LineFault::TooLong));
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    pub fn is_filler(&self) -> bool {
        is_filler(&self.text)
    }
}

/// Whether a line holds no data: it is a comment, or has nothing but separators.
pub fn is_filler(line: &[u8]) -> bool {
    let mut content = line.iter().filter(|byte| !b" \t,;|\"\x1a".contains(byte));
    matches!(content.next(), None | Some(b'#' | b'%'))
}
