//! The flags that refusals and warnings advise, followed to the letter.

use super::truth::*;
use super::*;

#[test]
fn a_refusals_advice_followed_to_the_letter_gives_the_truth() {
    let moved = |header: &str, shift_cm: f64, factor: f64| {
        by_tip(header, |it| {
            format!("{},{},{}", 5 * it.frame, factor * (it.x_cm + shift_cm), factor * (it.y_cm + shift_cm))
        })
    };
    let layers = by_tip("t_ms,x_cm,y_cm,z\n", |it| format!("{0},0.5\n{0},1.0", plain(it)));
    let shared =
        by_tip("frame,t_ms,x_cm,y_cm\n", |it| format!("{},{},{},{}", it.frame, it.frame / 2, it.x_cm, it.y_cm));
    let with_ids = by_tip("", |it| format!("{},{}", plain(it), it.track));
    let signed = |t_ms: usize, spots: &[Spot]| {
        format!("{t_ms},{}", joined(spots, ",", |it| format!("{},{},{}", it.x_cm, it.y_cm, it.chirality)))
    };
    let counted_rows: String =
        by_tip("", plain).lines().enumerate().map(|(row, line)| format!("{row},{line}\n")).collect();
    for (text, cause, runs, frame_ms) in [
        (moved("t_ms,x_cm,y_cm\n", -2.5, 1.0), "outside the box", 1, 5.0),
        (moved("t_ms,x_cm,y_cm\n", 10.0, 1.0), "outside the box", 1, 5.0),
        (moved("t_ms,x,y\n", 0.0, 10.0), "outside the box", 1, 5.0),
        (moved("t_ms,x,y\n", -2.5, 10.0), "outside the box", 1, 5.0),
        (by_tip("", |it| format!("{},{},{}", it.track, plain(it), it.chirality)), "no header", 1, 5.0),
        (by_frame("", |t, spots| side_by_side(t, spots, "")), "no header", 1, 5.0),
        (by_frame("t,x,y\n", |t, spots| side_by_side(t, spots, "")), "the row has 5 cells", 1, 5.0),
        (by_frame("t,x,y,sign\n", signed), "the row has 7 cells", 1, 5.0),
        (by_tip("t_ms,x,x,y\n", |it| format!("{0},{1},{1},{2}", 5 * it.frame, it.x_cm, it.y_cm)), "could be x", 1, 5.0),
        (by_frame("", all_x_then_all_y), "no header", 1, 5.0),
        (by_frame("", |t, spots| side_by_side(t, spots, ",-1,-1") + ",-1,-1"), "x=2,4,6,8,10 ", 1, 5.0),
        (by_frame("", |t, spots| side_by_side(t, spots, ",-999,-999") + ",-999,-999"), "x=2,4,6,8,10 ", 1, 5.0),
        (by_tip("", |it| format!("{},{}", it.frame, plain(it))), "no header", 1, 5.0),
        (
            by_tip("X,Y,Slice,Frame\n", |it| format!("{},{},{},1", it.x_cm, it.y_cm, it.frame + 1)),
            "only one frame",
            1,
            1.0,
        ),
        (format!(",0,1,2\n{counted_rows}"), "only numbers the columns", 1, 5.0),
        (format!("\"\",\"V1\",\"V2\",\"V3\"\n{counted_rows}"), "only numbers the columns", 1, 5.0),
        (format!("X1 X2 X3\n{}", counted_rows.replace(',', " ")), "only numbers the columns", 1, 5.0),
        (by_tip("Column 1,Column 2,Column 3\n", plain), "only numbers the columns", 1, 5.0),
        (
            by_frame("Var1,Var2,Var3,Var4,Var5,Var6,Var7,Var8,Var9\n", all_x_then_all_y),
            "only numbers the columns",
            1,
            5.0,
        ),
        (counted_rows, "no header", 1, 5.0),
        (by_tip("0,1,2\n", plain), "only numbers the columns", 1, 5.0),
        (
            by_tip("t_ms,x_cm,y_cm,z\n", |it| format!("{},{}.{}", plain(it), it.frame, it.track)),
            "too many values",
            1,
            5.0,
        ),
        (format!("t_ms,x_cm,y_cm,particle\n{}", by_track("").repeat(2)), "twice", 2, 5.0),
        (layers, "its column \"z\" has several layers", 1, 5.0),
        (shared, "frames share one", 1, 0.5),
        (format!("t_ms,x_cm,y_cm,particle\n{with_ids}{with_ids}"), "twice", 2, 5.0),
    ] {
        let advice = refusal(&text);
        assert!(advice.contains(cause), "{advice}");
        assert_is_the_truth(&text, &advice.replace("--column trial=NAME", ""), runs, frame_ms);
    }
}

