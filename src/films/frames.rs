//! What the cleaning needs of a film, wherever it is stored.

use crate::geometry::{Edges, Shape};

/// The pixels of a frame, and which of them are neighbours.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub shape: Shape,
    pub edges: Edges,
}

impl Layout {
    /// The index of the pixel at (x, y), which may lie across a seam. None beyond a wall.
    pub fn pixel(self, x: isize, y: isize) -> Option<usize> {
        let along = |place: isize, count: usize| match self.edges {
            _ if (0..count as isize).contains(&place) => Some(place as usize),
            Edges::Periodic => Some(place.rem_euclid(count as isize) as usize),
            Edges::NoFlux => None,
        };
        Some(along(y, self.shape.rows)? * self.shape.columns + along(x, self.shape.columns)?)
    }

    /// The pixels that share a side with one.
    pub fn neighbours(self, pixel: usize) -> impl Iterator<Item = usize> {
        let x = (pixel % self.shape.columns) as isize;
        let y = (pixel / self.shape.columns) as isize;
        [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].into_iter().filter_map(move |(x, y)| self.pixel(x, y))
    }
}

/// Frames at random access. Reading them in rising order is the quickest.
pub trait Frames {
    type Error;

    fn layout(&self) -> Layout;

    fn count(&self) -> usize;

    /// Fills `pixels` row by row. A pixel that holds no number is NaN.
    fn read(&mut self, index: usize, pixels: &mut [f32]) -> Result<(), Self::Error>;
}
