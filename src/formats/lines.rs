//! Numbered lines of a stream, whether they end in LF, CRLF or CR.

use super::read_error::{LineFault, ReadError};
use std::io::{self, BufRead, Read};

const LONGEST_LINE_BYTES: usize = 1 << 20;

pub struct Lines<'a> {
    source: Box<dyn BufRead + 'a>,
    /// The current line, without its ending.
    pub text: Vec<u8>,
    pub number: u32,
    after_carriage_return: bool,
    is_held: bool,
}

impl<'a> Lines<'a> {
    pub fn new(source: impl Read + 'a) -> io::Result<Self> {
        Ok(Self {
            source: super::text::decode(source)?,
            text: Vec::new(),
            number: 0,
            after_carriage_return: false,
            is_held: false,
        })
    }

    pub fn error(&self, cause: LineFault) -> ReadError {
        ReadError::Line { line: self.number, cause }
    }

    /// Makes the next [`Self::advance`] stay on this line.
    pub fn hold(&mut self) {
        self.is_held = true;
    }

    /// Moves to the next line. False at the end.
    pub fn advance(&mut self) -> Result<bool, ReadError> {
        if self.is_held {
            self.is_held = false;
            return Ok(true);
        }
        self.text.clear();
        self.number = self.number.saturating_add(1);
        if self.after_carriage_return && self.source.fill_buf()?.first() == Some(&b'\n') {
            self.source.consume(1);
        }
        self.after_carriage_return = false;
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

    /// Whether the line holds no data: it is a comment, or has nothing but separators.
    pub fn is_filler(&self) -> bool {
        let mut content = self.text.iter().filter(|byte| !b" \t,;|\"\x1a".contains(byte));
        matches!(content.next(), None | Some(b'#' | b'%'))
    }
}