#[test]
fn runs_that_may_lie_over_each_other_are_named_with_advice_that_parts_them() {
    let with_ids = |first: usize| by_tip("", |it| format!("{},{}", plain(it), first + it.track));
    for text in [
        by_tip("t_ms,x_cm,y_cm,group\n", |it| format!("{0},a\n{0},b", plain(it))),
        by_tip(",t_ms,x_cm,y_cm\n", |it| format!("a,{0}\nb,{0}", plain(it))),
        format!("t_ms,x_cm,y_cm,track,group\n{}{}", by_track(",a"), by_track("x,b")),
        format!("t_ms,x_cm,y_cm,track\n{}{}", with_ids(0), with_ids(100)),
    ] {
        let all = warnings(&read_with(text.as_bytes(), &flags("")).unwrap());
        let advice = all.lines().find(|line| line.contains("lie over each other")).unwrap();
        assert_is_the_truth(&text, advice, 2, 5.0);
    }
    let numbered = by_tip("t_ms,x_cm,y_cm,tip\n", |it| format!("{},{}", plain(it), it.track.min(2 + it.track % 2)));
    assert!(
        warnings(&assert_is_the_truth(&numbered, "", 1, 5.0)).contains("If they number the tips, the figures hold")
    );
    let sorted = format!("t_ms,x_cm,y_cm,label,run\n{}{}", by_track(",1"), by_track(",2"));
    assert!(!warnings(&assert_is_the_truth(&sorted, "", 2, 5.0)).contains("lie over each other"));
}

#[test]
fn places_with_no_header_are_told_from_the_tracks_numbers_and_from_clocks() {
    let text = by_tip("", |it| format!("{},{},{:.0},{:.0}", it.frame, it.track, 1e3 * it.x_cm, 1e3 * it.y_cm));
    assert_is_the_truth(&text, &format!("{} --pixel-cm 0.001 --frame-ms 5", refusal(&text)), 1, 5.0);
    for filler in [",-1,-1", ",0,0"] {
        let text = by_frame("", |t_ms, spots| {
            let places = joined(spots, ",", |it| format!("{:.0},{:.0}", 1e3 * it.x_cm, 1e3 * it.y_cm));
            format!("{t_ms},{places}{}", filler.repeat(5 - spots.len()))
        });
        assert_is_the_truth(&text, &format!("{} --pixel-cm 0.001", refusal(&text)), 1, 5.0);
    }
    // Neither a place that comes to 0 nor one that only grows is taken for anything else.
    let lines = |row: fn(usize) -> String| (0..50).map(row).collect::<String>();
    for text in [
        lines(|t| format!("{t},{},{},{}\n", (40 + 7 * t) % 41, 30 + t % 3, 900 + t % 7)),
        lines(|t| format!("{t},1.{t:02},2.{},7\n", 1 + t % 3)),
    ] {
        assert!(refusal(&text).ends_with("--column t=1 --column x=2 --column y=3"), "{}", refusal(&text));
    }
}

#[test]
fn both_orders_of_a_wide_table_with_no_header_are_offered_if_nothing_tells_them_apart() {
    let rotors =
        |row: fn(&Spot, &Spot) -> String| by_frame("", |t_ms, spots| format!("{t_ms},{}", row(&spots[0], &spots[1])));
    let in_turns = rotors(|a, b| format!("{},{},{},{}", a.x_cm, a.y_cm, b.x_cm, b.y_cm));
    let x_first = rotors(|a, b| format!("{},{},{},{}", a.x_cm, b.x_cm, a.y_cm, b.y_cm));
    for (text, order) in [(in_turns, "x,y,x,y ("), (x_first, "x,x,y,y (")] {
        let advice = refusal(&text);
        let words = advice.split_once(order).unwrap().1.split_once(')').unwrap().0;
        let places = read_with(text.as_bytes(), &flags(words)).unwrap().places;
        assert_near(places[0].distance(crate::geometry::Place::new(0.9, 4.2)), 0.0, 1e-5);
        assert_near(places[1].distance(crate::geometry::Place::new(4.5, 4.2)), 0.0, 1e-5);
    }
    let signed = rotors(|a, b| format!("{},{},-1,{},{},-1", a.x_cm, a.y_cm, b.x_cm, b.y_cm));
    assert!(!refusal(&signed).contains("x,x,y,y"));
}

