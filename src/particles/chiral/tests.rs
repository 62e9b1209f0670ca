//! Chiral particles, and the forward test on them, against closed forms and plain runs.

use super::{Arena, ChiralModel, Target, Walls};
use crate::geometry::{Edges, Outline};
use crate::random::generator;
use crate::statistics::{Conditions, Dataset, Estimate, PowerLaw, Report};
use crate::testing::{WINDOWS, assert_near, assert_recovers};
use crate::tips::Linking;
use std::f64::consts::PI;

const NO_BIRTHS: PowerLaw = PowerLaw { exponent: 0.0, magnitude: 0.0 };
const LIKE_TIPS: ChiralModel = ChiralModel {
    a_cm2_per_s: 0.7,
    d_cm2_per_s: 0.8,
    r_cm: 0.33,
    birth_cm: 0.85,
    creation: PowerLaw { exponent: 0.24, magnitude: 0.95 },
    walls: None,
};
const AT_WALLS: ChiralModel = ChiralModel {
    walls: Some(Walls { births: PowerLaw { exponent: 0.4, magnitude: 0.3 }, loss_per_s: 12.0 }),
    ..LIKE_TIPS
};

fn square(side_cm: f64, edges: Edges) -> Outline {
    Outline::at_zero(side_cm, side_cm, edges)
}

fn mean(draws: &[f64]) -> Option<Estimate> {
    Estimate::of_mean(draws.len() as f64, draws.iter().sum(), draws.iter().map(|draw| draw * draw).sum())
}

/// The mean time to an ending, by waiting for each.
fn waited_tau_s(arena: &Arena, count: f64, trials: u64) -> Option<Estimate> {
    let length_s = |trial: u64| {
        let mut random = generator([7, trial, 0]);
        let mut crowd = arena.scatter(count, &mut random);
        let mut time_s = 0.0;
        while crowd.count() > 0 {
            arena.step(&mut crowd, &mut random);
            time_s += arena.dt_s;
        }
        time_s
    };
    mean(&(0..trials).map(length_s).collect::<Vec<_>>())
}

#[test]
fn a_wandering_pair_meets_as_diffusion_says() {
    let model = ChiralModel { a_cm2_per_s: 0.0, r_cm: 0.2, creation: NO_BIRTHS, ..LIKE_TIPS };
    let arena = Arena::new(model, square(2.0, Edges::Periodic), model.longest_step_s());
    // Steps miss some contacts, as if r were less by 0.5826 of a step (Siegmund, 1979).
    let r_cm = 0.2 * (1.0 - 0.5826 / 4.0);
    // The mean time to a trap in a square lattice of them (Torney and Goldstein, 1987), with 2D for the pair.
    let covered = PI * r_cm * r_cm / 4.0;
    let expected_s = 4.0 / (4.0 * PI * 1.6) * (-f64::ln(covered) - 1.4763 + 2.0 * covered);
    assert_recovers(waited_tau_s(&arena, 2.0, 4000), expected_s, 0.02);
}

#[test]
fn only_opposite_particles_react_and_a_torus_stays_neutral() {
    let arena = Arena::new(LIKE_TIPS, square(6.0, Edges::Periodic), 0.002);
    let mut random = generator([1, 0, 0]);
    let mut crowd = arena.scatter(12.0, &mut random);
    let mut annihilations = 0;
    for _ in 0..10_000 {
        annihilations += arena.step(&mut crowd, &mut random).annihilations;
        assert_eq!(crowd.walkers().map(|walker| i32::from(walker.chirality)).sum::<i32>(), 0);
    }
    assert!(annihilations > 300);
}

#[test]
fn stages_give_the_tau_that_waiting_gives() {
    for (model, outline) in [(LIKE_TIPS, square(4.0, Edges::Periodic)), (AT_WALLS, square(4.0, Edges::NoFlux))] {
        let arena = Arena::new(model, outline, model.longest_step_s());
        let staged = |seed: u64| libm::exp10(arena.log10_tau(8.0, 300, &mut generator([seed, 0, 0])).unwrap());
        let staged = mean(&(0..8).map(staged).collect::<Vec<_>>()).unwrap();
        let waited = waited_tau_s(&arena, 8.0, 1000).unwrap();
        let margin_s = staged.margin().hypot(waited.margin());
        assert!(margin_s < 0.15 * waited.value);
        assert_near(staged.value, waited.value, 1.5 * margin_s);
    }
}

#[test]
fn endings_too_rare_to_reach_are_given_up() {
    let model = ChiralModel { creation: PowerLaw { exponent: 0.0, magnitude: 30.0 }, ..LIKE_TIPS };
    let arena = Arena::new(model, square(4.0, Edges::Periodic), 0.002);
    assert_eq!(arena.log10_tau(30.0, 3, &mut generator([1, 0, 0])), None);
}

#[test]
fn tuning_finds_the_values_of_other_particles() {
    for (truth, outline) in [(LIKE_TIPS, square(5.0, Edges::Periodic)), (AT_WALLS, square(5.0, Edges::NoFlux))] {
        let mut random = generator([2, 0, 0]);
        let signature = Arena::new(truth, outline, truth.longest_step_s()).signature(8.0, 0.11, 2000.0, &mut random);
        let walls = truth.walls.map(|walls| Walls { loss_per_s: 50.0, ..walls });
        let guess = ChiralModel { a_cm2_per_s: 0.0, birth_cm: 0.5, walls, ..truth };
        let tuned = guess.tuned(&Target { outline, signature, sets_force: true }, 3000.0, &mut random);
        assert_near(tuned.a_cm2_per_s, 0.7, 0.15);
        assert_near(tuned.birth_cm, 0.85, 0.12);
        if let Some(walls) = tuned.walls {
            assert_near(walls.loss_per_s, 12.0, 1.5);
        }
    }
}

#[test]
fn wanderers_seem_to_attract_by_the_papers_method_and_not_by_the_forward_test() {
    let model = ChiralModel { a_cm2_per_s: 0.0, birth_cm: 0.45, ..LIKE_TIPS };
    let conditions = Conditions::new(square(5.0, Edges::Periodic).into(), 1.0, Linking::USUAL, WINDOWS);
    let report = Report::of(&Dataset::new(&model.observed(&conditions, 8.0, 400.0, 3), &conditions.protocol), 0);
    let figures = report.figures;
    assert!(figures.radial_velocity.curve.iter().find(|point| point.x > 2.0).unwrap().y.high < -2.0);
    assert_eq!(figures.tip_diffusion.lag_ms, 100.0);
    assert_recovers(figures.tip_diffusion.d_cm2_per_s, 0.8, 0.06);
    for row in figures.pair_drift.pair_drift.iter().filter(|row| row.range_cm > 0.5) {
        assert_recovers(row.opposite_cm2_per_s, 6.4, 1.0);
        assert_recovers(row.like_cm2_per_s, 6.4, 1.0);
    }
}
