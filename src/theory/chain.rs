//! The chain's mean times and its quasi-stationary state. All sums are of positive terms and in logarithms, so a tau
//! of 1e1000 s is as exact as one of 1 s.

use crate::statistics::PowerLaw;
use libm::{exp, log, log1p};

/// The chain is cut where a state is this many e-folds less likely than the likeliest.
const NEGLIGIBLE_LOG_WEIGHT: f64 = 60.0;
pub const MOST_TIPS: usize = 2_000_000;

/// Why a chain cannot be solved.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TheoryError {
    /// Annihilation does not grow faster with density than creation does.
    #[error(
        "the laws have no stable balance point: the annihilation exponent ({annihilation}) must be above the \
         creation exponent ({creation}), or tips multiply without bound"
    )]
    NoBalance {
        /// The exponent of the annihilation law.
        annihilation: f64,
        /// The exponent of the creation law.
        creation: f64,
    },
    /// A magnitude or the area is not a positive number, or an exponent is out of range.
    #[error("{0}")]
    OutOfRange(String),
    /// The chain would need too many states.
    #[error("the laws let the tip count pass {MOST_TIPS}, the most that the chain holds; take a smaller area")]
    TooManyTips,
}

/// W(N) for N = 2, 4, 6, ...: measured where there is a measurement, and by a power law elsewhere.
#[derive(Clone, Debug)]
pub struct Rate {
    pub measured_per_s: Vec<(usize, f64)>,
    pub law: PowerLaw,
}

impl From<PowerLaw> for Rate {
    fn from(law: PowerLaw) -> Self {
        Self { measured_per_s: Vec::new(), law }
    }
}

impl Rate {
    fn log_per_s(&self, tips: usize, area_cm2: f64) -> f64 {
        match self.measured_per_s.iter().find(|&&(count, rate)| count == tips && rate > 0.0) {
            Some(&(_, rate)) => log(rate),
            None => log(area_cm2) + log(self.law.magnitude) + self.law.exponent * log(tips as f64 / area_cm2),
        }
    }
}

/// ln(exp(a) + exp(b)).
fn log_add(a: f64, b: f64) -> f64 {
    let low = a.min(b);
    let high = a.max(b);
    if low == f64::NEG_INFINITY { high } else { high + log1p(exp(low - high)) }
}

fn running_log_sums(terms: impl Iterator<Item = f64>) -> Vec<f64> {
    let add = |sum: &mut f64, term: f64| {
        *sum = log_add(*sum, term);
        Some(*sum)
    };
    terms.scan(f64::NEG_INFINITY, add).collect()
}

/// For each term, the log of the sum from it to the end.
fn log_tails(terms: &[f64]) -> Vec<f64> {
    running_log_sums(terms.iter().rev().copied()).into_iter().rev().collect()
}

/// State k (from 0) has 2 (k + 1) tips.
pub struct Chain {
    pub(super) log_down: Vec<f64>,
    pub(super) log_up: Vec<f64>,
    /// The weights that satisfy detailed balance, with 1 for two tips.
    log_weights: Vec<f64>,
}

fn check(annihilation: PowerLaw, creation: PowerLaw, area_cm2: f64) -> Result<(), TheoryError> {
    let within = |name: String, value: f64, low: f64, high: f64| {
        let problem = || TheoryError::OutOfRange(format!("{name} must be from {low:e} to {high:e}, not {value}"));
        (low..=high).contains(&value).then_some(()).ok_or_else(problem)
    };
    within("the area in cm2".into(), area_cm2, 1e-3, 1e9)?;
    for (name, law) in [("annihilation", annihilation), ("creation", creation)] {
        within(format!("the {name} magnitude M"), law.magnitude, 1e-9, 1e9)?;
        within(format!("the {name} exponent nu"), law.exponent, -10.0, 10.0)?;
    }
    Ok(())
}

/// The count at which a chain on measured rates stops, if its laws would carry it on upward from the highest one seen.
/// Laws that are fitted to few events often would, and the tissue did not.
fn ceiling(annihilation: &Rate, creation: &Rate, area_cm2: f64) -> Option<usize> {
    let &(highest_seen, _) = creation.measured_per_s.last()?;
    let beyond = highest_seen + 2;
    let turns_back = annihilation.law.exponent > creation.law.exponent
        && annihilation.log_per_s(beyond, area_cm2) > creation.log_per_s(beyond, area_cm2);
    (!turns_back).then_some(highest_seen)
}

impl Chain {
    pub fn new(annihilation: &Rate, creation: &Rate, area_cm2: f64) -> Result<Self, TheoryError> {
        check(annihilation.law, creation.law, area_cm2)?;
        let ceiling = ceiling(annihilation, creation, area_cm2);
        if ceiling.is_none() && annihilation.law.exponent <= creation.law.exponent {
            return Err(TheoryError::NoBalance {
                annihilation: annihilation.law.exponent,
                creation: creation.law.exponent,
            });
        }
        let mut chain = Self { log_down: Vec::new(), log_up: Vec::new(), log_weights: Vec::new() };
        let mut heaviest = 0.0_f64;
        for tips in (2..=MOST_TIPS).step_by(2) {
            let log_down = annihilation.log_per_s(tips, area_cm2);
            let log_weight =
                chain.log_weights.last().zip(chain.log_up.last()).map_or(0.0, |(weight, up)| weight + up - log_down);
            heaviest = heaviest.max(log_weight);
            chain.log_down.push(log_down);
            chain.log_up.push(creation.log_per_s(tips, area_cm2));
            chain.log_weights.push(log_weight);
            if log_weight < heaviest - NEGLIGIBLE_LOG_WEIGHT || ceiling.is_some_and(|ceiling| tips >= ceiling) {
                return Ok(chain);
            }
        }
        Err(TheoryError::TooManyTips)
    }

    /// For each state, the log of 1 / (W- weight): the resistance of the step down from it.
    fn log_resistances(&self) -> impl Iterator<Item = f64> {
        self.log_down.iter().zip(&self.log_weights).map(|(down, weight)| -down - weight)
    }

    /// ln of tau(N0) in s, for N0 = 2, 4, 6, ... (Gardiner, Handbook of Stochastic Methods).
    pub fn log_taus(&self) -> Vec<f64> {
        running_log_sums(
            self.log_resistances().zip(log_tails(&self.log_weights)).map(|(resistance, tail)| resistance + tail),
        )
    }

    /// The quasi-stationary distribution, and ln of the mean termination time from it in s.
    ///
    /// By inverse iteration: the time spent in each state, starting from the distribution, has the same shape.
    pub fn quasi_stationary(&self) -> (Vec<f64>, f64) {
        let mut log_shares = self.log_weights.clone();
        let mut log_tau = f64::NEG_INFINITY;
        // The two slowest modes are close only in small chains, where a round costs little.
        for _ in 0..(4_000_000 / log_shares.len()).clamp(4, 2000) {
            let reach = running_log_sums(
                self.log_resistances().zip(log_tails(&log_shares)).map(|(resistance, tail)| resistance + tail),
            );
            let log_times: Vec<f64> =
                reach.iter().zip(&self.log_weights).map(|(reach, weight)| reach + weight).collect();
            let total = log_tails(&log_times)[0];
            log_shares = log_times.iter().map(|time| time - total).collect();
            let has_converged = (log_tau - total).abs() <= 1e-12 * total.abs().max(1.0);
            log_tau = total;
            if has_converged {
                break;
            }
        }
        (log_shares.into_iter().map(exp).collect(), log_tau)
    }
}