#[test]
fn columns_of_minus_one_are_kept_for_tips_that_come_after_the_first_rows() {
    for (row, flags) in [
        ("0.9,4.2,4.5,4.1,-1,-1", "x=2,4,6 --column y=3,5,7"),
        ("0.9,4.5,-1,-1,4.2,4.1,-1,-1", "x=2,3,4,5 --column y=6,7,8,9"),
    ] {
        let advice = refusal(&by_frame("", |t_ms, _| format!("{t_ms},{row}")));
        assert!(advice.ends_with(flags), "{advice}");
    }
}

#[test]
fn tips_that_come_after_the_first_rows_are_read_by_the_advice() {
    let cells = |it: &Spot| [it.x_cm.to_string(), it.y_cm.to_string(), it.chirality.to_string()];
    // One clockwise rotor, which the others join in frame 150.
    let tips_at = |t_ms: usize, spots: &[Spot]| -> Vec<[String; 3]> {
        let order = [1, 0, 2, 3].into_iter().take(if t_ms < 750 { 1 } else { spots.len() });
        order.map(|tip| cells(&spots[tip])).collect()
    };
    let assert_reads_all = |text: String, linking: &str| {
        let advice = refusal(&text);
        let log = read_with(text.as_bytes(), &flags(&advice)).unwrap_or_else(|error| panic!("{advice}\n{error}"));
        let report = log.results.report();
        assert_eq!((report.plain.mean_tips, report.pairs, log.reading.linking), (Some(1.45), 5, linking), "{advice}");
        assert_near(log.places[0].distance(crate::geometry::Place::new(4.5, 4.2)), 0.0, 1e-5);
        assert!(!warnings(&log).contains("not read"), "{advice}");
    };
    for filler in ["-1", "-999", "0", "NaN"] {
        let padded = |arrange: fn(&[[String; 3]]) -> Vec<String>| {
            by_frame("", |t_ms, spots| {
                let mut tips = tips_at(t_ms, spots);
                tips.resize(5, [filler; 3].map(String::from));
                format!("{t_ms},{}", arrange(&tips).join(","))
            })
        };
        let signed = "by distance and chirality";
        assert_reads_all(padded(|tips| tips.concat()), signed);
        assert_reads_all(padded(|tips| tips.iter().flat_map(|[x, y, c]| [c, x, y]).cloned().collect()), signed);
        assert_reads_all(
            padded(|tips| (0..3).flat_map(|nth| tips.iter().map(move |it| it[nth].clone())).collect()),
            signed,
        );
    }
    for header in ["", "t,x,y\n"] {
        let places = |t_ms, spots: &[Spot]| tips_at(t_ms, spots).iter().map(|it| it[..2].join(",")).collect::<Vec<_>>();
        assert_reads_all(
            by_frame(header, |t_ms, spots| format!("{t_ms},{}", places(t_ms, spots).join(","))),
            "by distance alone",
        );
    }
}

#[test]
fn unread_chiralities_are_not_advised_as_places() {
    let text = by_frame("", |t_ms, spots| {
        let tips = joined(spots, ",", |it| format!("{},{},{}", it.x_cm, it.y_cm, it.chirality));
        format!("{t_ms},{tips}{}", ",-1,-1,-1".repeat(4 - spots.len()))
    });
    let all = warnings(&read_with(text.as_bytes(), &flags("--column t=1 --column x=2 --column y=3")).unwrap());
    let advice = all.lines().find(|line| line.contains("were not read")).unwrap();
    assert_is_the_truth(&text, &format!("--column t=1 {advice}"), 1, 5.0);
}

#[test]
fn a_late_tips_column_that_never_falls_is_no_clock() {
    for (blank, early, late) in [("NaN,NaN,NaN", "3.3,1.1,-1", "3.1,1.2,1"), ("0,0,0", "0,0,0", "3.1,1.2,1")] {
        let text = by_frame("", |t_ms, spots| {
            let second = [blank, blank, early, late][t_ms / 150 % 4];
            format!(
                "{t_ms},{},{},1,{}",
                spots[0].x_cm,
                spots[0].y_cm,
                second.replace("3.1,1.2", &format!("3.{t_ms},1.{t_ms}"))
            )
        });
        assert!(refusal(&text).contains("--column t=1 --column x=2,5 --column y=3,6"), "{}", refusal(&text));
    }
}

