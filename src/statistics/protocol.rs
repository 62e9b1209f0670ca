//! How tips are observed, and over which spans of time each fit runs.

use crate::geometry::Domain;

/// The fit windows of a cell model, in ms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Windows {
    pub opm_ms: f64,
    pub diffusion_ms: [f64; 2],
    pub shortest_msd_track_ms: f64,
    pub msd_exponent_ms: [f64; 2],
}

impl Windows {
    pub const FENTON_KARMA: Self = Self {
        opm_ms: 300.0,
        diffusion_ms: [600.0, 1500.0],
        shortest_msd_track_ms: 200.0,
        msd_exponent_ms: [100.0, 4000.0],
    };
    pub const LUO_RUDY: Self = Self {
        opm_ms: 100.0,
        diffusion_ms: [100.0, 1500.0],
        shortest_msd_track_ms: 100.0,
        msd_exponent_ms: [20.0, 200.0],
    };
}

#[derive(Clone, Debug, PartialEq)]
pub struct Protocol {
    pub domain: Domain,
    pub frame_ms: f64,
    pub windows: Windows,
}

impl Protocol {
    /// The whole number of frames nearest to a duration, and at least 1.
    pub fn frames(&self, duration_ms: f64) -> usize {
        ((duration_ms / self.frame_ms).round() as usize).max(1)
    }

    pub fn ms(&self, frames: usize) -> f64 {
        frames as f64 * self.frame_ms
    }

    pub fn frame_s(&self) -> f64 {
        self.frame_ms / 1000.0
    }
}
