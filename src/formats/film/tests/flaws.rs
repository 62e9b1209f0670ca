//! Films with pixels that show no waves, with edges that are not as they were given, or that were worked on before.

use super::files::{array, linked_tips, options, report, tips};
use super::synthetic::{film, noisy_film, rotor, upstroke};
use crate::films::Polarity;
use crate::formats::film::example::imagej_tiff;
use crate::formats::film::reading::FilmReading;
use crate::formats::film::warning::FilmWarning;
use crate::geometry::Shape;
use crate::random::{generator, normal};
use crate::testing::assert_near;
use crate::trials::camera::{Camera, Footage};
use serde_json::json;
use std::f64::consts::{PI, SQRT_2, TAU};

/// 80 x 80 pixels of chaos on a torus.
fn footage() -> Footage {
    let camera =
        Camera { cells_a_pixel: 2, frame_ms: 2, frames: 400, noise: 0.1, polarity: Polarity::Darkens, has_dish: false };
    camera.record(&"model=fk size=4 seed=2".parse().unwrap()).unwrap()
}

#[test]
fn stuck_pixels_are_named_and_leave_the_figures_as_they_were() {
    let periodic = options(json!({"edges": "periodic"}));
    let mut footage = footage();
    let sound_frames = footage.frames.clone();
    let sound = report(&imagej_tiff(&footage), &periodic);
    type IsStuck = fn(usize, usize) -> bool;
    let flaws: [(IsStuck, Option<u16>); 4] = [
        (|x, y| x % 13 == 5 && y % 11 == 3, None),
        (|x, y| x % 13 == 5 && y % 11 == 3, Some(0)),
        (|x, y| x % 20 / 2 == 3 && y % 30 / 2 == 4, None),
        (|x, _| x == 41, None),
    ];
    for (is_stuck, value) in flaws {
        let Shape { columns, .. } = footage.shape;
        let stuck: Vec<usize> =
            (0..footage.shape.count()).filter(|pixel| is_stuck(pixel % columns, pixel / columns)).collect();
        footage.frames.clone_from(&sound_frames);
        for frame in &mut footage.frames {
            stuck.iter().for_each(|&pixel| frame[pixel] = value.unwrap_or(sound_frames[0][pixel]));
        }
        let flawed = report(&imagej_tiff(&footage), &periodic);
        let warning = FilmWarning::StuckPixels { pixels: stuck.len() }.to_string();
        assert!(flawed.warnings.iter().any(|it| it.to_string() == warning), "{:?}", flawed.warnings);
        assert_eq!((flawed.pairs, flawed.area_cm2), (sound.pairs, sound.area_cm2));
        assert_near(flawed.plain.lifetime_ms.unwrap() / sound.plain.lifetime_ms.unwrap(), 1.0, 0.03);
    }
}

#[test]
fn only_a_whole_torus_passes_as_periodic() {
    let file = imagej_tiff(&footage());
    let has_broken_seam = |right: usize, bottom: usize| {
        let words = json!({"edges": "periodic", "crop": {"left": 0, "top": 0, "right": right, "bottom": bottom}});
        tips(&file, &options(words)).unwrap().1.warnings.contains(&FilmWarning::BrokenSeam)
    };
    assert_eq!([has_broken_seam(80, 80), has_broken_seam(60, 80), has_broken_seam(80, 60)], [false, true, true]);
}

#[test]
fn a_whole_torus_that_is_given_walls_is_doubted() {
    let file = imagej_tiff(&footage());
    let is_doubted = |edges: &str, right: usize| {
        let words = json!({"edges": edges, "crop": {"left": 0, "top": 0, "right": right, "bottom": 80}});
        linked_tips(&file, &options(words)).1.warnings.contains(&FilmWarning::JoinedWalls)
    };
    assert_eq!(
        [is_doubted("no-flux", 80), is_doubted("no-flux", 60), is_doubted("periodic", 80)],
        [true, false, false]
    );
    let as_a_dish = options(json!({"mask": "disc:40:40:40"}));
    assert!(!linked_tips(&file, &as_a_dish).1.warnings.contains(&FilmWarning::JoinedWalls));
}