#[test]
fn a_matrix_of_places_alone_is_told_to_add_frame_numbers() {
    let places =
        |tips: usize| by_frame("", |_, spots| joined(&spots[..tips], ",", |it| format!("{},{}", it.x_cm, it.y_cm)));
    assert!(refusal(&places(1)).contains("needs a time or a frame number"));
    assert!(refusal(&places(2)).ends_with("first add a column of their numbers"));
    assert!(!refusal(&by_tip("", plain)).contains("add a column"));
}

#[test]
fn headings_that_only_number_the_columns_take_any_role() {
    for stem in ["Var", "V", "Column", "data_", ""] {
        let by_row = by_tip(&format!("{stem}1,{stem}2,{stem}3\n"), plain);
        let words = format!("--column t={stem}1 --column x={stem}2 --column y={stem}3");
        assert!(!warnings(&assert_is_the_truth(&by_row, &words, 1, 5.0)).contains("column"), "{stem}");
        let header = Vec::from_iter((1..=9).map(|number| format!("{stem}{number}"))).join(",") + "\n";
        let wide = by_frame(&header, |t_ms, spots| side_by_side(t_ms, spots, ",,"));
        let one_tip = read_with(wide.as_bytes(), &flags(&words)).unwrap();
        let advice = one_tip.reading.warnings.iter().find(|it| matches!(it, LogWarning::UnreadColumns { .. })).unwrap();
        assert_is_the_truth(&wide, &format!("{words} {advice}"), 1, 5.0);
    }
    let from_zero = by_tip("0,1,2\n", plain);
    let log = read_with(from_zero.as_bytes(), &flags("--column t=1 --column x=2 --column y=3")).unwrap();
    assert!(warnings(&log).contains("only counts up from 0"));
}

#[test]
fn a_column_of_points_is_read_when_it_is_named_for_both_axes() {
    let lists = |open: &'static str, point: fn(&Spot) -> String, close: &'static str| {
        by_frame("t_ms,tips\n", move |t_ms, spots| format!("{t_ms},\"{open}{}{close}\"", joined(spots, ", ", point)))
    };
    let words = "--column x=tips --column y=tips";
    for text in [
        by_tip("t_ms,tips\n", |it| format!("{},\"({}, {})\"", 5 * it.frame, it.x_cm, it.y_cm)),
        by_tip("t_ms,tips\n", |it| format!("{},\"c({}, {})\"", 5 * it.frame, it.x_cm, it.y_cm)),
        by_tip("t_ms,tips\n", |it| format!("{},[{};{}]", 5 * it.frame, it.x_cm, it.y_cm)),
        lists("[", |it| format!("{} {}", it.x_cm, it.y_cm), "]").replace(", ", ";"),
        lists("[", |it| format!("(np.float64({}), np.float64({}))", it.x_cm, it.y_cm), "]"),
        lists("[", |it| format!("array([{}, {}])", it.x_cm, it.y_cm), "]"),
        lists("array([", |it| format!("[{} {}]", it.x_cm, it.y_cm), "], dtype=float32)"),
    ] {
        assert!(assert_is_the_truth(&text, words, 1, 5.0).reading.warnings.contains(&LogWarning::Points));
    }
    for text in [
        by_tip("t_ms,tips,y\n", plain),
        lists("[", |it| format!("({}, {}, {})", it.track, it.x_cm, it.y_cm), "]"),
        by_frame("t_ms,tips\n", |t_ms, _| format!("{t_ms},(array([1, 2]), array([3, 4]))")),
        lists("[", |it| format!("{}, {}", it.x_cm, it.y_cm), "]"),
    ] {
        let error = read_with(text.as_bytes(), &flags(words)).err().unwrap();
        assert!(error.to_string().contains("holds no pairs"), "{error}");
    }
}

#[test]
fn frame_numbers_that_skip_earn_the_interval_for_the_other_reading() {
    let text = by_tip("frame,x_cm,y_cm\n", |it| format!("{},{},{}", 100 * it.frame, it.x_cm, it.y_cm));
    let advice = assert_is_the_truth(&text, "--frame-ms 5", 1, 500.0).reading.warnings[0].to_string();
    assert_is_the_truth(&text, &advice, 1, 5.0);
}
