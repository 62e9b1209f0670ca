//! Turns settings into the typed parameters of the tissue, the statistics and the particles.

use super::Settings;
use crate::geometry::{Edges, Outline};
use crate::models::fenton_karma::FentonKarma;
use crate::models::luo_rudy::{LuoRudy, PotassiumRule};
use crate::particles::{Births, LinearModel};
use crate::statistics::{Conditions, PowerLaw};
use crate::tips::Linking;
use crate::tissue::{CellModel, Grid};

/// Simulated tissue is observed once a ms.
pub const FRAME_MS: f64 = 1.0;

impl Settings {
    pub(crate) fn cell_model(&self) -> Box<dyn CellModel> {
        let number = |key: &str| self.number(key);
        if self.is_luo_rudy() {
            return Box::new(LuoRudy {
                g_na: number("g_na"),
                g_si: number("g_si"),
                g_k: number("g_k"),
                g_k1: number("g_k1"),
                g_kp: number("g_kp"),
                g_b: number("g_b"),
                k_o_mm: number("k_o"),
                potassium_rule: if self.text("k_o_rule") == "authors" {
                    PotassiumRule::Authors
                } else {
                    PotassiumRule::Original
                },
            });
        }
        Box::new(FentonKarma {
            tau_d: number("tau_d"),
            tau_0: number("tau_0"),
            tau_r: number("tau_r"),
            tau_si: number("tau_si"),
            tau_v_plus: number("tau_v_plus"),
            tau_v_minus_low: number("tau_v_minus_low"),
            tau_v_minus_high: number("tau_v_minus_high"),
            tau_w_plus: number("tau_w_plus"),
            tau_w_minus: number("tau_w_minus"),
            k: number("k"),
            u_c_si: number("u_c_si"),
            u_c: number("u_c"),
            u_v: number("u_v"),
        })
    }

    pub(crate) fn grid(&self) -> Grid {
        let edges = if self.text("edges") == "periodic" { Edges::Periodic } else { Edges::NoFlux };
        let outline = Outline::at_zero(self.number("size"), self.number("size"), edges);
        Grid::over(outline, 0.025, self.number("dt"), self.number("d_u"))
    }

    pub(crate) fn conditions(&self, frame_ms: f64) -> Conditions {
        let windows =
            if self.is_luo_rudy() { crate::models::luo_rudy::WINDOWS } else { crate::models::fenton_karma::WINDOWS };
        Conditions::new(self.grid().domain().clone(), frame_ms, Linking::USUAL, windows)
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
