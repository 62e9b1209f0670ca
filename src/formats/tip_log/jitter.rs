//! Tells a frame whose time was stamped late or early from a missing one. After a missing frame all times stay later,
//! but a stray stamp is made up for by the next gap.

use super::row::{Row, frames};

/// A gap within this share of an interval is one. It is under a half, since the interval is only roughly known.
const PLAIN_SHARE: f64 = 0.4;

/// Whether the gap after `times_ms[gap]` is one interval, though far from that. It is if some span over it fits frames
/// with none missing better than the gap fits its own count.
fn is_stray(times_ms: &[f64], gap: usize, frame_ms: f64, count_in: impl Fn(f64) -> u64) -> bool {
    let count_after = |frame: usize| count_in(times_ms[frame + 1] - times_ms[frame]);
    let misfit = |first: usize, last: usize, count: f64| ((times_ms[last] - times_ms[first]) / frame_ms - count).abs();
    if misfit(gap, gap + 1, 1.0) < PLAIN_SHARE {
        return false;
    }
    let own_misfit = misfit(gap, gap + 1, count_after(gap) as f64);
    let before = gap.saturating_sub(1);
    let after = (gap + 2).min(times_ms.len() - 1);
    [(before, gap + 1), (gap, after), (before, after)].into_iter().any(|(first, last)| {
        // No frame comes twice, so a gap of no intervals needs no nearer span.
        let is_crowded = (first..last).any(|frame| count_after(frame) == 0);
        misfit(first, last, (last - first) as f64) < if is_crowded { 0.5 } else { own_misfit }
    })
}

/// Marks the frames of sorted rows that come one interval after the last, whatever their times say. True if any is new.
/// `count_in` tells how many intervals a gap holds by its length.
pub fn mark_strays(rows: &mut [Row], frame_ms: f64, count_in: impl Fn(f64) -> u64) -> bool {
    let mut has_found = false;
    for run in rows.chunk_by_mut(|a, b| a.trial == b.trial) {
        let times_ms: Vec<f64> = frames(run).map(|frame| frame[0].time_ms).collect();
        for (gap, frame) in run.chunk_by_mut(|a, b| a.time_ms == b.time_ms).skip(1).enumerate() {
            if !frame[0].ends_stray_gap && is_stray(&times_ms, gap, frame_ms, &count_in) {
                frame[0].ends_stray_gap = true;
                has_found = true;
            }
        }
    }
    has_found
}
