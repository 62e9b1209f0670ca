//! Loops over pixels, in the widest vectors that the processor has. Every width gives the same bits.

use fearless_simd::{Level, dispatch};

/// Compiles the loops of `work` for each width, if it is marked `#[inline(always)]`.
#[inline(always)]
pub fn in_widest<R>(work: impl FnOnce() -> R) -> R {
    dispatch!(Level::new(), _ => work())
}

/// The sum of products, as far as the shorter line goes.
#[inline(always)]
pub fn dot<T: Copy + Into<f64>>(first: &[T], second: &[T]) -> f64 {
    // Eight running sums vectorise, and add in the same order on every target.
    let length = first.len().min(second.len());
    let (first, first_rest) = first[..length].as_chunks::<8>();
    let (second, second_rest) = second[..length].as_chunks::<8>();
    let mut sums = [0.0; 8];
    for (first, second) in first.iter().zip(second) {
        for lane in 0..8 {
            sums[lane] += first[lane].into() * second[lane].into();
        }
    }
    let rest = first_rest.iter().zip(second_rest).map(|(&first, &second)| first.into() * second.into());
    sums.into_iter().chain(rest).sum()
}
