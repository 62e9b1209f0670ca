//! What the readers share about a stack's axes: their limits, and picking a channel or a slice.

use crate::formats::film::error::FilmError;
use crate::geometry::Shape;

/// A frame is decoded whole, so this bounds the memory that a header can claim.
pub const MOST_FRAME_BYTES: u64 = 128 << 20;

pub fn checked_shape(columns: u64, rows: u64, pixel_bytes: u64) -> Result<Shape, FilmError> {
    // A pixel takes at least four bytes once it is an f32.
    if columns.saturating_mul(rows).saturating_mul(pixel_bytes.max(4)) > MOST_FRAME_BYTES {
        return Err(FilmError::AbsurdFrame { columns, rows });
    }
    Ok(Shape { columns: columns as usize, rows: rows as usize })
}

/// The index, from 0, that the user picked along an axis. An axis of one needs no pick.
pub fn pick(axis: &'static str, picked: Option<u32>, count: u64) -> Result<u64, FilmError> {
    match picked.map(u64::from) {
        None if count == 1 => Ok(0),
        None => Err(FilmError::MustPick { axis, count }),
        Some(picked) if (1..=count).contains(&picked) => Ok(picked - 1),
        Some(picked) => Err(FilmError::NoSuchPick { axis, picked, count }),
    }
}
