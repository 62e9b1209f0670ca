//! The unit of times that state none, and are too close together to be in ms.

use super::interval::{roundings, simplest_near};
use super::limits::FRAME_INTERVALS_MS;
use super::units::{DAY, SECOND};

/// Days are not offered for times that would then be further apart, as seconds at 1,000 frames a second would.
const LONGEST_PLAUSIBLE_MS: f64 = 80_000.0;
/// Of the interval.
const MARGIN: f64 = 1e-4;

/// Lower for an interval, or a frame rate, of fewer digits.
fn oddness(frame_ms: f64) -> usize {
    roundings(frame_ms).take_while(|rounded| (rounded / frame_ms - 1.0).abs() > MARGIN).count()
}

/// For times that are `step` apart. Where seconds and days both make sense, the one with the rounder interval is advised,
/// since cameras are set to round numbers. The other is named too.
pub fn advice(step: f64) -> String {
    let [seconds_ms, days_ms] = [SECOND, DAY].map(|unit| simplest_near(step * unit.ms(), MARGIN * step * unit.ms()));
    let in_seconds = format!("if they are in s, the frames are {seconds_ms} ms apart (--time-unit s)");
    let in_days = format!(
        "if they are in days, as pandas writes durations to a workbook, the frames are {days_ms} ms apart (--time-unit days)"
    );
    if !FRAME_INTERVALS_MS.contains(&seconds_ms) {
        in_days
    } else if days_ms > LONGEST_PLAUSIBLE_MS {
        in_seconds
    } else if oddness(days_ms) < oddness(seconds_ms) {
        format!("{in_days}, which is likelier than {seconds_ms} ms if they are in s")
    } else {
        format!("{in_seconds}, which is likelier than {days_ms} ms if they are in days")
    }
}
