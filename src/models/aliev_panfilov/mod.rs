//! Aliev-Panfilov cells.

mod equations;
mod kernel;
#[cfg(test)]
mod tests;

use super::model::{Colours, Experiment, Model, Parameter, Preset, Values};
use crate::statistics::{PowerLaw, Window, Windows};
use crate::tissue::{CellModel, Grid, Kernel, Traits};
use equations::{AlievPanfilov, TRAITS};
use kernel::AlievPanfilovKernel;

pub const MODEL: Model = Model {
    key: "ap",
    name: "Aliev-Panfilov",
    summary: "The simplest cells, with two variables.",
    parameters: PARAMETERS,
    // a + 2D, r, kappa and the creation law are fitted to `run model=ap --trials 0..8 --max-trial-seconds 100`.
    // That leaves D open, so a quarter of a + 2D is put down to it. r0 and b are fitted to how its newborn pairs part.
    defaults: "size=8 dt=0.25 d_u=0.000135 a=0.3 d=0.05 r=0.28 kappa=10 r0=0.1 b=1.3 particle_dt=0.00016",
    presets: &[Preset { name: "ap-chaos", title: "AP chaos", shows: "Slow chaos that lasts for hours.", words: "" }],
    experiments: &[
        Experiment::on("ap_mu1", "Restitution", &[0.07, 0.06, 0.09]),
        Experiment::area_series(&[8.0, 4.0, 5.0, 6.0]),
        Experiment::FIBROSIS,
    ],
    // Its spirals turn in about 500 ms, so these are four times the paper's longer windows. The exception is the
    // oscillatory fit: the range bends upward after two turns, and a fit over 1200 ms finds no period.
    windows: Windows {
        time_scale: 4.0,
        opm_ms: 800.0,
        diffusion: Window { from_ms: 2400.0, to_ms: 6000.0 },
        shortest_msd_track_ms: 800.0,
        msd_exponent: Window { from_ms: 400.0, to_ms: 16_000.0 },
    },
    creation: PowerLaw { exponent: 0.738, magnitude: 0.437 },
    particles_source: "a rough fit to the default tissue",
    colours: Colours { ramp: ["#170a1e", "#48164f", "#8a2a83", "#c957b4"], on_light: "#a3237f", on_dark: "#f08ad0" },
    voltage_label: "Voltage u",
    cells,
};

#[rustfmt::skip]
const PARAMETERS: &[Parameter] = &[
    Parameter::number("ap_k", "Excitability k", "", "8", 1.0..=20.0, "The strength of the current that excites a cell."),
    Parameter::number("ap_a", "Threshold a", "", "0.1", 0.01..=0.39, "The threshold at which a cell fires."),
    Parameter::number("ap_eps", "Recovery rate ε", "", "0.01", 0.0005..=0.2, "How fast recovery sets in. Larger gives a shorter beat."),
    Parameter::number("ap_mu1", "Recovery feedback μ₁", "", "0.07", 0.0..=1.0, "How much recovery speeds itself up. Larger gives steadier spirals."),
    Parameter::number("ap_mu2", "Feedback's voltage μ₂", "", "0.3", 0.05..=2.0, "The voltage above which that speeding up weakens."),
];

fn cells(values: &dyn Values) -> Box<dyn CellModel> {
    Box::new(AlievPanfilov {
        k: values.number("ap_k"),
        a: values.number("ap_a"),
        eps: values.number("ap_eps"),
        mu1: values.number("ap_mu1"),
        mu2: values.number("ap_mu2"),
    })
}

impl CellModel for AlievPanfilov {
    fn traits(&self) -> &'static Traits {
        &TRAITS
    }

    fn step_cell(&self, state: &mut [f64], inflow: f64, dt_ms: f64) {
        self.step(state, inflow, dt_ms);
    }

    fn kernel(&self, grid: &Grid) -> Box<dyn Kernel> {
        Box::new(AlievPanfilovKernel::new(self, grid))
    }
}
