//! Finds a moment at which a film's tips are born in a rush.
//!
//! Chaos breaks its waves at any time. A stimulus on one part of the picture makes many false pairs at once, and so does
//! noise along the standing edge of a simulation's first state.

use super::births::Birth;
use super::warning::FilmWarning;

const BEATS_OF_A_BURST: f64 = 0.5;
/// A burst has this many times its share of the births, and `SPARE_BIRTHS` more for chance.
const LEAST_EXCESS: f64 = 3.0;
const SPARE_BIRTHS: f64 = 3.0;
/// Of all births.
const MOST_TRUSTED_SHARE: f64 = 0.15;

/// For a part of a file from `first_frame` on.
pub fn warning(births: &[Birth], frames_with_tips: u64, beat_frames: f64, first_frame: usize) -> Option<FilmWarning> {
    let frames = Vec::from_iter(births.iter().filter(|birth| !birth.is_of_first_tips).map(|birth| birth.frame));
    let span_frames = (BEATS_OF_A_BURST * beat_frames).ceil() as u64;
    let from = |first: usize| &frames[first..frames.partition_point(|&frame| frame < frames[first] + span_frames)];
    let burst = (0..frames.len()).map(from).max_by_key(|burst| burst.len())?;
    let expected = frames.len() as f64 * span_frames as f64 / frames_with_tips as f64;
    let share = burst.len() as f64 / frames.len() as f64;
    let is_a_burst = burst.len() as f64 >= LEAST_EXCESS * expected + SPARE_BIRTHS && share > MOST_TRUSTED_SHARE;
    is_a_burst.then(|| FilmWarning::Burst {
        percent: 100.0 * share,
        start: first_frame + burst[0] as usize,
        end: first_frame + burst[burst.len() - 1] as usize,
    })
}
