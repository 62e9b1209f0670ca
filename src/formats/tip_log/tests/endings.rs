//! Tables that write no row once their tips are gone.

use super::truth::{flags, warnings};
use super::*;

/// A tip that drifts from the middle to `last_x_cm` over so many frames of 10 ms, after `first_frame`.
fn drift(run: &str, first_frame: u32, frames: u32, last_x_cm: f64) -> String {
    let row = |age: u32| {
        let x_cm = 2.5 + (last_x_cm - 2.5) * f64::from(age + 1) / f64::from(frames);
        format!("{run}{},{x_cm:.4},2.6\n", 10 * (first_frame + age))
    };
    (0..frames).map(row).collect()
}

/// From the frames and the last x of each.
fn runs(runs: &[(u32, f64)]) -> String {
    let rows = runs.iter().enumerate().map(|(run, &(frames, x_cm))| drift(&format!("{run},"), 0, frames, x_cm));
    format!("trial,t_ms,x_cm,y_cm\n{}", rows.collect::<String>())
}

fn endings_and_warnings(text: &str, words: &str) -> (u64, String) {
    let log = read_in_box(text.as_bytes(), "size=5 edges=no-flux", &flags(words)).unwrap();
    (counts(&log.results.report()).endings, warnings(&log))
}

#[test]
fn a_run_that_stops_with_its_last_tip_at_a_wall_has_ended() {
    let text = runs(&[(100, 4.98), (200, 0.03), (300, 4.97), (400, 4.99)]);
    let log = read_in_box(text.as_bytes(), "size=5 edges=no-flux", &LogOptions::default()).unwrap();
    let report = log.results.report();
    assert_eq!((counts(&report).endings, report.rates.iter().map(|row| row.wall_losses).sum::<u64>()), (4, 4));
    assert!(warnings(&log).contains("at a wall: 4."));
    assert_eq!(endings_and_warnings(&text, "--ended-runs marked").0, 0);
}

#[test]
fn runs_of_one_length_met_a_limit_of_time_wherever_their_tips_are() {
    let text = runs(&[(300, 4.98), (298, 0.03), (300, 3.0)]);
    assert_eq!(endings_and_warnings(&text, ""), (0, String::new()));
}

#[test]
fn runs_that_stop_at_one_time_met_a_limit_however_late_they_begin() {
    let rows = (0..4).map(|run| drift(&format!("{run},"), 20 * run, 300 - 20 * run, 4.98));
    let text = format!("trial,t_ms,x_cm,y_cm\n{}", rows.collect::<String>());
    for words in ["", "--ended-runs shorter"] {
        assert_eq!(endings_and_warnings(&text, words), (0, String::new()));
    }
}

#[test]
fn runs_that_stop_early_with_a_tip_in_the_open_are_cut_short_and_the_advice_ends_them() {
    let text = runs(&[(100, 4.0), (200, 1.0), (300, 4.5), (300, 0.8)]);
    let (endings, warnings) = endings_and_warnings(&text, "");
    assert!(endings == 0 && warnings.contains("not about to go: 2.") && warnings.contains("(--ended-runs shorter)"));
    assert_eq!(endings_and_warnings(&text, "--ended-runs shorter").0, 2);
    assert_eq!(endings_and_warnings(&text, "--ended-runs all").0, 4);
}

#[test]
fn a_tip_that_always_lies_by_a_wall_is_not_about_to_go() {
    let rows = (0..6).flat_map(|run| {
        (0..100 + 31 * run)
            .map(move |frame| format!("{run},{},{:.3},2.6\n", 10 * frame, 0.1 + 0.05 * f64::from(frame).sin()))
    });
    assert_eq!(endings_and_warnings(&format!("trial,t_ms,x_cm,y_cm\n{}", rows.collect::<String>()), "").0, 0);
}

#[test]
fn a_long_gap_is_an_ending_after_a_tip_at_a_wall_and_else_a_pause() {
    let with_gaps = |x_cm: f64| {
        format!("t_ms,x_cm,y_cm\n{}", (0..4).map(|spell| drift("", 150 * spell, 100, x_cm)).collect::<String>())
    };
    assert_eq!(endings_and_warnings(&with_gaps(4.98), "").0, 3);
    let (endings, warnings) = endings_and_warnings(&with_gaps(4.0), "");
    assert!(endings == 0 && warnings.contains("missing frames: 3.") && warnings.contains("(--gaps endings)"));
    assert_eq!(endings_and_warnings(&with_gaps(4.0), "--gaps endings").0, 3);
    // This table would have shown that the tips were gone.
    assert_eq!(endings_and_warnings(&(with_gaps(4.98) + "30,NA,NA\n").replace("\n30,2", "\n#"), "").0, 0);
}

