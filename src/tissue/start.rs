//! Starting states made from a seed: each cell takes the state of a paced cell at the phase of a pattern.

use super::cell::CellModel;
use super::pattern::Pattern;
use super::sheet::Sheet;
use crate::random::Generator;
use num_complex::Complex64;
use std::f64::consts::TAU;

const BEATS: usize = 6;
const STIMULUS_MS: f64 = 1.0;
/// A cell that has not repolarised by then never will.
const LONGEST_BEAT_MS: f64 = 1000.0;

/// The states of one paced cell over its last beat.
pub struct Cycle {
    states: Vec<Vec<f32>>,
}

impl Cycle {
    /// Paces at the model's period. Settings whose action potential does not fit in it get a longer one.
    pub fn of(model: &dyn CellModel, dt_ms: f64) -> Self {
        let traits = model.traits();
        let repolarised = traits.rest[0] as f32 + 0.5 * (traits.tip_level - traits.rest[0] as f32);
        let mut period_ms = traits.pacing_period_ms;
        loop {
            let cycle = Self::paced(model, dt_ms.max(0.02), period_ms);
            let is_whole =
                [cycle.states.first(), cycle.states.last()].iter().flatten().all(|state| state[0] < repolarised);
            if is_whole || period_ms > LONGEST_BEAT_MS {
                return cycle;
            }
            period_ms *= 1.25;
        }
    }

    fn paced(model: &dyn CellModel, dt_ms: f64, period_ms: f64) -> Self {
        let traits = model.traits();
        let stimulus = 0.6 * (f64::from(traits.stimulus_level) - traits.rest[0]) / STIMULUS_MS;
        let mut state = traits.rest.to_vec();
        let mut states = Vec::new();
        for beat in 1..=BEATS {
            for time_ms in (0..).map(|step| f64::from(step) * dt_ms).take_while(|&time_ms| time_ms < period_ms) {
                if beat == BEATS {
                    states.push(state.iter().map(|&value| value as f32).collect());
                }
                model.step_cell(&mut state, if time_ms < STIMULUS_MS { stimulus } else { 0.0 }, dt_ms);
            }
        }
        Self { states }
    }

    fn state_at(&self, field: Complex64) -> &[f32] {
        let turn = libm::atan2(field.im, field.re) / TAU + 0.5;
        &self.states[(turn * self.states.len() as f64) as usize % self.states.len()]
    }

    /// Gives each cell the state at the pattern's phase there.
    pub fn fill(&self, sheet: &mut Sheet, pattern: Pattern, random: &mut Generator) {
        let field = pattern.draw(sheet.grid(), random);
        sheet.set_cells(|x, y| self.state_at(field(x, y)));
    }
}
