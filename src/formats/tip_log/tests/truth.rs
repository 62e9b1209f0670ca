//! One recording with a known truth, ways to write it, and the check that it was read.

use super::*;
use crate::formats::tip_log::Corners;

pub const FRAMES: usize = 200;

pub struct Spot {
    pub frame: usize,
    pub track: usize,
    pub x_cm: f64,
    pub y_cm: f64,
    pub chirality: i8,
}

/// Two rotors, and in each ten frames a pair that lives four.
pub fn spots_at(frame: usize) -> Vec<Spot> {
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

pub fn by_tip(header: &str, row: impl Fn(&Spot) -> String) -> String {
    (0..FRAMES).flat_map(spots_at).fold(header.into(), |text, spot| text + &row(&spot) + "\n")
}

pub fn by_frame(header: &str, row: impl Fn(usize, &[Spot]) -> String) -> String {
    (0..FRAMES).fold(header.into(), |text, frame| text + &row(5 * frame, &spots_at(frame)) + "\n")
}

/// With the track's number after the place, and then `more`.
pub fn by_track(more: &str) -> String {
    let mut spots: Vec<Spot> = (0..FRAMES).flat_map(spots_at).collect();
    spots.sort_by_key(|spot| spot.track);
    spots.iter().map(|spot| format!("{},{}{more}\n", plain(spot), spot.track)).collect()
}

/// As pandas prints its index, under no heading.
pub fn with_row_names(rows: &str) -> String {
    rows.lines().enumerate().map(|(name, row)| format!("{name} {row}\n")).collect()
}

pub fn plain(spot: &Spot) -> String {
    format!("{},{:.3},{:.3}", 5 * spot.frame, spot.x_cm, spot.y_cm)
}

pub fn joined(spots: &[Spot], separator: &str, cell: impl Fn(&Spot) -> String) -> String {
    spots.iter().map(cell).collect::<Vec<_>>().join(separator)
}

pub fn side_by_side(t_ms: usize, spots: &[Spot], filler: &str) -> String {
    let places = joined(spots, ",", |spot| format!("{:.3},{:.3}", spot.x_cm, spot.y_cm));
    format!("{t_ms},{places}{}", filler.repeat(4 - spots.len()))
}

pub fn all_x_then_all_y(t_ms: usize, spots: &[Spot]) -> String {
    let cells = |of: fn(&Spot) -> f64| joined(spots, ",", |spot| of(spot).to_string()) + &",".repeat(4 - spots.len());
    format!("{t_ms},{},{}", cells(|spot| spot.x_cm), cells(|spot| spot.y_cm))
}

/// Options from flags, as a refusal's advice spells them.
pub fn flags(text: &str) -> LogOptions {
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
            "--dish" => options.is_dish = true,
            "--new-run-at-restart" => options.new_run_at_restart = true,
            "--ended-runs" => options.ended_runs = serde_json::from_value(value().into()).unwrap(),
            "--gaps" => options.gaps = serde_json::from_value(value().into()).unwrap(),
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

pub fn warnings(log: &Log) -> String {
    log.results.report().warnings.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

#[track_caller]
pub fn assert_is_the_truth(text: &str, words: &str, runs: u64, frame_ms: f64) -> Log {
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
