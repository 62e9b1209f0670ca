//! Seeds and recordings count as independent.

use crate::folder::{Folder, SMALL};

#[test]
fn seeds_of_one_short_trial_each_give_an_interval_in_any_order() {
    let folder = Folder::new();
    for seed in [2, 22, 42] {
        folder.text(&format!("run {SMALL} seed={seed} --trials 0..1 --max-trial-seconds 0.1 --out {seed}.json"));
    }
    let merged = folder.json("merge 2.json 22.json 42.json");
    assert!(merged["mean_tips"]["low"].as_f64() < merged["mean_tips"]["high"].as_f64());
    assert_eq!(folder.json("merge 42.json 2.json 22.json"), merged);
}

/// Each fixture is the release's analysis of a recording whose 2, 4 or 6 tips stay for 8 s.
#[test]
fn recordings_of_format_1_are_each_one_unit() {
    let folder = Folder::new();
    let merged = folder.json("merge dish-2-v1.json dish-4-v1.json dish-6-v1.json");
    let margin = 4.0 * (merged["mean_tips"]["high"].as_f64().unwrap() / 4.0).ln();
    assert!((margin / (4.303 * 2.0 / 3_f64.sqrt()) - 1.0).abs() < 0.01, "{margin}");
    assert!(!merged["warnings"].to_string().contains("recordings"));

    let pooled = folder.json("merge dishes-2-4-v1.json dish-6-v1.json");
    assert_eq!(pooled["mean_tips"]["value"], 4.0);
    assert!(pooled["warnings"].to_string().contains("These 3 recordings count as 2"));
}