#[test]
fn a_wave_about_an_obstacle_has_no_tips_and_a_mask_that_holds_the_obstacle_is_doubted() {
    for radius_px in [2.5, 5.0] {
        let pinned = noisy_film(200, 0.05, |frame, x, y| {
            let is_obstacle = (x - 30.0).hypot(y - 22.0) < radius_px;
            if is_obstacle { 0.0 } else { upstroke(frame / 40.0 + rotor(x - 30.0, y - 22.0, 40.0)) }
        });
        let warnings = |mask: &str| tips(&pinned, &options(json!({"mask": mask}))).unwrap().1.warnings;
        let found = warnings("auto");
        assert!(
            found.contains(&FilmWarning::Holes { patches: 1 }) && found.contains(&FilmWarning::NoTips),
            "{found:?}"
        );
        assert!(warnings("whole").iter().any(|it| matches!(it, FilmWarning::StillPixelsKept { .. })));
    }
}

/// This many frames of `side` x `side` pixels. `value` takes the frame, x and y.
fn square_film(frames: usize, side: usize, value: impl Fn(usize, usize, usize) -> f32) -> Vec<u8> {
    array(&[frames, side, side], false, |index| value(index[0], index[2], index[1]))
}

#[test]
fn a_film_that_was_smoothed_or_enlarged_is_named_and_gains_few_pairs() {
    let footage = footage();
    let at = |frame: usize, x: usize, y: usize| f32::from(footage.frames[frame][y % 80 * 80 + x % 80]);
    let analysed = |file: Vec<u8>, pixel_cm: f64, frame_ms: f64| {
        let options = options(json!({"edges": "periodic", "pixel_cm": pixel_cm, "frame_ms": frame_ms}));
        (report(&file, &options).pairs as f64, tips(&file, &options).unwrap().1)
    };
    let noise = |reading: &FilmReading| reading.cleaning.as_ref().unwrap().noise;
    let (sound_pairs, sound) = analysed(square_film(400, 80, at), 0.05, 2.0);
    assert!(!sound.warnings.contains(&FilmWarning::SharedNoise));
    let running_mean = |frame: usize, x, y| (0..3).map(|later| at(frame + later, x, y)).sum::<f32>();
    let box_mean = |frame, x: usize, y: usize| (0..9).map(|near| at(frame, x + near % 3, y + near / 3)).sum::<f32>();
    // A mean leaves the slow part of white noise as it was. Repeating each value n times raises it by the root of n.
    let changed = [
        (analysed(square_film(398, 80, running_mean), 0.05, 2.0), 1.0),
        (analysed(square_film(400, 80, box_mean), 0.05, 2.0), 1.0),
        (analysed(square_film(800, 80, |frame, x, y| at(frame / 2, x, y)), 0.05, 1.0), SQRT_2),
        (analysed(square_film(400, 160, |frame, x, y| at(frame, x / 2, y / 2)), 0.025, 2.0), 2.0),
    ];
    for ((_, reading), gain) in &changed {
        assert!(reading.warnings.contains(&FilmWarning::SharedNoise));
        assert_near(noise(reading) / (gain * noise(&sound)), 1.0, 0.3);
    }
    // The film has too few pairs to judge each change alone.
    let mean_pairs = changed.iter().map(|((pairs, _), _)| pairs).sum::<f64>() / changed.len() as f64;
    assert_near(mean_pairs / sound_pairs, 1.0, 0.3);
}

#[test]
fn a_map_of_phases_is_doubted_and_its_cosine_is_not() {
    let is_doubted = |value: fn(f64) -> f64| {
        let file = film(120, |frame, x, y| value((frame / 40.0 + rotor(x - 30.0, y - 22.0, 40.0)).rem_euclid(1.0)));
        tips(&file, &options(json!({}))).unwrap().1.warnings.contains(&FilmWarning::MayBePhases)
    };
    assert!(is_doubted(|turns| TAU * turns - PI) && is_doubted(|turns| 360.0 * turns));
    assert!(!is_doubted(|turns| (TAU * turns).cos()));
}

