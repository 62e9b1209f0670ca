//! The chain against checked values, closed forms and a Gillespie simulation.

use super::{FourSteps, Prediction, Rate, Steps, TheoryError, predict};
use crate::random::{exponential, generator};
use crate::regression::Xy;
use crate::statistics::{Estimate, PowerLaw};
use crate::testing::{assert_near, assert_recovers};
use rand::RngExt;

const fn law(exponent: f64, magnitude: f64) -> PowerLaw {
    PowerLaw { exponent, magnitude }
}

const FENTON_KARMA: [PowerLaw; 2] = [law(1.88, 5.6), law(0.23, 0.864)];
const LUO_RUDY: [PowerLaw; 2] = [law(1.638, 16.7), law(0.715, 3.28)];

#[test]
fn the_pooled_laws_give_the_checked_values() {
    for ([down, up], area_cm2, expected) in [
        (FENTON_KARMA, 25.0, [8.0541, 13.1577, 14.6719]),
        (FENTON_KARMA, 100.0, [32.2163, 9.20407e8, 9.30112e8]),
        (LUO_RUDY, 25.0, [4.2868, 0.339413, 0.418587]),
        (LUO_RUDY, 100.0, [17.1471, 39.0518, 46.4964]),
    ] {
        let prediction = predict(down, up, area_cm2).unwrap();
        let ours =
            [prediction.mean_tips, prediction.tau_from_two_s.unwrap(), prediction.tau_quasi_stationary_s.unwrap()];
        ours.into_iter().zip(expected).for_each(|(ours, expected)| assert_near(ours / expected, 1.0, 2e-5));
    }
}

/// The time that the chain takes to end.
fn gillespie([down, up]: [PowerLaw; 2], mut tips: f64, trial: u64) -> f64 {
    let mut random = generator([0, trial, 0]);
    let mut time_s = 0.0;
    while tips > 0.0 {
        let [down, up] = [down, up].map(|law| law.rate_per_s(tips, 25.0));
        time_s += exponential(&mut random) / (down + up);
        tips += if random.random::<f64>() * (down + up) < down { -2.0 } else { 2.0 };
    }
    time_s
}

#[test]
fn a_gillespie_simulation_agrees() {
    const TRIALS: u64 = 10_000;
    for laws in [FENTON_KARMA, LUO_RUDY] {
        let prediction = predict(laws[0], laws[1], 25.0).unwrap();
        let start = 2.0 * (0.5 * prediction.quasi_stationary_mean_tips).round();
        let times_s: Vec<f64> = (0..TRIALS).map(|trial| gillespie(laws, start, trial)).collect();
        let mean_s =
            Estimate::of_mean(TRIALS as f64, times_s.iter().sum(), times_s.iter().map(|time| time * time).sum())
                .unwrap();
        let tau_s = 10_f64.powf(prediction.log10_tau_from[start as usize / 2 - 1].y);
        assert!((mean_s.low..mean_s.high).contains(&tau_s), "{mean_s:?} against {tau_s}");
        assert_recovers(Some(mean_s), tau_s, 0.03 * tau_s);
        for &Xy { x: time_s, y: surviving } in &prediction.survival {
            // The 99% band of Kolmogorov's test.
            assert_near(
                times_s.iter().filter(|&&end_s| end_s > time_s).count() as f64 / TRIALS as f64,
                surviving,
                0.0163,
            );
        }
    }
}

#[test]
fn the_quasi_stationary_state_leaks_at_one_over_tau() {
    let prediction = predict(LUO_RUDY[0], LUO_RUDY[1], 25.0).unwrap();
    assert_near(prediction.quasi_stationary.iter().map(|point| point.y).sum(), 1.0, 1e-8);
    let leak_per_s = prediction.quasi_stationary[0].y * LUO_RUDY[0].rate_per_s(2.0, 25.0);
    assert_near(leak_per_s * prediction.tau_quasi_stationary_s.unwrap(), 1.0, 1e-9);
}

#[test]
fn a_huge_sheet_has_a_logarithm_that_follows_the_large_area_scaling() {
    let [large, larger] =
        [10_000.0, 20_000.0].map(|area_cm2| predict(FENTON_KARMA[0], FENTON_KARMA[1], area_cm2).unwrap());
    assert_eq!((large.tau_from_two_s, large.tau_quasi_stationary_s), (None, None));
    assert_near(
        (larger.log10_tau - large.log10_tau)
            / (larger.log10_tau_large_area.unwrap() - large.log10_tau_large_area.unwrap()),
        1.0,
        1e-3,
    );
}

#[test]
fn measured_rates_override_the_law() {
    // With next to no creation, two tips end at their own rate.
    let down = Rate { measured_per_s: vec![(2, 4.0)], law: law(2.0, 100.0) };
    assert_near(Prediction::of(&down, &law(0.0, 1e-9).into(), 25.0).unwrap().tau_from_two_s.unwrap(), 0.25, 1e-6);
}

