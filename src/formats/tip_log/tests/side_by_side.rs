//! Wide tables that have several runs, or several clocks, in one row.

use super::truth::*;
use super::*;

/// The run twice, with all the x of both before their y.
fn by_axis(t_ms: usize, spots: &[Spot]) -> String {
    let cells = |of: fn(&Spot) -> f64| joined(spots, ",", |it| of(it).to_string()) + &",".repeat(4 - spots.len());
    format!("{t_ms},{0},{0},{1},{1}", cells(|it| it.x_cm), cells(|it| it.y_cm))
}

/// The run's `row` twice, the second time without its clock.
fn in_turn(row: String) -> String {
    format!("{row},{}", row.split_once(',').unwrap().1)
}

fn pivot(name: &str, tips: &str) -> String {
    let header =
        format!(",x,,,,,,,,y,,,,,,,\n{name}{}\ntip{tips}{tips}\nt_ms{}\n", ",1,,,,2,,,".repeat(2), ",".repeat(16));
    by_frame(&header, by_axis)
}

/// With `later_ms` added to the second clock.
fn with_two_clocks(header: &str, later_ms: usize) -> String {
    by_frame(header, |t, spots| format!("{},{}", side_by_side(t, spots, ",,"), side_by_side(t + later_ms, spots, ",,")))
}

fn assert_reads_the_first_run(text: &str, advice: &str) {
    let words = format!("{} --unit cm", advice.replace("--column trial=none", ""));
    assert_eq!(assert_is_the_truth(text, &words, 1, 5.0).reading.warnings, [], "{advice}");
}

#[test]
fn a_level_that_is_named_for_runs_is_refused_with_the_columns_of_the_first() {
    for text in [pivot("trial", ",0,1,2,3,0,1,2,3"), pivot("run", ",0,1,2,3,4,5,6,7")] {
        let advice = refusal(&text);
        assert!(advice.contains("side by side"), "{advice}");
        assert_reads_the_first_run(&text, &advice);
    }
}

#[test]
fn runs_under_no_such_name_earn_a_warning_with_the_columns_of_the_first() {
    let axes = format!("{}\n{}\nt_ms{}\n", ",x,,,,y,,,".repeat(2), ",0,1,2,3".repeat(4), ",".repeat(16));
    let numbered = ",x1,y1,x2,y2,x3,y3,x4,y4";
    let in_pairs = |t_ms: usize, spots: &[Spot]| in_turn(side_by_side(t_ms, spots, ",,"));
    for text in [
        pivot("heart", ",0,1,2,3,0,1,2,3"),
        by_frame(&format!(",a,,,,,,,,b,,,,,,,\n{axes}"), |t, spots| in_turn(all_x_then_all_y(t, spots))),
        by_frame(&axes, |t, spots| in_turn(all_x_then_all_y(t, spots))),
        by_frame(&format!("t_ms{numbered}{numbered}\n"), in_pairs),
        by_frame(&format!(",a,,,,,,,,b\nt_ms{}\n", ",x,y".repeat(8)), in_pairs),
        with_two_clocks(&format!("t_ms{0},t_ms.1{0}\n", ",x,y".repeat(4)), 0),
    ] {
        let all = warnings(&read_with(text.as_bytes(), &flags("")).unwrap());
        let advice =
            all.lines().find(|line| line.contains("side by side")).unwrap_or_else(|| panic!("{}", &text[..200]));
        let log = assert_is_the_truth(&text, advice, 1, 5.0);
        assert!(!warnings(&log).contains("further tips"), "{}", warnings(&log));
    }
}

#[test]
fn labels_of_chirality_or_of_single_tips_are_no_runs() {
    for labels in [",cw,,,,ccw,,,", "q,-1,,,,1,,,", ",a,,b,,c,,d,"] {
        let text = by_frame(&format!("{labels}\nt_ms{}\n", ",x_cm,y_cm".repeat(4)), |t, it| side_by_side(t, it, ",,"));
        assert_eq!(assert_is_the_truth(&text, "", 1, 5.0).reading.warnings, [], "{labels}");
    }
}

#[test]
fn tips_with_times_of_their_own_are_refused_with_the_columns_of_the_first_clock() {
    let places = ",x,y".repeat(4);
    for (second_heading, words) in [("t_ms.1", ""), ("t_ms", "--column t=1")] {
        let text = with_two_clocks(&format!("t_ms{places},{second_heading}{places}\n"), 300);
        let advice = read_with(text.as_bytes(), &flags(words)).err().unwrap().to_string();
        assert!(advice.contains("times that differ"), "{advice}");
        assert_reads_the_first_run(&text, &advice);
    }
}
