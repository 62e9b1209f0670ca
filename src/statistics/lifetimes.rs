//! Gamma: the mean, over annihilating pairs, of the younger tip's age.
//!
//! A long life fits less often into an observation that is cut short, so the pairs seen to end are the short-lived
//! ones. Each lifetime is therefore weighted by the inverse of the time in which it could have been seen whole
//! (Horvitz and Thompson, 1952). That time shrinks to nothing for a life as long as the longest observation, so the
//! weights have a limit. It grows as the root of the number of pairs, which keeps the estimate consistent (Ionides, 2008).
//! A life longer than every observation cannot be restored, and earns a warning.

use super::accumulator::{Accumulator, Dataset, Frame};
use super::estimate::{Estimate, Point};
use super::need::{Counted, Need, Warning};
use super::protocol::{Conditions, Protocol};
use super::tally::{Means, log_bins};
use super::terminations::{Lengths, Terminations};
use serde::Serialize;

const FEWEST_PAIRS: f64 = 20.0;
/// Lifetimes have a long tail, so observations that are cut before this many mean lifetimes miss some of it.
const AMPLE_OBSERVATION_IN_LIFETIMES: f64 = 30.0;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct LifetimeReport {
    /// The report gives it a key of its own.
    #[serde(skip)]
    pub gamma_ms: Option<Estimate>,
    #[serde(skip)]
    pub plain_ms: Option<f64>,
    /// The plain mean of the lifetimes seen, which short observations bias low.
    pub uncorrected_ms: Option<Estimate>,
    /// Probability density per ms against lifetime in ms, in ten bins a decade.
    pub density: Vec<Point>,
    /// The same with no weights and no intervals, while the data are too few for those.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub plain_density: Option<Vec<[f64; 2]>>,
    /// The first of `warnings`.
    pub warning: Option<Warning>,
    /// The report lists them with the others.
    #[serde(skip)]
    pub warnings: Vec<Warning>,
    pub waiting_for: Option<Need>,
}

/// The weight of each bin of lifetimes.
pub(super) struct Weights(Vec<f64>);

impl Weights {
    pub fn of(lifetimes: &Means, lengths: &Lengths) -> Self {
        let most_pairs_for_one = (lifetimes.total_count().sqrt() / 3.0).max(2.0);
        let fewest_frames = (lengths.total_frames() / most_pairs_for_one).max(1.0);
        let weight = |bin: usize| {
            lifetimes.mean(bin).map_or(0.0, |frames| 1.0 / lengths.frames_able_to_hold(frames).max(fewest_frames))
        };
        Self(lifetimes.bins().map(weight).collect())
    }

    fn total(&self, of_bin: impl Fn(usize) -> f64) -> f64 {
        self.0.iter().enumerate().map(|(bin, weight)| weight * of_bin(bin)).sum()
    }

    /// Warns of a pair that carries far more of the mean than the longest of so many should.
    fn warning(&self, lifetimes: &Means, protocol: &Protocol) -> Option<Warning> {
        let carried = |bin: usize| lifetimes.mean(bin).map_or(0.0, |frames| self.0[bin] * frames);
        let heaviest = lifetimes.bins().max_by(|&a, &b| carried(a).total_cmp(&carried(b)))?;
        let share = carried(heaviest) / self.total(|bin| lifetimes.sum(bin));
        let pairs = lifetimes.total_count();
        // The longest of n exponential lives is about ln(n) / n of their sum.
        let usual_share = libm::log(pairs) / pairs;
        let lived_ms = lifetimes.mean(heaviest)? * protocol.frame_ms;
        (share > (3.0 * usual_share).max(0.05)).then_some(Warning::FewPairsCarry { lived_ms, share })
    }

    pub fn mean_ms(&self, lifetimes: &Means, protocol: &Protocol) -> f64 {
        protocol.frame_ms * self.total(|bin| lifetimes.sum(bin)) / self.total(|bin| lifetimes.count(bin))
    }
}

