//! Tables and progress for a terminal.

use super::failure::{Failure, Outcome, refused};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use std::io::{self, Write};

/// A closed pipe, as after `| head`, is no failure.
pub fn written(outcome: io::Result<()>) -> Outcome {
    outcome.or_else(
        |error| {
            if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(Failure::Output(error)) }
        },
    )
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

/// Columns padded to their widest cell.
pub fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let rows: Vec<[String; N]> = std::iter::once(header.map(String::from)).chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let line =
        |row: &[String; N]| row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect::<String>();
    rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
}
