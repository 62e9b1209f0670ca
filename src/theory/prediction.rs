//! What the chain predicts, in the units that people read.

use super::{Chain, FourSteps, Rate, TheoryError, mean_count};
use crate::regression::Xy;
use crate::statistics::{Curve, PowerLaw, exponential_decay};
use libm::{exp, log, pow};
use serde::Serialize;
use std::f64::consts::LN_10;

/// Longer chains end exponentially to all digits, and are not stepped through time.
const MOST_STATES_STEPPED: usize = 400;
const MOST_POINTS: usize = 200;

/// The chain's prediction. A time too large for a double is `None`.
///
/// It serialises to the JSON of `spiral-lab theory --json`, which holds the distributions too.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Prediction {
    /// N_avg = A n*, at the density n* where the two laws cross. Measured rates whose laws have no such balance, and
    /// sheets with walls, give the mean of the quasi-stationary state.
    pub mean_tips: f64,
    /// The mean termination time from two tips.
    pub tau_from_two_s: Option<f64>,
    /// The mean termination time from the quasi-stationary state.
    pub tau_quasi_stationary_s: Option<f64>,
    /// log10 of that time in s, which is always known.
    pub log10_tau: f64,
    pub(crate) log10_tau_from_two: f64,
    /// The paper's large-area scaling, which leaves out a factor that does not depend on the area.
    pub(crate) log10_tau_large_area: Option<f64>,
    /// The mean of the quasi-stationary distribution.
    pub(crate) quasi_stationary_mean_tips: f64,
    /// Probability against tip count.
    pub(crate) quasi_stationary: Curve,
    /// log10 of tau in s against the tip count at the start.
    pub(crate) log10_tau_from: Curve,
    /// The chance that chaos still goes on against time in s, from the count nearest to the mean.
    pub(crate) survival: Curve,
}

/// N_avg = A (M+ / M-)^(1 / (nu- - nu+)).
pub fn balance_tips(annihilation: PowerLaw, creation: PowerLaw, area_cm2: f64) -> f64 {
    area_cm2 * pow(creation.magnitude / annihilation.magnitude, 1.0 / (annihilation.exponent - creation.exponent))
}

/// log10 of exp((A / 2) integral from 2 / A to n* of ln(w+ / w-) dn).
pub fn log10_tau_large_area(annihilation: PowerLaw, creation: PowerLaw, area_cm2: f64) -> f64 {
    let half = 0.5 * balance_tips(annihilation, creation, area_cm2);
    if half <= 1.0 {
        return 0.0;
    }
    (annihilation.exponent - creation.exponent) * (half - 1.0 - log(half)) / LN_10
}

/// Predicts how long chaos lasts on a periodic sheet, from the power laws of annihilation and creation.
///
/// # Errors
///
/// If the laws have no stable balance point, or a number is out of range.
pub fn predict(annihilation: PowerLaw, creation: PowerLaw, area_cm2: f64) -> Result<Prediction, TheoryError> {
    Prediction::of(&annihilation.into(), &creation.into(), area_cm2)
}

impl Prediction {
    /// For a chain that reaches 2 tips or more. None if it never ends, or later than a double can say.
    pub(crate) fn of_four_steps(chain: &FourSteps) -> Option<Self> {
        let (shares, tau_s) = Some(chain.quasi_stationary()).filter(|(_, tau_s)| *tau_s < 1e200)?;
        let taus_s = chain.taus_s();
        let mean = mean_count(&shares);
        let by_count = |values: &[f64]| {
            values.iter().zip(0..).map(|(&value, tips)| Xy::new(f64::from(tips), value)).collect::<Curve>()
        };
        Some(Self {
            mean_tips: mean,
            tau_from_two_s: Some(taus_s[2]),
            tau_quasi_stationary_s: Some(tau_s),
            log10_tau: log(tau_s) / LN_10,
            log10_tau_from_two: log(taus_s[2]) / LN_10,
            log10_tau_large_area: None,
            quasi_stationary_mean_tips: mean,
            quasi_stationary: by_count(&shares).into_iter().filter(|point| point.y > 1e-9).collect(),
            log10_tau_from: by_count(&taus_s)
                .iter()
                .skip(1)
                .take(20)
                .map(|it| Xy::new(it.x, log(it.y) / LN_10))
                .collect(),
            survival: match shares.len() {
                ..=MOST_STATES_STEPPED => chain.survival((mean.round() as usize).max(1), 4.0 * tau_s),
                _ => exponential_decay(tau_s),
            },
        })
    }

    pub(crate) fn of(annihilation: &Rate, creation: &Rate, area_cm2: f64) -> Result<Self, TheoryError> {
        let chain = Chain::new(annihilation, creation, area_cm2)?;
        let (shares, log_tau) = chain.quasi_stationary();
        let log_taus = chain.log_taus();
        let seconds = |log_time: f64| Some(exp(log_time)).filter(|time_s| time_s.is_finite());
        let tips = |state: usize| 2.0 * (state + 1) as f64;
        let mean: f64 = shares.iter().enumerate().map(|(state, share)| tips(state) * share).sum();
        let likely: Vec<usize> = (0..shares.len()).filter(|&state| shares[state] > 1e-9).collect();
        let survival = |tau_s: f64| match shares.len() {
            ..=MOST_STATES_STEPPED => chain.survival(((0.5 * mean).round() as usize).max(1) - 1, 4.0 * tau_s),
            _ => exponential_decay(tau_s),
        };
        let has_balance = annihilation.law.exponent > creation.law.exponent;
        Ok(Self {
            mean_tips: if has_balance { balance_tips(annihilation.law, creation.law, area_cm2) } else { mean },
            tau_from_two_s: seconds(log_taus[0]),
            tau_quasi_stationary_s: seconds(log_tau),
            log10_tau: log_tau / LN_10,
            log10_tau_from_two: log_taus[0] / LN_10,
            log10_tau_large_area: has_balance.then(|| log10_tau_large_area(annihilation.law, creation.law, area_cm2)),
            quasi_stationary_mean_tips: mean,
            quasi_stationary: likely
                .iter()
                .step_by(likely.len().div_ceil(MOST_POINTS))
                .map(|&state| Xy::new(tips(state), shares[state]))
                .collect(),
            log10_tau_from: log_taus
                .iter()
                .take(20)
                .enumerate()
                .map(|(state, log_tau)| Xy::new(tips(state), log_tau / LN_10))
                .collect(),
            survival: seconds(log_tau).filter(|&tau_s| tau_s < 1e200).map(survival).unwrap_or_default(),
        })
    }
}
