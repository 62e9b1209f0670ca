//! How often intervals cover the truth, and what becomes of observations that are cut short.

use super::synthetic::{covers, pairs_coming_and_going, report, steady_tissue, torus};
use crate::random::generator;
use crate::testing::assert_recovers;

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
