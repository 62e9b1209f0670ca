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
                let at = bits.trailing_zeros() as usize % WORD_CELLS;
                upper_kept.copy_from_slice(&upper[at..at + 2]);
                lower_kept.copy_from_slice(&lower[at..at + 2]);
                bits &= bits - 1;
            }
        }
    }
}

pub struct CrossedFinder {
    level: f32,
    /// The squares of the grid. Other indices lie in the field's padding.
    squares: Vec<u64>,
    /// A bit for each cell at or above the level, ghosts included.
    above: Vec<u64>,
}

impl CrossedFinder {
    /// For fields laid out as `field` is.
    pub fn new(field: &Field, squares: Shape, level: f32) -> Self {
        let mut words = vec![0; field.body_length() / WORD_CELLS];
        for index in squares.cells().map(|(x, y)| field.index(x, y)) {
            words[index / WORD_CELLS] |= 1 << (index % WORD_CELLS);
        }
        Self { level, above: vec![0; words.len() + field.index(0, 1) / WORD_CELLS + 2], squares: words }
    }

    pub fn none_crossed(&self) -> Crossed {
        Crossed { words: vec![Word::default(); self.squares.len()], corners: Vec::new() }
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

        let stride = voltage.index(0, 1);
        let rows = self.above.windows(2).zip(self.above[stride / WORD_CELLS..].windows(2));
        let mut count = 0;
        for ((word, squares), (top, bottom)) in crossed.words.iter_mut().zip(&self.squares).zip(rows) {
            let [top_left, top_right] = sides(top, 0);
            let [bottom_left, bottom_right] = sides(bottom, stride % WORD_CELLS);
            let bits = squares & ((top_left ^ bottom_left) | (top_left ^ top_right) | (bottom_left ^ bottom_right));
            *word = Word { bits, count_before: count };
            count += bits.count_ones() as usize;
        }
        crossed.keep_corners(voltage, count);
    }
}

/// The 64 bits from bit `first` of two words, and the 64 from the bit after it.
#[inline(always)]
fn sides(words: &[u64], first: usize) -> [u64; 2] {
    [words[0] >> first | words[1] << 1 << (63 - first), words[0] >> 1 >> first | words[1] << (63 - first)]
}

#[inline(always)]
fn bits_above<S: Simd>(simd: S, line: &[f32; MAX_LANES], level: f32) -> u64 {
    f32x16::from_slice(simd, line).simd_ge(level).to_bitmask()
}
