//! The limits of a tip log.

use std::ops::RangeInclusive;

pub const LARGEST_FILE_BYTES: u64 = 2_000_000_000;
pub const MOST_ROWS: usize = 30_000_000;
pub const MOST_TIPS_PER_FRAME: usize = 2000;
pub const FRAME_INTERVALS_MS: RangeInclusive<f64> = 0.001..=100_000.0;
pub const BOX_SIDES_CM: RangeInclusive<f64> = 1e-3..=1e4;
pub const PIXEL_WIDTHS_CM: RangeInclusive<f64> = 1e-6..=10.0;
