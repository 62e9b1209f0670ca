//! How tips are observed, and over which spans of time each fit runs.

use crate::geometry::Domain;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub from_ms: f64,
    pub to_ms: f64,
}

/// The spans of time that the fits run over.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Windows {
    pub opm_ms: f64,
    pub diffusion: Window,
    pub shortest_msd_track_ms: f64,
    pub msd_exponent: Window,
}

impl Windows {
    pub const FENTON_KARMA: Self = Self {
        opm_ms: 300.0,
        diffusion: Window { from_ms: 600.0, to_ms: 1500.0 },
        shortest_msd_track_ms: 200.0,
        msd_exponent: Window { from_ms: 100.0, to_ms: 4000.0 },
    };
    pub const LUO_RUDY: Self = Self {
        opm_ms: 100.0,
        diffusion: Window { from_ms: 100.0, to_ms: 1500.0 },
        shortest_msd_track_ms: 100.0,
        msd_exponent: Window { from_ms: 20.0, to_ms: 200.0 },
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
