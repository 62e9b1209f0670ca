//! The workloads of the benchmark, the same natively and in a browser. The caller holds the clock.

use super::electrodes::Electrodes;
use super::trial::{Trial, TrialError};
use crate::settings::{FRAME_MS, Settings};
use crate::statistics::{Conditions, Observer};
use crate::tips::Tip;
use crate::tissue::{Oracle, Sheet, diffuse};
use std::hint::black_box;
use std::mem;
use std::str::FromStr;

const WARM_UP_MS: u64 = 200;
const MOST_RECORDED_FRAMES: usize = 2000;

#[derive(Debug, thiserror::Error)]
pub enum BenchError {
    #[error("the workload must be one of kernel, rest, oracle, stencil, trial, electrodes, statistics, particles")]
    UnknownWorkload,
    #[error(transparent)]
    Trial(#[from] TrialError),
}

enum Workload {
    /// The fast kernel, on chaotic tissue.
    Kernel,
    /// The fast kernel, on tissue long at rest.
    Rest,
    /// The plain scalar kernel.
    Oracle,
    /// Diffusion alone.
    Stencil,
    /// Whole frames, with their tips and statistics.
    Trial,
    /// The ECG and the probe of each frame, without the frame.
    Electrodes,
    /// The linking and every accumulator of each frame, without the frame.
    Statistics,
    /// Trials of the linear particle model.
    Particles,
}

impl FromStr for Workload {
    type Err = BenchError;

    fn from_str(name: &str) -> Result<Self, BenchError> {
        match name {
            "kernel" => Ok(Self::Kernel),
            "rest" => Ok(Self::Rest),
            "oracle" => Ok(Self::Oracle),
            "stencil" => Ok(Self::Stencil),
            "trial" => Ok(Self::Trial),
            "electrodes" => Ok(Self::Electrodes),
            "statistics" => Ok(Self::Statistics),
            "particles" => Ok(Self::Particles),
            _ => Err(BenchError::UnknownWorkload),
        }
    }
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
            if trial.is_over() {
                trial = Trial::new(settings, trial.number() + 1);
            }
        }
        Ok(Self { settings: settings.clone(), trial, particle_trials: 0 })
    }

    fn copy_of_sheet(&self) -> Sheet {
        let original = &self.trial.tissue.sheet;
        let shape = original.grid().shape();
        let cells: Vec<Vec<f32>> = shape.cells().map(|(x, y)| original.cell(x, y).collect()).collect();
        let mut sheet = Sheet::at_rest(&*self.settings.cell_model(), original.grid().clone());
        sheet.set_cells(|x, y| &cells[y * shape.columns + x]);
        sheet
    }

    /// Runs a workload for about `duration_ms`, and gives cell-steps a second, or trials a second for particles.
    pub fn rate(&mut self, workload: &str, duration_ms: f64, now_ms: &dyn Fn() -> f64) -> Result<f64, BenchError> {
        let workload: Workload = workload.parse()?;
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
            Workload::Kernel => infallible(10.0 * cells, &mut || sheet.advance(10)),
            Workload::Rest => {
                // One beat everywhere, and then long enough for every decaying variable to bottom out.
                sheet.stimulate(|_| true);
                sheet.advance((2500.0 / grid.dt_ms) as u64);
                infallible(10.0 * cells, &mut || sheet.advance(10))
            }
            Workload::Oracle => {
                let mut oracle = Oracle::copy_of(&sheet, &*model);
                infallible(cells, &mut || oracle.step())
            }
            Workload::Stencil => {
                let mut field = sheet.voltage().clone();
                let mut next = field.clone();
                infallible(10.0 * cells, &mut || {
                    for _ in 0..10 {
                        diffuse(&field, &mut next, grid.coupling());
                        next.fill_ghosts(grid.domain().outline().edges);
                        mem::swap(&mut field, &mut next);
                    }
                })
            }
            Workload::Trial => time(cells / grid.dt_ms, &mut || {
                if self.trial.is_over() {
                    self.trial = Trial::new(&self.settings, self.trial.number() + 1);
                }
                self.trial.step().map(drop)
            }),
            Workload::Electrodes => {
                let mut electrodes = Electrodes::new(&self.settings, &sheet);
                infallible(100.0 * cells / grid.dt_ms, &mut || {
                    (0..100).for_each(|time_ms| black_box(&mut electrodes).read(&sheet, time_ms));
                })
            }
            Workload::Statistics => {
                let frames = tips_of_a_trial(&self.settings)?;
                let conditions = Conditions::simulated(grid.domain().clone(), FRAME_MS, self.settings.model().windows);
                infallible(frames.len() as f64 * cells / grid.dt_ms, &mut || {
                    let mut observer = Observer::new(conditions.clone(), 0);
                    for tips in &frames {
                        observer.observe(tips.clone(), 1);
                    }
                    black_box(observer.statistics());
                })
            }
            Workload::Particles => infallible(10.0, &mut || {
                self.particle_trials += 10;
                black_box(self.settings.linear_model().first_reactions(
                    20,
                    0,
                    self.particle_trials - 10..self.particle_trials,
                ));
            }),
        }
    }
}

fn tips_of_a_trial(settings: &Settings) -> Result<Vec<Vec<Tip>>, TrialError> {
    let mut trial = Trial::new(settings, 0);
    let mut frames = Vec::new();
    while !trial.is_over() && frames.len() < MOST_RECORDED_FRAMES {
        if trial.step()?.is_some() {
            frames.push(trial.tracks().iter().map(|track| track.tip).collect());
        }
    }
    Ok(frames)
}
