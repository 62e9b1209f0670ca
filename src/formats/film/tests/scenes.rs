//! Finding tips in waves from formulas.

use super::files::{assert_one_rotor, assert_refused, in_pixels, npy, open, options, report, tips};
use super::synthetic::{CENTRE, COLUMNS, ROWS, film, noisy_film, rotor, spiral, upstroke};
use crate::films::Polarity;
use crate::formats::film::FilmReading;
use crate::formats::film::opened::FilmPicture;
use crate::formats::film::warning::FilmWarning;
use crate::geometry::Place;
use crate::testing::assert_near;
use crate::tips::Tip;
use serde_json::json;
use std::f64::consts::{PI, TAU};

#[test]
fn a_rotor_is_found_at_any_frame_rate_through_noise_and_fading() {
    for (period_frames, frames) in [(12.5, 100), (50.0, 250), (300.0, 900)] {
        let (found, reading) = tips(&noisy_film(frames, 0.15, spiral(period_frames)), &in_pixels()).unwrap();
        assert_one_rotor(&found, CENTRE, 1);
        let cleaning = reading.cleaning.unwrap();
        assert_eq!((cleaning.polarity, cleaning.live_share, cleaning.humps), (Polarity::Darkens, 1.0, 1));
        assert_near(cleaning.period_ms.unwrap() / period_frames, 1.0, 0.03);
        assert_near(cleaning.noise, 0.15, 0.04);
    }
}

#[test]
fn chirality_is_the_sense_of_turning_whatever_the_values() {
    for (rest, swing) in [(0.0, 1.0), (-85.0, 110.0), (0.5, -1.0), (1e-7, 1e-6)] {
        let turning = spiral(40.0);
        let (found, reading) =
            tips(&film(120, |frame, x, y| rest + swing * turning(frame, x, y)), &in_pixels()).unwrap();
        assert_one_rotor(&found, CENTRE, 1);
        assert_eq!(reading.cleaning.unwrap().polarity == Polarity::Brightens, swing > 0.0);
        let mirrored = film(120, |frame, x, y| rest + swing * turning(frame, COLUMNS as f64 - x, y));
        assert_one_rotor(
            &tips(&mirrored, &in_pixels()).unwrap().0,
            Place::new(COLUMNS as f64 - CENTRE.x, CENTRE.y),
            -1,
        );
    }
}

#[test]
fn a_moving_tip_is_where_it_was_at_its_frames_time() {
    let centre = |frame: f64| Place::new(8.0 + 0.4 * frame, 24.0);
    let moving = film(100, |frame, x, y| {
        let arm = Place::new(x, y) - centre(frame);
        (arm.length() / 8.0).tanh() * (arm.atan2() - TAU * frame / 10.0).cos()
    });
    for lag_frames in [1, 2] {
        let words = json!({"pixel_cm": 1, "lag_frames": lag_frames, "level": 0.5, "mask": "whole"});
        let (found, _) = tips(&moving, &options(words)).unwrap();
        let ahead: f64 = (10..90).map(|frame| found[frame][0].place.x - centre(frame as f64).x).sum();
        // Half a frame would be 0.2.
        assert_near(ahead / 80.0, 0.0, 0.1);
    }
}

#[test]
fn a_wide_weak_core_is_live_and_a_scar_is_not() {
    let with_core = |strength: fn(f64) -> f64| {
        noisy_film(200, 0.05, move |frame, x, y| {
            let beat = upstroke(frame / 40.0 + rotor(x - CENTRE.x, y - CENTRE.y, 40.0));
            0.5 + strength(CENTRE.distance(Place::new(x, y))) * (beat - 0.5)
        })
    };
    let (found, reading) = tips(&with_core(|radius| (radius / 14.0).tanh()), &in_pixels()).unwrap();
    assert_eq!(reading.cleaning.unwrap().live_share, 1.0);
    assert!(found.iter().all(|tips| tips.iter().map(|tip| tip.chirality).sum::<i8>() == 1));
    let (_, reading) = tips(&with_core(|radius| if radius < 4.0 { 0.0 } else { 1.0 }), &in_pixels()).unwrap();
    assert_near((1.0 - reading.cleaning.unwrap().live_share) * (COLUMNS * ROWS) as f64, 16.0 * PI, 15.0);
}

