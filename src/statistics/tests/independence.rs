//! Trials, seeds, students and recordings each count as independent, in any order of merging.

use super::synthetic::{covers, lasting, merged, observed, report_of, tip, torus};
use crate::geometry::{Displacement, Place};
use crate::random::{Generator, exponential, generator};
use crate::statistics::{Headlines, Oscillation, Statistics, Warning};
use crate::testing::{assert_near, seeded};
use crate::tips::Tip;
use proptest::prelude::*;
use rand::RngExt;

const FRAME_MS: f64 = 10.0;
const BIRTHS_PER_FRAME: f64 = 0.3;
const LIFETIME_FRAMES: f64 = 10.0;
const TAU_FRAMES: f64 = 12.0;
const PERIOD_MS: f64 = 116.0;
const CLOSING: Oscillation =
    Oscillation { steady_cm2_per_s: 1.6, a1_cm2_per_s: 1.3, theta_rad: -0.5, period_ms: PERIOD_MS };

/// How one dish differs from the mean of all, in factors.
#[derive(Clone, Copy)]
struct Dish {
    births: f64,
    lifetime: f64,
    squared_range: f64,
    tau: f64,
}

impl Dish {
    const MEAN: Self = Self { births: 1.0, lifetime: 1.0, squared_range: 1.0, tau: 1.0 };

    fn drawn(random: &mut Generator) -> Self {
        let mut factor = |spread: f64| random.random_range(1.0 - spread..1.0 + spread);
        Self { births: factor(0.5), lifetime: factor(0.3), squared_range: factor(0.5), tau: factor(0.8) }
    }
}

/// A whole number of frames from 1, with the same chance of ending in each.
fn geometric(random: &mut Generator, mean: f64) -> usize {
    1 + (exponential(random) / -(1.0 - 1.0 / mean).ln()) as usize
}

/// 1.9 s of a steady state, which is one block. Beside one pair that stays, pairs close in by [`CLOSING`] on average.
fn closing_pairs(random: &mut Generator, dish: Dish) -> impl Iterator<Item = Vec<Tip>> + use<> {
    const LEAD_IN_FRAMES: usize = 150;
    let staying = [1, -1].map(|sign: i8| tip(Place::new(3.0, 3.0 + 0.1 * f64::from(sign)), sign));
    let mut frames = vec![staying.to_vec(); LEAD_IN_FRAMES + 190];
    for birth in 0..frames.len() {
        if !random.random_bool(BIRTHS_PER_FRAME * dish.births) {
            continue;
        }
        let life = geometric(random, LIFETIME_FRAMES * dish.lifetime);
        let scale = dish.squared_range * random.random_range(0.5..1.5);
        let site = Place::new(6.0 * (birth % 10) as f64, 6.0 * (birth / 10 % 10) as f64);
        for (tips, left) in frames[birth..].iter_mut().zip((0..life).rev()) {
            let range_cm = (0.01 + scale * CLOSING.msr_cm2((left as f64 * FRAME_MS).min(400.0))).sqrt();
            tips.extend([tip(site, 1), tip(site + Displacement::new(range_cm, 0.0), -1)]);
        }
    }
    frames.into_iter().skip(LEAD_IN_FRAMES)
}

#[derive(Clone, Copy, Debug)]
enum Unit {
    Trial,
    Seed,
    /// The page gives each student a million trials of one seed.
    Student,
    Recording,
}

impl Unit {
    /// The sums of the unit with this number. `trial` numbers the trials within it.
    fn observed(self, number: u64, trial: u64, frames: impl Iterator<Item = Vec<Tip>>) -> Statistics {
        let of_trial = |first: u64| observed(&torus(60.0, FRAME_MS), first + trial, frames);
        match self {
            Self::Trial => of_trial(number).of_seed(1),
            Self::Seed => of_trial(0).of_seed(100 * number),
            Self::Student => of_trial(1_000_000 * number).of_seed(1),
            Self::Recording => of_trial(0).of_recording(number + 1),
        }
    }
}

fn assert_covers(unit: Unit, units: u64) {
    const REPEATS: u64 = 400;
    let conditions = torus(60.0, FRAME_MS);
    let mut covered = [("mean tips", 0), ("Gamma", 0), ("a + 2D", 0), ("OPM period", 0), ("tau", 0)];
    for repeat in 0..REPEATS {
        let random = &mut generator([6, repeat, unit as u64]);
        let mut steady = Statistics::default();
        let mut ending = Statistics::default();
        for number in 0..units {
            let is_recording = matches!(unit, Unit::Recording);
            let dish = if is_recording { Dish::drawn(random) } else { Dish::MEAN };
            // Some dishes have few pairs that outlive the OPM's window, and need more time to give a fit.
            for trial in 0..if is_recording { 2 } else { 1 } {
                steady.merge(&unit.observed(number, trial, closing_pairs(random, dish)));
            }
            for trial in 0..if is_recording { 12 } else { 1 } {
                ending.merge(&unit.observed(number, trial, lasting(geometric(random, TAU_FRAMES * dish.tau))));
            }
        }
        let report = report_of(&conditions, &steady);
        let outcomes = [
            covers(report.mean_tips, 2.0 + 2.0 * BIRTHS_PER_FRAME * LIFETIME_FRAMES),
            covers(report.lifetime_ms, LIFETIME_FRAMES * FRAME_MS),
            covers(report.a_plus_2d, CLOSING.a_plus_2d(LIFETIME_FRAMES * FRAME_MS)),
            covers(report.opm_period_ms, PERIOD_MS),
            covers(report_of(&conditions, &ending).termination_time_s, TAU_FRAMES * FRAME_MS / 1000.0),
        ];
        covered.iter_mut().zip(outcomes).filter(|(_, covers)| *covers).for_each(|((_, count), _)| *count += 1);
    }
    assert!(covered.iter().all(|(_, count)| (360..=396).contains(count)), "in {REPEATS} repeats: {covered:?}");
}

