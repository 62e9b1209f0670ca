//! Films that go on while the tissue rests, or is paced.

use super::files::{assert_one_rotor, in_pixels, options, tips};
use super::synthetic::{CENTRE, COLUMNS, noisy_film, spiral, upstroke};
use crate::formats::film::warning::FilmWarning;
use crate::geometry::Place;
use crate::testing::assert_near;
use serde_json::json;
use std::ops::Range;

#[test]
fn rest_before_between_or_after_the_waves_changes_neither_the_cleaning_nor_the_tips() {
    let turning = spiral(40.0);
    let alone = tips(&noisy_film(400, 0.1, &turning), &in_pixels()).unwrap().1.cleaning.unwrap();
    let films: [(usize, &[Range<usize>]); 3] =
        [(1200, &[0..400, 1100..1200]), (1200, &[100..300, 700..1100]), (9000, &[10..20, 5000..5400])];
    for (frames, episodes) in films {
        let file = noisy_film(frames, 0.1, |frame, x, y| {
            if episodes.iter().any(|it| it.contains(&(frame as usize))) { turning(frame, x, y) } else { 0.0 }
        });
        let (found, reading) = tips(&file, &in_pixels()).unwrap();
        let cleaning = reading.cleaning.unwrap();
        assert_eq!(cleaning.lag_frames, alone.lag_frames, "{episodes:?}");
        assert_near(cleaning.smoothing_frames / alone.smoothing_frames, 1.0, 0.1);
        assert_near(cleaning.smoothing_px / alone.smoothing_px, 1.0, 0.1);
        assert_near(cleaning.level, alone.level, 0.02);
        for episode in episodes.iter().filter(|it| it.len() > 40) {
            assert_one_rotor(&found[episode.start + 10..episode.end - 10], CENTRE, 1);
        }
        assert!(found[episodes[0].end + 20..episodes[1].start - 20].iter().all(Vec::is_empty));
    }
}

#[test]
fn the_faster_of_two_episodes_sets_the_cleaning_and_is_named() {
    let (paced, fast) = (spiral(120.0), spiral(40.0));
    let file = noisy_film(1500, 0.1, |frame, x, y| match frame as usize {
        ..800 => paced(frame, x, y),
        1100.. => fast(frame, x, y),
        _ => 0.0,
    });
    let reading = tips(&file, &in_pixels()).unwrap().1;
    assert_near(reading.cleaning.unwrap().period_ms.unwrap() / reading.frame_ms, 40.0, 1.0);
    assert!(reading.warnings.iter().any(|it| matches!(it, FilmWarning::Episodes { start: 1000..1110, end: 1490.. })));
}

#[test]
fn wells_that_beat_in_turn_are_both_live() {
    let turning = spiral(40.0);
    let well_px = COLUMNS as f64 / 2.0;
    let file = noisy_film(1200, 0.1, |frame, x, y| match frame as usize {
        ..500 if x < well_px => turning(frame, x + 16.0, y),
        800.. if x > well_px => turning(frame, x - 12.0, y),
        _ => 0.0,
    });
    let found = tips(&file, &in_pixels()).unwrap().0;
    for (frames, x) in [(10..490, CENTRE.x - 16.0), (810..1190, CENTRE.x + 12.0)] {
        let has_rotor =
            |tips: &Vec<crate::tips::Tip>| tips.iter().any(|tip| tip.place.distance(Place::new(x, CENTRE.y)) < 4.0);
        assert!(found[frames].iter().all(has_rotor), "{x}");
    }
}

#[test]
fn pacing_that_runs_straight_into_a_rotor_earns_the_advice_to_take_the_rotor_alone() {
    let turning = spiral(40.0);
    let paced = |frame: f64, x: f64| upstroke(frame / 120.0 - x / 100.0);
    let file = noisy_film(1300, 0.1, |frame, x, y| if frame < 900.0 { paced(frame, x) } else { turning(frame, x, y) });
    let advice = |words| {
        let reading = tips(&file, &options(words)).unwrap().1;
        let part = reading.warnings.iter().find_map(|warning| match *warning {
            FilmWarning::TipsInOnePart { start, end } => Some(start..end),
            _ => None,
        });
        (part, reading.cleaning.unwrap().period_ms)
    };
    let part = advice(json!({"first_frame": 100})).0.unwrap();
    assert!((890..910).contains(&part.start) && part.end == 1300, "{part:?}");
    let (again, period_ms) = advice(json!({"first_frame": part.start, "end_frame": part.end}));
    assert_eq!(again, None);
    assert_near(period_ms.unwrap(), 40.0, 1.0);
}

#[test]
fn the_part_that_is_advised_holds_the_ending() {
    let turning = spiral(40.0);
    let paced = |frame: f64, x: f64| upstroke(frame / 120.0 - x / 100.0);
    let file = noisy_film(1300, 0.1, |frame, x, y| if frame < 400.0 { turning(frame, x, y) } else { paced(frame, x) });
    let (found, reading) = tips(&file, &in_pixels()).unwrap();
    let advised_end = reading.warnings.iter().find_map(|warning| match *warning {
        FilmWarning::TipsInOnePart { end, .. } => Some(end),
        _ => None,
    });
    let end = advised_end.unwrap();
    assert!(end < 500 && found[end - 10..end].iter().all(Vec::is_empty), "{end}");
}
