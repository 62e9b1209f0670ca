//! The beats of one cell, measured from its voltage once a frame.

use super::cell::Traits;
use serde::Serialize;

/// The action potential is over when this share of its height is left, which gives the APD90.
const SHARE_LEFT: f64 = 0.1;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Beat {
    /// When the voltage rose through the tips' level.
    pub start_ms: f64,
    /// The time since the start of the beat before.
    pub cycle_ms: Option<f64>,
    /// None while it lasts, and if the cell fired again before it had repolarised.
    pub apd_ms: Option<f64>,
}

#[derive(Clone, Copy)]
struct Reading {
    time_ms: f64,
    voltage: f64,
}

pub struct BeatMeter {
    rest: f64,
    level: f64,
    last: Option<Reading>,
    peak: f64,
    beat: Option<Beat>,
}

impl BeatMeter {
    pub fn new(traits: &Traits) -> Self {
        Self { rest: traits.rest[0], level: traits.tip_level.into(), last: None, peak: 0.0, beat: None }
    }

    /// The latest beat. Its duration comes when it is over.
    pub fn beat(&self) -> Option<Beat> {
        self.beat
    }

    pub fn take(&mut self, time_ms: f64, voltage: f64) {
        let Some(last) = self.last.replace(Reading { time_ms, voltage }) else { return };
        let time_at =
            |level: f64| last.time_ms + (time_ms - last.time_ms) * (level - last.voltage) / (voltage - last.voltage);
        if last.voltage < self.level && voltage >= self.level {
            let start_ms = time_at(self.level);
            self.beat =
                Some(Beat { start_ms, cycle_ms: self.beat.map(|before| start_ms - before.start_ms), apd_ms: None });
            self.peak = voltage;
        }
        self.peak = self.peak.max(voltage);
        let repolarised = self.rest + SHARE_LEFT * (self.peak - self.rest);
        if let Some(beat) = self.beat.as_mut().filter(|beat| beat.apd_ms.is_none() && voltage < repolarised) {
            beat.apd_ms = Some(time_at(repolarised) - beat.start_ms);
        }
    }
}
