//! `spiral-lab analyze`.

use super::failure::Outcome;
use super::files::{about, check_output};
use super::output::{note, progress_bar};
use super::setting_words::SettingWords;
use super::summary::{Delivery, OldFile};
use crate::formats::box_words;
use crate::formats::tip_log::{LogListener, LogOptions, Reading, analyze};
use crate::tips::Track;
use clap::Args;
use indicatif::ProgressBar;
use std::fs::File;
use std::path::PathBuf;

#[derive(Args)]
pub struct Arguments {
    /// A tip log. Of the settings, size, height and edges give its box, in whole cells of dx, and model picks the fit windows
    file: PathBuf,
    #[command(flatten)]
    settings: SettingWords,
    /// The unit of x and y [default: as the header says, or cm]
    #[arg(long, value_parser = ["cm", "mm", "um", "px"])]
    unit: Option<String>,
    /// The width of a pixel [default: dx if it is given, or 0.025]
    #[arg(long, value_name = "CM")]
    pixel_cm: Option<f64>,
    /// The unit of the times [default: as the header says, or ms]
    #[arg(long, value_parser = ["ms", "s", "us"])]
    time_unit: Option<String>,
    /// The time between frames, for a log that has frame numbers only [default: 1]
    #[arg(long, value_name = "MS")]
    frame_ms: Option<f64>,
    /// The column for x, y, t, frame, particle, chirality or trial, such as x=col3. The name none does without it
    #[arg(long, value_name = "ROLE=NAME", value_parser = column_choice)]
    column: Vec<ColumnChoice>,
    #[command(flatten)]
    delivery: Delivery,
}

#[derive(Clone)]
struct ColumnChoice {
    role: String,
    name: String,
}

#[derive(Debug, thiserror::Error)]
#[error("write ROLE=NAME, such as x=col3")]
struct NotAColumnChoice;

fn column_choice(text: &str) -> Result<ColumnChoice, NotAColumnChoice> {
    let (role, name) = text.split_once('=').ok_or(NotAColumnChoice)?;
    Ok(ColumnChoice { role: role.to_lowercase(), name: name.into() })
}

/// The first half of the bar is for reading the bytes, and the second for linking the frames.
struct Bar {
    bar: ProgressBar,
    size_bytes: u64,
}

impl LogListener for Bar {
    fn frame(&mut self, share: f64, _: f64, _: &[Track]) {
        self.bar.set_position(((1.0 + share) * self.size_bytes as f64) as u64);
    }
}

fn describe(reading: &Reading) {
    let column = |(role, name): (&&str, &String)| format!("{role} = {}", crate::quote::quoted(name));
    let columns: Vec<String> = reading.columns.iter().map(column).collect();
    note(&format!("Layout: {}{}", reading.layout, if reading.decimal_comma { ", with decimal commas" } else { "" }));
    if !columns.is_empty() {
        note(&format!("Columns: {}", columns.join(", ")));
    }
    let box_size = reading.outline.as_ref().map(box_words::size).unwrap_or_default();
    note(&format!("Units: {} and {}. Box: {box_size}, {}", reading.unit, reading.time_unit, reading.edges));
    note(&format!(
        "Frames: {}, {} ms apart, with {} tips linked {}",
        reading.frames, reading.frame_ms, reading.tips, reading.linking
    ));
    note(&format!("Rows left out: {}", reading.rows_left_out));
    reading.warnings.iter().for_each(|warning| note(&format!("warning: {warning}")));
}

pub fn run(arguments: &Arguments) -> Outcome {
    let settings = arguments.settings.read()?;
    let path = &arguments.file;
    check_output(arguments.delivery.out.as_deref(), Some(path))?;
    let options = LogOptions {
        unit: arguments.unit.clone(),
        pixel_cm: arguments.pixel_cm,
        time_unit: arguments.time_unit.clone(),
        frame_ms: arguments.frame_ms,
        columns: arguments.column.iter().map(|choice| (choice.role.clone(), choice.name.clone())).collect(),
    };
    let file = File::open(path).map_err(about(path))?;
    let size_bytes = file.metadata().map_err(about(path))?.len();
    let mut bar = Bar { bar: progress_bar(2 * size_bytes, "analyze"), size_bytes };
    let mut reading = Reading::default();
    let results = analyze(bar.bar.wrap_read(file), size_bytes, &settings, &options, &mut reading, &mut bar);
    drop(bar);
    let results = results.map_err(about(path))?;
    describe(&reading);
    arguments.delivery.deliver(&results, Some(&reading), OldFile::Keep)
}
