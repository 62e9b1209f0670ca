//! Luo-Rudy cells.

mod equations;
mod kernel;
mod reversal;
mod table;

use super::model::{Colours, Experiment, Model, Parameter, Preset, Values};
use crate::statistics::{PowerLaw, Window, Windows};
use crate::tissue::{CellModel, Grid, Kernel, Traits};
use equations::{LuoRudy, PotassiumRule, TRAITS};
use kernel::LuoRudyKernel;

pub const MODEL: Model = Model {
    key: "lr",
    name: "Luo-Rudy",
    summary: "Detailed cells, with six ion currents.",
    parameters: PARAMETERS,
    // r0 and b are starting values from the authors' repository.
    defaults: "d_u=0.001 a=9.3 d=0.42 r=0.314 kappa=75 r0=0.2 b=10",
    presets: &[
        Preset { name: "paper-lr", title: "Paper's LR", shows: "Chaos that lasts about a second.", words: "" },
        Preset {
            name: "lr-1991",
            title: "LR 1991",
            shows: "Luo and Rudy's own cells, whose beat is too long for chaos on a small sheet.",
            words: "dt=0.025 g_na=23 g_si=0.09 g_k=0.282 k_o_rule=original",
        },
    ],
    experiments: &[
        Experiment::on("k_o", "The paper's potassium experiment", &[5.4, 3.8]),
        Experiment::area_series(&[5.0, 4.0, 4.5, 5.5, 6.25]),
        Experiment::FIBROSIS,
        Experiment::on("g_na", "Sodium conductance", &[16.0, 12.0, 20.0]),
        Experiment::on("g_si", "Calcium conductance", &[0.052, 0.039, 0.065]),
        Experiment::on("g_k", "Delayed potassium conductance", &[0.423, 0.317, 0.529]),
        Experiment::on("g_k1", "Inward-rectifier conductance", &[0.6047, 0.454, 0.756]),
        Experiment::on("g_kp", "Plateau potassium conductance", &[0.0183, 0.0137, 0.0229]),
        Experiment::on("g_b", "Background conductance", &[0.03921, 0.0294, 0.049]),
    ],
    windows: Windows {
        time_scale: 1.0,
        opm_ms: 100.0,
        diffusion: Window { from_ms: 100.0, to_ms: 1500.0 },
        shortest_msd_track_ms: 100.0,
        msd_exponent: Window { from_ms: 20.0, to_ms: 200.0 },
    },
    creation: PowerLaw { exponent: 0.715, magnitude: 3.28 },
    particles_source: "the paper's Table I",
    colours: Colours { ramp: ["#1c0d08", "#5e2410", "#ad4e12", "#e58426"], on_light: "#b3500a", on_dark: "#f7a24e" },
    voltage_label: "Voltage, mV",
    cells,
};

#[rustfmt::skip]
const PARAMETERS: &[Parameter] = &[
    Parameter::number("g_na", "Sodium conductance", "mS/cm²", "16", 0.0..=50.0, "The fast sodium conductance, which drives the upstroke."),
    Parameter::number("g_si", "Calcium conductance", "mS/cm²", "0.052", 0.0..=0.3, "The calcium conductance, which holds the plateau."),
    Parameter::number("g_k", "Delayed potassium conductance", "mS/cm²", "0.423", 0.0..=2.0, "The delayed potassium conductance, which ends the plateau."),
    Parameter::number("g_k1", "Inward-rectifier conductance", "mS/cm²", "0.6047", 0.0..=3.0, "The inward-rectifier potassium conductance, which holds the rest."),
    Parameter::number("g_kp", "Plateau potassium conductance", "mS/cm²", "0.0183", 0.0..=0.2, "The plateau potassium conductance."),
    Parameter::number("g_b", "Background conductance", "mS/cm²", "0.03921", 0.0..=0.2, "The background leak."),
    Parameter::number("k_o", "Outside potassium", "mM", "5.4", 1.0..=20.0, "Potassium outside the cell."),
    Parameter::choice("k_o_rule", "Potassium rule", &["authors", "original"], "How outside potassium acts: as in the paper's experiment, or as Luo and Rudy wrote it."),
];

fn cells(values: &dyn Values) -> Box<dyn CellModel> {
    Box::new(LuoRudy {
        g_na: values.number("g_na"),
        g_si: values.number("g_si"),
        g_k: values.number("g_k"),
        g_k1: values.number("g_k1"),
        g_kp: values.number("g_kp"),
        g_b: values.number("g_b"),
        k_o_mm: values.number("k_o"),
        potassium_rule: match values.text("k_o_rule") {
            "authors" => PotassiumRule::Authors,
            _ => PotassiumRule::Original,
        },
    })
}

impl CellModel for LuoRudy {
    fn traits(&self) -> &'static Traits {
        &TRAITS
    }

    fn step_cell(&self, state: &mut [f64], inflow: f64, dt_ms: f64) {
        self.step(state, inflow, dt_ms);
    }

    fn kernel(&self, grid: &Grid) -> Box<dyn Kernel> {
        Box::new(LuoRudyKernel::new(self, grid))
    }
}
