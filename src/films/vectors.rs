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

/// The sum of products, as far as the shorter line goes.
#[inline(always)]
pub fn dot(first: &[f32], second: &[f32]) -> f64 {
    // Eight running sums vectorise, and add in the same order on every target.
    let length = first.len().min(second.len());
    let (first, first_rest) = first[..length].as_chunks::<8>();
    let (second, second_rest) = second[..length].as_chunks::<8>();
    let mut sums = [0.0; 8];
    for (first, second) in first.iter().zip(second) {
        for lane in 0..8 {
            sums[lane] += f64::from(first[lane]) * f64::from(second[lane]);
        }
    }
    let rest = first_rest.iter().zip(second_rest).map(|(&first, &second)| f64::from(first) * f64::from(second));
    sums.into_iter().chain(rest).sum()
}

#[inline(always)]
pub fn or_zero(value: f32) -> f32 {
    if value.is_finite() { value } else { 0.0 }
}
