//! tau from trials of which some were cut short.
//!
//! Time over endings is right only if a trial is as likely to end at one moment as at another. But a start is not yet
//! chaos, and may rarely end early. So the first endings go into a life table, which assumes nothing, and only the
//! later ones set a steady rate of ending. With no cut trial both ways give the plain mean.

use super::estimate::Estimate;
use super::tally::{Means, log_bins};

/// The steady rate rests on half the endings, and on no fewer than these.
const FEWEST_LATE_ENDINGS: f64 = 10.0;

/// The mean length of the trials that reach some bin, in frames.
struct Expected {
    frames: f64,
    variance: f64,
}

/// The first bin in which the rate is taken for steady.
fn first_steady_bin(ended: &Means) -> usize {
    let mut late = ended.total_count();
    let needed = (0.5 * late).max(FEWEST_LATE_ENDINGS);
    let mut first = 0;
    for bin in ended.bins().filter(|&bin| ended.count(bin) > 0.0) {
        late -= ended.count(bin);
        if late < needed {
            break;
        }
        first = bin + 1;
    }
    first
}

/// The mean length in s, from lengths in frames in logarithmic bins. It needs two endings.
pub fn mean_length_s(ended: &Means, cut: &Means, frame_s: f64) -> Option<Estimate> {
    let endings = ended.total_count();
    let steady = first_steady_bin(ended);
    if cut.total_count() == 0.0 || steady == 0 {
        return Estimate::of_waiting_time((ended.total_sum() + cut.total_sum()) * frame_s, endings);
    }
    let late = |of_bin: &dyn Fn(usize) -> f64| (steady..ended.bins().end.max(cut.bins().end)).map(of_bin).sum::<f64>();
    let mut running = late(&|bin| ended.count(bin) + cut.count(bin));
    let late_endings = late(&|bin| ended.count(bin));
    let early_frames = log_bins::first_frame(steady) - 1.0;
    let rest_frames = (late(&|bin| ended.sum(bin) + cut.sum(bin)) - running * early_frames) / late_endings;

    let mut expected =
        Expected { frames: early_frames + rest_frames, variance: rest_frames * rest_frames / late_endings };
    for bin in (0..steady).rev() {
        running += ended.count(bin) + cut.count(bin);
        let Some(ended_frames) = ended.mean(bin) else { continue };
        let at_risk = running - 0.5 * cut.count(bin);
        let ends = ended.count(bin) / at_risk;
        let lost_frames = expected.frames - ended_frames;
        expected = Expected {
            frames: expected.frames - ends * lost_frames,
            variance: (1.0 - ends) * ((1.0 - ends) * expected.variance + lost_frames * lost_frames * ends / at_risk),
        };
    }
    // The interval is that of as many exponential times as would give this variance.
    let worth = (expected.frames * expected.frames / expected.variance).min(endings);
    let estimate = Estimate::of_waiting_time(expected.frames * frame_s * worth, worth)?;
    Some(Estimate { samples: endings as u64, ..estimate })
}
