//! `spiral-lab advance`.

use super::files::about;
use super::output::written;
use super::{Outcome, SettingWords, refused};
use crate::formats::state;
use crate::settings::Settings;
use crate::tissue::Sheet;
use clap::Args;
use std::fs::File;
use std::io::{self, BufWriter};
use std::path::PathBuf;

const STEPS_BETWEEN_CHECKS: u64 = 100;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    settings: SettingWords,
    /// CSV with the columns x,y,u,v,w (fk) or x,y,v,ca,m,h,j,d,f,x_gate (lr). It sets the sheet's size
    #[arg(long, value_name = "FILE")]
    state: PathBuf,
    /// The number of time steps
    #[arg(long, value_name = "K")]
    steps: u64,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let settings = arguments.settings.read()?;
    let path = &arguments.state;
    let model = settings.cell_model();
    let grid = settings.grid();
    let state = state::read(File::open(path).map_err(about(path))?, model.traits().variables).map_err(about(path))?;
    let shape = grid.shape();
    if shape != state.shape && shape != Settings::default().grid().shape() {
        return Err(about(path)(format!(
            "it has {} x {} cells, and the settings ask for {} x {}",
            state.shape.columns, state.shape.rows, shape.columns, shape.rows
        )));
    }
    let mut sheet = Sheet::at_rest(&*model, grid.with_shape(state.shape));
    sheet.set_cells(|x, y| &state.cells[y * state.shape.columns + x]);
    if sheet.has_blown_up() {
        return Err(about(path)("it holds a voltage that no cell of this model can have"));
    }
    for done in (0..arguments.steps).step_by(STEPS_BETWEEN_CHECKS as usize) {
        let steps = STEPS_BETWEEN_CHECKS.min(arguments.steps - done);
        sheet.advance(steps);
        if sheet.has_blown_up() {
            return Err(refused(format!(
                "the simulation blew up within {} steps; take a smaller dt than {} ms",
                done + steps,
                grid.dt_ms
            )));
        }
    }
    written(state::write(&sheet, BufWriter::new(io::stdout().lock())))
}
