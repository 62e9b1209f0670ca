//! Notices times that hold two frames, by their tips.

use super::interval::{Gap, gaps};
use super::row::Row;
use super::warning::LogWarning;

/// Two frames on, a tip is about twice as far as one frame on.
const MOST_RATIO_OF_TWINS: f64 = 3.0;
const MOST_TIPS_TRIED: usize = 20;
/// A birth can look alike, but not so often.
const FEWEST_DOUBLINGS: usize = 10;
const LEAST_SHARE_OF_GAPS: f64 = 0.02;
/// An interval is a mean of gaps, and so may miss a power of ten by a little.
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

/// `rows` are sorted. Times that frames share are one step of their rounding apart, which is a power of ten.
pub fn warning(rows: &[Row], interval_ticks: f64) -> Option<LogWarning> {
    let exponent = libm::log10(interval_ticks);
    if (exponent - exponent.round()).abs() > EXPONENT_SLACK {
        return None;
    }
    let frames = gaps(rows).filter(doubles_the_tips).count();
    let are_many = frames >= FEWEST_DOUBLINGS && frames as f64 > LEAST_SHARE_OF_GAPS * gaps(rows).count() as f64;
    are_many.then_some(LogWarning::DoubledFrames { frames })
}
