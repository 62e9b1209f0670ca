//! Files of each version, and files as earlier and later programs would write them.

use super::checksum::checksum;
use crate::{Results, run_trials};
use proptest::prelude::*;
use serde_json::{Value, json};

const VERSION_1: &str = include_str!("../../../tests/fixtures/result-v1.json");
const OF_A_LOG_VERSION_1: &str = include_str!("../../../tests/fixtures/result-of-log-v1.json");
const VERSION_2: &str = include_str!("../../../tests/fixtures/result-v2.json");

fn open(text: &str) -> Results {
    Results::from_json(text.as_bytes()).unwrap()
}

fn refusal(text: &str) -> String {
    Results::from_json(text.as_bytes()).unwrap_err().to_string()
}

fn simulated(trials: std::ops::Range<u64>) -> Results {
    run_trials(&"model=lr size=3.5".parse().unwrap(), trials, 0.15).unwrap()
}

fn figures(results: &Results) -> Value {
    serde_json::to_value(results.report()).unwrap()
}

/// The file as another program would have written it, with a true checksum.
fn rewritten(text: &str, change: impl FnOnce(&mut Value)) -> String {
    let mut content: Value = serde_json::from_str(text).unwrap();
    change(&mut content);
    content["checksum"] = "".into();
    content["checksum"] = checksum(&content).into();
    content.to_string()
}

fn accumulators(content: &mut Value) -> &mut serde_json::Map<String, Value> {
    content["statistics"]["accumulators"].as_object_mut().unwrap()
}

#[test]
fn a_file_is_written_back_as_it_was_read() {
    assert_eq!(open(VERSION_2).to_json(), VERSION_2);
}

#[test]
fn version_1_holds_what_its_trials_give_today() {
    let mut today: Value = serde_json::from_str(&simulated(0..4).to_json()).unwrap();
    let mut old: Value = serde_json::from_str(&open(VERSION_1).to_json()).unwrap();
    assert_eq!(accumulators(&mut old).len(), 9);
    // Format 1 kept the lengths of trials in no group.
    for (name, sums) in accumulators(&mut old).iter().filter(|(name, _)| *name != "terminations") {
        assert_eq!(accumulators(&mut today)[name], *sums, "{name}");
    }
    assert_eq!(figures(&open(VERSION_1))["terminations"], figures(&simulated(0..4))["terminations"]);
    assert_eq!(old["protocol"], today["protocol"]);
    assert_eq!(old["statistics"]["derived"], today["statistics"]["derived"]);
    assert_eq!(figures(&open(OF_A_LOG_VERSION_1)), figures(&open(VERSION_1)));
}

#[test]
fn version_1_merges_with_new_trials() {
    let mut merged = open(VERSION_1);
    merged.merge(&simulated(4..12)).unwrap();
    let whole = figures(&simulated(0..12));
    for key in ["trials", "frames", "pairs", "mean_tips", "rates", "msr", "lifetimes", "terminations"] {
        assert_eq!(figures(&merged)[key], whole[key], "{key}");
    }
}

#[test]
fn the_protocols_that_version_1_left_out_are_the_released_ones() {
    for (model, opm_ms, diffusion, track_ms, exponent) in
        [("fk", 300.0, [600.0, 1500.0], 200.0, [100.0, 4000.0]), ("lr", 100.0, [100.0, 1500.0], 100.0, [20.0, 200.0])]
    {
        let window = |[from_ms, to_ms]: [f64; 2]| json!({ "from_ms": from_ms, "to_ms": to_ms });
        let protocol = &figures(&Results::empty(&format!("model={model}").parse().unwrap()))["protocol"];
        assert_eq!(protocol["linking"], json!({ "jump_cm": 0.75, "pair_cm": 0.5 }));
        assert_eq!(
            protocol["windows"],
            json!({ "time_scale": 1.0, "opm_ms": opm_ms, "diffusion": window(diffusion), "shortest_msd_track_ms": track_ms, "msd_exponent": window(exponent) })
        );
    }
}

#[test]
fn a_file_that_lacks_a_statistic_says_so_in_that_figure_alone() {
    let whole = simulated(0..12);
    let lacking = open(&rewritten(&whole.to_json(), |content| drop(accumulators(content).remove("radial_velocity"))));
    let mut expected = figures(&whole);
    assert!(!expected["radial_velocity"]["curve"].as_array().unwrap().is_empty());
    expected["radial_velocity"] =
        json!({ "curve": [], "waiting_for": "new results, since these were saved without this statistic" });
    expected["exposure_s"]["radial_velocity"] = 0.0.into();
    assert_eq!(figures(&lacking), expected);

    let added = simulated(12..20);
    let mut merged = lacking;
    merged.merge(&added).unwrap();
    assert_eq!(figures(&merged)["radial_velocity"], figures(&added)["radial_velocity"]);
    assert_eq!(figures(&merged)["exposure_s"]["radial_velocity"], figures(&added)["tissue_s"]);
}

