//! Which parts of a rectangle are live tissue.

use super::outline::Edges;

/// A rectangle cut into equal tiles, each live or dead.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mask {
    pub(super) columns: usize,
    pub(super) rows: usize,
    /// Row by row.
    is_live: Vec<bool>,
    /// The dead tiles that have a live one beside them, or across the seam from them.
    pub(super) shore: Vec<(usize, usize)>,
}

/// The border of the live tiles, counted in pieces.
#[derive(Default)]
pub(super) struct Border {
    /// Sides of tiles that run along x.
    pub along_x: usize,
    pub along_y: usize,
    /// Places where it turns between two tiles. The rectangle's own corners are not among them.
    pub corners: usize,
}

impl Mask {
    pub fn new(columns: usize, rows: usize, is_live: impl Fn(usize, usize) -> bool) -> Self {
        let is_live = (0..columns * rows).map(|tile| is_live(tile % columns, tile / columns)).collect();
        let mask = Self { columns, rows, is_live, shore: Vec::new() };
        let is_shore = |&(x, y): &(usize, usize)| {
            let beside = [(x + 1, y), (x + columns - 1, y), (x, y + 1), (x, y + rows - 1)];
            !mask.is_live(x, y) && beside.into_iter().any(|(x, y)| mask.is_live(x % columns, y % rows))
        };
        Self { shore: mask.tiles().filter(is_shore).collect(), ..mask }
    }

    pub fn is_live(&self, x: usize, y: usize) -> bool {
        self.is_live[y * self.columns + x]
    }

    pub(super) fn tiles(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.rows).flat_map(|y| (0..self.columns).map(move |x| (x, y)))
    }

    pub(super) fn border(&self, edges: Edges) -> Border {
        let next = |index: usize, count: usize| match edges {
            Edges::Periodic => Some((index + 1) % count),
            Edges::NoFlux => Some(index + 1).filter(|&next| next < count),
        };
        let mut border = Border::default();
        for (x, y) in self.tiles() {
            let is_live = self.is_live(x, y);
            let right = next(x, self.columns);
            let below = next(y, self.rows);
            // Beyond a wall, all is dead.
            let is_live_right = right.is_some_and(|right| self.is_live(right, y));
            let is_live_below = below.is_some_and(|below| self.is_live(x, below));
            border.along_y += usize::from(is_live != is_live_right);
            border.along_x += usize::from(is_live != is_live_below);
            if edges == Edges::NoFlux && is_live {
                border.along_y += usize::from(x == 0);
                border.along_x += usize::from(y == 0);
            }
            if let Some((right, below)) = right.zip(below) {
                let is_live_across = self.is_live(right, below);
                let live = [is_live, is_live_right, is_live_below, is_live_across].into_iter().filter(|&it| it).count();
                border.corners += match live {
                    1 | 3 => 1,
                    2 if is_live == is_live_across => 2,
                    _ => 0,
                };
            }
        }
        border
    }
}
