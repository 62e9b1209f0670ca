//! Lists and points, as each language prints them.

use super::truth::*;
use super::*;

fn xs(spots: &[Spot], separator: &str) -> String {
    joined(spots, separator, |it| it.x_cm.to_string())
}

fn ys(spots: &[Spot], separator: &str) -> String {
    joined(spots, separator, |it| it.y_cm.to_string())
}

#[test]
fn printed_lists_need_no_quotes() {
    let rows: [fn(usize, &[Spot]) -> String; 5] = [
        |t, spots| {
            let list = |values: String| format!("[np.float64({values})]");
            format!("{t} {} {}", list(xs(spots, "), np.float64(")), list(ys(spots, "), np.float64(")))
        },
        |t, spots| format!("{t},[{}],[{}]", xs(spots, ", "), ys(spots, ", ")),
        |t, spots| format!("{t} [{}] [{}]", xs(spots, ", "), ys(spots, ", ")),
        |t, spots| format!("{t} [ {}] [ {}]", xs(spots, "  "), ys(spots, "  ")),
        |t, spots| format!("({t}, array([{}]), array([{}]))", xs(spots, ", "), ys(spots, ", ")),
    ];
    for row in rows {
        for header in ["t_ms,x_cm,y_cm\n", "t_ms x_cm y_cm\n"] {
            assert_is_the_truth(&by_frame(header, row), "", 1, 5.0);
        }
        let bare = by_frame("", row);
        assert_is_the_truth(&bare, &refusal(&bare), 1, 5.0);
    }
}

#[test]
fn an_array_may_be_broken_over_several_lines() {
    let rows: [fn(usize, &[Spot]) -> String; 3] = [
        |t, spots| format!("{t} [{}] [{}]", xs(spots, "\n "), ys(spots, "\r\n ")),
        |t, spots| format!("{t},array([{}]),array([{}])", xs(spots, ",\n   "), ys(spots, ",\n   ")),
        |t, spots| format!("{t},\"[{}]\",\"[{}]\"", xs(spots, "\n "), ys(spots, "\n ")),
    ];
    for row in rows {
        assert_eq!(assert_is_the_truth(&by_frame("t_ms x_cm y_cm\n", row), "", 1, 5.0).reading.rows_left_out, 0);
        let bare = by_frame("", row);
        assert_is_the_truth(&bare, &refusal(&bare), 1, 5.0);
    }
    assert!(refusal("t x y\n0 [1 2] [1\n 2\n5 1 1\n").starts_with("line 2: "));
    assert!(refusal("t x y\n0 [1\n 2] [1\n 2]\n5 one 1\n").starts_with("line 5: x is \"one\""));
    // Controls: a stray bracket takes no other row with it.
    for (header, label) in [
        ("t_ms,x_cm,y_cm\n# from [0\n", ""),
        ("from [0, 1500\n t_ms,x_cm,y_cm\n", ""),
        ("t_ms,x_cm,y_cm,bin\n", ",[0 5["),
    ] {
        assert_is_the_truth(&by_tip(header, |it| format!(" {}{label}", plain(it))), "", 1, 5.0);
    }
}

#[test]
fn a_row_may_be_printed_as_one_list() {
    for (open, separator, close) in [("(", ", ", ")"), ("[", ", ", "],"), ("[ ", "  ", " ]")] {
        let bare = by_tip("", |it| format!("{open}{}{close}", plain(it).replace(',', separator)));
        assert_is_the_truth(&bare, &refusal(&bare), 1, 5.0);
        assert_is_the_truth(&format!("['t_ms', 'x_cm', 'y_cm']\n{bare}"), "", 1, 5.0);
        let whole = format!("[{}]", bare.trim_end().trim_end_matches(',').replace('\n', "\n "));
        assert_is_the_truth(&whole, &refusal(&whole), 1, 5.0);
    }
}

#[test]
fn the_name_of_a_type_and_its_arguments_are_no_values() {
    for (open, close) in [("Float32[", "]"), ("tensor([", "], device='cuda:0', dtype=torch.float64)"), ("c(", ")")] {
        let text = by_frame("t_ms,x_cm,y_cm\n", |t, spots| {
            format!("{t},\"{open}{}{close}\",\"{open}{}{close}\"", xs(spots, ", "), ys(spots, ", "))
        });
        assert_is_the_truth(&text, "", 1, 5.0);
    }
}

#[test]
fn the_shape_of_an_empty_list_is_no_tip() {
    for empty in [
        "zeros(0,2)",
        "zeros(1,0)",
        "numeric(0)",
        "array([], shape=(0, 2), dtype=float64)",
        "Float64[]",
        "Tuple{Float64, Float64}[]",
        "Matrix{Float64}(undef, 0, 2)",
    ] {
        let in_lists = format!("t_ms,x_cm,y_cm\n0,[1 2],[1 1]\n5,[1 2],[1 1]\n10,{empty},{empty}\n");
        let in_points = format!("t_ms,tips\n0,[1 1;2 1]\n5,[1 1;2 1]\n10,{empty}\n");
        for (text, words) in [(in_lists, ""), (in_points, "--column x=tips --column y=tips")] {
            let reading = read_with(text.as_bytes(), &flags(words)).unwrap().reading;
            assert_eq!((reading.frames, reading.tips), (3, 4), "{text}");
        }
    }
}

