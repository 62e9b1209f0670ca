//! Loops over a strip, a cache line at a time.
//!
//! V8 checks the stack and reloads spilled pointers in each pass of a loop. So a pass takes a whole line, which is four
//! of wasm's vectors at constant offsets from one pointer.

use super::field::{MAX_LANES, STRIP_CELLS};

/// As many cells as the widest vector has.
pub type Line = [f32; MAX_LANES];
pub const STRIP_LINES: usize = STRIP_CELLS / MAX_LANES;

const _: () = assert!(MAX_LANES == 16, "each_vector! lists the cells of a line");

/// `each_vector!(S, at => { … })` repeats the block for each vector of a line, with `at` as its first cell.
/// It is a macro since the wasm build optimises for size, and unrolls no loop.
macro_rules! each_vector {
    ($simd:ident, $at:ident => $body:block) => {
        each_vector!($simd, $at => $body, 0 4 8 12)
    };
    ($simd:ident, $at:ident => $body:block, $($cell:literal)*) => {$(
        if const { usize::is_multiple_of($cell, $simd::f32s::LEN) } {
            let $at: usize = $cell;
            $body
        }
    )*};
}
pub(crate) use each_vector;
