//! Times that are written as on a clock, in one cell or in several.

use super::truth::*;
use super::*;

#[test]
fn times_written_as_on_a_clock_need_no_unit() {
    // Each passes a minute, and the last a year too.
    let forms: [fn(usize, f64) -> String; 12] = [
        |minute, seconds| {
            format!("{}:{seconds:06.3} {}", ["5/1/2024 11:59", "5/2/2024 12:00"][minute], ["PM", "AM"][minute])
        },
        |minute, seconds| format!("{}:{seconds:06.3} PM", ["12:59", "1:00"][minute]),
        |minute, seconds| format!("0{minute}:{seconds:06.3}").replace('.', ":"),
        |minute, seconds| format!("01.05.2024 09:3{minute}:{}", format!("{seconds:06.3}").replace('.', ":")),
        |minute, seconds| format!("{} sec", 60.0 * minute as f64 + seconds),
        |minute, seconds| format!("{}:{seconds:09.6}", ["-1 days +23:59", "0 days 00:00"][minute]),
        |minute, seconds| format!("01-May-2024 09:3{minute}:{seconds:06.3} UTC"),
        |minute, seconds| format!("0 days 00:0{minute}:{seconds:09.6}"),
        |minute, seconds| format!("0:0{minute}:{seconds:09.6}").replace(".000000", ""),
        |minute, seconds| format!("\"0{minute}:{seconds:06.3}\"").replace('.', ","),
        |minute, seconds| format!("2024-05-01T09:3{minute}:{seconds:06.3}+02:00"),
        |minute, seconds| format!("{}:{seconds:06.3}", ["2024-12-31 23:59", "2025-01-01 00:00"][minute]),
    ];
    for form in forms {
        let rows = by_tip("", |spot| {
            let time_ms = 59_500 + 5 * spot.frame;
            format!("{},{},{}", form(time_ms / 60_000, (time_ms % 60_000) as f64 / 1000.0), spot.x_cm, spot.y_cm)
        });
        let log = assert_is_the_truth(&format!("time,x_cm,y_cm\n{rows}"), "", 1, 5.0);
        assert!(!warnings(&log).contains("no unit"));
        assert_is_the_truth(&rows, &refusal(&rows), 1, 5.0);
        assert!(refusal(&format!("time,x_cm,y_cm\n{rows}61,1,1\n")).contains("is not written as on a clock"));
    }
}

#[test]
fn spaces_may_stand_within_a_time_as_well_as_between_the_cells() {
    // Each passes midnight or noon.
    let forms = [
        (["2024-05-01 23:59", "2024-05-02 00:00"], ["", ""]),
        (["5/1/2024 11:59", "5/2/2024 12:00"], [" PM", " AM"]),
        (["11:59", "12:00"], [" am", " pm"]),
        (["31-May-2024 23:59", "01-Jun-2024 00:00"], [" UTC", " UTC"]),
        (["2024-05-01 23:59", "2024-05-02 00:00"], [" +0200", " +0200"]),
        (["0 days 23:59", "1 days 00:00"], ["", ""]),
    ];
    for (minutes, marks) in forms {
        let time = |spot: &Spot| {
            let time_ms = 59_500 + 5 * spot.frame;
            let minute = time_ms / 60_000;
            format!("{}:{:06.3}{}", minutes[minute], (time_ms % 60_000) as f64 / 1000.0, marks[minute])
        };
        let time_first = by_tip("", |it| format!("{} {} {} {}", time(it), it.x_cm, it.y_cm, it.chirality));
        let time_last = by_tip("", |it| format!("{}  {}  {}", it.x_cm, it.y_cm, time(it)));
        for (header, rows) in [("time x_cm y_cm sign", &time_first), ("x_cm y_cm time", &time_last)] {
            assert_is_the_truth(&format!("{header}\n{rows}"), "", 1, 5.0);
            assert_is_the_truth(&format!("{header}\n{}", with_row_names(rows)), "", 1, 5.0);
        }
        assert_is_the_truth(&time_first, &refusal(&time_first), 1, 5.0);
        assert_is_the_truth(&format!("   x_cm y_cm sign\ntime\n{time_first}"), "", 1, 5.0);
        let unread = by_tip("created t_ms x_cm y_cm\n", |it| format!("{} {}", time(it), plain(it).replace(',', " ")));
        assert_is_the_truth(&unread, "", 1, 5.0);
    }
}

#[test]
fn a_date_with_a_heading_of_its_own_shifts_no_column() {
    let clock = |spot: &Spot| format!("09:30:{:06.3}", 0.005 * spot.frame as f64);
    let tables = [
        (
            "t_ms date clock x_cm y_cm height",
            by_tip("", |it| format!("{} 05/01/24 9:30 {} {} 1.5", 5 * it.frame, it.x_cm, it.y_cm)),
        ),
        ("date time dish x_cm y_cm", by_tip("", |it| format!("2024-05-01 {} Z {} {}", clock(it), it.x_cm, it.y_cm))),
        ("x_cm y_cm date time", by_tip("", |it| format!("{} {} 2024-05-01 {}", it.x_cm, it.y_cm, clock(it)))),
        ("date time half x_cm y_cm", by_tip("", |it| format!("5/1/2024 {} AM {} {}", clock(it), it.x_cm, it.y_cm))),
    ];
    for (header, rows) in tables {
        assert_is_the_truth(&format!("{header}\n{rows}"), "", 1, 5.0);
        assert_is_the_truth(&format!("{header}\n{}", with_row_names(&rows)), "", 1, 5.0);
    }
}

#[test]
fn a_word_after_a_number_is_its_unit_only_if_it_has_no_heading() {
    for (heading, separator) in [("well", ","), ("well", " "), ("dish", " ")] {
        let text = by_tip(&format!("t_ms,{heading},x_cm,y_cm\n"), |spot| plain(spot).replacen(',', ",h,", 1));
        assert_is_the_truth(&text.replace(',', separator), "", 1, 5.0);
    }
    let in_seconds =
        by_tip("time x_cm y_cm\n", |it| format!("{} sec {} {}", it.frame as f64 / 200.0, it.x_cm, it.y_cm));
    assert_is_the_truth(&in_seconds, "", 1, 5.0);
}
