//! A measured number with its uncertainty.

use crate::regression::Xy;
use serde::Serialize;

/// A value with its 95% interval.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Estimate {
    /// The best guess.
    pub value: f64,
    /// The low end of the interval.
    pub low: f64,
    /// The high end of the interval.
    pub high: f64,
    /// How many frames, pairs, tracks or trials it rests on.
    pub samples: u64,
    /// It pools several recordings, and its interval leaves out how they differ.
    #[serde(skip)]
    pub(crate) misses_dishes: bool,
}

/// An estimate at one place along a figure's x axis.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Point {
    pub x: f64,
    pub y: Estimate,
}

/// A line such as a fit.
pub type Curve = Vec<Xy>;

/// exp(-t / tau) over four time constants.
pub fn exponential_decay(tau: f64) -> Curve {
    (0..=40).map(|step| f64::from(step) / 10.0).map(|t| Xy::new(t * tau, libm::exp(-t))).collect()
}

/// Student's t at 97.5%, by Cornish-Fisher (Abramowitz and Stegun 26.7.5). It is within 1% from 2 degrees of freedom.
pub fn student_factor(degrees_of_freedom: f64) -> f64 {
    let inverse = 1.0 / degrees_of_freedom;
    if (1.0..2.0).contains(&degrees_of_freedom) {
        // The series fails here. This joins the tables' values for 2 and 1, and is within 3% between them.
        return 4.3027 * libm::pow(12.7062 / 4.3027, 2.0 * inverse - 1.0);
    }
    1.959_964 + inverse * (2.372_271 + inverse * (2.822_499 + inverse * (2.555_850 + inverse * 1.589_534)))
}

impl Estimate {
    /// `value` plus or minus `margin`, if both are numbers.
    pub(crate) fn around(value: f64, margin: f64, samples: f64) -> Option<Self> {
        (value + margin).is_finite().then_some(Self {
            value,
            low: value - margin,
            high: value + margin,
            samples: samples as u64,
            misses_dishes: false,
        })
    }

    /// The mean of independent draws, from their count, sum and sum of squares.
    pub(crate) fn of_mean(count: f64, sum: f64, sum_of_squares: f64) -> Option<Self> {
        let variance = ((sum_of_squares - sum * sum / count) / (count - 1.0)).max(0.0);
        Self::around(sum / count, student_factor(count - 1.0) * (variance / count).sqrt(), count)
            .filter(|_| count >= 3.0)
    }

    /// The mean waiting time of a Poisson process that gave `events` in `exposure`, with the chi-square interval
    /// (quantiles by Wilson and Hilferty, 1931). Waits that were cut short belong in the exposure.
    pub(crate) fn of_waiting_time(exposure: f64, events: f64) -> Option<Self> {
        let bound = |z: f64| {
            let root = 1.0 - 1.0 / (9.0 * events) + z / (3.0 * events.sqrt());
            exposure / (events * root * root * root)
        };
        (events >= 2.0).then(|| Self {
            value: exposure / events,
            low: bound(1.959_964),
            high: bound(-1.959_964),
            samples: events as u64,
            misses_dishes: false,
        })
    }

    /// The same margin as a ratio, for a quantity that cannot be negative.
    pub(crate) fn positive(self) -> Option<Self> {
        let ratio = libm::exp((self.high - self.value) / self.value);
        (self.value > 0.0 && ratio.is_finite()).then_some(Self {
            low: self.value / ratio,
            high: self.value * ratio,
            ..self
        })
    }

    /// The estimate of a monotonic function of this one.
    pub(crate) fn map(self, function: impl Fn(f64) -> f64) -> Self {
        let first = function(self.low);
        let second = function(self.high);
        Self { value: function(self.value), low: first.min(second), high: first.max(second), ..self }
    }

    /// The difference from an independent estimate.
    pub(crate) fn minus(self, other: Self) -> Option<Self> {
        Self::around(self.value - other.value, self.margin().hypot(other.margin()), self.samples as f64)
    }

    /// Adds independent errors in quadrature. Each is given as the value that it alone would lead to.
    pub(crate) fn widened_by(self, moved: impl Iterator<Item = f64>) -> Option<Self> {
        let squares: f64 = moved.map(|other| (other - self.value) * (other - self.value)).sum();
        Self::around(self.value, (self.margin() * self.margin() + squares).sqrt(), self.samples as f64)
    }

    /// With an interval that also holds the one over recordings, if that could be had.
    pub(crate) fn spanning_dishes(self, over_dishes: Option<Self>) -> Self {
        match over_dishes.filter(|over_dishes| !over_dishes.misses_dishes) {
            Some(Self { low, high, .. }) => Self { low: self.low.min(low), high: self.high.max(high), ..self },
            None => Self { misses_dishes: true, ..self },
        }
    }

    /// Half the width of the interval.
    pub(crate) fn margin(self) -> f64 {
        0.5 * (self.high - self.low)
    }
}
