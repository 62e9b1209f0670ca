//! Pairs and lone tips that are too brief to be real.

use super::*;

#[test]
fn pairs_that_flicker_are_taken_out_and_the_tracks_that_they_cut_are_joined() {
    let noisy = changed(rotors_and_pairs(0.3), |frame| match frame.number % 20 {
        18 | 19 => frame.tips.extend([tip(0.8, 1.0, 1), tip(0.85, 1.0, -1)]),
        // One of these annihilates with a tip of the true pair, and the other goes on in its place.
        9 => {
            let Place { x, y } = frame.tips[2].place;
            frame.tips[2].place.y += 0.02;
            frame.tips.extend([tip(x, y - 0.015, -1), tip(x, y - 0.025, 1)]);
        }
        10 => frame.tips[2].place.y -= 0.025,
        _ => {}
    });
    let unsteadied = analysed(&noisy).report;
    assert_eq!(unsteadied.pairs, 3 * PAIRS);
    assert!(unsteadied.plain.lifetime_ms < Some(50.0));
    let choices = TrackingChoices { flicker_frames: Some(2), ..TrackingChoices::default() };
    let Outcome { report, tracking, .. } = analysed_with(&noisy, 5.0, &choices);
    assert_eq!((report.pairs, report.plain.lifetime_ms, tracking.quality.flickers), (PAIRS, Some(120.0), 2 * PAIRS));
    assert_eq!(report.plain.mean_tips, analysed(&rotors_and_pairs(0.3)).report.plain.mean_tips);
}

#[test]
fn a_pair_that_flickers_between_two_that_annihilate_leaves_them_their_life() {
    let frames = film(100, |frame| {
        let mut tips = vec![rotor(frame, 4.0, 4.0, 1)];
        if (10..40).contains(&frame) {
            tips.extend([tip(2.0, 2.0, 1), tip(2.3, 2.0, -1)]);
        }
        if frame == 39 {
            tips.extend([tip(2.05, 2.0, -1), tip(2.25, 2.0, 1)]);
        }
        tips
    });
    let choices = TrackingChoices { flicker_frames: Some(2), ..TrackingChoices::default() };
    let Outcome { report, tracking, .. } = analysed_with(&frames, 5.0, &choices);
    assert_eq!((report.pairs, report.plain.lifetime_ms, tracking.quality.flickers), (1, Some(300.0), 1));
}

#[test]
fn a_lone_tip_that_flickers_at_a_wall_is_no_event_and_no_trial() {
    let frames = film(200, |frame| match frame {
        0..50 => vec![rotor(frame, 4.8, 2.0, 1)],
        100 | 101 | 150 => vec![tip(0.1, 3.0, -1)],
        _ => Vec::new(),
    });
    assert_eq!(analysed(&frames).endings(), 3);
    let outcome =
        analysed_with(&frames, 5.0, &TrackingChoices { flicker_frames: Some(2), ..TrackingChoices::default() });
    assert_eq!((outcome.endings(), outcome.wall_events(), outcome.tracking.quality.flickers), (1, 1, 2));
}