#[test]
fn impossible_laws_are_refused() {
    assert!(matches!(predict(law(0.5, 1.0), law(0.5, 2.0), 25.0), Err(TheoryError::NoBalance { .. })));
    assert!(matches!(predict(law(2.0, 0.0), law(0.5, 2.0), 25.0), Err(TheoryError::OutOfRange(_))));
    assert!(matches!(predict(law(2.0, 1.0), law(f64::NAN, 2.0), 25.0), Err(TheoryError::OutOfRange(_))));
    assert!(matches!(predict(law(2.0, 1.0), law(0.5, 2.0), -1.0), Err(TheoryError::OutOfRange(_))));
    assert_eq!(predict(law(0.51, 1.0), law(0.5, 2.0), 25.0).err(), Some(TheoryError::TooManyTips));
}

#[test]
fn measured_rates_whose_laws_run_away_stop_at_the_highest_count_seen() {
    let down = Rate { measured_per_s: vec![(2, 4.0), (4, 10.0)], law: PowerLaw { exponent: 1.0, magnitude: 2.0 } };
    let up = Rate { measured_per_s: vec![(2, 5.0), (4, 0.0)], law: PowerLaw { exponent: 2.0, magnitude: 50.0 } };
    // From two tips: 1/4 s at two, and 5/4 visits to four, of 1/10 s each.
    assert_near(Prediction::of(&down, &up, 25.0).unwrap().tau_from_two_s.unwrap(), 0.375, 1e-12);
    assert!(matches!(predict(down.law, up.law, 25.0), Err(TheoryError::NoBalance { .. })));
}

fn four_steps(counts: u32, steps_at: impl Fn(f64) -> Steps) -> FourSteps {
    let ended = Steps { ending: 1e15, ..Steps::default() };
    FourSteps(std::iter::once(ended).chain((1..=counts).map(|tips| steps_at(tips.into()))).collect())
}

#[test]
fn four_steps_with_no_wall_events_give_the_checked_values_of_pairs() {
    for (area_cm2, from_two_s, tau_s) in [(25.0, 13.1577, 14.6719), (100.0, 9.20407e8, 9.30112e8)] {
        let [down, up] = FENTON_KARMA;
        // Odd counts end at once.
        let chain = four_steps(160, |tips| Steps {
            down: [0.0, down.rate_per_s(tips, area_cm2)],
            up: [0.0, up.rate_per_s(tips, area_cm2)],
            ending: 1e15 * (tips % 2.0),
        });
        let prediction = Prediction::of_four_steps(&chain).unwrap();
        assert_near(prediction.tau_from_two_s.unwrap() / from_two_s, 1.0, 2e-5);
        assert_near(prediction.tau_quasi_stationary_s.unwrap() / tau_s, 1.0, 2e-5);
    }
}

#[test]
fn lone_tips_that_come_and_go_at_random_give_the_busy_period_of_their_queue() {
    // Arrivals at 6 a second that each stay for half a second: (e^3 - 1) / 6 from one.
    let chain = four_steps(60, |tips| Steps { down: [2.0 * tips, 0.0], up: [6.0, 0.0], ending: 0.0 });
    assert_near(chain.taus_s()[1], (3_f64.exp() - 1.0) / 6.0, 1e-9);
}

#[test]
fn a_gillespie_simulation_agrees_with_four_steps() {
    const TRIALS: u64 = 10_000;
    let chain = four_steps(40, |tips| Steps {
        down: [3.0 * tips, 0.8 * tips * (tips - 1.0)],
        up: [4.0, 5.0 + tips],
        ending: 0.0,
    });
    let prediction = Prediction::of_four_steps(&chain).unwrap();
    let start = prediction.mean_tips.round() as usize;
    let ended_s = |trial: u64| {
        let mut random = generator([1, trial, 0]);
        let mut tips = start;
        let mut time_s = 0.0;
        while tips > 0 {
            let Steps { down, up, .. } = chain.0[tips];
            let waits_s = [down[1], down[0], 0.0, up[0], up[1]].map(|rate| exponential(&mut random) / rate);
            let first = (0..5).min_by(|&a, &b| waits_s[a].total_cmp(&waits_s[b])).unwrap();
            time_s += waits_s[first];
            tips = tips + first - 2;
        }
        time_s
    };
    let times_s: Vec<f64> = (0..TRIALS).map(ended_s).collect();
    assert_near(times_s.iter().sum::<f64>() / TRIALS as f64 / chain.taus_s()[start], 1.0, 0.03);
    for &Xy { x: time_s, y: surviving } in &prediction.survival {
        assert_near(times_s.iter().filter(|&&end_s| end_s > time_s).count() as f64 / TRIALS as f64, surviving, 0.0163);
    }
    let [one, two] = [0, 1].map(|index| prediction.quasi_stationary[index].y);
    assert_near((one * 3.0 + two * 1.6) * prediction.tau_quasi_stationary_s.unwrap(), 1.0, 1e-9);
}

#[test]
fn survival_with_walls_is_the_same_for_a_short_chain_and_a_long_one() {
    // Each of three tips leaves at 2 a second, and none comes.
    for states in [4, 100] {
        let chain = four_steps(states, |tips| Steps { down: [2.0 * tips, 0.0], ..Steps::default() });
        for Xy { x: time_s, y: surviving } in chain.survival(3, 3.0) {
            assert_near(surviving, 1.0 - (1.0 - (-2.0 * time_s).exp()).powi(3), 1e-3);
        }
    }
}
