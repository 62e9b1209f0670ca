//! `spiral-lab analyze` on a table of tips.

use super::request::Request;
use super::tips_out::TipsOut;
use super::tracking;
use crate::cli::failure::{Failure, Outcome};
use crate::cli::files::about;
use crate::cli::output::{note, progress_bar};
use crate::cli::setting_words::SettingWords;
use crate::formats::box_words;
use crate::formats::tip_log::{Corners, LogOptions, Reading, analyze};
use crate::quote::quoted;
use crate::settings::Settings;
use crate::trials::recording::{EndedRuns, GapsAre};
use clap::Args;
use std::fs::File;

#[derive(Args)]
#[group(id = "table")]
#[command(next_help_heading = "Tables")]
pub struct Flags {
    /// A box of any size and origin, in place of size and height
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = corners, allow_hyphen_values = true)]
    box_cm: Option<Corners>,
    /// The tissue is the round dish that fills the box, and its rim is a wall
    #[arg(long)]
    dish: bool,
    /// The unit of x and y [default: as the header says, or cm]
    #[arg(long, value_parser = ["cm", "mm", "um", "px", "m", "nm", "in"])]
    unit: Option<String>,
    /// The unit of the times [default: as the header says, or ms]
    #[arg(long, value_parser = ["ms", "s", "us", "min", "h", "days", "frames"])]
    time_unit: Option<String>,
    /// The column for x, y, t, frame, particle, chirality, trial, terminal or layer: a header, a number from 1, a list
    /// such as x=2,4 for a wide table, or none
    #[arg(long, value_name = "ROLE=NAME", value_parser = column_choice)]
    column: Vec<ColumnChoice>,
    /// A workbook's sheet, by name or number [default: the first with a table of tips]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// Read only the rows with this value in the layer column, such as z
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    layer: Option<String>,
    /// A number that x and y both hold where there is no tip [default: -1, -999 and the like, and 0 in a wide table]
    #[arg(long, value_name = "NUMBER", allow_hyphen_values = true)]
    missing: Option<f64>,
    /// Begin a new run wherever the time goes back
    #[arg(long)]
    new_run_at_restart: bool,
    /// The runs whose tips were gone after their last row [default: the last tips decide]
    #[arg(long, value_name = "WHICH")]
    ended_runs: Option<EndedRuns>,
    /// What long gaps with no rows are [default: the last tips decide]
    #[arg(long, value_name = "WHAT")]
    gaps: Option<GapsAre>,
}

#[derive(Clone)]
struct ColumnChoice {
    role: String,
    name: String,
}

#[derive(Debug, thiserror::Error)]
enum Misspelt {
    #[error("write ROLE=NAME, such as x=col3")]
    Column,
    #[error("write four numbers, the smallest x and y and then the largest, such as 0,0,6,3")]
    Box,
}

fn column_choice(text: &str) -> Result<ColumnChoice, Misspelt> {
    let (role, name) = text.split_once('=').ok_or(Misspelt::Column)?;
    Ok(ColumnChoice { role: role.to_lowercase(), name: name.into() })
}

fn corners(text: &str) -> Result<Corners, Misspelt> {
    let numbers: Result<Vec<f64>, _> = text.split(',').map(|number| number.trim().parse()).collect();
    match numbers.as_deref() {
        Ok(&[x0, y0, x1, y1]) => Ok(Corners { x0, y0, x1, y1 }),
        _ => Err(Misspelt::Box),
    }
}

/// A table's box need not be one that can be simulated, so a side that is out of range has another way in.
fn read_settings(request: &Request, flags: &Flags) -> Outcome<Settings> {
    let settings = if flags.dish { request.walled_settings() } else { request.settings.read() };
    settings.map_err(|failure| {
        let side_cm = |key: &str| request.typed(key)?.parse::<f64>().ok().filter(|&cm| cm > 0.0);
        let is_side = |word: &&String| word.starts_with("size=") || word.starts_with("height=");
        let others = SettingWords::of(request.settings.words().filter(|word| !is_side(word)).cloned().collect());
        match side_cm("size").filter(|_| others.read().is_ok()) {
            Some(width_cm) => Failure::BoxBySettings { width_cm, height_cm: side_cm("height").unwrap_or(width_cm) },
            None => failure,
        }
    })
}

fn options(request: &Request, flags: &Flags) -> LogOptions {
    LogOptions {
        unit: flags.unit.clone(),
        pixel_cm: request.pixel_cm,
        time_unit: flags.time_unit.clone(),
        frame_ms: request.frame_ms,
        columns: flags.column.iter().map(|choice| (choice.role.clone(), choice.name.clone())).collect(),
        box_cm: flags.box_cm,
        box_is_assumed: flags.box_cm.is_none() && request.typed("size").is_none(),
        edges_are_assumed: request.typed("edges").is_none() && !flags.dish,
        is_dish: flags.dish,
        sheet: flags.sheet.clone(),
        layer: flags.layer.clone(),
        missing: flags.missing,
        new_run_at_restart: flags.new_run_at_restart,
        ended_runs: flags.ended_runs,
        gaps: flags.gaps,
        tracking: request.tracking.choices(),
    }
}

fn describe(reading: &Reading) {
    let columns: Vec<String> =
        reading.columns.iter().map(|(role, name)| format!("{role} = {}", quoted(name))).collect();
    note(&format!("Layout: {}{}", reading.layout, if reading.decimal_comma { ", with decimal commas" } else { "" }));
    if let Some(sheet) = &reading.sheet {
        note(&format!("Sheet: {}", quoted(sheet)));
    }
    if !columns.is_empty() {
        note(&format!("Columns: {}", columns.join(", ")));
    }
    let box_size = reading.outline.as_ref().map(box_words::size).unwrap_or_default();
    let pixel = reading.pixel_cm.map(|cm| format!(" of {cm} cm")).unwrap_or_default();
    let edges = if reading.is_dish { "filled by a round dish" } else { &reading.edges };
    note(&format!("Units: {}{pixel} and {}. Box: {box_size}, {edges}", reading.unit, reading.time_unit));
    note(&format!(
        "Frames: {}, {} ms apart, with {} tips linked {}",
        reading.frames, reading.frame_ms, reading.tips, reading.linking
    ));
    note(&format!("Rows left out: {}", reading.rows_left_out));
    reading.tracking.iter().for_each(tracking::describe);
}

pub fn run(request: &Request, flags: &Flags) -> Outcome {
    let settings = &read_settings(request, flags)?;
    let path = &request.file;
    let file = File::open(path).map_err(about(path))?;
    let size_bytes = file.metadata().map_err(about(path))?.len();
    // The first half of the bar is for reading the bytes, and the second for linking the frames.
    let bar = progress_bar(2 * size_bytes, "analyze");
    let source = bar.wrap_read(file);
    let mut tips = TipsOut::new(request.tips.as_deref(), bar);
    let mut reading = Reading::default();
    let results = analyze(source, size_bytes, settings, &options(request, flags), &mut reading, &mut tips)
        .map_err(about(path))?;
    let written = tips.commit();
    describe(&reading);
    written.and(request.delivery.deliver_analysis(&results, &reading))
}
