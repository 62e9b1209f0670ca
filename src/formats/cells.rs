//! The cells of a table's line, and the numbers in them.

use super::printed_lists::{HIDDEN, with_lists_whole};
use super::read_error::LineFault;
use super::text::lossy;
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

/// The separators that a header is tried with. A space stands for any run of white space.
pub const SEPARATORS: [u8; 5] = [b',', b';', b'\t', b'|', b' '];

pub struct Cells {
    separator: u8,
    reader: Reader,
    bytes: Vec<u8>,
    /// Where each cell ends in `bytes`.
    ends: Vec<usize>,
    count: usize,
}

impl Cells {
    pub fn new(separator: u8) -> Self {
        Self {
            separator,
            reader: ReaderBuilder::new().delimiter(separator).build(),
            bytes: Vec::new(),
            ends: Vec::new(),
            count: 0,
        }
    }

    /// Splits a line. False if it ends inside quotes.
    pub fn split(&mut self, line: &[u8]) -> bool {
        let Some(line) = with_lists_whole(line, self.separator) else { return self.split_plain(line) };
        let is_whole = self.split_plain(&line);
        let hidden = self.bytes.iter_mut().take(line.len()).filter(|byte| **byte == HIDDEN);
        hidden.for_each(|byte| *byte = self.separator);
        is_whole
    }

    fn split_plain(&mut self, line: &[u8]) -> bool {
        let words;
        let line = if self.separator == b' ' {
            words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(&b' ');
            &words
        } else {
            line
        };
        if self.bytes.len() < line.len() + 2 {
            self.bytes.resize(line.len() + 2, 0);
            self.ends.resize(line.len() + 2, 0);
        }
        self.reader.reset();
        let (_, _, written, ended) = self.reader.read_record(line, &mut self.bytes, &mut self.ends);
        let (result, _, _, last) = self.reader.read_record(b"\n", &mut self.bytes[written..], &mut self.ends[ended..]);
        self.count = ended + last;
        result == ReadRecordResult::Record
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// A cell without the spaces around it. Cells past the last are empty.
    pub fn get(&self, index: usize) -> &[u8] {
        match index {
            _ if index >= self.count => &[],
            0 => self.bytes[..self.ends[0]].trim_ascii(),
            _ => self.bytes[self.ends[index - 1]..self.ends[index]].trim_ascii(),
        }
    }

    pub fn texts(&self) -> Vec<String> {
        (0..self.count).map(|index| lossy(self.get(index)).trim().to_owned()).collect()
    }
}

/// Reads numbers with a decimal point or a decimal comma, and Fortran's `0.15D+01`. A file with both points and commas is
/// refused, since one of them may then separate thousands.
#[derive(Default)]
pub struct Numbers {
    has_seen_point: bool,
    pub has_seen_comma: bool,
}

impl Numbers {
    /// `name` says what the cell holds, for the message.
    pub fn read(&mut self, cell: &[u8], name: &'static str) -> Result<f64, LineFault> {
        let text = lossy(cell);
        let number = text.parse::<f64>().or_else(|_| {
            self.has_seen_comma |= text.contains(',');
            text.trim().trim_matches(['"', '\'']).replace(',', ".").replace('−', "-").replace('D', "E").parse()
        });
        self.has_seen_point |= cell.contains(&b'.');
        match number {
            _ if cell.is_empty() => Err(LineFault::EmptyCell { name }),
            Ok(number) if number.is_finite() && self.has_seen_point && self.has_seen_comma => {
                Err(LineFault::PointsAndCommas { name, text: text.into() })
            }
            Ok(number) if number.is_finite() => Ok(number),
            _ => Err(LineFault::NotANumber { name, text: text.into() }),
        }
    }

    /// A whole number from 0 to `largest`.
    pub fn read_whole(&mut self, cell: &[u8], name: &'static str, largest: u64) -> Result<u64, LineFault> {
        let number = self.read(cell, name)?;
        if number.fract() != 0.0 || !(0.0..=largest as f64).contains(&number) {
            return Err(LineFault::NotWhole { name, text: lossy(cell).into(), largest });
        }
        Ok(number as u64)
    }
}
