//! Finding the frame interval.

use super::truth::*;
use super::*;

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
fn a_cameras_jitter_in_rounded_times_does_not_move_the_interval() {
    for (frame_ms, jitter_ms) in [(40.0, 2.0), (10.0, 0.8), (10.0, 1.5), (33.3333, 1.5), (5.0, 0.6)] {
        let text = by_tip("t_ms,x_cm,y_cm\n", |it| {
            let frame = it.frame as f64;
            format!("{:.0},{},{}", frame_ms * frame + jitter_ms * (frame * frame).sin(), it.x_cm, it.y_cm)
        });
        assert_is_the_truth(&text, "", 1, frame_ms);
    }
}

#[test]
fn a_stray_time_stamp_is_told_from_a_missing_frame() {
    let stamped = |late_ms: f64, is_kept: fn(usize) -> bool| {
        by_tip("t_ms,x_cm,y_cm\n", |it| {
            let time_ms = 10.0 * it.frame as f64 + if it.frame % 40 == 4 { late_ms } else { 0.0 };
            if is_kept(it.frame) { format!("{time_ms},{},{}", it.x_cm, it.y_cm) } else { String::new() }
        })
    };
    for late_ms in [6.0, 9.0, -6.0, -9.5] {
        let all = warnings(&assert_is_the_truth(&stamped(late_ms, |_| true), "", 1, 10.0));
        assert!(all.contains("make up for: 10.") && !all.contains("Missing"), "{all}");
        let holed = stamped(late_ms, |frame| frame % 10 != 8);
        assert!(warnings(&assert_is_the_truth(&holed, "", 1, 10.0)).contains("Missing frames: 20."));
    }
    // Rounding adds to the jitter, so that gaps of 1.5 intervals and more are common.
    for (frame_ms, jitter_ms) in [(3.33333, 0.65), (4.0, 0.7), (2.5, 0.6)] {
        let text = by_tip("t_ms,x_cm,y_cm\n", |it| {
            let frame = it.frame as f64;
            format!("{:.0},{},{}", frame_ms * frame + jitter_ms * (frame * frame).sin(), it.x_cm, it.y_cm)
        });
        assert!(warnings(&assert_is_the_truth(&text, "", 1, frame_ms)).contains("make up for"), "{frame_ms}");
    }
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
    let thrice = read_with(two_runs(&|frame| 2.0 * frame, &|frame| 6.0 * frame).as_bytes(), &flags("")).unwrap();
    assert!(warnings(&thrice).contains("After line 562 the frames are 3 times 2 ms apart"));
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

/// The recording with its times to five significant digits, which get coarser at the frame `coarser_from`.
fn with_five_digits(
    header: &str,
    frame_ticks: f64,
    power: f64,
    coarser_from: f64,
    is_kept: fn(usize) -> bool,
) -> String {
    by_tip(header, |it| {
        let tick = power + frame_ticks * (it.frame as f64 - coarser_from);
        if is_kept(it.frame) { format!("{tick:.4e},{},{}", it.x_cm, it.y_cm) } else { String::new() }
    })
}

#[test]
fn times_whose_rounding_gets_coarser_partway_give_the_true_interval() {
    for frame_ms in [1.25, 1.1, 1.66667, 2.5, 3.33333] {
        for coarser_from in [8.3, 100.0, 195.6] {
            let in_ms = with_five_digits("t_ms,x_cm,y_cm\n", frame_ms, 1e4, coarser_from, |_| true);
            assert!(warnings(&assert_is_the_truth(&in_ms, "", 1, frame_ms)).contains("are rounded"));
            let in_s = with_five_digits("t_s,x_cm,y_cm\n", frame_ms / 1e3, 10.0, coarser_from, |_| true);
            assert_is_the_truth(&in_s, "", 1, frame_ms);
        }
    }
    let jittery = by_tip("t_ms,x_cm,y_cm\n", |it| {
        let frame = it.frame as f64;
        format!("{:.4e},{},{}", 9900.0 + 1.25 * frame + 0.04 * (frame * frame).sin(), it.x_cm, it.y_cm)
    });
    assert_is_the_truth(&jittery, "", 1, 1.25);
    let holed = with_five_digits("t_ms,x_cm,y_cm\n", 1.25, 1e4, 60.0, |frame| frame % 10 != 8);
    assert!(warnings(&assert_is_the_truth(&holed, "", 1, 1.25)).contains("Missing frames: 20."));
}

#[test]
fn times_with_too_few_digits_to_tell_late_frames_apart_are_refused() {
    for (frame_ms, coarser_from) in [(0.25, 100.0), (0.8, 100.0), (0.97, 100.0), (0.5, 194.0)] {
        let text = with_five_digits("t_ms,x_cm,y_cm\n", frame_ms, 1e4, coarser_from, |_| true);
        assert!(refusal(&text).contains("too few digits"), "{frame_ms}");
    }
    // Controls: exact times that are thinned from a power of ten on, and runs with two exact intervals.
    let thinned = with_five_digits("t_ms,x_cm,y_cm\n", 0.5, 1e4, 120.0, |frame| frame < 120 || frame % 2 == 0);
    assert!(warnings(&read_with(thinned.as_bytes(), &flags("")).unwrap()).contains("Missing frames: 39."));
    let run = |name: u8, start_ms: f64, frame_ms: f64| {
        by_tip("", |it| format!("{name},{},{},{}", start_ms + frame_ms * it.frame as f64, it.x_cm, it.y_cm))
    };
    let two_runs = format!("trial,t_ms,x_cm,y_cm\n{}{}", run(1, 9000.0, 1.5), run(2, 10_000.0, 2.0));
    assert!(refusal(&two_runs).contains("and 2 ms apart"));
}

#[test]
fn frames_that_share_a_time_from_the_start_earn_a_warning() {
    let is_named = |frame_ms: f64| {
        let text = with_five_digits("t_ms,x_cm,y_cm\n", frame_ms, 2e4, 0.0, |_| true);
        warnings(&read_with(text.as_bytes(), &flags("")).unwrap()).contains("suddenly comes twice")
    };
    assert!(is_named(0.8) && !is_named(1.0));
}

#[test]
fn shared_times_are_named_though_they_are_few_or_the_frame_numbers_skip() {
    let is_named = |frame_ms: f64| {
        let row = |frame: f64| {
            let turn = 0.06 * frame;
            format!("{},{:.0},{},{}\n", 10.0 * frame, frame_ms * frame, 2.0 + 0.2 * turn.cos(), 2.0 + 0.2 * turn.sin())
        };
        let text = "frame,t_ms,x_cm,y_cm\n".to_owned() + &(0..1000).map(f64::from).map(row).collect::<String>();
        warnings(&read_with(text.as_bytes(), &flags("")).unwrap()).contains("suddenly comes twice")
    };
    assert!(is_named(0.95) && is_named(0.993) && !is_named(1.0));
}

#[test]
fn a_few_frames_that_share_a_rounded_time_are_left_out() {
    // At 1,000 frames a second, a stamp that is rounded up meets the next, and one that is rounded down the last.
    let shifted = |frame: usize| match frame % 50 {
        4 => frame + 1,
        29 => frame - 1,
        _ => frame,
    };
    let untracked = by_tip("t_ms,x_cm,y_cm\n", |it| format!("{},{},{}", shifted(it.frame), it.x_cm, it.y_cm));
    let tracked =
        by_tip("t_ms,x_cm,y_cm,track\n", |it| format!("{},{},{},{}", shifted(it.frame), it.x_cm, it.y_cm, it.track));
    for text in [untracked, tracked] {
        let all = warnings(&assert_is_the_truth(&text, "", 1, 1.0));
        assert!(all.contains("one time: 8.") && all.contains("Missing frames: 16."), "{all}");
    }
    // Control: exact times with missing frames, after a few of which a pair is born beside the only tip.
    let row = |frame: usize| match frame % 60 {
        _ if frame % 10 == 8 => String::new(),
        9..12 => format!("{frame},{},2\n{frame},2.01,2.02\n{frame},2.01,1.98\n", 2.0 + 0.03 * (frame % 2) as f64),
        _ => format!("{frame},{},2\n", 2.0 + 0.03 * (frame as f64).sin()),
    };
    let born_after_gaps = (0..FRAMES).map(row).fold("t_ms,x_cm,y_cm\n".to_owned(), |text, rows| text + &rows);
    assert_eq!(read_with(born_after_gaps.as_bytes(), &flags("")).unwrap().reading.rows_left_out, 0);
}

#[test]
fn frame_numbers_are_offered_where_the_times_disagree_with_them() {
    let numbered = |late_ms: fn(f64) -> f64| {
        by_tip("frame,t_ms,x_cm,y_cm\n", |it| {
            let frame = it.frame as f64;
            format!("{frame},{},{},{}", 10.0 * frame + late_ms(frame), it.x_cm, it.y_cm)
        })
    };
    let wild = numbered(|frame| 4.9 * (frame * frame).sin());
    assert!(refusal(&wild).contains("not evenly spaced"));
    assert_is_the_truth(&wild, &refusal(&wild), 1, 10.0);
    // Times with no unit may be seconds.
    assert!(refusal(&wild.replace("t_ms", "time")).ends_with("and give their interval (--frame-ms)"));
    // The computer stalls, and works off the frames in its buffer.
    let stalled = numbered(|frame| if (100.0..104.0).contains(&frame) { 3.0 * (104.0 - frame) } else { 0.0 });
    let all = warnings(&read_with(stalled.as_bytes(), &flags("")).unwrap());
    assert_is_the_truth(&stalled, all.lines().find(|line| line.contains("go on unbroken")).unwrap(), 1, 10.0);
    // Control: a frame that is missing from both.
    let holed = numbered(|_| 0.0).lines().filter(|line| !line.starts_with("18,")).collect::<Vec<_>>().join("\n");
    assert!(!warnings(&assert_is_the_truth(&holed, "", 1, 10.0)).contains("unbroken"));
}

#[test]
fn missing_frames_of_a_rotor_that_only_trembles_are_not_taken_for_rounding() {
    let frames_ms = |header: &str, is_kept: fn(f64) -> bool| {
        let rows = (0..1000).map(f64::from).filter(|&frame| is_kept(frame)).map(|frame| {
            let (across, down) = (frame * frame).sin_cos();
            format!("{frame},{},{},{}\n", 10.0 * frame, 2.0 + 0.05 * across, 2.0 + 0.05 * down)
        });
        read_with((header.to_owned() + &rows.collect::<String>()).as_bytes(), &flags("")).unwrap().reading.frame_ms
    };
    assert_eq!(frames_ms("n,t_ms,x_cm,y_cm\n", |frame| (frame * frame * frame).sin() < 0.95), 10.0);
    assert_eq!(frames_ms("frame,t_ms,x_cm,y_cm\n", |frame| frame % 8.0 != 3.0), 10.0);
}

#[test]
fn frame_numbers_are_not_offered_for_runs_that_were_filmed_at_two_rates() {
    let run = |frame_ms: usize| {
        by_tip("", |it| format!("{frame_ms},{},{},{},{}", it.frame, frame_ms * it.frame, it.x_cm, it.y_cm))
    };
    let text = format!("trial,frame,t_ms,x_cm,y_cm\n{}{}", run(2), run(4));
    let all = warnings(&read_with(text.as_bytes(), &flags("")).unwrap());
    assert!(all.contains("filmed more slowly") && !all.contains("t=none"), "{all}");
}

#[test]
fn a_given_interval_overrides_uneven_times_that_have_no_unit() {
    let stamped = |time: fn(f64) -> f64| {
        by_tip("time,x_cm,y_cm\n", |it| format!("{},{},{}", time(it.frame as f64), it.x_cm, it.y_cm))
    };
    // Windows' clock ticks 64 times a second.
    let ticking = stamped(|frame| (frame / 30.0 * 64.0).floor() * 15.625);
    let jittery = stamped(|frame| 10.0 * frame + 4.9 * (frame * frame).sin());
    for (text, frame_ms) in [(ticking, 33.3), (jittery, 10.0)] {
        assert!(refusal(&text).ends_with("give the interval (--frame-ms)"));
        let log = assert_is_the_truth(&text, &format!("--frame-ms {frame_ms}"), 1, frame_ms);
        assert!(warnings(&log).contains("times are uneven"));
    }
}

#[test]
fn frame_numbers_that_pass_for_seconds_earn_a_warning() {
    let is_doubted = |frame_s: usize, words: &str| {
        let text = by_tip("frame,t_s,x_cm,y_cm\n", |it| {
            format!("{},{},{},{}", it.frame, frame_s * it.frame, it.x_cm, it.y_cm)
        });
        warnings(&assert_is_the_truth(&text, words, 1, 1000.0 * frame_s as f64)).contains("exactly 1 s apart")
    };
    assert!(is_doubted(1, "") && !is_doubted(1, "--frame-ms 1000") && !is_doubted(2, ""));
}

#[test]
fn tiny_times_in_days_or_seconds_are_read_by_the_refusals_one_advice() {
    let in_days = [2.0, 40.0, 100.0, 1500.0, 2000.0, 5000.0].map(|frame_ms| (frame_ms, 86_400_000.0));
    let in_seconds = [0.01, 0.0625, 0.1, 0.125, 0.25, 0.463, 0.5, 0.625, 0.926, 2.0].map(|frame_ms| (frame_ms, 1000.0));
    for (frame_ms, unit_ms) in in_days.into_iter().chain(in_seconds) {
        let time = |spot: &Spot| spot.frame as f64 * frame_ms / unit_ms;
        let text = by_tip("time,x_cm,y_cm\n", |it| format!("{},{},{}", time(it), it.x_cm, it.y_cm));
        let advice = refusal(&text);
        assert_eq!(advice.matches("--time-unit").count(), 1, "{advice}");
        assert_is_the_truth(&text, &advice, 1, frame_ms);
    }
}

#[test]
fn times_in_whole_seconds_may_each_hold_several_frames() {
    let text =
        by_tip("time,x_cm,y_cm\n", |it| format!("0:{:02}:{:02},{},{}", it.frame / 60, it.frame % 60, it.x_cm, it.y_cm));
    let is_doubted = |words| warnings(&assert_is_the_truth(&text, words, 1, 1000.0)).contains("rounded to the second");
    assert_eq!(["", "--frame-ms 1000"].map(is_doubted), [true, false]);
}

#[test]
fn seconds_that_only_count_frames_are_read_by_the_advice() {
    let text = by_tip("t (sec),x_cm,y_cm\n", |it| format!("{},{},{}", it.frame, it.x_cm, it.y_cm));
    let refusal = read_with(text.as_bytes(), &flags("--frame-ms 5")).err().unwrap().to_string();
    for advice in [refusal, warnings(&assert_is_the_truth(&text, "", 1, 1000.0))] {
        assert!(advice.contains("(--time-unit frames)"), "{advice}");
    }
    assert_is_the_truth(&text, "--time-unit frames --frame-ms 5", 1, 5.0);
}

#[test]
fn times_that_many_frames_share_give_the_true_interval_or_none() {
    let in_whole_seconds = |frame_ms: usize| {
        by_tip("frame,t_s,x_cm,y_cm\n", |it| {
            format!("{},{},{},{}", it.frame, (it.frame * frame_ms + 700) / 1000, it.x_cm, it.y_cm)
        })
    };
    for frame_ms in [20, 100, 250] {
        let text = in_whole_seconds(frame_ms);
        assert_is_the_truth(&text, &refusal(&text), 1, frame_ms as f64);
    }
    assert!(refusal(&in_whole_seconds(5)).ends_with("give their interval (--frame-ms)"));
}

#[test]
fn frame_numbers_that_go_up_unevenly_are_rounded_or_leave_frames_out() {
    let rounded = by_tip("frame,x_cm,y_cm\n", |it| format!("{},{},{}", 5 * it.frame / 2, it.x_cm, it.y_cm));
    let advice = assert_is_the_truth(&rounded, "--frame-ms 2", 1, 5.0).reading.warnings[0].to_string();
    assert_is_the_truth(&rounded, &advice, 1, 2.0);
    let slowing =
        by_tip("frame,x_cm,y_cm\n", |it| format!("{},{},{}", 2 * it.frame + it.frame.max(100), it.x_cm, it.y_cm));
    assert!(refusal(&slowing).ends_with("give each part as a file of its own"));
    // Half the frames are kept, with those about each pair's birth and death.
    let thinned = |step: usize, kept: &[usize]| {
        by_tip("frame,x_cm,y_cm\n", |it| match kept.contains(&(it.frame % 10)) {
            true => format!("{},{},{}", step * it.frame, it.x_cm, it.y_cm),
            false => String::new(),
        })
    };
    for step in [1, 4] {
        let log = read_with(thinned(step, &[0, 2, 3, 6, 7]).as_bytes(), &flags("--frame-ms 3")).unwrap();
        let frame_ms = 3.0 * step as f64;
        assert_eq!((log.reading.frame_ms, log.results.report().plain.lifetime_ms), (frame_ms, Some(4.0 * frame_ms)));
        assert!(warnings(&log).contains("Missing frames: 98."));
    }
}
