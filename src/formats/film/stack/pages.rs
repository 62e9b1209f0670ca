//! Decodes the pages of a TIFF.

use super::axes::{MOST_FRAME_BYTES, checked_shape};
use super::bytes::Bytes;
use super::directory::{Dialect, Directory};
use super::number::{NumberKind, NumberType};
use crate::formats::film::error::FilmError;
use crate::formats::film::options::PixelBox;
use crate::geometry::Shape;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use tiff::decoder::Decoder;
use tiff::tags::Tag;
use tiff::{TiffError, TiffResult};

pub const UNCOMPRESSED: u64 = 1;
/// None, LZW, Deflate, PackBits, and Deflate's older code.
const COMPRESSIONS: [u64; 5] = [UNCOMPRESSED, 5, 8, 32773, 32946];
/// None of them packs more than this many bytes into one.
const GREATEST_PACKING: u64 = 4096;
const BLACK_IS_ZERO: u64 = 1;
const NO_PREDICTOR: u64 = 1;

/// What all pages of a film have in common.
#[derive(Clone, Copy, PartialEq)]
pub struct PageFormat {
    pub shape: Shape,
    pub number: NumberType,
    pub samples: usize,
    /// Whether each sample has a plane of its own.
    pub is_planar: bool,
}

impl PageFormat {
    /// Also checks that the page can be decoded within bounded memory, and that the file holds it.
    pub fn of<R: Read + Seek>(
        file: &mut Bytes<R>,
        directory: &Directory,
        dialect: Dialect,
        page: usize,
    ) -> Result<Self, FilmError> {
        let mut number = |tag: Tag, default: u64| directory.number(file, tag).map(|value| value.unwrap_or(default));
        let compression = number(Tag::Compression, UNCOMPRESSED)?;
        if !COMPRESSIONS.contains(&compression) {
            return Err(FilmError::Compression(compression));
        }
        let bits = number(Tag::BitsPerSample, 1)?;
        let format = number(Tag::SampleFormat, 1)?;
        let number_type = number_type(bits, format, dialect).ok_or(FilmError::TiffSamples { bits, format })?;
        let samples = number(Tag::SamplesPerPixel, 1)?;
        let columns = number(Tag::ImageWidth, 0)?;
        let rows = number(Tag::ImageLength, 0)?;
        if [samples, columns, rows].contains(&0) {
            return Err(FilmError::DamagedPage { page });
        }
        let pixel_bytes = samples.saturating_mul(number_type.bytes as u64);
        let shape = checked_shape(columns, rows, pixel_bytes)?;
        checked_shape(number(Tag::TileWidth, 1)?.max(1), number(Tag::TileLength, 1)?.max(1), pixel_bytes)?;
        let is_planar = number(Tag::PlanarConfiguration, 1)? == 2;
        if columns * rows * pixel_bytes / GREATEST_PACKING > file.size_bytes() {
            return Err(FilmError::AbsurdFrame { columns, rows });
        }
        for (starts, lengths) in [(Tag::StripOffsets, Tag::StripByteCounts), (Tag::TileOffsets, Tag::TileByteCounts)] {
            for (start, length) in directory.numbers(file, starts)?.into_iter().zip(directory.numbers(file, lengths)?) {
                file.require(start, length)?;
            }
        }
        Ok(Self { shape, number: number_type, samples: samples as usize, is_planar })
    }

    /// Where a page's pixels start, if they lie in the file in one piece, just as they would be decoded.
    fn plain_start<R: Read + Seek>(self, file: &mut Bytes<R>, directory: &Directory) -> Result<Option<u64>, FilmError> {
        let is_plain = directory.number(file, Tag::Compression)?.unwrap_or(UNCOMPRESSED) == UNCOMPRESSED
            && directory.number(file, Tag::Predictor)?.unwrap_or(NO_PREDICTOR) == NO_PREDICTOR
            && directory.entry(Tag::TileWidth).is_none();
        let starts = directory.numbers(file, Tag::StripOffsets)?;
        let lengths = directory.numbers(file, Tag::StripByteCounts)?;
        let Some(&first) = starts.first().filter(|_| is_plain) else { return Ok(None) };
        let mut end = first;
        for (start, length) in starts.into_iter().zip(lengths) {
            if start != end {
                return Ok(None);
            }
            end += length;
        }
        Ok((end - first == self.bytes() as u64).then_some(first))
    }

