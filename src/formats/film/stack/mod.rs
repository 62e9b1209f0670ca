//! The frames of a file, whichever its format.

mod array;
mod axes;
mod bytes;
mod description;
mod directory;
mod npy;
mod number;
mod pages;
mod tiff_file;

use super::error::FilmError;
use super::options::{FilmOptions, PixelBox};
use super::reading::FilmReading;
use crate::geometry::Shape;
use array::Array;
use bytes::Bytes;
use pages::Pages;
use std::io::{Read, Seek};

pub use description::Calibration;

/// Whether a file that begins with these bytes, six or more, is a film.
pub fn is_film(first_bytes: &[u8]) -> bool {
    first_bytes.starts_with(npy::MAGIC) || directory::MAGICS.iter().any(|magic| first_bytes.starts_with(magic))
}

enum Store {
    Array(Array),
    Pages(Pages),
}

pub struct Stack<R> {
    bytes: Bytes<R>,
    store: Store,
    pub frames: usize,
    pub shape: Shape,
    pub calibration: Calibration,
}

impl<R: Read + Seek> Stack<R> {
    pub fn open(
        source: R,
        size_bytes: u64,
        options: &FilmOptions,
        reading: &mut FilmReading,
    ) -> Result<Self, FilmError> {
        let mut bytes = Bytes::new(source, size_bytes);
        let first_bytes = bytes.take(0, size_bytes.min(6) as usize)?;
        let (store, calibration) = if first_bytes.starts_with(npy::MAGIC) {
            (Store::Array(npy::open(&mut bytes, options, reading)?), Calibration::default())
        } else if is_film(&first_bytes) {
            let file = tiff_file::open(&mut bytes, options, reading)?;
            (file.unpaged.map_or(Store::Pages(file.pages), Store::Array), file.calibration)
        } else {
            return Err(FilmError::NotAFilm);
        };
        let (frames, shape) = match &store {
            Store::Array(array) => (array.frames(), array.shape()),
            Store::Pages(pages) => (pages.frames(), pages.shape()),
        };
        reading.file_frames = frames;
        reading.file_shape = Some(shape);
        Ok(Self { bytes, store, frames, shape, calibration })
    }

    /// Fills `pixels` with a part of a frame. Whatever is no finite number becomes NaN.
    pub fn read(&mut self, frame: usize, crop: PixelBox, pixels: &mut [f32]) -> Result<(), FilmError> {
        match &mut self.store {
            Store::Array(array) => array.read(&mut self.bytes, frame, crop, pixels),
            Store::Pages(pages) => pages.read(&mut self.bytes, frame, crop, pixels),
        }
    }
}
