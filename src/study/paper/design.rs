//! The tissue that the study simulates. Trials are named, so the study gives the same figures on any machine.

use super::causes::{Cause, OwnCauses};
use super::tables::{self, Paper};

pub struct TissueRun {
    pub settings: &'static str,
    pub trials: u64,
    /// Longer trials are censored.
    pub cap_s: f64,
}

/// What the paper reports for an experiment.
#[derive(Clone, Copy)]
pub struct Changes {
    pub a_percent: f64,
    pub tau_percent: f64,
}

pub struct Design {
    pub model: &'static str,
    pub name: &'static str,
    pub paper: Paper,
    pub printed_changes: Changes,
    pub causes: OwnCauses,
    /// At the paper's time step.
    pub main: TissueRun,
    /// The first arm of both the area series and the experiment. These take dt 0.1 ms, for a quarter of the work.
    pub baseline: TissueRun,
    /// On a seed that had no part in choosing the method of the chiral particles.
    pub areas: &'static [TissueRun],
    pub experiment_key: &'static str,
    pub experiment: TissueRun,
}

const fn run(settings: &'static str, trials: u64, cap_s: f64) -> TissueRun {
    TissueRun { settings, trials, cap_s }
}

pub static DESIGNS: [Design; 2] = [FENTON_KARMA, LUO_RUDY];

const FENTON_KARMA: Design = Design {
    model: "fk",
    name: "Fenton-Karma",
    paper: tables::FENTON_KARMA,
    printed_changes: Changes { a_percent: 17.5, tau_percent: -35.0 },
    causes: OwnCauses {
        gamma: Cause::UnexplainedGamma,
        range: Cause::RangeAtOtherDiffusion,
        experiment: Cause::ArgumentNotPassed,
        experiment_tau: Cause::CappedRuns,
    },
    main: run("dt=0.025", 24, 200.0),
    baseline: run("seed=2", 100, 400.0),
    areas: &[
        run("seed=2 size=4", 200, 400.0),
        run("seed=2 size=4.5", 100, 400.0),
        run("seed=2 size=5.5", 100, 1000.0),
        run("seed=2 size=6.25", 8, 50.0),
    ],
    experiment_key: "tau_d",
    experiment: run("tau_d=0.54", 60, 200.0),
};

const LUO_RUDY: Design = Design {
    model: "lr",
    name: "Luo-Rudy",
    paper: tables::LUO_RUDY,
    printed_changes: Changes { a_percent: -38.6, tau_percent: 173.6 },
    causes: OwnCauses {
        gamma: Cause::EventCounting,
        range: Cause::UnexplainedRange,
        experiment: Cause::Unknown,
        experiment_tau: Cause::TwoPrograms,
    },
    main: run("dt=0.025", 120, 20.0),
    baseline: run("seed=2", 300, 20.0),
    areas: &[
        run("seed=2 size=4", 200, 20.0),
        run("seed=2 size=4.5", 200, 20.0),
        run("seed=2 size=5.5", 120, 20.0),
        run("seed=2 size=6.25", 100, 20.0),
    ],
    experiment_key: "k_o",
    experiment: run("k_o=3.8", 150, 10.0),
};
