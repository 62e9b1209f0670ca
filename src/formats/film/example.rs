//! Films of our own tissue, as the ImageJ TIFF that a laboratory's camera would give.

use crate::formats::link;
use crate::settings::Settings;
use crate::trials::camera::{Camera, Footage};
use crate::trials::trial::TrialError;
use std::io::Cursor;
use tiff::encoder::{Rational, TiffEncoder, colortype::Gray16};
use tiff::tags::{ResolutionUnit, Tag};

/// 4.8 s of Fenton-Karma chaos in a round dish 5 cm wide, which is long enough for intervals: 1200 frames of
/// 100 x 100 pixels, in 24 MB.
pub fn example_film() -> Vec<u8> {
    let settings: Settings = link::read(["model=fk", "seed=1"]).expect("the words are valid");
    film_of(&settings, &Camera::EXAMPLE).expect("the default tissue sustains tips")
}

pub fn film_of(settings: &Settings, camera: &Camera) -> Result<Vec<u8>, TrialError> {
    Ok(imagej_tiff(&camera.record(settings)?))
}

/// Uncompressed, with its scale and interval. The footage must be under 4 GB.
pub fn imagej_tiff(footage: &Footage) -> Vec<u8> {
    let frames = footage.frames.len();
    let description =
        format!("ImageJ=1.54f\nimages={frames}\nframes={frames}\nunit=cm\nfinterval={}\n", footage.frame_ms / 1000.0);
    let mut bytes = Cursor::new(Vec::with_capacity(frames * (2 * footage.shape.count() + 256)));
    let mut write = || -> tiff::TiffResult<()> {
        let mut encoder = TiffEncoder::new(&mut bytes)?;
        for (index, frame) in footage.frames.iter().enumerate() {
            let mut image = encoder.new_image::<Gray16>(footage.shape.columns as u32, footage.shape.rows as u32)?;
            image.resolution(
                ResolutionUnit::Centimeter,
                Rational { n: 1_000_000, d: (1e6 * footage.pixel_cm).round() as u32 },
            );
            if index == 0 {
                image.encoder().write_tag(Tag::ImageDescription, description.as_str())?;
            }
            image.write_data(frame)?;
        }
        Ok(())
    };
    write().expect("memory takes every write");
    bytes.into_inner()
}
