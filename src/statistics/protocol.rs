//! How tips are observed, and over which spans of time each fit runs.

use crate::geometry::{Domain, Outline};
use crate::tips::Linking;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Window {
    pub from_ms: f64,
    pub to_ms: f64,
}

/// The spans of time that the fits run over.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Windows {
    /// How many times slower the spirals turn than once in about 100 ms. The spans that are not given below, such as
    /// the periods that are searched, stretch with it.
    pub time_scale: f64,
    /// The oscillatory model is fitted over this long before annihilation.
    pub opm_ms: f64,
    /// D is the slope of the mean squared range over these times.
    pub diffusion: Window,
    pub shortest_msd_track_ms: f64,
    pub msd_exponent: Window,
}

/// All that was chosen about an observation. Sums mean the same, and so merge, only under one protocol.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Protocol {
    pub outline: Outline,
    pub frame_ms: f64,
    /// None where the ranges are found from the data.
    pub linking: Option<Linking>,
    pub windows: Windows,
}

/// What one observation runs under: its protocol, filled in with what was found from its own data.
#[derive(Clone, Debug)]
pub struct Conditions {
    pub protocol: Protocol,
    /// The protocol's outline, with this observation's mask.
    pub domain: Domain,
    pub linking: Linking,
    /// A tip that vanishes or appears alone does so at a wall if it is nearer to one than this. A simulation misses no
    /// tips, so there it is infinite, unless it has scars.
    pub wall_cm: f64,
}

impl Conditions {
    /// With linking ranges that were chosen.
    pub fn new(domain: Domain, frame_ms: f64, linking: Linking, windows: Windows) -> Self {
        Self {
            protocol: Protocol { outline: domain.outline(), frame_ms, linking: Some(linking), windows },
            domain,
            linking,
            wall_cm: f64::INFINITY,
        }
    }

    /// Those of simulated tissue. A small scar makes few lone tips, so it is not blamed for those far from it.
    pub fn simulated(domain: Domain, frame_ms: f64, windows: Windows) -> Self {
        let wall_cm = if domain.mask().is_some() { Linking::USUAL.jump_cm } else { f64::INFINITY };
        Self { wall_cm, ..Self::new(domain, frame_ms, Linking::USUAL, windows) }
    }
}

/// A part in which two protocols differ, with its value in each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Difference {
    Outline(Outline, Outline),
    FrameMs(f64, f64),
    Linking(Linking, Linking),
    Windows(Windows, Windows),
}

impl Protocol {
    /// The protocol of both results together, or how this one differs from the other.
    ///
    /// Ranges that were found from the data suit any others. Chosen ones are kept, so the order of merging cannot
    /// let two different choices through.
    pub fn shared_with(&self, other: &Self) -> Result<Self, Vec<Difference>> {
        let mut differences = Vec::new();
        if self.outline != other.outline {
            differences.push(Difference::Outline(self.outline, other.outline));
        }
        if self.frame_ms != other.frame_ms {
            differences.push(Difference::FrameMs(self.frame_ms, other.frame_ms));
        }
        if let (Some(own), Some(others)) = (self.linking, other.linking)
            && own != others
        {
            differences.push(Difference::Linking(own, others));
        }
        if self.windows != other.windows {
            differences.push(Difference::Windows(self.windows, other.windows));
        }
        if differences.is_empty() {
            Ok(Self { linking: self.linking.or(other.linking), ..*self })
        } else {
            Err(differences)
        }
    }

    /// Whether every length and window is in range, as a stored one need not be.
    pub fn is_sound(&self) -> bool {
        let Windows { time_scale, opm_ms, diffusion, shortest_msd_track_ms, msd_exponent } = self.windows;
        let sizes = [self.outline.width_cm, self.outline.height_cm, self.frame_ms, opm_ms, shortest_msd_track_ms];
        let is_ordered = |window: Window| 0.0 < window.from_ms && window.from_ms < window.to_ms;
        (0.1..=100.0).contains(&time_scale)
            && sizes.iter().all(|&size| size > 0.0)
            && is_ordered(diffusion)
            && is_ordered(msd_exponent)
    }

    /// The whole number of frames nearest to a duration, and at least 1.
    pub fn frames(&self, duration_ms: f64) -> usize {
        ((duration_ms / self.frame_ms).round() as usize).max(1)
    }

    /// A span that suits a rotation of about 100 ms, stretched to suit this one.
    pub fn scaled_ms(&self, usual_ms: f64) -> f64 {
        usual_ms * self.windows.time_scale
    }

    pub fn ms(&self, frames: usize) -> f64 {
        frames as f64 * self.frame_ms
    }

    pub fn frame_s(&self) -> f64 {
        self.frame_ms / 1000.0
    }
}
