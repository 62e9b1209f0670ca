//! Close-ups of the last moments of an annihilating pair, as in the paper's Fig. 1.

use crate::geometry::{Displacement, Edges, Place};
use crate::tips::Track;
use crate::tissue::{DX_CM, Sheet};
use serde::Serialize;
use std::collections::VecDeque;

/// The 20 ms before the pair's last frame, that frame, and the one in which it is gone.
const FRAMES: usize = 22;
const WINDOW_CELLS: usize = 96;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ReplayFrame {
    /// Since the pair's last frame, so mostly negative.
    pub time_ms: f64,
    /// Each tip's x and y in cm from the window's corner, and its chirality.
    pub tips: Vec<[f64; 3]>,
    pub range_cm: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Replay {
    pub trial: u64,
    pub time_ms: u64,
    pub ids: [u32; 2],
    pub side_cells: usize,
    pub side_cm: f64,
    pub frames: Vec<ReplayFrame>,
    /// The window's shades, frame after frame.
    #[serde(skip)]
    pub shades: Vec<u8>,
}

/// The latest pictures of the sheet, oldest first.
#[derive(Default)]
pub struct Film(VecDeque<Vec<u8>>);

impl Film {
    pub fn record(&mut self, sheet: &Sheet) {
        let mut shades = if self.0.len() == FRAMES { self.0.pop_front().unwrap_or_default() } else { Vec::new() };
        sheet.shade_into(&mut shades);
        self.0.push_back(shades);
    }

    /// The close-up of a pair that vanished in the latest frame, if both it and the film go back far enough.
    pub fn replay(&self, sheet: &Sheet, pair: &[Track; 2], trial: u64, time_ms: u64) -> Option<Replay> {
        if self.0.len() < FRAMES || pair.iter().any(|track| track.frames < FRAMES as u64) {
            return None;
        }
        let (side, domain) = (sheet.grid().side, sheet.grid().domain());
        let window = WINDOW_CELLS.min(side);
        let centre = domain.midpoint(pair[0].tip.place, pair[1].tip.place);
        let [left, top] = [centre.x, centre.y].map(|cm| match ((cm / DX_CM) as usize, domain.outline().edges) {
            (cell, Edges::Periodic) => (cell + side - window / 2) % side,
            (cell, Edges::NoFlux) => cell.saturating_sub(window / 2).min(side - window),
        });
        let half = Displacement::new(0.5, 0.5) * (window as f64 * DX_CM);
        let middle = Place::new(left as f64 * DX_CM, top as f64 * DX_CM) + half;
        let frame = |index: usize| {
            let back = (FRAMES - 2).checked_sub(index);
            let tip = |track: &Track| {
                let place = half + domain.displacement(middle, track.place_before(back?)?);
                Some([place.x, place.y, track.tip.chirality.into()])
            };
            ReplayFrame {
                time_ms: index as f64 - (FRAMES - 2) as f64,
                tips: pair.iter().filter_map(tip).collect(),
                range_cm: back.and_then(|back| pair[0].range_before_cm(&pair[1], &domain, back)),
            }
        };
        let cells = || (0..window).flat_map(|y| (0..window).map(move |x| (top + y) % side * side + (left + x) % side));
        Some(Replay {
            trial,
            time_ms,
            ids: [pair[0].id, pair[1].id],
            side_cells: window,
            side_cm: window as f64 * DX_CM,
            frames: (0..FRAMES).map(frame).collect(),
            shades: self.0.iter().flat_map(|shades| cells().map(|cell| shades[cell])).collect(),
        })
    }
}
