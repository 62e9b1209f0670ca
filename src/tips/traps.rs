//! Scars as traps for tips. The level sets cross along a scar's border too, and those crossings are no tips. But their
//! chiralities sum to the number of waves that circle the scar, as if it held that many.

use crate::geometry::Joined;
use crate::tissue::{Grid, Health};

pub struct Traps {
    columns: usize,
    /// For each square of four cells, by its first, the scar that has one of them. Scars that touch are one.
    scar_of_square: Vec<Option<u32>>,
    /// The chiralities of the latest frame, summed for each scar.
    charges: Vec<i32>,
    /// Whether each scar stands clear of the sheet's walls, so that a wave can go round it.
    can_be_circled: Vec<bool>,
}

impl Traps {
    /// None if the grid has no scar.
    pub fn of(grid: &Grid) -> Option<Self> {
        let health = grid.health().filter(|health| health.contains(&Health::Scarred))?;
        let layout = grid.layout();
        let columns = layout.shape.columns;
        let is_scarred: Vec<bool> = health.iter().map(|&cell| cell == Health::Scarred).collect();
        let scars = layout.regions(&is_scarred, true, Joined::BySidesOrCorners);
        let mut scar_of_square = vec![None; health.len()];
        for (scar, cells) in (0..).zip(&scars) {
            for cell in cells {
                let x = (cell % columns) as isize;
                let y = (cell / columns) as isize;
                for square in
                    [(x, y), (x - 1, y), (x, y - 1), (x - 1, y - 1)].into_iter().filter_map(|(x, y)| layout.index(x, y))
                {
                    scar_of_square[square] = Some(scar);
                }
            }
        }
        let is_clear_of_walls = |cells: &Vec<usize>| cells.iter().all(|&cell| layout.neighbours(cell).count() == 4);
        Some(Self {
            columns,
            scar_of_square,
            charges: vec![0; scars.len()],
            can_be_circled: scars.iter().map(is_clear_of_walls).collect(),
        })
    }

    pub fn begin_frame(&mut self) {
        self.charges.fill(0);
    }

    /// Takes a crossing if its square touches a scar, and gives whether it did.
    pub fn catches(&mut self, x: usize, y: usize, chirality: i8) -> bool {
        let Some(scar) = self.scar_of_square[y * self.columns + x] else { return false };
        self.charges[scar as usize] += i32::from(chirality);
        true
    }

    /// Whether a wave circles a scar.
    pub fn hold_a_wave(&self) -> bool {
        self.charges.iter().zip(&self.can_be_circled).any(|(&charge, &can_be_circled)| charge != 0 && can_be_circled)
    }
}
