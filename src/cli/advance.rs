//! `spiral-lab advance`.

use super::failure::{Outcome, refused};
use super::files::about;
use super::output::written;
use super::setting_words::SettingWords;
use crate::formats::state;
use crate::settings::{Problem, items};
use crate::tissue::{Shape, Sheet};
use clap::Args;
use std::fs::File;
use std::io::{self, BufWriter};
use std::path::PathBuf;

const STEPS_BETWEEN_CHECKS: u64 = 100;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    settings: SettingWords,
    /// CSV with the columns x, y and the model's variables. It sets the sheet's size and height
    #[arg(long, value_name = "FILE")]
    state: PathBuf,
    /// The number of time steps
    #[arg(long, value_name = "K")]
    steps: u64,
}

#[derive(Debug, thiserror::Error)]
enum AdvanceError {
    #[error(
        "it has {} x {} cells, and the settings ask for {} x {}",
        .given.columns, .given.rows, .asked.columns, .asked.rows
    )]
    OtherShape { given: Shape, asked: Shape },
    #[error("it holds a voltage that no cell of this model can have")]
    ImpossibleVoltage,
    #[error("the simulation blew up within {steps} steps; take a smaller dt than {dt_ms} ms")]
    BlewUp { steps: u64, dt_ms: f64 },
}

pub fn run(arguments: &Arguments) -> Outcome {
    let with = |words: &str| arguments.settings.read_with(&[words.into()]);
    let settings = with("scars=none")?;
    // The file sets the sheet, so until it is read the scars are held to the largest.
    let damage = with("size=25 height=25 dx=0.1")?;
    let path = &arguments.state;
    let model = settings.cell_model();
    let grid = settings.grid();
    let state = state::read(File::open(path).map_err(about(path))?, model.traits()).map_err(about(path))?;
    let shape = grid.shape();
    let is_size_given = settings.is_given("size");
    let is_height_given = is_size_given || settings.is_given("height");
    if is_size_given && shape.columns != state.shape.columns || is_height_given && shape.rows != state.shape.rows {
        return Err(about(path)(AdvanceError::OtherShape { given: state.shape, asked: shape }));
    }
    let grid = grid.with_shape(state.shape);
    let outline = grid.domain().outline();
    if let Some(text) = damage.list("scars").find(|text| items::scar(text).is_some_and(|scar| !scar.reaches(outline))) {
        return Err(about(path)(Problem::OffTheSheet { key: "scars", text: text.into(), outline }));
    }
    let mut sheet = Sheet::at_rest(&*model, damage.damaged(grid.clone(), settings.number("trial") as u64));
    sheet.set_cells(|x, y| &state.cells[y * state.shape.columns + x]);
    if sheet.has_blown_up() {
        return Err(about(path)(AdvanceError::ImpossibleVoltage));
    }
    for done in (0..arguments.steps).step_by(STEPS_BETWEEN_CHECKS as usize) {
        let steps = STEPS_BETWEEN_CHECKS.min(arguments.steps - done);
        sheet.advance(steps);
        if sheet.has_blown_up() {
            return Err(refused(AdvanceError::BlewUp { steps: done + steps, dt_ms: grid.dt_ms }));
        }
    }
    written(state::write(&sheet, BufWriter::new(io::stdout().lock())))
}
