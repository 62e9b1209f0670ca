//! The cleaning that is chosen for a beat, and the doubts about it.

use super::files::{assert_one_rotor, in_pixels, options, tips};
use super::synthetic::{CENTRE, film, noisy_film, rotor, spiral, upstroke};
use crate::films::Polarity;
use crate::formats::film::FilmOptions;
use crate::formats::film::warning::FilmWarning;
use crate::testing::assert_near;
use serde_json::json;
use std::f64::consts::TAU;

#[test]
fn only_a_steep_front_gets_a_rise_and_a_shorter_lag_or_a_wider_blur_gets_less() {
    let turning = |beat: fn(f64) -> f64| {
        noisy_film(700, 0.05, move |frame, x, y| beat(frame / 200.0 + rotor(x - CENTRE.x, y - CENTRE.y, 40.0)))
    };
    let rise = |film: &[u8], words| tips(film, &options(words)).unwrap().1.cleaning.unwrap().rise;
    assert_eq!(rise(&turning(|phase| 0.5 + 0.5 * (TAU * phase).sin()), json!({})), 0.0);
    let spike = turning(|phase| (phase.rem_euclid(1.0) / 0.05).min(1.0) * (-3.0 * phase.rem_euclid(1.0)).exp());
    // With noise of 0.05 it is 0.03, and grows by 0.175 until the lag is a half life. That is about 22 frames.
    let [short, long] = [1, 40].map(|lag_frames| rise(&spike, json!({"lag_frames": lag_frames, "smoothing_px": 2})));
    assert_near(short, 0.04, 0.011);
    assert_near(long, 0.2, 0.011);
    // A sharp picture asks for up to half as much again.
    assert!((0.25..=0.31).contains(&rise(&spike, json!({"lag_frames": 40}))));
}

#[test]
fn two_humps_a_beat_give_one_tip_and_not_two() {
    let humps = noisy_film(100, 0.1, |frame, x, y| {
        let phase = TAU * (frame / 20.0 + rotor(x - CENTRE.x, y - CENTRE.y, 60.0));
        0.5 + 0.2 * phase.cos() + 0.35 * (2.0 * phase + 1.0).cos()
    });
    let (found, reading) = tips(&humps, &in_pixels()).unwrap();
    assert_one_rotor(&found, CENTRE, 1);
    // The humps are faint beside the light's fading.
    let [FilmWarning::TwoHumps { period_frames }, FilmWarning::StrongDrift { .. }] = reading.warnings[..] else {
        panic!("{:?}", reading.warnings);
    };
    assert_near(period_frames, 20.0, 0.5);
}

#[test]
fn steep_beats_that_part_of_the_tissue_skips_are_not_two_humps() {
    let humps_and_warnings = |second_height: fn(f64) -> f64| {
        let file = noisy_film(400, 0.05, |frame, x, y| {
            let beats = frame / 30.0 - x / 40.0;
            upstroke(beats) * if beats.rem_euclid(2.0) < 1.0 { 1.0 } else { second_height(y) }
        });
        let (_, reading) = tips(&file, &in_pixels()).unwrap();
        (reading.cleaning.unwrap().humps, reading.warnings)
    };
    let (humps, warnings) = humps_and_warnings(|y| if y < 24.0 { 1.0 } else { 0.0 });
    assert!(humps == 1 && warnings.contains(&FilmWarning::Block), "{warnings:?}");
    // Controls: every pixel has a high hump and a low one.
    assert_eq!(humps_and_warnings(|_| 0.35).0, 2);
    assert_eq!(humps_and_warnings(|y| 0.45 - 0.005 * y).0, 2);
}

#[test]
fn an_unsteady_rhythm_is_block_if_its_low_beats_differ_a_little_from_place_to_place() {
    let humps = |low_height: fn(f64) -> f64| {
        let file = noisy_film(1200, 0.05, |frame, x, y| {
            let beats = frame / 30.0 - x / 40.0;
            // Every seventh beat is as high as the one before, so that the high ones slip by a beat.
            let is_high = (beats.floor().rem_euclid(7.0) as usize).is_multiple_of(2);
            upstroke(beats) * if is_high { 1.0 } else { low_height(y) }
        });
        tips(&file, &in_pixels()).unwrap().1.cleaning.unwrap().humps
    };
    assert_eq!([humps(|y| if y < 32.0 { 0.0 } else { 0.2 }), humps(|_| 0.05)], [1, 2]);
}

