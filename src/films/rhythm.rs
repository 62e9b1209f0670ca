//! What the course of some pixels over time tells: whether there are waves, their period, polarity and noise.

use super::autocorrelation::{LEAST_COHERENCE, autocorrelations, beat, covariance, half_life, spread_of_correlations};
use super::frames::Frames;
use super::grain::{Grain, Patch, Probe, roughness, second_differences};
use super::lamp_flicker::LampFlicker;
use super::quantiles::{Quantiles, quantile_of};
use super::trends::{Trends, centred_time};
use serde::{Deserialize, Serialize};
use std::ops::Range;

const FEWEST_PROBES_A_SIDE: usize = 12;
const MOST_PROBES_A_SIDE: usize = 24;
/// Closer probes would share pixels, and tell the same.
const LEAST_PROBE_SPACING_PX: usize = 4;
/// Of the probes on active tissue, this many are examined.
const MOST_EXAMINED: usize = 64;
/// A smaller swing than this share of the light's drift is only what the fit of that drift left over.
const LEAST_SWING_OVER_DRIFT: f64 = 0.005;
/// Below this skewness of its changes, a signal does not show its polarity.
const LEAST_SKEWNESS: f64 = 0.1;
/// Baer-Eiswirth's beats, whose fall is the faster by a little, have up to about this.
const LEAST_CLEAN_SKEWNESS: f64 = 0.25;
/// That of the values of a square pulse that lasts a third of its period.
const LEAST_SKEWNESS_OF_A_PULSE: f64 = 0.7;
/// Barkley's and FitzHugh and Nagumo's pulses fall faster than they rise. The skewness of their changes is up to this
/// share of that of their values.
const MOST_SKEWNESS_OVER_A_PULSES: f64 = 0.5;
/// Baer-Eiswirth's values have about this, or more.
const CLEAR_VALUE_SKEWNESS: f64 = 0.3;
/// In Luo-Rudy chaos the peaks reach 0.1, and the first may lie at one mean cycle or at two.
const LEAST_CLEAR_PEAK: f64 = 0.12;
/// Tissue that follows every beat, and tissue that follows every second, differ by about 1.
const MOST_EVEN_SPREAD: f32 = 0.5;
/// In chaos with block they differ by 0.4 or more, and the peak at a period is about 0.55. A second hump that varies from
/// place to place spreads them as far, but its peak is nearly 1.
const MOST_EVEN_SPREAD_IF_UNSTEADY: f32 = 0.25;
const LEAST_STEADY_PEAK: f64 = 0.7;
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
    /// Whether the autocorrelation's peak there is too high to be chance.
    pub is_period_clear: bool,
    /// Whether the signal repeats only after more than one hump.
    do_humps_differ: bool,
    /// Whether some probes repeat after one hump far better than others do.
    is_rhythm_patchy: bool,
    /// The skewness of a pixel's rate of change. An upstroke is faster than the recovery, so its sign is the polarity.
    skewness: f64,
    /// The same as it would be without the noise, which shrinks it.
    clean_skewness: f64,
    /// The skewness of a pixel's values, which is high for a brief rise from a long rest.
    value_skewness: f64,
    /// From rest to full excitation, in the film's own values.
    pub swing: f32,
    /// The standard deviation of one pixel's noise, over the swing.
    pub noise: f64,
    pub grain: Grain,
    pub lamp_flicker: Option<LampFlicker>,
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
        let mut at_centres = vec![vec![0.0; centres.len()]; stretch.len()];
        let mut patches = at_centres.clone();
        let mut roughnesses = at_centres.clone();
        let mut pixels = vec![0.0; shape.count()];
        for (row, index) in stretch.enumerate() {
            film.read(index, &mut pixels)?;
            let readings = at_centres[row].iter_mut().zip(&mut patches[row]).zip(&mut roughnesses[row]);
            for (((middle, mean), rough), &centre) in readings.zip(&centres) {
                let patch = patch_about(&pixels, centre, shape.columns);
                *middle = patch[1][1];
                *mean = patch_mean(&patch);
                *rough = roughness(patch);
            }
            progress(index);
        }
        Ok(Self::of_probes(&at_centres, patches, &roughnesses))
    }

    /// Whether one state is far briefer than the other, and that tells more than which edge is the faster.
    fn is_a_brief_pulse(&self) -> bool {
        let of_values = self.value_skewness.abs();
        of_values > LEAST_SKEWNESS_OF_A_PULSE
            && self.clean_skewness.abs() < MOST_SKEWNESS_OVER_A_PULSES * of_values
            && self.steepness() < 1.0
    }

    /// Excitation is the faster of the rise and the fall, or else a brief pulse.
    pub fn polarity(&self) -> Polarity {
        let skewness = if self.is_a_brief_pulse() { self.value_skewness } else { self.skewness };
        if skewness < -LEAST_SKEWNESS { Polarity::Darkens } else { Polarity::Brightens }
    }

    /// The period, or about as much if none shows.
    pub fn beat_frames(&self) -> f64 {
        self.period_frames.unwrap_or(0.0).max(6.0 * self.half_life_frames)
    }

    /// The frames in which the waves have moved on.
    pub fn apart_frames(&self) -> f64 {
        3.0 * self.half_life_frames
    }

    /// Steep humps that part of the tissue skips are beats, as in 2:1 block.
    pub fn has_block(&self) -> bool {
        self.do_humps_differ && self.is_rhythm_patchy && self.steepness() > 0.5
    }

    pub fn has_two_humps(&self) -> bool {
        self.do_humps_differ && !self.has_block()
    }

    /// A beat may be nearly symmetric. Or its faster edge may lead out of its briefer state, and be no steep front.
    pub fn is_polarity_doubtful(&self) -> bool {
        let is_symmetric = self.skewness.abs() < LEAST_SKEWNESS || self.clean_skewness.abs() < LEAST_CLEAN_SKEWNESS;
        let leaves_a_pulse = self.skewness.signum() * self.value_skewness < -LEAST_SKEWNESS_OF_A_PULSE;
        is_symmetric || (leaves_a_pulse && self.steepness() < 1.0)
    }

    /// The noise, as far as the rules for cleaning follow it.
    pub fn moderate_noise(&self) -> f64 {
        self.noise.min(HEAVY_NOISE)
    }

    /// 0 for a beat that rises as slowly as it falls, up to 1 for one with a steep front.
    pub fn steepness(&self) -> f64 {
        ((self.clean_skewness.abs() - 0.3) / 0.4).clamp(0.0, 1.0)
    }

    /// From -1 if rest is clearly the briefer state, to 1 if excitation is.
    pub fn brevity(&self, polarity: Polarity) -> f64 {
        (f64::from(polarity.sign()) * self.value_skewness / CLEAR_VALUE_SKEWNESS).clamp(-1.0, 1.0)
    }

    /// What is left of the noise in the mean over a square of this side, and over a half life.
    pub fn noise_over_a_wave(&self, half_length_px: f64) -> f64 {
        self.noise / (half_length_px * self.half_life_frames.sqrt())
    }

    /// All three hold, for each frame, the value at each probe.
    fn of_probes(at_centres: &[Vec<f32>], mut patches: Vec<Vec<f32>>, roughnesses: &[Vec<f32>]) -> Option<Self> {
        let drift = remove_trends(&mut patches);
        let variance: f64 = covariance_by_probe(&patches, 0).iter().sum();
        let powers = covariance_by_probe(&patches, 1);
        let power: f64 = powers.iter().sum();
        if power <= LEAST_COHERENCE * variance || power.sqrt() <= LEAST_SWING_OVER_DRIFT * drift.sqrt() {
            return None;
        }
        let strong = f64::from(quantile_of(powers.iter().map(|&it| (it / power) as f32), 0.99)?) * power;
        let active: Vec<usize> = (0..powers.len()).filter(|&probe| powers[probe] > 0.1 * strong).collect();
        let course = |frames: &[Vec<f32>], probe: usize| frames.iter().map(|frame| frame[probe]).collect();
        let active: Vec<Probe> = (active.iter().step_by(active.len().div_ceil(MOST_EXAMINED).max(1)))
            .map(|&probe| Probe {
                pixel: course(at_centres, probe),
                patch: course(&patches, probe),
                roughness: course(roughnesses, probe),
            })
            .collect();

        let swing = quantile_of(active.iter().filter_map(|probe| swing(&probe.patch)), 0.5).filter(|&it| it > 0.0)?;
        let noise = quantile_of(active.iter().filter_map(|probe| noise(&probe.pixel)), 0.5)?;
        let value_skewness = quantile_of(active.iter().map(|it| value_skewness(&it.patch)), 0.5).map_or(0.0, f64::from);
        let has_brief_pulses = value_skewness.abs() > LEAST_SKEWNESS_OF_A_PULSE;
        // Far enough to show a few periods, which are the longer beside a brief pulse.
        let half_lives = if has_brief_pulses { 64 } else { 24 };
        let correlations = autocorrelations(&active, patch_variance(noise), half_lives);
        let half_life_frames = half_life(&correlations);
        let beat = beat(&correlations, has_brief_pulses);
        let hump_frames = beat.and_then(|beat| beat.hump_frames);
        let is_steady = beat.is_some_and(|beat| beat.peak.height > LEAST_STEADY_PEAK);
        let most_even_spread = if is_steady { MOST_EVEN_SPREAD } else { MOST_EVEN_SPREAD_IF_UNSTEADY };
        let step = ((0.2 * half_life_frames).round() as usize).max(1);
        let changes = [step, 2 * step].map(|step| active.iter().map(|it| Changes::of(it, step)).collect::<Vec<_>>());
        // Heavy noise can drown the changes over the shorter step.
        let skewness = |noise_variance: f64| {
            let [short, long] = changes.each_ref().map(|changes| median_skewness(changes, noise_variance));
            if long.abs() > short.abs() { long } else { short }
        };
        Some(Self {
            half_life_frames,
            period_frames: beat.map(|beat| beat.peak.lag),
            is_period_clear: beat.is_some_and(|beat| beat.peak.height > LEAST_CLEAR_PEAK),
            do_humps_differ: hump_frames.is_some(),
            is_rhythm_patchy: hump_frames.is_some_and(|lag| spread_of_correlations(&active, lag) > most_even_spread),
            skewness: skewness(0.0),
            clean_skewness: skewness(patch_variance(noise)),
            value_skewness,
            swing,
            noise: f64::from(noise / swing),
            grain: Grain::of(&active, swing),
            lamp_flicker: LampFlicker::among(&Vec::from_iter(active.iter().map(|probe| &probe.patch[..]))),
        })
    }
}