fn plain_mean_ms(lifetimes: &Means, protocol: &Protocol) -> f64 {
    protocol.frame_ms * lifetimes.total_sum() / lifetimes.total_count()
}

fn bin_width_ms(bin: usize, protocol: &Protocol) -> f64 {
    (log_bins::first_frame(bin + 1) - log_bins::first_frame(bin)) * protocol.frame_ms
}

fn plain_density(lifetimes: &Means, protocol: &Protocol) -> Vec<[f64; 2]> {
    let share = |bin: usize| lifetimes.count(bin) / lifetimes.total_count();
    let point = |bin: usize| Some([lifetimes.mean(bin)? * protocol.frame_ms, share(bin) / bin_width_ms(bin, protocol)]);
    lifetimes.bins().filter_map(point).collect()
}

pub struct Lifetimes;

impl Lifetimes {
    /// The plain mean of the lifetimes seen, if there are any.
    pub fn plain_ms(data: &Dataset<'_>) -> Option<f64> {
        let all = data.jackknife::<Self>().total;
        (all.total_count() > 0.0).then(|| plain_mean_ms(&all, data.protocol))
    }
}

impl Accumulator for Lifetimes {
    const NAME: &str = "lifetimes";
    const VERSION: u32 = 1;
    /// Lifetimes in frames, in logarithmic bins.
    type Sums = Means;
    type Figures = LifetimeReport;

    fn new(_: &Conditions) -> Self {
        Self
    }

    fn record(&mut self, lifetimes: &mut Means, frame: &Frame<'_>) {
        for frames in frame.changes.lifetimes_in_frames() {
            lifetimes.add(log_bins::of(frames), frames as f64);
        }
    }

    fn figures(data: &Dataset<'_>) -> LifetimeReport {
        let protocol = data.protocol;
        let of_lengths = data.jackknife::<Terminations>();
        let jackknife = data.jackknife::<Self>().needing(&of_lengths);
        let all = &jackknife.total;
        let lengths = of_lengths.total;
        let weights = Weights::of(all, &lengths);
        let pairs = all.total_count();
        let estimate = |samples: f64, fit: &dyn Fn(&Means) -> f64| {
            jackknife.positive(samples, &|lifetimes| (pairs >= FEWEST_PAIRS).then(|| fit(lifetimes)))
        };
        let lifetime_ms = estimate(pairs, &|lifetimes| weights.mean_ms(lifetimes, protocol));
        let uncorrected_ms = estimate(pairs, &|lifetimes| plain_mean_ms(lifetimes, protocol));
        let density = all.bins().filter_map(|bin| {
            let width_ms = bin_width_ms(bin, protocol);
            let density = |lifetimes: &Means| {
                weights.0[bin] * lifetimes.count(bin) / weights.total(|bin| lifetimes.count(bin)) / width_ms
            };
            Some(Point { x: all.mean(bin)? * protocol.frame_ms, y: estimate(all.count(bin), &density)? })
        });
        let short = lifetime_ms.zip(uncorrected_ms).and_then(|(corrected, seen)| {
            let ample_ms = AMPLE_OBSERVATION_IN_LIFETIMES * corrected.value;
            (lengths.share_of_frames_cut_before(ample_ms / protocol.frame_ms) > 0.25)
                .then_some(Warning::ShortObservations { seen_ms: seen.value, corrected_ms: corrected.value, ample_ms })
        });
        let warnings: Vec<Warning> = short.into_iter().chain(lifetime_ms.and(weights.warning(all, protocol))).collect();
        let waiting_for = jackknife.waiting_for(lifetime_ms, FEWEST_PAIRS, pairs, Counted::PairsOfKnownAge);
        LifetimeReport {
            gamma_ms: lifetime_ms,
            plain_ms: (pairs > 0.0).then(|| plain_mean_ms(all, protocol)),
            uncorrected_ms,
            density: density.collect(),
            plain_density: (lifetime_ms.is_none() && pairs > 0.0).then(|| plain_density(all, protocol)),
            warning: warnings.first().cloned(),
            warnings,
            waiting_for,
        }
    }
}
