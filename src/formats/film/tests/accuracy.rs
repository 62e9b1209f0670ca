//! The tips of filmed chaos, against those of the tissue itself.

use super::files::{linked_tips, options, tips};
use crate::films::Polarity::{Brightens, Darkens};
use crate::formats::film::example::{example_film, imagej_tiff};
use crate::formats::film::reading::FilmCleaning;
use crate::formats::film::warning::FilmWarning;
use crate::formats::film::{FilmOptions, Provenance};
use crate::geometry::Place;
use crate::testing::assert_near;
use crate::tips::Tip;
use crate::trials::camera::Camera;
use serde_json::json;
use std::path::Path;

/// A tip counts within 0.25 cm of a true one of its chirality, and each true one counts once.
#[track_caller]
fn assert_recall_and_precision(found: &[Vec<Tip>], truth: &[Vec<Tip>], least: f64) {
    assert_eq!(found.len(), truth.len());
    let mut hits = 0.0;
    for (found, truth) in found.iter().zip(truth) {
        let mut unclaimed = truth.clone();
        for tip in found {
            let is_near = |other: &Tip| other.chirality == tip.chirality && other.place.distance(tip.place) < 0.25;
            if let Some(index) = unclaimed.iter().position(is_near) {
                unclaimed.swap_remove(index);
                hits += 1.0;
            }
        }
    }
    let [recall, precision] = [truth, found].map(|frames| hits / frames.iter().map(Vec::len).sum::<usize>() as f64);
    assert!(recall >= least && precision >= least, "recall {recall}, precision {precision}");
}

#[test]
fn filmed_chaos_gives_its_true_tips() {
    let cases = [
        (
            "model=fk size=4 seed=2",
            Camera { cells_a_pixel: 2, frame_ms: 2, frames: 400, noise: 0.2, polarity: Darkens, has_dish: true },
        ),
        (
            "model=fk size=4 seed=3",
            Camera { cells_a_pixel: 4, frame_ms: 1, frames: 800, noise: 0.1, polarity: Brightens, has_dish: false },
        ),
        (
            "model=fk size=4 seed=4",
            Camera { cells_a_pixel: 1, frame_ms: 5, frames: 160, noise: 0.2, polarity: Darkens, has_dish: false },
        ),
        (
            "model=lr size=5 seed=2",
            Camera { cells_a_pixel: 2, frame_ms: 1, frames: 500, noise: 0.03, polarity: Darkens, has_dish: false },
        ),
        (
            "model=lr size=6.4 seed=4",
            Camera { cells_a_pixel: 4, frame_ms: 5, frames: 200, noise: 0.05, polarity: Darkens, has_dish: false },
        ),
        (
            "model=lr size=5 seed=3",
            Camera { cells_a_pixel: 2, frame_ms: 2, frames: 300, noise: 0.2, polarity: Brightens, has_dish: false },
        ),
    ];
    for (words, camera) in cases {
        let footage = camera.record(&words.parse().unwrap()).unwrap();
        let (found, reading) = tips(&imagej_tiff(&footage), &FilmOptions::default()).unwrap();
        assert_recall_and_precision(&found, &footage.true_tips, 0.92);
        assert_eq!(reading.cleaning.unwrap().polarity, camera.polarity);
        assert_eq!(reading.warnings, [], "{words}");
    }
}

#[test]
fn frames_that_average_over_their_exposure_give_the_true_tips() {
    const STEPS: usize = 3;
    let camera = Camera { cells_a_pixel: 3, frame_ms: 1, frames: 600, noise: 0.1, polarity: Darkens, has_dish: false };
    let mut found = Vec::new();
    let mut truth = Vec::new();
    for seed in 1..5 {
        let mut footage =
            camera.record(&format!("model=lr size=6 edges=no-flux seed={seed}").parse().unwrap()).unwrap();
        let mean = |frames: &[Vec<u16>]| {
            Vec::from_iter(
                (0..frames[0].len()).map(|pixel| frames.iter().map(|it| it[pixel]).sum::<u16>() / STEPS as u16),
            )
        };
        footage.frames = footage.frames.chunks_exact(STEPS).map(mean).collect();
        footage.frame_ms *= STEPS as f64;
        found.extend(linked_tips(&imagej_tiff(&footage), &FilmOptions::default()).0);
        truth.extend(footage.true_tips.chunks_exact(STEPS).map(|frames| frames[STEPS / 2].clone()));
    }
    assert_recall_and_precision(&found, &truth, 0.92);
}

#[test]
fn a_steady_core_and_fronts_that_follow_closely_give_their_true_tips() {
    for (words, noise) in [("preset=fk-set-1", 0.05), ("preset=fk-set-4 size=6.4", 0.2)] {
        let camera = Camera { cells_a_pixel: 2, frame_ms: 2, frames: 700, noise, polarity: Darkens, has_dish: false };
        let footage = camera.record(&words.parse().unwrap()).unwrap();
        let (linked, _) = linked_tips(&imagej_tiff(&footage), &FilmOptions::default());
        assert_recall_and_precision(&linked, &footage.true_tips, 0.92);
    }
}

