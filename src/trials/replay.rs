//! Close-ups of the last moments of an annihilating pair, as in the paper's Fig. 1.

use super::scene::Marker;
use crate::geometry::{Displacement, Edges, Outline};
use crate::tips::Track;
use crate::tissue::{Shape, Sheet};
use serde::Serialize;
use std::collections::VecDeque;

/// The 20 ms before the pair's last frame, that frame, and the one in which it is gone.
const FRAMES: usize = 22;
const WINDOW_CM: f64 = 2.4;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ReplayFrame {
    /// Since the pair's last frame, so mostly negative.
    pub time_ms: f64,
    pub tips: Vec<Marker>,
    pub range_cm: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Replay {
    pub trial: u64,
    pub time_ms: u64,
    pub ids: [u32; 2],
    /// The window, which may reach over the seam.
    pub outline: Outline,
    pub shape: Shape,
    pub frames: Vec<ReplayFrame>,
    /// The window's shades, frame after frame.
    #[serde(skip)]
    pub shades: Vec<u8>,
}

/// The latest pictures of the sheet, oldest first.
#[derive(Default)]
pub struct Reel(VecDeque<Vec<u8>>);

impl Reel {
    pub fn record(&mut self, sheet: &Sheet) {
        let mut shades = if self.0.len() == FRAMES { self.0.pop_front().unwrap_or_default() } else { Vec::new() };
        sheet.shade_into(&mut shades);
        self.0.push_back(shades);
    }

    /// The close-up of a pair that vanished in the latest frame, if both it and the reel go back far enough.
    pub fn replay(&self, sheet: &Sheet, pair: &[Track; 2], trial: u64, time_ms: u64) -> Option<Replay> {
        if self.0.len() < FRAMES || pair.iter().any(|track| track.frames < FRAMES as u64) {
            return None;
        }
        let grid = sheet.grid();
        let domain = grid.domain();
        let Shape { columns, rows } = grid.shape();
        let window = ((WINDOW_CM / grid.dx_cm()).round() as usize).min(columns).min(rows);
        let first_cell = |centre_cm: f64, cells: usize| {
            let centre = (centre_cm / grid.dx_cm()) as usize;
            match domain.outline().edges {
                Edges::Periodic => (centre + cells - window / 2) % cells,
                Edges::NoFlux => centre.saturating_sub(window / 2).min(cells - window),
            }
        };
        let centre = domain.midpoint(pair[0].tip.place, pair[1].tip.place) - domain.outline().origin();
        let left = first_cell(centre.x, columns);
        let top = first_cell(centre.y, rows);
        let corner = grid.place(left as f64, top as f64);
        let side_cm = window as f64 * grid.dx_cm();
        let middle = corner + Displacement::new(0.5, 0.5) * side_cm;
        let frame = |index: usize| {
            let back = (FRAMES - 2).checked_sub(index);
            let tip = |track: &Track| {
                let place = middle + domain.displacement(middle, track.place_before(back?)?);
                Some(Marker::of(track, place))
            };
            ReplayFrame {
                time_ms: index as f64 - (FRAMES - 2) as f64,
                tips: pair.iter().filter_map(tip).collect(),
                range_cm: back.and_then(|back| pair[0].range_before_cm(&pair[1], domain, back)),
            }
        };
        let cells =
            || (0..window).flat_map(|y| (0..window).map(move |x| (top + y) % rows * columns + (left + x) % columns));
        Some(Replay {
            trial,
            time_ms,
            ids: [pair[0].id, pair[1].id],
            outline: Outline {
                left_cm: corner.x,
                top_cm: corner.y,
                width_cm: side_cm,
                height_cm: side_cm,
                edges: Edges::NoFlux,
            },
            shape: Shape { columns: window, rows: window },
            frames: (0..FRAMES).map(frame).collect(),
            shades: self.0.iter().flat_map(|shades| cells().map(|cell| shades[cell])).collect(),
        })
    }
}
