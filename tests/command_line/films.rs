//! `analyze` on films.

use crate::folder::Folder;
use serde_json::{Value, json};
use std::f64::consts::TAU;

/// 90 frames of 40 x 32 pixels, with time last, of a beat that lasts 30 frames. `phase` is in beats.
fn write_array(folder: &Folder, name: &str, phase: impl Fn(f64, f64) -> f64) {
    let header = "{'descr': '<f4', 'fortran_order': False, 'shape': (32, 40, 90), }\n";
    let mut file = [&b"\x93NUMPY\x01\x00"[..], &[header.len() as u8, 0], header.as_bytes()].concat();
    for place in 0..32 * 40 * 90 {
        let (y, x, frame) = (place / 3600, place / 90 % 40, place % 90);
        let angle = TAU * (f64::from(frame) / 30.0 + phase(f64::from(x) + 0.5, f64::from(y) + 0.5));
        file.extend(((angle.sin() + 0.25 * (2.0 * angle).sin()) as f32).to_le_bytes());
    }
    std::fs::write(folder.0.path().join(name), file).unwrap();
}

/// It turns from x toward y, about the point 24, 12.
fn rotor(x: f64, y: f64) -> f64 {
    -(y - 12.0).atan2(x - 24.0) / TAU - (x - 24.0).hypot(y - 12.0) / 40.0
}

fn warns(result: &Value, words: &str) -> bool {
    result["warnings"].as_array().unwrap().iter().any(|warning| warning.as_str().unwrap().contains(words))
}

#[test]
fn a_filmed_dish_gives_the_tissues_tips_and_a_log_that_reads_back() {
    let folder = Folder::new();
    folder.text("camera size=4 seed=5 --frames 400 --dish --out dish.tif --tips truth.csv");
    let result = folder.json("analyze dish.tif --tips found.csv --out result.json");
    let true_mean = (folder.read("truth.csv").lines().count() - 1) as f64 / 400.0;
    let mean = result["plain"]["mean_tips"].as_f64().unwrap();
    assert!((mean / true_mean - 1.0).abs() < 0.08, "{mean} tips for {true_mean}");
    assert!((result["area_cm2"].as_f64().unwrap() / (2.0 * TAU) - 1.0).abs() < 0.03);
    let reading = &result["reading"];
    let facts = ["edges", "box_cm", "frame_ms", "frames"].map(|key| &reading[key]);
    assert_eq!(json!(facts), json!(["no-flux", 4.0, 2.0, 400]));
    assert_eq!(reading["cleaning"]["polarity"], "darkens");

    let again = folder.json("analyze found.csv size=4 edges=no-flux");
    assert!((again["plain"]["mean_tips"].as_f64().unwrap() / mean - 1.0).abs() < 0.01);
    assert_eq!(folder.json("merge result.json")["area_cm2"], result["area_cm2"]);
}

#[test]
fn a_cropped_array_puts_its_rotor_where_it_is() {
    let folder = Folder::new();
    write_array(&folder, "rotor.npy", rotor);
    let unscaled = folder.json("analyze rotor.npy --time-last");
    assert!(warns(&unscaled, "0.025 cm wide (--pixel-cm)") && warns(&unscaled, "1 ms (--frame-ms)"));

    let words = "--time-last --pixel-cm 0.1 --frame-ms 4 --frames 10.. --crop-px 4,2,40,30 --mask whole --smooth-px 1";
    let result = folder.json(&format!("analyze rotor.npy {words} --tips tips.csv"));
    assert!(!warns(&result, "--pixel-cm") && !warns(&result, "--frame-ms"));
    let log = folder.read("tips.csv");
    assert_eq!(log.lines().count(), 81);
    for (frame, row) in log.lines().skip(1).enumerate() {
        let cells: Vec<f64> = row.split(',').map(|cell| cell.parse().unwrap()).collect();
        assert_eq!((cells[2], cells[3], cells[6]), (4.0 * frame as f64, 1.0, 1.0));
        assert!((cells[4] - 2.0).hypot(cells[5] - 1.0) < 0.15, "{row}");
    }
}

#[test]
fn waves_without_tips_succeed_and_say_so() {
    let folder = Folder::new();
    write_array(&folder, "plane.npy", |x, _| x / 40.0);
    let result = folder.json("analyze plane.npy --time-last edges=periodic");
    assert_eq!((&result["reading"]["tips"], &result["reading"]["edges"]), (&json!(0), &json!("periodic")));
    assert!(warns(&result, "waves but no tips"));
    folder.text("analyze plane.npy --time-last");
}

#[test]
fn flags_for_another_kind_of_file_are_refused_by_name() {
    let folder = Folder::new();
    write_array(&folder, "rotor.npy", rotor);
    folder.refuses("analyze rotor.npy --unit mm", "--unit does not apply to a film");
    folder.refuses("analyze rotor.npy --box-cm=0,0,1,1", "--box-cm does not apply to a film");
    folder.refuses("analyze rotor.npy size=0.6", "--pixel-cm");
    folder.refuses("analyze tips-v1.csv --polarity darkens", "--polarity does not apply to a table");
    folder.refuses("analyze rotor.npy --time-last --frames 50..200", "within 0..90");
}
