//! The LPM's rates as a function of kappa, its one free parameter, and the kappa that best matches measured counts.

use super::{FirstReactions, LinearModel};
use crate::regression::minimum_inside;
use libm::{exp, log};
use std::ops::Range;

/// The table spans these multiples of the model's own kappa, evenly in the logarithm.
const LOWEST_MULTIPLE: f64 = 1.0 / 12.0;
const HIGHEST_MULTIPLE: f64 = 4.0;
const KAPPAS: usize = 15;

/// What a tissue did at one tip count.
pub struct Measurement {
    pub time_s: f64,
    pub annihilations: f64,
}

#[derive(Clone)]
pub struct KappaTable {
    /// ln kappa, falling.
    log_kappas: Vec<f64>,
    /// For each number of particles, the waits at each kappa.
    rows: Vec<Vec<FirstReactions>>,
}

impl KappaTable {
    /// `model` holds a first guess at kappa.
    pub fn simulate(model: &LinearModel, counts: &[usize], seed: u64, trials: Range<u64>) -> Self {
        let low = log(LOWEST_MULTIPLE * model.kappa_per_s);
        let high = log(HIGHEST_MULTIPLE * model.kappa_per_s);
        let log_kappas: Vec<f64> = (0..KAPPAS).map(|k| high - (high - low) * k as f64 / (KAPPAS - 1) as f64).collect();
        let kappas: Vec<f64> = log_kappas.iter().copied().map(exp).collect();
        let rows = counts.iter().map(|&particles| model.first_reactions_at(&kappas, particles, seed, trials.clone()));
        Self { rows: rows.collect(), log_kappas }
    }

    /// The table as it would be with one row's rates at the top of their intervals.
    pub fn with_row_at_its_margin(&self, row: usize) -> Self {
        let mut table = self.clone();
        for waits in &mut table.rows[row] {
            waits.total_s *= waits.rate_per_s().map_or(1.0, |rate| rate.value / rate.high);
        }
        table
    }

    /// W-(N) for the table's row `row`, interpolated in the logarithms.
    pub fn rate_per_s(&self, row: usize, kappa_per_s: f64) -> f64 {
        let position = (log(kappa_per_s) - self.log_kappas[0]) / (self.log_kappas[1] - self.log_kappas[0]);
        let below = (position as usize).min(KAPPAS - 2);
        let [first, second] =
            [below, below + 1].map(|k| log(self.rows[row][k].reactions as f64 / self.rows[row][k].total_s));
        exp(first + (second - first) * (position - below as f64))
    }

    /// The Poisson maximum likelihood, given what was measured for each row. None if it is off the table.
    pub fn best_kappa_per_s(&self, measured: &[Measurement]) -> Option<f64> {
        let cost = |log_kappa: f64| {
            let term = |(row, &Measurement { time_s, annihilations }): (usize, &Measurement)| {
                let rate = self.rate_per_s(row, exp(log_kappa));
                rate * time_s - annihilations * log(rate)
            };
            measured.iter().enumerate().map(term).sum()
        };
        minimum_inside(self.log_kappas[KAPPAS - 1]..=self.log_kappas[0], 56, &cost).map(exp)
    }
}
