//! One recording with a known truth, written as scripts, trackers and spreadsheets write it.

use super::*;
use crate::formats::tip_log::Corners;

const FRAMES: usize = 200;

struct Spot {
    frame: usize,
    track: usize,
    x_cm: f64,
    y_cm: f64,
    chirality: i8,
}

/// Two rotors, and in each ten frames a pair that lives four.
fn spots_at(frame: usize) -> Vec<Spot> {
    let turn = 0.4 * frame as f64;
    let rotor = |track: usize, x_cm: f64, chirality: i8| Spot {
        frame,
        track,
        x_cm: x_cm + 0.2 * turn.cos(),
        y_cm: 4.2 + 0.2 * turn.sin(),
        chirality,
    };
    let of_pair = |side: usize, chirality: i8| {
        let x_cm = 2.5 + 0.1 * f64::from(chirality);
        Spot { frame, track: 2 + frame / 10 * 2 + side, x_cm, y_cm: 1.0 + 0.05 * (frame % 10) as f64, chirality }
    };
    let mut spots = vec![rotor(0, 0.7, 1), rotor(1, 4.3, -1)];
    if (3..7).contains(&(frame % 10)) {
        spots.extend([of_pair(0, 1), of_pair(1, -1)]);
    }
    spots
}

fn by_tip(header: &str, row: impl Fn(&Spot) -> String) -> String {
    (0..FRAMES).flat_map(spots_at).fold(header.into(), |text, spot| text + &row(&spot) + "\n")
}

fn by_frame(header: &str, row: impl Fn(usize, &[Spot]) -> String) -> String {
    (0..FRAMES).fold(header.into(), |text, frame| text + &row(5 * frame, &spots_at(frame)) + "\n")
}

/// With the track's number after the place, and then `more`.
fn by_track(more: &str) -> String {
    let mut spots: Vec<Spot> = (0..FRAMES).flat_map(spots_at).collect();
    spots.sort_by_key(|spot| spot.track);
    spots.iter().map(|spot| format!("{},{}{more}\n", plain(spot), spot.track)).collect()
}

fn plain(spot: &Spot) -> String {
    format!("{},{:.3},{:.3}", 5 * spot.frame, spot.x_cm, spot.y_cm)
}

fn joined(spots: &[Spot], separator: &str, cell: impl Fn(&Spot) -> String) -> String {
    spots.iter().map(cell).collect::<Vec<_>>().join(separator)
}

fn side_by_side(t_ms: usize, spots: &[Spot], filler: &str) -> String {
    let places = joined(spots, ",", |spot| format!("{:.3},{:.3}", spot.x_cm, spot.y_cm));
    format!("{t_ms},{places}{}", filler.repeat(4 - spots.len()))
}

fn all_x_then_all_y(t_ms: usize, spots: &[Spot]) -> String {
    let cells = |of: fn(&Spot) -> f64| joined(spots, ",", |spot| of(spot).to_string()) + &",".repeat(4 - spots.len());
    format!("{t_ms},{},{}", cells(|spot| spot.x_cm), cells(|spot| spot.y_cm))
}

/// Options from flags, as a refusal's advice spells them.
fn flags(text: &str) -> LogOptions {
    let mut options = LogOptions::default();
    let mut words = text.split([' ', '(', ')']);
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap().to_owned();
        match flag {
            "--unit" => options.unit = Some(value()),
            "--time-unit" => options.time_unit = Some(value()),
            "--layer" => options.layer = Some(value()),
            "--sheet" => options.sheet = Some(value()),
            "--pixel-cm" => options.pixel_cm = value().parse().ok(),
            "--frame-ms" => options.frame_ms = value().parse().ok(),
            "--missing" => options.missing = value().parse().ok(),
            "--new-run-at-restart" => options.new_run_at_restart = true,
            "--column" => {
                options.columns.extend(value().split_once('=').map(|(role, name)| (role.into(), name.into())))
            }
            "--box-cm" => {
                let cm: Vec<f64> = value().split(',').map(|number| number.parse().unwrap()).collect();
                options.box_cm = Some(Corners { x0: cm[0], y0: cm[1], x1: cm[2], y1: cm[3] });
            }
            _ => {}
        }
    }
    options
}

