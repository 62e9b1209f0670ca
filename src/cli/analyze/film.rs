//! `spiral-lab analyze` on a film.

use super::request::Request;
use super::tips_out::TipsOut;
use super::tracking;
use crate::cli::failure::{Outcome, usage};
use crate::cli::files::about;
use crate::cli::output::{note, progress_bar};
use crate::films::Polarity;
use crate::formats::film::{Film, FilmCleaning, FilmOptions, FilmReading, PixelBox, Provenance, is_film};
use crate::settings::Settings;
use crate::study::numbers::{counted, number};
use clap::Args;
use std::fs::File;
use std::io::Read;
use std::path::Path;

const BAR_STEPS: f64 = 1000.0;
/// Where the bar stands after the survey, and after the tips are found. Linking them fills the rest.
const SURVEYED: f64 = 0.2;
const TIPS_FOUND: f64 = 0.95;

#[derive(Args)]
#[group(id = "film")]
#[command(next_help_heading = "Films")]
pub struct Flags {
    /// An array's axes are y, x, time [default: time, y, x]
    #[arg(long)]
    time_last: bool,
    /// The channel of a hyperstack, a colour film or an array with four axes, from 1
    #[arg(long, value_name = "K")]
    channel: Option<u32>,
    /// The slice of a hyperstack, from 1
    #[arg(long, value_name = "K")]
    slice: Option<u32>,
    /// Only the frames from A up to B, counted from 0. Frame A is then at time 0. Either may be left out
    #[arg(long, value_name = "A..B", value_parser = frame_span)]
    frames: Option<FrameSpan>,
    /// Only the pixels from X0,Y0 up to X1,Y1, counted from 0. That corner is then at 0
    #[arg(long, value_name = "X0,Y0,X1,Y1", value_parser = pixel_box)]
    crop_px: Option<PixelBox>,
    /// What excitation does to a pixel: brightens or darkens [default: from the film]
    #[arg(long, value_parser = polarity)]
    polarity: Option<Polarity>,
    /// Take out no flicker of the whole picture [default: it is taken out where it is found]
    #[arg(long)]
    steady_lamp: bool,
    /// The standard deviation of the smoothing in space [default: from the film]
    #[arg(long, value_name = "PX")]
    smooth_px: Option<f64>,
    /// The standard deviation of the smoothing in time [default: from the film]
    #[arg(long, value_name = "FRAMES")]
    smooth_frames: Option<f64>,
    /// The frames over which the signal's change is taken [default: from the film]
    #[arg(long, value_name = "K")]
    lag_frames: Option<usize>,
    /// The level on which tips lie, from rest at 0 to full excitation at 1 [default: from the film]
    #[arg(long)]
    level: Option<f64>,
    /// How far the signal rises over the lag, at a tip [default: from the film]
    #[arg(long, allow_negative_numbers = true)]
    rise: Option<f64>,
    /// The humps of the signal in a beat. With 2, only its fundamental is kept [default: from the film]
    #[arg(long, value_name = "1|2")]
    humps: Option<u8>,
    /// The live tissue: auto, whole, disc:X:Y:RADIUS in pixels, or above:VALUE for a least mean [default: auto]
    #[arg(long)]
    mask: Option<String>,
}

#[derive(Clone, Copy)]
struct FrameSpan {
    first: Option<usize>,
    end: Option<usize>,
}

#[derive(Debug, thiserror::Error)]
enum Misspelt {
    #[error("write A..B, such as 100..600, 100.. or ..600")]
    Frames,
    #[error("write four whole numbers, the smallest x and y and then the largest, such as 0,0,128,64")]
    Crop,
    #[error("write brightens or darkens")]
    Polarity,
}

#[derive(Debug, thiserror::Error)]
#[error("{0}= does not apply to a film, whose box comes from its pixels; in its place, give their width (--pixel-cm)")]
struct BoxOfFilm(&'static str);

fn frame_span(text: &str) -> Result<FrameSpan, Misspelt> {
    let (first, end) = text.split_once("..").ok_or(Misspelt::Frames)?;
    let frame = |text: &str| (!text.is_empty()).then(|| text.parse().map_err(|_| Misspelt::Frames)).transpose();
    Ok(FrameSpan { first: frame(first)?, end: frame(end)? })
}

fn pixel_box(text: &str) -> Result<PixelBox, Misspelt> {
    let numbers: Result<Vec<usize>, _> = text.split(',').map(|number| number.trim().parse()).collect();
    match numbers.as_deref() {
        Ok(&[left, top, right, bottom]) => Ok(PixelBox { left, top, right, bottom }),
        _ => Err(Misspelt::Crop),
    }
}

fn polarity(text: &str) -> Result<Polarity, Misspelt> {
    match text {
        "brightens" => Ok(Polarity::Brightens),
        "darkens" => Ok(Polarity::Darkens),
        _ => Err(Misspelt::Polarity),
    }
}

/// A pipe is taken for a table, since a look at its first bytes would use them up.
pub fn is_at(path: &Path) -> bool {
    let mut first_bytes = [0; 6];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut first_bytes)).is_ok()
        && is_film(&first_bytes)
}

