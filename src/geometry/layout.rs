//! Which cells of tissue, or pixels of a film, are neighbours. Each is named by its index, row by row.

use super::outline::Edges;
use super::shape::Shape;

/// The four that share a side come first.
const AROUND: [(isize, isize); 8] = [(-1, 0), (1, 0), (0, -1), (0, 1), (-1, -1), (1, -1), (-1, 1), (1, 1)];

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub shape: Shape,
    pub edges: Edges,
}

/// What makes two cells part of one region.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joined {
    BySides,
    BySidesOrCorners,
}

impl Layout {
    /// The cell at (x, y), which may lie across a seam. None beyond a wall.
    pub fn index(self, x: isize, y: isize) -> Option<usize> {
        let along = |place: isize, count: usize| match self.edges {
            _ if (0..count as isize).contains(&place) => Some(place as usize),
            Edges::Periodic => Some(place.rem_euclid(count as isize) as usize),
            Edges::NoFlux => None,
        };
        Some(along(y, self.shape.rows)? * self.shape.columns + along(x, self.shape.columns)?)
    }

    fn around(self, cell: usize, joined: Joined) -> impl Iterator<Item = usize> {
        let x = (cell % self.shape.columns) as isize;
        let y = (cell / self.shape.columns) as isize;
        let steps = if joined == Joined::BySides { &AROUND[..4] } else { &AROUND };
        steps.iter().filter_map(move |(right, down)| self.index(x + right, y + down))
    }

    /// The cells that share a side with one.
    pub fn neighbours(self, cell: usize) -> impl Iterator<Item = usize> {
        self.around(cell, Joined::BySides)
    }

    pub fn is_at_wall(self, cell: usize) -> bool {
        self.neighbours(cell).count() < 4
    }

    /// The connected sets of the cells whose flag is `wanted`.
    pub fn regions(self, flags: &[bool], wanted: bool, joined: Joined) -> Vec<Vec<usize>> {
        let mut is_waiting: Vec<bool> = flags.iter().map(|&flag| flag == wanted).collect();
        let mut regions = Vec::new();
        for seed in 0..flags.len() {
            if !is_waiting[seed] {
                continue;
            }
            is_waiting[seed] = false;
            let mut region = vec![seed];
            let mut visited = 0;
            while let Some(&cell) = region.get(visited) {
                visited += 1;
                for neighbour in self.around(cell, joined) {
                    if is_waiting[neighbour] {
                        is_waiting[neighbour] = false;
                        region.push(neighbour);
                    }
                }
            }
            regions.push(region);
        }
        regions
    }
}
