//! Times that are written as on a clock, as Python, MATLAB and workbooks write their durations and dates.

use super::units::{FRAME, SECOND, TIME_UNITS, unit_named};
use crate::formats::read_error::LineFault;
use crate::formats::text::lossy;
use calamine::{ExcelDateTime, ExcelDateTimeType};

const SECONDS_A_DAY: f64 = 86_400.0;
const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
/// A workbook counts dates from 1900, and no duration is as long as this.
const FIRST_DATE_DAYS: i64 = 1000;
/// The end of the year 9999.
const LAST_DATE_DAYS: i64 = 2_958_466;

/// A day's number if a date such as 01/05/2024 has its month first, and if it has its day first.
type Days = [i64; 2];

/// The days are kept apart, since a date in seconds would lose the digits of a frame.
#[derive(Clone, Copy)]
pub struct TimeStamp {
    days: Days,
    seconds: f64,
}

impl TimeStamp {
    /// From `0:01:02.5`, `01:02.5`, `62.5 sec`, `3 days 00:01:02.5`, `2024-05-01T00:01:02.5Z` or
    /// `5/1/2024 12:01:02.5 AM`.
    pub fn parse(cell: &[u8]) -> Option<Self> {
        let text = lossy(cell);
        let Some(first_colon) = text.find(':') else { return Self::with_unit(&text) };
        let Some(parting) = text[..first_colon].rfind([' ', 'T']) else {
            return Some(Self { days: [0; 2], seconds: seconds_in(&text)? });
        };
        // pandas counts on from a day before, as in `-1 days +23:59:59`.
        let with_zone = text[parting + 1..].trim_start_matches('+');
        let clock = with_zone.trim_end_matches("UTC").split(['Z', '+', '-']).next()?.trim_end();
        Some(Self { days: days_in(text[..parting].trim_end_matches(','))?, seconds: seconds_in(clock)? })
    }

    /// As MATLAB writes a duration.
    fn with_unit(text: &str) -> Option<Self> {
        let (number, name) = text.split_once(' ')?;
        let unit = unit_named(&TIME_UNITS, name).filter(|&unit| *unit != FRAME)?;
        let number = number.parse::<f64>().ok().filter(|it| it.is_finite())?;
        Some(Self { days: [0; 2], seconds: number * (unit.ms() / SECOND.ms()) })
    }

    /// A cell's time, counted from the start of this stamp's day.
    pub fn seconds_to(self, cell: &[u8]) -> Result<f64, LineFault> {
        let stamp = Self::parse(cell).ok_or_else(|| LineFault::NotATimeStamp { text: lossy(cell).into() })?;
        // A recording that passes midnight goes on in the next day, and not in the next month.
        let [month_first, day_first] = [0, 1].map(|order| stamp.days[order] - self.days[order]);
        let days = if month_first.abs() <= day_first.abs() { month_first } else { day_first };
        Ok(days as f64 * SECONDS_A_DAY + stamp.seconds)
    }
}

/// A workbook's count of days, as a stamp to the microsecond.
pub fn of_days(days: f64) -> String {
    const MICROSECONDS_A_MINUTE: i64 = 60_000_000;
    let microseconds = (days * SECONDS_A_DAY * 1e6).round() as i64;
    let minutes = microseconds.div_euclid(MICROSECONDS_A_MINUTE);
    let seconds = microseconds.rem_euclid(MICROSECONDS_A_MINUTE) as f64 / 1e6;
    let whole_days = minutes.div_euclid(1440);
    let clock = format!("{:02}:{:02}:{seconds:09.6}", minutes.rem_euclid(1440) / 60, minutes.rem_euclid(60));
    if !(FIRST_DATE_DAYS..LAST_DATE_DAYS).contains(&whole_days) {
        return format!("{whole_days} days {clock}");
    }
    let (year, month, day, ..) =
        ExcelDateTime::new(whole_days as f64, ExcelDateTimeType::DateTime, false).to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02} {clock}")
}

fn whole(digits: &str) -> Option<i64> {
    digits.parse::<u32>().ok().map(i64::from)
}

