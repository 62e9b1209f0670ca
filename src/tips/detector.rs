//! Finds tips where the level set of the voltage crosses its own position 4 ms later.

use super::Tip;
use super::contour::crossings;
use super::crossed::{Crossed, CrossedFinder};
use super::infill::Infill;
use super::traps::Traps;
use crate::geometry::{Edges, in_single_precision};
use crate::tissue::{Field, Grid, Shape};
use fearless_simd::{Level, dispatch, f32x4, prelude::*};

/// Frames between the two level sets. A much shorter lag makes many false Luo-Rudy events.
pub const LAG_FRAMES: usize = 4;

pub struct Detector {
    grid: Grid,
    finder: CrossedFinder,
    /// A ring of the latest frames.
    frames: Vec<Crossed>,
    frames_seen: usize,
    /// With the field that takes each frame's filled voltage.
    infill: Option<(Infill, Field)>,
    traps: Option<Traps>,
}

impl Detector {
    pub fn new(grid: Grid, level: f32) -> Self {
        let cells = grid.shape();
        // The last square of a line spans the seam, which a wall does not have.
        let squares = match grid.domain().outline().edges {
            Edges::Periodic => cells,
            Edges::NoFlux => Shape { columns: cells.columns - 1, rows: cells.rows - 1 },
        };
        let field = Field::filled(cells, 0.0);
        let finder = CrossedFinder::new(&field, squares, level);
        let frames = vec![finder.none_crossed(); LAG_FRAMES + 1];
        let infill = Infill::of(&grid).map(|infill| (infill, field));
        Self { infill, traps: Traps::of(&grid), grid, finder, frames, frames_seen: 0 }
    }

    /// Takes the next frame, whose ghosts must be filled, and gives its tips. The first [`LAG_FRAMES`] have none.
    pub fn observe(&mut self, voltage: &Field) -> Vec<Tip> {
        let newest = self.frames_seen % self.frames.len();
        self.frames_seen += 1;
        let voltage = match &mut self.infill {
            Some((infill, filled)) => {
                infill.fill(voltage, filled);
                filled.fill_ghosts(self.grid.layout().edges);
                filled
            }
            None => voltage,
        };
        dispatch!(Level::new(), simd => self.finder.find(simd, voltage, &mut self.frames[newest]));
        if self.frames_seen <= LAG_FRAMES {
            return Vec::new();
        }
        let oldest = self.frames_seen % self.frames.len();
        dispatch!(Level::new(), simd => self.tips_between(simd, oldest, newest))
    }

    /// Whether a wave circled a scar in the latest frame.
    pub fn is_a_scar_circled(&self) -> bool {
        self.traps.as_ref().is_some_and(Traps::hold_a_wave)
    }

    #[inline(always)]
    fn tips_between<S: Simd>(&mut self, simd: S, earlier: usize, later: usize) -> Vec<Tip> {
        self.traps.iter_mut().for_each(Traps::begin_frame);
        let mut tips = Vec::new();
        let level = self.finder.level;
        self.frames[earlier].each_shared(
            &self.frames[later],
            #[inline(always)]
            |square, before, after| {
                let before = f32x4::from_slice(simd, before.as_flattened()) - level;
                let after = f32x4::from_slice(simd, after.as_flattened()) - level;
                // Along a slow wave both level sets share most squares. They cross only if the voltage both rose and fell.
                if matches!(after.simd_ge(before).to_bitmask(), 0 | 0b1111) {
                    return;
                }
                let (x, y) = self.finder.first_corner(square);
                crossings(turning(before.into()), turning(after.into()), |inside, chirality| {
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
            },
        );
        tips
    }
}

/// A square's corners, turning from x toward y.
fn turning([upper_left, upper_right, lower_left, lower_right]: [f32; 4]) -> [f32; 4] {
    [upper_left, upper_right, lower_right, lower_left]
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
