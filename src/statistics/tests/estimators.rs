//! Each estimator against synthetic tracks whose answer is known.

use super::synthetic::{WINDOWS, pairs_coming_and_going, report, steady_tissue, tip, torus};
use crate::geometry::{Displacement, Domain, Edges, Mask, Outline, Place};
use crate::random::{generator, normal};
use crate::statistics::{Conditions, Dataset, Observer, Oscillation, PowerLaw, Protocol, Report, Window, Windows};
use crate::testing::{assert_near, assert_recovers};
use crate::tips::{Linking, Tip};
use std::f64::consts::TAU;

#[test]
fn rates_and_their_power_laws() {
    let down = PowerLaw { exponent: 1.8, magnitude: 60.0 };
    let up = PowerLaw { exponent: 0.4, magnitude: 0.25 };
    let chances = move |pairs: usize| [down, up].map(|law| law.rate_per_s(2.0 * pairs as f64, 400.0) / 1000.0);
    let report =
        report(torus(20.0, 1.0), 60, |trial| pairs_coming_and_going(generator([1, trial, 0]), 4, chances).take(10_000));
    for (fitted, truth) in [(report.annihilation.law.unwrap(), down), (report.creation.law.unwrap(), up)] {
        assert_recovers(Some(fitted.exponent), truth.exponent, 0.1);
        assert_recovers(Some(fitted.magnitude), truth.magnitude, 0.3 * truth.magnitude);
    }
    let at_eight = report.rates.iter().find(|row| row.tips == 8).unwrap();
    assert_recovers(at_eight.annihilation_per_s, down.rate_per_s(8.0, 400.0), 1.5);
    assert_recovers(at_eight.creation_per_s, up.rate_per_s(8.0, 400.0), 1.5);
    assert_near(report.rates.iter().map(|row| row.time_s).sum(), report.tissue_s, 1e-9);
}

#[test]
fn the_authors_rule_recovers_an_exact_law() {
    let law = PowerLaw { exponent: 1.871, magnitude: 5.53 };
    let fitted = PowerLaw::by_authors_rule(&law.curve([0.08, 0.4, 1.0, 4.0].into_iter())).unwrap();
    assert_near(fitted.exponent, 1.871, 1e-12);
    assert_near(fitted.magnitude, 5.53, 1e-11);
}

#[test]
fn lone_tips_at_a_wall_have_rates_of_their_own() {
    let walled = Conditions::new(Outline::at_zero(5.0, 5.0, Edges::NoFlux).into(), 1.0, Linking::USUAL, WINDOWS);
    // A second tip is there for 50 ms in every 200.
    let frame = |frame: u32| {
        [tip(Place::new(2.0, 2.0), 1), tip(Place::new(0.01, 4.0), 1)][..if frame % 200 < 150 { 1 } else { 2 }].to_vec()
    };
    let report = report(walled, 4, |_| (0..2001).map(frame));
    let counts: Vec<_> = report
        .rates
        .iter()
        .map(|row| (row.tips, row.wall_gains, row.wall_losses, row.annihilations + row.creations))
        .collect();
    assert_eq!(counts, [(1, 40, 0, 0), (2, 0, 40, 0)]);
    assert_near(report.rates[1].wall_loss_per_s.unwrap().value, 20.0, 1e-9);
}

#[test]
fn too_few_data_give_no_estimate_and_say_what_is_missing() {
    let report = report(torus(20.0, 1.0), 1, |trial| steady_tissue(generator([5, trial, 0]), 1.0).take(100));
    assert_eq!([report.mean_tips, report.termination_time_s, report.lifetime_ms, report.a_plus_2d], [None; 4]);
    assert!(report.figures.terminations.waiting_for.unwrap().to_string().starts_with("2 trials to end"));
}

#[test]
fn brownian_tracks_have_exponent_one_across_the_seam() {
    let walk = |trial: u64| {
        let mut random = generator([6, trial, 0]);
        let mut place = Place::default();
        (0..10_000).map(move |_| {
            place += Displacement::new(normal(&mut random), normal(&mut random)) * (2.0 * 0.5 * 0.002_f64).sqrt();
            vec![tip(place, 1)]
        })
    };
    let msd = report(torus(2.0, 2.0), 60, walk).figures.msd;
    assert_recovers(msd.fit.map(|fit| fit.exponent), 1.0, 0.05);
    assert_recovers(msd.diffusion_cm2_per_s, 0.5, 0.1);
    assert_recovers(Some(msd.exponent_map[0].exponent), 1.0, 0.01);
}

