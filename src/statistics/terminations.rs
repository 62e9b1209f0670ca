//! How long trials last. One that was cut short is censored: its time counts, and it adds no ending.
//! So is one that went into re-entry, which is counted apart.

use super::accumulator::{Accumulator, Dataset, Frame, Outcome, Stop};
use super::estimate::{Curve, Estimate, Point, exponential_decay};
use super::mean_length::mean_length_s;
use super::need::{Need, Warning};
use super::protocol::{Conditions, Protocol};
use super::tally::{Means, log_bins, sums};
use serde::Serialize;

/// A trial has forgotten its start after this long, times the time scale. Before that, its chance of ending may change.
const START_FORGOTTEN_MS: f64 = 1000.0;

sums! {
    /// The lengths of observations in frames, in logarithmic bins.
    pub struct Lengths {
        ended: Means,
        cut: Means,
        reentered: Means,
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TerminationReport {
    /// The report gives it a key of its own.
    #[serde(skip)]
    pub tau_s: Option<Estimate>,
    pub endings: u64,
    pub censored: u64,
    /// Trials whose last tip left a wave circling for ever.
    pub reentries: u64,
    /// The mean time to an ending or a re-entry, if there has been a re-entry.
    pub either_outcome_s: Option<Estimate>,
    /// Trials that were running when a checkpoint was written. They are censored too, and count in nothing else.
    pub unfinished: u64,
    /// The share of trials still chaotic against time in s: a life table, with Greenwood's interval on a log scale.
    pub survival: Vec<Point>,
    /// exp(-t / tau).
    pub exponential: Curve,
    /// The report lists them with the others.
    #[serde(skip)]
    pub warnings: Vec<Warning>,
    /// Set if most of the time comes from trials that were cut before they had forgotten their start.
    #[serde(skip)]
    pub start_warning: Option<Warning>,
    pub waiting_for: Option<Need>,
}

impl Lengths {
    /// The frames in which a life of this length could have begun and been seen to its end.
    /// Every life ends with its trial, so only observations that were cut lose any.
    pub fn frames_able_to_hold(&self, lifetime_frames: f64) -> f64 {
        let in_cut = self.cut.bins().map(|bin| (self.cut.sum(bin) - self.cut.count(bin) * lifetime_frames).max(0.0));
        self.ended.total_sum() + self.reentered.total_sum() + in_cut.sum::<f64>()
    }

    pub fn total_frames(&self) -> f64 {
        self.ended.total_sum() + self.cut.total_sum() + self.reentered.total_sum()
    }

    pub fn endings(&self) -> f64 {
        self.ended.total_count()
    }

    pub fn reentries(&self) -> f64 {
        self.reentered.total_count()
    }

    fn tau_s(&self, frame_s: f64) -> Option<Estimate> {
        mean_length_s(&self.ended, &self.cut.joined(&self.reentered), frame_s)
    }

    /// As if a re-entry were an ending too.
    fn by_either_outcome(&self) -> Self {
        Self { ended: self.ended.joined(&self.reentered), cut: self.cut.clone(), reentered: Means::default() }
    }

    /// The share of all frames that lie in observations cut before `frames`.
    pub fn share_of_frames_cut_before(&self, frames: f64) -> f64 {
        let short = self.cut.bins().filter(|&bin| self.cut.mean(bin).is_some_and(|length| length < frames));
        short.map(|bin| self.cut.sum(bin)).sum::<f64>() / self.total_frames()
    }

    /// The frames that the shortest observations were cut at, as far as the bins tell.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn shortest_cut_frames(&self) -> Option<f64> {
        self.cut.bins().find_map(|bin| self.cut.mean(bin))
    }

    /// The trials that were cut in the bin of the longest one that ended, or later. Nothing shows how those end.
    fn cut_after_the_last_ending(&self) -> f64 {
        let last = self.ended.bins().rfind(|&bin| self.ended.count(bin) > 0.0).unwrap_or_default();
        self.cut.bins().skip(last).map(|bin| self.cut.count(bin)).sum()
    }

    fn survival(&self, protocol: &Protocol) -> Vec<Point> {
        let censored = self.cut.joined(&self.reentered);
        let mut running = self.ended.total_count() + censored.total_count();
        let mut surviving = 1.0;
        let mut log_variance = 0.0;
        let points = self.ended.bins().filter_map(|bin| {
            let ended = self.ended.count(bin);
            let cut = censored.count(bin);
            let at_risk = running - 0.5 * cut;
            running -= ended + cut;
            if ended == 0.0 {
                return None;
            }
            surviving *= 1.0 - ended / at_risk;
            log_variance += ended / (at_risk * (at_risk - ended));
            let y = Estimate::around(surviving, 1.96 * surviving * log_variance.sqrt(), at_risk)?.positive()?;
            Some(Point {
                x: (log_bins::first_frame(bin + 1) - 1.0) * protocol.frame_s(),
                y: Estimate { high: y.high.min(1.0), ..y },
            })
        });
        points.collect()
    }
}

pub struct Terminations;

impl Accumulator for Terminations {
    const NAME: &str = "terminations";
    const VERSION: u32 = 1;
    type Sums = Lengths;
    type Figures = TerminationReport;

    fn new(_: &Conditions) -> Self {
        Self
    }

    fn record(&mut self, _: &mut Lengths, _: &Frame<'_>) {}

    fn stop(&self, lengths: &mut Lengths, stop: &Stop<'_>) {
        let of_its_kind = match stop.outcome {
            Some(Outcome::Ending) => &mut lengths.ended,
            Some(Outcome::Reentry) => &mut lengths.reentered,
            None => &mut lengths.cut,
        };
        if stop.frames > 0 {
            of_its_kind.add(log_bins::of(stop.frames), stop.frames as f64);
        }
    }

    fn figures(data: &Dataset<'_>) -> TerminationReport {
        let protocol = data.protocol;
        let jackknife = data.jackknife::<Self>();
        let mut all = jackknife.total.clone();
        data.unfinished_frames.iter().for_each(|&frames| all.cut.add(log_bins::of(frames), frames as f64));
        let endings = all.ended.total_count();
        let observed_s = all.total_frames() * protocol.frame_s();
        let tau_s = |lengths: &Lengths| lengths.tau_s(protocol.frame_s());
        // Trials are independent, but those of one recording share its dish.
        let over_dishes = || jackknife.positive(endings, &|lengths| Some(tau_s(lengths)?.value));
        let tau_s = tau_s(&all)
            .map(|tau_s| if jackknife.is_over_recordings() { tau_s.spanning_dishes(over_dishes()) } else { tau_s });

        let reentries = all.reentered.total_count();
        let either = all.by_either_outcome();
        let either_outcome_s = either.tau_s(protocol.frame_s()).filter(|_| reentries > 0.0);
        let trials = endings + reentries + all.cut.total_count();
        let unseen_share = either_outcome_s.or(tau_s).map_or(0.0, |tau_s| 1.0 - observed_s / (trials * tau_s.value));
        let ample_ms = protocol.scaled_ms(START_FORGOTTEN_MS);
        let is_mostly_start = all.share_of_frames_cut_before(ample_ms / protocol.frame_ms) > 0.5;
        let is_too_early = unseen_share > 0.5 && is_mostly_start;
        // A tau that is too low has a low unseen share too, so the second test goes by the counts alone.
        let is_extrapolated = unseen_share > 0.5 || either.cut_after_the_last_ending() > 0.1 * trials;
        let tau_s = tau_s.filter(|_| !is_too_early);
        let (need, warning) = if is_too_early {
            (Need::LongerTrials { ample_ms }, Warning::TauWithheld { ample_ms })
        } else {
            (
                Need::Endings { needed: 2, have: endings as u64, observed_s },
                Warning::TauExtrapolated { cut_share: all.cut.total_count() / trials },
            )
        };
        let of_cuts = (is_too_early || tau_s.is_some() && is_extrapolated).then_some(warning);
        let of_reentry =
            (reentries > 0.0).then_some(Warning::Reentries { reentries: reentries as u64, endings: endings as u64 });
        TerminationReport {
            tau_s,
            reentries: reentries as u64,
            either_outcome_s: either_outcome_s.filter(|_| !is_too_early),
            endings: endings as u64,
            censored: jackknife.total.cut.total_count() as u64,
            unfinished: data.unfinished_frames.len() as u64,
            survival: if endings >= 2.0 { all.survival(protocol) } else { Vec::new() },
            exponential: tau_s.map(|tau_s| exponential_decay(tau_s.value)).unwrap_or_default(),
            warnings: [of_cuts, of_reentry].into_iter().flatten().collect(),
            start_warning: is_mostly_start.then_some(Warning::RatesOfTheStart { ample_ms }),
            waiting_for: tau_s.is_none().then_some(jackknife.absence.unwrap_or(need)),
        }
    }
}
