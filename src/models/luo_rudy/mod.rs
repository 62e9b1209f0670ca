//! Luo-Rudy cells.

mod equations;
mod kernel;
mod table;

pub use equations::{LuoRudy, PotassiumRule};

use crate::statistics::{Window, Windows};

pub const WINDOWS: Windows = Windows {
    opm_ms: 100.0,
    diffusion: Window { from_ms: 100.0, to_ms: 1500.0 },
    shortest_msd_track_ms: 100.0,
    msd_exponent: Window { from_ms: 20.0, to_ms: 200.0 },
};
