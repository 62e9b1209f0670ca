//! The oscillatory particle model (OPM) as an ensemble of Langevin paths, beside its closed form.
//!
//! Backward from annihilation, dR = 2 (a0 + a1 cos(omega t' + theta)) / R dt' + sqrt(8 D) dW. With a1 = 0 it is the LPM.

use crate::random::{generator, normal};
use crate::regression::Xy;
use crate::statistics::{Curve, Estimate, Oscillation, Point};
use serde::Serialize;
use std::f64::consts::TAU;

const STEPS_PER_POINT: usize = 10;
const POINTS: usize = 60;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Ensemble {
    /// Mean R^2 in cm2 against the time before annihilation in ms.
    pub msr: Vec<Point>,
    pub closed_form: Curve,
    /// Paths that the drift drove to R = 0, where they were held. They lift the ensemble above the closed form.
    pub paths_at_zero: u64,
}

#[derive(Clone, Copy, Default)]
struct Moments {
    total: f64,
    total_of_squares: f64,
}

pub fn langevin_ensemble(
    oscillation: Oscillation,
    d_cm2_per_s: f64,
    duration_ms: f64,
    paths: u64,
    seed: u64,
) -> Ensemble {
    let step_ms = duration_ms / (POINTS * STEPS_PER_POINT) as f64;
    let jitter_cm = (8.0 * d_cm2_per_s * step_ms / 1000.0).sqrt();
    // The drift alone moves R^2 by 4 a dt, which stays finite at R = 0 where that of R does not.
    let drift_cm2 = |step: usize| {
        let phase = TAU * (step as f64 + 0.5) * step_ms / oscillation.period_ms + oscillation.theta_rad;
        4.0 * (oscillation.steady_cm2_per_s - 2.0 * d_cm2_per_s + oscillation.a1_cm2_per_s * libm::cos(phase)) * step_ms
            / 1000.0
    };
    let drifts_cm2: Vec<f64> = (0..POINTS * STEPS_PER_POINT).map(drift_cm2).collect();
    let mut sums = [Moments::default(); POINTS];
    let mut paths_at_zero = 0;
    for path in 0..paths {
        let mut random = generator([seed, path, 0]);
        let mut squared_cm2 = 0.0_f64;
        let mut met_zero = false;
        for (sum, drifts_cm2) in sums.iter_mut().zip(drifts_cm2.chunks(STEPS_PER_POINT)) {
            for drift_cm2 in drifts_cm2 {
                met_zero |= squared_cm2 + drift_cm2 < 0.0;
                let range_cm = (squared_cm2 + drift_cm2).max(0.0).sqrt() + jitter_cm * normal(&mut random);
                squared_cm2 = range_cm * range_cm;
            }
            sum.total += squared_cm2;
            sum.total_of_squares += squared_cm2 * squared_cm2;
        }
        paths_at_zero += u64::from(met_zero);
    }
    let time_ms = |point: usize| ((point + 1) * STEPS_PER_POINT) as f64 * step_ms;
    let point = |(k, sum): (usize, Moments)| {
        Some(Point { x: time_ms(k), y: Estimate::of_mean(paths as f64, sum.total, sum.total_of_squares)? })
    };
    Ensemble {
        msr: sums.into_iter().enumerate().filter_map(point).collect(),
        closed_form: (0..POINTS).map(|k| Xy::new(time_ms(k), oscillation.msr_cm2(time_ms(k)))).collect(),
        paths_at_zero,
    }
}
