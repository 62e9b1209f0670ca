//! Times saved to a number of significant digits, as by MATLAB's `csvwrite` and C's `%g`. From each power of ten on they
//! are rounded ten times as coarsely, so late gaps can pass for missing frames. The early ones tell the interval.

use super::doubling::doubles_the_tips;
use super::interval::{Gap, gaps, median, simplest_near};
use super::row::{Row, frames};
use crate::formats::read_error::FileFault;
use std::ops::RangeInclusive;

const DIGITS: RangeInclusive<i32> = 4..=7;
/// A gap that is this share of an interval off a whole number of them is as good as exact.
const HARMLESS_SHARE: f64 = 0.02;
/// An early gap within this share of the median is one interval.
const SINGLE_SHARE: f64 = 0.3;
/// Of an interval: how far a camera's clock may stray, if it does not keep to an even one.
const JITTER_SHARE: f64 = 0.05;
/// A longer gap may be a pause, after which the camera starts afresh.
const MOST_INTERVALS_IN_STEP: f64 = 5.0;

#[derive(Clone, Copy)]
struct Rounding {
    digits: i32,
    /// That of the highest decade.
    last_step_ms: f64,
    ms_per_tick: f64,
}

impl Rounding {
    /// None unless the times of the highest decade are rounded ten times as coarsely as those of the one below.
    fn of(rows: &[Row], ms_per_tick: f64) -> Option<Self> {
        let ticks = || frames(rows).map(|frame| frame[0].time_ms.abs() / ms_per_tick);
        let power = decade(ticks().fold(0.0, f64::max));
        let keep_to = |decade: f64, step: f64| {
            let within = ticks().filter(|tick| (decade..10.0 * decade).contains(&(tick * (1.0 + 1e-12))));
            within.map(|tick| tick / step).all(|steps| (steps - steps.round()).abs() < 1e-6)
        };
        let last_step = |digits: i32| power / libm::pow(10.0, (digits - 1).into());
        let fits = |&digits: &i32| {
            let step = last_step(digits);
            keep_to(power, step) && keep_to(power / 10.0, step / 10.0) && !keep_to(power / 10.0, step)
        };
        let digits = DIGITS.into_iter().find(fits)?;
        Some(Self { digits, last_step_ms: last_step(digits) * ms_per_tick, ms_per_tick })
    }

    fn step_ms(self, time_ms: f64) -> f64 {
        decade(time_ms.abs() / self.ms_per_tick) * self.ms_per_tick / libm::pow(10.0, (self.digits - 1).into())
    }

    /// The coarser of the two times'.
    fn step_in(self, gap: &Gap<'_>) -> f64 {
        self.step_ms(gap.before[0].time_ms.abs().max(gap.after[0].time_ms.abs()))
    }

    /// Whether it lies below the highest decade.
    fn is_early(self, gap: &Gap<'_>) -> bool {
        self.step_in(gap) < self.last_step_ms / 2.0
    }
}

/// The power of ten at or below a value, which may be a hair short of one.
fn decade(value: f64) -> f64 {
    libm::pow(10.0, libm::log10(value * (1.0 + 1e-12)).floor())
}

/// An even clock, as far as the early gaps tell it.
#[derive(Clone, Copy)]
struct EvenClock {
    frame_ms: f64,
    /// How far that may be off.
    margin_ms: f64,
    jitter_ms: f64,
}

fn early_clock(rows: &[Row], rounding: Rounding) -> Option<EvenClock> {
    let early_ms: Vec<f64> = gaps(rows).filter(|gap| rounding.is_early(gap)).map(|gap| gap.ms()).collect();
    let median_ms = median(early_ms.clone())?;
    let step_ms = rounding.last_step_ms / 10.0;
    let reach_ms = (SINGLE_SHARE * median_ms).max(step_ms) + step_ms / 2.0;
    let singles = || early_ms.iter().filter(|&gap_ms| (gap_ms - median_ms).abs() < reach_ms);
    let count = singles().count() as f64;
    Some(EvenClock { frame_ms: singles().sum::<f64>() / count, margin_ms: step_ms / count.sqrt(), jitter_ms: 0.0 })
}

