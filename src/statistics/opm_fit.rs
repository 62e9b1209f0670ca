//! Fits the oscillatory particle model (OPM) to the mean squared range, and derives the attraction a.

use super::accumulator::Dataset;
use super::estimate::{Curve, Estimate};
use super::lifetimes::{Lifetimes, Weights};
use super::msr::{FEWEST_PAIRS, Msr, Times, pairs_reaching};
use super::need::{Counted, Need};
use super::protocol::Protocol;
use super::tally::Means;
use super::terminations::Terminations;
use crate::regression::{Xy, minimum_inside, slope_through_origin, solve_3};
use libm::{cos, sin};
use num_complex::Complex64;
use serde::{Deserialize, Serialize};
use std::f64::consts::{PI, TAU};

/// The periods that the scan covers, at time scale 1.
const SHORTEST_PERIOD_MS: f64 = 40.0;
const LONGEST_PERIOD_MS: f64 = 400.0;
const FEWEST_POINTS: usize = 8;
const FEWEST_TURNS: f64 = 1.5;

/// MSR(t') = 4 (steady t' + (a1 / omega) (sin(omega t' + theta) - sin theta)), with steady = a0 + 2 D.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Oscillation {
    pub steady_cm2_per_s: f64,
    pub a1_cm2_per_s: f64,
    pub theta_rad: f64,
    pub period_ms: f64,
}

impl Oscillation {
    pub fn msr_cm2(&self, time_ms: f64) -> f64 {
        let omega = TAU / self.period_ms;
        let swing_ms = (sin(omega * time_ms + self.theta_rad) - sin(self.theta_rad)) / omega;
        4.0 * (self.steady_cm2_per_s * time_ms + self.a1_cm2_per_s * swing_ms) / 1000.0
    }

    /// a + 2D of the linear model that has the same MSR, averaged over exponential lifetimes.
    pub fn a_plus_2d(&self, lifetime_ms: f64) -> f64 {
        let turn = TAU * lifetime_ms / self.period_ms;
        self.steady_cm2_per_s
            + self.a1_cm2_per_s * (cos(self.theta_rad) - turn * sin(self.theta_rad)) / (1.0 + turn * turn)
    }

