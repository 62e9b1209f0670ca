//! What the course of some pixels over time tells: whether there are waves, their period, polarity and noise.

use super::frames::Frames;
use super::numbers::{TrendFitter, centred_time, quantile_of};
use super::vectors::{dot, in_widest};
use serde::{Deserialize, Serialize};
use std::ops::Range;

const FEWEST_PROBES_A_SIDE: usize = 12;
const MOST_PROBES_A_SIDE: usize = 24;
/// Closer probes would share pixels, and tell the same.
const LEAST_PROBE_SPACING_PX: usize = 4;
/// Of the probes on active tissue, this many are examined.
const MOST_EXAMINED: usize = 64;
/// The share of the probes' variance that must last from one frame to the next. White noise has none.
const LEAST_COHERENCE: f64 = 0.15;
/// A smaller swing than this share of the light's drift is only what the fit of that drift left over.
const LEAST_SWING_OVER_DRIFT: f64 = 0.005;
/// The heaviest noise among the films on which the rules for cleaning were chosen.
pub const HEAVY_NOISE: f64 = 0.3;

/// What excitation does to a pixel's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Polarity {
    Brightens,
    Darkens,
}

impl Polarity {
    pub fn sign(self) -> f32 {
        match self {
            Self::Brightens => 1.0,
            Self::Darkens => -1.0,
        }
    }
}

pub struct Rhythm {
    /// The lag at which a pixel's autocorrelation has fallen by half: a sixth of the period of a sine.
    pub half_life_frames: f64,
    /// None if the waves do not repeat within the film.
    pub period_frames: Option<f64>,
    pub has_two_humps: bool,
    /// The skewness of a pixel's rate of change. An upstroke is faster than the recovery, so its sign is the polarity.
    pub skewness: f64,
    /// From rest to full excitation, in the film's own values.
    pub swing: f32,
    /// The standard deviation of one pixel's noise, over the swing.
    pub noise: f64,
}

/// One place's course over time.
struct Probe {
    pixel: Vec<f32>,
    /// The mean of the 3 x 3 pixels about it.
    patch: Vec<f32>,
}