#[test]
fn intervals_cover_the_truth_over_trials() {
    assert_covers(Unit::Trial, 12);
}

#[test]
fn intervals_cover_the_truth_over_seeds() {
    assert_covers(Unit::Seed, 12);
}

#[test]
fn intervals_cover_the_truth_over_a_class() {
    assert_covers(Unit::Student, 30);
}

#[test]
fn intervals_cover_the_truth_over_dishes_that_differ() {
    assert_covers(Unit::Recording, 12);
}

/// Pairs that stay for 8 s, which is four blocks.
fn still(pairs: u64) -> impl Iterator<Item = Vec<Tip>> {
    let tips = (0..2 * pairs).map(|k| tip(Place::new(k as f64, 1.0), if k % 2 == 0 { 1 } else { -1 }));
    std::iter::repeat_n(tips.collect(), 800)
}

#[test]
fn recordings_give_the_t_interval_of_their_means() {
    for (recordings, mean, margin) in [(10, 11.0, 2.2622 * 6.0553 / 10_f64.sqrt()), (2, 3.0, 12.7062)] {
        let all = merged((1..=recordings).map(|pairs| Unit::Recording.observed(pairs, 0, still(pairs))));
        let mean_tips = report_of(&torus(60.0, FRAME_MS), &all).mean_tips.unwrap();
        assert_near(mean_tips.value, mean, 1e-12);
        assert_near(mean * (mean_tips.high / mean).ln(), margin, 2e-3);
    }
    let alone = Unit::Recording.observed(1, 0, still(1));
    assert!(report_of(&torus(60.0, FRAME_MS), &alone).mean_tips.is_some());
}

#[test]
fn a_scrap_of_a_recording_costs_a_good_one_no_figure() {
    let conditions = torus(60.0, FRAME_MS);
    let random = &mut generator([9, 0, 0]);
    let good = merged((0..20).map(|trial| Unit::Recording.observed(0, trial, closing_pairs(random, Dish::MEAN))));
    let alone = report_of(&conditions, &good);
    for scrap_frames in [20, 800] {
        let scrap = Unit::Recording.observed(1, 0, still(1).take(scrap_frames));
        let both = report_of(&conditions, &merged([good.clone(), scrap]));
        assert_near(both.a_plus_2d.unwrap().value, alone.a_plus_2d.unwrap().value, 0.01);
        assert_near(both.lifetime_ms.unwrap().margin(), alone.lifetime_ms.unwrap().margin(), 1.0);
        let figures = Headlines { mean_tips: scrap_frames == 20, gamma: true, opm: true, laws: true, tau: false };
        assert!(both.warnings.contains(&Warning::DishesMissed { figures }), "{:?}", both.warnings);
    }
}

#[test]
fn a_tau_from_one_dish_of_two_says_so() {
    let endings = (0..30).map(|trial| Unit::Recording.observed(0, trial, lasting(10 + trial as usize)));
    let both = merged(endings.chain([Unit::Recording.observed(1, 0, lasting(300))]));
    let figures = Headlines { tau: true, ..Headlines::default() };
    assert_eq!(report_of(&torus(60.0, FRAME_MS), &both).warnings, [Warning::DishesMissed { figures }]);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_order_of_merging_gives_the_same_bounded_sums(
        runs in prop::collection::btree_set((0..90_u64, 0..50_u64), 1..130)
            .prop_flat_map(|runs| Just(Vec::from_iter(runs)).prop_shuffle()),
        seeds in prop::sample::select(&[1, 3, 90][..]),
        are_recordings: bool,
        chunk in 1..40_usize,
    ) {
        let sums = |&(seed, trial): &(u64, u64)| {
            let sums = observed(&torus(60.0, 1000.0), trial, lasting(1 + trial as usize % 4));
            if are_recordings { sums.of_recording(seed % seeds + 1) } else { sums.of_seed(seed % seeds) }
        };
        let in_chunks = merged(runs.chunks(chunk).map(|runs| merged(runs.iter().map(sums))));
        let mut sorted = runs.clone();
        sorted.sort_unstable();
        prop_assert!(in_chunks.is_sound());
        prop_assert_eq!(in_chunks, merged(sorted.iter().map(sums)));
    }
}