#[test]
fn a_core_that_was_never_excited_makes_no_tips_once_the_rotor_has_gone() {
    for noise in [0.02, 0.2] {
        let ending = noisy_film(500, noise, |frame, x, y| {
            let from_core = CENTRE.distance(Place::new(x, y)) / 4.0;
            let beats = frame / 50.0 + rotor(x - CENTRE.x, y - CENTRE.y, 60.0);
            let hump = upstroke(beats) * (1.0 - 0.5 * beats.rem_euclid(1.0));
            if frame < 300.0 { from_core.tanh().powi(4) * hump } else { 0.0 }
        });
        let (found, _) = tips(&ending, &in_pixels()).unwrap();
        assert!(found[..290].iter().all(|tips| !tips.is_empty()), "at a noise of {noise}");
        assert_eq!(found[315..].concat(), [], "at a noise of {noise}");
    }
}

#[test]
fn a_patch_of_poor_dye_neither_blocks_a_wave_nor_makes_pairs() {
    let dye = |x: f64, y: f64| 1.0 - 0.75 * (-((x - 14.0).hypot(y - 30.0) / 6.0).powi(4)).exp();
    for noise in [0.05, 0.2] {
        let plane = noisy_film(300, noise, |frame, x, y| dye(x, y) * upstroke(frame / 60.0 - x / 80.0));
        let (_, reading) = tips(&plane, &in_pixels()).unwrap();
        assert_eq!(reading.tips, 0, "at a noise of {noise}");
        assert_eq!(reading.warnings.iter().any(|it| matches!(it, FilmWarning::Faint { .. })), noise > 0.1);
    }
    let turning = spiral(60.0);
    let beside_a_rotor = noisy_film(300, 0.05, |frame, x, y| dye(x, y) * turning(frame, x, y));
    assert_one_rotor(&tips(&beside_a_rotor, &in_pixels()).unwrap().0, CENTRE, 1);
}

#[test]
fn a_dim_streak_through_a_core_is_no_part_of_it() {
    let turning = spiral(60.0);
    let streaked =
        noisy_film(300, 0.05, |frame, x, y| turning(frame, x, y) * if (y - CENTRE.y).abs() < 2.0 { 0.25 } else { 1.0 });
    let (found, _) = tips(&streaked, &in_pixels()).unwrap();
    assert!(found.iter().all(|tips| !tips.is_empty() && tips.iter().all(|tip| tip.place.distance(CENTRE) < 10.0)));
}

#[test]
fn dim_tissue_keeps_its_rotor_or_is_said_to_be_left_out() {
    let turning = spiral(40.0);
    let stained = |strength: fn(f64) -> f64| {
        tips(&film(200, |frame, x, y| strength(x) * turning(frame, x, y)), &in_pixels()).unwrap()
    };
    let (found, reading) = stained(|x| 0.22 + 0.78 / (1.0 + ((x - 15.0) / 3.0).exp()));
    assert_one_rotor(&found, CENTRE, 1);
    assert_eq!(reading.warnings, []);
    let (_, reading) = stained(|x| if x < 14.0 { 1.0 } else { 0.1 });
    assert!(matches!(reading.warnings[0], FilmWarning::WavesLeftOut { percent } if (percent - 73.0).abs() < 3.0));
}

#[test]
fn tips_in_few_frames_earn_a_warning() {
    let turning = spiral(40.0);
    let brief =
        noisy_film(
            300,
            0.05,
            |frame, x, y| {
                if frame < 15.0 { turning(frame, x, y) } else { upstroke(frame / 40.0 - x / 45.0) }
            },
        );
    let (_, reading) = tips(&brief, &in_pixels()).unwrap();
    assert!(reading.warnings.iter().any(|it| matches!(it, FilmWarning::FewTips { frames: 10..25, all: 300 })));
}

#[test]
fn a_crop_starts_at_time_and_place_zero() {
    let words = json!({"pixel_cm": 1, "first_frame": 30, "end_frame": 130, "crop": {"left": 10, "top": 4, "right": 50, "bottom": 40}});
    let (found, reading) = tips(&noisy_film(160, 0.1, spiral(40.0)), &options(words)).unwrap();
    assert_eq!((found.len(), reading.box_cm), (100, 40.0));
    assert_one_rotor(&found, Place::new(CENTRE.x - 10.0, CENTRE.y - 4.0), 1);
}