    pub fn bytes(self) -> usize {
        self.shape.count() * self.samples * self.number.bytes
    }
}

fn number_type(bits: u64, format: u64, dialect: Dialect) -> Option<NumberType> {
    let kind = match format {
        1 => NumberKind::Unsigned,
        2 => NumberKind::Signed,
        3 => NumberKind::Float,
        _ => return None,
    };
    [8, 16, 32, 64].contains(&bits).then(|| NumberType::new(kind, bits as usize / 8, dialect.is_big_endian))?
}

/// One page for each frame.
pub struct Pages {
    pub dialect: Dialect,
    pub format: PageFormat,
    pub pages: Vec<Page>,
    /// The samples of a pixel whose mean is its value.
    pub samples: Range<usize>,
    pub decoded: Vec<u8>,
}

#[derive(Clone, Copy)]
pub struct Page {
    /// Counts from 1.
    pub number: usize,
    /// Of its directory.
    pub offset: u64,
    /// Where its pixels start, once they are known to need no decoding.
    pub plain_start: Option<u64>,
}

impl Pages {
    pub fn frames(&self) -> usize {
        self.pages.len()
    }

    pub fn shape(&self) -> Shape {
        self.format.shape
    }

    /// The directory of a frame's page, if that is whole and like the first.
    pub fn checked<R: Read + Seek>(&self, file: &mut Bytes<R>, frame: usize) -> Result<Directory, FilmError> {
        let Page { number: page, offset, .. } = self.pages[frame];
        let directory = Directory::read(file, self.dialect, offset, page)?;
        if PageFormat::of(file, &directory, self.dialect, page)? != self.format {
            return Err(FilmError::UnlikePage { page });
        }
        Ok(directory)
    }

    pub fn read<R: Read + Seek>(
        &mut self,
        file: &mut Bytes<R>,
        frame: usize,
        crop: PixelBox,
        pixels: &mut [f32],
    ) -> Result<(), FilmError> {
        let PageFormat { shape, mut number, samples, is_planar } = self.format;
        if self.pages[frame].plain_start.is_none() {
            let directory = self.checked(file, frame)?;
            match self.format.plain_start(file, &directory)? {
                None => self.decode(file, self.pages[frame], &directory)?,
                start => self.pages[frame].plain_start = start,
            }
        }
        let bytes = match self.pages[frame].plain_start {
            Some(start) => file.get(start, self.format.bytes())?,
            None => {
                number.is_big_endian = cfg!(target_endian = "big");
                &self.decoded
            }
        };
        let pixel_bytes = if is_planar { number.bytes } else { number.bytes * samples };
        let sample_bytes = if is_planar { number.bytes * shape.count() } else { number.bytes };
        // Whole rows follow one another, and so make one run.
        let run_px = if crop.columns() == shape.columns { pixels.len() } else { crop.columns() };
        let mut values = Vec::new();
        for (run, y) in pixels.chunks_mut(run_px).zip(crop.top..) {
            let of_sample = |sample| &bytes[sample * sample_bytes + (y * shape.columns + crop.left) * pixel_bytes..];
            number.convert(of_sample(self.samples.start), pixel_bytes, run);
            for sample in self.samples.clone().skip(1) {
                values.resize(run_px, 0.0);
                number.convert(of_sample(sample), pixel_bytes, &mut values);
                run.iter_mut().zip(&values).for_each(|(pixel, value)| *pixel += value);
            }
        }
        if self.samples.len() > 1 {
            pixels.iter_mut().for_each(|pixel| *pixel /= self.samples.len() as f32);
        }
        Ok(())
    }

