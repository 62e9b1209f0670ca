//! The chain of four steps, against the tissue that it was measured on.

use crate::folder::Folder;
use serde_json::Value;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
fn assert_predicts_its_own_tau(result: &Value) {
    let predicted_s = number(&result["forecasts"]["from_rates"]["prediction"]["tau_quasi_stationary_s"]);
    let measured = &result["termination_time_s"];
    assert!(
        (number(&measured["low"])..number(&measured["high"])).contains(&predicted_s),
        "{predicted_s} against {measured}"
    );
}

#[test]
fn the_rates_predict_tau_between_walls_and_from_a_recording() {
    let folder = Folder::new();
    let walled = "size=4 height=3 edges=no-flux";
    let result = folder.json(&format!("run {walled} --trials 0..24 --out walled.json --tips tips.csv"));
    assert_predicts_its_own_tau(&result);
    assert_predicts_its_own_tau(&folder.json("analyze tips.csv --box-cm 0,0,4,3 edges=no-flux"));

    let tau_s =
        |words: &str| number(&folder.json(&format!("theory --rates walled.json {words}"))["tau_quasi_stationary_s"]);
    assert_eq!(tau_s(""), number(&result["forecasts"]["from_rates"]["prediction"]["tau_quasi_stationary_s"]));
    assert_eq!(tau_s("--area 48"), tau_s("--area 48 --wall-cm 28"));
    assert!(tau_s("--area 48") > 3.0 * tau_s("--area 12"));
    folder.refuses("theory --rates walled.json --area -1", "must be from");
    folder.refuses("theory --rates result-v1.json --area 20 --wall-cm 5", "A torus gives no rates at walls");
}

#[test]
fn among_scars_the_rates_predict_tau_with_re_entry_as_no_ending() {
    let result = Folder::new().json("run size=3.5 edges=no-flux scars=disc:1.75:1.75:0.6 --trials 0..20");
    assert!(number(&result["terminations"]["reentries"]) > 2.0);
    assert_predicts_its_own_tau(&result);
}

#[test]
fn the_log_of_a_torus_is_doubted_between_walls() {
    let folder = Folder::new();
    folder.text("run model=lr size=3.5 --trials 0..3 --tips tips.csv");
    let warnings =
        |edges: &str| folder.json(&format!("analyze tips.csv model=lr size=3.5 edges={edges}"))["warnings"].to_string();
    assert!(warnings("no-flux").contains("Check the box and its edges"));
    assert!(!warnings("periodic").contains("Check the box"));
}
