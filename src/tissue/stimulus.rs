//! Stimuli and shocks, and when they come.

use crate::geometry::{Domain, Place};
use kurbo::Rect;

const SPOT_RADIUS_CM: f64 = 0.3;

/// Where tissue is stimulated.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Site {
    /// A small disc.
    Spot(Place),
    Patch(Rect),
}

impl Site {
    pub fn holds(self, place: Place, domain: &Domain) -> bool {
        match self {
            Self::Spot(centre) => domain.distance_cm(place, centre) < SPOT_RADIUS_CM,
            Self::Patch(rect) => rect.contains(place),
        }
    }

    /// The smallest rectangle that holds a patch, or a spot's centre.
    pub fn bounds(self) -> Rect {
        match self {
            Self::Spot(centre) => Rect::from_points(centre, centre),
            Self::Patch(rect) => rect,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stimulus {
    At(Site),
    /// It raises every cell to this share of the way from rest to the voltage of a stimulus.
    Shock {
        strength: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Touch {
    pub time_ms: u64,
    pub stimulus: Stimulus,
}

/// Beats at one site, the first at time 0.
#[derive(Clone, Copy, Debug)]
pub struct Pacing {
    pub site: Site,
    pub period_ms: u64,
    /// None if they never stop.
    pub beats: Option<u64>,
}

impl Pacing {
    pub fn last_beat_ms(&self) -> Option<u64> {
        self.beats.map(|beats| (beats - 1) * self.period_ms)
    }
}

/// All that is done to a trial.
#[derive(Clone, Debug, Default)]
pub struct Schedule {
    pub pacing: Option<Pacing>,
    pub touches: Vec<Touch>,
}

impl Schedule {
    pub fn is_empty(&self) -> bool {
        self.pacing.is_none() && self.touches.is_empty()
    }

    /// Each only raises voltages, so their order does not matter.
    pub fn due_at(&self, time_ms: u64) -> impl Iterator<Item = Stimulus> {
        let beats = |it: &Pacing| {
            time_ms.is_multiple_of(it.period_ms) && it.last_beat_ms().is_none_or(|last_ms| time_ms <= last_ms)
        };
        let beat = self.pacing.filter(beats).map(|pacing| Stimulus::At(pacing.site));
        beat.into_iter()
            .chain(self.touches.iter().filter(move |touch| touch.time_ms == time_ms).map(|touch| touch.stimulus))
    }

    pub fn has_more_after(&self, time_ms: u64) -> bool {
        self.pacing.is_some_and(|pacing| pacing.last_beat_ms().is_none_or(|last_ms| last_ms > time_ms))
            || self.touches.iter().any(|touch| touch.time_ms > time_ms)
    }
}