/// How many intervals each gap is: the fewest that bring the clock within the rounding of the next time. None if the
/// times do not keep to it.
fn counts_of_intervals(rows: &[Row], rounding: Rounding, clock: EvenClock) -> Option<Vec<f64>> {
    let EvenClock { frame_ms, margin_ms, jitter_ms } = clock;
    let around = |frame: &[Row]| {
        let reach_ms = rounding.step_ms(frame[0].time_ms) / 2.0 + jitter_ms;
        (frame[0].time_ms - reach_ms, frame[0].time_ms + reach_ms)
    };
    // The line of the last frame, and between which times it was taken.
    let mut last: Option<(u32, (f64, f64))> = None;
    let count_in = |gap: Gap<'_>| {
        let known = last.filter(|&(line, _)| line == gap.before[0].line);
        let (earliest_ms, latest_ms) = known.map_or(around(gap.before), |(_, between)| between);
        let (from_ms, to_ms) = around(gap.after);
        let count = ((from_ms - latest_ms) / (frame_ms + margin_ms)).ceil().max(1.0);
        if count > MOST_INTERVALS_IN_STEP {
            return Some((gap.ms() / frame_ms).round());
        }
        let between = (
            from_ms.max(earliest_ms + count * (frame_ms - margin_ms)),
            to_ms.min(latest_ms + count * (frame_ms + margin_ms)),
        );
        last = Some((gap.after[0].line, between));
        (between.0 <= between.1).then_some(count)
    };
    gaps(rows).map(count_in).collect()
}

/// Whether a run's late gaps are all alike and yet were counted differently. It then has an interval of its own.
fn has_other_interval(rows: &[Row], rounding: Rounding, counts: &[f64]) -> bool {
    let late = gaps(rows).zip(counts).filter(|(gap, _)| !rounding.is_early(gap));
    let steps = |gap: &Gap<'_>| (gap.ms() / rounding.last_step_ms).round();
    let late: Vec<(u32, f64, f64)> = late.map(|(gap, &count)| (gap.after[0].trial, steps(&gap), count)).collect();
    late.chunk_by(|a, b| a.0 == b.0).any(|run| {
        let (_, first_steps, first_count) = run[0];
        run.iter().all(|&(_, steps, _)| steps == first_steps) && run.iter().any(|&(_, _, count)| count != first_count)
    })
}

/// Puts the times of sorted rows back on an even clock. False if they are not of this kind, or the rounding does no harm.
pub fn restore(rows: &mut [Row], ms_per_tick: f64) -> Result<bool, FileFault> {
    let Some(rounding) = Rounding::of(rows, ms_per_tick) else { return Ok(false) };
    let Some(clock) = early_clock(rows, rounding) else { return Ok(false) };
    let may_share_times = rounding.last_step_ms > clock.frame_ms - clock.margin_ms;
    if may_share_times && let Some(gap) = gaps(rows).find(|gap| !rounding.is_early(gap) && doubles_the_tips(gap)) {
        return Err(FileFault::TooFewDigits { line: gap.after[0].line });
    }
    if gaps(rows).map(|gap| gap.ms() / clock.frame_ms).all(|count| (count - count.round()).abs() <= HARMLESS_SHARE) {
        return Ok(false);
    }
    let jittery = EvenClock { jitter_ms: JITTER_SHARE * clock.frame_ms, ..clock };
    let counts = [clock, jittery].into_iter().find_map(|clock| counts_of_intervals(rows, rounding, clock));
    let Some(counts) = counts.filter(|counts| !has_other_interval(rows, rounding, counts)) else { return Ok(false) };

    let in_step = || gaps(rows).zip(&counts).filter(|(_, count)| **count <= MOST_INTERVALS_IN_STEP);
    let intervals: f64 = in_step().map(|(_, count)| count).sum();
    let mean_ms = in_step().map(|(gap, _)| gap.ms()).sum::<f64>() / intervals;
    // Each unbroken run of frames is off by up to a step at its ends.
    let runs = (frames(rows).count() - in_step().count()) as f64;
    let frame_ms = simplest_near(mean_ms, rounding.last_step_ms * runs.sqrt() / intervals);

    let mut counts = counts.into_iter();
    for run in rows.chunk_by_mut(|a, b| a.trial == b.trial) {
        let mut time_ms = run[0].time_ms;
        for frame in run.chunk_by_mut(|a, b| a.time_ms == b.time_ms).skip(1) {
            time_ms += frame_ms * counts.next().unwrap_or(1.0);
            frame.iter_mut().for_each(|row| row.time_ms = time_ms);
        }
    }
    Ok(true)
}