fn read_settings(request: &Request) -> Outcome<Settings> {
    if let Some(key) = ["size", "height"].into_iter().find(|key| request.typed(key).is_some()) {
        return Err(usage(BoxOfFilm(key)));
    }
    request.walled_settings()
}

fn options(request: &Request, flags: &Flags, settings: &Settings) -> FilmOptions {
    FilmOptions {
        pixel_cm: request.pixel_cm.or_else(|| request.typed("dx").map(|_| settings.number("dx"))),
        frame_ms: request.frame_ms,
        edges: Some(settings.grid().domain().outline().edges),
        time_last: Some(flags.time_last),
        channel: flags.channel,
        slice: flags.slice,
        first_frame: flags.frames.and_then(|span| span.first),
        end_frame: flags.frames.and_then(|span| span.end),
        crop: flags.crop_px,
        polarity: flags.polarity,
        steady_lamp: Some(flags.steady_lamp),
        smoothing_px: flags.smooth_px,
        smoothing_frames: flags.smooth_frames,
        lag_frames: flags.lag_frames,
        level: flags.level,
        rise: flags.rise,
        humps: flags.humps,
        mask: flags.mask.clone(),
    }
}

fn provenance(from: Provenance) -> &'static str {
    match from {
        Provenance::Given => "as given",
        Provenance::File => "from the file",
        Provenance::Assumed => "assumed",
    }
}

fn describe(reading: &FilmReading) {
    let FilmReading { layout, sample_type, file_frames, first_frame, frames, crop, pixel_cm, frame_ms, edges, .. } =
        reading;
    let (Some(shape), Some(outline)) = (reading.file_shape, reading.outline) else { return };
    note(&format!("Film: {layout}, {file_frames} frames of {} x {} pixels, {sample_type}", shape.columns, shape.rows));
    if frames != file_frames || crop.columns() != shape.columns || crop.rows() != shape.rows {
        let PixelBox { left, top, right, bottom } = crop;
        note(&format!("Crop: frames {first_frame}..{}, pixels {left},{top},{right},{bottom}", first_frame + frames));
    }
    let height =
        if reading.pixel_height_cm == *pixel_cm { String::new() } else { format!(" x {}", reading.pixel_height_cm) };
    note(&format!(
        "Pixels: {pixel_cm}{height} cm, {}. Box: {} x {} cm, {edges}",
        provenance(reading.pixel_from),
        outline.width_cm,
        outline.height_cm
    ));
    note(&format!(
        "Frames: {frames}, {frame_ms} ms apart, {}, with {} tips before linking",
        provenance(reading.frame_from),
        reading.tips
    ));
    reading.cleaning.iter().for_each(describe_cleaning);
    reading.tracking.iter().for_each(tracking::describe);
}

fn describe_cleaning(cleaning: &FilmCleaning) {
    let FilmCleaning { smoothing_px, smoothing_frames, lag_frames, level, rise, mask, .. } = cleaning;
    let polarity = if cleaning.polarity == Polarity::Darkens { "darkens" } else { "brightens" };
    let period = cleaning.period_ms.map_or("unknown".into(), |period_ms| format!("{} ms", number(period_ms)));
    note(&format!("Polarity: excitation {polarity}. Period: {period}. Noise: {:.2} of the signal", cleaning.noise));
    let in_time = match cleaning.humps {
        2 => "only the fundamental kept".into(),
        _ if *smoothing_frames == 1.0 => "1 frame".into(),
        _ => format!("{smoothing_frames} frames"),
    };
    let lag = counted(*lag_frames as u64, "frame");
    note(&format!("Smoothing: {smoothing_px} px, and {in_time}. Level: {level}. Rise: {rise}. Lag: {lag}"));
    note(&format!("Mask: {mask}, with {:.1}% of the pixels live", 100.0 * cleaning.live_share));
}

pub fn run(request: &Request, flags: &Flags) -> Outcome {
    let settings = read_settings(request)?;
    let path = &request.file;
    let file = File::open(path).map_err(about(path))?;
    let size_bytes = file.metadata().map_err(about(path))?.len();
    let bar = progress_bar(BAR_STEPS as u64, "analyze");
    let show = |from: f64, to: f64, share: f64| bar.set_position((BAR_STEPS * (from + share * (to - from))) as u64);

    let mut reading = FilmReading::default();
    let options = options(request, flags, &settings);
    let mut film = Film::open(file, size_bytes, &options, &mut reading, &mut |share| show(0.0, SURVEYED, share))
        .map_err(about(path))?;
    let mut tips = TipsOut::new(request.tips.as_deref(), bar.clone());
    let results = film
        .analyze(
            &settings,
            &request.tracking.choices(),
            &mut reading,
            &mut |share| show(SURVEYED, TIPS_FOUND, share),
            &mut tips,
        )
        .map_err(about(path))?;
    let written = tips.commit();
    describe(&reading);
    written.and(request.delivery.deliver_analysis(&results, &reading))
}
