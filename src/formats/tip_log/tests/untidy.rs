//! Tables as scripts and trackers write them.

use super::truth::*;
use super::*;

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
        by_tip("t_ms x_cm y_cm\n", |it| {
            format!("  {}D+00  {}D+01  {}D-01", 5 * it.frame, 0.1 * it.x_cm, 10.0 * it.y_cm)
        }),
        by_tip("{\n  \"fps\": 200\n}\nt_ms,x_cm,y_cm\n", plain),
        by_tip("Column1,Column2,Column3\nt_ms,x_cm,y_cm\n", plain),
        by_tip("% timeMs,xCm,yCm\n", plain),
        by_tip("t_ms,x_cm,y_cm,charge\n", |it| {
            format!("{},{}", plain(it), f64::from(it.chirality) + 1e-7 * (it.frame as f64).sin())
        }),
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
        by_frame(",x_cm,,,,y_cm,,,\ntip,0,1,2,3,0,1,2,3\nt_ms,,,,,,,,,,fps,200\n", all_x_then_all_y),
        by_frame(",x_cm,,,,y_cm,,,,z,,,\ntip,0,1,2,3,0,1,2,3,0,1,2,3\nt_ms,,,,,,,,,,,,\n", |t, spots| {
            all_x_then_all_y(t, spots) + &",0".repeat(spots.len())
        }),
        by_frame("t_ms,x_cm,y_cm,z,x_cm,y_cm,z\n", |t, spots| {
            format!("{t},{}", joined(spots, ",", |it| format!("{},{},0", it.x_cm, it.y_cm)))
        }),
        by_frame("Dish 3\n\n,,,x_cm,,,,y_cm\n,,tip,0,1,2,3,0,1,2,3\n,,t_ms,,,,,,,,\n", |t, spots| {
            format!(",,{}", all_x_then_all_y(t, spots))
        }),
        by_frame(",,x_cm,,,,y_cm\n,tip,0,1,2,3,0,1,2,3\nrun,t_ms,,,,,,,,\n", |t, spots| {
            format!("A,{}", all_x_then_all_y(t, spots))
        }),
        by_frame("tip,a,,b,\naxis,x_cm,y_cm,x_cm,y_cm\nt_ms,,,,\n", |t, spots| side_by_side(t, spots, "")),
        by_frame("Dish,A3,,Temp,37\nt_ms,x1_cm,y1_cm,x2_cm,y2_cm\n", |t, spots| side_by_side(t, spots, "")),
        by_frame("t_ms,run,0,0,1,1\n,,x_cm,y_cm,x_cm,y_cm\n", |t, spots| {
            side_by_side(t, spots, "").replacen(',', ",1,", 1)
        }),
        by_frame("t_ms,a,a,b,b\n,x_cm,y_cm,x_cm,y_cm\n", |t, spots| side_by_side(t, spots, "")),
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
        (scaled("t(weeks),x_cm,y_cm\n", 1.0), "--column t=1 --time-unit s", 1000.0, "were not converted"),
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
fn runs_are_told_apart_by_a_column_or_a_repeated_header() {
    let runs = |header: &str, names: [&str; 3]| {
        names.into_iter().fold(header.to_owned(), |text, name| text + &by_tip("", |it| format!("{}{name}", plain(it))))
    };
    let once = by_tip("t_ms,x_cm,y_cm\n", plain);
    let wide_run = |name: &str| by_frame("", |t, spots| format!("{name},{}", side_by_side(t, spots, "")));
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
        (format!("file,t_ms,x1,y1,x2,y2\n{}", ["a", "b", "c"].map(wide_run).concat()), ""),
        (once.repeat(3), ""),
        ([1, 2, 3].map(|run| format!("Run {run}\nSeed,{run}7\n\n{once}")).concat(), ""),
        (format!("A title\n# {once}").repeat(3), ""),
    ] {
        assert_is_the_truth(&text, words, 3, 5.0);
    }
    for rest in ["", "1000,1,1\n"] {
        assert!(refusal(&format!("Run 1\n{once}Run 2\n{rest}")).starts_with("line 563: the time is \"Run 2\""));
    }
    let overlaid = read_with(runs("t_ms,x_cm,y_cm\n", [""; 3]).as_bytes(), &flags("")).unwrap();
    assert!(warnings(&overlaid).contains("The time starts again at line 562"));
    assert_is_the_truth(&once.replacen("\n500,", "\nt_ms,x_cm,y_cm\n500,", 1), "", 1, 5.0);
}

