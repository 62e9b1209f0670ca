//! The ranges that follow from the data, and what counts as a wall event.

use super::*;

#[test]
fn the_ranges_follow_the_data_at_any_scale() {
    for scale in [0.01, 0.12, 1.0, 30.0] {
        let frames = changed(rotors_and_pairs(0.8), |frame| {
            frame.tips.iter_mut().for_each(|tip| tip.place = (tip.place.to_vec2() * scale).to_point());
        });
        let outcome = analysed_with(&frames, 5.0 * scale, &TrackingChoices::default());
        let found = (outcome.report.pairs, outcome.wall_events(), outcome.report.plain.lifetime_ms);
        assert_eq!(found, (PAIRS, 0, Some(120.0)), "at a scale of {scale}");
    }
}

#[test]
fn a_larger_pattern_keeps_the_tracks_that_leap_and_its_losses_at_the_wall() {
    for scale in [1.0, 4.0, 30.0] {
        let frames = changed(rotors_and_pairs(0.4), |frame| {
            // One rotor leaps 0.4 cm now and then, as along a line of block.
            frame.tips[1].place.x -= 0.4 * (frame.number / 50 % 2) as f64;
            frame.tips.extend((frame.number < 100).then(|| tip(0.2, 2.0, 1)));
            frame.tips.iter_mut().for_each(|tip| tip.place = (tip.place.to_vec2() * scale).to_point());
        });
        let outcome = analysed_with(&frames, 5.0 * scale, &TrackingChoices::default());
        let found = (outcome.report.pairs, outcome.wall_events(), outcome.tracking.quality.unpartnered_events);
        assert_eq!(found, (PAIRS, 1, 0), "at a scale of {scale}");
    }
}

#[test]
fn a_chosen_range_holds_and_pairs_beyond_it_are_still_no_wall_losses() {
    let choices = TrackingChoices { pair_cm: Some(0.5), ..TrackingChoices::default() };
    let outcome = analysed_with(&rotors_and_pairs(0.8), 5.0, &choices);
    assert_eq!((outcome.report.pairs, outcome.wall_events()), (0, 0));
    assert_eq!(outcome.report.rates.iter().map(|row| row.annihilations).sum::<u64>(), PAIRS);
    assert_eq!(outcome.tracking.quality.unpartnered_events, 2 * PAIRS);
}

#[test]
fn a_lone_tip_is_a_wall_loss_only_at_a_wall() {
    for (x, wall_events, net_charge) in [(0.2, 1, 0), (2.5, 0, -1)] {
        let frames =
            film(60, |frame| [rotor(frame, 4.0, 4.0, -1), tip(x, 2.0, 1)][..if frame < 30 { 2 } else { 1 }].into());
        let outcome = analysed(&frames);
        assert_eq!((outcome.wall_events(), outcome.tracking.quality.net_charge), (wall_events, Some(net_charge)));
    }
}