    /// The least-squares fit to evenly spaced (ms, cm2) points from time 0.
    /// For a fixed omega the model is linear, so a scan over omega finds the global optimum.
    fn fit(points: &[Xy], protocol: &Protocol) -> Option<Self> {
        if points.len() < FEWEST_POINTS {
            return None;
        }
        let spacing_ms = points[1].x;
        let linear_fit = |omega: f64| {
            let turn = Complex64::new(cos(omega * spacing_ms), sin(omega * spacing_ms));
            let mut phasor = Complex64::ONE;
            let mut normal = [[0.0; 3]; 3];
            let mut right = [0.0; 3];
            for &Xy { x: time_ms, y: msr } in points {
                let basis = [time_ms, phasor.im / omega, (phasor.re - 1.0) / omega];
                for row in 0..3 {
                    right[row] += basis[row] * msr;
                    (0..3).for_each(|column| normal[row][column] += basis[row] * basis[column]);
                }
                phasor *= turn;
            }
            let weights = solve_3(normal, right);
            let explained: f64 = (0..3).map(|row| weights[row] * right[row]).sum();
            (weights.map(|weight| weight * 1000.0 / 4.0), explained)
        };
        let shortest_ms = protocol.scaled_ms(SHORTEST_PERIOD_MS).max(3.0 * spacing_ms);
        let best_up_to =
            |longest_ms: f64| minimum_inside(TAU / longest_ms..=TAU / shortest_ms, 80, &|omega| -linear_fit(omega).1);
        let longest_ms = protocol.scaled_ms(LONGEST_PERIOD_MS);
        // The longest period can win by following a slow bend, which is no oscillation. One that turns within the window
        // then serves, if it gains at least half as much over a straight line.
        let omega = best_up_to(longest_ms).or_else(|| {
            let by_line = slope_through_origin(points) * points.iter().map(|point| point.x * point.y).sum::<f64>();
            let gain = |omega: f64| linear_fit(omega).1 - by_line;
            let turning_ms = Some(protocol.windows.opm_ms / FEWEST_TURNS).filter(|&ms| ms > shortest_ms)?;
            best_up_to(turning_ms).filter(|&omega| gain(omega) >= 0.5 * gain(TAU / longest_ms))
        })?;
        let ([steady, along, across], _) = linear_fit(omega);
        Some(Self {
            steady_cm2_per_s: steady,
            a1_cm2_per_s: libm::hypot(along, across),
            theta_rad: libm::atan2(across, along),
            period_ms: TAU / omega,
        })
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct OpmReport {
    pub oscillation: Option<Oscillation>,
    pub a0: Option<Estimate>,
    pub a1: Option<Estimate>,
    pub theta_rad: Option<Estimate>,
    pub period_ms: Option<Estimate>,
    pub a_plus_2d: Option<Estimate>,
    pub a: Option<Estimate>,
    pub rms_error_cm2: Option<Estimate>,
    /// The mean absolute error as a percentage of the mean MSR.
    pub error_percent: Option<Estimate>,
    /// The two models' MSR over the window, with the measured minimum added back.
    pub oscillatory_curve: Curve,
    pub linear_curve: Curve,
    pub waiting_for: Option<Need>,
}

struct Fit {
    oscillation: Oscillation,
    minimum_cm2: f64,
    /// The measured points, less their minimum.
    points: Vec<Xy>,
}

impl Fit {
    fn of(msr: &Means, protocol: &Protocol, times: &Times) -> Option<Self> {
        let (points, minimum_cm2) = times.rise(msr, protocol)?;
        Some(Self { oscillation: Oscillation::fit(&points, protocol)?, minimum_cm2, points })
    }

    fn errors_cm2(&self) -> impl Iterator<Item = f64> {
        self.points.iter().map(|point| (self.oscillation.msr_cm2(point.x) - point.y).abs())
    }

    fn rms_error_cm2(&self) -> f64 {
        (self.errors_cm2().map(|error| error * error).sum::<f64>() / self.points.len() as f64).sqrt()
    }

    fn error_percent(&self) -> f64 {
        100.0 * self.errors_cm2().sum::<f64>() / self.points.iter().map(|point| point.y).sum::<f64>()
    }

    fn curve(&self, msr_cm2: impl Fn(f64) -> f64) -> Curve {
        self.points.iter().map(|point| Xy::new(point.x, self.minimum_cm2 + msr_cm2(point.x))).collect()
    }
}

pub(super) fn report(data: &Dataset<'_>) -> OpmReport {
    let protocol = data.protocol;
    let of_msr = data.jackknife::<Msr>();
    let of_lifetimes = data.jackknife::<Lifetimes>();
    let of_lengths = data.jackknife::<Terminations>();
    let jackknife = of_msr.with(&of_lifetimes).needing(&of_lengths);
    let all = &of_msr.total;
    let times = &Times::of(all, protocol);
    let weights = Weights::of(&of_lifetimes.total, &of_lengths.total);
    let whole = Fit::of(all, protocol, times);
    let [a0, a1, theta_rad, period_ms, a_plus_2d, a, rms_error_cm2, error_percent] =
        jackknife.estimates(all.count(0), |&(msr, lifetimes)| {
            let whole = whole.as_ref()?;
            let fit = Fit::of(msr, protocol, times)?;
            let Oscillation { steady_cm2_per_s, a1_cm2_per_s, theta_rad, period_ms } = fit.oscillation;
            // An unknown D is NaN here, which leaves a0 and a without an estimate and the rest as they are.
            let twice_d = 2.0 * times.diffusion_cm2_per_s(msr, protocol).unwrap_or(f64::NAN);
            let a_plus_2d = fit.oscillation.a_plus_2d(weights.mean_ms(lifetimes, protocol));
            let nearest_theta =
                whole.oscillation.theta_rad + (theta_rad - whole.oscillation.theta_rad + PI).rem_euclid(TAU) - PI;
            Some([
                steady_cm2_per_s - twice_d,
                a1_cm2_per_s,
                nearest_theta,
                period_ms,
                a_plus_2d,
                a_plus_2d - twice_d,
                fit.rms_error_cm2(),
                fit.error_percent(),
            ])
        });
    let fitted = whole.as_ref().zip(a_plus_2d);
    let long_lived = pairs_reaching(all, protocol, protocol.windows.opm_ms);
    let counted = Counted::PairsThatLived { ms: protocol.windows.opm_ms };
    OpmReport {
        oscillation: fitted.map(|(fit, _)| fit.oscillation),
        a0,
        a1: a1.and_then(Estimate::positive),
        theta_rad,
        period_ms: period_ms.and_then(Estimate::positive),
        a_plus_2d,
        a,
        rms_error_cm2: rms_error_cm2.and_then(Estimate::positive),
        error_percent: error_percent.and_then(Estimate::positive),
        oscillatory_curve: fitted
            .map(|(fit, _)| fit.curve(|time_ms| fit.oscillation.msr_cm2(time_ms)))
            .unwrap_or_default(),
        linear_curve: fitted
            .map(|(fit, sum)| fit.curve(|time_ms| 4.0 * sum.value * time_ms / 1000.0))
            .unwrap_or_default(),
        waiting_for: jackknife.waiting_for(a_plus_2d, FEWEST_PAIRS, long_lived, counted),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Edges, Outline};
    use crate::testing::{WINDOWS, assert_near};

    #[test]
    fn a_slow_bend_does_not_hide_the_oscillation_and_is_none_itself() {
        let outline = Outline::at_zero(5.0, 5.0, Edges::Periodic);
        let protocol = Protocol { outline, frame_ms: 1.0, linking: None, windows: WINDOWS };
        let fit = |a1_cm2_per_s: f64| {
            let truth = Oscillation { steady_cm2_per_s: 1.7, a1_cm2_per_s, theta_rad: 0.0, period_ms: 115.0 };
            let point = |ms: f64| Xy::new(ms, truth.msr_cm2(ms) + 0.14 * sin(TAU * ms / 500.0));
            Oscillation::fit(&(0..300).map(f64::from).map(point).collect::<Vec<_>>(), &protocol)
        };
        // The bend pulls the fit aside, by less than the half turn that the window can tell apart.
        assert_near(300.0 / fit(1.1).unwrap().period_ms, 300.0 / 115.0, 0.5);
        assert_eq!(fit(0.0), None);
    }
}
