//! Numbers and estimates as people read them, for the verdicts and the command line.

use crate::statistics::Estimate;

/// Four significant digits.
pub fn number(value: f64) -> String {
    match value.abs() {
        0.0 => "0".into(),
        size if (0.001..100_000.0).contains(&size) => {
            format!("{value:.*}", (3 - size.log10().floor() as i32).max(0) as usize)
        }
        _ => format!("{value:.3e}"),
    }
}

/// Such as "1 trial" and "2 trials".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A number given by its log10, which may be too large for a double.
pub fn from_log10(log10: f64) -> String {
    if log10.abs() < 300.0 {
        number(10_f64.powf(log10))
    } else {
        format!("{:.3}e{}", 10_f64.powf(log10 - log10.floor()), log10.floor())
    }
}

fn interval_with(estimate: Option<Estimate>, show: fn(f64) -> String) -> String {
    estimate.map_or("too few data".into(), |it| format!("{} ({} to {})", show(it.value), show(it.low), show(it.high)))
}

pub fn interval(estimate: Option<Estimate>) -> String {
    interval_with(estimate, number)
}

pub fn interval_from_log10(estimate: Option<Estimate>) -> String {
    interval_with(estimate, from_log10)
}

pub fn samples(estimate: Option<Estimate>) -> String {
    estimate.map(|estimate| estimate.samples.to_string()).unwrap_or_default()
}
