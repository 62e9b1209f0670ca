//! Turns settings into the typed parameters of the tissue, the statistics and the particles.

use super::{Settings, items};
use crate::geometry::{Domain, Edges, Outline, Scar};
use crate::particles::{Births, LinearModel};
use crate::random::generator;
use crate::statistics::{Conditions, PowerLaw};
use crate::tissue::{CellModel, Grid, Pattern};
use kurbo::Size;

/// Simulated tissue is observed once a ms.
pub const FRAME_MS: f64 = 1.0;

impl Settings {
    pub(crate) fn cell_model(&self) -> Box<dyn CellModel> {
        (self.model().cells)(self)
    }

    /// With every cell living.
    pub(crate) fn grid(&self) -> Grid {
        let edges = if self.text("edges") == "periodic" { Edges::Periodic } else { Edges::NoFlux };
        let outline = Outline::at_zero(self.number("size"), self.number("height"), edges);
        Grid::over(outline, self.number("dx"), self.number("dt"), self.number("d_u"))
    }

    /// The cell width against a front's, which goes as the root of the coupling. It is 1 with the model's defaults.
    pub(crate) fn coarseness(&self) -> f64 {
        let of = |settings: &Self| settings.number("dx") / settings.number("d_u").sqrt();
        let mut usual = self.clone();
        usual.changed.retain(|&key, _| key == "model");
        of(self) / of(&usual)
    }

    /// `grid` with the scars, and with the fibrosis of one trial.
    pub(crate) fn damaged(&self, grid: Grid, trial: u64) -> Grid {
        let scars: Vec<Scar> = self.list("scars").filter_map(items::scar).collect();
        // A trial's starts take the streams from 0 up.
        grid.damaged(&scars, self.number("fibrosis"), &mut generator([self.seed(), trial, u64::MAX]))
    }

    /// A recording's box, with the scars and the share of fibrosis.
    pub(crate) fn domain_over(&self, outline: Outline) -> Domain {
        const MOST_TILES_A_SIDE: f64 = 2000.0;
        let domain = Domain::from(outline);
        if !self.is_given("scars") && !self.is_given("fibrosis") {
            return domain;
        }
        let Size { width, height } = outline.rect().size();
        let dx_cm = self.number("dx").min(width.min(height)).max(width.max(height) / MOST_TILES_A_SIDE);
        self.damaged(Grid::over(outline, dx_cm, self.number("dt"), self.number("d_u")), 0)
            .domain()
            .stretched_over(outline)
    }

    pub(crate) fn pattern(&self) -> Pattern {
        match self.text("pattern") {
            "spiral" => Pattern::Spiral { wavelength_cm: self.number("wavelength") },
            _ => Pattern::Scatter { shortest_wavelength_cm: self.number("wavelength") },
        }
    }

    /// Those of the sheet with every cell living.
    pub(crate) fn conditions(&self, frame_ms: f64) -> Conditions {
        Conditions::simulated(self.grid().domain().clone(), frame_ms, self.model().windows)
    }

    /// The particles, on a torus of the tissue's shape.
    pub(crate) fn linear_model(&self) -> LinearModel {
        let grid = self.grid();
        let outline = grid.domain().outline();
        LinearModel {
            a_cm2_per_s: self.number("a"),
            d_cm2_per_s: self.number("d"),
            r_cm: self.number("r"),
            kappa_per_s: self.number("kappa"),
            area_cm2: grid.domain().area_cm2(),
            aspect: outline.width_cm / outline.height_cm,
            dt_s: self.number("particle_dt"),
        }
    }

    pub(crate) fn births(&self, law: PowerLaw) -> Births {
        Births { law, r0_cm: self.number("r0"), b_cm2_per_s: self.number("b") }
    }
}
