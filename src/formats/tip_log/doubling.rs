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
const LEAST_SHARE_DOUBLED: f64 = 0.02;
const FEWEST_BRIEF_DOUBLINGS: usize = 5;
const FEWEST_SHARED: usize = 3;
const MOST_STEPS_IN_A_GAP: f64 = 3.0;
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

/// The step that the times are rounded to, which is a power of ten, if the usual gap is only a few of them.
fn coarse_step_ms(rows: &[Row], ms_per_tick: f64) -> Option<f64> {
    let gaps_ms: Vec<f64> = gaps(rows).map(|gap| gap.ms()).collect();
    let step_ms = gaps_ms.iter().copied().reduce(f64::min)?;
    let exponent = libm::log10(step_ms / ms_per_tick);
    let is_coarse = (median(gaps_ms)? / step_ms).round() <= MOST_STEPS_IN_A_GAP;
    (is_coarse && (exponent - exponent.round()).abs() <= EXPONENT_SLACK).then_some(step_ms)
}

/// The gaps into and out of each frame within a run.
fn meetings(rows: &[Row]) -> impl Iterator<Item = (Gap<'_>, Gap<'_>)> {
    gaps(rows).zip(gaps(rows).skip(1)).filter(|(into, out)| into.after[0].trial == out.after[0].trial)
}

/// The first rows of the times that hold two frames.
fn shared_times(rows: &[Row], step_ms: f64, has_particles: bool) -> Vec<&Row> {
    if has_particles {
        let is_shared = |(into, out): &(Gap<'_>, Gap<'_>)| {
            into.after.len() >= 2 * into.before.len().min(out.after.len()) && repeated_particle(into.after).is_some()
        };
        return meetings(rows).filter(is_shared).map(|(into, _)| &into.after[0]).collect();
    }
    // A frame that was rounded to its neighbour's time leaves its own empty, but no more.
    let is_long = |gap: &Gap<'_>| (1.5..2.0 * MOST_STEPS_IN_A_GAP + 0.5).contains(&(gap.ms() / step_ms));
    let is_shared = |(into, out): &(Gap<'_>, Gap<'_>)| {
        let doubles = |other: &[Row]| doubles_the_tips(&Gap { before: other, after: into.after });
        (is_long(into) || is_long(out)) && (doubles(into.before) || doubles(out.after))
    };
    let shared: Vec<&Row> = meetings(rows).filter(is_shared).map(|(into, _)| &into.after[0]).collect();
    // A birth beside a missing frame looks alike, but few missing frames have one.
    let is_a_pattern = shared.len() >= FEWEST_SHARED && 2 * shared.len() > gaps(rows).filter(is_long).count();
    if is_a_pattern { shared } else { Vec::new() }
}

/// Takes the times that hold two frames out of sorted rows, if they are few. They then count as missing frames.
pub fn leave_out_shared(rows: &mut Vec<Row>, ms_per_tick: f64, has_particles: bool) -> Option<LogWarning> {
    let step_ms = coarse_step_ms(rows, ms_per_tick)?;
    let key = |row: &Row| (row.trial, row.time_ms.to_bits());
    let shared: BTreeSet<(u32, u64)> = shared_times(rows, step_ms, has_particles).into_iter().map(key).collect();
    if shared.is_empty() || shared.len() as f64 > MOST_SHARE_LEFT_OUT * frames(rows).count() as f64 {
        return None;
    }
    rows.retain(|row| !shared.contains(&key(row)));
    Some(LogWarning::SharedTimesLeftOut { times: shared.len() })
}

/// For sorted rows in which many times may hold two frames.
pub fn warning(rows: &[Row], ms_per_tick: f64) -> Option<LogWarning> {
    coarse_step_ms(rows, ms_per_tick)?;
    // A birth doubles only the fewest tips, so each frame counts by its tips.
    let doubled: Vec<usize> = gaps(rows).filter(doubles_the_tips).map(|gap| gap.before.len()).collect();
    let are_many = doubled.len() >= FEWEST_DOUBLINGS
        && doubled.iter().sum::<usize>() as f64 > LEAST_SHARE_DOUBLED * rows.len() as f64;
    // A birth is hardly ever undone in the next frame, so few of those tell.
    let is_brief = |(into, out): &(Gap<'_>, Gap<'_>)| {
        [into.before, out.after]
            .into_iter()
            .all(|before| into.after.len() == 2 * before.len() && doubles_the_tips(&Gap { before, after: into.after }))
    };
    (are_many || meetings(rows).filter(is_brief).count() >= FEWEST_BRIEF_DOUBLINGS)
        .then_some(LogWarning::DoubledFrames { frames: doubled.len() })
}
