//! The time between a log's frames, found from times that may be rounded and may skip frames.

use super::jitter;
use super::row::{Row, frames};
use crate::formats::read_error::{LineFault, ReadError};

/// Fewer of the rarer of two gaps show no pattern.
const FEWEST_ROUNDED_GAPS: usize = 5;
const MOST_SHARE_OF_CHANCE_VARIANCE: f64 = 0.5;
const MOST_SEARCHES_FOR_STRAYS: usize = 5;
/// Over the usual gap. Where the times are uneven, only a longer one shows missing frames.
const LONGEST_UNEVEN_GAP: f64 = 2.25;

#[derive(Clone, Copy)]
pub struct Interval {
    pub frame_ms: f64,
    /// A gap up to this long is one interval, which rounding has lengthened.
    longest_single_ms: f64,
    /// The step that the times were rounded to, or 0 if they show none.
    rounding_ms: f64,
}

/// Two frames that follow each other in a trial.
#[derive(Clone, Copy)]
pub struct Gap<'a> {
    pub before: &'a [Row],
    pub after: &'a [Row],
}

impl Gap<'_> {
    pub fn ms(&self) -> f64 {
        self.after[0].time_ms - self.before[0].time_ms
    }

    /// How far one tip moved.
    fn step_cm(&self) -> Option<f64> {
        let from = self.before.last().filter(|row| row.has_tip)?.place();
        self.after.iter().filter(|row| row.has_tip).map(|row| row.place().distance(from)).min_by(f64::total_cmp)
    }
}

/// The first of too many gaps that are no whole number of intervals.
pub struct Uneven {
    line: u32,
    time_ms: f64,
    previous_ms: f64,
    usual_gap_ms: f64,
}

impl Uneven {
    /// There is `advice` if the log can do without its times.
    pub fn refusal(self, advice: Option<String>) -> ReadError {
        let Self { line, time_ms, previous_ms, usual_gap_ms } = self;
        ReadError::Line { line, cause: LineFault::UnevenFrames { time_ms, previous_ms, usual_gap_ms, advice } }
    }
}

pub fn gaps(rows: &[Row]) -> impl Iterator<Item = Gap<'_>> + Clone {
    let pairs = frames(rows).zip(frames(rows).skip(1));
    pairs.filter(|(before, after)| before[0].trial == after[0].trial).map(|(before, after)| Gap { before, after })
}

pub fn median(mut values: Vec<f64>) -> Option<f64> {
    let middle = values.len().checked_sub(1)? / 2;
    Some(*values.select_nth_unstable_by(middle, f64::total_cmp).1)
}

pub fn to_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// The interval rounded to ever more digits, each time followed by that of its frame rate so rounded.
pub fn roundings(frame_ms: f64) -> impl Iterator<Item = f64> {
    (1..6).flat_map(move |digits| [to_digits(frame_ms, digits), 1000.0 / to_digits(1000.0 / frame_ms, digits)])
}

/// The interval within `margin_ms` that has the fewest digits, or whose frame rate has.
pub fn simplest_near(frame_ms: f64, margin_ms: f64) -> f64 {
    to_digits(roundings(frame_ms).find(|rounded| (rounded - frame_ms).abs() <= margin_ms).unwrap_or(frame_ms), 6)
}

/// The power of ten that all gaps are multiples of, if it is at least a hundredth of the usual gap.
fn resolution_ms(gaps_ms: &[f64], median_ms: f64) -> Option<f64> {
    let largest = libm::log10(1.001 * median_ms).floor();
    let divides =
        |unit_ms: &f64| gaps_ms.iter().all(|gap_ms| (gap_ms / unit_ms - (gap_ms / unit_ms).round()).abs() < 0.01);
    [0.0, 1.0].into_iter().map(|finer| libm::pow(10.0, largest - finer)).find(divides)
}

/// Whether events, of which there are several, are spaced far more evenly than chance would have them.
fn are_regular(is_event: impl Iterator<Item = bool>) -> bool {
    let places: Vec<f64> = is_event.enumerate().filter(|&(_, is_event)| is_event).map(|(at, _)| at as f64).collect();
    let spacings = || places.windows(2).map(|pair| pair[1] - pair[0]);
    let count = spacings().len() as f64;
    let mean = spacings().sum::<f64>() / count;
    let variance = spacings().map(|spacing| (spacing - mean) * (spacing - mean)).sum::<f64>() / count;
    // Chance gives the geometric distribution.
    variance <= MOST_SHARE_OF_CHANCE_VARIANCE * mean * (mean - 1.0)
}

impl Interval {
    pub fn exact(frame_ms: f64) -> Self {
        Self { frame_ms, longest_single_ms: 0.0, rounding_ms: 0.0 }
    }

    /// For sorted rows whose times are uneven, though their frames are known to be evenly spaced.
    pub fn despite(uneven: &Uneven, rows: &[Row]) -> Self {
        let longest_single_ms = LONGEST_UNEVEN_GAP * uneven.usual_gap_ms;
        let singles_ms = || gaps(rows).map(|gap| gap.ms()).filter(|&gap_ms| gap_ms <= longest_single_ms);
        Self { longest_single_ms, ..Self::exact(singles_ms().sum::<f64>() / singles_ms().count() as f64) }
    }

    pub fn is_of_rounded_times(&self) -> bool {
        self.rounding_ms > 0.0
    }

    pub fn stretched_to(self, frame_ms: f64) -> Self {
        let factor = frame_ms / self.frame_ms;
        Self { frame_ms, longest_single_ms: factor * self.longest_single_ms, rounding_ms: factor * self.rounding_ms }
    }

