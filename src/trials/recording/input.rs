//! What is handed in to be analysed.

use super::frames::Frames;
use crate::geometry::Domain;
use crate::settings::Settings;
use serde::Deserialize;

pub struct Recording<'a> {
    /// Their model gives the fit windows.
    pub settings: &'a Settings,
    pub domain: &'a Domain,
    pub frame_ms: f64,
    pub frames: &'a dyn Frames,
    pub origin: Origin,
    pub endings: Endings,
}

/// Where a table's rows stop because its tips were gone. The last tips decide what is not known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Endings {
    pub runs: Option<EndedRuns>,
    pub gaps: Option<GapsAre>,
    /// Such a recording stops when its camera does.
    pub is_one_unnamed_run: bool,
}

impl Endings {
    /// Only a frame with no tips ends a trial, or one that is terminal.
    pub const MARKED: Self =
        Self { runs: Some(EndedRuns::Marked), gaps: Some(GapsAre::Pauses), is_one_unnamed_run: false };
}

/// The runs whose tips were gone after their last row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum EndedRuns {
    /// Every run
    All,
    /// All but the longest
    Shorter,
    /// Only those whose last frame is empty or terminal
    Marked,
}

/// What it means that a table has no rows for more frames than are bridged.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[cfg_attr(not(target_arch = "wasm32"), derive(clap::ValueEnum))]
#[serde(rename_all = "snake_case")]
pub enum GapsAre {
    /// There were no tips
    Endings,
    /// Nothing was recorded
    Pauses,
}

/// What found a recording's tips.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// One of our own runs, of which this is the whole log. It misses no tips, and is observed as the run was.
    OurRun,
    /// The level sets of a film.
    Film {
        beat_frames: u32,
        smoothing_frames: u32,
    },
    OtherTracker,
}
