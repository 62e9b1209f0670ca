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
    let all = warnings(&assert_is_the_truth(text, &words, 1, 5.0));
    assert!(!all.contains("--column"), "{all}");
}

#[test]
fn a_level_that_is_named_for_runs_is_refused_with_the_columns_of_the_first() {
    let tips = ",0,1,2,3,0,1,2,3";
    let by_labels = pivot("", tips).replace(",1,,,,2,,,", ",Dish 1,,,,Dish 2,,,");
    for text in [pivot("trial", tips), pivot("run", ",0,1,2,3,4,5,6,7"), by_labels] {
        let advice = refusal(&text);
        assert!(advice.contains("side by side"), "{advice}");
        let of_both_runs = read_with(text.as_bytes(), &flags("--column x=2,6 --column y=10,14"));
        assert!(of_both_runs.err().unwrap().to_string().contains("side by side"));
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
fn runs_whose_headings_pandas_renamed_are_named_as_unread() {
    let header = "t_ms,x1,y1,x2,y2,x3,y3,x4,y4,x1.1,y1.1,x2.1,y2.1,x3.1,y3.1,x4.1,y4.1\n";
    let text = by_frame(header, |t_ms, spots| in_turn(side_by_side(t_ms, spots, ",,")));
    assert!(warnings(&assert_is_the_truth(&text, "", 1, 5.0)).contains("\"x1.1\" and those like it were not read"));
}

#[test]
fn runs_with_times_of_their_own_are_refused_with_the_columns_of_the_first_clock() {
    let places = ",x,y".repeat(4);
    let spaced = |tips: [u8; 4]| tips.map(|tip| format!(",X {tip} (cm),Y {tip} (cm)")).concat();
    for (header, words) in [
        (format!("t_ms{places},t_ms.1{places}\n"), ""),
        (format!("t_ms{places},t_ms{places}\n"), ""),
        (format!("Time 1 (ms){},Time 2 (ms){}\n", spaced([1, 2, 3, 4]), spaced([5, 6, 7, 8])), "--column t=1"),
    ] {
        let text = with_two_clocks(&header, 300);
        let advice = read_with(text.as_bytes(), &flags(words)).err().unwrap().to_string();
        assert!(advice.contains("times that differ"), "{advice}");
        assert_reads_the_first_run(&text, &advice);
    }
}

#[test]
fn a_track_is_never_read_by_the_times_of_another() {
    let text = by_frame("t_ms,t_ms,x,x,y,y\n", |t_ms, _| format!("{t_ms},{},1,4,3,3", t_ms + 300));
    let read = |words: &str| read_with(text.as_bytes(), &flags(words));
    for words in [
        "",
        "--column trial=none",
        "--column t=1 --column x=3,4 --column y=5,6",
        "--column t=1 --column x=4 --column y=6",
    ] {
        assert!(read(words).err().unwrap().to_string().contains("times that differ"), "{words}");
    }
    assert_eq!(read("--column t=2 --column x=4 --column y=6").unwrap().reading.frames, FRAMES as u64);
}

#[test]
fn clocks_that_part_late_or_end_early_are_refused_with_flags() {
    for late_row in [|t_ms: usize| format!(",,,{t_ms},4,3"), |t_ms: usize| format!("{t_ms},1,3,{},4,3", t_ms + 5)] {
        let row = |t_ms: usize, _: &[Spot]| if t_ms < 750 { format!("{t_ms},1,3,{t_ms},4,3") } else { late_row(t_ms) };
        let advice = read_with(by_frame("t1,x1,y1,t2,x2,y2\n", row).as_bytes(), &flags("--column t=1"));
        let advice = advice.err().unwrap().to_string();
        assert!(advice.starts_with("line 152: the tips of a row have") && advice.contains("x=2 "), "{advice}");
    }
}

#[test]
fn the_padding_of_an_absent_tip_is_no_other_time() {
    let second = |t_ms: usize| if t_ms < 750 { format!("{t_ms},4,3") } else { "0,0,0".into() };
    let text = by_frame("t,x,y,t,x,y\n", |t_ms, _| format!("{t_ms},1,3,{}", second(t_ms)));
    assert_eq!(read_with(text.as_bytes(), &flags("")).unwrap().results.report().plain.mean_tips, Some(1.75));
}
