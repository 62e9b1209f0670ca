//! The interval of frame numbers that go up by unequal steps.

use super::interval::{Interval, gaps};
use super::row::Row;

/// Of one number, for the rounding of its time.
const SLACK: f64 = 1e-3;

fn greatest_common_divisor(first: u64, second: u64) -> u64 {
    if second == 0 { first } else { greatest_common_divisor(second, first % second) }
}

/// For sorted rows whose times are their numbers, of `number_ms` each. Steps such as 2, 3, 2, 3 are those of a rounded
/// clock. Any others leave frames out, so that the interval divides them all. None if a step is no whole number.
pub fn interval(rows: &[Row], number_ms: f64) -> Option<Interval> {
    let whole = |numbers: f64| ((numbers - numbers.round()).abs() < SLACK).then_some(numbers.round() as u64);
    let steps: Vec<u64> = gaps(rows).map(|gap| whole(gap.ms() / number_ms)).collect::<Option<_>>()?;
    let divisor = steps.into_iter().fold(0, greatest_common_divisor);
    Some(Interval::of_rounded_to(number_ms, rows).unwrap_or(Interval::exact(divisor as f64 * number_ms)))
}
