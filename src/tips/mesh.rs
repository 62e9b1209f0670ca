//! The points of a cleaned frame between which its level sets are taken as straight.
//!
//! They are the pixels and their margin. Where the waves span few pixels, straight lines cut off the bends of a front,
//! and close pairs of tips with them. So a cubic gives further points midway.

use super::margin::Margined;
use crate::films::{LevelSets, in_widest};
use crate::geometry::Layout;

pub(super) struct Mesh {
    margined: Margined,
    /// From one pixel to the next: 1 or 2.
    steps: usize,
    /// Empty with one step.
    refined: Vec<f32>,
}

impl Mesh {
    pub fn new(layout: Layout, sets: LevelSets) -> Self {
        let steps = if sets.are_curved { 2 } else { 1 };
        Self { margined: Margined::new(layout, sets.overhang), steps, refined: Vec::new() }
    }

    pub fn set(&mut self, frame: &[f32]) {
        self.margined.set(frame);
        if self.steps > 1 {
            in_widest(
                #[inline(always)]
                || refine(self.margined.values(), self.margined.stride(), &mut self.refined),
            );
        }
    }

    pub fn values(&self) -> &[f32] {
        if self.steps > 1 { &self.refined } else { self.margined.values() }
    }

    pub fn stride(&self) -> usize {
        self.steps * (self.margined.stride() - 1) + 1
    }

    /// Where a pixel of the frame is among the values.
    pub fn index_of(&self, x: usize, y: usize) -> usize {
        self.steps * ((y + 1) * self.stride() + x + 1)
    }

    /// Whether a square lies in the picture, along a side of `count` pixels.
    pub fn has_square(&self, square: usize, count: usize) -> bool {
        self.margined.squares(count).contains(&(square / self.steps))
    }

    /// The place in pixels that lies `share` of the way through a square, along such a side.
    pub fn place_px(&self, square: usize, share: f64, count: usize) -> f64 {
        let steps_in = (square % self.steps) as f64 + share;
        self.margined.place_px(square / self.steps, steps_in / self.steps as f64, count)
    }
}

/// The value between two pixels, from the cubic that has their means and those of the two beyond (Colella and Woodward
/// 1984). Where one of those holds no number, a straight line serves.
#[inline(always)]
fn midway(before: f32, first: f32, second: f32, after: f32) -> f32 {
    let bulge = ((first + second) - (before + after)) * (1.0 / 12.0);
    0.5 * (first + second) + if bulge.is_nan() { 0.0 } else { bulge }
}

/// Sets the points between each row and the next, and then between each column and the next. A wall's margin lies only
/// half a pixel on, so it bends no line. A seam's is treated alike.
#[inline(always)]
fn refine(values: &[f32], stride: usize, refined: &mut Vec<f32>) {
    let rows: Vec<&[f32]> = values.chunks_exact(stride).collect();
    let refined_stride = 2 * stride - 1;
    refined.resize(refined_stride * (2 * rows.len() - 1), 0.0);
    let unknown = vec![f32::NAN; stride];
    let mut between = unknown.clone();
    for (index, line) in refined.chunks_exact_mut(refined_stride).enumerate() {
        let y = index / 2;
        if index % 2 == 0 {
            refine_row(rows[y], line);
            continue;
        }
        let is_inner = y >= 2 && y + 3 < rows.len();
        let [above, below] = if is_inner { [rows[y - 1], rows[y + 2]] } else { [&unknown[..]; 2] };
        for x in 0..stride {
            between[x] = midway(above[x], rows[y][x], rows[y + 1][x], below[x]);
        }
        refine_row(&between, line);
    }
}

#[inline(always)]
fn refine_row(row: &[f32], refined: &mut [f32]) {
    let last = row.len() - 1;
    let (pairs, _) = refined.as_chunks_mut::<2>();
    for x in [0, 1, last - 2, last - 1] {
        pairs[x] = [row[x], 0.5 * (row[x] + row[x + 1])];
    }
    for (pair, four) in pairs[2..].iter_mut().zip(row[1..last].windows(4)) {
        *pair = [four[1], midway(four[0], four[1], four[2], four[3])];
    }
    refined[2 * last] = row[last];
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Edges, Shape};
    use crate::testing::assert_near;

    const SHAPE: Shape = Shape { columns: 9, rows: 7 };

    fn curved(value: impl Fn(usize, usize) -> f32) -> Mesh {
        let sets = LevelSets {
            lag_frames: 2,
            level: 0.5,
            share_from_neighbours: 0.0,
            rise: 0.0,
            overhang: 0.5,
            are_curved: true,
        };
        let mut mesh = Mesh::new(Layout { shape: SHAPE, edges: Edges::NoFlux }, sets);
        mesh.set(&Vec::from_iter(SHAPE.cells().map(|(x, y)| value(x, y))));
        mesh
    }

    #[test]
    fn the_means_of_a_cubic_give_its_value_at_the_pixels_corners() {
        let mean_of_cube = |pixel: usize| ((pixel + 1).pow(4) - pixel.pow(4)) as f32 / 4.0;
        let mesh = curved(|x, y| mean_of_cube(x) - 2.0 * mean_of_cube(y));
        for (x, y) in [(2, 2), (7, 3), (4, 5)] {
            let corner = mesh.index_of(x, y) - mesh.stride() - 1;
            assert_near(mesh.values()[corner].into(), x.pow(3) as f64 - 2.0 * y.pow(3) as f64, 1e-3);
        }
    }

    #[test]
    fn a_dead_pixel_takes_only_the_points_next_to_it() {
        let unknown = |mesh: Mesh| mesh.values().iter().filter(|value| value.is_nan()).count();
        let with_one_dead = curved(|x, y| if (x, y) == (4, 3) { f32::NAN } else { 1.0 });
        assert_eq!(unknown(with_one_dead), unknown(curved(|_, _| 1.0)) + 9);
    }
}
