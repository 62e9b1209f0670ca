//! What a cell model provides: equations that read like the paper, and a fast kernel that is tested against them.

use super::diffusion::Conduction;
use super::field::Field;
use super::grid::Grid;
use std::ops::Range;

#[derive(Clone, Copy, Debug, serde::Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct VoltageRange {
    pub low: f32,
    pub high: f32,
}

/// The fixed facts of a cell model. Voltages are in the model's own unit.
pub struct Traits {
    /// The names of the state variables, voltage first.
    #[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "only the command line reads states"))]
    pub variables: &'static [&'static str],
    pub rest: &'static [f64],
    /// The largest value of each variable after the voltage, such as 1 for a gate. None is ever below 0.
    #[cfg_attr(target_arch = "wasm32", expect(dead_code, reason = "only the command line reads states"))]
    pub ceilings: &'static [f32],
    /// The level set whose crossings are tips.
    pub tip_level: f32,
    /// The voltage that a stimulus sets.
    pub stimulus_level: f32,
    /// The voltages at the ends of the colour bar.
    pub shown_range: VoltageRange,
    /// A voltage beyond plus or minus this means that the integration has blown up.
    pub sane_limit: f32,
    /// The period at which one cell is paced to make starting states.
    pub pacing_period_ms: f64,
}

/// A cell model with its parameters.
pub trait CellModel {
    fn traits(&self) -> &'static Traits;

    /// The scalar f64 oracle: one step of one cell. `inflow` is the part of dV/dt from diffusion and stimuli.
    fn step_cell(&self, state: &mut [f64], inflow: f64, dt_ms: f64);

    /// The vectorised f32 kernel, at rest.
    fn kernel(&self, grid: &Grid) -> Box<dyn Kernel>;
}

/// Steps a sheet, and owns every variable but the voltage.
///
/// A kernel uses only + - * / and selects, and gives a lane the same bits whatever its neighbours hold, so that its
/// result does not depend on the vector width. A dead cell's other variables may hold anything finite.
pub trait Kernel {
    /// One step of some strips.
    fn step(&mut self, conduction: &Conduction, strips: Range<usize>, voltage: &Field, next_voltage: &mut Field);

    /// Called now and then, to lift the variables that decay toward 0, the voltage among them.
    fn lift_decaying(&mut self, _voltage: &mut Field) {}

    /// Variable number `variable` (from 1) of the cell at `index` in a field's body.
    fn variable(&self, index: usize, variable: usize) -> f32;

    fn set_variable(&mut self, index: usize, variable: usize, value: f32);
}