#[test]
fn a_column_of_points_is_found_by_its_heading_or_advised_if_there_is_none() {
    let of_points = |header: &str, separator: &'static str| {
        by_frame(header, |t, spots| {
            format!("{t}{separator}[{}]", joined(spots, ", ", |it| format!("({}, {})", 10.0 * it.x_cm, 10.0 * it.y_cm)))
        })
    };
    for (header, separator) in [("t_ms,Tips (mm)\n", ","), ("t xy\nms mm\n", " "), ("t;position\n(ms);(mm)\n", ";")] {
        assert_eq!(
            assert_is_the_truth(&of_points(header, separator), "", 1, 5.0).reading.warnings,
            [LogWarning::Points]
        );
    }
    assert!(refusal(&of_points("t_ms,velocity\n", ",")).contains("a column of points serves for both"));
    assert_is_the_truth(&of_points("when,where\nms,mm\n", ","), "--column t=1 --column x=2 --column y=2", 1, 5.0);
    let bare = of_points("", " ");
    assert_is_the_truth(&bare, &format!("{} --unit mm", refusal(&bare)), 1, 5.0);
}

fn point(spot: &Spot) -> String {
    format!("({}, {})", spot.x_cm, spot.y_cm)
}

#[test]
fn every_column_of_points_is_read_or_none() {
    let cell_each = |header: &str| by_frame(header, |t, spots| format!("{t},{}", joined(spots, ",", point)));
    for header in ["t_ms,tip,tip2,tip3,tip4\n", "t_ms,tip,tip,tip,tip\n", "t_ms,pos,pos.1\n", "t_ms,tips\n"] {
        assert_is_the_truth(&cell_each(header), "", 1, 5.0);
    }
    assert_is_the_truth(&cell_each("when,where\n"), "--column t=1 --column x=2 --column y=2", 1, 5.0);
    assert_is_the_truth(&cell_each(""), &refusal(&cell_each("")), 1, 5.0);
    let by_sense = by_frame("t_ms,pos,neg\n", |t, spots| {
        let of = |sense: i8| Vec::from_iter(spots.iter().filter(|it| it.chirality == sense).map(point)).join(", ");
        format!("{t},[{}],[{}]", of(1), of(-1))
    });
    assert!(refusal(&by_sense).contains("all of them if a row has several tips"));
    let beside_lists =
        by_frame("t_ms,centroid,xs,ys\n", |t, spots| format!("{t},(2, 3),[{}],[{}]", xs(spots, " "), ys(spots, " ")));
    assert!(refusal(&beside_lists).contains("there is no column for x"));
    assert_is_the_truth(&by_sense, "--column x=pos,neg --column y=pos,neg", 1, 5.0);
}

#[test]
fn lists_with_no_header_are_advised_by_what_they_hold() {
    let signs = |spots: &[Spot]| joined(spots, ", ", |it| it.chirality.to_string());
    for (text, has_chirality) in [
        (by_frame("", |t, spots| format!("{t} {} [{}] [{}]", spots.len(), xs(spots, " "), ys(spots, " "))), false),
        (by_frame("", |t, spots| format!("{t} [{}] [{}] [{}]", signs(spots), xs(spots, ", "), ys(spots, ", "))), true),
        (by_frame("", |t, spots| format!("{t} {} [{}]", spots.len(), joined(spots, ", ", point))), false),
        (by_tip("", |it| format!("{} {} {}", 5 * it.frame, point(it), it.chirality)), true),
    ] {
        let log = assert_is_the_truth(&text, &refusal(&text), 1, 5.0);
        assert_eq!(log.reading.columns.contains_key("chirality"), has_chirality);
    }
    let two_pairs = refusal(&by_frame("", |t, spots| format!("{t} {} {}", point(&spots[0]), point(&spots[1]))));
    assert!(
        two_pairs.contains("x=2,3 --column y=2,3), or x,x,y,y (--column t=1 --column x=2 --column y=3)"),
        "{two_pairs}"
    );
}

#[test]
fn a_sign_after_a_point_is_its_chirality() {
    let signed = |it: &Spot| format!("({}, {}, {})", it.x_cm, it.y_cm, it.chirality);
    let rows = by_frame("", |t, spots| format!("{t} [{}]", joined(spots, ", ", signed)));
    for (text, words) in [(format!("t_ms tips\n{rows}"), String::new()), (rows.clone(), refusal(&rows))] {
        assert_eq!(assert_is_the_truth(&text, &words, 1, 5.0).reading.linking, "by distance and chirality");
        let without_signs = assert_is_the_truth(&text, &format!("{words} --column chirality=none"), 1, 5.0);
        assert_eq!(without_signs.reading.linking, "by distance alone");
    }
}
