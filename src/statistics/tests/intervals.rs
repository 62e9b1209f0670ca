//! How often intervals cover the truth, and what becomes of observations that are cut short.

use super::synthetic::{covers, lasting, pairs_coming_and_going, report, steady_tissue, tip, torus};
use crate::geometry::Place;
use crate::random::{exponential, generator};
use crate::statistics::{Need, Report, Warning};
use crate::testing::{assert_near, assert_recovers};
use crate::tips::Tip;

fn coverage(covers: impl Fn(u64) -> Vec<bool>) {
    let outcomes: Vec<Vec<bool>> = (0..200).map(covers).collect();
    for quantity in 0..outcomes[0].len() {
        let covered = outcomes.iter().filter(|outcome| outcome[quantity]).count();
        assert!((180..=198).contains(&covered), "quantity {quantity} was covered {covered} times in 200");
    }
}

#[test]
fn intervals_of_the_mean_count_and_gamma_cover_the_truth() {
    coverage(|repeat| {
        let report = report(torus(20.0, 5.0), 2, |trial| steady_tissue(generator([2, repeat, trial]), 5.0).take(3000));
        vec![covers(report.mean_tips, 6.0), covers(report.lifetime_ms, 100.0)]
    });
}

#[test]
fn intervals_of_tau_cover_the_truth_with_a_third_of_the_trials_censored() {
    coverage(|repeat| {
        let report = report(torus(20.0, 10.0), 30, |trial| {
            pairs_coming_and_going(generator([3, repeat, trial]), 1, |_| [0.02, 0.0]).take(55)
        });
        vec![covers(report.termination_time_s, 0.5)]
    });
}

#[test]
fn short_observations_are_corrected_and_flagged() {
    let short = report(torus(20.0, 2.0), 1500, |trial| steady_tissue(generator([4, trial, 0]), 2.0).take(350));
    assert!(short.figures.lifetimes.uncorrected_ms.unwrap().high < 90.0);
    assert_recovers(short.lifetime_ms, 100.0, 3.0);
    assert!(short.figures.lifetimes.warning.is_some());
    let long = report(torus(20.0, 2.0), 3, |trial| steady_tissue(generator([4, trial, 0]), 2.0).take(5000));
    assert!(long.lifetime_ms.is_some() && long.figures.lifetimes.warning.is_none());
}

#[test]
fn one_pair_that_fills_a_clip_moves_gamma_little_and_is_named() {
    let clips = |with_long_pair: bool| {
        report(torus(20.0, 2.0), 150, move |clip| {
            let long_pair = [1, -1].map(|sign: i8| Tip {
                label: Some((2_000_000 + i32::from(sign)) as u32),
                ..tip(Place::new(11.0, 11.0 + 0.1 * f64::from(sign)), sign)
            });
            let frames = steady_tissue(generator([7, clip, 0]), 2.0).take(if clip == 0 { 490 } else { 400 });
            frames.enumerate().map(move |(frame, mut tips)| {
                if with_long_pair && clip == 0 && (1..489).contains(&frame) {
                    tips.extend(long_pair);
                }
                tips
            })
        })
    };
    let carries = |report: &Report| report.warnings.iter().any(|it| matches!(it, Warning::FewPairsCarry { .. }));
    let plain = clips(false);
    let with_long_pair = clips(true);
    assert_recovers(plain.lifetime_ms, 100.0, 8.0);
    assert_near(with_long_pair.lifetime_ms.unwrap().value, plain.lifetime_ms.unwrap().value, 8.0);
    assert!(carries(&with_long_pair) && !carries(&plain));
}

/// Trials that cannot end in their first 0.4 s, and then end at 1 Hz. Each is cut at `cap_s`.
fn slow_to_end(repeat: u64, trials: u64, cap_s: f64) -> Report {
    report(torus(20.0, 20.0), trials, |trial| {
        let length_s = 0.4 + exponential(&mut generator([8, repeat, trial]));
        lasting((length_s / 0.02).round() as usize).take((cap_s / 0.02).round() as usize)
    })
}

#[test]
fn intervals_of_tau_cover_the_truth_where_cut_trials_rarely_end_early() {
    // Time over endings would give 1.73 s.
    coverage(|repeat| vec![covers(slow_to_end(repeat, 150, 1.2).termination_time_s, 1.4)]);
}

#[test]
fn tau_is_the_plain_mean_with_no_cut_and_is_withheld_where_most_are_cut_early() {
    let whole = slow_to_end(0, 100, 1000.0);
    assert_near(whole.termination_time_s.unwrap().value, whole.tissue_s / 100.0, 1e-12);
    assert_eq!(whole.warnings, []);
    let early = slow_to_end(0, 100, 0.6);
    assert!(early.termination_time_s.is_none() && early.figures.terminations.endings > 10);
    assert_eq!(early.figures.terminations.waiting_for, Some(Need::LongerTrials { ample_ms: 1000.0 }));
    assert!(early.warnings.contains(&Warning::TauWithheld { ample_ms: 1000.0 }));
}

#[test]
fn trials_that_outlast_every_ending_give_a_warning() {
    // Two in three die at once, and the rest take hold.
    let report = report(torus(20.0, 10.0), 150, |trial| {
        let mean_frames = if trial % 3 == 0 { 150.0 } else { 5.0 };
        lasting(1 + (mean_frames * exponential(&mut generator([10, 0, trial]))) as usize).take(30)
    });
    assert!(matches!(report.warnings[..], [Warning::TauExtrapolated { .. }]), "{:?}", report.warnings);
}
