//! One variable over the sheet, laid out so that a kernel can treat it as a single flat run of vectors.

use crate::geometry::{Edges, Shape};
use bytemuck::{Pod, Zeroable};
use std::ops::Range;

/// The widest vector of any target, in f32 lanes.
pub const MAX_LANES: usize = 16;

/// The cells whose bits fill a u64.
pub const WORD_CELLS: usize = u64::BITS as usize;

/// Rows start on a vector boundary of the target.
const ROW_ALIGNMENT: usize = if cfg!(target_arch = "wasm32") { 4 } else { MAX_LANES };

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, align(64))]
struct CacheLine([f32; MAX_LANES]);

/// A rectangle of f32 values with a ghost cell beyond each edge.
///
/// Rows are padded, and kernels step the padding as if it were tissue. It cannot reach a real cell, because the ghosts
/// between them are rewritten after every step. So any shape works with any vector width, and no loop has a tail.
#[derive(Clone)]
pub struct Field {
    lines: Vec<CacheLine>,
    shape: Shape,
    stride: usize,
    origin: usize,
}

/// Kernels work on this many cells at a time, which stay in the first-level cache. A fixed size needs no bounds checks.
pub const STRIP_CELLS: usize = 512;
pub type Strip = [f32; STRIP_CELLS];

/// Some cells of a strip, and their neighbours.
#[derive(Clone, Copy)]
pub struct Stencil<'a> {
    /// The cells, with one more at each end.
    pub along: &'a [f32],
    pub up: &'a [f32],
    pub down: &'a [f32],
}

impl Stencil<'_> {
    /// The same without the cells before `cell`.
    #[inline(always)]
    pub fn onward(self, cell: usize) -> Self {
        Self { along: &self.along[cell..], up: &self.up[cell..], down: &self.down[cell..] }
    }
}

/// From a cell's index to that of the cell below it.
fn stride_for(shape: Shape) -> usize {
    (shape.columns + 2).next_multiple_of(ROW_ALIGNMENT)
}

impl Field {
    /// How many strips the body of a field of this shape has.
    pub fn strips_for(shape: Shape) -> usize {
        (shape.rows * stride_for(shape)).div_ceil(STRIP_CELLS)
    }

    pub fn filled(shape: Shape, value: f32) -> Self {
        let stride = stride_for(shape);
        let origin = (stride + 1).next_multiple_of(MAX_LANES);
        // The detector reads whole words, up to two beyond the row below the body.
        let length = origin + Self::strips_for(shape) * STRIP_CELLS + stride + 2 * WORD_CELLS;
        Self { lines: vec![CacheLine([value; MAX_LANES]); length.div_ceil(MAX_LANES)], shape, stride, origin }
    }

    /// Where a cell lies in [`Self::body`].
    pub fn index(&self, x: usize, y: usize) -> usize {
        y * self.stride + x
    }

    pub fn strip_count(&self) -> usize {
        Self::strips_for(self.shape)
    }

    /// The length of [`Self::body`], a whole number of strips.
    pub fn body_length(&self) -> usize {
        (self.shape.rows * self.stride).next_multiple_of(STRIP_CELLS)
    }

    #[inline(always)]
    fn all(&self) -> &[f32] {
        bytemuck::cast_slice(&self.lines)
    }

    #[inline(always)]
    fn all_mut(&mut self) -> &mut [f32] {
        bytemuck::cast_slice_mut(&mut self.lines)
    }

    /// Every row, with the padding between them.
    #[inline(always)]
    pub fn body_mut(&mut self) -> &mut [f32] {
        let origin = self.origin;
        let length = self.body_length();
        &mut self.all_mut()[origin..][..length]
    }

    #[inline(always)]
    pub fn body(&self) -> &[f32] {
        &self.all()[self.origin..][..self.body_length()]
    }

    /// Row `y` and all that follows it: first its ghost, then at least a vector of padding.
    #[inline(always)]
    pub fn row_onward(&self, y: usize) -> &[f32] {
        &self.all()[self.origin + y * self.stride..]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[f32]> {
        (0..self.shape.rows).map(|y| &self.row_onward(y)[..self.shape.columns])
    }

    /// The value at a cell. One past the last column or row gives the ghost.
    pub fn get(&self, x: usize, y: usize) -> f32 {
        self.row_onward(y)[x]
    }

    pub fn set(&mut self, x: usize, y: usize, value: f32) {
        let index = self.index(x, y);
        self.body_mut()[index] = value;
    }

    #[inline(always)]
    pub fn strips_mut(&mut self) -> &mut [Strip] {
        self.body_mut().as_chunks_mut().0
    }

    /// The surroundings of strip number `strip`.
    #[inline(always)]
    pub fn stencil(&self, strip: usize) -> Stencil<'_> {
        fn from<const N: usize>(values: &[f32], start: usize) -> &[f32; N] {
            values[start..].first_chunk().expect("the padding covers every strip")
        }
        let all = self.all();
        let start = self.origin + strip * STRIP_CELLS;
        Stencil {
            along: from::<{ STRIP_CELLS + 2 }>(all, start - 1),
            up: from::<STRIP_CELLS>(all, start - self.stride),
            down: from::<STRIP_CELLS>(all, start + self.stride),
        }
    }

    /// The strips that end before the ghosts of the last row begin.
    pub fn strips_before_bottom(&self) -> usize {
        (self.shape.rows * self.stride - 1) / STRIP_CELLS
    }

    /// So many strips cover two rows: a cell's neighbour in the next row, and the cell that that row's ghost copies.
    pub fn strips_in_reach(&self) -> usize {
        (2 * self.stride + 2).div_ceil(STRIP_CELLS)
    }

    /// Rewrites the ghosts: from the far side on a torus, and from the edge itself at a wall.
    pub fn fill_ghosts(&mut self, edges: Edges) {
        self.fill_side_ghosts(0..self.strip_count(), edges);
        self.fill_end_ghosts(edges);
    }

    /// Those left and right of each row that has a cell or a ghost in these strips.
    pub fn fill_side_ghosts(&mut self, strips: Range<usize>, edges: Edges) {
        let Self { shape: Shape { columns, rows }, stride, origin, .. } = *self;
        let (left, right) = ghosts_sources(columns, edges);
        let lines = self.all_mut()[origin - 1..].chunks_exact_mut(stride);
        for row in lines.take(rows.min(strips.end * STRIP_CELLS / stride + 1)).skip(strips.start * STRIP_CELLS / stride)
        {
            row[0] = row[1 + left];
            row[1 + columns] = row[1 + right];
        }
    }

    /// The rows above and below the sheet.
    pub fn fill_end_ghosts(&mut self, edges: Edges) {
        let Self { shape: Shape { rows, .. }, stride, origin, .. } = *self;
        let (above, below) = ghosts_sources(rows, edges);
        let row_start = |y: usize| origin - 1 + y * stride;
        let all = self.all_mut();
        all.copy_within(row_start(above)..row_start(above + 1), row_start(0) - stride);
        all.copy_within(row_start(below)..row_start(below + 1), row_start(rows));
    }
}

/// The cells that the ghosts before and after a line of `count` copy.
fn ghosts_sources(count: usize, edges: Edges) -> (usize, usize) {
    match edges {
        Edges::Periodic => (count - 1, 0),
        Edges::NoFlux => (0, count - 1),
    }
}
