//! Reads a dropped file piece by piece, so that it is never all in memory.

use js_sys::Uint8Array;
use std::io::{self, Read, Seek, SeekFrom};
use web_sys::{Blob, FileReaderSync};

pub struct BlobReader {
    blob: Blob,
    offset: u64,
}

impl BlobReader {
    pub fn new(blob: &Blob) -> Self {
        Self { blob: blob.clone(), offset: 0 }
    }

    pub fn share_read(&self) -> f64 {
        self.offset as f64 / self.blob.size().max(1.0)
    }
}

impl Read for BlobReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let start = self.offset as f64;
        let piece = self.blob.slice_with_f64_and_f64(start, start + buffer.len() as f64);
        let bytes = piece.and_then(|piece| FileReaderSync::new()?.read_as_array_buffer(&piece));
        let bytes = Uint8Array::new(
            &bytes.map_err(|_| io::Error::other("the browser could not read it; has it moved or changed?"))?.into(),
        );
        let length = bytes.length() as usize;
        bytes.copy_to(&mut buffer[..length]);
        self.offset += length as u64;
        Ok(length)
    }
}

impl Seek for BlobReader {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let offset = match to {
            SeekFrom::Start(offset) => Some(offset),
            SeekFrom::Current(step) => self.offset.checked_add_signed(step),
            SeekFrom::End(step) => (self.blob.size() as u64).checked_add_signed(step),
        };
        self.offset = offset.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.offset)
    }
}
