//! Follows a film's last tip while it is beyond a wall. A rotor that drifts out goes on turning about its core, so its
//! tip can come back in its next turn. Each return would be a new trial, and would end a second time.

use super::linking::nearest_first;
use super::sighting::{Heir, Hindsight, fill_in, relabel, with_hindsight};
use super::{Ranges, Sighting, Tip};
use crate::geometry::Domain;

/// Of a beat. Noise can make a brief tip at one place in each, and those must not be joined.
const LONGEST_NOISE: f64 = 0.25;

/// One of the last tips, and the like one that is nearest to it after the empty frames, if both are close by a wall.
fn old_and_new(last: &[Tip], next: &[Tip], domain: &Domain, ranges: &Ranges) -> Option<(Tip, Tip)> {
    let is_by_wall = |tip: Tip| ranges.is_close_by_wall(domain, tip.place);
    // New waves may have begun, and one of their many tips would be near the old one by chance.
    if !next.iter().copied().all(is_by_wall) {
        return None;
    }
    let suits = |i: usize, j: usize| last[i].chirality == next[j].chirality && is_by_wall(last[i]);
    nearest_first(domain, last, next, ranges.linking.jump_cm, suits).first().map(|pair| (last[pair.i], next[pair.j]))
}

/// Fills the empty frames before `frame`, if it has a tip that is back.
fn fill_gap(held: &mut Hindsight, frame: &Sighting, domain: &Domain, ranges: &Ranges) -> Option<Heir> {
    let last = held.iter().rfind(|earlier| !earlier.tips.is_empty())?;
    let left_at = last.number;
    let (old, new) = old_and_new(&last.tips, &frame.tips, domain, ranges)?;
    let step = domain.displacement(old.place, new.place) / (frame.number - left_at) as f64;
    fill_in(held, old, left_at, step, domain);
    Some(Heir { label: new.label, old_label: old.label })
}

/// Frames of labelled tips, in which a last tip never left if it is back within the ranges' `return_frames`.
pub(super) fn with_returns<'a>(
    frames: impl Iterator<Item = Sighting> + 'a,
    domain: &'a Domain,
    ranges: &'a Ranges,
    returns: &'a mut u64,
) -> impl Iterator<Item = Sighting> + 'a {
    let mut latest = None;
    let mut trial_frames = 0_u64;
    let mut was_empty = true;
    with_hindsight(frames, ranges.return_frames as usize + 1, move |held, mut frame| {
        if ranges.return_frames > 0 && was_empty && !frame.tips.is_empty() {
            let has_lasted = trial_frames as f64 > LONGEST_NOISE * f64::from(ranges.return_frames);
            latest = if has_lasted { fill_gap(held, &frame, domain, ranges) } else { None };
            match latest {
                Some(_) => *returns += 1,
                None => trial_frames = 0,
            }
        }
        was_empty = frame.tips.is_empty();
        if !was_empty {
            trial_frames += 1;
        }
        if let Some(heir) = &latest {
            relabel(&mut frame.tips, heir);
        }
        frame
    })
}
