//! The grid squares that a level set passes through, which are all that the detector keeps of a frame.
//!
//! A square has the index of its first corner in the field, and a set of squares has one bit for each index.

use crate::tissue::field::WORD_CELLS;
use crate::tissue::{Field, MAX_LANES, Shape};
use fearless_simd::{f32x16, prelude::*};

/// The voltages at a square's upper two corners, and then at its lower two.
pub type Corners = [[f32; 2]; 2];

/// Which of 64 squares are crossed.
#[derive(Clone, Copy, Default)]
struct Word {
    bits: u64,
    /// How many crossed squares come before these.
    count_before: usize,
}

impl Word {
    /// How many crossed squares come before the lowest of `bits`.
    #[inline(always)]
    fn rank_of_lowest(self, bits: u64) -> usize {
        self.count_before + (self.bits & (bits - 1) & !bits).count_ones() as usize
    }
}

/// The crossed squares of one frame.
#[derive(Clone)]
pub struct Crossed {
    words: Vec<Word>,
    /// Of each crossed square, in order. Stale ones follow.
    corners: Vec<Corners>,
}

impl Crossed {
    /// Visits each square that is crossed in both frames, in order, with its index and its corners in each.
    #[inline(always)]
    pub fn each_shared(&self, other: &Self, mut visit: impl FnMut(usize, &Corners, &Corners)) {
        let (our_corners, their_corners) = (self.corners.as_slice(), other.corners.as_slice());
        for (word, (&ours, &theirs)) in self.words.iter().zip(&other.words).enumerate() {
            let mut both = ours.bits & theirs.bits;
            while both != 0 {
                let square = word * WORD_CELLS + both.trailing_zeros() as usize;
                visit(square, &our_corners[ours.rank_of_lowest(both)], &their_corners[theirs.rank_of_lowest(both)]);
                both &= both - 1;
            }
        }
    }

    #[inline(always)]
    fn keep_corners(&mut self, voltage: &Field, count: usize) {
        if self.corners.len() < count {
            self.corners.resize(count, Corners::default());
        }
        let mut kept = self.corners.iter_mut();
        let (upper, lower) = (voltage.row_onward(0), voltage.row_onward(1));
        for (number, word) in self.words.iter().enumerate() {
            let first = number * WORD_CELLS;
            let (upper, lower) = (&upper[first..][..=WORD_CELLS], &lower[first..][..=WORD_CELLS]);
            let mut bits = word.bits;
            while bits != 0
                && let Some([upper_kept, lower_kept]) = kept.next()
            {
                // The remainder changes nothing, but spares the bounds checks.
                let at = bits.trailing_zeros() as usize % WORD_CELLS;
                upper_kept.copy_from_slice(&upper[at..at + 2]);
                lower_kept.copy_from_slice(&lower[at..at + 2]);
                bits &= bits - 1;
            }
        }
    }
}

pub struct CrossedFinder {
    pub level: f32,
    /// From a cell's index to that of the cell below it.
    stride: usize,
    /// The squares of the grid. Other indices lie in the field's padding.
    in_grid: Vec<u64>,
    /// A bit for each cell at or above the level, ghosts included.
    above: Vec<u64>,
}

impl CrossedFinder {
    /// For fields laid out as `field` is.
    pub fn new(field: &Field, squares: Shape, level: f32) -> Self {
        let mut in_grid = vec![0; field.body_length() / WORD_CELLS];
        for index in squares.cells().map(|(x, y)| field.index(x, y)) {
            in_grid[index / WORD_CELLS] |= 1 << (index % WORD_CELLS);
        }
        let stride = field.index(0, 1);
        // The last word's lower corners lie a row further on, and straddle two words.
        let above = vec![0; in_grid.len() + stride / WORD_CELLS + 2];
        Self { level, stride, in_grid, above }
    }

    /// The column and the row of a square's upper left corner.
    #[inline(always)]
    pub fn first_corner(&self, square: usize) -> (usize, usize) {
        (square % self.stride, square / self.stride)
    }

    pub fn none_crossed(&self) -> Crossed {
        Crossed { words: vec![Word::default(); self.in_grid.len()], corners: Vec::new() }
    }