fn days_in(words: &str) -> Option<Days> {
    if let Some(count) = words.strip_suffix(" days").or(words.strip_suffix(" day")) {
        return count.parse::<i32>().ok().map(|count| [count.into(); 2]);
    }
    let [first, middle, last] = words.split(['-', '/', '.']).collect::<Vec<_>>()[..] else { return None };
    let date = |year: &str, month: i64, day: &str| {
        let (year, day) = (whole(year)?, whole(day)?);
        (year > 31 && (1..=12).contains(&month) && (1..=31).contains(&day)).then(|| day_number(year, month, day))
    };
    if let Some((month, _)) = (1..).zip(MONTHS).find(|&(_, name)| name == middle) {
        return date(last, month, first).map(|day| [day; 2]);
    }
    if let Some(day) = date(first, whole(middle)?, last) {
        return Some([day; 2]);
    }
    let month_first = date(last, whole(first)?, middle);
    let day_first = date(last, whole(middle)?, first);
    Some([month_first.or(day_first)?, day_first.or(month_first)?])
}

/// In the Gregorian calendar. Its years begin in March here, so that a leap day comes last.
fn day_number(year: i64, month: i64, day: i64) -> i64 {
    let (year, months_since_march) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * months_since_march + 2) / 5 + day
}

/// On a clock of 24 hours or of 12.
fn seconds_in(clock: &str) -> Option<f64> {
    let half_day_s = SECONDS_A_DAY / 2.0;
    for (mark, start_s) in [("AM", 0.0), ("am", 0.0), ("PM", half_day_s), ("pm", half_day_s)] {
        if let Some(clock) = clock.strip_suffix(mark) {
            return Some(start_s + seconds_in_24_hours(clock.trim_end())? % half_day_s);
        }
    }
    seconds_in_24_hours(clock)
}

/// Three digits after the last colon are milliseconds.
fn seconds_in_24_hours(clock: &str) -> Option<f64> {
    match clock.rsplit_once(':')? {
        (larger, ms) if ms.len() == 3 && whole(ms).is_some() => decimal_seconds_in(&format!("{larger}.{ms}")),
        _ => decimal_seconds_in(clock),
    }
}

/// Two parts with no decimals could as well be hours and minutes, and are not read.
fn decimal_seconds_in(clock: &str) -> Option<f64> {
    let (larger, seconds) = clock.rsplit_once(':')?;
    let minutes = match larger.split_once(':') {
        Some((hours, minutes)) => 60 * whole(hours)? + whole(minutes)?,
        None if seconds.contains(['.', ',']) => whole(larger)?,
        None => return None,
    };
    let seconds = seconds.replace(',', ".").parse::<f64>().ok().filter(|it| (0.0..=60.0).contains(it))?;
    Some(60.0 * minutes as f64 + seconds)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn seconds_between(first: &str, second: &str) -> Option<f64> {
        TimeStamp::parse(first.as_bytes())?.seconds_to(second.as_bytes()).ok()
    }

    #[test]
    fn dates_are_as_far_apart_as_in_the_calendar() {
        for (first, second, days) in [
            ("2023-02-28", "2023-03-01", 1.0),
            ("2024-02-28", "2024-03-01", 2.0),
            ("2100-02-28", "2100-03-01", 1.0),
            ("2024/12/31", "2025/01/01", 1.0),
            ("30-Apr-2024", "2024-05-01", 1.0),
            ("5/1/2024", "5/2/2024", 1.0),
            ("01/05/2024", "02/05/2024", 1.0),
            ("5/12/2024", "5/13/2024", 1.0),
            ("31.05.2024", "01.06.2024", 1.0),
            ("1970-01-01", "2001-09-09", 11_574.0),
        ] {
            let apart = seconds_between(&format!("{first} 00:00:00"), &format!("{second}T00:00:00-05:00"));
            assert_eq!(apart, Some(days * SECONDS_A_DAY), "{first}");
        }
    }

    #[test]
    fn a_workbooks_days_come_back_as_seconds() {
        assert_eq!(of_days(1.5 + 61.25 / SECONDS_A_DAY), "1 days 12:01:01.250000");
        assert_eq!(of_days(45_413.0), "2024-05-01 00:00:00.000000");
        assert_eq!(seconds_between("0:00:00", &of_days(-0.25)), Some(-21_600.0));
        assert_eq!(seconds_between("0:00:00", &of_days(0.5 - 1e-13)), Some(43_200.0));
    }

    #[test]
    fn what_could_mean_two_times_is_no_stamp() {
        for text in [
            "12:30",
            "01/05/24 12:30:00",
            "13/13/2024 12:30:00",
            "00:00:01:25",
            "-0:00:01",
            "0:00:nan",
            "3 frames",
            "12.5",
        ] {
            assert!(TimeStamp::parse(text.as_bytes()).is_none(), "{text}");
        }
    }
}