/// One pair that lives for `frames` beside a far tip, with the given range by frames left, and then annihilates.
fn closing_pair(frames: usize, range_cm: impl Fn(usize) -> f64) -> impl Iterator<Item = Vec<Tip>> {
    let bystander = tip(Place::new(30.0, 30.0), 1);
    let frame = move |left: usize| {
        vec![bystander, tip(Place::new(1.0, 1.0), 1), tip(Place::new(1.0 + range_cm(left), 1.0), -1)]
    };
    [vec![bystander]].into_iter().chain((0..frames).rev().map(frame)).chain([Vec::new()])
}

#[test]
fn the_opm_fit_recovers_table_one() {
    let truth =
        Oscillation { steady_cm2_per_s: 1.407 + 0.23, a1_cm2_per_s: 1.2822, theta_rad: -0.541, period_ms: 115.94 };
    // Beyond the fit's window the MSR grows at 8 D.
    let msr_cm2 = move |ms: f64| 0.01 + truth.msr_cm2(ms.min(300.0)) + 8.0 * 0.115 * (ms - 300.0).max(0.0) / 1000.0;
    let report = report(torus(60.0, 1.0), 20, |_| closing_pair(1600, move |left| msr_cm2(left as f64).sqrt()));
    let opm = &report.opm;
    for (fitted, expected) in [
        (opm.a0, 1.407),
        (opm.a1, 1.2822),
        (opm.theta_rad, -0.541),
        (opm.period_ms, 115.94),
        (report.figures.msr.diffusion_cm2_per_s, 0.115),
    ] {
        assert_near(fitted.unwrap().value, expected, 2e-4);
    }
    assert_near(report.lifetime_ms.unwrap().value, 1600.0, 1e-9);
    assert_near(opm.a.unwrap().value, truth.a_plus_2d(1600.0) - 0.23, 2e-4);
    assert_near(truth.a_plus_2d(105.3) - 0.23, 1.552, 1e-3);
    let luo_rudy = Oscillation { steady_cm2_per_s: 4.2, a1_cm2_per_s: 12.18, theta_rad: -1.165, period_ms: 97.36 };
    assert_near(luo_rudy.a_plus_2d(33.4), 9.32, 5e-3);
}

#[test]
fn a_pair_pulled_as_one_over_range_has_that_radial_velocity() {
    // R^2 = 4 a t' gives dR/dt = -2 a / R, here with a = 0.5 cm2/s.
    let report = report(torus(60.0, 1.0), 20, |_| closing_pair(120, |left| (0.04 + 2.0 * left as f64 / 1000.0).sqrt()));
    let curve = &report.figures.radial_velocity.curve;
    assert!(curve.len() >= 6);
    curve.iter().for_each(|point| assert_near(point.y.value, -point.x, 0.13));
}

#[test]
fn a_collapse_in_the_last_frames_shows_in_the_radial_velocity() {
    let report = report(torus(60.0, 1.0), 40, |_| closing_pair(120, |left| 0.6_f64.min(0.2 + 0.1 * left as f64)));
    let closest = report.figures.radial_velocity.curve.last().unwrap();
    assert_near(closest.x, 4.0, 0.25);
    assert_near(closest.y.value, -100.0, 1e-3);
}

#[test]
fn a_circling_tip_has_its_rotation_period() {
    let place = |frame: u32| Place::ZERO + Displacement::from_angle(TAU * f64::from(frame) / 110.5) * 0.3;
    let report = report(torus(5.0, 1.0), 20, |_| (0..1000).map(|frame| vec![tip(place(frame), 1)]));
    assert_near(report.figures.rotation.rotation_period_ms.unwrap().value, 110.5, 0.5);
}

#[test]
fn the_reaction_range_is_the_lower_quartile_of_closest_approaches() {
    // Closest approaches are even from 0.2 to 1.2 cm. Nearer ones in the first and last 10 ms do not count.
    let range_cm = |trial: u64, left: usize| {
        if (10..190).contains(&left) {
            0.205 + 0.01 * trial as f64 + (left as f64 - 100.0).abs() / 1000.0
        } else {
            0.6_f64.min(0.12 + 0.005 * trial as f64)
        }
    };
    let report = report(torus(60.0, 1.0), 100, |trial| {
        closing_pair(200, move |left| range_cm(trial, left))
            .map(|tips| tips.into_iter().filter(|tip| tip.place.x < 30.0).collect())
            .skip(1)
    });
    assert_near(report.figures.reaction_range.reaction_range_cm.unwrap().value, 0.45, 0.005);
}