    /// How many intervals lie between two frames.
    pub fn count_of(&self, gap: &Gap<'_>) -> u64 {
        if gap.after[0].ends_stray_gap { 1 } else { self.count_in(gap.ms()) }
    }

    /// The same by their times alone.
    pub fn count_in(&self, gap_ms: f64) -> u64 {
        if gap_ms <= self.longest_single_ms { 1 } else { (gap_ms / self.frame_ms).round() as u64 }
    }

    /// Rounded times have gaps of two lengths, one step of the rounding apart, as 2.5 ms gives 2 and 3.
    fn of_rounded(rows: &[Row], gaps_ms: &[f64], median_ms: f64, unit_ms: f64) -> Option<Self> {
        let units = |gap_ms: f64| (gap_ms / unit_ms).round();
        let count = |length: f64| gaps_ms.iter().filter(|&&gap_ms| units(gap_ms) == length).count();
        let usual = units(median_ms);
        let short = if count(usual - 1.0) > count(usual + 1.0) { usual - 1.0 } else { usual };
        let long = short + 1.0;
        if count(short).min(count(long)) < FEWEST_ROUNDED_GAPS {
            return None;
        }
        // A gap twice as long as another may also be a missing frame. Then the tips move further in it.
        let step_cm = |length: f64| {
            median(gaps(rows).filter(|gap| units(gap.ms()) == length).filter_map(|gap| gap.step_cm()).collect())
        };
        // Noise may hide that, but frames go missing at random.
        let rarer = if count(long) < count(short) { long } else { short };
        let is_regular = || are_regular(gaps_ms.iter().map(|&gap_ms| units(gap_ms) == rarer));
        if short == 1.0 && !(count(long) * 20 > count(short) && is_regular() && step_cm(long)? < 1.2 * step_cm(short)?)
        {
            return None;
        }
        let frame_ms = unit_ms * (short + count(long) as f64 / (count(short) + count(long)) as f64);
        Some(Self { frame_ms, longest_single_ms: (long + 0.01) * unit_ms, rounding_ms: unit_ms })
    }

    /// That of sorted rows, if they are evenly spaced but for a rounding to `unit_ms`.
    pub fn of_rounded_to(unit_ms: f64, rows: &[Row]) -> Option<Self> {
        let gaps_ms: Vec<f64> = gaps(rows).map(|gap| gap.ms()).collect();
        let interval = Self::of_rounded(rows, &gaps_ms, median(gaps_ms.clone())?, unit_ms)?.refined(rows);
        interval.check_evenness(rows).is_ok().then_some(interval)
    }

    fn check_evenness(&self, rows: &[Row]) -> Result<(), Uneven> {
        let is_uneven = |gap: &Gap<'_>| {
            let intervals = gap.ms() / self.frame_ms;
            gap.ms() > self.longest_single_ms
                && (intervals < 0.6 || intervals < 4.0 && (intervals - intervals.round()).abs() > 0.4)
        };
        if gaps(rows).filter(is_uneven).count() * 10 > gaps(rows).count()
            && let Some(Gap { before, after }) = gaps(rows).find(is_uneven)
        {
            return Err(Uneven {
                line: after[0].line,
                time_ms: to_digits(after[0].time_ms, 14),
                previous_ms: to_digits(before[0].time_ms, 14),
                usual_gap_ms: to_digits(self.frame_ms, 5),
            });
        }
        Ok(())
    }

    /// With the mean of the gaps of one interval, to as many digits as the times allow.
    fn refined(self, rows: &[Row]) -> Self {
        let singles_ms = || gaps(rows).filter(|gap| self.count_of(gap) == 1).map(|gap| gap.ms());
        let singles = singles_ms().count() as f64;
        let mean_ms = singles_ms().sum::<f64>() / singles;
        if self.rounding_ms == 0.0 {
            return Self::exact(to_digits(mean_ms, 6));
        }
        let stray_ms = singles_ms().map(|gap_ms| (gap_ms - mean_ms).abs()).fold(self.rounding_ms, f64::max);
        // Each unbroken run of frames is off by up to so much at its ends.
        let runs = frames(rows).count() as f64 - singles;
        Self { frame_ms: simplest_near(mean_ms, stray_ms * runs.sqrt() / singles), ..self }
    }

    /// That of sorted rows, or None if no trial has two frames. Frame numbers `are_exact`, and times may be known to be.
    pub fn of(rows: &mut [Row], are_exact: bool) -> Result<Option<Self>, Uneven> {
        let gaps_ms: Vec<f64> = gaps(rows).map(|gap| gap.ms()).collect();
        let Some(median_ms) = median(gaps_ms.clone()) else { return Ok(None) };
        let unit_ms = if are_exact { None } else { resolution_ms(&gaps_ms, median_ms) };
        let rounded = unit_ms.and_then(|unit_ms| Self::of_rounded(rows, &gaps_ms, median_ms, unit_ms));
        let rough = rounded.map_or(Self::exact(median_ms), |it| it.refined(rows));
        rough.check_evenness(rows)?;
        let mut interval = rough.refined(rows);
        // Stray gaps that pass for missing frames shorten the mean, and so hide further ones.
        for _ in 0..MOST_SEARCHES_FOR_STRAYS {
            if are_exact || !jitter::mark_strays(rows, interval.frame_ms, |gap_ms| interval.count_in(gap_ms)) {
                break;
            }
            interval = interval.refined(rows);
        }
        Ok(Some(interval))
    }
}
