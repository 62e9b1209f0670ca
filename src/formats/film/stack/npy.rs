//! The header of numpy's .npy format (`numpy.lib.format`). The libraries for it read an array from its start, and a film
//! is read at random, by strides.

use super::array::{Array, Axis};
use super::axes::{checked_shape, pick};
use super::bytes::Bytes;
use super::number::{NumberKind, NumberType};
use crate::formats::film::error::FilmError;
use crate::formats::film::options::FilmOptions;
use crate::formats::film::reading::FilmReading;
use crate::formats::film::warning::FilmWarning;
use std::io::{Read, Seek};

pub const MAGIC: &[u8] = b"\x93NUMPY";
const LONGEST_HEADER_BYTES: usize = 1 << 20;
/// The shortest of four axes is one of colours or variables if it is no longer than this.
const MOST_CHANNELS: usize = 8;

struct Header {
    descr: String,
    is_fortran_order: bool,
    shape: Vec<u64>,
}

impl Header {
    /// From a Python literal such as `{'descr': '<f4', 'fortran_order': False, 'shape': (9, 4, 5), }`.
    fn parse(text: &str) -> Option<Self> {
        let text = text.replace('"', "'");
        let after = |key: &str| Some(text.split_once(key)?.1.trim_start().strip_prefix(':')?.trim_start());
        let descr = after("'descr'")?;
        let sizes = after("'shape'")?.strip_prefix('(')?.split_once(')')?.0.split(',').map(str::trim);
        let order = after("'fortran_order'")?;
        if !order.starts_with("True") && !order.starts_with("False") {
            return None;
        }
        Some(Self {
            // A type of records is a list, and is kept only to be named in the refusal.
            descr: descr
                .strip_prefix('\'')
                .map_or(descr.split_inclusive(']').next(), |rest| rest.split('\'').next())?
                .into(),
            is_fortran_order: order.starts_with("True"),
            // Python 2 wrote an L after each size.
            shape: sizes
                .filter(|size| !size.is_empty())
                .map(|size| size.trim_end_matches('L').parse().ok())
                .collect::<Option<_>>()?,
        })
    }

    /// The type of an item's first number, and whether an imaginary part follows it.
    fn number(&self) -> Option<(NumberType, bool)> {
        let (letter, size) = self.descr.trim_start_matches(['<', '>', '|', '=']).split_at_checked(1)?;
        let bytes: usize = size.parse().ok()?;
        let (kind, bytes) = match letter {
            "b" | "u" => (NumberKind::Unsigned, bytes),
            "i" => (NumberKind::Signed, bytes),
            "f" => (NumberKind::Float, bytes),
            "c" => (NumberKind::Float, bytes / 2),
            _ => return None,
        };
        Some((NumberType::new(kind, bytes, self.descr.starts_with('>'))?, letter == "c"))
    }

    /// Those longer than 1, in the order of the shape. Their sizes must have been checked.
    fn axes(&self, item_bytes: u64) -> Vec<Axis> {
        let axis = |index: usize| {
            let faster = if self.is_fortran_order { &self.shape[..index] } else { &self.shape[index + 1..] };
            Axis { count: self.shape[index] as usize, stride_bytes: item_bytes * faster.iter().product::<u64>() }
        };
        (0..self.shape.len()).filter(|&index| self.shape[index] > 1).map(axis).collect()
    }
}

pub fn open<R: Read + Seek>(
    file: &mut Bytes<R>,
    options: &FilmOptions,
    reading: &mut FilmReading,
) -> Result<Array, FilmError> {
    reading.layout = "npy";
    let (header, mut start) = read_header(file)?;
    let (number, is_complex) = header.number().ok_or_else(|| FilmError::NotNumbers(header.descr.clone()))?;
    let item_bytes = number.bytes as u64 * if is_complex { 2 } else { 1 };
    reading.sample_type = if is_complex { format!("complex{}", 8 * item_bytes) } else { number.name() };
    if is_complex {
        reading.warnings.push(FilmWarning::RealPart);
    }
    let not_a_film = || FilmError::NotThreeAxes { shape: header.shape.clone() };
    if header.shape.contains(&0) {
        return Err(not_a_film());
    }
    let data_bytes = header.shape.iter().try_fold(item_bytes, |bytes, &size| bytes.checked_mul(size));
    let is_countable = header.shape.iter().all(|&size| size <= i32::MAX as u64);
    let data_bytes = data_bytes.filter(|&bytes| is_countable && bytes < 1 << 44);
    file.require(start, data_bytes.ok_or_else(|| FilmError::AbsurdArray { shape: header.shape.clone() })?)?;

    let mut axes = header.axes(item_bytes);
    let shortest = (0..axes.len()).min_by_key(|&index| axes[index].count);
    let channels = match shortest {
        Some(index) if axes.len() == 4 && axes[index].count <= MOST_CHANNELS => axes.remove(index),
        _ => Axis { count: 1, stride_bytes: 0 },
    };
    let mut axes: [Axis; 3] = axes.try_into().map_err(|_| not_a_film())?;
    reading.channels = channels.count as u64;
    reading.slices = 1;
    start += pick("channel", options.channel, reading.channels)? * channels.stride_bytes;
    pick("slice", options.slice, 1)?;

    let is_time_last = options.time_last == Some(true);
    if is_time_last {
        axes.rotate_right(1);
    }
    let [frames, rows, columns] = axes.map(|axis| axis.count);
    // Frames are often square, and seldom several times as wide as both their height and their number. A cube tells nothing.
    if !is_time_last && (frames == rows || columns > 2 * frames.max(rows)) {
        reading.warnings.push(FilmWarning::MayBeTimeLast { frames, columns, rows });
    }
    checked_shape(columns as u64, rows as u64, item_bytes * reading.channels)?;
    Ok(Array::new(number, start, axes))
}

/// The header, and where the numbers start.
fn read_header<R: Read + Seek>(file: &mut Bytes<R>) -> Result<(Header, u64), FilmError> {
    let length_bytes = match file.get(MAGIC.len() as u64, 1)?[0] {
        1 => 2,
        2 | 3 => 4,
        version => return Err(FilmError::NpyVersion(version)),
    };
    let length = file.get(8, length_bytes)?.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte));
    if length > LONGEST_HEADER_BYTES {
        return Err(FilmError::DamagedNpy);
    }
    let start = 8 + length_bytes as u64;
    let header = Header::parse(&String::from_utf8_lossy(file.get(start, length)?)).ok_or(FilmError::DamagedNpy)?;
    Ok((header, start + length as u64))
}
