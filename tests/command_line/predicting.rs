//! `spiral-lab predict`, and the library's predictions.

use crate::folder::{Folder, SMALL};
use serde_json::{Value, json};
use spiral_lab::Results;

fn value(estimate: &Value) -> f64 {
    estimate["value"].as_f64().unwrap_or_else(|| panic!("{estimate} is no estimate"))
}

#[test]
fn chiral_particles_predict_tau_from_trials_of_which_none_ended() {
    let folder = Folder::new();
    let run = folder.json("run size=6 --trials 0..4 --max-trial-seconds 7 --out cut.json");
    assert_eq!(run["terminations"]["endings"], 0);
    let row = run["pair_drift"].as_array().unwrap().iter().find(|row| row["range_cm"] == 0.625).unwrap();
    assert!(value(&row["like_cm2_per_s"]) > value(&row["opposite_cm2_per_s"]));

    let predicted = folder.json("predict cut.json --effort 1 --area 16,0.5,400");
    assert_eq!(predicted["best"]["predictor"], "chiral");
    // The study measures 5.6 s on 16 cm2. This is a little tissue, so the bound only catches a fault.
    let sheets = &predicted["other_sheets"];
    let small_s = 10_f64.powf(value(&sheets[0]["chiral"]["result"]["log10_tau"]));
    assert!((5.6 / 2.0..5.6 * 2.0).contains(&small_s), "{small_s}");
    assert!(sheets[1]["chiral"]["obstacle"].as_str().unwrap().contains("too small"));
    assert!(sheets[2]["chiral"]["obstacle"].as_str().unwrap().contains("at most 80 tips"));
    let control = &predicted["null_control"]["result"];
    assert_eq!(control["model"]["a_cm2_per_s"], 0.0);
    assert!(value(&control["linear_a_plus_2d"]) > 2.0 * control["model"]["d_cm2_per_s"].as_f64().unwrap());

    let results = Results::from_json(folder.read("cut.json").as_bytes()).unwrap();
    assert_eq!(json!(results.prediction()), folder.json("theory --rates cut.json"));
    assert_eq!(json!(results.prediction_at(16.0)), folder.json("theory --rates cut.json --area 16"));
    assert_eq!(results.chiral_tau_s(f64::NAN), None);
}

#[test]
fn a_result_that_cannot_be_fitted_says_why() {
    let folder = Folder::new();
    assert!(folder.text("predict result-v1.json").contains("Waiting for"));
    folder.text(&format!("run {SMALL} scars=disc:1:1:0.4 --trials 0..2 --max-trial-seconds 1 --out scarred.json"));
    assert!(folder.text("predict scarred.json").contains("need a whole rectangle"));
    folder.refuses("predict scarred.json --area -3", "give an area");
    folder.refuses("predict missing.json", "missing.json");
}
