//! Tips that are missed and come back, against those that go and are followed by others.

use super::*;

#[test]
fn missed_detections_change_neither_the_pairs_nor_their_lifetime() {
    for knows_chirality in [true, false] {
        let mut random = generator([1, 0, 0]);
        let frames = changed(rotors_and_pairs(0.3), |frame| {
            frame.tips.retain(|_| frame.number < 2 || random.random::<f64>() > 0.04);
            frame.tips.iter_mut().for_each(|tip| tip.chirality *= i8::from(knows_chirality));
        });
        let outcome = analysed(&frames);
        assert_eq!((outcome.report.pairs, outcome.wall_events(), outcome.report.trials), (PAIRS, 0, 1));
        assert_near(outcome.report.plain.lifetime_ms.unwrap(), 120.0, 1.0);
        assert_near(outcome.report.plain.mean_tips.unwrap(), 2.0 + 2.0 * 360.0 / 605.0, 0.01);
        assert!(outcome.tracking.quality.gaps_bridged > 50);
        assert!(matches!(outcome.doubts[0], Doubt::BridgedTips { .. }));
    }
}

#[test]
fn a_blink_is_no_ending_but_a_longer_absence_is() {
    let absent = |frames: std::ops::Range<u64>| {
        film(60, |frame| if frames.contains(&frame) { Vec::new() } else { vec![rotor(frame, 2.0, 2.0, 1)] })
    };
    for (frames, trials, endings) in [(20..21, 1, 0), (20..24, 1, 0), (59..60, 1, 0), (20..25, 2, 1), (50..60, 1, 1)] {
        let outcome = analysed(&absent(frames.clone()));
        assert_eq!((outcome.report.trials, outcome.endings()), (trials, endings), "{frames:?}");
    }
    let patient = TrackingChoices { bridge_frames: Some(5), ..TrackingChoices::default() };
    assert_eq!(analysed_with(&absent(20..25), 5.0, &patient).endings(), 0);
}

#[test]
fn a_close_pair_that_comes_back_as_it_was_has_blinked_and_another_is_new() {
    for (y_after, pairs) in [(2.0, 0), (2.4, 1)] {
        let frames = film(40, |frame| {
            let y = if frame < 20 { 2.0 } else { y_after };
            [rotor(frame, 4.0, 4.0, 1), tip(2.0, y, 1), tip(2.3, y, -1)][..if frame == 20 { 1 } else { 3 }].into()
        });
        assert_eq!(analysed(&frames).report.pairs, pairs);
    }
}

#[test]
fn a_new_trial_after_one_empty_frame_is_no_blink() {
    let frames = film(40, |frame| match frame {
        ..20 => vec![tip(0.1, 2.0, 1)],
        20 => Vec::new(),
        _ => vec![tip(0.7, 2.0, 1), tip(3.0, 3.0, -1), tip(4.0, 1.0, 1)],
    });
    let outcome = analysed(&frames);
    assert_eq!((outcome.report.trials, outcome.endings()), (2, 1));
    assert!(outcome.doubts.contains(&Doubt::QuickReturns { endings: 1, frames: 4 }));
}

#[test]
fn a_pair_that_is_born_in_a_blink_of_fast_tips_does_not_make_it_an_ending() {
    let frames = film(40, |frame| {
        // The rotors' steps are too long for either to be back in step.
        let x = 1.0 + 0.25 * (frame as f64 % 8.0 - 4.0).abs();
        let tips = [tip(x, 1.0, 1), tip(x + 2.0, 4.0, -1), tip(1.0, 3.0, 1), tip(1.2, 3.0, -1)];
        match frame {
            ..21 => tips[..2].into(),
            21 | 22 => Vec::new(),
            _ => tips.into(),
        }
    });
    let outcome = analysed(&frames);
    assert_eq!((outcome.report.trials, outcome.endings(), outcome.tracking.quality.gaps_bridged), (1, 0, 2));
}

#[test]
fn a_new_trials_tip_is_not_one_of_a_pair_that_met_nearby() {
    let frames = film(40, |frame| match frame {
        ..20 => vec![tip(2.0 + 0.01 * frame as f64, 2.0, 1), tip(2.5 - 0.01 * frame as f64, 2.0, -1)],
        20 => Vec::new(),
        _ => vec![rotor(frame, 1.7, 2.5, 1), rotor(frame, 4.0, 4.0, -1)],
    });
    let outcome = analysed(&frames);
    assert_eq!((outcome.report.trials, outcome.endings(), outcome.report.pairs), (2, 1, 1));
}

