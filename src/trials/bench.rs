//! The workloads of the benchmark, the same natively and in a browser. The caller holds the clock.

use super::trial::{Trial, TrialError};
use crate::settings::Settings;
use crate::tissue::{Oracle, Sheet, diffuse};
use std::hint::black_box;

const WARM_UP_MS: u64 = 200;

#[derive(Debug, thiserror::Error)]
pub enum BenchError {
    #[error("the workload must be one of kernel, rest, oracle, stencil, trial, particles")]
    UnknownWorkload,
    #[error(transparent)]
    Trial(#[from] TrialError),
}

/// Chaotic tissue, and something to time on it.
pub struct Bench {
    settings: Settings,
    trial: Trial,
    particle_trials: u64,
}

impl Bench {
    /// Finds a trial that is still chaotic after `age_ms`.
    pub fn new(settings: &Settings, age_ms: u64) -> Result<Self, BenchError> {
        let mut trial = Trial::new(settings, 0);
        while trial.time_ms() < age_ms.max(WARM_UP_MS) {
            trial.step()?;
            if trial.has_ended() {
                trial = Trial::new(settings, trial.number() + 1);
            }
        }
        Ok(Self { settings: settings.clone(), trial, particle_trials: 0 })
    }

    fn copy_of_sheet(&self) -> Sheet {
        let original = &self.trial.tissue.sheet;
        let shape = original.grid().shape();
        let cells: Vec<Vec<f32>> = shape.cells().map(|(x, y)| original.cell(x, y).collect()).collect();
        let mut sheet = Sheet::at_rest(&*self.settings.cell_model(), self.settings.grid());
        sheet.set_cells(|x, y| &cells[y * shape.columns + x]);
        sheet
    }

    /// Runs a workload for about `duration_ms`, and gives cell-steps a second, or trials a second for particles.
    pub fn rate(&mut self, workload: &str, duration_ms: f64, now_ms: &dyn Fn() -> f64) -> Result<f64, BenchError> {
        let grid = self.settings.grid();
        let model = self.settings.cell_model();
        let cells = grid.shape().count() as f64;
        let time = |units_per_round: f64, round: &mut dyn FnMut() -> Result<(), TrialError>| {
            let start_ms = now_ms();
            let mut rounds = 0.0;
            while now_ms() - start_ms < duration_ms {
                round()?;
                rounds += 1.0;
            }
            Ok(units_per_round * rounds * 1000.0 / (now_ms() - start_ms))
        };
        let infallible = |units_per_round: f64, round: &mut dyn FnMut()| {
            time(units_per_round, &mut || {
                round();
                Ok(())
            })
        };
        let mut sheet = self.copy_of_sheet();
        match workload {
            "kernel" => infallible(10.0 * cells, &mut || sheet.advance(10)),
            "rest" => {
                // One beat everywhere, and then long enough for every decaying variable to bottom out.
                sheet.stimulate(|_| true);
                sheet.advance((2500.0 / grid.dt_ms) as u64);
                infallible(10.0 * cells, &mut || sheet.advance(10))
            }
            "oracle" => {
                let mut oracle = Oracle::copy_of(&sheet, &*model);
                infallible(cells, &mut || oracle.step())
            }
            "stencil" => {
                let mut fields = [sheet.voltage().clone(), sheet.voltage().clone()];
                infallible(10.0 * cells, &mut || {
                    for _ in 0..10 {
                        let [field, next] = &mut fields;
                        diffuse(field, next, grid.coupling());
                        next.fill_ghosts(grid.domain().outline().edges);
                        fields.swap(0, 1);
                    }
                })
            }
            "trial" => time(cells / grid.dt_ms, &mut || {
                if self.trial.has_ended() {
                    self.trial = Trial::new(&self.settings, self.trial.number() + 1);
                }
                self.trial.step().map(drop)
            }),
            "particles" => infallible(10.0, &mut || {
                self.particle_trials += 10;
                black_box(self.settings.linear_model().first_reactions(
                    20,
                    0,
                    self.particle_trials - 10..self.particle_trials,
                ));
            }),
            _ => Err(BenchError::UnknownWorkload),
        }
    }
}