#[test]
fn a_number_counts_the_columns_unless_a_header_has_that_name() {
    let words = "--column t=1 --column x=2 --column y=3";
    assert_is_the_truth(&by_tip("Tips of 3 May\n", plain), words, 1, 5.0);
    assert_is_the_truth(&by_tip("when,across,down\n", plain), words, 1, 5.0);
    assert_is_the_truth(&by_tip("0,1,2\n", plain), "--column t=0 --column x=1 --column y=2", 1, 5.0);
    assert_is_the_truth(&by_frame("t,a,a,a,a,b,b,b,b\n", all_x_then_all_y), "--column x=a --column y=b", 1, 5.0);
    let under_names = by_frame("part,a,a,b,b\ncoords,x,y,x,y\n", |t, spots| side_by_side(t, spots, ""));
    assert_is_the_truth(&under_names, "--column t=1", 1, 5.0);
    assert_is_the_truth(&by_frame(",x,,,,y\nk,0,1,2,3,0,1,2,3\n", all_x_then_all_y), "--column t=1", 1, 5.0);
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
fn numbers_that_change_tips_at_every_frame_make_no_wall_events() {
    let text = by_tip("t_ms,x_cm,y_cm,particle\n", |it| {
        format!("{},{}", plain(it), if it.track < 2 { (it.track + it.frame) % 2 } else { it.track })
    });
    let log = read_in_box(text.as_bytes(), "edges=no-flux", &flags("")).unwrap();
    assert_eq!(log.reading.tracking.unwrap().ranges.wall_cm, 0.5);
    assert!(warnings(&log).contains("--column particle=none"));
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
fn a_line_of_settings_above_the_header_names_no_column() {
    for header in ["Time (s),2\nstep,x_cm,y_cm\n", "Time,14:32\n,x_cm,y_cm\n", "Time,2\n,x,y,x,y\n"] {
        assert!(refusal(&by_tip(header, plain)).contains("no column for the time"), "{header}");
    }
}

#[test]
fn the_layers_that_are_left_out_begin_no_run() {
    let slab: String = (1..=3).map(|z| by_tip("", |it| format!("{},{z}", plain(it)))).collect();
    let one_run = assert_is_the_truth(&format!("t_ms,x_cm,y_cm,z\n{slab}"), "--layer 2", 1, 5.0);
    assert!(!warnings(&one_run).contains("--new-run-at-restart"));
    let two_runs = format!("t_ms,x_cm,y_cm,z\n{slab}{slab}");
    assert_is_the_truth(&two_runs, "--layer 2 --new-run-at-restart", 2, 5.0);
    assert!(warnings(&read_with(two_runs.as_bytes(), &flags("--layer 2")).unwrap()).contains("--new-run-at-restart"));
}

#[test]
fn a_layer_may_be_named_only_once_or_come_under_a_header_of_its_own() {
    let layer = |z: u32| by_tip("", |it| format!("{},{z}", plain(it)));
    let named_once = |z: u32| by_tip("", |it| format!("{},", plain(it))).replacen('\n', &format!("{z}\n"), 1);
    assert_is_the_truth(&format!("t_ms,x_cm,y_cm,z\n{}{}", named_once(1), named_once(2)), "--layer 2", 1, 5.0);
    let joined = [1, 2].map(|z| format!("t_ms,x_cm,y_cm,z\n{}", layer(z))).concat();
    let doubts = warnings(&assert_is_the_truth(&joined, "", 2, 5.0));
    assert_is_the_truth(&joined, doubts.lines().find(|it| it.contains("--layer")).unwrap(), 1, 5.0);
}

#[test]
fn joined_files_may_have_row_names_other_padding_and_any_titles() {
    let rows = by_tip("", |spot| plain(spot).replace(',', " "));
    for rows in [with_row_names(&rows), rows] {
        for titles in [["Dish 1\n", "Dish 2\n"], ["", "Dish 2\n"], ["2024-05-01 09:30:00\n", "2024-05-01 09:45:00\n"]] {
            let text = format!("{}t_ms x_cm y_cm\n{rows}{}  t_ms   x_cm   y_cm\n{rows}", titles[0], titles[1]);
            assert_is_the_truth(&text, "", 2, 5.0);
        }
    }
    assert_is_the_truth(&by_tip("t_ms,x_cm,y_cm\n", plain).repeat(2).replace("t_ms", "dish,2,37\nt_ms"), "", 2, 5.0);
    // Controls: a row that is damaged or was cut short is no title.
    for row in ["A,10,1,oops", "A,10,1"] {
        let text = format!("dish,t_ms,x_cm,y_cm\nA,0,1,1\nA,5,1,1\n{row}\ndish,t_ms,x_cm,y_cm\nB,0,1,1\n");
        assert!(refusal(&text).contains("line 4"), "{row}");
    }
    assert!(refusal("t_ms x_cm y_cm\n0 1 1\n5 1 1\n10 1\nt_ms x_cm y_cm\n0 1 1\n").contains("line 4"));
}

#[test]
fn pandas_prints_the_name_of_its_index_under_the_header() {
    assert_is_the_truth(&by_tip("      x_cm  y_cm\nt_ms\n", |spot| plain(spot).replace(',', "  ")), "", 1, 5.0);
}

#[test]
fn a_mark_for_no_tip_is_known_or_named_in_a_box_about_zero() {
    const BOX: &str = "--box-cm -2.5,-2.5,2.5,2.5";
    let padded = |filler: &str| {
        by_frame("t_ms,x1_cm,y1_cm,x2_cm,y2_cm,x3_cm,y3_cm,x4_cm,y4_cm\n", |t_ms, spots| {
            let about_zero = |it: &Spot| Spot { x_cm: it.x_cm - 2.5, y_cm: it.y_cm - 2.5, ..*it };
            side_by_side(t_ms, &spots.iter().map(about_zero).collect::<Vec<_>>(), filler)
        })
    };
    assert_is_the_truth(&padded(",-999,-999"), BOX, 1, 5.0);
    let advice = warnings(&read_with(padded(",-1,-1").as_bytes(), &flags(BOX)).unwrap());
    assert_is_the_truth(&padded(",-1,-1"), &format!("{BOX} {}", advice.lines().next().unwrap()), 1, 5.0);
}

#[test]
fn a_row_of_units_may_have_only_that_of_the_time() {
    let text = by_tip("time,x,y\n(s),,\n", |it| format!("{},{:.3},{:.3}", 0.005 * it.frame as f64, it.x_cm, it.y_cm));
    assert_is_the_truth(&text, "", 1, 5.0);
}