#[test]
fn a_new_trial_of_close_pairs_is_no_blink_of_a_tip_that_left_by_a_wall() {
    let pairs = [tip(3.0, 1.0, -1), tip(3.0, 1.3, 1), tip(4.0, 4.0, -1), tip(3.7, 4.0, 1)];
    for x_after in [0.9, 0.15] {
        let frames = film(40, |frame| match frame {
            ..20 => vec![tip(1.1 - 0.05 * frame as f64, 2.5, 1)],
            20 => Vec::new(),
            _ => [&[rotor(frame, x_after, 2.5, 1)], &pairs[..]].concat(),
        });
        assert_eq!(analysed(&frames).endings(), 1, "{x_after}");
    }
}

#[test]
fn tips_in_whole_pixels_may_move_by_one_in_a_blink() {
    for (pixel_cm, tips) in [(0.1, 1), (0.2, 1), (0.1, 2)] {
        let frames = film(200, |frame| {
            let y = 2.0 + pixel_cm * (frame / 20 % 2) as f64;
            [tip(0.2, y, 1), tip(0.5, y, -1)][..if frame % 20 == 10 || frame % 40 == 19 { 0 } else { tips }].into()
        });
        assert_eq!(analysed(&frames).endings(), 0, "{tips} in pixels of {pixel_cm} cm");
    }
}

#[test]
fn a_last_pair_that_blinks_ends_no_trial_however_close_it_is() {
    for (missed_frames, shift_cm, endings) in [(1, 0.0, 0), (4, 0.0, 0), (5, 0.0, 8), (2, 1.0, 8)] {
        let frames = film(200, |frame| {
            let half_cm = 0.1 + 0.07 * (0.4 * frame as f64).sin();
            let y = 2.0 + shift_cm * (frame / 23 % 2) as f64;
            let is_missed = frame % 23 >= 23 - missed_frames;
            if is_missed { Vec::new() } else { vec![tip(2.5 - half_cm, y, 1), tip(2.5 + half_cm, y, -1)] }
        });
        let outcome = analysed(&frames);
        assert_eq!(outcome.endings(), endings, "{missed_frames} frames, {shift_cm} cm");
        assert_eq!(outcome.doubts.contains(&Doubt::Blinks { blinks: 8 }), endings == 0);
    }
}

#[test]
fn trials_that_begin_alike_keep_their_endings_if_the_pair_is_back_far_apart_or_with_new_labels() {
    for (first_half_cm, has_labels) in [(0.22, false), (0.06, true)] {
        let frames = film(200, |frame| {
            let half_cm = 0.03 + (first_half_cm - 0.03) * (1.0 - (frame % 40) as f64 / 39.0);
            let of_pair = |side: u32, chirality: i8| Tip {
                label: has_labels.then_some(frame as u32 / 40 * 2 + side),
                ..tip(2.5 + f64::from(chirality) * half_cm, 2.0, chirality)
            };
            if frame % 40 == 39 { Vec::new() } else { vec![of_pair(0, 1), of_pair(1, -1)] }
        });
        assert_eq!(analysed(&frames).endings(), 5, "from {first_half_cm} cm");
    }
}

#[test]
fn labels_that_change_after_a_blink_or_are_blank_still_give_one_track() {
    let frames = film(60, |frame| {
        let label = (frame % 7 != 3).then_some(frame as u32 / 10);
        let flickering = Tip { label, ..rotor(frame, 2.0, 2.0, 1) };
        [Tip { label: Some(99), ..rotor(frame, 4.0, 4.0, -1) }, flickering][..if frame % 20 == 9 { 1 } else { 2 }]
            .into()
    });
    let Outcome { report, tracking, .. } = analysed(&frames);
    assert_eq!((tracking.quality.events, tracking.quality.gaps_bridged, report.plain.mean_tips), (0, 3, Some(2.0)));
}

#[test]
fn in_a_film_a_tip_that_comes_in_by_a_wall_is_not_one_that_left_further_along() {
    let frames = film(40, |frame| {
        let mut tips = vec![rotor(frame, 3.0, 4.0, -1)];
        tips.extend((frame < 20).then(|| tip(0.1, 1.0, 1)));
        tips.extend((frame > 22).then(|| tip(0.1, 1.9, 1)));
        tips
    });
    let Outcome { tracking: Tracking { quality, .. }, .. } =
        analysed_from(FILM, &frames, 5.0, &TrackingChoices::default());
    assert_eq!((quality.wall_events, quality.gaps_bridged), (2, 0));
    assert_eq!(analysed(&frames).tracking.quality.gaps_bridged, 1);
}

