//! Films under a lamp that flickers, against the same under a steady one.

use super::files::{assert_one_rotor, in_pixels, options, tips};
use super::synthetic::{CENTRE, film, noisy_film, spiral, upstroke};
use crate::formats::film::FilmOptions;
use crate::formats::film::reading::FilmReading;
use crate::formats::film::warning::FilmWarning;
use crate::random::{generator, normal};
use crate::testing::assert_near;
use crate::tips::Tip;
use serde_json::json;
use std::f64::consts::TAU;

const PERIOD_FRAMES: f64 = 55.0;
const FRAMES: usize = 400;

/// A rotor of height 1, with `lit` applied to each value at its frame and row.
fn under(lit: impl Fn(f64, f64, f64) -> f64, options: &FilmOptions) -> (Vec<Vec<Tip>>, FilmReading) {
    let mut random = generator([5, 0, 0]);
    let turning = spiral(PERIOD_FRAMES);
    let file = film(FRAMES, |frame, x, y| lit(frame, y, turning(frame, x, y) + 0.05 * normal(&mut random)));
    tips(&file, options).unwrap()
}

/// 100 Hz, at 2 ms a frame.
fn mains(frame: f64) -> f64 {
    (TAU * frame / 5.0).sin()
}

#[test]
fn a_flicker_is_taken_out_and_the_beat_keeps_its_period() {
    let lamps: [fn(f64, f64, f64) -> f64; 5] = [
        |frame, y, wave| (1000.0 - 8.0 * y) * (1.0 - 0.08 * wave) * (1.0 + 0.015 * mains(frame)),
        // It is far higher than the waves, and scales them too.
        |frame, _, wave| 1000.0 * (1.0 - 0.08 * wave) * (1.0 + 0.2 * mains(frame)),
        // A rolling shutter reads the last row nearly a frame later.
        |frame, y, wave| 1000.0 * (1.0 - 0.08 * wave) * (1.0 + 0.03 * mains(frame + y / 50.0)),
        // A hum in a film that was normalised.
        |frame, _, wave| wave + 0.3 * mains(frame),
        |frame, _, wave| 1000.0 * (1.0 - 0.08 * wave) * (1.0 + 0.01 * normal(&mut generator([frame as u64, 0, 0]))),
    ];
    for (index, lamp) in lamps.into_iter().enumerate() {
        let (found, reading) = under(lamp, &in_pixels());
        assert!(matches!(reading.warnings[..], [FilmWarning::LampSteadied { .. }]), "{index}: {:?}", reading.warnings);
        assert_one_rotor(&found, CENTRE, 1);
        assert_near(reading.cleaning.unwrap().period_ms.unwrap(), PERIOD_FRAMES, 1.0);
    }
}

#[test]
fn the_first_and_last_frames_are_steadied_too() {
    // Half the frame rate, the mains, and the mains as slow frames show it.
    for (frames_a_cycle, depth) in [(2.0, 0.01), (5.0, 0.2), (16.0, 0.03)] {
        let lamp = |frame: f64| (1.0 + depth * (TAU * frame / frames_a_cycle).cos()) * (-frame / 4000.0).exp();
        let (found, _) = under(|frame, _, wave| 1000.0 * (1.0 - 0.08 * wave) * lamp(frame), &in_pixels());
        for ends in [&found[..8], &found[FRAMES - 8..]] {
            assert_one_rotor(ends, CENTRE, 1);
        }
    }
}

#[test]
fn a_blank_first_frame_does_not_spoil_the_next() {
    for phase in 0..5 {
        let lamp = |frame: f64| if frame == 0.0 { f64::NAN } else { 1.0 + 0.2 * mains(frame + f64::from(phase)) };
        let (found, _) = under(|frame, _, wave| 1000.0 * (1.0 - 0.08 * wave) * lamp(frame), &in_pixels());
        assert_one_rotor(&found[1..9], CENTRE, 1);
    }
}

#[test]
fn a_flash_or_a_black_frame_is_found_among_a_strong_flicker() {
    for (lit, factor) in [(200..202, 1.8), (0..1, 0.0)] {
        let flash = |frame: f64| if lit.contains(&(frame as usize)) { factor } else { 1.0 };
        let lamp = |frame: f64| (1.0 + 0.2 * mains(frame)) * flash(frame);
        let (found, reading) = under(|frame, _, wave| 1000.0 * (1.0 - 0.08 * wave) * lamp(frame), &in_pixels());
        assert_one_rotor(&found, CENTRE, 1);
        let flashes = FilmWarning::Flashes { flashes: 1, frames: lit.len(), first: lit.start };
        assert!(reading.warnings.contains(&flashes), "{:?}", reading.warnings);
    }
}

#[test]
fn a_flicker_that_is_kept_earns_a_warning_with_its_size() {
    let (_, reading) = under(|frame, _, wave| wave + 0.3 * mains(frame), &options(json!({"steady_lamp": true})));
    let size = reading.warnings.iter().find_map(|warning| match *warning {
        FilmWarning::LampFlickers { size } => Some(size),
        _ => None,
    });
    let beat_mean = |power| (0..1000).map(|step| upstroke(f64::from(step) / 1000.0).powi(power)).sum::<f64>() / 1000.0;
    let deviation = (beat_mean(2) - beat_mean(1).powi(2)).sqrt();
    // Of the five values of this sine, the median is that at 36 degrees.
    let median = 0.3 * (TAU / 10.0).sin();
    assert_near(size.unwrap(), median / 0.6745 / deviation, 0.06);
}

#[test]
fn waves_that_fill_the_picture_at_once_are_no_flicker() {
    for wavelength_px in [30.0, 150.0, 2000.0] {
        let plane = noisy_film(FRAMES, 0.1, |frame, x, _| upstroke(frame / PERIOD_FRAMES - x / wavelength_px));
        let warnings = tips(&plane, &in_pixels()).unwrap().1.warnings;
        assert!(!warnings.iter().any(|it| matches!(it, FilmWarning::LampSteadied { .. })), "{wavelength_px}");
    }
}
