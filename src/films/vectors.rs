//! Loops over pixels, in the widest vectors that the processor has. Every width gives the same bits.

use fearless_simd::{Level, dispatch};

/// Compiles the loops of `work` for each width, if it is marked `#[inline(always)]`.
#[inline(always)]
pub fn in_widest<R>(work: impl FnOnce() -> R) -> R {
    dispatch!(Level::new(), _ => work())
}

/// Takes each pixel's own offset from it, and multiplies it by its own gain.
pub fn rescale(pixels: &mut [f32], offsets: &[f32], gains: &[f32]) {
    in_widest(
        #[inline(always)]
        || {
            for (pixel, (offset, gain)) in pixels.iter_mut().zip(offsets.iter().zip(gains)) {
                *pixel = (*pixel - offset) * gain;
            }
        },
    );
}

#[inline(always)]
pub fn or_zero(value: f32) -> f32 {
    if value.is_finite() { value } else { 0.0 }
}

pub fn holds_a_number(frame: &[f32]) -> bool {
    frame.iter().any(|value| value.is_finite())
}
