//! Finds tips where the level set of the voltage crosses its own position 4 ms later.

use super::Tip;
use super::contour::crossings;
use super::infill::Infill;
use super::traps::Traps;
use crate::geometry::{Edges, in_single_precision};
use crate::tissue::{Field, Grid, MAX_LANES, Shape};
use fearless_simd::{Level, dispatch, f32x4, f32x16, prelude::*};

/// Frames between the two level sets. A much shorter lag makes many false Luo-Rudy events.
pub const LAG_FRAMES: usize = 4;

/// One frame's voltage, with a bit for each grid square that its level set passes through.
#[derive(Clone)]
struct Snapshot {
    voltage: Field,
    crossed: Vec<u64>,
}

pub struct Detector {
    grid: Grid,
    level: f32,
    /// The squares between cells. The last of a line spans the seam, which a wall does not have.
    squares: Shape,
    words_per_row: usize,
    /// A ring of the latest frames.
    snapshots: Vec<Snapshot>,
    frames_seen: usize,
    /// A bit for each cell at or above the level, ghosts included.
    above: Vec<u64>,
    infill: Option<Infill>,
    traps: Option<Traps>,
}

impl Detector {
    pub fn new(grid: Grid, level: f32) -> Self {
        let cells = grid.shape();
        let squares = match grid.domain().outline().edges {
            Edges::Periodic => cells,
            Edges::NoFlux => Shape { columns: cells.columns - 1, rows: cells.rows - 1 },
        };
        let words_per_row = (squares.columns + 1).div_ceil(64);
        let snapshot = Snapshot { voltage: Field::filled(cells, 0.0), crossed: vec![0; squares.rows * words_per_row] };
        let above = vec![0; (squares.rows + 1) * words_per_row + 1];
        Self {
            infill: Infill::of(&grid),
            traps: Traps::of(&grid),
            grid,
            level,
            squares,
            words_per_row,
            snapshots: vec![snapshot; LAG_FRAMES + 1],
            frames_seen: 0,
            above,
        }
    }

    /// Takes the next frame, whose ghosts must be filled, and gives its tips. The first [`LAG_FRAMES`] have none.
    pub fn observe(&mut self, voltage: &Field) -> Vec<Tip> {
        let newest = self.frames_seen % self.snapshots.len();
        self.frames_seen += 1;
        let kept = &mut self.snapshots[newest].voltage;
        if let Some(infill) = &self.infill {
            infill.fill(voltage, kept);
            kept.fill_ghosts(self.grid.layout().edges);
        } else {
            kept.copy_from(voltage);
        }
        dispatch!(Level::new(), simd => self.mark_above(simd, newest));
        let snapshot = &mut self.snapshots[newest];
        let top = self.above.windows(2);
        let bottom = self.above[self.words_per_row..].windows(2);
        for (crossed, (top, bottom)) in snapshot.crossed.iter_mut().zip(top.zip(bottom)) {
            let to_the_right = |words: &[u64]| words[0] >> 1 | words[1] << 63;
            *crossed = (top[0] ^ bottom[0]) | (top[0] ^ to_the_right(top)) | (bottom[0] ^ to_the_right(bottom));
        }
        if self.frames_seen <= LAG_FRAMES {
            return Vec::new();
        }
        let oldest = self.frames_seen % self.snapshots.len();
        dispatch!(Level::new(), simd => self.tips_between(simd, oldest, newest))
    }

    /// Whether a wave circled a scar in the latest frame.
    pub fn is_a_scar_circled(&self) -> bool {
        self.traps.as_ref().is_some_and(Traps::hold_a_wave)
    }

    #[inline(always)]
    fn mark_above<S: Simd>(&mut self, simd: S, snapshot: usize) {
        let voltage = &self.snapshots[snapshot].voltage;
        let cells = (self.squares.columns + 1).next_multiple_of(MAX_LANES);
        for (y, words) in self.above.chunks_exact_mut(self.words_per_row).take(self.squares.rows + 1).enumerate() {
            for (word, values) in words.iter_mut().zip(voltage.row_onward(y)[..cells].chunks(64)) {
                *word = 0;
                for (part, values) in values.chunks_exact(MAX_LANES).enumerate() {
                    *word |= f32x16::from_slice(simd, values).simd_ge(self.level).to_bitmask() << (MAX_LANES * part);
                }
            }
        }
    }

    #[inline(always)]
    fn tips_between<S: Simd>(&mut self, simd: S, earlier: usize, later: usize) -> Vec<Tip> {
        let earlier = &self.snapshots[earlier];
        let later = &self.snapshots[later];
        self.traps.iter_mut().for_each(Traps::begin_frame);
        let mut tips = Vec::new();
        for (word, (first, second)) in earlier.crossed.iter().zip(&later.crossed).enumerate() {
            let mut both = first & second;
            while both != 0 {
                let x = word % self.words_per_row * 64 + both.trailing_zeros() as usize;
                let y = word / self.words_per_row;
                both &= both - 1;
                if x >= self.squares.columns {
                    break;
                }
                let before = f32x4::simd_from(simd, earlier.voltage.square(x, y)) - self.level;
                let after = f32x4::simd_from(simd, later.voltage.square(x, y)) - self.level;
                // Along a slow wave both level sets share most squares. They cross only if the voltage both rose and fell.
                let rose = after.simd_ge(before);
                if rose.all_true() || rose.all_false() {
                    continue;
                }
                crossings(before.into(), after.into(), |inside, chirality| {
                    if self.traps.as_mut().is_some_and(|traps| traps.catches(x, y, chirality)) {
                        return;
                    }
                    let place = self.grid.place(x as f64 + 0.5 + inside.x, y as f64 + 0.5 + inside.y);
                    tips.push(Tip {
                        place: in_single_precision(self.grid.domain().wrap(place)),
                        chirality,
                        label: None,
                    });
                });
            }
        }
        tips
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Displacement, Domain, Outline, Place};
    use proptest::prelude::*;

