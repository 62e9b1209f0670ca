//! Carries a cleaned frame on past the rim of a dish, so that its squares reach that rim.
//!
//! A square needs a number at each corner. With live pixels alone, most tips in the outer ones would be lost: one in
//! twenty for a dish that is 60 pixels across.

use crate::geometry::{Joined, Layout, Shape};
use kurbo::{Point, Vec2};

/// A dead pixel's value is fitted to the live ones this near, weighted by a Gaussian of one pixel.
const REACH_PX: isize = 3;
/// Keeps the plane level across pixels that lie in one line.
const LEAST_SPREAD_PX2: f64 = 0.001;

/// A dead pixel beside the tissue, as a weighted sum of live ones.
struct Beyond {
    pixel: usize,
    terms: Vec<(usize, f32)>,
}

pub(super) struct Rim {
    shape: Shape,
    is_live: Vec<bool>,
    beyond: Vec<Beyond>,
}

impl Rim {
    /// Dead patches that reach a wall of the picture lie about the dish. The others are scars, which waves go round, so
    /// that no plane fits across them.
    pub fn new(layout: Layout, is_live: &[bool]) -> Self {
        let mut outside = layout.regions(is_live, false, Joined::BySidesOrCorners);
        outside.retain(|patch| patch.iter().any(|&pixel| layout.is_at_wall(pixel)));
        let beyond = outside.concat().into_iter().filter_map(|pixel| Beyond::fit(layout, is_live, pixel)).collect();
        Self { shape: layout.shape, is_live: is_live.to_vec(), beyond }
    }

    pub fn carry_on(&self, frame: &mut [f32]) {
        for Beyond { pixel, terms } in &self.beyond {
            frame[*pixel] = terms.iter().map(|&(live, weight)| weight * frame[live]).sum();
        }
    }

    pub fn live_pixels(&self) -> impl Iterator<Item = (usize, usize)> {
        self.shape.cells().zip(&self.is_live).filter(|&(_, &is_live)| is_live).map(|(pixel, _)| pixel)
    }

    /// Whether a place, in pixels, is on live tissue.
    pub fn holds(&self, place: Point) -> bool {
        let x = (place.x as usize).min(self.shape.columns - 1);
        let y = (place.y as usize).min(self.shape.rows - 1);
        self.is_live[y * self.shape.columns + x]
    }

    /// Whether the four pixels about it all are.
    pub fn surrounds(&self, place: Point) -> bool {
        [(-0.5, -0.5), (0.5, -0.5), (-0.5, 0.5), (0.5, 0.5)].into_iter().all(|to_corner| self.holds(place + to_corner))
    }
}

/// A live pixel near a dead one.
struct Near {
    pixel: usize,
    offset_px: Vec2,
    weight: f64,
}

impl Beyond {
    /// By the plane of least squares. None if the pixel touches no live one.
    fn fit(layout: Layout, is_live: &[bool], pixel: usize) -> Option<Self> {
        let x = (pixel % layout.shape.columns) as isize;
        let y = (pixel / layout.shape.columns) as isize;
        let live_within = |reach_px: isize| {
            let offsets =
                (-reach_px..=reach_px).flat_map(move |down| (-reach_px..=reach_px).map(move |right| (right, down)));
            offsets.filter_map(|(right, down)| {
                let pixel = layout.index(x + right, y + down).filter(|&pixel| is_live[pixel])?;
                let offset_px = Vec2::new(right as f64, down as f64);
                Some(Near { pixel, offset_px, weight: libm::exp(-0.5 * offset_px.hypot2()) })
            })
        };
        live_within(1).next()?;
        let near: Vec<Near> = live_within(REACH_PX).collect();
        let total: f64 = near.iter().map(|it| it.weight).sum();
        let centre = near.iter().map(|it| it.weight * it.offset_px).sum::<Vec2>() / total;
        let mean =
            |term: fn(Vec2) -> f64| near.iter().map(|it| it.weight * term(it.offset_px - centre)).sum::<f64>() / total;
        let xx = mean(|it| it.x * it.x) + LEAST_SPREAD_PX2;
        let xy = mean(|it| it.x * it.y);
        let yy = mean(|it| it.y * it.y) + LEAST_SPREAD_PX2;
        // The inverse of that covariance, times the way from the centre to the dead pixel.
        let lever = Vec2::new(xy * centre.y - yy * centre.x, xy * centre.x - xx * centre.y) / (xx * yy - xy * xy);
        let term = |it: &Near| (it.pixel, (it.weight / total * (1.0 + lever.dot(it.offset_px - centre))) as f32);
        Some(Self { pixel, terms: near.iter().map(term).collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Edges;
    use crate::testing::assert_near;

    const SHAPE: Shape = Shape { columns: 24, rows: 20 };

    fn plane((x, y): (usize, usize)) -> f32 {
        0.3 * x as f32 - 0.1 * y as f32
    }

    /// The dead pixels that are given a number, with it.
    fn carried_on(is_live: impl Fn(f64, f64) -> bool) -> Vec<((usize, usize), f32)> {
        let is_live: Vec<bool> = SHAPE.cells().map(|(x, y)| is_live(x as f64, y as f64)).collect();
        let mut frame: Vec<f32> = SHAPE
            .cells()
            .zip(&is_live)
            .map(|(pixel, &is_live)| if is_live { plane(pixel) } else { f32::NAN })
            .collect();
        Rim::new(Layout { shape: SHAPE, edges: Edges::NoFlux }, &is_live).carry_on(&mut frame);
        SHAPE.cells().zip(frame).filter(|&((x, y), value)| !is_live[y * SHAPE.columns + x] && !value.is_nan()).collect()
    }

    #[test]
    fn a_plane_goes_on_all_round_a_dish_and_not_into_a_scar() {
        let from_middle_px = |x: f64, y: f64| (x - 11.3).hypot(y - 9.6);
        let ring = carried_on(|x, y| (3.0..8.0).contains(&from_middle_px(x, y)));
        assert!(ring.len() > 50);
        for (pixel, value) in ring {
            assert!((8.0..9.5).contains(&from_middle_px(pixel.0 as f64, pixel.1 as f64)));
            assert_near(value.into(), plane(pixel).into(), 0.005);
        }
    }

    #[test]
    fn beside_a_strand_of_one_pixel_the_plane_is_level() {
        let beside = carried_on(|_, y| y == 5.0);
        assert_eq!(beside.len(), 2 * SHAPE.columns);
        beside.into_iter().for_each(|((x, _), value)| assert_near(value.into(), plane((x, 5)).into(), 0.005));
    }
}
