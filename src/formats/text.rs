//! The one place that decodes input: UTF-8 or UTF-16, with or without a byte-order mark.
//!
//! Legacy code pages pass through as bytes. They agree with UTF-8 on digits and separators, which is all that data
//! cells hold, and [`lossy`] reads the rest as Latin-1.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};

const BUFFER_BYTES: usize = 1 << 20;

pub fn lossy(bytes: &[u8]) -> Cow<'_, str> {
    std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Cow::Borrowed)
}

struct Utf16<R> {
    source: R,
    unit: fn([u8; 2]) -> u16,
    decoded: Cursor<Vec<u8>>,
}

impl<R: Read> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.decoded.fill_buf()?.is_empty() {
            let mut bytes = Vec::new();
            self.source.by_ref().take(BUFFER_BYTES as u64).read_to_end(&mut bytes)?;
            let units = bytes.as_chunks::<2>().0.iter().map(|&pair| (self.unit)(pair));
            let text: String =
                char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect();
            self.decoded = Cursor::new(text.into_bytes());
        }
        self.decoded.read(buffer)
    }
}

/// The text of `source` without its byte-order mark, and with UTF-16 turned into UTF-8.
pub fn decode<'a>(mut source: impl Read + 'a) -> io::Result<Box<dyn BufRead + 'a>> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    type Unit = fn([u8; 2]) -> u16;
    let (mark_bytes, unit): (usize, Option<Unit>) = match start[..] {
        [0xef, 0xbb, 0xbf, ..] => (3, None),
        [0xff, 0xfe, ..] => (2, Some(u16::from_le_bytes)),
        [0xfe, 0xff, ..] => (2, Some(u16::from_be_bytes)),
        [1..=0x7f, 0, 1..=0x7f, 0] => (0, Some(u16::from_le_bytes)),
        [0, 1..=0x7f, 0, 1..=0x7f] => (0, Some(u16::from_be_bytes)),
        _ => (0, None),
    };
    let source = Cursor::new(start.split_off(mark_bytes)).chain(source);
    Ok(match unit {
        Some(unit) => Box::new(BufReader::new(Utf16 { source, unit, decoded: Cursor::default() })),
        None => Box::new(BufReader::with_capacity(BUFFER_BYTES, source)),
    })
}
