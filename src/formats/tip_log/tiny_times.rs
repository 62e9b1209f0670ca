//! The unit of times that state none, and are too close together to be in ms.

use super::interval::{roundings, simplest_near};
use super::limits::FRAME_INTERVALS_MS;
use super::units::{DAY, SECOND};

/// Days are not offered for times that would then be further apart, as seconds at 1,000 frames a second would.
const LONGEST_PLAUSIBLE_MS: f64 = 80_000.0;
/// Cameras reach this interval, and as days such times would be over 8 s apart.
const SHORTEST_CAMERA_MS: f64 = 0.099;
/// Of the interval.
const MARGIN: f64 = 1e-4;

/// Those of an interval or of its frame rate, whichever has fewer.
fn digits(frame_ms: f64) -> usize {
    1 + roundings(frame_ms).take_while(|rounded| (rounded / frame_ms - 1.0).abs() > MARGIN).count() / 2
}

/// For times that are `step` apart. Where seconds and days both make sense, days are advised only if no camera is so fast,
/// and they make the rounder interval. The other is named too.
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
    } else if seconds_ms < SHORTEST_CAMERA_MS && digits(step * DAY.ms()) < digits(step * SECOND.ms()) {
        format!("{in_days}, which is likelier than {seconds_ms} ms if they are in s")
    } else {
        format!("{in_seconds}, which is likelier than {days_ms} ms if they are in days")
    }
}
