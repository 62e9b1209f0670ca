//! `spiral-lab camera`, which films our own tissue for the benchmark and the tests.

use super::failure::{Outcome, refused};
use super::files::about;
use super::setting_words::SettingWords;
use crate::films::Polarity;
use crate::formats::film::example::imagej_tiff;
use crate::trials::camera::{Camera, Footage};
use clap::{Args, value_parser};
use std::path::PathBuf;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    settings: SettingWords,
    /// The TIFF to write
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Write the true tips too
    #[arg(long, value_name = "FILE")]
    tips: Option<PathBuf>,
    /// The side of a pixel, in cells
    #[arg(long, default_value = "2", value_parser = value_parser!(u8).range(1..=8))]
    cells: u8,
    #[arg(long, default_value = "2", value_parser = value_parser!(u64).range(1..=100))]
    frame_ms: u64,
    #[arg(long, default_value = "1000", value_parser = value_parser!(u16).range(1..))]
    frames: u16,
    /// The noise over the signal
    #[arg(long, default_value = "0.1")]
    noise: f64,
    /// Excitation brightens the dye
    #[arg(long)]
    brightens: bool,
    /// Show only a round dish
    #[arg(long)]
    dish: bool,
}

#[derive(Debug, thiserror::Error)]
#[error("the film would have no pixels, or more than a TIFF holds")]
struct NoSuchFilm;

pub fn run(arguments: &Arguments) -> Outcome {
    let settings = arguments.settings.read()?;
    let camera = Camera {
        cells_a_pixel: arguments.cells.into(),
        frame_ms: arguments.frame_ms,
        frames: arguments.frames.into(),
        noise: arguments.noise,
        polarity: if arguments.brightens { Polarity::Brightens } else { Polarity::Darkens },
        has_dish: arguments.dish,
    };
    let cells = settings.grid().shape();
    let pixels = (cells.columns / camera.cells_a_pixel) * (cells.rows / camera.cells_a_pixel);
    if !(1..2_000_000_000).contains(&(pixels as u64 * camera.frames as u64)) {
        return Err(refused(NoSuchFilm));
    }
    let footage = camera.record(&settings).map_err(refused)?;
    std::fs::write(&arguments.out, imagej_tiff(&footage)).map_err(about(&arguments.out))?;
    arguments.tips.iter().try_for_each(|path| std::fs::write(path, tip_table(&footage)).map_err(about(path)))
}

fn tip_table(footage: &Footage) -> String {
    let mut table = String::from("frame,t_ms,x_cm,y_cm,chirality\n");
    for (frame, tips) in footage.true_tips.iter().enumerate() {
        let time_ms = frame as f64 * footage.frame_ms;
        for tip in tips {
            table += &format!("{frame},{time_ms},{:.4},{:.4},{}\n", tip.place.x, tip.place.y, tip.chirality);
        }
    }
    table
}
