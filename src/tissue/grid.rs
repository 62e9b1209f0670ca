//! How a domain is cut into cells, and time into steps.

use crate::geometry::{Displacement, Domain, Layout, Mask, Outline, Place, Scar, Shape};
use crate::random::Generator;
use rand::RngExt;
use std::sync::Arc;

/// The largest time step at which diffusion on the five-point stencil is stable.
pub fn stability_limit_ms(dx_cm: f64, diffusion_cm2_per_ms: f64) -> f64 {
    dx_cm * dx_cm / (4.0 * diffusion_cm2_per_ms)
}

/// Only a living cell conducts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Health {
    Living,
    Fibrotic,
    Scarred,
}

#[derive(Clone, Debug)]
pub struct Grid {
    domain: Domain,
    shape: Shape,
    /// Row by row. None if every cell lives.
    health: Option<Arc<[Health]>>,
    dx_cm: f64,
    pub dt_ms: f64,
    pub diffusion_cm2_per_ms: f64,
}

impl Grid {
    /// Its domain is `outline`, rounded to whole cells.
    pub fn over(outline: Outline, dx_cm: f64, dt_ms: f64, diffusion_cm2_per_ms: f64) -> Self {
        let asked = Self {
            domain: outline.into(),
            shape: Shape::filling(outline, dx_cm),
            health: None,
            dx_cm,
            dt_ms,
            diffusion_cm2_per_ms,
        };
        asked.with_shape(asked.shape)
    }

    /// More or fewer of the same cells, from the same origin, and all of them living.
    pub fn with_shape(&self, shape: Shape) -> Self {
        // 1 / dx is whole for the usual widths, so the quotient is the nearest double to the true length.
        let length_cm = |cells: usize| cells as f64 / (1.0 / self.dx_cm);
        let outline =
            Outline { width_cm: length_cm(shape.columns), height_cm: length_cm(shape.rows), ..self.domain.outline() };
        Self { domain: outline.into(), shape, health: None, ..*self }
    }

    /// With these scars, and the share `fibrosis` of the other cells dead. Their number is fixed, and their places are drawn.
    pub fn damaged(self, scars: &[Scar], fibrosis: f64, random: &mut Generator) -> Self {
        if scars.is_empty() && fibrosis == 0.0 {
            return self;
        }
        let mask = Mask::of_scars(scars, self.domain.outline(), self.shape, self.dx_cm);
        let mut health: Vec<Health> = self
            .shape
            .cells()
            .map(|(x, y)| if mask.is_live(x, y) { Health::Living } else { Health::Scarred })
            .collect();
        let unscarred = health.iter().filter(|&&cell| cell == Health::Living).count() as u32;
        let fibrotic = (fibrosis * f64::from(unscarred)).round() as u32;
        // Selection sampling: Knuth's Algorithm S.
        let mut wanted = fibrotic;
        for (cell, left) in health.iter_mut().filter(|cell| **cell == Health::Living).zip((1..=unscarred).rev()) {
            if random.random::<f64>() * f64::from(left) < f64::from(wanted) {
                *cell = Health::Fibrotic;
                wanted -= 1;
            }
        }
        let mut domain = self.domain.porous(f64::from(fibrotic) / f64::from(unscarred.max(1)));
        if health.contains(&Health::Scarred) {
            domain = domain.masked(mask);
        }
        let is_whole = !health.iter().any(|&cell| cell != Health::Living);
        Self { domain, health: (!is_whole).then(|| health.into()), ..self }
    }

    /// That of each cell, row by row. None if every cell lives.
    pub fn health(&self) -> Option<&[Health]> {
        self.health.as_deref()
    }

    pub fn is_living(&self, x: usize, y: usize) -> bool {
        self.health().is_none_or(|health| health[y * self.shape.columns + x] == Health::Living)
    }

    pub fn layout(&self) -> Layout {
        Layout { shape: self.shape, edges: self.domain.outline().edges }
    }

    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    pub fn shape(&self) -> Shape {
        self.shape
    }

    /// The width of a cell.
    pub fn dx_cm(&self) -> f64 {
        self.dx_cm
    }

    /// D_u dt / dx^2.
    pub fn coupling(&self) -> f64 {
        self.diffusion_cm2_per_ms * self.dt_ms / (self.dx_cm * self.dx_cm)
    }

    /// The place that lies this many cells from the origin.
    pub fn place(&self, x: f64, y: f64) -> Place {
        self.domain.outline().origin() + Displacement::new(x, y) * self.dx_cm
    }

    /// The (x, y) of the living cell that is nearest to a place, if any lives.
    pub fn living_cell_near(&self, place: Place) -> Option<(usize, usize)> {
        let apart = |&(x, y): &(usize, usize)| (self.centre(x, y) - place).length_squared();
        self.shape.cells().filter(|&(x, y)| self.is_living(x, y)).min_by(|a, b| apart(a).total_cmp(&apart(b)))
    }

    pub fn centre(&self, x: usize, y: usize) -> Place {
        self.place(x as f64 + 0.5, y as f64 + 0.5)
    }
}
