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

#[derive(Clone, Copy)]
enum Encoding {
    Utf8,
    Utf16LittleEndian,
    Utf16BigEndian,
}

impl Encoding {
    /// Goes by the byte-order mark, or else by the zeros that ASCII has in UTF-16.
    fn of(first_four_bytes: &[u8]) -> Self {
        match first_four_bytes {
            [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0] => Self::Utf16LittleEndian,
            [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f] => Self::Utf16BigEndian,
            _ => Self::Utf8,
        }
    }

    fn byte_order_mark(self) -> &'static [u8] {
        match self {
            Self::Utf8 => &[0xef, 0xbb, 0xbf],
            Self::Utf16LittleEndian => &[0xff, 0xfe],
            Self::Utf16BigEndian => &[0xfe, 0xff],
        }
    }
}

/// The text of `source` without its byte-order mark, and with UTF-16 turned into UTF-8.
pub fn decode<'a>(mut source: impl Read + 'a) -> io::Result<Box<dyn BufRead + 'a>> {
    let mut start = Vec::new();
    source.by_ref().take(4).read_to_end(&mut start)?;
    let encoding = Encoding::of(&start);
    let unmarked = start.strip_prefix(encoding.byte_order_mark()).unwrap_or(&start);
    let source = Cursor::new(unmarked.to_vec()).chain(source);
    let unit = match encoding {
        Encoding::Utf8 => return Ok(Box::new(BufReader::with_capacity(BUFFER_BYTES, source))),
        Encoding::Utf16LittleEndian => u16::from_le_bytes,
        Encoding::Utf16BigEndian => u16::from_be_bytes,
    };
    Ok(Box::new(BufReader::new(Utf16 { source, unit, decoded: Cursor::default() })))
}