#[test]
fn a_film_too_slow_or_too_coarse_for_sure_tips_says_so_and_gives_most() {
    let slow = Camera { cells_a_pixel: 2, frame_ms: 10, frames: 60, noise: 0.05, polarity: Darkens, has_dish: false };
    let coarse = Camera { cells_a_pixel: 6, frame_ms: 2, frames: 300, noise: 0.2, ..slow };
    for (camera, warning) in [(slow, FilmWarning::SlowFrames), (coarse, FilmWarning::Coarse)] {
        let footage = camera.record(&"model=lr size=5 seed=2".parse().unwrap()).unwrap();
        let (found, reading) = tips(&imagej_tiff(&footage), &FilmOptions::default()).unwrap();
        assert_recall_and_precision(&found, &footage.true_tips, 0.8);
        assert_eq!(reading.warnings, [warning]);
    }
}

fn cleaning_of(camera: Camera, words: &str) -> FilmCleaning {
    let footage = camera.record(&words.parse().unwrap()).unwrap();
    tips(&imagej_tiff(&footage), &FilmOptions::default()).unwrap().1.cleaning.unwrap()
}

#[test]
fn a_spike_is_known_for_one_through_coarse_pixels_and_noise() {
    let camera = Camera { cells_a_pixel: 8, frame_ms: 10, frames: 100, noise: 0.2, polarity: Darkens, has_dish: false };
    let [spike, plateau] =
        ["model=lr size=6.4 seed=2", "model=fk size=6.4 seed=2"].map(|words| cleaning_of(camera, words).rise);
    assert!(spike > 0.1 && plateau == 0.0, "{spike} and {plateau}");
}

#[test]
fn the_polarity_shows_through_heavy_noise_in_coarse_pixels_and_fast_frames() {
    let camera = Camera { cells_a_pixel: 8, frame_ms: 2, frames: 500, noise: 0.25, polarity: Darkens, has_dish: false };
    assert_eq!(cleaning_of(camera, "model=lr size=6.4 seed=107").polarity, Darkens);
}

#[test]
fn a_chance_peak_is_not_given_as_the_period() {
    let camera = Camera { cells_a_pixel: 4, frame_ms: 5, frames: 200, noise: 0.05, polarity: Darkens, has_dish: false };
    // This tissue beats every 94 ms, and its autocorrelation's first peak is at 224.
    assert_eq!(cleaning_of(camera, "model=lr size=6.4 seed=101").period_ms, None);
    assert_near(cleaning_of(camera, "model=fk size=6.4 seed=101").period_ms.unwrap(), 118.0, 10.0);
}

#[test]
fn the_linked_tips_of_slow_films_are_the_true_ones() {
    let camera =
        Camera { cells_a_pixel: 2, frame_ms: 10, frames: 100, noise: 0.05, polarity: Darkens, has_dish: false };
    // One film this short has so few pairs that its figures scatter by 0.02.
    let mut found = Vec::new();
    let mut truth = Vec::new();
    for seed in 5..9 {
        let footage = camera.record(&format!("model=lr size=6.4 seed={seed}").parse().unwrap()).unwrap();
        let (linked, reading) = linked_tips(&imagej_tiff(&footage), &FilmOptions::default());
        let ranges = reading.tracking.unwrap().ranges;
        assert_eq!((ranges.bridge_frames, ranges.flicker_frames), (2, 0));
        found.extend(linked);
        truth.extend(footage.true_tips);
    }
    assert_recall_and_precision(&found, &truth, 0.92);
}

#[test]
fn the_example_is_a_calibrated_dish_of_lasting_chaos() {
    let (found, reading) = tips(&example_film(), &FilmOptions::default()).unwrap();
    assert_eq!((reading.frames, reading.frame_ms, reading.frame_from), (1200, 4.0, Provenance::File));
    assert_eq!((reading.pixel_cm, reading.box_cm, reading.warnings), (0.05, 5.0, vec![]));
    assert_near(reading.cleaning.unwrap().live_share, std::f64::consts::FRAC_PI_4, 0.02);
    assert!(found.iter().all(|tips| !tips.is_empty()));
}

fn case(name: &str) -> Vec<u8> {
    let reference = std::env::var_os("SPIRAL_LAB_REFERENCE").expect("SPIRAL_LAB_REFERENCE names the reference data");
    std::fs::read(Path::new(&reference).join("../cases").join(name)).unwrap()
}

#[test]
#[ignore = "needs the reference data"]
fn an_independent_simulators_film_gives_its_true_tips() {
    let (found, _) = tips(&case("film.tif"), &options(json!({"pixel_cm": 0.05, "frame_ms": 2}))).unwrap();
    let mut truth = vec![Vec::new(); 1000];
    for row in String::from_utf8(case("film-tips.csv")).unwrap().lines().skip(1) {
        let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        truth[cells[0] as usize].push(Tip {
            place: Place::new(cells[2], cells[3]),
            chirality: cells[4] as i8,
            label: None,
        });
    }
    assert_recall_and_precision(&found, &truth, 0.92);
}

#[test]
#[ignore = "needs the reference data"]
fn a_real_monolayer_has_one_lasting_rotor() {
    let (found, _) = tips(&case("monolayer.npy"), &options(json!({"pixel_cm": 1}))).unwrap();
    let is_in_core = |tip: &&Tip| tip.place.distance(Place::new(83.0, 48.0)) < 12.0;
    assert!(found.iter().all(|tips| tips.iter().filter(is_in_core).count() == 1));
    assert!(found.iter().filter(|tips| tips.len() > 1).count() <= found.len() / 5);
}