#[test]
fn an_empty_last_row_is_an_ending_if_most_runs_have_one_and_else_a_doubt() {
    let closed = |count: u32| {
        let text = runs(&[(100, 4.0), (200, 1.0), (300, 4.0), (400, 1.0)]);
        text + &(0..count).map(|run| format!("{run},{},NA,NA\n", 1000 * (run + 1))).collect::<String>()
    };
    assert_eq!(endings_and_warnings(&closed(4), "").0, 4);
    let (endings, warnings) = endings_and_warnings(&closed(1), "");
    assert!(endings == 0 && warnings.contains("just before the frames stop: 1."), "{warnings}");
}

#[test]
fn tips_that_are_back_after_a_gap_did_not_end_however_near_they_were_to_going() {
    let shown = || (0..600).filter(|frame| frame % 100 < 94);
    let steady_pair: String = shown().map(|frame| format!("{0},2,2\n{0},2.4,2\n", 10 * frame)).collect();
    assert_eq!(endings_and_warnings(&format!("t_ms,x_cm,y_cm\n{steady_pair}"), "").0, 0);
    // It is lost at the wall, and found further on.
    let labelled =
        shown().map(|frame| format!("{},{:.3},2,7\n", 10 * frame, 0.02 + 0.005 * f64::from(93 - frame % 100)));
    assert_eq!(endings_and_warnings(&format!("t_ms,x_cm,y_cm,particle\n{}", labelled.collect::<String>()), "").0, 0);
}

#[test]
fn pauses_and_blinks_within_runs_leave_their_endings_as_they_are() {
    let text = runs(&[(100, 4.98), (200, 0.03), (300, 4.97), (400, 4.99)]);
    let is_in_pause = |row: &&str| row.split(',').nth(1).is_some_and(|ms| ms.len() == 3 && ms.starts_with(['3', '6']));
    let paused: String = text.lines().filter(|row| !is_in_pause(row)).map(|row| format!("{row}\n")).collect();
    for words in ["", "--ended-runs all"] {
        assert_eq!(endings_and_warnings(&paused, words).0, 4);
        assert_eq!(endings_and_warnings(&text.replace("\n0,30,2", "\n0,30,NA,NA\n#"), words).0, 4);
    }
}

#[test]
fn a_last_pair_is_close_only_for_its_box_and_if_its_tips_turn_opposite_ways() {
    for (side_cm, second_sign, endings) in [(5, -1, 2), (2, -1, 0), (5, 1, 0)] {
        let rows = (0..200).map(|at| format!("{0},{1},1,1,1\n{0},{1},1.45,1,{second_sign}\n", at / 100, at % 100 * 10));
        let text = format!("trial,t_ms,x_cm,y_cm,sign\n{}", rows.collect::<String>());
        let log = read_in_box(text.as_bytes(), &format!("size={side_cm} edges=no-flux"), &LogOptions::default());
        assert_eq!(counts(&log.unwrap().results.report()).endings, endings, "{side_cm} cm, {second_sign}");
    }
}

#[test]
fn a_pair_that_comes_after_a_lone_tip_and_a_long_gap_is_not_that_tip_twice() {
    let row = |frame: u32| match frame % 100 {
        0..10 => format!("{frame},2,2\n{frame},2.1,2\n"),
        10..80 => format!("{frame},4.9,2\n"),
        _ => String::new(),
    };
    let text = format!("t_ms,x_cm,y_cm\n{}", (0..600).map(row).collect::<String>());
    let log = read_in_box(text.as_bytes(), "size=5 edges=no-flux", &LogOptions::default()).unwrap();
    assert_eq!((log.reading.frames, log.reading.rows_left_out), (480, 0));
}

#[test]
fn the_only_run_is_cut_short_with_a_warning_if_its_last_tip_could_have_gone() {
    let unnamed = |last_x_cm: f64| format!("t_ms,x_cm,y_cm\n{}", drift("", 0, 100, last_x_cm));
    for text in [unnamed(4.98), runs(&[(100, 4.98)])] {
        let (endings, advice) = endings_and_warnings(&text, "");
        assert!(endings == 0 && advice.contains("taken to be cut short"));
        assert_eq!(endings_and_warnings(&text, &advice), (1, String::new()));
    }
    assert_eq!(endings_and_warnings(&unnamed(4.0), ""), (0, String::new()));
}
