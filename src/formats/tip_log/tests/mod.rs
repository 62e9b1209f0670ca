//! Logs as people save them, and logs that are wrong.

mod advice;
mod edges;
mod endings;
mod further_tips;
mod lists;
mod round_trips;
mod runs;
mod side_by_side;
mod stamps;
mod times;
mod truth;
mod untidy;
mod workbooks;

use super::warning::LogWarning;
use super::{LogOptions, Reading, analyze};
use crate::formats::read_error::ReadError;
use crate::geometry::Place;
use crate::testing::{assert_near, damaged, reference, seeded};
use crate::trials::recording::{Doubt, LinkedFrame, Listener};
use crate::{Report, Results};
use proptest::prelude::*;

const CLEAN: &str = include_str!("../../../../tests/fixtures/tips-v1.csv");

const WORKBOOK: &[u8] = include_bytes!("../../../../tests/fixtures/tips.xlsx");

struct Places(Vec<Place>);

impl Listener for Places {
    fn frame(&mut self, _: f64, frame: &LinkedFrame<'_>) {
        self.0.extend(frame.tracks.iter().map(|track| track.tip.place));
    }
}

struct Log {
    results: Results,
    reading: Reading,
    places: Vec<Place>,
}

fn read_with(bytes: &[u8], options: &LogOptions) -> Result<Log, ReadError> {
    read_in_box(bytes, "size=5", options)
}

fn read_in_box(bytes: &[u8], settings: &str, options: &LogOptions) -> Result<Log, ReadError> {
    let mut reading = Reading::default();
    let mut places = Places(Vec::new());
    let settings = settings.parse().unwrap();
    let results = analyze(bytes, bytes.len() as u64, &settings, options, &mut reading, &mut places)?;
    Ok(Log { results, reading, places: places.0 })
}

fn read(text: impl AsRef<[u8]>) -> Log {
    read_in_box(text.as_ref(), "model=lr size=3.5", &LogOptions::default()).unwrap()
}

fn refusal(text: &str) -> String {
    read_with(text.as_bytes(), &LogOptions::default()).err().unwrap().to_string()
}

fn in_pixels() -> LogOptions {
    LogOptions { unit: Some("px".into()), ..LogOptions::default() }
}

/// The clean log with each line's cells rearranged.
fn rewritten(line: impl Fn(usize, Vec<&str>) -> String) -> String {
    CLEAN.lines().enumerate().map(|(index, text)| line(index, text.split(',').collect()) + "\n").collect()
}

#[derive(Debug, PartialEq)]
struct Counts {
    trials: u64,
    frames: u64,
    pairs: u64,
    endings: u64,
}

fn counts(report: &Report) -> Counts {
    Counts {
        trials: report.trials,
        frames: report.frames,
        pairs: report.pairs,
        endings: report.figures.terminations.endings,
    }
}

#[test]
fn files_as_people_save_them_give_the_clean_result() {
    let (header, rows) = CLEAN.split_once('\n').unwrap();
    let utf16 = |unit: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{CLEAN}").encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let texts = [
        format!("\u{feff}{CLEAN}"),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "   "),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN.replace('\n', "\n\n,,,,,,,\n"),
        CLEAN.trim_end().into(),
        format!(" Trial , FRAME,Time (ms),Particle,X [cm],Y [cm],Chirality,Terminal\n{rows}"),
        format!("Tips, 3 May\n# columns: t, x, y\n\nsep=,\n{CLEAN}"),
        format!("# {CLEAN}"),
        format!("trial,frame,t,particle,x,y,chirality,terminal\n-,-,ms,-,[cm],[cm],-,-\n{rows}"),
        format!("{CLEAN}{header}\n"),
        format!("{header}\n{}\n", rows.lines().rev().collect::<Vec<_>>().join("\n")),
        rewritten(|index, cells| {
            format!("{},{}", if index == 0 { String::new() } else { index.to_string() }, cells.join(","))
        }),
        rewritten(|_, cells| cells.into_iter().rev().map(|cell| format!("\"{cell}\"")).collect::<Vec<_>>().join(",")),
        rewritten(|index, cells| {
            format!("{},{}", cells.join(","), if index == 0 { "note" } else { "\"two,\nlines\"" })
        }),
        rewritten(|_, cells| [&cells[..3], &cells[4..]].concat().join(",")),
    ];
    let encoded = [
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        [b"Donn\xe9es\n", CLEAN.as_bytes()].concat(),
    ];
    let clean = read(CLEAN).results;
    for (index, bytes) in texts.map(String::into_bytes).into_iter().chain(encoded).enumerate() {
        assert!(read(bytes).results == clean, "variant {index}");
    }
}

