//! Helpers that the unit tests share.

use crate::statistics::{Window, Windows};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::{Config, RngSeed};

pub const WINDOWS: Windows = Windows {
    time_scale: 1.0,
    opm_ms: 300.0,
    diffusion: Window { from_ms: 600.0, to_ms: 1500.0 },
    shortest_msd_track_ms: 200.0,
    msd_exponent: Window { from_ms: 100.0, to_ms: 4000.0 },
};

/// Property tests run the same cases every time.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// `original` with a few bytes replaced, removed or added, and perhaps cut short.
pub fn damaged(original: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), prop::sample::select(&b"0123456789,.;-e=&%#\"()[]{} \t\r\n"[..])];
    (prop::collection::vec((any::<Index>(), 0..3, byte), 0..6), prop::option::of(any::<Index>())).prop_map(
        move |(edits, cut)| {
            let mut bytes = original.clone();
            for (place, kind, byte) in edits {
                let place = place.index(bytes.len());
                match kind {
                    0 => bytes[place] = byte,
                    1 => bytes.insert(place, byte),
                    _ => drop(bytes.remove(place)),
                }
            }
            bytes.truncate(cut.map_or(usize::MAX, |cut| cut.index(bytes.len())));
            bytes
        },
    )
}

/// A file of the authors' reference data. Tests that call this are ignored, and `npm test` runs them if it has the data.
pub fn reference(name: &str) -> String {
    let folder = std::env::var_os("SPIRAL_LAB_REFERENCE").expect("SPIRAL_LAB_REFERENCE names the reference data");
    std::fs::read_to_string(std::path::Path::new(&folder).join(name)).unwrap()
}

#[track_caller]
pub fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!((value - expected).abs() <= tolerance, "{value} is not within {tolerance} of {expected}");
}

/// The truth is within twice the 95% margin, about four standard errors, and that margin is tight enough to mean something.
#[track_caller]
pub fn assert_recovers(estimate: Option<crate::Estimate>, truth: f64, widest_margin: f64) {
    let estimate = estimate.expect("there are enough data");
    assert!(estimate.margin() < widest_margin, "{estimate:?} is too wide");
    assert_near(estimate.value, truth, 2.0 * estimate.margin());
}
