//! How the probes' courses repeat: how soon they change, their period, and the humps of a beat.

use super::grain::Probe;
use super::quantiles::Quantiles;
use super::vectors::in_widest;
use std::f64::consts::TAU;

/// Of the third harmonic's power. Two equal humps, a third of a beat apart, have 0.25 or more.
const LEAST_FUNDAMENTAL_SHARE: f64 = 0.2;
/// The share of the probes' variance that must last from one frame to the next. White noise has none.
pub const LEAST_COHERENCE: f64 = 0.15;

/// The covariance of a probe's course with itself `lag` frames later.
pub fn covariance(values: &[f32], lag: usize) -> f64 {
    sum_of_products(values, &values[lag..]) / (values.len() - lag) as f64
}

/// As far as the shorter line goes.
pub fn sum_of_products(first: &[f32], second: &[f32]) -> f64 {
    in_widest(
        #[inline(always)]
        || dot(first, second),
    )
}

#[inline(always)]
fn dot(first: &[f32], second: &[f32]) -> f64 {
    // Eight running sums vectorise, and add in the same order on every target.
    let length = first.len().min(second.len());
    let (first, first_rest) = first[..length].as_chunks::<8>();
    let (second, second_rest) = second[..length].as_chunks::<8>();
    let mut sums = [0.0; 8];
    for (first, second) in first.iter().zip(second) {
        for lane in 0..8 {
            sums[lane] += f64::from(first[lane]) * f64::from(second[lane]);
        }
    }
    let rest = first_rest.iter().zip(second_rest).map(|(&first, &second)| f64::from(first) * f64::from(second));
    sums.into_iter().chain(rest).sum()
}

/// By lag, without the noise's variance, and as far as so many half lives.
pub fn autocorrelations(probes: &[Probe], noise_variance: f64, half_lives: usize) -> Vec<f64> {
    let at = |lag: usize| probes.iter().map(|probe| covariance(&probe.patch, lag)).sum::<f64>() / probes.len() as f64;
    let variance = (at(0) - noise_variance).max(at(1));
    let mut correlations = vec![1.0];
    let mut last_lag = probes[0].patch.len() * 2 / 3;
    while correlations.len() <= last_lag {
        let correlation = at(correlations.len()) / variance;
        if correlation < 0.5 {
            last_lag = last_lag.min(half_lives * correlations.len());
        }
        correlations.push(correlation);
    }
    correlations
}

/// From the lowest tenth of the probes' own autocorrelations at a lag to the highest.
pub fn spread_of_correlations(probes: &[Probe], lag_frames: f64) -> f32 {
    let correlation = |it: &Probe| covariance(&it.patch, lag_frames.round() as usize) / covariance(&it.patch, 1);
    let mut correlations = Quantiles::of(probes.iter().map(|probe| correlation(probe) as f32));
    correlations.at(0.9).zip(correlations.at(0.1)).map_or(0.0, |(high, low)| high - low)
}

pub fn half_life(correlations: &[f64]) -> f64 {
    let Some(lag) = correlations.iter().position(|&correlation| correlation < 0.5) else {
        return correlations.len() as f64;
    };
    lag as f64 - (0.5 - correlations[lag]) / (correlations[lag - 1] - correlations[lag])
}

#[derive(Clone, Copy)]
pub struct Beat {
    /// That of the autocorrelation at one period.
    pub peak: Peak,
    /// From one hump to the next, if it has two.
    pub hump_frames: Option<f64>,
}

/// The period is the first peak of the autocorrelation. But if the second is much higher, the first is only one hump
/// of a beat meeting the other. Brief pulses that are unevenly spaced meet twice, and the period is then the third.
pub fn beat(correlations: &[f64], has_brief_pulses: bool) -> Option<Beat> {
    let peaks = peaks(correlations);
    let first = *peaks.first()?;
    let stands_out = |&later: &usize| {
        let height = peaks[later].height;
        let is_highest = height > 0.5 && peaks[..later].iter().all(|earlier| height > earlier.height + 0.25);
        // A rotor whose path closes after three turns repeats so too, but has next to no fundamental.
        let power = |harmonic: f64| power_at(correlations, peaks[later].lag, harmonic);
        is_highest && (later == 1 || has_brief_pulses && power(1.0) > LEAST_FUNDAMENTAL_SHARE * power(3.0))
    };
    Some(match (1..peaks.len().min(3)).find(stands_out) {
        Some(later) => Beat { peak: peaks[later], hump_frames: Some(first.lag) },
        None => Beat { peak: first, hump_frames: None },
    })
}

/// Of one harmonic of a signal that repeats, in no unit.
fn power_at(correlations: &[f64], period_frames: f64, harmonic: f64) -> f64 {
    let one_period = correlations.iter().take(period_frames.round() as usize).zip(0_u32..);
    one_period.map(|(correlation, lag)| correlation * libm::cos(TAU * harmonic * f64::from(lag) / period_frames)).sum()
}

#[derive(Clone, Copy)]
pub struct Peak {
    pub lag: f64,
    pub height: f64,
}

/// The peaks that stand clear of the troughs on both sides, placed between lags by a parabola.
fn peaks(correlations: &[f64]) -> Vec<Peak> {
    const PROMINENCE: f64 = 0.04;
    let mut peaks = Vec::new();
    let mut is_rising = false;
    let mut extreme = 0;
    for (lag, &correlation) in correlations.iter().enumerate() {
        let onward = if is_rising { correlation - correlations[extreme] } else { correlations[extreme] - correlation };
        if onward > 0.0 {
            extreme = lag;
        } else if onward < -PROMINENCE {
            if is_rising {
                let [before, height, after] = [extreme - 1, extreme, extreme + 1].map(|lag| correlations[lag]);
                let shift = 0.5 * (after - before) / (2.0 * height - before - after);
                peaks.push(Peak { lag: extreme as f64 + shift, height });
            }
            is_rising = !is_rising;
            extreme = lag;
        }
    }
    peaks
}
