//! Tables with a row for each frame, whose header names only the first tip in full.

use super::truth::*;
use super::*;

#[test]
fn further_tips_are_read_with_a_warning_whose_flags_keep_to_the_first() {
    let signed = |t_ms: usize, spots: &[Spot]| {
        format!("{t_ms},{}", joined(spots, ",", |it| format!("{},{},{}", it.x_cm, it.y_cm, it.chirality)))
    };
    for text in [
        by_frame("t_ms,x,x1,x2,x3,y,y1,y2,y3\n", all_x_then_all_y),
        by_frame("t_ms,x,y,x_2,y_2,x_3,y_3,x_4,y_4\n", |t, spots| side_by_side(t, spots, ",0,0")),
        by_frame("t_ms,x,,,,y,,,\n", all_x_then_all_y),
        by_frame(",x,,,,y,,,\ntip,a,b,c,d,a,b,c,d\nt_ms,,,,,,,,\n", all_x_then_all_y),
        by_frame("t_ms,x,y,,,,,,\n", |t, spots| side_by_side(t, spots, ",,")),
        by_frame("t_ms,x,y,sign,,,,,,,,,\n", signed),
    ] {
        let all = warnings(&assert_is_the_truth(&text, "", 1, 5.0));
        let advice = all.lines().find(|line| line.contains("up to 4 tips")).unwrap();
        let first_alone = read_with(text.as_bytes(), &flags(advice)).unwrap();
        assert_eq!(first_alone.results.report().plain.mean_tips, Some(1.0));
        let all = warnings(&first_alone);
        assert_is_the_truth(&text, all.lines().find(|line| line.contains("not read")).unwrap(), 1, 5.0);
    }
}

#[test]
fn other_numbers_beside_one_tip_are_no_tips_and_are_named() {
    // The corner of a box, another unit, errors, a velocity and the start.
    let beside = |&Spot { x_cm: x, y_cm: y, frame, .. }: &Spot| {
        let (across, down) = ((frame * frame) as f64).sin_cos();
        [
            [x - 0.3, y - 0.3],
            [2.0 * x, 1.1 * y],
            [0.1 + 0.03 * across, 0.1 + 0.03 * down],
            [4.2 - y, x - 0.7],
            [0.9, 4.2],
        ]
    };
    for header in ["t_ms,x,y,x1,y1\n", "t_ms,x,y,,\n"] {
        for kind in 0..5 {
            let text = by_frame(header, |_, spots| {
                let [a, b] = beside(&spots[0])[kind];
                format!("{},{a},{b}", plain(&spots[0]))
            });
            let log = read_with(text.as_bytes(), &flags("")).unwrap();
            assert_eq!(log.results.report().plain.mean_tips, Some(1.0), "{}", &text[..200]);
            assert!(warnings(&log).contains("--column x=2,4 --column y=3,5"));
        }
    }
}

#[test]
fn tips_that_come_late_are_read_if_their_columns_are_numbered_and_else_named() {
    let late: String = (0..300).map(|t| format!("{t},3,3{}\n", if t >= 270 { ",1,1,2,2" } else { "" })).collect();
    let log = read_with(format!("t_ms,x,y,x2,y2,x3,y3\n{late}").as_bytes(), &flags("")).unwrap();
    assert_eq!(log.results.report().plain.mean_tips, Some(1.2));
    let log = read_with(format!("t_ms,x,y,,,,\n{late}").as_bytes(), &flags("")).unwrap();
    assert!(warnings(&log).contains("--column x=2,4,6 --column y=3,5,7"));
}
