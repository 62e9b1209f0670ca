//! Numbers, tables and progress for a terminal.

use super::{Outcome, refused};
use crate::statistics::Estimate;
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use std::io::{self, Write};

/// A closed pipe, as after `| head`, is no failure.
pub fn written(outcome: io::Result<()>) -> Outcome {
    outcome.or_else(|error| {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Ok(())
        } else {
            Err(refused(format!("cannot write the output: {error}")))
        }
    })
}

/// Prints `value` as JSON, or else its text.
pub fn print<T: Serialize>(json: bool, value: &T, text: impl FnOnce(&T) -> String) -> Outcome {
    let text = if json { serde_json::to_string(value).map_err(refused)? } else { text(value) };
    written(writeln!(io::stdout(), "{}", text.trim_end()))
}

/// A line on standard error. If that is closed, there is nobody to tell.
pub fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Draws only on a terminal.
pub fn progress_bar(length: u64, label: &str) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix} {bar:24} {percent:>3}% {elapsed} {wide_msg}")
        .expect("the template is valid");
    ProgressBar::new(length)
        .with_style(style)
        .with_prefix(label.to_owned())
        .with_finish(indicatif::ProgressFinish::AndClear)
}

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

/// Columns padded to their widest cell.
pub fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = std::iter::once(header.map(String::from)).chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let line =
        |row: &[String; N]| row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
}