fn patch_about(pixels: &[f32], centre: usize, columns: usize) -> Patch {
    let row = |middle: usize| *pixels[middle - 1..].first_chunk().expect("no probe lies on an edge");
    [row(centre - columns), row(centre), row(centre + columns)]
}

/// Of those pixels that hold a number.
fn patch_mean(patch: &Patch) -> f32 {
    let sum: f32 = patch.iter().map(|row| row.iter().sum::<f32>()).sum();
    if sum.is_finite() {
        return sum / 9.0;
    }
    let numbers = || patch.iter().flatten().filter(|value| value.is_finite());
    numbers().sum::<f32>() / numbers().count() as f32
}

/// Also sets missing values to 0. Gives the sum over the probes of the square of how far each trend ran.
fn remove_trends(frames: &mut [Vec<f32>]) -> f64 {
    let probes = frames[0].len();
    // Fitting about the first value leaves a constant film exactly 0.
    let first_of = |probe: usize| frames.iter().map(|frame| frame[probe]).find(|value| value.is_finite());
    let firsts: Vec<f32> = (0..probes).map(|probe| first_of(probe).unwrap_or(0.0)).collect();
    for frame in &mut *frames {
        frame.iter_mut().zip(&firsts).for_each(|(value, first)| *value -= first);
    }
    let times: Vec<f64> = (0..frames.len()).map(|frame| centred_time(frame, frames.len())).collect();
    let degree = 1 + [64, 512].into_iter().filter(|&least| frames.len() >= least).count();
    let trends = Trends::fit(degree, &times, frames);
    let mut levels = vec![0.0; probes];
    for (frame, &time) in frames.iter_mut().zip(&times) {
        trends.levels_at(time, &mut levels);
        for (value, level) in frame.iter_mut().zip(&levels) {
            *value = if value.is_finite() { *value - level } else { 0.0 };
        }
    }
    let mut starts = vec![0.0; probes];
    trends.levels_at(-1.0, &mut starts);
    trends.levels_at(1.0, &mut levels);
    starts.iter().zip(levels).map(|(start, end)| f64::from(end - start)).map(|run| run * run).sum()
}