#[test]
fn in_slow_frames_a_rotor_that_is_missed_by_a_wall_is_bridged_with_a_doubt() {
    let frames = film(200, |frame| {
        let turned = Displacement::from_angle(1.6 * frame as f64) * 0.45;
        let rotors = [(0.8, 0.8, 1), (3.2, 0.8, -1), (0.8, 3.2, -1), (3.2, 3.2, 1)];
        let seen = &rotors[usize::from(frame % 21 == 20)..];
        seen.iter().map(|&(x, y, chirality)| tip(x + turned.x, y + turned.y, chirality)).collect()
    });
    let Outcome { report, tracking, doubts } = analysed_with(&frames, 4.0, &TrackingChoices::default());
    assert_eq!((report.plain.mean_tips, tracking.quality.events, tracking.quality.gaps_bridged), (Some(4.0), 0, 9));
    assert!(doubts.contains(&Doubt::SlowBridging));
}

#[test]
fn a_films_last_tip_may_touch_a_wall_and_come_back_with_company() {
    let frames = film(40, |frame| {
        let own = tip(0.02 + 0.1 * frame.abs_diff(20).min(5) as f64, 0.5 + 0.08 * frame as f64, -1);
        match frame {
            20 => Vec::new(),
            21 => vec![own, tip(0.03, own.place.y + 0.05, 1)],
            _ => vec![own],
        }
    });
    let outcome = analysed_from(FILM, &frames, 5.0, &TrackingChoices::default());
    assert_eq!((outcome.report.trials, outcome.endings()), (1, 0));
}

#[test]
fn a_pair_that_is_born_inside_is_not_the_last_tip_come_back() {
    let frames = film(40, |frame| match frame {
        0..20 => vec![tip(1.0 - 0.05 * frame as f64, 2.0, -1)],
        20 => Vec::new(),
        _ => vec![tip(0.45, 2.0, -1), tip(0.45, 2.3, 1)],
    });
    assert_eq!(analysed_from(FILM, &frames, 5.0, &TrackingChoices::default()).endings(), 1);
}

#[test]
fn a_rotor_that_drifts_out_of_a_film_ends_once() {
    let back_as = |returned: Tip, first_frame: u64| {
        film(100, |frame| match frame {
            0..20 => vec![tip(1.0 - 0.05 * frame as f64, 2.0, -1)],
            _ if [first_frame, first_frame + 15].iter().any(|&it| (it..it + 5).contains(&frame)) => vec![returned],
            _ => Vec::new(),
        })
    };
    let outcome = |frames: &Vec<Sighting>| analysed_from(FILM, frames, 5.0, &TrackingChoices::default());
    let once = outcome(&back_as(tip(0.02, 2.1, -1), 32));
    assert_eq!((once.report.trials, once.endings(), once.wall_events(), once.report.frames), (1, 1, 1, 52));
    assert_eq!(once.doubts, [Doubt::WallReturns { times: 2 }]);
    for other in [tip(0.02, 2.1, 1), tip(0.02, 3.0, -1), tip(0.4, 2.1, -1)] {
        let doubts = outcome(&back_as(other, 32)).doubts;
        assert!(doubts.iter().any(|it| matches!(it, Doubt::QuickReturns { frames: 20, .. })), "{doubts:?}");
    }
    assert_eq!(outcome(&back_as(tip(0.02, 2.1, -1), 45)).tracking.quality.gaps_bridged, 0);
    let after_a_brief_trial = back_as(tip(0.02, 2.1, -1), 32).split_off(15);
    assert_eq!(outcome(&after_a_brief_trial).tracking.quality.gaps_bridged, 0);
    let unbridged = TrackingChoices { bridge_frames: Some(0), ..TrackingChoices::default() };
    assert_eq!(analysed_from(FILM, &back_as(tip(0.02, 2.1, -1), 32), 5.0, &unbridged).endings(), 3);
}

#[test]
fn a_tip_that_comes_in_by_a_wall_is_not_one_of_a_pair_that_annihilated_nearby() {
    let outcome = analysed(&film(40, |frame| {
        let mut tips = vec![rotor(frame, 3.0, 3.0, 1)];
        match frame {
            5..20 => tips.extend([tip(0.6, 0.9, 1), tip(0.6, 1.1, -1)]),
            23.. => tips.push(tip(0.3, 1.2, -1)),
            _ => {}
        }
        tips
    }));
    let quality = outcome.tracking.quality;
    assert_eq!((outcome.report.pairs, quality.wall_events, quality.unpartnered_events), (1, 1, 0));
}

#[test]
fn neighbours_by_a_wall_that_are_missed_together_may_come_back_one_by_one() {
    let outcome = analysed(&film(40, |frame| {
        let mut tips = vec![rotor(frame, 3.0, 3.0, 1)];
        tips.extend((frame != 20).then(|| tip(0.3, 1.0, 1)));
        tips.extend((!(20..22).contains(&frame)).then(|| tip(0.3, 1.4, -1)));
        tips
    }));
    let quality = outcome.tracking.quality;
    assert_eq!((outcome.report.pairs, quality.events, quality.gaps_bridged), (0, 0, 2));
}