impl Rhythm {
    /// None if these frames hold no waves. `progress` hears of each frame.
    pub fn of<F: Frames>(
        film: &mut F,
        stretch: Range<usize>,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Option<Self>, F::Error> {
        let shape = film.layout().shape;
        let places = |count: usize| {
            let probes =
                (count / LEAST_PROBE_SPACING_PX).clamp(FEWEST_PROBES_A_SIDE, MOST_PROBES_A_SIDE).min(count - 2);
            (0..probes).map(move |probe| 1 + (2 * probe + 1) * (count - 2) / (2 * probes))
        };
        let centres: Vec<usize> =
            places(shape.rows).flat_map(|y| places(shape.columns).map(move |x| y * shape.columns + x)).collect();
        let empty = || Vec::with_capacity(stretch.len());
        let mut probes: Vec<Probe> = centres.iter().map(|_| Probe { pixel: empty(), patch: empty() }).collect();
        let mut pixels = vec![0.0; shape.count()];
        for index in stretch {
            film.read(index, &mut pixels)?;
            for (probe, &centre) in probes.iter_mut().zip(&centres) {
                let rows = [centre - shape.columns, centre, centre + shape.columns];
                let [above, level, below] = rows.map(|middle| pixels[middle - 1] + pixels[middle] + pixels[middle + 1]);
                probe.patch.push((above + level + below) / 9.0);
                probe.pixel.push(pixels[centre]);
            }
            progress(index);
        }
        Ok(Self::of_probes(probes))
    }

    /// The noise, as far as the rules for cleaning follow it.
    pub fn moderate_noise(&self) -> f64 {
        self.noise.min(HEAVY_NOISE)
    }

    fn of_probes(mut probes: Vec<Probe>) -> Option<Self> {
        let frames = probes[0].patch.len();
        let times: Vec<f64> = (0..frames).map(|frame| centred_time(frame, frames)).collect();
        let fitter = TrendFitter::new(1 + [64, 512].into_iter().filter(|&least| frames >= least).count(), &times);
        let drift: f64 = probes.iter_mut().map(|probe| remove_trend(&fitter, &mut probe.patch)).sum();
        let variance: f64 = probes.iter().map(|probe| covariance(&probe.patch, 0)).sum();
        let powers: Vec<f64> = probes.iter().map(|probe| covariance(&probe.patch, 1)).collect();
        let power: f64 = powers.iter().sum();
        if power <= LEAST_COHERENCE * variance || power.sqrt() <= LEAST_SWING_OVER_DRIFT * drift.sqrt() {
            return None;
        }
        let strong = f64::from(quantile_of(powers.iter().map(|&it| (it / power) as f32), 0.99)?) * power;
        let active: Vec<&Probe> =
            probes.iter().zip(powers).filter(|&(_, power)| power > 0.1 * strong).map(|(probe, _)| probe).collect();
        let active: Vec<&Probe> = active.iter().step_by(active.len().div_ceil(MOST_EXAMINED).max(1)).copied().collect();

        let swing = quantile_of(active.iter().filter_map(|probe| swing(&probe.patch)), 0.5).filter(|&it| it > 0.0)?;
        let noise = quantile_of(active.iter().filter_map(|probe| noise(&probe.pixel)), 0.5)?;
        let correlations = autocorrelations(&active, noise);
        let half_life_frames = half_life(&correlations);
        let beat = beat(&correlations);
        let step = ((0.2 * half_life_frames).round() as usize).max(1);
        let period_frames = beat.map(|beat| beat.period_frames);
        Some(Self {
            half_life_frames,
            period_frames,
            has_two_humps: beat.is_some_and(|beat| beat.has_two_humps),
            skewness: skewness_of_changes(&active, step),
            swing,
            noise: f64::from(noise / swing),
        })
    }
}

/// Also sets missing values to 0. Gives the square of how far the trend ran.
fn remove_trend(fitter: &TrendFitter, values: &mut [f32]) -> f64 {
    // Fitting about the first value leaves a constant film exactly 0.
    let first = values.iter().copied().find(|value| value.is_finite()).unwrap_or(0.0);
    values.iter_mut().for_each(|value| *value -= first);
    let trend = fitter.fit(values);
    for (value, level) in values.iter_mut().zip(fitter.course(trend)) {
        *value = if value.is_finite() { (f64::from(*value) - level) as f32 } else { 0.0 };
    }
    let run = trend.at(1.0) - trend.at(-1.0);
    run * run
}

fn covariance(values: &[f32], lag: usize) -> f64 {
    let sum = in_widest(
        #[inline(always)]
        || dot(values, &values[lag..]),
    );
    sum / (values.len() - lag) as f64
}

/// A rare beat may miss the 98th percentile, and then the variance gives the larger figure.
fn swing(values: &[f32]) -> Option<f32> {
    let between_percentiles = quantile_of(values.iter().copied(), 0.98)? - quantile_of(values.iter().copied(), 0.02)?;
    Some(between_percentiles.max(2.0 * covariance(values, 1).max(0.0).sqrt() as f32))
}

/// The median second difference passes over upstrokes. For white noise it is 0.6745 sqrt(6) standard deviations.
/// Rounding is noise too, of a step over sqrt(12), which is all that an array of true and false has.
fn noise(values: &[f32]) -> Option<f32> {
    let white = quantile_of(values.windows(3).map(|three| (three[0] - 2.0 * three[1] + three[2]).abs()), 0.5)? / 1.652;
    let steps = values.windows(2).map(|two| (two[1] - two[0]).abs()).filter(|&step| step > 0.0);
    Some(white.max(quantile_of(steps, 0.0).unwrap_or(0.0) / 3.464))
}

/// By lag, without the noise, and far enough to show a few periods.
fn autocorrelations(probes: &[&Probe], pixel_noise: f32) -> Vec<f64> {
    let at = |lag: usize| probes.iter().map(|probe| covariance(&probe.patch, lag)).sum::<f64>() / probes.len() as f64;
    let patch_noise = f64::from(pixel_noise) / 3.0;
    let variance = (at(0) - patch_noise * patch_noise).max(at(1));
    let mut correlations = vec![1.0];
    let mut last_lag = probes[0].patch.len() * 2 / 3;
    while correlations.len() <= last_lag {
        let correlation = at(correlations.len()) / variance;
        if correlation < 0.5 {
            last_lag = last_lag.min(24 * correlations.len());
        }
        correlations.push(correlation);
    }
    correlations
}

fn half_life(correlations: &[f64]) -> f64 {
    let Some(lag) = correlations.iter().position(|&correlation| correlation < 0.5) else {
        return correlations.len() as f64;
    };
    lag as f64 - (0.5 - correlations[lag]) / (correlations[lag - 1] - correlations[lag])
}

#[derive(Clone, Copy)]
struct Beat {
    period_frames: f64,
    has_two_humps: bool,
}

/// The period is the first peak of the autocorrelation. But if the second is much higher, the first is only one hump
/// of a beat meeting the other.
fn beat(correlations: &[f64]) -> Option<Beat> {
    let mut peaks = peaks(correlations).into_iter();
    let first = peaks.next()?;
    Some(match peaks.next() {
        Some(second) if second.height > 0.5 && second.height > first.height + 0.25 => {
            Beat { period_frames: second.lag, has_two_humps: true }
        }
        _ => Beat { period_frames: first.lag, has_two_humps: false },
    })
}

struct Peak {
    lag: f64,
    height: f64,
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

/// The median over the probes, of changes between the means of `step` frames and of the `step` after them.
fn skewness_of_changes(probes: &[&Probe], step: usize) -> f64 {
    let of_probe = |probe: &&Probe| {
        let sums: Vec<f64> =
            probe.patch.chunks_exact(step).map(|run| run.iter().copied().map(f64::from).sum()).collect();
        let changes = || sums.windows(2).map(|two| two[1] - two[0]);
        let count = changes().count() as f64;
        let square = changes().map(|change| change * change).sum::<f64>() / count;
        let cube = changes().map(|change| change * change * change).sum::<f64>() / count;
        (cube / (square * square.sqrt())) as f32
    };
    quantile_of(probes.iter().map(of_probe), 0.5).map_or(0.0, f64::from)
}
