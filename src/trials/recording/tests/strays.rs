//! Tips that a tracker reports twice, or where there are none.

use super::*;

#[track_caller]
fn assert_is_clean(outcome: &Outcome) {
    assert_eq!((outcome.report.pairs, outcome.report.plain.lifetime_ms), (PAIRS, Some(10.0 * LIFE_FRAMES as f64)));
    assert_eq!((outcome.wall_events(), outcome.tracking.quality.unpartnered_events), (0, 0));
}

#[test]
fn tips_that_come_twice_are_named_and_the_advised_range_merges_them() {
    let mut random = generator([1, 0, 0]);
    let frames = changed(rotors_and_pairs(0.3), |frame| {
        let doubled = frame.tips.iter().filter(|_| random.random_bool(0.05));
        let doubles: Vec<Tip> = doubled.map(|it| tip(it.place.x, it.place.y + 0.03, it.chirality)).collect();
        frame.tips.extend(doubles);
    });
    let Doubt::Doubles { merge_cm, .. } = analysed(&frames).doubts[0] else { panic!("they were not named") };
    assert_eq!(merge_cm, 0.045);
    let merged = analysed_with(&frames, 5.0, &TrackingChoices { merge_cm: Some(merge_cm), ..Default::default() });
    assert_is_clean(&merged);
    assert_eq!(merged.doubts, []);
}

#[test]
fn a_row_of_pixels_merges_into_its_middle_also_across_a_seam() {
    let tips = [tip(4.95, 1.0, 1), tip(0.15, 1.0, 1), tip(0.05, 1.0, 1), tip(0.05, 1.05, -1)];
    let merged = crate::tips::merged(&crate::geometry::Domain::torus(5.0, 5.0), &tips, 0.11);
    assert_eq!(merged.iter().map(|it| it.chirality).collect::<Vec<_>>(), [1, -1]);
    assert_near(merged[0].place.x, 0.05, 1e-12);
}

#[test]
fn false_tips_of_one_frame_are_named_with_the_flag_that_leaves_them_out() {
    let frames = changed(rotors_and_pairs(0.3), |frame| {
        if frame.number % 20 == 10 {
            frame.tips.push(tip(if frame.number % 40 == 10 { 0.1 } else { 1.0 }, 2.0, 1));
        }
    });
    let spoilt = analysed(&frames);
    assert_eq!((&spoilt.doubts[0], spoilt.wall_events()), (&Doubt::Specks { tips: 15 }, 30));
    assert_is_clean(&analysed_with(&frames, 5.0, &TrackingChoices { flicker_frames: Some(1), ..Default::default() }));
}
