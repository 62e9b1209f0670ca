//! Flaws of the picture that seem to break the waves. Their tips are left out, or warned of.

use super::files::{assert_one_rotor, in_pixels, linked_tips, options, tips};
use super::synthetic::{CENTRE, noisy_film, rotor, spiral, upstroke};
use crate::formats::film::warning::FilmWarning;
use crate::geometry::Place;
use crate::testing::assert_near;
use crate::tips::Tip;
use serde_json::json;
use std::f64::consts::TAU;

fn plane_wave(frame: f64, x: f64) -> f64 {
    upstroke(frame / 40.0 - x / 36.0)
}

/// The share of the signal that is left about a scar with a soft border.
fn beside_scar(middle: Place, x: f64, y: f64) -> f64 {
    1.0 / (1.0 + ((6.0 - middle.distance(Place::new(x, y))) / 1.5).exp())
}

/// In the middle of each beat.
fn pulse(phase: f64) -> f64 {
    (-((phase.rem_euclid(1.0) - 0.5) / 0.06).powi(2)).exp()
}

/// The second is lower, and comes `delay` of a beat after the first.
fn two_pulses(phase: f64, delay: f64) -> f64 {
    pulse(phase) + 0.7 * pulse(phase - delay)
}

#[test]
fn a_wave_passes_a_scar_with_a_soft_border_and_makes_no_tips() {
    let scar = Place::new(14.0, 32.0);
    let plane = noisy_film(300, 0.03, |frame, x, y| beside_scar(scar, x, y) * plane_wave(frame, x));
    let (found, reading) = linked_tips(&plane, &in_pixels());
    assert_eq!(found.concat(), []);
    assert!(reading.warnings.iter().any(|it| matches!(it, FilmWarning::WeakPatches { .. })));
    assert_ne!(tips(&plane, &options(json!({"mask": "whole"}))).unwrap().1.tips, 0);
    let turning = spiral(40.0);
    let beside_a_rotor = noisy_film(300, 0.05, |frame, x, y| beside_scar(scar, x, y) * turning(frame, x, y));
    assert_one_rotor(&linked_tips(&beside_a_rotor, &in_pixels()).0, CENTRE, 1);
}

#[test]
fn two_opposite_rotors_keep_their_tips_though_both_cores_are_weak() {
    let cores = [Place::new(21.3, 24.2), Place::new(35.3, 24.2)];
    let figure_of_eight = |frame: f64, x: f64, y: f64| {
        let [left, right] = cores.map(|core| Place::new(x, y) - core);
        let nearest = left.length().min(right.length());
        let turns = rotor(left.x, left.y, f64::INFINITY) - rotor(right.x, right.y, f64::INFINITY);
        (nearest / 3.0).tanh().powi(2) * upstroke(frame / 40.0 + turns - nearest / 60.0)
    };
    for dimming in [0.0, 0.72] {
        let dye = |x: f64, y: f64| 1.0 - dimming / (1.0 + ((x - 28.3).hypot(y - 24.2) - 11.0).exp());
        let file = noisy_film(300, 0.02, |frame, x, y| dye(x, y) * figure_of_eight(frame, x, y));
        let (found, _) = linked_tips(&file, &in_pixels());
        let has_both = |tips: &Vec<Tip>| [1, -1].iter().all(|&sign| tips.iter().any(|tip| tip.chirality == sign));
        assert!(found.iter().all(has_both), "dimmed by {dimming}");
    }
}

#[test]
fn pairs_that_come_at_one_place_with_every_beat_are_pointed_out() {
    let flaw = Place::new(20.0, 30.0);
    let hot_spot = |height: f64| {
        // Motion adds a late hump where the picture has an edge.
        let file = noisy_film(480, 0.03, |frame, x, y| {
            let near = (-(flaw.distance(Place::new(x, y)) / 4.0).powi(2)).exp();
            plane_wave(frame, x) + height * near * pulse(frame / 40.0 - x / 36.0 - 0.3)
        });
        linked_tips(&file, &in_pixels()).1.warnings.into_iter().find_map(|warning| match warning {
            FilmWarning::HotSpots { x_cm, y_cm, .. } => Some(Place::new(x_cm, y_cm)),
            _ => None,
        })
    };
    assert!(hot_spot(1.0).is_some_and(|place| place.distance(flaw) < 7.0));
    assert_eq!(hot_spot(0.1), None);
}

