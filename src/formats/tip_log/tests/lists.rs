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
    let rows: [fn(usize, &[Spot]) -> String; 4] = [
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
    let broken = |list: String| list.replacen(' ', "\n ", 3).replacen("\n ", " ", 2);
    let wrapped = |t, spots: &[Spot]| format!("{t} [{}] [{}]", broken(xs(spots, " ")), broken(ys(spots, " ")));
    assert_is_the_truth(&by_frame("t_ms x_cm y_cm\n", wrapped), "", 1, 5.0);
}

#[test]
fn a_row_may_be_printed_as_one_list() {
    for (open, separator, close) in [("(", ", ", ")"), ("[", ", ", "],"), ("[ ", "  ", " ]")] {
        let bare = by_tip("", |it| format!("{open}{}{close}", plain(it).replace(',', separator)));
        assert_is_the_truth(&bare, &refusal(&bare), 1, 5.0);
        assert_is_the_truth(&format!("['t_ms', 'x_cm', 'y_cm']\n{bare}"), "", 1, 5.0);
    }
}
