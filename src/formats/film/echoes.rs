//! Notices tips that are followed by an echo, as each is if a beat has two humps.
//!
//! In real tissue, tips of like chirality keep apart, and the nearest tip is mostly an opposite one.

use super::warning::FilmWarning;
use crate::geometry::Domain;
use crate::tips::Sighting;

/// Enough to stand for the film.
const MOST_FRAMES: usize = 100;
/// Of the waves' half length.
const NEAR_HALF_LENGTHS: f64 = 3.0;
/// Seconds of simulated chaos give up to 0.16, and with a second hump from 0.26. A brief stretch may give more by chance.
const MOST_TRUSTED_SHARE: f64 = 0.25;

/// If many tips have a like one near them, and no opposite one nearer.
pub fn warning(frames: &[Sighting], domain: &Domain, half_length_cm: f64) -> Option<FilmWarning> {
    let mut all = 0;
    let mut echoed = 0;
    for Sighting { tips, .. } in frames.iter().step_by(frames.len().div_ceil(MOST_FRAMES).max(1)) {
        let mut nearest_cm = vec![f64::INFINITY; tips.len()];
        let mut is_nearest_like = vec![false; tips.len()];
        domain.for_close_pairs(tips, tips, NEAR_HALF_LENGTHS * half_length_cm, |pair| {
            if pair.i != pair.j && pair.distance_cm < nearest_cm[pair.i] {
                nearest_cm[pair.i] = pair.distance_cm;
                is_nearest_like[pair.i] = tips[pair.i].chirality == tips[pair.j].chirality;
            }
        });
        all += tips.len();
        echoed += is_nearest_like.into_iter().filter(|&is_like| is_like).count();
    }
    let share = echoed as f64 / all.max(1) as f64;
    (share > MOST_TRUSTED_SHARE).then_some(FilmWarning::Echoes { percent: 100.0 * share })
}