#[test]
fn a_figure_that_rests_on_a_missing_statistic_is_withheld() {
    let whole = simulated(0..12).to_json();
    assert!(figures(&open(&whole))["lifetime_ms"].is_object());
    let lacking = figures(&open(&rewritten(&whole, |content| drop(accumulators(content).remove("terminations")))));
    assert!(lacking["lifetime_ms"].is_null() && lacking["a_plus_2d"].is_null());
    for figure in ["lifetimes", "opm"] {
        assert_eq!(lacking[figure]["waiting_for"], "new results, since these were saved without this statistic");
    }
}

#[test]
fn statistics_of_a_later_program_are_kept_whole() {
    let later = rewritten(VERSION_2, |content| {
        let msr = accumulators(content)["msr"].clone();
        accumulators(content).insert("novel".into(), msr);
        accumulators(content)["msd"][0]["version"] = 99.into();
        content["novel_key"] = true.into();
    });
    let mut merged = open(&later);
    assert!(figures(&merged)["msd"]["waiting_for"].as_str().unwrap().contains("a later version of Spiral Lab"));
    merged.merge(&simulated(20..22)).unwrap();
    let mut written: Value = serde_json::from_str(&merged.to_json()).unwrap();
    let mut read: Value = serde_json::from_str(&later).unwrap();
    assert_eq!(accumulators(&mut written)["novel"], accumulators(&mut read)["novel"]);
    assert_eq!(accumulators(&mut written)["msd"][1], accumulators(&mut read)["msd"][0]);
    assert!(refusal(&later.replace(r#""novel_key":true"#, r#""novel_key":false"#)).contains("checksum"));
}

#[test]
fn reformatting_keeps_the_checksum() {
    for text in [VERSION_1, VERSION_2] {
        let sorted = serde_json::to_string_pretty(&serde_json::from_str::<Value>(text).unwrap()).unwrap();
        assert_eq!(open(&sorted.replace(".0,", ",").replace('\n', "\r\n")), open(text));
        assert_eq!(open(&text.replace(r#""numerics":1"#, r#""numerics":1.0"#).replace(",0,", ",0.0,")), open(text));
    }
}

#[test]
fn other_protocols_refuse_to_merge_and_are_named() {
    for (pointer, expected) in [
        (
            "/protocol/outline/left_cm",
            "a box of 3.5 x 3.5 cm from (2, 0) with periodic edges against 3.5 x 3.5 cm from (0, 0)",
        ),
        ("/protocol/frame_ms", "with 2 ms between frames, and the rest from"),
        (
            "/protocol/linking/jump_cm",
            "linking by jumps under 2 cm and pairs within 0.5 cm against jumps under 0.75 cm",
        ),
        ("/protocol/windows/opm_ms", "fit windows of 2 ms for the OPM"),
    ] {
        let other = open(&rewritten(VERSION_2, |content| *content.pointer_mut(pointer).unwrap() = 2.into()));
        let mut own = open(VERSION_1);
        let message = own.merge(&other).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
        assert_eq!(own, open(VERSION_1));
    }
}

#[test]
fn each_kind_of_bad_file_is_named() {
    assert_eq!(refusal(""), "it is empty");
    for foreign in ["t,x,y\n1,2,3\n", r#"{"name": "something else"}"#, "[1, 2]", "7"] {
        assert!(refusal(foreign).contains("not a Spiral Lab result"));
    }
    for text in [VERSION_1, VERSION_2] {
        assert!(refusal(&text[..text.len() / 2]).contains("cut short"));
        assert!(refusal(&text.replace("model=lr", "model=fk")).contains("checksum"));
    }
    let changed = |pointer: &str, value: Value| {
        refusal(&rewritten(VERSION_2, |content| *content.pointer_mut(pointer).unwrap() = value))
    };
    assert!(changed("/version", 3.into()).contains("version 3, from a later Spiral Lab"));
    assert!(changed("/settings", "model=lr novel=1".into()).starts_with("it is from a later Spiral Lab: \"novel\""));
    assert!(changed("/source/kind", "novel".into()).starts_with("it is from a later Spiral Lab"));
    assert!(changed("/protocol/windows/diffusion/to_ms", 0.into()).contains("impossible numbers"));
    assert!(
        changed("/statistics/accumulators/terminations/0/groups/1.0.2/exposure_frames", (-1).into())
            .contains("impossible numbers")
    );
}

proptest! {
    #![proptest_config(crate::testing::seeded(300))]

    #[test]
    fn a_damaged_file_is_refused_or_unchanged(
        (original, bytes) in prop::sample::select(&[VERSION_1, VERSION_2][..]).prop_flat_map(|text| (Just(text), crate::testing::damaged(text.into())))
    ) {
        if let Ok(results) = Results::from_json(&bytes[..]) {
            prop_assert_eq!(results, open(original));
        }
    }
}
