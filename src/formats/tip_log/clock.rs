//! What the numbers in a log's time column mean.

use super::doubling;
use super::frame_numbers::Numbering;
use super::interval::{Interval, gaps, to_digits};
use super::limits::FRAME_INTERVALS_MS;
use super::pace::{TwoIntervals, slower_stretch, two_intervals};
use super::reading::{LogOptions, Reading};
use super::role::Role;
use super::row::Row;
use super::significant;
use super::skipping;
use super::tiny_times;
use super::units::{FRAME, MILLISECOND, SECOND, TIME_UNITS, Unit, chosen_unit};
use super::warning::LogWarning;
use crate::formats::read_error::{FileFault, ReadError};

/// With no unit given, a shorter interval is more likely in seconds than in ms.
const SHORTEST_PLAUSIBLE_MS: f64 = 0.006;
/// What TrackMate writes for a stack that has no interval.
const UNCALIBRATED_MS: f64 = 1000.0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Frames,
    Times,
    /// Read as ms, unless the user gives the interval.
    TimesWithoutUnit,
}

#[derive(Clone, Copy)]
pub struct Clock {
    kind: Kind,
    pub ms_per_tick: f64,
    chosen_frame_ms: Option<f64>,
    are_times_restored: bool,
    /// If the log has frame numbers beside its times.
    numbering: Option<Numbering>,
}

impl Clock {
    /// `stated` is [`FRAME`] for a column of frame numbers.
    pub fn of(stated: Option<&'static Unit>, options: &LogOptions, reading: &mut Reading) -> Result<Self, ReadError> {
        let chosen_frame_ms = options.frame_ms;
        if let Some(frame_ms) = chosen_frame_ms.filter(|frame_ms| !(*frame_ms > 0.0 && frame_ms.is_finite())) {
            return Err(FileFault::IntervalNotPositive { frame_ms }.into());
        }
        let unit = match stated {
            Some(unit) if *unit == FRAME => stated,
            _ => chosen_unit(&TIME_UNITS, options.time_unit.as_deref(), stated, reading)?,
        };
        let (kind, ms_per_tick) = match unit {
            Some(unit) if *unit == FRAME => (Kind::Frames, chosen_frame_ms.unwrap_or(1.0)),
            Some(unit) => (Kind::Times, unit.ms()),
            None => (Kind::TimesWithoutUnit, 1.0),
        };
        reading.time_unit = unit.unwrap_or(if chosen_frame_ms.is_some() { &FRAME } else { &MILLISECOND }).name;
        if kind == Kind::Frames && chosen_frame_ms.is_none() {
            reading.warnings.push(LogWarning::NoTimes);
        }
        Ok(Self { kind, ms_per_tick, chosen_frame_ms, are_times_restored: false, numbering: None })
    }

    /// Refuses times that are rounded so far that two frames share one, which would double their tips.
    pub fn take_numbering(&mut self, numbering: Numbering) -> Result<(), FileFault> {
        self.numbering = Some(numbering);
        if numbering.are_times_shared {
            return Err(FileFault::SharedTimes { advice: self.by_frame_numbers(numbering) });
        }
        Ok(())
    }

    /// Advice to do without the times. Those with no unit tell no interval.
    fn by_frame_numbers(&self, numbering: Numbering) -> String {
        let frame_ms = if self.kind == Kind::Times { Some(numbering.frame_ms) } else { self.chosen_frame_ms };
        match frame_ms.filter(|&frame_ms| frame_ms > 0.0) {
            Some(frame_ms) => format!("go by the frame numbers (--column t=none --frame-ms {frame_ms})"),
            None => "go by the frame numbers (--column t=none) and give their interval (--frame-ms)".into(),
        }
    }

    fn advice_for_uneven_times(&self) -> Option<String> {
        let by_interval = || (self.kind == Kind::TimesWithoutUnit).then(|| "give the interval (--frame-ms)".into());
        self.numbering.map(|it| self.by_frame_numbers(it)).or_else(by_interval)
    }

    /// Undoes the rounding of sorted rows' times, if they were saved to a few significant digits.
    pub fn restore_times(&mut self, rows: &mut [Row]) -> Result<(), FileFault> {
        self.are_times_restored = self.kind != Kind::Frames && significant::restore(rows, self.ms_per_tick)?;
        Ok(())
    }

    /// Takes times that hold two frames out of sorted rows, and warns of any that stay, unless frame numbers show none.
    pub fn leave_out_shared_times(&self, rows: &mut Vec<Row>, has_particles: bool, reading: &mut Reading) {
        if self.kind != Kind::Frames && !self.numbering.is_some_and(|it| it.has_checked(rows)) {
            let count = rows.len();
            reading.warnings.extend(doubling::leave_out_shared(rows, self.ms_per_tick, has_particles));
            reading.warnings.extend(doubling::warning(rows, self.ms_per_tick));
            reading.rows_left_out += (count - rows.len()) as u64;
        }
    }

