//! Columns that tell runs apart, though their headings do not say so.

use super::truth::*;
use super::*;

/// The same run under each of the labels.
fn labelled(headings: &str, labels: &[&str]) -> String {
    let runs: String = labels.iter().map(|label| by_tip("", |it| format!("{},{label}", plain(it)))).collect();
    format!("t_ms,x_cm,y_cm,{headings}\n{runs}")
}

#[test]
fn a_column_that_only_sorts_the_rows_splits_no_run() {
    let rows = |run: u32, is_left: bool| {
        let on_side = (0..FRAMES).flat_map(spots_at).filter(move |it| (it.x_cm < 3.0) == is_left);
        on_side.map(move |it| format!("{},{run},{is_left}\n", plain(&it)))
    };
    let by_run_first: String = [1, 2].into_iter().flat_map(|run| rows(run, true).chain(rows(run, false))).collect();
    let by_side_first: String = [true, false].into_iter().flat_map(|side| rows(1, side).chain(rows(2, side))).collect();
    for rows in [by_run_first, by_side_first] {
        assert_is_the_truth(&format!("t_ms,x_cm,y_cm,trial,side\n{rows}"), "", 2, 5.0);
    }
}

#[test]
fn the_advice_for_a_further_column_of_runs_keeps_the_first() {
    let text = labelled("heart,trial", &["A,1", "A,2", "B,1", "B,2"]);
    let overlaid = read_with(text.as_bytes(), &flags("--column trial=heart")).unwrap();
    assert!(warnings(&overlaid).contains("(--column trial=heart,trial)"));
    assert_is_the_truth(&text, "--column trial=heart,trial", 4, 5.0);
    let text = labelled("Heart ID,trial", &["A,1", "B,1", "A,2", "B,2"]);
    assert!(warnings(&read_with(text.as_bytes(), &flags("")).unwrap()).contains("(--column trial=trial,4)"));
    assert_is_the_truth(&text, "--column trial=trial,4", 4, 5.0);
}

#[test]
fn a_chirality_that_is_done_without_is_not_offered_for_the_runs() {
    let text = by_tip("t_ms,x_cm,y_cm,charge\n", |it| format!("{},{}", plain(it), it.chirality.max(0)));
    assert_eq!(warnings(&assert_is_the_truth(&text, "--column chirality=none", 1, 5.0)), "");
}

#[test]
fn a_column_that_may_name_runs_on_one_clock_is_named_if_the_tracks_break() {
    let in_turn = |second_shift_cm: f64| {
        let second = |it: &Spot| Spot { frame: it.frame + FRAMES, y_cm: (it.y_cm + second_shift_cm) % 5.0, ..*it };
        by_tip("t_ms,x_cm,y_cm,file\n", |it| format!("{},a", plain(it)))
            + &by_tip("", |it| format!("{},b", plain(&second(it))))
    };
    let warned = |text: &str| warnings(&read_with(text.as_bytes(), &flags("")).unwrap());
    assert!(warned(&in_turn(2.5)).contains("(--column trial=file)"));
    assert_is_the_truth(&in_turn(2.5), "--column trial=file", 2, 5.0);
    assert!(!warned(&(in_turn(0.0) + "500,2.5,3,a\n")).contains("--column trial"));
}
