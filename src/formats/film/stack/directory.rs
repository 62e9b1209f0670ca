//! The chain of directories in a TIFF or BigTIFF, one for each page.
//!
//! The `tiff` crate decodes the pixels. The chain is walked here, so that a page can be reached at random, a cut file is
//! named as such at once, and a description need not be UTF-8.

use super::bytes::Bytes;
use crate::formats::film::error::FilmError;
use std::io::{Read, Seek};
use tiff::tags::Tag;

pub const MAGICS: [&[u8]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];
const MOST_ENTRIES: u64 = 4096;
const LONGEST_VALUE_BYTES: u64 = 16 << 20;
const RATIONAL: u64 = 5;

#[derive(Clone, Copy)]
pub struct Dialect {
    pub is_big_endian: bool,
    /// 4, or 8 in a BigTIFF. The offset of the first directory is also this far into the file.
    pub offset_bytes: usize,
}

impl Dialect {
    pub fn of<R: Read + Seek>(file: &mut Bytes<R>) -> Result<Self, FilmError> {
        let magic = file.get(0, 4)?;
        Ok(Self { is_big_endian: magic[0] == b'M', offset_bytes: if magic.contains(&b'+') { 8 } else { 4 } })
    }

    fn decode(self, bytes: &[u8]) -> u64 {
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rev().fold(0, append) }
    }

    pub fn encode(self, number: u64, length: usize) -> Vec<u8> {
        if self.is_big_endian {
            number.to_be_bytes()[8 - length..].into()
        } else {
            number.to_le_bytes()[..length].into()
        }
    }

    /// Where each page's directory lies. Thumbnails are left out.
    pub fn pages<R: Read + Seek>(self, file: &mut Bytes<R>) -> Result<Vec<u64>, FilmError> {
        let mut pages = Vec::new();
        let mut offset = self.decode(file.get(self.offset_bytes as u64, self.offset_bytes)?);
        // Brent's method: a loop comes back to the directory that was marked at the last power of two.
        let mut marked = 0;
        let mut visited = 0_u64;
        while offset != 0 {
            if offset == marked {
                return Err(FilmError::PageLoop);
            }
            visited += 1;
            if visited.is_power_of_two() {
                marked = offset;
            }
            let directory = Directory::read(file, self, offset, pages.len() + 1)?;
            if directory.number(file, Tag::NewSubfileType)?.unwrap_or(0) & 1 == 0 {
                pages.push(offset);
            }
            offset = directory.next;
        }
        Ok(pages)
    }
}

#[derive(Clone, Copy)]
pub struct Entry {
    tag: u16,
    kind: u64,
    count: u64,
    pub item_bytes: usize,
    /// Where its values lie in the file.
    pub start: u64,
}

pub struct Directory {
    dialect: Dialect,
    entries: Vec<Entry>,
    next: u64,
}

impl Directory {
    /// `page` counts from 1, and is only for the refusal.
    pub fn read<R: Read + Seek>(
        file: &mut Bytes<R>,
        dialect: Dialect,
        offset: u64,
        page: usize,
    ) -> Result<Self, FilmError> {
        let wide = dialect.offset_bytes;
        let count_bytes = if wide == 8 { 8 } else { 2 };
        let count = dialect.decode(file.get(offset, count_bytes)?);
        if !(1..=MOST_ENTRIES).contains(&count) {
            return Err(FilmError::DamagedPage { page });
        }
        let entry_bytes = 4 + 2 * wide;
        let table_start = offset + count_bytes as u64;
        let table_bytes = count as usize * entry_bytes;
        let (table, next) = file.get(table_start, table_bytes + wide)?.split_at(table_bytes);
        let entry = |(index, bytes): (usize, &[u8])| {
            let kind = dialect.decode(&bytes[2..4]);
            let count = dialect.decode(&bytes[4..4 + wide]);
            let item_bytes = match kind {
                3 | 8 => 2,
                4 | 9 | 11 | 13 => 4,
                5 | 10 | 12 | 16..=18 => 8,
                _ => 1,
            };
            let is_inline = count <= (wide / item_bytes) as u64;
            let inline_start = table_start + (index * entry_bytes + 4 + wide) as u64;
            let start = if is_inline { inline_start } else { dialect.decode(&bytes[4 + wide..]) };
            Entry { tag: dialect.decode(&bytes[..2]) as u16, kind, count, item_bytes, start }
        };
        Ok(Self {
            dialect,
            entries: table.chunks(entry_bytes).enumerate().map(entry).collect(),
            next: dialect.decode(next),
        })
    }

    /// Of a repeated tag the last, as the decoder takes it. But tifffile's second description is only a note.
    pub fn entry(&self, tag: Tag) -> Option<Entry> {
        let mut entries = self.entries.iter().copied().filter(|entry| entry.tag == tag.to_u16());
        if tag == Tag::ImageDescription { entries.next() } else { entries.next_back() }
    }

    /// Empty if the tag is missing.
    fn bytes<'a, R: Read + Seek>(&self, file: &'a mut Bytes<R>, tag: Tag) -> Result<&'a [u8], FilmError> {
        let Some(entry) = self.entry(tag) else { return Ok(&[]) };
        file.get(entry.start, entry.count.saturating_mul(entry.item_bytes as u64).min(LONGEST_VALUE_BYTES) as usize)
    }

    pub fn numbers<R: Read + Seek>(&self, file: &mut Bytes<R>, tag: Tag) -> Result<Vec<u64>, FilmError> {
        let item_bytes = self.entry(tag).map_or(1, |entry| entry.item_bytes);
        Ok(self.bytes(file, tag)?.chunks(item_bytes).map(|bytes| self.dialect.decode(bytes)).collect())
    }

    pub fn number<R: Read + Seek>(&self, file: &mut Bytes<R>, tag: Tag) -> Result<Option<u64>, FilmError> {
        let Some(entry) = self.entry(tag).filter(|entry| entry.count > 0) else { return Ok(None) };
        Ok(Some(self.dialect.decode(file.get(entry.start, entry.item_bytes)?)))
    }

    pub fn ratio<R: Read + Seek>(&self, file: &mut Bytes<R>, tag: Tag) -> Result<Option<f64>, FilmError> {
        let Some(entry) = self.entry(tag).filter(|entry| entry.kind == RATIONAL && entry.count > 0) else {
            return Ok(None);
        };
        let (above, below) = file.get(entry.start, 8)?.split_at(4);
        Ok(Some(self.dialect.decode(above) as f64 / self.dialect.decode(below) as f64))
    }

    /// What is not UTF-8 is taken as Latin-1, in which older programs write the µ of µm.
    pub fn text<R: Read + Seek>(&self, file: &mut Bytes<R>, tag: Tag) -> Result<String, FilmError> {
        let bytes = self.bytes(file, tag)?;
        let text = str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), String::from);
        Ok(text.trim_end_matches('\0').into())
    }
}