#[test]
fn a_rotor_that_drifts_out_of_a_dish_is_followed_into_its_outer_half_pixel() {
    let turning = spiral(40.0);
    let drifted_px = |frame: f64| 10.0 + frame / 30.0;
    let drifting = noisy_film(400, 0.05, |frame, x, y| turning(frame, x - drifted_px(frame), y));
    let (found, reading) = tips(&drifting, &options(json!({"pixel_cm": 1, "mask": "disc:30:21.6:20"}))).unwrap();
    // A staircase round a circle has 4 sqrt(2) pixels for each of its radius.
    assert!(reading.warnings.iter().any(|it| matches!(it, FilmWarning::LongBorder { percent: 8.5..9.5 })));
    assert!(found.iter().all(|tips| tips.len() <= 1));
    let furthest_px = found.concat().iter().map(|tip| tip.place.x).fold(0.0, f64::max);
    assert!((49.8..=50.0).contains(&furthest_px), "{furthest_px}");
}

#[test]
fn the_rim_of_a_dish_is_a_wall_with_no_tips_along_it() {
    let middle = Place::new(28.0, 24.0);
    let turning = spiral(40.0);
    let dish = noisy_film(
        240,
        0.2,
        |frame, x, y| if middle.distance(Place::new(x, y)) < 21.0 { turning(frame, x, y) } else { 0.0 },
    );
    for mask in ["auto", "disc:28:24:21"] {
        let words = options(json!({"pixel_cm": 1, "mask": mask}));
        let film = open(&dish, &words, &mut FilmReading::default()).unwrap();
        assert_near(film.domain().area_cm2() / (PI * 21.0 * 21.0), 1.0, 0.04);
        assert_near(film.domain().distance_to_wall_cm(middle), 21.0, 1.5);
        assert_one_rotor(&tips(&dish, &words).unwrap().0, CENTRE, 1);
    }
    assert_refused(&dish, &options(json!({"mask": "above:5000"})), "no live tissue");
}

#[test]
fn a_torus_has_tips_on_its_seams() {
    // The phase is that of sin(x) + i sin(y), which has four zeros.
    let lattice = film(120, |frame, x, y| {
        let (across, down) = ((TAU * x / COLUMNS as f64).sin(), (TAU * y / ROWS as f64).sin());
        across * (TAU * frame / 30.0).cos() + down * (TAU * frame / 30.0).sin()
    });
    let frames_with_all_four = |edges: &str| {
        let (found, _) =
            tips(&lattice, &options(json!({"edges": edges, "mask": "whole", "smoothing_px": 1, "level": 0.5})))
                .unwrap();
        let is_whole = |tips: &&Vec<Tip>| tips.len() == 4 && tips.iter().map(|tip| tip.chirality).sum::<i8>() == 0;
        found[45..75].iter().filter(is_whole).count()
    };
    assert_eq!(frames_with_all_four("periodic"), 30);
    // With walls three of them circle a place on a wall, and the one in the corner is inside for a quarter of its turn.
    assert!(frames_with_all_four("no-flux") <= 8);
}

#[test]
fn plane_and_target_waves_have_no_tips() {
    for noise in [0.0, 0.2] {
        let plane = noisy_film(200, noise, |frame, x, y| upstroke(frame / 40.0 - (x + 0.3 * y) / 45.0));
        let target = noisy_film(200, noise, |frame, x, y| upstroke(frame / 40.0 - (x - 20.0).hypot(y - 25.0) / 30.0));
        for waves in [plane, target] {
            let (_, reading) = tips(&waves, &in_pixels()).unwrap();
            assert_eq!((reading.tips, reading.warnings), (0, vec![FilmWarning::NoTips]));
        }
    }
}