#[test]
fn a_moment_at_which_many_false_pairs_are_born_is_named() {
    let turning = spiral(40.0);
    let burst = |height: f64| {
        let file = noisy_film(480, 0.03, |frame, x, y| {
            let spots = ((TAU * x / 14.0).sin() * (TAU * y / 14.0).sin()).max(0.0);
            turning(frame, x, y) + height * spots * pulse((frame / 100.0 - 2.5).clamp(0.0, 1.0))
        });
        linked_tips(&file, &in_pixels()).1.warnings.into_iter().find_map(|warning| match warning {
            FilmWarning::Burst { start, end, .. } => Some((start, end)),
            _ => None,
        })
    };
    assert!(burst(1.0).is_some_and(|(start, end)| start > 285 && end < 315), "{:?}", burst(1.0));
    assert_eq!(burst(0.0), None);
}

#[test]
fn humps_that_are_unevenly_spaced_give_one_tip_and_not_two() {
    for delay in [0.22, 0.35] {
        let file = noisy_film(400, 0.05, |frame, x, y| {
            two_pulses(frame / 50.0 + rotor(x - CENTRE.x, y - CENTRE.y, 80.0), delay)
        });
        let (found, reading) = tips(&file, &in_pixels()).unwrap();
        assert_one_rotor(&found, CENTRE, 1);
        assert_near(reading.cleaning.unwrap().period_ms.unwrap(), 50.0, 1.0);
    }
}

#[test]
fn a_tip_that_a_second_hump_doubles_earns_a_warning() {
    let file =
        noisy_film(400, 0.05, |frame, x, y| two_pulses(frame / 50.0 + rotor(x - CENTRE.x, y - CENTRE.y, 80.0), 0.3));
    let has_echoes = |humps: u8| {
        let (_, reading) = linked_tips(&file, &options(json!({"pixel_cm": 1, "humps": humps})));
        reading.warnings.iter().any(|it| matches!(it, FilmWarning::Echoes { .. }))
    };
    assert_eq!([1, 2].map(has_echoes), [true, false]);
}

#[test]
fn many_brief_pairs_earn_a_warning_that_false_ones_stay() {
    let file = noisy_film(300, 0.2, spiral(60.0));
    let is_restless = |words| linked_tips(&file, &options(words)).1.warnings.contains(&FilmWarning::Restless);
    assert!(is_restless(json!({"smoothing_px": 0.4, "smoothing_frames": 1})));
    assert!(!is_restless(json!({})));
}

#[test]
fn a_film_of_a_beat_or_two_earns_a_warning() {
    let is_doubted = |frames| {
        tips(&noisy_film(frames, 0.05, spiral(40.0)), &in_pixels()).unwrap().1.warnings.contains(&FilmWarning::Brief)
    };
    assert_eq!([70, 160].map(is_doubted), [true, false]);
}

#[test]
fn a_rotor_whose_path_closes_after_three_turns_has_one_hump() {
    let file = noisy_film(480, 0.05, |frame, x, y| {
        let from_core = Place::new(x, y) - CENTRE;
        let delayed = frame - 30.0 * from_core.length() / 40.0;
        let (across, down) = (4.0 * (TAU * delayed / 90.0).cos(), 4.0 * (TAU * delayed / 90.0).sin());
        upstroke(frame / 30.0 + rotor(from_core.x - across, from_core.y - down, 40.0))
    });
    let (found, reading) = linked_tips(&file, &in_pixels());
    assert_eq!(reading.cleaning.unwrap().humps, 1);
    assert!(found.iter().all(|tips| !tips.is_empty()));
}

#[test]
fn a_brief_spike_of_three_quarters_the_usual_height_is_not_worn_down_into_false_pairs() {
    let file = noisy_film(600, 0.1, |frame, x, y| {
        let beats = frame / 70.0 - x / 70.0 - y / 300.0;
        let phase = beats.rem_euclid(1.0);
        let usual = (0.5 + 0.5 * (-phase / 0.15).exp()) / (1.0 + ((phase - 0.55) / 0.06).exp());
        let weak = 0.75 * (-(phase / 0.12).powi(2)).exp();
        (phase / 0.02).min(1.0) * if beats.rem_euclid(3.0) < 1.0 { weak } else { usual }
    });
    // A chain of them would be some thousand sightings.
    assert!(linked_tips(&file, &in_pixels()).0.concat().len() < 20);
}
