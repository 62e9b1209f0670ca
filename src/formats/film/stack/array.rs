//! Frames of plain numbers at even strides in a file.

use super::bytes::Bytes;
use super::number::NumberType;
use crate::formats::film::error::FilmError;
use crate::formats::film::options::PixelBox;
use crate::geometry::Shape;
use std::io::{Read, Seek};
use std::ops::Range;

/// Where time runs fastest in the file, each batch of frames costs a sweep through all of it.
const BATCH_BYTES: usize = if cfg!(test) { 1 << 14 } else { 96 << 20 };

#[derive(Clone, Copy)]
pub struct Axis {
    pub count: usize,
    pub stride_bytes: u64,
}

/// The file must hold every number of it.
pub struct Array {
    number: NumberType,
    start: u64,
    time: Axis,
    y: Axis,
    x: Axis,
    batch: Batch,
}

/// Some frames of a crop: for each pixel in turn, its run of the file.
#[derive(Default)]
struct Batch {
    frames: Range<usize>,
    crop: PixelBox,
    run_bytes: usize,
    bytes: Vec<u8>,
}

impl Array {
    pub fn new(number: NumberType, start: u64, [time, y, x]: [Axis; 3]) -> Self {
        Self { number, start, time, y, x, batch: Batch::default() }
    }

    pub fn frames(&self) -> usize {
        self.time.count
    }

    pub fn shape(&self) -> Shape {
        Shape { columns: self.x.count, rows: self.y.count }
    }

    fn offset(&self, frame: usize, x: usize, y: usize) -> u64 {
        let along = |axis: Axis, index: usize| index as u64 * axis.stride_bytes;
        self.start + along(self.time, frame) + along(self.x, x) + along(self.y, y)
    }

    pub fn read<R: Read + Seek>(
        &mut self,
        file: &mut Bytes<R>,
        frame: usize,
        crop: PixelBox,
        pixels: &mut [f32],
    ) -> Result<(), FilmError> {
        if self.time.stride_bytes < self.x.stride_bytes {
            if !self.batch.frames.contains(&frame) || self.batch.crop != crop {
                self.read_batch(file, frame, crop)?;
            }
            let within = (frame - self.batch.frames.start) * self.time.stride_bytes as usize;
            self.number.convert(&self.batch.bytes[within..], self.batch.run_bytes, pixels);
            return Ok(());
        }
        let first = self.offset(frame, crop.left, crop.top);
        let last = self.offset(frame, crop.right - 1, crop.bottom - 1);
        let bytes = file.get(first, (last - first) as usize + self.number.bytes)?;
        for (y, row) in pixels.chunks_mut(crop.columns()).enumerate() {
            self.number.convert(&bytes[y * self.y.stride_bytes as usize..], self.x.stride_bytes as usize, row);
        }
        Ok(())
    }

    fn read_batch<R: Read + Seek>(
        &mut self,
        file: &mut Bytes<R>,
        frame: usize,
        crop: PixelBox,
    ) -> Result<(), FilmError> {
        let step_bytes = self.time.stride_bytes as usize;
        let pixels = crop.columns() * crop.rows();
        let count = (BATCH_BYTES / pixels / step_bytes).clamp(1, self.time.count);
        // It starts a little early, since a player that jumps to a frame then needs those just before it.
        let first = frame.saturating_sub(count / 16).min(self.time.count - count);
        let length = (count - 1) * step_bytes + self.number.bytes;
        // Runs a power of two apart would all fall in the same few cache sets.
        let run_bytes = if length.is_multiple_of(128) { length + 64 } else { length };
        let mut bytes = std::mem::take(&mut self.batch).bytes;
        bytes.resize(pixels * run_bytes, 0);
        for visit in 0..pixels {
            let (x, y) = if self.x.stride_bytes < self.y.stride_bytes {
                (visit % crop.columns(), visit / crop.columns())
            } else {
                (visit / crop.rows(), visit % crop.rows())
            };
            let run = file.get(self.offset(first, crop.left + x, crop.top + y), length)?;
            bytes[(y * crop.columns() + x) * run_bytes..][..length].copy_from_slice(run);
        }
        self.batch = Batch { frames: first..first + count, crop, run_bytes, bytes };
        Ok(())
    }
}
