//! Fenton-Karma cells.

mod equations;
mod kernel;
mod presets;
#[cfg(test)]
mod tests;

use super::model::{Colours, Experiment, Model, Parameter, Values};
use crate::statistics::{PowerLaw, Window, Windows};
use crate::tissue::{CellModel, Grid, Kernel, Traits};
use equations::{FentonKarma, TRAITS};
use kernel::FentonKarmaKernel;

pub const MODEL: Model = Model {
    key: "fk",
    name: "Fenton-Karma",
    summary: "Simple cells, with three currents.",
    parameters: PARAMETERS,
    // r0 and b are starting values from the authors' repository.
    defaults: "d_u=0.0005 a=1.552 d=0.115 r=0.457 kappa=15 r0=0.131 b=3",
    presets: presets::PRESETS,
    experiments: &[
        Experiment::on("tau_d", "The paper's excitability experiment", &[0.45, 0.54]),
        Experiment::area_series(&[5.0, 4.0, 4.5, 5.5, 6.25]),
        Experiment::FIBROSIS,
    ],
    windows: Windows {
        time_scale: 1.0,
        opm_ms: 300.0,
        diffusion: Window { from_ms: 600.0, to_ms: 1500.0 },
        shortest_msd_track_ms: 200.0,
        msd_exponent: Window { from_ms: 100.0, to_ms: 4000.0 },
    },
    creation: PowerLaw { exponent: 0.23, magnitude: 0.864 },
    particles_source: "the paper's Table I",
    colours: Colours { ramp: ["#0a1226", "#14346b", "#1f62b0", "#4b9be0"], on_light: "#1761b5", on_dark: "#6db2f5" },
    voltage_label: "Voltage u",
    cells,
};

#[rustfmt::skip]
const PARAMETERS: &[Parameter] = &[
    Parameter::number("tau_d", "Upstroke time", "ms", "0.45", 0.05..=5.0, "The upstroke's time. Larger is less excitable."),
    Parameter::number("tau_0", "Return to rest", "ms", "12.5", 1.0..=200.0, "How slowly voltage returns to rest below the threshold."),
    Parameter::number("tau_r", "Repolarising time", "ms", "33.25", 1.0..=1000.0, "How slowly an excited cell repolarises."),
    Parameter::number("tau_si", "Plateau current's time", "ms", "29", 1.0..=1000.0, "Sets the slow inward current that holds the plateau. Larger is weaker."),
    Parameter::number("tau_v_plus", "Fast gate's closing", "ms", "13.03", 1.0..=200.0, "How slowly the fast gate v closes."),
    Parameter::number("tau_v_minus_low", "Fast gate's reopening at rest", "ms", "1250", 1.0..=5000.0, "How slowly v reopens below the recovery threshold."),
    Parameter::number("tau_v_minus_high", "Fast gate's reopening above rest", "ms", "19.6", 1.0..=5000.0, "How slowly v reopens between the recovery and firing thresholds."),
    Parameter::number("tau_w_plus", "Slow gate's closing", "ms", "800", 1.0..=5000.0, "How slowly the slow gate w closes."),
    Parameter::number("tau_w_minus", "Slow gate's reopening", "ms", "40", 1.0..=1000.0, "How slowly w reopens."),
    Parameter::number("k", "Plateau current's steepness", "", "10", 1.0..=50.0, "How sharply the slow inward current switches on."),
    Parameter::number("u_c_si", "Plateau current's threshold", "", "0.85", 0.1..=1.5, "The voltage at which the slow inward current is half on."),
    Parameter::number("u_c", "Firing threshold", "", "0.13", 0.01..=0.39, "The threshold at which a cell fires."),
    Parameter::number("u_v", "Recovery threshold", "", "0.04", 0.0..=0.39, "The voltage that separates the two recovery times of v."),
];

fn cells(values: &dyn Values) -> Box<dyn CellModel> {
    Box::new(FentonKarma {
        tau_d: values.number("tau_d"),
        tau_0: values.number("tau_0"),
        tau_r: values.number("tau_r"),
        tau_si: values.number("tau_si"),
        tau_v_plus: values.number("tau_v_plus"),
        tau_v_minus_low: values.number("tau_v_minus_low"),
        tau_v_minus_high: values.number("tau_v_minus_high"),
        tau_w_plus: values.number("tau_w_plus"),
        tau_w_minus: values.number("tau_w_minus"),
        k: values.number("k"),
        u_c_si: values.number("u_c_si"),
        u_c: values.number("u_c"),
        u_v: values.number("u_v"),
    })
}

impl CellModel for FentonKarma {
    fn traits(&self) -> &'static Traits {
        &TRAITS
    }

    fn step_cell(&self, state: &mut [f64], inflow: f64, dt_ms: f64) {
        self.step(state, inflow, dt_ms);
    }

    fn kernel(&self, grid: &Grid) -> Box<dyn Kernel> {
        Box::new(FentonKarmaKernel::new(self, grid))
    }
}
