//! Tracks whose statistics are known, and a way to observe them.

use crate::geometry::{Displacement, Domain, Place};
use crate::random::{Generator, exponential};
use crate::statistics::{Conditions, Dataset, Estimate, Observer, Report, Statistics};
pub use crate::testing::WINDOWS;
use crate::tips::{Linking, Tip};
use rand::RngExt;

pub fn torus(side_cm: f64, frame_ms: f64) -> Conditions {
    Conditions::new(Domain::torus(side_cm, side_cm), frame_ms, Linking::USUAL, WINDOWS)
}

pub fn tip(place: Place, chirality: i8) -> Tip {
    Tip { place, chirality, label: None }
}

/// Observes a trial until it has no tips, or its frames run out.
pub fn observed(conditions: &Conditions, trial: u64, frames: impl Iterator<Item = Vec<Tip>>) -> Statistics {
    let mut observer = Observer::new(conditions.clone(), trial);
    for tips in frames {
        observer
            .observe(tips.into_iter().map(|tip| Tip { place: conditions.domain.wrap(tip.place), ..tip }).collect(), 1);
        if observer.tracks().is_empty() {
            break;
        }
    }
    observer.statistics()
}

pub fn merged(parts: impl IntoIterator<Item = Statistics>) -> Statistics {
    let mut all = Statistics::default();
    parts.into_iter().for_each(|part| all.merge(&part));
    all
}

pub fn report_of(conditions: &Conditions, statistics: &Statistics) -> Report {
    Report::of(&Dataset::new(statistics, &conditions.protocol), 0)
}

pub fn report<Frames: Iterator<Item = Vec<Tip>>>(
    conditions: Conditions,
    trials: u64,
    frames: impl Fn(u64) -> Frames,
) -> Report {
    report_of(&conditions, &merged((0..trials).map(|trial| observed(&conditions, trial, frames(trial)))))
}

/// One pair that stays for some frames. Then the trial ends.
pub fn lasting(frames: usize) -> impl Iterator<Item = Vec<Tip>> {
    let pair = vec![tip(Place::new(1.0, 1.0), 1), tip(Place::new(1.2, 1.0), -1)];
    std::iter::repeat_n(pair, frames).chain([Vec::new()])
}

/// Still pairs that come and go with the given chances a frame. Each has a site and labels of its own.
pub fn pairs_coming_and_going(
    mut random: Generator,
    start: usize,
    chances: impl Fn(usize) -> [f64; 2],
) -> impl Iterator<Item = Vec<Tip>> {
    let mut born = start as u32;
    let mut pairs: Vec<u32> = (0..born).collect();
    std::iter::repeat_with(move || {
        let both = |&pair: &u32| {
            let site = Place::new(2.0 * f64::from(pair % 10), 2.0 * f64::from(pair / 10 % 10));
            [
                Tip { label: Some(2 * pair), ..tip(site, 1) },
                Tip { label: Some(2 * pair + 1), ..tip(site + Displacement::new(0.2, 0.0), -1) },
            ]
        };
        let tips = pairs.iter().flat_map(both).collect();
        let [death, birth] = chances(pairs.len());
        let draw = random.random::<f64>();
        if draw < death && !pairs.is_empty() {
            pairs.swap_remove(random.random_range(0..pairs.len()));
        } else if draw < death + birth {
            pairs.push(born);
            born += 1;
        }
        tips
    })
}

/// Pairs that each die at 10 Hz and are born at 20 Hz, beside one pair that stays: Gamma is 100 ms, and the number
/// of the others is Poisson with mean 2, in which state each trial starts.
pub fn steady_tissue(mut random: Generator, frame_ms: f64) -> impl Iterator<Item = Vec<Tip>> {
    let arrivals = std::iter::successors(Some(0.0), |time| Some(time + exponential(&mut random)));
    let start = arrivals.skip(1).take_while(|&time| time < 2.0).count();
    let lasting = [1, -1].map(|sign: i8| Tip {
        label: Some((1_000_000 + i32::from(sign)) as u32),
        ..tip(Place::new(1.0, 10.0 + f64::from(sign)), sign)
    });
    pairs_coming_and_going(random, start, move |pairs| [0.01 * pairs as f64 * frame_ms, 0.02 * frame_ms])
        .map(move |tips| [&tips[..], &lasting].concat())
}

pub fn covers(estimate: Option<Estimate>, truth: f64) -> bool {
    estimate.is_some_and(|estimate| (estimate.low..=estimate.high).contains(&truth))
}
