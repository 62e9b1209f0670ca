//! What is handed in to be analysed.

use super::frames::Frames;
use crate::geometry::Domain;
use crate::settings::Settings;

pub struct Recording<'a> {
    /// Their model gives the fit windows.
    pub settings: &'a Settings,
    pub domain: &'a Domain,
    pub frame_ms: f64,
    pub frames: &'a dyn Frames,
    pub origin: Origin,
    pub endings: Endings,
}

/// Which of the stops of a table's rows, at the end of a run or before a long gap, end a trial.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Endings {
    /// None. Only a frame with no tips does, or one that is terminal.
    Marked,
    /// Those at which the tips were about to go.
    Judged {
        has_runs: bool,
    },
    /// All but the end of the longest runs.
    Early,
    All,
}

/// What found a recording's tips.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// One of our own runs, of which this is the whole log. It misses no tips, and is observed as the run was.
    OurRun,
    /// The level sets of a film.
    Film,
    OtherTracker,
}