    /// Finds the interval between the frames of sorted rows. If the user gave it, their times are stretched to it.
    pub fn interval(&self, rows: &mut [Row], reading: &mut Reading) -> Result<Interval, ReadError> {
        // Beside its times.
        let has_frame_numbers = self.kind != Kind::Frames && reading.columns.contains_key(Role::Frame.name());
        let are_exact = self.kind == Kind::Frames || self.numbering.is_some_and(Numbering::are_times_exact);
        let is_overridden = self.kind == Kind::TimesWithoutUnit && self.chosen_frame_ms.is_some();
        let found = match Interval::of(rows, are_exact) {
            Ok(found) => found,
            Err(uneven) if self.kind == Kind::Frames => {
                Some(skipping::interval(rows, self.ms_per_tick).ok_or_else(|| uneven.refusal(None))?)
            }
            Err(uneven) if is_overridden && self.numbering.is_none() => {
                reading.warnings.push(LogWarning::UnevenTimes);
                Some(Interval::despite(&uneven, rows))
            }
            Err(uneven) => return Err(uneven.refusal(self.advice_for_uneven_times())),
        };
        let mut interval = found.or(self.chosen_frame_ms.map(Interval::exact)).ok_or(FileFault::OneFrame)?;
        let found_ms = interval.frame_ms;
        // The numbers go on unbroken through a part that was filmed more slowly, and have no one interval then.
        let is_steady = || slower_stretch(rows, interval).is_none();
        if let Some(numbering) = self.numbering.filter(|it| it.disputes(rows, interval) && is_steady()) {
            reading.warnings.push(LogWarning::UnbrokenNumbers { advice: self.by_frame_numbers(numbering) });
        }
        match (self.kind, self.chosen_frame_ms) {
            (Kind::TimesWithoutUnit, Some(frame_ms)) => {
                rows.iter_mut().for_each(|row| row.time_ms *= frame_ms / found_ms);
                interval = interval.stretched_to(frame_ms);
            }
            (Kind::TimesWithoutUnit, None) if found_ms < SHORTEST_PLAUSIBLE_MS => {
                let advice = tiny_times::advice(found_ms, reading.sheet.is_some());
                return Err(FileFault::TimeUnitNeeded { frame_ms: found_ms, advice }.into());
            }
            (Kind::TimesWithoutUnit, None) => reading.warnings.push(LogWarning::NoTimeUnit { frame_ms: found_ms }),
            (Kind::Times, Some(frame_ms)) if (frame_ms / found_ms - 1.0).abs() > 0.01 => {
                let fault = if has_frame_numbers {
                    FileFault::IntervalBesideTimesAndFrames { frame_ms: found_ms }
                } else {
                    FileFault::IntervalBesideTimes { frame_ms: found_ms }
                };
                return Err(fault.into());
            }
            (Kind::Times, Some(frame_ms)) => interval.frame_ms = frame_ms,
            (Kind::Times, None) if self.numbering.is_some_and(|it| it.frame_ms == UNCALIBRATED_MS) => {
                reading.warnings.push(LogWarning::OneSecondAFrame);
            }
            (Kind::Times, None) if !has_frame_numbers && found_ms == SECOND.ms() => {
                reading.warnings.push(LogWarning::WholeSeconds);
            }
            (Kind::Frames, Some(number_ms)) if found_ms > 1.5 * number_ms => {
                let step = to_digits(found_ms / number_ms, 5);
                reading.warnings.push(LogWarning::SkippingNumbers { step, number_ms });
            }
            (Kind::Times, None) | (Kind::Frames, _) => {}
        }
        let frame_ms = interval.frame_ms;
        if !FRAME_INTERVALS_MS.contains(&frame_ms) {
            return Err(FileFault::IntervalOutOfRange { frame_ms, allowed_ms: FRAME_INTERVALS_MS }.into());
        }
        if let Some(TwoIntervals { in_words, are_far_apart }) = two_intervals(rows, interval) {
            if are_far_apart && !is_overridden {
                return Err(FileFault::TwoIntervals { intervals: in_words, has_frame_numbers }.into());
            }
            reading.warnings.push(LogWarning::TwoIntervals { intervals: in_words, frame_ms, has_frame_numbers });
        }
        reading.warnings.extend(slower_stretch(rows, interval));
        if interval.is_of_rounded_times() || self.are_times_restored {
            reading.warnings.push(LogWarning::RoundedTimes { frame_ms });
        }
        let stray_gaps = gaps(rows).filter(|gap| interval.count_of(gap) != interval.count_in(gap.ms())).count();
        if stray_gaps > 0 {
            reading.warnings.push(LogWarning::StrayTimes { gaps: stray_gaps });
        }
        Ok(interval)
    }
}
