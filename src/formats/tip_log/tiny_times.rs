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

/// For times that are `step` apart. Where seconds and days both make sense, days are advised only if they make the
/// rounder interval, and either no camera is so fast or the times are in a workbook. The other is named too.
pub fn advice(step: f64, is_workbook: bool) -> String {
    let [seconds_ms, days_ms] = [SECOND, DAY].map(|unit| simplest_near(step * unit.ms(), MARGIN * step * unit.ms()));
    let in_seconds = format!("if they are in s, the frames are {seconds_ms} ms apart (--time-unit s)");
    let in_days = format!(
        "if they are in days, as pandas writes durations to a workbook, the frames are {days_ms} ms apart (--time-unit days)"
    );
    if !FRAME_INTERVALS_MS.contains(&seconds_ms) {
        in_days
    } else if days_ms > LONGEST_PLAUSIBLE_MS {
        in_seconds
    } else if (is_workbook || seconds_ms < SHORTEST_CAMERA_MS) && digits(step * DAY.ms()) < digits(step * SECOND.ms()) {
        format!("{in_days}, which is likelier than {seconds_ms} ms if they are in s")
    } else {
        format!("{in_seconds}, which is likelier than {days_ms} ms if they are in days")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_workbooks_time_lapse_is_advised_in_days_and_its_fast_camera_in_seconds() {
        for frame_s in [10.0, 15.0, 20.0, 30.0, 45.0, 60.0] {
            assert!(advice(frame_s / 86_400.0, true).contains("--time-unit days"), "{frame_s}");
        }
        for frames_a_second in [250.0, 500.0, 750.0, 1000.0, 1500.0, 2000.0, 3000.0, 4000.0, 5000.0, 10_000.0] {
            assert!(advice(1.0 / frames_a_second, true).contains("--time-unit s"), "{frames_a_second}");
        }
    }
}
