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

/// A rotor that meanders, in its own way for each `pace`.
fn meandering(frame: usize, x_cm: f64, pace: f64) -> [f64; 2] {
    let [turn, wobble] = [0.4, -0.11].map(|rate| pace * rate * frame as f64);
    [x_cm + 0.2 * turn.cos() + 0.15 * wobble.cos(), 3.0 + 0.2 * turn.sin() + 0.15 * wobble.sin()]
}

/// A table of such a rotor, and then `more` for each frame.
fn beside_a_rotor(header: &str, more: impl Fn(usize) -> Vec<f64>) -> Log {
    let row = |frame: usize| {
        let cells = meandering(frame, 1.0, 1.0).into_iter().chain(more(frame));
        cells.fold(frame.to_string(), |row, cell| format!("{row},{cell}")) + "\n"
    };
    read_with(format!("{header}\n{}", (0..300).map(row).collect::<String>()).as_bytes(), &flags("")).unwrap()
}

#[test]
fn a_second_lasting_rotor_is_read_and_numbers_that_come_from_the_first_are_only_named() {
    for header in ["t_ms,x,y,x1,y1", "t_ms,x,y,,"] {
        let two = beside_a_rotor(header, |frame| meandering(frame, 4.0, 0.83).into());
        // Two columns with no heading could be anything.
        assert_eq!(two.results.report().plain.mean_tips, Some(if header.ends_with(',') { 1.0 } else { 2.0 }));
        for kind in ["corner", "unit", "flip", "polar", "earlier", "error", "velocity", "start", "again", "late"] {
            let log = beside_a_rotor(header, |frame| {
                let [x, y] = meandering(frame, 1.0, 1.0);
                let (across, down) = ((frame * frame) as f64).sin_cos();
                match kind {
                    "corner" => vec![x - 0.3, y - 0.3],
                    "unit" => vec![2.0 * x, 1.1 * y],
                    "flip" => vec![x, 5.0 - y],
                    "polar" => vec![x.hypot(y), y.atan2(x)],
                    "earlier" => meandering(frame + 20, 1.0, 1.0).into(),
                    "error" => vec![0.1 + 0.03 * across, 0.1 + 0.03 * down],
                    "velocity" => vec![3.0 - y, x - 1.0],
                    "again" if frame % 30 == 9 => vec![],
                    "again" => vec![x + 0.1 * across, y + 0.1 * down],
                    "start" => vec![1.35, 3.0],
                    _ => {
                        if frame < 150 {
                            vec![]
                        } else {
                            vec![1.0, 3.0]
                        }
                    }
                }
            });
            assert_eq!(log.results.report().plain.mean_tips, Some(1.0), "{kind}");
            assert!(warnings(&log).contains("--column x=2,4 --column y=3,5"), "{kind}");
        }
    }
}

#[test]
fn no_further_tip_is_read_beside_errors_or_beside_the_middle_of_two() {
    let with_errors = beside_a_rotor("t_ms,x,y,,,,", |frame| [meandering(frame, 4.0, 0.83), [0.02, 0.03]].concat());
    let about_the_first = beside_a_rotor("t_ms,x,y,x1,y1,x2,y2", |frame| {
        let ([x, y], [across, down]) = (meandering(frame, 1.0, 1.0), meandering(frame, 0.0, 0.83));
        vec![x + across, y + down - 1.5, x - across, y - down + 1.5]
    });
    for log in [with_errors, about_the_first] {
        assert_eq!(log.results.report().plain.mean_tips, Some(1.0));
        assert!(warnings(&log).contains("--column x=2,4,6 --column y=3,5,7"));
    }
}