#[test]
fn an_escape_needs_an_approach_and_a_parting() {
    // Born close, parts, comes near without closing, approaches and escapes, approaches and annihilates.
    let ranges_cm = [0.05, 0.2, 0.12, 0.2, 0.08, 0.14, 0.09, 0.16, 0.05];
    let encounters = report(torus(60.0, 1.0), 1, |_| closing_pair(9, |left| ranges_cm[8 - left])).figures.encounters;
    assert_eq!((encounters.approaches, encounters.escapes), (2, 1));
}

#[test]
fn the_sums_do_not_grow_with_time() {
    let size = |frames: usize| {
        let mut observer = Observer::new(torus(20.0, 10.0), 0);
        steady_tissue(generator([7, 0, 0]), 10.0).take(frames).for_each(|tips| drop(observer.observe(tips, 1)));
        serde_json::to_string(&observer.statistics()).unwrap().matches(',').count() as f64
    };
    assert!(size(400_000) < 1.3 * size(40_000));
}

#[test]
fn masks_and_ranges_found_from_the_data_are_recorded_and_block_no_merge() {
    let observed = |live_columns: usize, jump_cm: f64, frames: usize| {
        let domain = Domain::torus(4.0, 4.0).masked(Mask::new(4, 1, |x, _| x < live_columns));
        let mut conditions = Conditions::new(domain, 1.0, Linking { jump_cm, ..Linking::USUAL }, WINDOWS);
        conditions.protocol.linking = None;
        let mut observer = Observer::new(conditions.clone(), 0);
        (0..frames).for_each(|_| drop(observer.observe(vec![tip(Place::new(0.5, 1.0), 1)], 1)));
        (conditions.protocol, observer.statistics())
    };
    let (first, mut statistics) = observed(1, 0.5, 300);
    let (second, more) = observed(3, 0.9, 100);
    let protocol = first.shared_with(&second).unwrap();
    statistics.merge(&more);
    let report = Report::of(&Dataset::new(&statistics, &protocol), 2);
    let spread = |name: &str| [report.derived[name].lowest, report.derived[name].mean, report.derived[name].highest];
    assert_eq!((report.area_cm2, spread("area_cm2"), spread("wall_cm")), (6.0, [4.0, 6.0, 12.0], [8.0; 3]));
    assert_eq!(spread("jump_cm"), [0.5, 0.6, 0.9]);

    // A result with ranges of its own must not let two different choices meet.
    let chosen = |jump_cm: f64| Protocol { linking: Some(Linking { jump_cm, ..Linking::USUAL }), ..protocol };
    assert!(protocol.shared_with(&chosen(0.5)).unwrap().shared_with(&chosen(0.9)).is_err());
}

#[test]
fn slow_spirals_are_fitted_on_a_longer_time_scale() {
    let diffusion = Window { from_ms: 2400.0, to_ms: 6000.0 };
    let windows = Windows { time_scale: 4.0, opm_ms: 1200.0, diffusion, ..WINDOWS };
    let slow = || Conditions::new(Domain::torus(60.0, 60.0), 1.0, Linking::USUAL, windows);
    let truth = Oscillation { steady_cm2_per_s: 0.4, a1_cm2_per_s: 0.2, theta_rad: -0.5, period_ms: 620.0 };
    let msr_cm2 = move |ms: f64| 0.01 + truth.msr_cm2(ms.min(1200.0)) + 8.0 * 0.03 * (ms - 1200.0).max(0.0) / 1000.0;
    let closing = report(slow(), 12, |_| closing_pair(6100, move |left| msr_cm2(left as f64).sqrt()));
    assert_near(closing.opm_period_ms.unwrap().value, 620.0, 0.01);
    assert_near(closing.figures.msr.diffusion_cm2_per_s.unwrap().value, 0.03, 1e-5);

    let place = |frame: u32| Place::new(1.0, 1.0) + Displacement::from_angle(TAU * f64::from(frame) / 620.5) * 0.3;
    let circling = report(slow(), 20, |_| (0..1500).map(|frame| vec![tip(place(frame), 1)]));
    assert_near(circling.figures.rotation.rotation_period_ms.unwrap().value, 620.5, 0.5);
}