    /// The ghosts of `voltage` must be filled.
    #[inline(always)]
    pub fn find<S: Simd>(&mut self, simd: S, voltage: &Field, crossed: &mut Crossed) {
        let level = self.level;
        for (above, values) in self.above.iter_mut().zip(voltage.row_onward(0).as_chunks::<WORD_CELLS>().0) {
            let [first, second, third, fourth] = values.as_chunks().0 else { unreachable!("a word has four lines") };
            *above = (bits_above(simd, first, level) | bits_above(simd, second, level) << 16)
                | (bits_above(simd, third, level) << 32 | bits_above(simd, fourth, level) << 48);
        }

        let stride = self.stride;
        let rows = self.above.windows(2).zip(self.above[stride / WORD_CELLS..].windows(2));
        let mut count = 0;
        for ((word, in_grid), (upper, lower)) in crossed.words.iter_mut().zip(&self.in_grid).zip(rows) {
            let [upper_left, upper_right] = sides(upper, 0);
            let [lower_left, lower_right] = sides(lower, stride % WORD_CELLS);
            let bits = in_grid & ((upper_left ^ lower_left) | (upper_left ^ upper_right) | (lower_left ^ lower_right));
            *word = Word { bits, count_before: count };
            count += bits.count_ones() as usize;
        }
        crossed.keep_corners(voltage, count);
    }
}

/// The 64 bits from bit `first` of two words, and the 64 from the bit after it. Split shifts avoid one by 64.
#[inline(always)]
fn sides(words: &[u64], first: usize) -> [u64; 2] {
    [words[0] >> first | words[1] << 1 << (63 - first), words[0] >> 1 >> first | words[1] << (63 - first)]
}

#[inline(always)]
fn bits_above<S: Simd>(simd: S, line: &[f32; MAX_LANES], level: f32) -> u64 {
    f32x16::from_slice(simd, line).simd_ge(level).to_bitmask()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Edges;
    use crate::random::generator;
    use fearless_simd::{Level, dispatch};
    use rand::RngExt;

    // Native rows start at every 16th bit, and wasm's at every fourth.
    #[test]
    fn sides_are_shifts_of_both_words_at_every_offset() {
        let words = [0x9e37_79b9_7f4a_7c15, 0xbf58_476d_1ce4_e5b9];
        let joined = u128::from(words[1]) << 64 | u128::from(words[0]);
        for first in 0..WORD_CELLS {
            assert_eq!(sides(&words, first), [(joined >> first) as u64, (joined >> (first + 1)) as u64], "{first}");
        }
    }

    #[test]
    fn the_crossed_squares_are_those_with_corners_on_both_sides() {
        let mut random = generator([1, 0, 0]);
        for columns in 2..=130 {
            let cells = Shape { columns, rows: 2 + columns % 7 };
            let mut field = Field::filled(cells, 0.0);
            cells.cells().for_each(|(x, y)| field.set(x, y, random.random_range(-1..=2) as f32));
            let walled = Shape { columns: columns - 1, rows: cells.rows - 1 };
            for (edges, squares) in [(Edges::Periodic, cells), (Edges::NoFlux, walled)] {
                field.fill_ghosts(edges);
                let corners =
                    |x: usize, y: usize| [y, y + 1].map(|y| [x, x + 1].map(|x| field.get(x % columns, y % cells.rows)));
                let expected: Vec<_> = (squares.cells().map(|(x, y)| ((x, y), corners(x, y))))
                    .filter(|(_, corners)| (1..4).contains(&corners.iter().flatten().filter(|&&u| u >= 0.0).count()))
                    .collect();

                let mut finder = CrossedFinder::new(&field, squares, 0.0);
                let mut crossed = finder.none_crossed();
                dispatch!(Level::new(), simd => finder.find(simd, &field, &mut crossed));
                let mut found = Vec::new();
                crossed.each_shared(&crossed, |square, corners, _| found.push((finder.first_corner(square), *corners)));
                assert_eq!(found, expected, "{columns} columns, {edges:?}");
            }
        }
    }
}
