//! What version 1 stored and replayed. Its own program wrote these fixtures, so none may be rewritten.

use crate::folder::{Folder, SMALL};

#[test]
fn files_of_format_version_1_open_whole() {
    let folder = Folder::new();
    let stored = folder.json("merge result-v1.json");
    assert_eq!(
        [&stored["trials"], &stored["frames"], &stored["pairs"], &stored["terminations"]["endings"]],
        [4, 438, 4, 2]
    );
    assert_eq!(folder.json(&format!("analyze tips-v1.csv {SMALL}"))["rates"], stored["rates"]);
}

#[test]
fn numerics_version_1_replays_bit_for_bit() {
    let folder = Folder::new();
    folder.text(&format!("run {SMALL} --trials 0..4 --max-trial-seconds 0.15 --tips tips.csv"));
    assert!(folder.read("tips.csv") == folder.read("tips-v1.csv"), "the trials changed, so NUMERICS must rise");
}
