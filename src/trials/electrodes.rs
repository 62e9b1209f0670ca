//! The probe on one cell, and the ECG's electrode over the sheet.

use crate::geometry::Place;
use crate::settings::Settings;
use crate::tissue::{BeatMeter, Ecg, Sheet};

/// What the two read in one frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub time_ms: u64,
    pub voltage: f32,
    pub ecg: f32,
}

pub struct Electrodes {
    probed_cell: (usize, usize),
    /// The centre of that cell.
    pub probe: Place,
    pub electrode: Place,
    ecg: Ecg,
    pub meter: BeatMeter,
    pub latest: Option<Sample>,
}

impl Electrodes {
    pub fn new(settings: &Settings, sheet: &Sheet) -> Self {
        let (x, y) = sheet.grid().living_cell_near(settings.probe()).unwrap_or_default();
        Self {
            probed_cell: (x, y),
            probe: sheet.grid().centre(x, y),
            electrode: settings.electrode(),
            ecg: Ecg::new(sheet, settings.electrode(), settings.number("electrode_height")),
            meter: BeatMeter::new(sheet.traits()),
            latest: None,
        }
    }

    pub fn read(&mut self, sheet: &Sheet, time_ms: u64) {
        let (x, y) = self.probed_cell;
        let voltage = sheet.cell(x, y).next().expect("a cell has a voltage");
        self.meter.take(time_ms as f64, voltage.into());
        self.latest = Some(Sample { time_ms, voltage, ecg: self.ecg.read(sheet) });
    }
}
