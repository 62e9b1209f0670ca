//! A film's frame with one more value on every side, so that its squares reach the edges of the picture.
//!
//! The pixels' centres stop half a pixel short of a wall, and smoothing moves them further in. In a picture of 64 pixels
//! a side, one tip in twenty lies in that border.

use crate::geometry::{Edges, Layout};
use std::ops::RangeInclusive;

const CORNER_PX: usize = 2;

pub(super) struct Margined {
    layout: Layout,
    /// How far a wall lies beyond the outer pixel, over the distance from that pixel to the next.
    overhang: f32,
    values: Vec<f32>,
}

impl Margined {
    pub fn new(layout: Layout, overhang: f64) -> Self {
        let values = vec![f32::NAN; (layout.shape.columns + 2) * (layout.shape.rows + 2)];
        Self { layout, overhang: overhang as f32, values }
    }

    pub fn stride(&self) -> usize {
        self.layout.shape.columns + 2
    }

    pub fn values(&self) -> &[f32] {
        &self.values
    }

    /// The margin is the far side of a seam, or a straight line out to a wall.
    pub fn set(&mut self, frame: &[f32]) {
        let stride = self.stride();
        let columns = self.layout.shape.columns;
        let rows = self.layout.shape.rows;
        let at = |x: usize, y: usize| y * stride + x;
        for (y, row) in frame.chunks(columns).enumerate() {
            self.values[at(1, y + 1)..][..columns].copy_from_slice(row);
        }
        match self.layout.edges {
            Edges::Periodic => {
                for y in 1..=rows {
                    self.values[at(0, y)] = self.values[at(columns, y)];
                    self.values[at(columns + 1, y)] = self.values[at(1, y)];
                }
                self.values.copy_within(at(0, 1)..at(0, 2), at(0, rows + 1));
            }
            Edges::NoFlux => {
                self.carry_on([0, 1, 2].map(|x| at(x, 1)), stride, rows);
                self.carry_on([columns + 1, columns, columns - 1].map(|x| at(x, 1)), stride, rows);
                self.carry_on([0, 1, 2].map(|y| at(1, y)), 1, columns);
                self.carry_on([rows + 1, rows, rows - 1].map(|y| at(1, y)), 1, columns);
            }
        }
    }

    /// Sets one side's margin, whose `length` values lie `step` apart. The indices are those of its first value, and of
    /// the two pixels within that.
    ///
    /// A side that a dish's rim cuts is left as NaN, and so are the ends of any side. Few pixels are averaged in such
    /// corners, and a straight line would magnify their noise.
    fn carry_on(&mut self, [margin, outer, inner]: [usize; 3], step: usize, length: usize) {
        let values = self.values.as_mut_slice();
        let is_whole = (0..length).all(|along| values[outer + along * step].is_finite());
        let overhang = if is_whole { self.overhang } else { f32::NAN };
        for on in (CORNER_PX..length - CORNER_PX).map(|along| along * step) {
            values[margin + on] = values[outer + on] + overhang * (values[outer + on] - values[inner + on]);
        }
    }

    /// Where squares begin along a side of `count` pixels. A seam has only one.
    pub fn squares(&self, count: usize) -> RangeInclusive<usize> {
        usize::from(self.layout.edges == Edges::Periodic)..=count
    }

    /// The place in pixels that lies `share` of the way through a square, along a side of `count` pixels.
    pub fn place_px(&self, square: usize, share: f64, count: usize) -> f64 {
        let corner = |index: usize| match self.layout.edges {
            Edges::Periodic => index as f64 - 0.5,
            Edges::NoFlux => (index as f64 - 0.5).clamp(0.0, count as f64),
        };
        corner(square) + share * (corner(square + 1) - corner(square))
    }
}
