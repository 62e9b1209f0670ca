//! The forward test, D of single tips and the parting of pairs, on particles whose law is known.

use super::synthetic::{WINDOWS, report, tip, torus};
use crate::geometry::{Displacement, Edges, Outline, Place};
use crate::random::{Generator, generator, normal};
use crate::statistics::{Conditions, Report};
use crate::testing::{assert_near, assert_recovers};
use crate::tips::{Linking, Tip};
use std::f64::consts::TAU;

const D_CM2_PER_S: f64 = 0.8;

fn wander(random: &mut Generator, frame_ms: f64) -> Displacement {
    Displacement::new(normal(random), normal(random)) * (2.0 * D_CM2_PER_S * frame_ms / 1000.0).sqrt()
}

/// Pairs that pull as a/R, begin across the seam, and vanish at 0.25 cm. Each trial is cut after 150 frames.
fn pairs(a_cm2_per_s: f64, chiralities: [i8; 2]) -> Report {
    report(torus(20.0, 1.0), 10_000, |trial| {
        let mut random = generator([4, trial, 0]);
        let mut places = [Place::new(19.8, 5.0), Place::new(20.3 + (trial % 8) as f64 / 4.0, 5.0)];
        let frames = std::iter::repeat_with(move || {
            let apart = places[1] - places[0];
            let tips = vec![tip(places[0], chiralities[0]), tip(places[1], chiralities[1])];
            let pull = apart * (a_cm2_per_s * 0.001 / apart.hypot2());
            places = [places[0] + pull + wander(&mut random, 1.0), places[1] - pull + wander(&mut random, 1.0)];
            if apart.length() < 0.25 { Vec::new() } else { tips }
        });
        frames.take(150)
    })
}

#[test]
fn pair_drift_is_8d_less_4a_at_every_range() {
    for (a_cm2_per_s, chiralities) in [(0.0, [1, -1]), (1.0, [1, -1]), (-1.0, [1, 1])] {
        let drift = pairs(a_cm2_per_s, chiralities).figures.pair_drift;
        let rows: Vec<_> = drift.pair_drift.iter().filter(|row| (0.5..2.25).contains(&row.range_cm)).collect();
        assert_eq!(rows.len(), 7);
        for row in rows.into_iter().chain([&drift.pair_drift_near]) {
            let mut kinds = [row.opposite_cm2_per_s, row.like_cm2_per_s];
            if chiralities[0] == chiralities[1] {
                kinds.reverse();
            }
            assert_recovers(kinds[0], 8.0 * D_CM2_PER_S - 4.0 * a_cm2_per_s, 1.6);
            assert_eq!(kinds[1], None);
        }
    }
}

#[test]
fn tips_of_unknown_chirality_give_no_pair_drift_and_say_why() {
    let drift = pairs(0.0, [0, 0]).figures.pair_drift;
    assert!(drift.pair_drift.is_empty());
    assert!(drift.pair_drift_waiting_for.unwrap().to_string().contains("chirality"));
}

#[test]
fn d_of_single_tips_ignores_their_circling_at_any_period() {
    for (period_ms, frame_ms, span_ms) in [(110.0, 1.0, 110.0), (300.0, 2.0, 320.0)] {
        let report = report(torus(20.0, frame_ms), 40, |trial| {
            let mut random = generator([5, trial, 0]);
            let mut centre = Place::new(1.0, 1.0);
            (0..6000).map(move |frame| {
                // A wide circle, so that its heading shows through the wandering.
                let arm = Displacement::from_angle(TAU * f64::from(frame) * frame_ms / period_ms) * period_ms / 60.0;
                centre += wander(&mut random, frame_ms);
                vec![tip(centre + arm, 1)]
            })
        });
        assert_eq!(report.figures.tip_diffusion.lag_ms, period_ms);
        assert_eq!(report.figures.pair_drift.pair_drift_span_ms, span_ms);
        assert_recovers(report.figures.tip_diffusion.d_cm2_per_s, D_CM2_PER_S, 0.12);
    }
}

#[test]
fn walls_do_not_lower_the_d_of_single_tips() {
    let conditions = Conditions::new(Outline::at_zero(4.0, 4.0, Edges::NoFlux).into(), 1.0, Linking::USUAL, WINDOWS);
    let report = report(conditions, 10, |trial| {
        let mut random = generator([6, trial, 0]);
        let mut free = Place::new(2.0, 2.0);
        let reflected = |cm: f64| 4.0 - (cm.rem_euclid(8.0) - 4.0).abs();
        (0..100_000).map(move |_| {
            free += wander(&mut random, 1.0);
            vec![tip(Place::new(reflected(free.x), reflected(free.y)), 1)]
        })
    });
    assert_recovers(report.figures.tip_diffusion.d_cm2_per_s, D_CM2_PER_S, 0.06);
}

#[test]
fn newborn_pairs_part_along_their_line() {
    // A lasting tip, and every 200 ms a pair whose R2 is 0.09 cm2 + 12 cm2/s for 150 ms.
    let frame = |frame: u32| {
        let age_ms = f64::from(frame % 200) - 20.0;
        let half_cm = 0.5 * (0.09 + 0.012 * age_ms).sqrt();
        let twins = [1, -1].map(|sign: i8| tip(Place::new(f64::from(sign) * half_cm, 5.0), sign));
        let twins = twins.into_iter().filter(|_| (0.0..150.0).contains(&age_ms));
        twins.chain([tip(Place::new(10.0, 10.0), 1)]).collect::<Vec<Tip>>()
    };
    let parting = report(torus(20.0, 1.0), 4, |_| (0..2000).map(frame)).figures.parting;
    assert_near(parting.start_cm2.unwrap().value, 0.09, 1e-5);
    assert_near(parting.growth_cm2_per_s.unwrap().value, 12.0, 1e-3);
}