    const DX_CM: f64 = 0.03125;

    fn grid(shape: Shape, edges: Edges) -> Grid {
        Grid::over(Outline { left_cm: -0.25, top_cm: -0.25, ..Outline::at_zero(1.0, 1.0, edges) }, DX_CM, 0.1, 0.001)
            .with_shape(shape)
    }

    fn tips_of(grid: &Grid, voltage: impl Fn(usize, usize, usize) -> f32) -> Vec<Tip> {
        let mut detector = Detector::new(grid.clone(), 0.0);
        let mut field = Field::filled(grid.shape(), 0.0);
        let frames = (0..=LAG_FRAMES).map(|frame| {
            grid.shape().cells().for_each(|(x, y)| field.set(x, y, voltage(x, y, frame)));
            field.fill_ghosts(grid.domain().outline().edges);
            detector.observe(&field)
        });
        frames.collect::<Vec<_>>().pop().unwrap()
    }

    /// Whether two sets of tips are equal, up to order and rounding.
    fn same_tips(domain: &Domain, mut expected: Vec<(Place, i8)>, found: &[Tip]) -> bool {
        expected.len() == found.len()
            && found.iter().all(|tip| {
                let twin =
                    |&(place, chirality): &_| chirality == tip.chirality && domain.distance_cm(place, tip.place) < 1e-6;
                expected.iter().position(twin).map(|index| expected.swap_remove(index)).is_some()
            })
    }

    /// Two frames of noise. Few distinct values make ties and saddles common.
    fn noise() -> impl Strategy<Value = (Shape, Vec<f32>)> {
        let side = || prop_oneof![3..20_usize, 62..67_usize];
        (side(), side(), prop_oneof![Just(1), Just(3), Just(1000)]).prop_flat_map(|(columns, rows, levels)| {
            let level = (-levels..=levels).prop_map(|level: i32| level as f32);
            (Just(Shape { columns, rows }), prop::collection::vec(level, 2 * columns * rows))
        })
    }

    fn repeated(Shape { columns, rows }: Shape, values: &[f32]) -> impl Fn(usize, usize, usize) -> f32 + Copy {
        move |x, y, frame| values[(frame / LAG_FRAMES * rows + y % rows) * columns + x % columns]
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(64))]

        #[test]
        fn chiralities_on_a_torus_sum_to_zero((shape, values) in noise()) {
            let tips = tips_of(&grid(shape, Edges::Periodic), repeated(shape, &values));
            prop_assert_eq!(tips.iter().map(|tip| i32::from(tip.chirality)).sum::<i32>(), 0);
        }

        #[test]
        fn tips_follow_a_shift_and_a_transposition((shape, values) in noise(), right in 0..70_usize, down in 0..70_usize) {
            let at = repeated(shape, &values);
            let torus = grid(shape, Edges::Periodic);
            let tips = tips_of(&torus, at);

            let shifted = tips_of(&torus, |x, y, frame| at(x + right, y + down, frame));
            let shift = Displacement::new(right as f64, down as f64) * DX_CM;
            prop_assert!(same_tips(torus.domain(), tips.iter().map(|tip| (tip.place - shift, tip.chirality)).collect(), &shifted));

            let turned = torus.with_shape(Shape { columns: shape.rows, rows: shape.columns });
            let transposed = tips_of(&turned, |x, y, frame| at(y, x, frame));
            let mirrored = tips.iter().map(|tip| (Place::new(tip.place.y, tip.place.x), -tip.chirality));
            prop_assert!(same_tips(turned.domain(), mirrored.collect(), &transposed));
        }

        #[test]
        fn a_synthetic_spiral_has_one_tip_at_its_centre(x in 0.5..1.5, y in 0.5..1.5, turn in prop_oneof![Just(1_i8), Just(-1)]) {
            let centre = Place::new(x, y);
            let walled = grid(Shape { columns: 81, rows: 70 }, Edges::NoFlux);
            let tips = tips_of(&walled, |x, y, frame| {
                let arm = walled.centre(x, y) - centre;
                let phase = f64::from(turn) * arm.y.atan2(arm.x) + 4.0 * arm.length() - 0.15 * frame as f64;
                ((arm.length() / 0.2).tanh() * phase.cos()) as f32
            });
            prop_assert_eq!(tips.len(), 1);
            prop_assert_eq!(tips[0].chirality, turn);
            prop_assert!((tips[0].place - centre).length() < 0.5 * DX_CM);
        }
    }
}
