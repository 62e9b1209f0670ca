//! Turns settings into what is done to the link's trial, and where it is measured.

use super::{Settings, items};
use crate::geometry::Place;
use crate::tissue::{Pacing, Schedule, Site, Stimulus, Touch};
use kurbo::Rect;

/// Wide enough to start a wave in every model.
const EDGE_CM: f64 = 0.2;
/// The action potential has nearly settled to a period by then.
const BEATS_BEFORE_S2: u64 = 3;

impl Settings {
    /// None for a word such as `off`.
    fn whole(&self, key: &str) -> Option<u64> {
        self.text(key).parse().ok()
    }

    /// `shares` of the sheet's width and height stand for `auto`.
    fn place_or(&self, key: &str, shares: (f64, f64)) -> Place {
        let sheet = self.grid().domain().outline();
        items::place(self.text(key)).unwrap_or(Place::new(shares.0 * sheet.width_cm, shares.1 * sheet.height_cm))
    }

    pub(crate) fn probe(&self) -> Place {
        self.place_or("probe", (0.25, 0.75))
    }

    pub(crate) fn electrode(&self) -> Place {
        self.place_or("electrode", (1.0, 0.5))
    }

    fn site(&self, key: &str) -> Site {
        let sheet = self.grid().domain().outline().rect();
        match self.text(key) {
            "edge" => Site::Patch(Rect { x1: EDGE_CM, ..sheet }),
            "half" => Site::Patch(Rect { y1: 0.5 * sheet.y1, ..sheet }),
            text => items::site(text).expect("the setting was checked"),
        }
    }

    pub(crate) fn schedule(&self) -> Schedule {
        let period_ms = self.whole("pace");
        let s2_ms = self.whole("s2");
        let beats = match period_ms {
            None => Some(1),
            Some(_) => self.whole("beats").or(s2_ms.map(|_| BEATS_BEFORE_S2)),
        };
        let pacing = period_ms.or(s2_ms).map(|period_ms| Pacing { site: self.site("pace_site"), period_ms, beats });
        let s2 = pacing.and_then(|pacing| {
            Some(Touch { time_ms: pacing.last_beat_ms()? + s2_ms?, stimulus: Stimulus::At(self.site("s2_site")) })
        });
        Schedule { pacing, touches: self.list("touches").filter_map(items::touch).chain(s2).collect() }
    }
}