#[test]
fn tissue_that_has_come_to_rest_has_no_lasting_tips() {
    let turning = spiral(40.0);
    let ending = noisy_film(500, 0.15, |frame, x, y| turning(frame, x, y) * ((200.0 - frame) / 10.0).clamp(0.0, 1.0));
    let (found, _) = tips(&ending, &in_pixels()).unwrap();
    assert_one_rotor(&found[..180], CENTRE, 1);
    let report = report(&ending, &options(json!({"frame_ms": 1})));
    assert_eq!((report.trials, report.figures.terminations.endings), (1, 1));
    assert_near(report.plain.mean_tips.unwrap(), 1.0, 0.1);
}

#[test]
fn noise_fading_and_stillness_are_no_waves() {
    let still = |_, _, _| 0.0;
    for file in [
        noisy_film(200, 0.2, still),
        noisy_film(12, 1.0, still),
        noisy_film(200, 0.0, still),
        film(50, still),
        film(50, |_, _, _| f64::NAN),
    ] {
        assert_refused(&file, &in_pixels(), "has no waves");
    }
}

#[test]
fn large_frames_are_binned_and_keep_their_scale() {
    let (rows, columns) = (481, 601);
    let turning = spiral(8.0);
    let pixel = |place: usize| {
        let (frame, y, x) = (place / columns / rows, place / columns % rows, place % columns);
        (200.0 * turning(frame as f64, (x as f64 + 0.5) / 10.0, (y as f64 + 0.5) / 10.0)) as u8
    };
    let file = npy("|u1", false, &[24, rows, columns], &(0..24 * rows * columns).map(pixel).collect::<Vec<u8>>());
    let (found, reading) = tips(&file, &options(json!({"pixel_cm": 0.1}))).unwrap();
    assert_eq!((reading.binning, reading.box_cm), (2, 60.0));
    assert_one_rotor(&found, CENTRE, 1);
}

#[test]
fn a_picture_shows_the_excitation_whichever_was_asked_for_before() {
    let turning = spiral(40.0);
    let file = noisy_film(160, 0.1, &turning);
    let mut film = open(&file, &in_pixels(), &mut FilmReading::default()).unwrap();
    let in_order: Vec<Vec<u8>> = (0..160).map(|frame| film.picture(frame, FilmPicture::Cleaned).unwrap()).collect();
    for frame in [159, 0, 80, 79, 83, 20] {
        assert_eq!(film.picture(frame, FilmPicture::Cleaned).unwrap(), in_order[frame]);
    }
    let error = |(pixel, &shade): (usize, &u8)| {
        (f64::from(shade) / 255.0 - turning(80.0, (pixel % COLUMNS) as f64 + 0.5, (pixel / COLUMNS) as f64 + 0.5)).abs()
    };
    assert!(in_order[80].iter().enumerate().map(error).sum::<f64>() < 0.1 * (COLUMNS * ROWS) as f64);
    let raw = film.picture(0, FilmPicture::Raw).unwrap();
    assert!(raw[0] > 200 && raw[COLUMNS * ROWS - 1] < 100, "the lamp is brightest at the first pixel");
    assert!(film.picture(160, FilmPicture::Raw).is_err());
}

#[test]
fn a_long_rest_before_the_waves_has_no_tips() {
    let turning = spiral(40.0);
    let mut random = crate::random::generator([4, 0, 0]);
    let bytes = film(2000, |frame, x, y| {
        let excitation = if frame < 1900.0 { 0.0 } else { turning(frame, x, y) };
        2000.0 + 200.0 * (excitation + 0.05 * crate::random::normal(&mut random))
    });
    let (found, _) = tips(&bytes, &in_pixels()).unwrap();
    assert!(found[..1890].iter().all(Vec::is_empty));
    assert_one_rotor(&found[1910..], CENTRE, 1);
}

#[test]
fn a_narrow_streak_that_was_taken_for_dead_is_said_to_be_left_out() {
    let turning = spiral(40.0);
    let dye = |x: f64, y: f64| 1.0 - 0.9 * (-((x - 12.0 - 0.2 * y) / 2.0).powi(4)).exp();
    let streaked = film(200, |frame, x, y| dye(x, y) * turning(frame, x, y));
    let (_, reading) = tips(&streaked, &in_pixels()).unwrap();
    assert!(reading.warnings.iter().any(|it| matches!(it, FilmWarning::WavesLeftOut { .. })), "{reading:?}");
}
