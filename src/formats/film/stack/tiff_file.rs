//! Works out which pages of a TIFF are the frames of one film.

use super::array::{Array, Axis};
use super::axes::pick;
use super::bytes::Bytes;
use super::description::{Calibration, Description, PageAxis, Resolution};
use super::directory::{Dialect, Directory};
use super::pages::{Page, PageFormat, Pages, UNCOMPRESSED};
use crate::formats::film::error::FilmError;
use crate::formats::film::options::FilmOptions;
use crate::formats::film::reading::FilmReading;
use crate::formats::film::warning::FilmWarning;
use std::io::{Read, Seek};
use std::ops::Range;
use tiff::tags::Tag;

const RGB: u64 = 2;
const PALETTE: u64 = 3;

pub struct TiffFile {
    pub pages: Pages,
    /// The frames of a stack that has a directory for its first image only, as ImageJ writes beyond 4 GB.
    pub unpaged: Option<Array>,
    pub calibration: Calibration,
}

/// The images that are the film's frames.
struct Series {
    first: u64,
    step: u64,
    frames: u64,
}

pub fn open<R: Read + Seek>(
    file: &mut Bytes<R>,
    options: &FilmOptions,
    reading: &mut FilmReading,
) -> Result<TiffFile, FilmError> {
    reading.layout = "TIFF";
    if options.time_last == Some(true) {
        return Err(FilmError::TimeLastInTiff);
    }
    let dialect = Dialect::of(file)?;
    let offsets = dialect.pages(file)?;
    let first = Directory::read(file, dialect, *offsets.first().ok_or(FilmError::DamagedPage { page: 1 })?, 1)?;
    let format = PageFormat::of(file, &first, dialect, 1)?;
    let resolution = Resolution {
        x_per_unit: first.ratio(file, Tag::XResolution)?,
        y_per_unit: first.ratio(file, Tag::YResolution)?,
        unit: first.number(file, Tag::ResolutionUnit)?,
    };
    let description = Description::parse(&first.text(file, Tag::ImageDescription)?, resolution, format.samples as u64);
    reading.layout = description.format;
    reading.sample_type = format.number.name();

    let mut axes = description.axes;
    axes.retain(|&(_, size)| size > 1);
    let described = axes.iter().fold(1_u64, |images, &(_, size)| images.saturating_mul(size));
    let is_plain = format.samples == 1 && first.number(file, Tag::Compression)?.unwrap_or(UNCOMPRESSED) == UNCOMPRESSED;
    let strip = first.number(file, Tag::StripOffsets)?;
    let unpaged_start = strip.filter(|_| is_plain && offsets.len() == 1 && described > 1);
    match unpaged_start {
        Some(start) => file.require(start, described.saturating_mul(format.bytes() as u64))?,
        None if described > offsets.len() as u64 => {
            return Err(FilmError::MissingPages { described, pages: offsets.len() });
        }
        // A writer that appends to a file describes only the first page, or the first batch of them.
        None if axes.len() <= 1 && (described == 1 || description.format == "TIFF") => {
            axes = vec![(PageAxis::Time, offsets.len() as u64)];
        }
        None if described < offsets.len() as u64 => {
            reading.warnings.push(FilmWarning::PagesLeftOut { pages: offsets.len() - described as usize });
        }
        None => {}
    }
    name_time(&mut axes, reading);

    // --channel picks among the pages if they have channels, and else among a pixel's samples.
    let pages_have_channels = axes.iter().any(|&(axis, _)| axis == PageAxis::Channel);
    let (page_channel, sample_channel) =
        if pages_have_channels { (options.channel, None) } else { (None, options.channel) };
    let colours = first.number(file, Tag::PhotometricInterpretation)?;
    let size = |wanted| axes.iter().find(|&&(axis, _)| axis == wanted).map(|&(_, size)| size);
    reading.channels = size(PageAxis::Channel).unwrap_or(format.samples as u64);
    reading.slices = size(PageAxis::Slice).unwrap_or(1);
    let samples = chosen_samples(colours, format.samples, sample_channel, reading)?;
    let channel = pick("channel", page_channel, size(PageAxis::Channel).unwrap_or(1))?;
    let series = series(&axes, channel, pick("slice", options.slice, reading.slices)?);

    let page = |frame: u64| {
        let index = (series.first + frame * series.step) as usize;
        Some(Page { number: index + 1, offset: *offsets.get(index)?, plain_start: None })
    };
    let pages =
        Pages { dialect, format, pages: (0..series.frames).map_while(page).collect(), samples, decoded: Vec::new() };
    if let Some(last) = pages.frames().checked_sub(1) {
        pages.checked(file, last)?;
    }
    let unpaged = unpaged_start.map(|start| unpaged(format, start, &series));
    Ok(TiffFile { pages, unpaged, calibration: description.calibration })
}

/// Whatever a lone axis is called, it is time: ImageJ calls it slices, and tifffile channels.
fn name_time(axes: &mut [(PageAxis, u64)], reading: &mut FilmReading) {
    if let [(lone, _)] = axes {
        *lone = PageAxis::Time;
    } else if axes.iter().all(|&(axis, _)| axis != PageAxis::Time) {
        axes.iter_mut().filter(|(axis, _)| *axis == PageAxis::Slice).for_each(|(axis, _)| *axis = PageAxis::Time);
        reading.warnings.push(FilmWarning::SlicesAsTime);
    }
}

fn series(axes: &[(PageAxis, u64)], channel: u64, slice: u64) -> Series {
    let mut series = Series { first: 0, step: 1, frames: 1 };
    let mut step = 1;
    for &(axis, size) in axes {
        match axis {
            PageAxis::Channel => series.first += channel * step,
            PageAxis::Slice => series.first += slice * step,
            PageAxis::Time => series = Series { step, frames: size, ..series },
        }
        step *= size;
    }
    series
}

fn chosen_samples(
    colours: Option<u64>,
    samples: usize,
    channel: Option<u32>,
    reading: &mut FilmReading,
) -> Result<Range<usize>, FilmError> {
    match colours {
        Some(RGB) if channel.is_none() && samples >= 3 => {
            reading.warnings.push(FilmWarning::ColoursAveraged);
            return Ok(0..3);
        }
        Some(PALETTE) => reading.warnings.push(FilmWarning::ColourTable),
        Some(other) if other > PALETTE => return Err(FilmError::TiffColours),
        _ => {}
    }
    let sample = pick("channel", channel, samples as u64)? as usize;
    Ok(sample..sample + 1)
}

fn unpaged(format: PageFormat, start: u64, series: &Series) -> Array {
    let image_bytes = format.bytes() as u64;
    let pixel_bytes = format.number.bytes as u64;
    let time = Axis { count: series.frames as usize, stride_bytes: series.step * image_bytes };
    let y = Axis { count: format.shape.rows, stride_bytes: format.shape.columns as u64 * pixel_bytes };
    let x = Axis { count: format.shape.columns, stride_bytes: pixel_bytes };
    Array::new(format.number, start + series.first * image_bytes, [time, y, x])
}