    fn decode<R: Read + Seek>(
        &mut self,
        file: &mut Bytes<R>,
        page: Page,
        directory: &Directory,
    ) -> Result<(), FilmError> {
        let Page { number: page, offset, .. } = page;
        let colours = directory.entry(Tag::PhotometricInterpretation).ok_or(FilmError::DamagedPage { page })?;
        let wide = self.dialect.offset_bytes;
        let patches = [
            Patch { start: wide as u64, bytes: self.dialect.encode(offset, wide) },
            Patch { start: colours.start, bytes: self.dialect.encode(BLACK_IS_ZERO, colours.item_bytes) },
        ];
        self.decoded.resize(self.format.bytes(), 0);
        Decoder::new(PageView { file, patches, position: 0 })
            .and_then(|mut decoder| decode_chunks(&mut decoder, self.format, &mut self.decoded))
            .map_err(|cause| FilmError::Undecodable { page, cause })
    }
}

/// Strip by strip or tile by tile, since `tiff` 0.11.3 panics on a whole image of tiles in several planes.
fn decode_chunks<R: Read + Seek>(decoder: &mut Decoder<R>, format: PageFormat, decoded: &mut [u8]) -> TiffResult<()> {
    let Shape { columns, rows } = format.shape;
    let planes = if format.is_planar { format.samples } else { 1 };
    let pixel_bytes = format.number.bytes * format.samples / planes;
    let (chunk_columns, chunk_rows) = decoder.chunk_dimensions();
    let corners = (0..rows)
        .step_by(chunk_rows as usize)
        .flat_map(|top| (0..columns).step_by(chunk_columns as usize).map(move |left| (left, top)));
    let mut chunk = Vec::new();
    let mut index = 0;
    for plane in decoded.chunks_mut(columns * rows * pixel_bytes) {
        for (left, top) in corners.clone() {
            let width_bytes = (columns - left).min(chunk_columns as usize) * pixel_bytes;
            let length = decoder.image_chunk_buffer_layout(index)?.len;
            if length > MOST_FRAME_BYTES as usize {
                return Err(TiffError::LimitsExceeded);
            }
            chunk.resize(length, 0);
            decoder.read_chunk_bytes(index, &mut chunk)?;
            for (line, row) in plane.chunks_mut(columns * pixel_bytes).skip(top).zip(chunk.chunks_exact(width_bytes)) {
                line[left * pixel_bytes..][..width_bytes].copy_from_slice(row);
            }
            index += 1;
        }
    }
    Ok(())
}

struct Patch {
    start: u64,
    bytes: Vec<u8>,
}

/// The file as the decoder sees it: one page comes first, and its samples are plain grey. So it gives the stored numbers,
/// where it would invert a min-is-white page, and refuse the colour table that ImageJ saves for a tinted display.
struct PageView<'a, R> {
    file: &'a mut Bytes<R>,
    patches: [Patch; 2],
    position: u64,
}

impl<R: Read + Seek> Read for PageView<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = self.file.size_bytes().saturating_sub(self.position).min(buffer.len() as u64) as usize;
        if length == 0 {
            return Ok(0);
        }
        buffer[..length].copy_from_slice(self.file.get(self.position, length).map_err(io::Error::other)?);
        let span = self.position..self.position + length as u64;
        for patch in self.patches.iter().filter(|patch| patch.start < span.end) {
            for (&byte, place) in patch.bytes.iter().zip(patch.start..).filter(|(_, place)| span.contains(place)) {
                buffer[(place - span.start) as usize] = byte;
            }
        }
        self.position = span.end;
        Ok(length)
    }
}

impl<R: Read + Seek> Seek for PageView<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::Current(step) => self.position.saturating_add_signed(step),
            SeekFrom::End(step) => self.file.size_bytes().saturating_add_signed(step),
        };
        Ok(self.position)
    }
}
