//! A rotor under light that drifts, and through a camera's faults.

use super::files::{assert_one_rotor, in_pixels, options, report, tips};
use super::synthetic::{CENTRE, COLUMNS, ROWS, film, spiral};
use crate::formats::film::warning::FilmWarning;
use crate::geometry::Place;
use serde_json::json;

#[test]
fn pixels_with_no_number_are_dead_or_filled_in_and_always_reported() {
    let turning = spiral(40.0);
    let holed = film(160, |frame, x, y| match (frame as usize, x as usize, y as usize) {
        (_, 0..5, 0..4) => f64::NAN,
        (50..53, 30, 21) => f64::INFINITY,
        _ => turning(frame, x, y),
    });
    let (found, reading) = tips(&holed, &in_pixels()).unwrap();
    assert_one_rotor(&found[48..56], CENTRE, 1);
    assert_eq!(reading.warnings, [FilmWarning::DeadPixels { pixels: 20 }, FilmWarning::MissingNumbers { frames: 3 }]);
}

/// A rotor under steady light, with `fault` applied to each value at its frame and pixel.
fn faulty(frames: usize, fault: impl Fn(f64, Place, f64) -> f64) -> (crate::Report, String) {
    let mut random = crate::random::generator([3, 0, 0]);
    let turning = spiral(40.0);
    let bytes = film(frames, |frame, x, y| {
        let excitation = turning(frame, x, y) + 0.05 * crate::random::normal(&mut random);
        fault(frame, Place::new(x, y), 2000.0 + 200.0 * excitation)
    });
    let report = report(&bytes, &options(json!({"pixel_cm": 0.05, "frame_ms": 2})));
    let warnings = report.warnings.iter().map(ToString::to_string).collect();
    (report, warnings)
}

#[test]
fn a_cameras_faults_are_named_and_make_no_tips_and_no_ending() {
    type Fault = fn(f64, Place, f64) -> f64;
    let faults: [(Fault, &str); 6] = [
        (|frame, _, value| if frame == 0.0 { 0.0 } else { value }, "that show nothing"),
        (|frame, _, value| if frame == 90.0 { 100.0 } else { value }, "that show nothing"),
        (|frame, _, value| if (99.0..102.0).contains(&frame) { 4095.0 } else { value }, "that show nothing"),
        (|frame, _, value| if (90.0..93.0).contains(&frame) { f64::NAN } else { value }, "that show nothing"),
        (|frame, at, value| if frame == 50.0 && at == Place::new(9.5, 9.5) { 65535.0 } else { value }, "far beyond"),
        (|frame, at, value| if at.y < 1.0 && at.x < 8.0 { frame * 3001.0 % 65536.0 } else { value }, "far beyond"),
    ];
    for (index, (fault, warning)) in faults.into_iter().enumerate() {
        let (report, warnings) = faulty(200, fault);
        assert!(warnings.contains(warning), "{index}: {warnings}");
        let figures = (report.trials, report.pairs, report.figures.terminations.endings, report.plain.mean_tips);
        assert_eq!(figures, (1, 0, 0, Some(1.0)), "{index}");
        assert!(report.frames > 175, "{index}");
    }
    assert_eq!(faulty(200, |_, _, value| value).1, "");
}

#[test]
fn frames_that_were_never_filled_are_left_out_but_waves_that_die_away_have_ended() {
    let turning = spiral(40.0);
    let outcome = |file: Vec<u8>| {
        let report = report(&file, &options(json!({"pixel_cm": 0.05, "frame_ms": 2})));
        let is_named = report.warnings.iter().any(|it| it.to_string().contains("cut off at frame 200,"));
        (is_named, report.figures.terminations.endings)
    };
    for (frames, filler) in [(201, 0.0), (300, 0.0), (900, -80.0), (900, f64::NAN)] {
        let file = film(frames, |frame, x, y| if frame < 200.0 { turning(frame, x, y) } else { filler });
        assert_eq!(outcome(file), (true, 0), "{frames} frames, {filler}");
    }
    let dying = |frame: f64, x: f64, y: f64| turning(frame, x, y) * ((170.0 - frame) / 30.0).clamp(0.0, 1.0);
    assert_eq!(outcome(film(300, dying)), (false, 1));
    let in_millivolts = film(300, |frame, x, y| if frame < 200.0 { 100.0 * dying(frame, x, y) - 80.0 } else { 0.0 });
    assert_eq!(outcome(in_millivolts), (true, 1));
}

#[test]
fn light_that_changes_too_fast_to_follow_is_named() {
    assert!(faulty(200, |frame, _, value| value * (0.9 + 0.1 * (-frame / 20.0).exp())).1.contains("wanders"));
    assert!(faulty(200, |frame, _, value| if frame < 100.0 { value } else { value + 150.0 }).1.contains("wanders"));
}

