//! Starting states made from a seed: each cell takes the state of a paced cell at the phase of a smooth random field.
//! The zeros of that field become spiral tips.

use super::cell::CellModel;
use super::sheet::Sheet;
use crate::random::Generator;
use num_complex::Complex64;
use rand::RngExt;
use std::f64::consts::TAU;

const SHORTEST_WAVELENGTH_CM: f64 = 2.5;
const BEATS: usize = 6;
const STIMULUS_MS: f64 = 1.0;
/// A cell that has not repolarised by then never will.
const LONGEST_BEAT_MS: f64 = 1000.0;

/// The states of one paced cell over its last beat.
pub struct Cycle {
    states: Vec<Vec<f32>>,
}

fn turned(angle: f64) -> Complex64 {
    Complex64::new(libm::cos(angle), libm::sin(angle))
}

/// The Fourier modes along one axis.
struct Waves {
    /// The roots of unity, one for each cell.
    roots: Vec<Complex64>,
    highest_mode: f64,
}

impl Waves {
    fn along(cells: usize, length_cm: f64) -> Self {
        Self {
            roots: (0..cells).map(|cell| turned(TAU * cell as f64 / cells as f64)).collect(),
            highest_mode: (length_cm / SHORTEST_WAVELENGTH_CM).max(1.0),
        }
    }

    fn modes(&self) -> std::ops::RangeInclusive<i64> {
        -(self.highest_mode as i64)..=self.highest_mode as i64
    }

    fn at(&self, mode: i64, cell: usize) -> Complex64 {
        self.roots[(mode * cell as i64).rem_euclid(self.roots.len() as i64) as usize]
    }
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

    /// Fills the sheet from a periodic sum of Fourier modes with random phases.
    pub fn scatter(&self, sheet: &mut Sheet, random: &mut Generator) {
        let shape = sheet.grid().shape();
        let outline = sheet.grid().domain().outline();
        let across = Waves::along(shape.columns, outline.width_cm);
        let down = Waves::along(shape.rows, outline.height_cm);

        // The sum separates: first over the modes along y for each row, then over those along x for each cell.
        let mut columns = Vec::new();
        for mode_x in across.modes() {
            let mut along_y = vec![Complex64::default(); shape.rows];
            for mode_y in down.modes() {
                let in_modes_of_x = mode_y as f64 * (across.highest_mode / down.highest_mode);
                let squared = (mode_x * mode_x) as f64 + in_modes_of_x * in_modes_of_x;
                if squared > 0.0 && squared <= across.highest_mode * across.highest_mode {
                    let amplitude = turned(TAU * random.random::<f64>());
                    for (y, sum) in along_y.iter_mut().enumerate() {
                        *sum += amplitude * down.at(mode_y, y);
                    }
                }
            }
            columns.push(((0..shape.columns).map(|x| across.at(mode_x, x)).collect::<Vec<_>>(), along_y));
        }
        sheet.set_cells(|x, y| {
            let terms = columns.iter().map(|(along_x, along_y)| along_x[x] * along_y[y]);
            self.state_at(terms.sum())
        });
    }
}