#[test]
fn a_log_with_fewer_columns_or_other_units_has_the_same_counts() {
    let clean = counts(&read(CLEAN).results.report());
    let without_marks = rewritten(|_, cells| cells[..7].join(","));
    assert_eq!(counts(&read(without_marks).results.report()), clean);
    let scaled = |cell: &str, factor: f64| (cell.parse::<f64>().unwrap() * factor).to_string();
    let Log { results, reading, .. } = read(rewritten(|index, cells| match index {
        0 => "trial,time_s,x_mm,y_mm,charge,terminal".into(),
        _ => [
            cells[0].into(),
            scaled(cells[2], 0.002),
            scaled(cells[4], 10.0),
            scaled(cells[5], 10.0),
            cells[6].into(),
            cells[7].into(),
        ]
        .join(","),
    }));
    assert_eq!(
        (reading.unit, reading.time_unit, reading.frame_ms, reading.linking),
        ("mm", "s", 2.0, "by distance and chirality")
    );
    assert_eq!(counts(&results.report()), clean);
}

#[test]
fn what_is_wrong_is_refused_with_its_line_and_cause() {
    for (text, expected) in [
        ("", "it is empty"),
        ("t,x,y\n", "it is empty: it has no rows with tips"),
        ("t,x,z\n0,1,1\n", "line 1: there is no column for y"),
        ("[{\"t\": 0, \"x\": 1, \"y\": 1}, {\"t\": 1, \"x\": 1, \"y\": 1}]", "it holds JSON"),
        ("[\n  {\n    \"t\": 0,\n    \"x\": 1\n  }\n]\n", "it holds JSON"),
        ("{'t': 0, 'x': 1, 'y': 1}\n{'t': 1, 'x': 1, 'y': 1}\n", "it holds JSON"),
        ("x,y\n1,1\n", "line 1: there is no column for the time"),
        ("t,x,y,sign\n0,1,1,0.9\n", "line 2: chirality is 0.9"),
        ("t,x,y,sign\n0,1,1,1\n0,2,2,0\n", "line 3: this tip's chirality is 0"),
        ("t,x,y,sign\n0,1,1,1\n0,2,2", "line 3: this tip has no chirality, where others have; if its row was cut"),
        ("t,x_cm,x_px,y\n0,1,1,1\n", "line 1: both \"x_cm\" and \"x_px\" could be x"),
        ("t,x,y\n0,1,1\n\n1,one,1\n", "line 4: x is \"one\", which is not a number"),
        ("t,x,y\r\n0,1,1\r\n1,NaN,1\r\n", "line 3: x is \"NaN\""),
        ("t,x,y\n0,1,1\n1,1\n", "line 3: y is empty"),
        ("t,x,y\n0,1,5,2,5\n", "line 2: the row has 5 cells"),
        (
            "t;x;y\n999;1,5;1\n1.000;1,5;1\n",
            "line 3: the time is \"1.000\", and the file has numbers with points and numbers with commas",
        ),
        ("t,x,y\n0,1,1\n1,1,120\n", "line 3: y = 120 cm is outside the box of 0 to 5 cm; every tip would fit in px"),
        ("t,x,y\n0,30,1\n", "line 2: x = 30 cm is outside the box of 0 to 5 cm; every tip would fit in mm"),
        ("t,x,y\n0,1,1\n0.001,1,1\n", "its times have no unit"),
        ("t,x,y,particle\n0,1,1,7\n0,2,2,7\n", "line 3: particle 7 is at 0 ms twice"),
        ("t,x,y\n0,\"(1, 2)\",\"(1,)\"\n", "line 2: x is a tuple of 2, and y is not"),
        ("1.0 2 0\n1 2 3\n", "line 2: the frame announces 2 tips, but has 3 values of x"),
        (
            &format!("t,x,y\n{}", "0,1,1\n".repeat(2001)),
            "line 2: the frame at 0 ms has 2001 tips, and the limit is 2000",
        ),
    ] {
        assert!(refusal(text).starts_with(expected), "{:?} for {text:?}", refusal(text));
    }
}