#[test]
fn a_brief_pulse_with_no_steep_front_is_the_excitation() {
    let pulse = |frame: f64, x: f64| (0.5 + 0.5 * (TAU * (frame / 50.0 - x / 60.0)).sin()).powi(6);
    for (sign, polarity) in [(1.0, Polarity::Darkens), (-1.0, Polarity::Brightens)] {
        let (_, reading) = tips(&noisy_film(300, 0.1, |frame, x, _| sign * pulse(frame, x)), &in_pixels()).unwrap();
        assert_eq!(reading.cleaning.unwrap().polarity, polarity);
        assert!(reading.warnings.contains(&FilmWarning::DoubtfulPolarity));
    }
}

#[test]
fn a_brief_pulse_that_falls_a_little_faster_than_it_rises_is_the_excitation_too() {
    let pulse = |frame: f64, x: f64| {
        let from_peak = (frame / 100.0 - x / 60.0).rem_euclid(1.0) - 0.5;
        (-(from_peak / if from_peak < 0.0 { 0.09 } else { 0.07 }).powi(2)).exp()
    };
    for (sign, polarity) in [(1.0, Polarity::Darkens), (-1.0, Polarity::Brightens)] {
        let (_, reading) = tips(&noisy_film(500, 0.02, |frame, x, _| sign * pulse(frame, x)), &in_pixels()).unwrap();
        assert_eq!(reading.cleaning.unwrap().polarity, polarity);
        assert!(reading.warnings.contains(&FilmWarning::DoubtfulPolarity));
    }
}

#[test]
fn setting_what_was_found_gives_the_same_tips() {
    let file = noisy_film(120, 0.2, spiral(40.0));
    let (found, reading) = tips(&file, &FilmOptions::default()).unwrap();
    assert_eq!(tips(&file, &options(json!(reading.cleaning))).unwrap().0, found);
}

#[test]
fn a_beat_with_no_steep_front_is_cut_at_its_middle_or_in_noise_a_little_nearer_its_pulse() {
    for (sharpness, levels) in [(1, 0.5..=0.5), (4, 0.52..=0.58)] {
        let file = noisy_film(300, 0.2, |frame, x, y| {
            let phase = frame / 50.0 + rotor(x - CENTRE.x, y - CENTRE.y, 40.0);
            (0.5 + 0.5 * (TAU * phase).sin()).powi(sharpness)
        });
        let cleaning = tips(&file, &in_pixels()).unwrap().1.cleaning.unwrap();
        assert!(levels.contains(&cleaning.level) && cleaning.rise == 0.0, "{cleaning:?}");
    }
}

#[test]
fn smoothing_that_blurs_the_waves_is_doubted() {
    let file = noisy_film(200, 0.05, spiral(40.0));
    let is_doubted = |px: f64| {
        tips(&file, &options(json!({"smoothing_px": px}))).unwrap().1.warnings.contains(&FilmWarning::WideSmoothing)
    };
    assert_eq!([1.5, 6.0].map(is_doubted), [false, true]);
    let warnings = |frames: f64| tips(&file, &options(json!({"smoothing_frames": frames}))).unwrap().1.warnings;
    assert_eq!([2.0, 9.0].map(|frames| warnings(frames).contains(&FilmWarning::WideSmoothing)), [false, true]);
}

#[test]
fn the_polarity_of_a_beat_that_is_nearly_symmetric_is_doubted() {
    // The changes of sin(a) + h sin(2a) have a skewness of about 4.2 h.
    let is_doubted = |harmonic: f64| {
        let file = film(300, |frame, x, y| {
            let angle = TAU * (frame / 50.0 + rotor(x - CENTRE.x, y - CENTRE.y, 40.0));
            angle.sin() + harmonic * (2.0 * angle).sin()
        });
        tips(&file, &in_pixels()).unwrap().1.warnings.contains(&FilmWarning::DoubtfulPolarity)
    };
    assert_eq!([0.0, 0.04, -0.04, 0.2].map(is_doubted), [true, true, true, false]);
}

#[test]
fn a_polarity_that_is_given_against_a_steep_front_is_doubted() {
    let darkening = noisy_film(200, 0.05, spiral(40.0));
    let is_doubted = |polarity: &str| {
        let (_, reading) = tips(&darkening, &options(json!({"polarity": polarity}))).unwrap();
        reading.warnings.contains(&FilmWarning::ContraryPolarity)
    };
    assert_eq!([is_doubted("darkens"), is_doubted("brightens")], [false, true]);
}
