//! How a domain is cut into cells, and time into steps.

use crate::geometry::{Displacement, Domain, Outline, Place, Shape};

/// The largest time step at which diffusion on the five-point stencil is stable.
pub fn stability_limit_ms(dx_cm: f64, diffusion_cm2_per_ms: f64) -> f64 {
    dx_cm * dx_cm / (4.0 * diffusion_cm2_per_ms)
}

#[derive(Clone, Debug)]
pub struct Grid {
    domain: Domain,
    shape: Shape,
    dx_cm: f64,
    pub dt_ms: f64,
    pub diffusion_cm2_per_ms: f64,
}

impl Grid {
    /// Its domain is `outline`, rounded to whole cells.
    pub fn over(outline: Outline, dx_cm: f64, dt_ms: f64, diffusion_cm2_per_ms: f64) -> Self {
        let asked =
            Self { domain: outline.into(), shape: Shape::filling(outline, dx_cm), dx_cm, dt_ms, diffusion_cm2_per_ms };
        asked.with_shape(asked.shape)
    }

    /// More or fewer of the same cells, from the same origin.
    pub fn with_shape(&self, shape: Shape) -> Self {
        // 1 / dx is whole for the usual widths, so the quotient is the nearest double to the true length.
        let length_cm = |cells: usize| cells as f64 / (1.0 / self.dx_cm);
        let outline =
            Outline { width_cm: length_cm(shape.columns), height_cm: length_cm(shape.rows), ..self.domain.outline() };
        Self { domain: outline.into(), shape, ..*self }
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

    pub fn centre(&self, x: usize, y: usize) -> Place {
        self.place(x as f64 + 0.5, y as f64 + 0.5)
    }
}