/// Each probe's covariance with itself `lag` frames later, from frames that hold all probes.
fn covariance_by_probe(frames: &[Vec<f32>], lag: usize) -> Vec<f64> {
    let mut sums = vec![0.0; frames[0].len()];
    for (early, late) in frames.iter().zip(&frames[lag..]) {
        for (sum, (&early, &late)) in sums.iter_mut().zip(early.iter().zip(late)) {
            *sum += f64::from(early) * f64::from(late);
        }
    }
    sums.into_iter().map(|sum| sum / (frames.len() - lag) as f64).collect()
}

/// A rare beat may miss the 98th percentile, and then the variance gives the larger figure.
fn swing(values: &[f32]) -> Option<f32> {
    let mut quantiles = Quantiles::of(values.iter().copied());
    let between_percentiles = quantiles.at(0.98)? - quantiles.at(0.02)?;
    Some(between_percentiles.max(2.0 * covariance(values, 1).max(0.0).sqrt() as f32))
}

/// `values` have a mean of 0.
fn value_skewness(values: &[f32]) -> f32 {
    let mean_cube = values.iter().copied().map(f64::from).map(|it| it * it * it).sum::<f64>() / values.len() as f64;
    let variance = covariance(values, 0);
    (mean_cube / (variance * variance.sqrt())) as f32
}