/// A rotor whose beat fills a third of its period.
fn spike(frame: f64, x: f64, y: f64) -> f64 {
    let phase = (frame / 60.0 + rotor(x - 30.0, y - 22.0, 60.0)).rem_euclid(1.0);
    (PI * (3.0 * phase).min(1.0)).sin().abs()
}

#[test]
fn shot_noise_on_a_dark_ground_is_measured_where_it_is_bright() {
    let mut random = generator([7, 0, 0]);
    let file = film(300, |frame, x, y| {
        let photons = 1.0 + 100.0 * spike(frame, x, y);
        photons + photons.sqrt() * normal(&mut random)
    });
    let reading = tips(&file, &options(json!({}))).unwrap().1;
    // The noise is 0.01 of the swing at rest, 0.047 at the mean of 22 photons, and 0.1 at the peak.
    let noise = reading.cleaning.unwrap().noise;
    assert!((0.047..0.1).contains(&noise), "{noise}");
    assert!(!reading.warnings.contains(&FilmWarning::SharedNoise));
}

#[test]
fn waves_of_a_few_pixels_are_not_taken_for_noise() {
    let file = film(200, |frame, x, y| upstroke(frame / 40.0 + rotor(x - 30.0, y - 22.0, 4.5)));
    let reading = tips(&file, &options(json!({}))).unwrap().1;
    assert!(reading.warnings.contains(&FilmWarning::Coarse) && reading.cleaning.unwrap().noise < 0.02);
}

#[test]
fn scattered_missing_numbers_leave_the_period_as_it_is() {
    let mut random = generator([7, 0, 0]);
    let file = film(300, |frame, x, y| {
        let is_missing = normal(&mut random) > 1.28;
        if is_missing { f64::NAN } else { spike(frame, x, y) + 0.05 * normal(&mut random) }
    });
    let reading = tips(&file, &options(json!({}))).unwrap().1;
    assert!(!reading.warnings.contains(&FilmWarning::SlowFrames), "{:?}", reading.warnings);
    assert_near(reading.cleaning.unwrap().period_ms.unwrap(), 60.0, 1.0);
}

#[test]
fn pixels_that_saturate_are_counted() {
    let mut footage = footage();
    let saturated = |footage: &Footage| {
        let warnings = tips(&imagej_tiff(footage), &options(json!({}))).unwrap().1.warnings;
        warnings.into_iter().find_map(|it| if let FilmWarning::Saturated { pixels } = it { Some(pixels) } else { None })
    };
    assert_eq!(saturated(&footage), None);
    let is_cut = |&pixel: &usize| footage.frames.iter().any(|frame| frame[pixel] >= 2900);
    let cut = (0..footage.shape.count()).filter(is_cut).count();
    footage.frames.iter_mut().flatten().for_each(|value| *value = (*value).min(2900));
    // The survey sees only some of the frames.
    assert!((cut / 2..=cut).contains(&saturated(&footage).unwrap()));
}

#[test]
fn clipping_all_over_is_saturation_and_scaling_each_pixel_is_none() {
    let is_named = |file: &[u8]| {
        tips(file, &options(json!({}))).unwrap().1.warnings.iter().any(|it| matches!(it, FilmWarning::Saturated { .. }))
    };
    let beat = |frame: f64, x: f64, y: f64| upstroke(frame / 40.0 + rotor(x - 30.0, y - 22.0, 40.0));
    let mut random = generator([5, 0, 0]);
    let mut noisy = |frame, x, y| 1.0 - beat(frame, x, y) + 0.1 * normal(&mut random);
    assert!(is_named(&film(200, |frame, x, y| (3900.0 + 300.0 * noisy(frame, x, y)).round().min(4095.0))));
    assert!(is_named(&film(200, |frame, x, y| (2900.0 + 300.0 * noisy(frame, x, y)).round().min(3000.0))));
    assert!(!is_named(&film(200, |frame, x, y| (1.0 - beat(frame, x, y)).min(0.7))));
    assert!(!is_named(&film(200, |frame, x, y| if frame == x.floor() { 1.5 } else { noisy(frame, x, y).min(1.49) })));
    assert!(!is_named(&film(200, |frame, x, y| f64::from(beat(frame, x, y) > 0.5))));
}
