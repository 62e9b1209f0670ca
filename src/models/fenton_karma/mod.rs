//! Fenton-Karma cells.

mod equations;
mod kernel;

pub use equations::FentonKarma;

use crate::statistics::{Window, Windows};

pub const WINDOWS: Windows = Windows {
    opm_ms: 300.0,
    diffusion: Window { from_ms: 600.0, to_ms: 1500.0 },
    shortest_msd_track_ms: 200.0,
    msd_exponent: Window { from_ms: 100.0, to_ms: 4000.0 },
};
