//! Notices a frame interval that differs between a log's runs, or changes within one. Every time is a count of frames
//! times one interval, so each part's would be wrong.

use super::interval::{Interval, gaps, median, simplest_near};
use super::row::Row;
use super::warning::LogWarning;

const MOST_STRETCHES_IN_A_RUN: usize = 8;
/// A shorter run is one stretch.
const USUAL_GAPS: usize = 25;
/// With fewer, one late time stamp would pass for another interval.
const FEWEST_GAPS: usize = 10;
/// Frames that go missing by chance leave no such row of like gaps.
const FEWEST_SLOWER_GAPS: usize = 10;
/// A camera's clock may stray by this share.
const HARMLESS_SHARE: f64 = 0.01;
const MOST_TOLERATED_RATIO: f64 = 1.1;
/// So many standard errors, since a log may have thousands of runs.
const CERTAINTY: f64 = 4.5;

/// The gaps of one interval among some frames that follow each other.
struct Stretch {
    first_line: u32,
    gaps: f64,
    mean_ms: f64,
    deviation_ms: f64,
    /// Of its longest gap from its shortest.
    range_ms: f64,
}

impl Stretch {
    /// From each gap's first line and length.
    fn of(gaps: &[(u32, f64)]) -> Self {
        let lengths_ms = || gaps.iter().map(|&(_, ms)| ms);
        let count = gaps.len() as f64;
        let mean_ms = lengths_ms().sum::<f64>() / count;
        Self {
            first_line: gaps[0].0,
            gaps: count,
            mean_ms,
            deviation_ms: (lengths_ms().map(|ms| (ms - mean_ms) * (ms - mean_ms)).sum::<f64>() / count).sqrt(),
            range_ms: lengths_ms().fold(0.0, f64::max) - lengths_ms().fold(f64::INFINITY, f64::min),
        }
    }

    fn in_words(&self) -> String {
        let frame_ms = simplest_near(self.mean_ms, self.range_ms / self.gaps);
        format!("{frame_ms} ms apart after line {}", self.first_line)
    }
}

fn stretches(rows: &[Row], interval: Interval) -> Vec<Stretch> {
    let mut stretches = Vec::new();
    for run in rows.chunk_by(|a, b| a.trial == b.trial) {
        let singles = gaps(run).filter(|gap| interval.count_of(gap) == 1);
        let singles: Vec<(u32, f64)> = singles.map(|gap| (gap.before[0].line, gap.ms())).collect();
        let count = (singles.len() / USUAL_GAPS).clamp(1, MOST_STRETCHES_IN_A_RUN);
        let parts = singles.chunks(singles.len().div_ceil(count).max(1));
        stretches.extend(parts.filter(|gaps| gaps.len() >= FEWEST_GAPS).map(Stretch::of));
    }
    stretches
}

pub struct TwoIntervals {
    /// Both, and where they hold.
    pub in_words: String,
    pub are_far_apart: bool,
}

/// `rows` are sorted.
pub fn two_intervals(rows: &[Row], interval: Interval) -> Option<TwoIntervals> {
    let stretches = stretches(rows, interval);
    let usual = |of: fn(&Stretch) -> f64| median(stretches.iter().map(of).collect()).unwrap_or(0.0);
    let usual_ms = usual(|it| it.mean_ms);
    let deviation_ms = usual(|it| it.deviation_ms);
    let is_odd = |it: &Stretch| {
        // Rounding moves a stretch's ends, and jitter may add up.
        let chance_ms = it.range_ms / it.gaps + CERTAINTY * deviation_ms / it.gaps.sqrt();
        (it.mean_ms - usual_ms).abs() > chance_ms + HARMLESS_SHARE * usual_ms
    };
    stretches.iter().find(|it| is_odd(it))?;
    let telling = || stretches.iter().filter(|it| it.mean_ms == usual_ms || is_odd(it));
    let quickest = telling().min_by(|a, b| a.mean_ms.total_cmp(&b.mean_ms))?;
    let slowest = telling().min_by(|a, b| b.mean_ms.total_cmp(&a.mean_ms))?;
    Some(TwoIntervals {
        in_words: format!("{}, and {}", quickest.in_words(), slowest.in_words()),
        are_far_apart: slowest.mean_ms > MOST_TOLERATED_RATIO * quickest.mean_ms,
    })
}

/// Warns of the first long stretch of sorted rows in which all frames are the same several intervals apart. Its camera
/// may have run more slowly.
pub fn slower_stretch(rows: &[Row], interval: Interval) -> Option<LogWarning> {
    rows.chunk_by(|a, b| a.trial == b.trial).find_map(|run| {
        let counts: Vec<(u32, u64)> = gaps(run).map(|gap| (gap.before[0].line, interval.count_of(&gap))).collect();
        let slower =
            counts.chunk_by(|a, b| a.1 == b.1).find(|alike| alike[0].1 > 1 && alike.len() >= FEWEST_SLOWER_GAPS);
        let (line, intervals) = slower?[0];
        Some(LogWarning::SlowerStretch { line, intervals, frame_ms: interval.frame_ms })
    })
}