fn warnings(log: &Log) -> String {
    log.results.report().warnings.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

#[track_caller]
fn assert_is_the_truth(text: &str, words: &str, runs: u64, frame_ms: f64) -> Log {
    let start = &text[..text.len().min(200)];
    let log = read_with(text.as_bytes(), &flags(words)).unwrap_or_else(|error| panic!("{error} for\n{start}"));
    let report = log.results.report();
    let expected = Counts { trials: runs, frames: runs * FRAMES as u64, pairs: runs * 20, endings: 0 };
    assert_eq!((counts(&report), log.reading.frame_ms), (expected, frame_ms), "{start}");
    assert_eq!(report.plain.mean_tips, Some(2.8), "{start}");
    assert_near(report.plain.lifetime_ms.unwrap(), 4.0 * frame_ms, 1e-9);
    assert_near(log.places[0].x - log.reading.outline.unwrap().left_cm, 0.9, 0.002);
    log
}

#[test]
fn tables_that_state_all_they_hold_give_the_truth_and_no_warning_from_reading() {
    let trackmate = "LABEL,TRACK_ID,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T,FRAME\nLabel,Track ID,X,Y,Z,T,Frame\n\
                     Label,Track ID,X,Y,Z,T,Frame\n,,(micron),(micron),(micron),(sec),\n";
    let lists = |open: &'static str, item: fn(f64) -> String, close: &'static str| {
        by_frame("t_ms,x_cm,y_cm\n", move |t_ms, spots| {
            let list =
                |of: fn(&Spot) -> f64| format!("\"{open}{}{close}\"", joined(spots, ", ", |spot| item(of(spot))));
            format!("{t_ms},{},{}", list(|spot| spot.x_cm), list(|spot| spot.y_cm))
        })
    };
    for text in [
        by_tip("t_ms,x_cm,y_cm\n", plain),
        by_tip("frame,t_ms,x_cm,y_cm,frame\n", |it| format!("{0},{1},{0}", it.frame, plain(it))),
        by_tip("% timeMs,xCm,yCm\n", plain),
        by_tip(trackmate, |it| {
            let track = if it.frame % 7 == 3 { String::new() } else { it.track.to_string() };
            format!("ID7,{track},{},{},0,{},{}", 1e4 * it.x_cm, 1e4 * it.y_cm, 0.005 * it.frame as f64, it.frame)
        }),
        by_tip("t_ms,x_cm,y_cm,track,sign\n", |it| {
            format!("{},Track_{},{}", plain(it), it.track, if it.chirality > 0 { "ccw" } else { "cw" })
        }),
        by_frame("t_ms,x1_cm,y1_cm,x2_cm,y2_cm,x3_cm,y3_cm,x4_cm,y4_cm\n", |t, spots| {
            side_by_side(t, spots, ",NA,NaN")
        }),
        by_frame("t_ms,Tip1 X (cm),Tip1 Y (cm),Tip2 X (cm),Tip2 Y (cm)\n", |t, spots| side_by_side(t, spots, "")),
        by_frame("t_ms,x_cm,y_cm,x_cm.1,y_cm.1\n", |t, spots| side_by_side(t, spots, "")),
        by_frame("t_ms,x_cm,x_cm,x_cm,x_cm,y_cm,y_cm,y_cm,y_cm\n", all_x_then_all_y),
        by_frame(",x_cm,x_cm,x_cm,x_cm,y_cm,y_cm,y_cm,y_cm\ntip,0,1,2,3,0,1,2,3\nt_ms,,,,,,,,\n", all_x_then_all_y),
        by_frame(",x_cm,,,,y_cm,,,\ntip,0,1,2,3,0,1,2,3\nt_ms,,,,,,,,\n", all_x_then_all_y),
        by_frame(",x_cm,,,,y_cm,,,\n,0,1,2,3,0,1,2,3\nt_ms,,,,,,,,\n", all_x_then_all_y),
        by_frame("t_ms,x_cm,,,,y_cm\n,1,2,3,4,1,2,3,4\n", all_x_then_all_y),
        by_tip("t_ms,x_cm,,y_cm,\n,mean,sd,mean,sd\n", |it| {
            format!("{},{},0.1,{},0.1", 5 * it.frame, it.x_cm, it.y_cm)
        }),
        by_tip("t x y\nms (cm) (cm)\n", |it| plain(it).replace(',', " ")),
        by_tip("t_ms,,x_cm,,y_cm,\n", |it| plain(it).replace(',', ",,")),
        by_tip("# t [ms]  x [cm]  y [cm]\n", |it| plain(it).replace(',', " ")),
        by_tip("# time (ms), x (cm), y (cm)\n", |it| plain(it).replace(',', " ")),
        by_tip("# t_ms x_cm y_cm\n", plain),
        by_tip("t_ms,x_cm,y_cm,n,q\n", |it| format!("{},{},{}.0", plain(it), spots_at(it.frame).len(), it.chirality)),
        by_tip("Time (h),x (in),y (in)\n", |it| {
            format!("{},{},{}", it.frame as f64 / 720_000.0, it.x_cm / 2.54, it.y_cm / 2.54)
        }),
        lists("[", |cm| format!("np.float64({cm})"), "]"),
        lists("array([", |cm| cm.to_string(), "], dtype=float32)"),
    ] {
        assert_eq!(assert_is_the_truth(&text, "", 1, 5.0).reading.warnings, [], "{}", &text[..100]);
    }
}

#[test]
fn whatever_is_assumed_is_among_the_results_warnings() {
    let scaled = |header: &str, factor: f64| {
        by_tip(header, |it| format!("{},{},{}", it.frame + 1, factor * it.x_cm, factor * it.y_cm))
    };
    let with_row_names = by_tip("", |it| format!("\"{}.{}\" {}", it.frame, it.track, plain(it).replace(',', " ")));
    let zeros = by_frame("t_ms,x1,y1,x2,y2,x3,y3,x4,y4\n", |t, spots| side_by_side(t, spots, ",0,0"));
    for (text, words, frame_ms, warning) in [
        (scaled("frame,x_px,y_px\n", 40.0), "--frame-ms 5", 5.0, "taken as 0.025 cm"),
        (scaled("Slice,X,Y\n", 20.0), "--pixel-cm 0.05", 1.0, "taken as 1 ms"),
        (scaled("time,x_cm,y_cm\n", 1.0), "", 1.0, "have no unit"),
        (scaled("t(days),x_cm,y_cm\n", 1.0), "--column t=1 --time-unit s", 1000.0, "were not converted"),
        (scaled("time,x,y\n", 1.0), "--frame-ms 4000", 4000.0, "read as cm"),
        (format!("\"t_ms\" \"x_cm\" \"y_cm\"\n{with_row_names}"), "", 5.0, "the row's name"),
        (zeros.replace(",0,0", ",-999,-999"), "--unit cm", 5.0, "both -999 were taken as no tip"),
        (zeros, "--unit cm", 5.0, "both 0 were taken as no tip"),
    ] {
        let log = assert_is_the_truth(&text, words, 1, frame_ms);
        assert!(warnings(&log).contains(warning), "{} lacks {warning}", warnings(&log));
        assert!(Results::from_json(log.results.to_json().as_bytes()).unwrap() == log.results);
    }
}

#[test]
fn rounded_times_give_the_true_interval_and_missing_frames_stay_missing() {
    for frame_ms in [2.5, 1.25, 1.66667, 3.33333, 33.3333] {
        let text =
            by_tip("t_ms,x_cm,y_cm\n", |it| format!("{:.0},{},{}", frame_ms * it.frame as f64, it.x_cm, it.y_cm));
        assert_is_the_truth(&text, "", 1, frame_ms);
    }
    let holed = by_tip("t_ms,x_cm,y_cm\n", |it| match it.frame % 10 {
        1 | 8 => String::new(),
        _ => format!("{},{},{}", it.frame, it.x_cm, it.y_cm),
    });
    assert!(warnings(&assert_is_the_truth(&holed, "", 1, 1.0)).contains("Missing frames: 40."));
}

#[test]
fn runs_are_told_apart_by_a_column_or_a_repeated_header() {
    let runs = |header: &str, names: [&str; 3]| {
        names.into_iter().fold(header.to_owned(), |text, name| text + &by_tip("", |it| format!("{}{name}", plain(it))))
    };
    let once = by_tip("t_ms,x_cm,y_cm\n", plain);
    for (text, words) in [
        (runs("t_ms,x_cm,y_cm,run\n", [",1", ",2", ",3"]), ""),
        (runs("t_ms,x_cm,y_cm,dish,trial\n", [",A,1", ",A,2", ",B,1"]), ""),
        (runs("t_ms,x_cm,y_cm,whatever\n", [",a.tif", ",b.tif", ",c.tif"]), ""),
        (runs("t_ms,x_cm,y_cm,z\n", [",1", ",2", ",3"]), "--column trial=z"),
        (runs("t_ms,x_cm,y_cm\n", [""; 3]), "--new-run-at-restart"),
        (
            ["a", "b", "c"]
                .map(|name| by_tip(name, |it| format!(",{}", plain(it))))
                .into_iter()
                .fold("run,t_ms,x_cm,y_cm\n".into(), |text, run| text + &run),
            "",
        ),
        (once.repeat(3), ""),
        (format!("A title\n# {once}").repeat(3), ""),
    ] {
        assert_is_the_truth(&text, words, 3, 5.0);
    }
    let overlaid = read_with(runs("t_ms,x_cm,y_cm\n", [""; 3]).as_bytes(), &flags("")).unwrap();
    assert!(warnings(&overlaid).contains("The time starts again at line 562"));
    assert_is_the_truth(&once.replacen("\n500,", "\nt_ms,x_cm,y_cm\n500,", 1), "", 1, 5.0);
}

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
    let counted_rows = by_tip("", plain).lines().enumerate().map(|(row, line)| format!("{row},{line}\n")).collect();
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
        (by_tip("", |it| format!("{},{}", it.frame, plain(it))), "no header", 1, 5.0),
        (
            by_tip("X,Y,Slice,Frame\n", |it| format!("{},{},{},1", it.x_cm, it.y_cm, it.frame + 1)),
            "only one frame",
            1,
            1.0,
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
fn a_number_counts_the_columns_unless_a_header_has_that_name() {
    let words = "--column t=1 --column x=2 --column y=3";
    assert_is_the_truth(&by_tip("Tips of 3 May\n", plain), words, 1, 5.0);
    assert_is_the_truth(&by_tip("when,across,down\n", plain), words, 1, 5.0);
    assert_is_the_truth(&by_tip("0,1,2\n", plain), "--column t=0 --column x=1 --column y=2", 1, 5.0);
    assert_is_the_truth(&by_frame("t,a,a,a,a,b,b,b,b\n", all_x_then_all_y), "--column x=a --column y=b", 1, 5.0);
    assert_is_the_truth(&by_tip("t,3,2\n", plain), "--column x=3 --column y=2", 1, 5.0);
}

#[test]
fn unwrapped_tracks_are_folded_into_a_torus_and_refused_between_walls() {
    let text = (0..700).fold("t_ms,x_cm,y_cm\n".to_owned(), |text, frame| {
        let x_cm = 0.04 * f64::from(frame);
        text + &format!("{0},{1},1\n{0},{2},3\n", 10 * frame, 1.0 + x_cm, 4.0 - x_cm)
    });
    let log = read_with(text.as_bytes(), &flags("")).unwrap();
    assert!(warnings(&log).contains("unwrapped") && log.places.iter().all(|place| (0.0..=5.0).contains(&place.x)));
    assert_near(log.results.report().figures.msd.fit.unwrap().exponent.value, 2.0, 1e-3);
    assert!(read_in_box(text.as_bytes(), "edges=no-flux", &flags("")).is_err());
}

#[test]
fn marks_for_missing_values_end_a_trial_only_if_they_last() {
    for (marks, trials, endings) in [(2, 1, 0), (5, 2, 1)] {
        let row = |frame: usize| {
            if (10..10 + marks).contains(&frame) { format!("{frame},NaN,NaN\n") } else { format!("{frame},3,3\n") }
        };
        let text: String = std::iter::once("t_ms,x_cm,y_cm\n".into()).chain((0..30).map(row)).collect();
        let report = read_in_box(text.as_bytes(), "edges=no-flux", &flags("")).unwrap().results.report();
        assert_eq!((report.trials, report.figures.terminations.endings), (trials, endings));
    }
    let marked = "t_ms,x_cm,y_cm,terminal\n0,3,3,False\n2,3,3,True\n4,3,3,False\n6,3,3,False\n";
    let three_lines = "1 1 0\n90\n90\n2 0 1\n3 1 0\n90\n90\n4 1 1\n90\n90\n";
    for text in [marked, three_lines] {
        let report = read(text).results.report();
        assert_eq!((report.trials, report.figures.terminations.endings), (2, 1));
    }
}

#[test]
fn our_own_log_keeps_its_counts_when_rows_are_dropped() {
    let clean = read(CLEAN).results.report();
    let holed = read(rewritten(|index, cells| if index % 50 == 49 { String::new() } else { cells.join(",") }));
    let report = holed.results.report();
    assert!(holed.reading.tracking.unwrap().quality.gaps_bridged > 10);
    assert_eq!((report.pairs, report.frames), (clean.pairs, clean.frames));
    assert_eq!(report.plain.mean_tips, clean.plain.mean_tips);
}

#[test]
fn a_workbooks_table_is_found_on_any_sheet() {
    let log = read_with(WORKBOOK, &flags("")).unwrap();
    let report = log.results.report();
    assert_eq!(log.reading.sheet.as_deref(), Some("Tips"));
    assert_eq!((report.frames, report.plain.mean_tips, report.plain.lifetime_ms), (10, Some(2.8), Some(20.0)));
    assert!(warnings(&log).contains("\"Control\" has a table of tips too"));
    assert_eq!(read_with(WORKBOOK, &flags("--sheet 3")).unwrap().reading.frames, 3);
    let refusal = |bytes: &[u8], words: &str| read_with(bytes, &flags(words)).err().unwrap().to_string();
    assert!(refusal(WORKBOOK, "--sheet Data").starts_with("it has no sheet \"Data\", but \"Notes\""));
    assert!(refusal(&WORKBOOK[..3000], "").starts_with("it is a damaged .xlsx workbook"));
}

#[test]
fn runs_that_may_lie_over_each_other_are_named_with_advice_that_parts_them() {
    let with_ids = |first: usize| by_tip("", |it| format!("{},{}", plain(it), first + it.track));
    for text in [
        by_tip("t_ms,x_cm,y_cm,group\n", |it| format!("{0},a\n{0},b", plain(it))),
        format!("t_ms,x_cm,y_cm,track,group\n{}{}", by_track(",a"), by_track("x,b")),
        format!("t_ms,x_cm,y_cm,track\n{}{}", with_ids(0), with_ids(100)),
    ] {
        let all = warnings(&read_with(text.as_bytes(), &flags("")).unwrap());
        let advice = all.lines().find(|line| line.contains("lie over each other")).unwrap();
        assert_is_the_truth(&text, advice, 2, 5.0);
    }
    let sorted = format!("t_ms,x_cm,y_cm,label,run\n{}{}", by_track(",1"), by_track(",2"));
    assert!(!warnings(&assert_is_the_truth(&sorted, "", 2, 5.0)).contains("lie over each other"));
}

#[test]
fn numbers_that_change_tips_at_every_frame_make_no_wall_events() {
    let text = by_tip("t_ms,x_cm,y_cm,particle\n", |it| {
        format!("{},{}", plain(it), if it.track < 2 { (it.track + it.frame) % 2 } else { it.track })
    });
    let log = read_in_box(text.as_bytes(), "edges=no-flux", &flags("")).unwrap();
    assert_eq!(log.reading.tracking.unwrap().ranges.wall_cm, 0.5);
    assert!(warnings(&log).contains("--column particle=none"));
}

#[test]
fn merged_cells_hold_their_value_in_every_row() {
    let report =
        read_with(include_bytes!("../../../../tests/fixtures/merged.xlsx"), &flags("")).unwrap().results.report();
    assert_eq!((report.trials, report.frames, report.plain.mean_tips), (2, 12, Some(2.0)));
}

#[test]
fn places_with_no_header_are_told_from_the_tracks_numbers_and_from_clocks() {
    let text = by_tip("", |it| format!("{},{},{:.0},{:.0}", it.frame, it.track, 1e3 * it.x_cm, 1e3 * it.y_cm));
    assert_is_the_truth(&text, &format!("{} --pixel-cm 0.001 --frame-ms 5", refusal(&text)), 1, 5.0);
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
fn further_tips_that_were_not_read_are_named() {
    for text in [
        by_frame("t_ms,x,x1,x2,x3,y,y1,y2,y3\n", all_x_then_all_y),
        by_frame("t_ms,x,,,,y,,,\n", all_x_then_all_y),
        by_frame(",x,,,,y,,,\ntip,a,b,c,d,a,b,c,d\nt_ms,,,,,,,,\n", all_x_then_all_y),
        by_frame("t_ms,x,y,,,,,,\n", |t, spots| side_by_side(t, spots, ",,")),
    ] {
        let all = warnings(&read_with(text.as_bytes(), &flags("")).unwrap());
        assert_is_the_truth(&text, all.lines().find(|line| line.contains("not read")).unwrap(), 1, 5.0);
    }
    let late: String = (0..300).map(|t| format!("{t},3,3{}\n", if t == 290 { ",1,1,2,2" } else { "" })).collect();
    let log = read_with(format!("t_ms,x,y,,,,\n{late}").as_bytes(), &flags("")).unwrap();
    assert!(warnings(&log).contains("--column x=2,4,6 --column y=3,5,7"));
}

#[test]
fn a_merged_heading_is_read_on_the_sheet_that_has_more_than_a_summary() {
    let file = include_bytes!("../../../../tests/fixtures/pivot.xlsx");
    let report = read_with(file, &flags("")).unwrap().results.report();
    assert_eq!((report.frames, report.plain.mean_tips), (8, Some(2.0)));
    let refusal = read_in_box(file, "size=2", &flags("")).err().unwrap().to_string();
    assert!(
        refusal.starts_with("in its sheet \"Pivot\", line 4") && refusal.ends_with("(--sheet Settings)"),
        "{refusal}"
    );
}

#[test]
fn unwrapped_tracks_may_begin_outside_if_the_births_show_the_box() {
    let shifted = |is_shifted: fn(&Spot) -> bool| {
        by_tip("t_ms,x_cm,y_cm\n", |it| plain(&Spot { x_cm: it.x_cm + if is_shifted(it) { 10.0 } else { 0.0 }, ..*it }))
    };
    assert!(warnings(&assert_is_the_truth(&shifted(|it| it.track == 1), "", 1, 5.0)).contains("unwrapped"));
    assert!(refusal(&shifted(|it| it.track == 1 || it.track == 30)).contains("outside the box"));
    let few_births: String = shifted(|it| it.track == 1).lines().take(60).map(|it| format!("{it}\n")).collect();
    let with_no_box = LogOptions { box_is_assumed: true, ..flags("") };
    assert!(read_with(shifted(|it| it.track == 1).as_bytes(), &with_no_box).is_err());
    assert!(refusal(&few_births).contains("modulo"));
}

#[test]
fn two_frame_intervals_are_never_averaged_in_silence() {
    let timed = |time_ms: &dyn Fn(f64) -> f64, run: &str| {
        by_tip("", |it| format!("{run},{},{},{}", time_ms(it.frame as f64), it.x_cm, it.y_cm))
    };
    let two_runs = |first: &dyn Fn(f64) -> f64, second: &dyn Fn(f64) -> f64| {
        format!("trial,t_ms,x_cm,y_cm\n{}{}", timed(first, "1"), timed(second, "2"))
    };
    for (first_ms, second_ms) in [(4.0, 5.0), (2.0, 3.0)] {
        let refusal = refusal(&two_runs(&|frame| first_ms * frame, &|frame| second_ms * frame));
        assert!(
            refusal.contains(&format!("{first_ms} ms apart after line 2, and {second_ms} ms apart after line 562"))
        );
    }
    let slowing = |frame: f64| 4.0 * frame + (frame - 100.0).max(0.0);
    assert!(refusal(&two_runs(&slowing, &slowing)).contains("and 5 ms apart"));
    let close = read_with(two_runs(&|frame| 10.0 * frame, &|frame| 10.5 * frame).as_bytes(), &flags("")).unwrap();
    assert!(warnings(&close).contains("All were taken as 10.25 ms apart"));

    let unitless = two_runs(&slowing, &slowing).replace("t_ms", "t");
    assert!(warnings(&read_with(unitless.as_bytes(), &flags("--frame-ms 4")).unwrap()).contains("taken as 4 ms apart"));

    // Controls: one interval, through rounding, a jittery clock and a late stamp in a short run.
    let steady = two_runs(&|frame| 10.0 * frame, &|frame| 10.0 * frame);
    let rounded = |frame: f64| (2.04 * frame).round();
    let jittery = |frame: f64| 10.0 * frame + 1.5 * (frame * frame).sin();
    for text in [
        steady + "3,2.5,1,1\n3,10,1,1\n",
        two_runs(&rounded, &rounded),
        two_runs(&jittery, &|frame| jittery(frame + 777.0)),
    ] {
        assert!(!warnings(&read_with(text.as_bytes(), &flags("")).unwrap()).contains("apart after line"));
    }
}
