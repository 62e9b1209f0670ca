//! Notices times that hold two frames, by their tips.

use super::interval::{Gap, gaps, median};
use super::row::{Row, frames, repeated_particle};
use super::warning::LogWarning;
use std::collections::BTreeSet;

/// Two frames on, a tip is about twice as far as one frame on.
const MOST_RATIO_OF_TWINS: f64 = 3.0;
const MOST_TIPS_TRIED: usize = 20;
/// A birth can look alike, but not so often.
const FEWEST_DOUBLINGS: usize = 10;
const LEAST_SHARE_OF_GAPS: f64 = 0.02;
/// More could not be bridged faithfully.
const MOST_SHARE_LEFT_OUT: f64 = 0.1;
/// A gap is a difference of times that may be large, and so may miss a power of ten by a little.
const EXPONENT_SLACK: f64 = 1e-3;

/// Whether the later time holds two frames: each tip goes on as two.
pub fn doubles_the_tips(Gap { before, after }: &Gap<'_>) -> bool {
    let has_twins = |tip: &Row| {
        let mut distances_cm: Vec<f64> = after.iter().map(|row| row.place().distance(tip.place())).collect();
        let (nearest_cm, &mut second_cm, _) = distances_cm.select_nth_unstable_by(1, f64::total_cmp);
        tip.has_tip && second_cm <= MOST_RATIO_OF_TWINS * nearest_cm[0]
    };
    let tried = &before[..before.len().min(MOST_TIPS_TRIED)];
    after.len() >= 2 * before.len() && 2 * tried.iter().filter(|tip| has_twins(tip)).count() > tried.len()
}

/// The step that the times are rounded to, which is a power of ten, if the usual gap is at most three of them.
fn coarse_step_ms(rows: &[Row], ms_per_tick: f64) -> Option<f64> {
    let gaps_ms: Vec<f64> = gaps(rows).map(|gap| gap.ms()).collect();
    let step_ms = gaps_ms.iter().copied().reduce(f64::min)?;
    let exponent = libm::log10(step_ms / ms_per_tick);
    ((exponent - exponent.round()).abs() <= EXPONENT_SLACK && median(gaps_ms)? < 3.5 * step_ms).then_some(step_ms)
}

/// Whether the time between two gaps holds two frames.
fn is_shared(into: Gap<'_>, out: Gap<'_>, step_ms: f64, has_particles: bool) -> bool {
    let (before, frame, after) = (into.before, into.after, out.after);
    if has_particles {
        return frame.len() >= 2 * before.len().min(after.len()) && repeated_particle(frame).is_some();
    }
    let doubles = |other: &[Row]| doubles_the_tips(&Gap { before: other, after: frame });
    // A frame that was rounded to its neighbour's time leaves its own empty. Without that sign, both sides must agree.
    if into.ms().max(out.ms()) > 1.5 * step_ms {
        doubles(before) || doubles(after)
    } else {
        frame.len() == before.len() + after.len() && doubles(before) && doubles(after)
    }
}

/// Takes the times that hold two frames out of sorted rows, if they are few. They then count as missing frames.
pub fn leave_out_shared(rows: &mut Vec<Row>, ms_per_tick: f64, has_particles: bool) -> Vec<LogWarning> {
    let Some(step_ms) = coarse_step_ms(rows, ms_per_tick) else { return Vec::new() };
    let key = |row: &Row| (row.trial, row.time_ms.to_bits());
    let meetings = gaps(rows).zip(gaps(rows).skip(1)).filter(|(into, out)| into.after[0].trial == out.after[0].trial);
    let shared: BTreeSet<(u32, u64)> = meetings
        .filter(|&(into, out)| is_shared(into, out, step_ms, has_particles))
        .map(|(into, _)| key(&into.after[0]))
        .collect();
    let mut warnings = Vec::new();
    if !shared.is_empty() && shared.len() as f64 <= MOST_SHARE_LEFT_OUT * frames(rows).count() as f64 {
        rows.retain(|row| !shared.contains(&key(row)));
        warnings.push(LogWarning::SharedTimesLeftOut { times: shared.len() });
    }
    let frames = gaps(rows).filter(doubles_the_tips).count();
    if frames >= FEWEST_DOUBLINGS && frames as f64 > LEAST_SHARE_OF_GAPS * gaps(rows).count() as f64 {
        warnings.push(LogWarning::DoubledFrames { frames });
    }
    warnings
}
