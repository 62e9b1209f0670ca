//! What version 1 stored and replayed. Its own program wrote these fixtures, so none may be rewritten.

use crate::folder::{Folder, SMALL};
use serde_json::Value;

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

fn assert_links_reach_their_hashes(fixture: &str) {
    let folder = Folder::new();
    for line in folder.read(fixture).lines() {
        let (link, hash) = line.split_once(' ').unwrap();
        assert_eq!(folder.text(&format!("hash {link}")).trim(), hash, "{link}");
    }
}

#[test]
fn links_of_version_1_reach_the_released_states() {
    assert_links_reach_their_hashes("state-hashes-v1.txt");
}

/// These keys joined version 1 later, so the program of commit 0260eec wrote their hashes.
#[test]
fn links_with_aliev_panfilov_or_dead_cells_keep_their_states() {
    assert_links_reach_their_hashes("state-hashes-v1-later-keys.txt");
}

/// A shape is JSON with each value replaced by the name of its kind, and each list cut to its first item.
fn assert_has_shape(value: &Value, shape: &Value, path: &str) {
    let fits = match shape {
        Value::Object(fields) => {
            for (key, shape) in fields {
                let path = format!("{path}.{key}");
                assert_has_shape(value.get(key).unwrap_or_else(|| panic!("{path} is gone")), shape, &path);
            }
            true
        }
        Value::Array(first) => {
            first.iter().for_each(|shape| assert_has_shape(&value[0], shape, &format!("{path}[0]")));
            value.is_array()
        }
        Value::String(kind) => match kind.as_str() {
            "estimate" => ["value", "low", "high", "samples"].iter().all(|key| value[key].is_number()),
            "number" => value.is_number(),
            "text" => value.is_string(),
            _ => value.is_boolean(),
        },
        _ => true,
    };
    assert!(fits, "{path} is {value}, and was released as {shape}");
}

#[test]
fn json_keeps_every_released_key_and_its_kind() {
    let folder = Folder::new();
    for line in folder.read("json-shapes-v1.jsonl").lines() {
        let released: Value = serde_json::from_str(line).unwrap();
        let command = released["command"].as_str().unwrap();
        assert_has_shape(&folder.json(command), &released["shape"], command);
    }
}