#[test]
fn odd_counts_and_missing_frames_give_a_warning_and_a_result() {
    let Log { results, reading, .. } = read("t_ms,x_cm,y_cm\n0,3,3\n2,3,3\n4,3,3\n8,3,3\n10,3,3\n100,3,3\n");
    assert_eq!((reading.frame_ms, reading.frames), (2.0, 6));
    assert_eq!(counts(&results.report()), Counts { trials: 1, frames: 7, pairs: 0, endings: 0 });
    assert_eq!(
        reading.warnings,
        [
            LogWarning::OddCounts { frames: 6 },
            LogWarning::Tracking(Doubt::BridgedFrames { frames: 1 }),
            LogWarning::Tracking(Doubt::LongGaps { gaps: 1 })
        ]
    );
    let json = serde_json::to_value(&reading).unwrap();
    assert_eq!(json["warnings"][1], "Missing frames: 1. Tracks were linked across them.");
}

#[test]
fn three_line_logs_count_pixels_from_one_and_end_at_no_tips() {
    let log = "1.0 2 0\n 101 103\n 41 41\n2.0 0 2\n\n\n1.0 2 0\n101\n161\n41 41\n2.0 2 2\n101 161\n41 41\n";
    let Log { results, places, .. } = read_with(log.as_bytes(), &LogOptions::default()).unwrap();
    assert_eq!(counts(&results.report()), Counts { trials: 2, frames: 3, pairs: 1, endings: 1 });
    assert_eq!(places[0], Place::new(2.5, 1.0));
}

#[test]
#[ignore = "needs the reference data in SPIRAL_LAB_REFERENCE"]
fn the_authors_three_layouts_are_read() {
    for (name, frames, tips, frame_ms, first_x_px) in [
        ("row-per-tip.csv", 714, 1428, 0.007, 140.505_758),
        ("row-per-frame.csv", 800, 2894, 0.7, 181.048_590),
        ("three-lines-per-frame.txt", 3, 14, 1.0, 60.8),
    ] {
        let text = reference(&format!("tip-logs/{name}"));
        let Log { reading, places, .. } = read_with(text.as_bytes(), &in_pixels()).unwrap();
        assert_eq!(
            (reading.frames + reading.rows_left_out, reading.tips, reading.frame_ms),
            (frames, tips, frame_ms),
            "{name}"
        );
        assert_near(places[0].x, first_x_px * 0.025, 1e-6);
    }
}

fn samples() -> impl Strategy<Value = Vec<u8>> {
    let tuples = "t,x,y\n0,\"(1.5, 2)\",\"(3, 4)\"\n0.7,\"(1.6, 2)\",\"(3, 4.1)\"\n1.4,(),()\n";
    let three_lines = "1.0 2 0\n 101 103\n 41 41\n2.0 2 2\n 101 104\n 41 42\n3.0 0 2\n";
    let wide = "run,z,t,x1,y1,x2,y2\na,1,0,1,1,2,2\na,1,2,1,1,NaN,NaN\na,1,5,1,1,2,2,3,3\nb,1,0,1,1\nb,1,3,1,1\n";
    let named = "\"t\" \"x\" \"y\" \"track\"\n\"1\" 0 1 1 a\n\"2\" 1 4.9 1 NA\n\"3\" 2 5.1 1 a\n";
    let texts = [&CLEAN[..1500], tuples, three_lines, wide, named, "0,1.5,1\n1,1.5,1\n"].map(str::as_bytes);
    prop::strategy::Union::new(texts.into_iter().chain([WORKBOOK]).map(|bytes| damaged(bytes.into())))
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_log_is_refused_or_gives_a_result_that_can_be_stored(bytes in samples()) {
        if let Ok(Log { results, reading, .. }) = read_with(&bytes, &LogOptions::default()) {
            prop_assert!(results.report().frames <= 5 * reading.frames);
            prop_assert!(Results::from_json(results.to_json().as_bytes()).is_ok_and(|opened| opened == results));
        }
    }
}
