//! A file's bytes at random access, read in large pieces.

use crate::formats::film::error::FilmError;
use std::io::{Read, Seek, SeekFrom};

/// Each read of a browser's Blob is costly, and a system call is not.
const BLOCK_BYTES: usize = if cfg!(target_arch = "wasm32") { 1 << 20 } else { 1 << 13 };
/// Small frames that are read in their order come several at a time.
const ONWARD_BYTES: usize = 1 << 16;
/// A TIFF's directories, their values and its pixels may each lie in another part of the file.
const BLOCKS: usize = 4;

#[derive(Default)]
struct Block {
    start: u64,
    bytes: Vec<u8>,
}

pub struct Bytes<R> {
    source: R,
    size_bytes: u64,
    /// Where the last read of the source ended.
    read_to: u64,
    /// The latest used comes first.
    blocks: [Block; BLOCKS],
}

impl<R: Read + Seek> Bytes<R> {
    pub fn new(source: R, size_bytes: u64) -> Self {
        Self { source, size_bytes, read_to: 0, blocks: Default::default() }
    }

    pub fn size_bytes(&self) -> u64 {
        self.size_bytes
    }

    /// Refuses a file that ends before these bytes do.
    pub fn require(&self, start: u64, length: u64) -> Result<(), FilmError> {
        let needed_bytes = start.saturating_add(length);
        if needed_bytes > self.size_bytes {
            return Err(FilmError::Cut { size_bytes: self.size_bytes, needed_bytes });
        }
        Ok(())
    }

    pub fn get(&mut self, start: u64, length: usize) -> Result<&[u8], FilmError> {
        self.require(start, length as u64)?;
        let holds =
            |block: &Block| block.start <= start && start + length as u64 <= block.start + block.bytes.len() as u64;
        let held = self.blocks.iter().position(holds);
        // A long run replaces the last long one, so that only one large buffer is kept.
        let long = self.blocks.iter().position(|block| length > BLOCK_BYTES && block.bytes.capacity() > BLOCK_BYTES);
        self.blocks[..=held.or(long).unwrap_or(BLOCKS - 1)].rotate_right(1);
        let block = &mut self.blocks[0];
        if held.is_none() {
            // The block stays empty if the read fails.
            let mut bytes = std::mem::take(&mut block.bytes);
            let goes_on = length <= BLOCK_BYTES && start.abs_diff(self.read_to) <= BLOCK_BYTES as u64;
            let least_bytes = if goes_on { BLOCK_BYTES.max(ONWARD_BYTES) } else { BLOCK_BYTES };
            bytes.resize((length.max(least_bytes) as u64).min(self.size_bytes - start) as usize, 0);
            self.source.seek(SeekFrom::Start(start))?;
            self.source.read_exact(&mut bytes)?;
            self.read_to = start + bytes.len() as u64;
            *block = Block { start, bytes };
        }
        Ok(&block.bytes[(start - block.start) as usize..][..length])
    }

    pub fn take(&mut self, start: u64, length: usize) -> Result<Vec<u8>, FilmError> {
        Ok(self.get(start, length)?.to_vec())
    }
}
