//! Writes the files that the tests read, and reads them.

use crate::formats::film::error::FilmError;
use crate::formats::film::stack::Stack;
use crate::formats::film::{Film, FilmOptions, FilmReading, PixelBox};
use crate::geometry::Place;
use crate::tips::Tip;
use crate::trials::recording::{LinkedFrame, Listener, TrackingChoices};
use crate::{Report, Settings};
use serde_json::json;
use std::io::Cursor;

pub fn npy(descr: &str, is_fortran_order: bool, shape: &[usize], data: &[u8]) -> Vec<u8> {
    let order = if is_fortran_order { "True" } else { "False" };
    let sizes: String = shape.iter().map(|size| format!("{size}, ")).collect();
    let header = format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({sizes}), }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

/// An array of f32 whose item at each index is given.
pub fn array(shape: &[usize], is_fortran_order: bool, item: impl Fn(&[usize]) -> f32) -> Vec<u8> {
    let index_of = |mut place: usize| {
        let mut index = vec![0; shape.len()];
        for step in 0..shape.len() {
            let axis = if is_fortran_order { step } else { shape.len() - 1 - step };
            index[axis] = place % shape[axis];
            place /= shape[axis];
        }
        index
    };
    let data: Vec<u8> = (0..shape.iter().product()).flat_map(|place| item(&index_of(place)).to_le_bytes()).collect();
    npy("<f4", is_fortran_order, shape, &data)
}

/// Its tags with their values, and its data.
type PlainPage = (Vec<(u16, u32)>, Vec<u8>);

/// A big-endian TIFF by the letter of the specification, with every value a LONG. Each page's one chunk of data has its
/// place and length under the two `chunk_tags`.
pub fn plain_tiff(description: &[u8], chunk_tags: [u16; 2], pages: &[PlainPage]) -> Vec<u8> {
    let mut file = [b"MM\0*\0\0\0\0", description].concat();
    let mut link = 4;
    for (tags, data) in pages {
        let chunk = [(chunk_tags[0], file.len() as u32), (chunk_tags[1], data.len() as u32)];
        file.extend(data);
        let start = file.len() as u32;
        file[link..link + 4].copy_from_slice(&start.to_be_bytes());
        let mut entries: Vec<_> = tags.iter().chain(&chunk).map(|&(tag, value)| (tag, 4_u16, 1, value)).collect();
        if !description.is_empty() {
            entries.push((270, 2, description.len() as u32, 8));
        }
        entries.sort();
        file.extend((entries.len() as u16).to_be_bytes());
        for (tag, kind, count, value) in entries {
            file.extend(
                [&tag.to_be_bytes()[..], &kind.to_be_bytes(), &count.to_be_bytes(), &value.to_be_bytes()].concat(),
            );
        }
        link = file.len();
        file.extend([0; 4]);
    }
    file
}

/// Every frame's stored numbers.
pub fn stored(file: &[u8], options: &FilmOptions) -> Result<(Vec<Vec<f32>>, FilmReading), FilmError> {
    let mut reading = FilmReading::default();
    let mut stack = Stack::open(Cursor::new(file), file.len() as u64, options, &mut reading)?;
    let crop =
        options.crop.unwrap_or(PixelBox { left: 0, top: 0, right: stack.shape.columns, bottom: stack.shape.rows });
    let mut frames = Vec::new();
    for frame in 0..stack.frames {
        let mut pixels = vec![0.0; crop.columns() * crop.rows()];
        stack.read(frame, crop, &mut pixels)?;
        frames.push(pixels);
    }
    Ok((frames, reading))
}

pub fn open<'a>(
    file: &'a [u8],
    options: &FilmOptions,
    reading: &mut FilmReading,
) -> Result<Film<Cursor<&'a [u8]>>, FilmError> {
    Film::open(Cursor::new(file), file.len() as u64, options, reading, &mut |_| ())
}

/// Every frame's tips.
pub fn tips(file: &[u8], options: &FilmOptions) -> Result<(Vec<Vec<Tip>>, FilmReading), FilmError> {
    let mut reading = FilmReading::default();
    let mut frames = Vec::new();
    open(file, options, &mut reading)?.find_tips(&mut reading, |_, tips| {
        frames.push(tips);
        Ok(())
    })?;
    Ok((frames, reading))
}

/// The report that `analyze` gives.
pub fn report(file: &[u8], options: &FilmOptions) -> Report {
    struct Deaf;
    impl Listener for Deaf {
        fn frame(&mut self, _: f64, _: &LinkedFrame<'_>) {}
    }
    let mut reading = FilmReading::default();
    let mut film = open(file, options, &mut reading).unwrap();
    film.analyze(&Settings::default(), &TrackingChoices::default(), &mut reading, &mut |_| (), &mut Deaf)
        .unwrap()
        .report()
}

#[track_caller]
pub fn assert_refused(file: &[u8], options: &FilmOptions, cause: &str) {
    let message = tips(file, options).map(|_| ()).unwrap_err().to_string();
    assert!(message.contains(cause), "{message}");
}

pub fn options(json: serde_json::Value) -> FilmOptions {
    serde_json::from_value(json).unwrap()
}

/// The tips of each frame once they are linked and mended, as `--tips` writes them.
pub fn linked_tips(file: &[u8], options: &FilmOptions) -> (Vec<Vec<Tip>>, FilmReading) {
    struct Kept(Vec<Vec<Tip>>);
    impl Listener for Kept {
        fn frame(&mut self, _: f64, frame: &LinkedFrame<'_>) {
            self.0[frame.number as usize] = frame.tracks.iter().map(|track| track.tip).collect();
        }
    }
    let mut reading = FilmReading::default();
    let mut film = open(file, options, &mut reading).unwrap();
    let mut kept = Kept(vec![Vec::new(); film.frames()]);
    film.analyze(&Settings::default(), &TrackingChoices::default(), &mut reading, &mut |_| (), &mut kept).unwrap();
    (kept.0, reading)
}

/// So that places in cm are places in pixels.
pub fn in_pixels() -> FilmOptions {
    options(json!({"pixel_cm": 1, "frame_ms": 1}))
}

#[track_caller]
pub fn assert_one_rotor(frames: &[Vec<Tip>], centre: Place, chirality: i8) {
    let is_right =
        |tips: &&Vec<Tip>| matches!(tips[..], [tip] if tip.chirality == chirality && tip.place.distance(centre) < 3.0);
    let right = frames.iter().filter(is_right).count();
    assert!(right as f64 >= 0.95 * frames.len() as f64, "{right} of {} frames are right", frames.len());
}