#[test]
fn the_frames_of_a_flash_are_left_out_and_change_no_figure() {
    for (frames, lit) in [(400, 200..201), (400, 200..203), (400, 150..230), (4400, 4200..4225)] {
        for flash in [100.0, -600.0, 2000.0] {
            // The exposures at both ends catch half of it, and it is brighter on one side.
            let share =
                |frame: usize| [frame, frame + 1].into_iter().filter(|it| lit.contains(it)).count() as f64 / 2.0;
            let (report, warnings) =
                faulty(frames, |frame, at, value| value + share(frame as usize) * flash * (0.7 + 0.01 * at.x));
            let named =
                format!("comes back: 1, the first at frame {}. Their frames, {} in all", lit.start - 1, lit.len() + 1);
            assert!(warnings.contains(&named) && !warnings.contains("--frames"), "{lit:?}, {flash}: {warnings}");
            let figures = (report.pairs, report.figures.terminations.endings, report.plain.mean_tips);
            assert_eq!(figures, (0, 0, Some(1.0)), "{lit:?}, {flash}");
        }
    }
}

#[test]
fn brief_flashes_that_come_again_and_again_cost_no_frame() {
    let (report, warnings) =
        faulty(400, |frame, _, value| if (20.0..22.0).contains(&(frame % 50.0)) { value + 400.0 } else { value });
    assert!(warnings.contains("comes back: 8,"), "{warnings}");
    assert_eq!((report.frames, report.pairs, report.plain.mean_tips), (400, 0, Some(1.0)));
}

#[test]
fn a_jump_that_is_not_undone_is_named_and_no_frame_is_left_out() {
    let (report, warnings) = faulty(200, |frame, _, value| if frame < 120.0 { value } else { 1.03 * value });
    assert!(warnings.contains("as they are: 1, in frames 120 to 121."), "{warnings}");
    assert_eq!(report.frames, 200);
}

#[test]
fn a_flash_may_have_two_phases_or_be_cut_off_by_an_end_of_the_film() {
    let (report, warnings) = faulty(400, |frame, _, value| match frame as usize {
        ..3 | 100..103 | 398.. => value + 600.0,
        103..106 => value - 600.0,
        _ => value,
    });
    assert!(
        warnings.contains("back: 3, the first at frame 0. Their frames, 11 in all")
            && !warnings.contains("as they are")
    );
    assert_eq!((report.pairs, report.plain.mean_tips), (0, Some(1.0)));
}

#[test]
fn a_slow_flash_that_sets_the_scale_is_named() {
    for flash in [900.0, -900.0] {
        let (_, warnings) = faulty(400, |frame, _, value| value + flash * (-((frame - 200.0) / 15.0).powi(2)).exp());
        assert!(warnings.contains("If that is a flash"), "{flash}: {warnings}");
    }
}

#[test]
fn a_large_drift_is_taken_out_whether_it_is_added_or_dims_the_waves() {
    let turning = spiral(40.0);
    let drifts: [fn(f64, f64) -> f64; 3] = [
        |share, excitation| 2.0 + 10.0 * share + excitation,
        |share, excitation| (1.0 - 0.7 * share) * (10.0 + excitation),
        // A calcium dye can double its light.
        |share, excitation| (1.0 - 0.7 * share) * (1.0 + excitation),
    ];
    for drift in drifts {
        let file = film(600, |frame, x, y| drift(frame / 600.0, turning(frame, x, y)));
        let (found, reading) = tips(&file, &in_pixels()).unwrap();
        assert_one_rotor(&found, CENTRE, 1);
        assert!(matches!(reading.warnings[..], [FilmWarning::StrongDrift { .. }]), "{:?}", reading.warnings);
    }
}

#[test]
fn waves_that_start_late_are_not_taken_to_keep_their_height_in_fading_light() {
    let turning = spiral(40.0);
    let file = film(800, |frame, x, y| {
        let excitation = if frame < 240.0 { 0.0 } else { turning(frame, x, y) };
        1000.0 * 0.5_f64.powf(frame / 800.0) * (1.0 - 0.03 * excitation)
    });
    assert_one_rotor(&tips(&file, &in_pixels()).unwrap().0[250..], CENTRE, 1);
}

#[test]
fn light_that_fades_only_at_the_pictures_far_edges_makes_no_tips() {
    let turning = spiral(40.0);
    let file = film(600, |frame, x, y| {
        let nearness = ((x - COLUMNS as f64) / 6.0).exp().max(((y - ROWS as f64) / 6.0).exp());
        1000.0 * (1.0 - 0.15 * nearness * frame / 600.0) * (1.0 - 0.05 * turning(frame, x, y))
    });
    assert_one_rotor(&tips(&file, &in_pixels()).unwrap().0, CENTRE, 1);
}