/// The median second difference passes over upstrokes. For white noise it is 0.6745 sqrt(6) standard deviations.
/// Rounding is noise too, of a step over sqrt(12), which is all that an array of true and false has.
fn noise(values: &[f32]) -> Option<f32> {
    let white = quantile_of(second_differences(values).map(f32::abs), 0.5)? / 1.652;
    let steps = values.windows(2).map(|two| (two[1] - two[0]).abs()).filter(|&step| step > 0.0);
    Some(white.max(steps.reduce(f32::min).unwrap_or(0.0) / 3.464))
}

/// What white noise of this standard deviation in each pixel adds to the variance of a patch.
fn patch_variance(pixel_noise: f32) -> f64 {
    f64::from(pixel_noise) * f64::from(pixel_noise) / 9.0
}

/// The moments of a probe's changes between the sums of `step` frames and of the `step` after them.
struct Changes {
    step: usize,
    mean_square: f64,
    mean_cube: f64,
}

impl Changes {
    fn of(probe: &Probe, step: usize) -> Self {
        let sums: Vec<f64> =
            probe.patch.chunks_exact(step).map(|run| run.iter().copied().map(f64::from).sum()).collect();
        let changes = || sums.windows(2).map(|two| two[1] - two[0]);
        let count = changes().count() as f64;
        Self {
            step,
            mean_square: changes().map(|change| change * change).sum::<f64>() / count,
            mean_cube: changes().map(|change| change * change * change).sum::<f64>() / count,
        }
    }
}

/// Over the probes. `noise_variance` is taken out of each frame's, but never more than two thirds of the whole.
fn median_skewness(changes: &[Changes], noise_variance: f64) -> f64 {
    let skewness = |&Changes { step, mean_square, mean_cube }: &Changes| {
        let square = (mean_square - 2.0 * step as f64 * noise_variance).max(mean_square / 3.0);
        (mean_cube / (square * square.sqrt())) as f32
    };
    quantile_of(changes.iter().map(skewness), 0.5).map_or(0.0, f64::from)
}
