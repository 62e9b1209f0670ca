//! Reading TIFF files.

use super::files::{assert_refused, open, options, plain_tiff, stored};
use crate::formats::film::warning::FilmWarning;
use crate::formats::film::{FilmOptions, FilmReading, Provenance};
use serde_json::json;
use std::io::Cursor;
use tiff::encoder::colortype::{ColorType, Gray8, Gray16, Gray32, Gray32Float, Gray64Float, GrayI16, RGB8};
use tiff::encoder::{Compression, DeflateLevel, Predictor, Rational, TiffEncoder, TiffKind, TiffValue};
use tiff::tags::{ResolutionUnit, Tag};

const STRIPS: [u16; 2] = [273, 279];
const TILES: [u16; 2] = [324, 325];

/// 12 pages of 6 x 5 pixels, in strips of two rows. Each sample is its own place in the page plus the page's index.
fn write<Colour: ColorType, Kind: TiffKind>(
    mut encoder: TiffEncoder<&mut Cursor<Vec<u8>>, Kind>,
    description: &str,
    resolution: (ResolutionUnit, u32),
    sample: impl Fn(u8) -> Colour::Inner,
) where
    [Colour::Inner]: TiffValue,
{
    for page in 0..12 {
        let mut image = encoder.new_image::<Colour>(6, 5).unwrap();
        image.rows_per_strip(2).unwrap();
        image.resolution(resolution.0, Rational { n: resolution.1, d: 1 });
        image.encoder().write_tag(Tag::ImageDescription, description).unwrap();
        let samples: Vec<_> = (0..30 * Colour::BITS_PER_SAMPLE.len() as u8).map(|place| sample(place + page)).collect();
        image.write_data(&samples).unwrap();
    }
}

pub fn encoded<Colour: ColorType>(
    compression: Compression,
    predictor: Predictor,
    sample: impl Fn(u8) -> Colour::Inner,
) -> Vec<u8>
where
    [Colour::Inner]: TiffValue,
{
    let mut file = Cursor::default();
    let encoder = TiffEncoder::new(&mut file).unwrap().with_compression(compression).with_predictor(predictor);
    write::<Colour, _>(encoder, "", (ResolutionUnit::None, 1), sample);
    file.into_inner()
}

/// A BigTIFF.
pub fn described(description: &str, resolution: (ResolutionUnit, u32)) -> Vec<u8> {
    let mut file = Cursor::default();
    write::<Gray8, _>(TiffEncoder::new_big(&mut file).unwrap(), description, resolution, |value| value);
    file.into_inner()
}

fn pages(indices: impl IntoIterator<Item = usize>) -> Vec<Vec<f32>> {
    indices.into_iter().map(|page| (0..30).map(|place| (place + page) as f32).collect()).collect()
}

/// The tags of a 16-bit page of 6 x 5 pixels, with some changed.
fn tags(changes: &[(u16, u32)]) -> Vec<(u16, u32)> {
    let usual = [(256, 6), (257, 5), (258, 16), (262, 1)];
    usual.iter().filter(|(tag, _)| changes.iter().all(|change| change.0 != *tag)).chain(changes).copied().collect()
}

fn big_endian(page: u16) -> Vec<u8> {
    (0..30).flat_map(|place: u16| (place + page).to_be_bytes()).collect()
}

fn with_tags(changes: &[(u16, u32)]) -> Vec<u8> {
    plain_tiff(b"", STRIPS, &(0..12).map(|page| (tags(changes), big_endian(page))).collect::<Vec<_>>())
}

pub fn tiled() -> Vec<u8> {
    let tile = |page: u16| (0..256).flat_map(|place: u16| (place / 16 * 6 + place % 16 + page).to_be_bytes()).collect();
    plain_tiff(b"", TILES, &(0..12).map(|page| (tags(&[(322, 16), (323, 16)]), tile(page))).collect::<Vec<_>>())
}

#[test]
fn every_compression_and_type_gives_the_stored_numbers() {
    let deflate = Compression::Deflate(DeflateLevel::Fast);
    for compression in [Compression::Uncompressed, Compression::Lzw, deflate, Compression::Packbits] {
        let files = [
            encoded::<Gray8>(compression, Predictor::None, Into::into),
            encoded::<Gray16>(compression, Predictor::Horizontal, Into::into),
            encoded::<GrayI16>(compression, Predictor::Horizontal, Into::into),
            encoded::<Gray32>(compression, Predictor::None, Into::into),
            encoded::<Gray32Float>(compression, Predictor::None, Into::into),
            encoded::<Gray64Float>(compression, Predictor::None, Into::into),
        ];
        files.iter().for_each(|file| assert_eq!(stored(file, &FilmOptions::default()).unwrap().0, pages(0..12)));
    }
}

#[test]
fn strips_that_lie_out_of_order_give_the_stored_numbers() {
    let mut file = encoded::<Gray8>(Compression::Uncompressed, Predictor::None, Into::into);
    let find = |file: &[u8], bytes: &[u8]| file.windows(bytes.len()).position(|run| run == bytes).unwrap();
    let first = find(&file, &(0..30).collect::<Vec<u8>>());
    let offsets = find(&file, &[first as u32, first as u32 + 12].map(u32::to_ne_bytes).concat());
    file[first..first + 24].rotate_left(12);
    file[offsets..offsets + 8].rotate_left(4);
    assert_eq!(stored(&file, &FilmOptions::default()).unwrap().0, pages(0..12));
}

#[test]
fn tiles_min_is_white_and_a_colour_table_give_the_stored_numbers() {
    for file in [with_tags(&[]), tiled(), with_tags(&[(262, 0)]), with_tags(&[(262, 3)])] {
        assert_eq!(stored(&file, &FilmOptions::default()).unwrap().0, pages(0..12));
    }
}

#[test]
fn tiles_in_several_planes_give_each_plane() {
    let tile = |plane: u8| (0..=255).map(move |place: u8| place / 16 * 6 + place % 16 + plane);
    let mut file = Cursor::new(Vec::new());
    let mut encoder = TiffEncoder::new(&mut file).unwrap();
    let mut page = encoder.image_directory().unwrap();
    let starts = [0, 1, 2].map(|plane| page.write_data(&tile(plane).collect::<Vec<u8>>()[..]).unwrap() as u32);
    for (tag, value) in tags(&[(258, 8), (262, 2), (277, 3), (284, 2), (322, 16), (323, 16)]) {
        page.write_tag(Tag::from_u16_exhaustive(tag), value).unwrap();
    }
    page.write_tag(Tag::TileOffsets, &starts[..]).unwrap();
    page.write_tag(Tag::TileByteCounts, &[256_u32; 3][..]).unwrap();
    page.finish().unwrap();
    assert_eq!(stored(file.get_ref(), &options(json!({"channel": 3}))).unwrap().0, pages([2]));
}

#[test]
fn colours_are_averaged_unless_one_is_picked() {
    let file = encoded::<RGB8>(Compression::Lzw, Predictor::None, |value| value);
    let (frames, reading) = stored(&file, &FilmOptions::default()).unwrap();
    assert_eq!(frames[2][10].round(), 33.0);
    assert_eq!(reading.warnings, [FilmWarning::ColoursAveraged]);
    assert_eq!(stored(&file, &options(json!({"channel": 3}))).unwrap().0[2][10], 34.0);
}

#[test]
fn a_hyperstack_is_never_interleaved() {
    let ome = r#"<OME><Pixels DimensionOrder="XYTCZ" SizeC="2" SizeT="6" SizeZ="1"></Pixels></OME>"#;
    let cases = [
        ("ImageJ=1.54\nimages=12\nchannels=2\nframes=6\n", json!({"channel": 2}), pages([1, 3, 5, 7, 9, 11])),
        ("ImageJ=1.54\nimages=12\nchannels=2\nslices=6\n", json!({"channel": 1}), pages([0, 2, 4, 6, 8, 10])),
        ("ImageJ=1.54\nimages=12\nchannels=2\nslices=3\nframes=2\n", json!({"channel": 2, "slice": 3}), pages([5, 11])),
        (ome, json!({"channel": 2}), pages(6..12)),
        (r#"{"shape": [4, 3, 5, 6]}"#, json!({"channel": 3}), pages([2, 5, 8, 11])),
    ];
    for (description, words, expected) in cases {
        let file = described(description, (ResolutionUnit::None, 1));
        assert_refused(&file, &FilmOptions::default(), "--channel 1 to");
        assert_eq!(stored(&file, &options(words)).unwrap().0, expected, "{description}");
    }
    for lone_axis in ["channels=12", "slices=12", "frames=12", "loop=false"] {
        let file = described(&format!("ImageJ=1.54\nimages=12\n{lone_axis}\n"), (ResolutionUnit::None, 1));
        assert_eq!(stored(&file, &FilmOptions::default()).unwrap().0, pages(0..12));
    }
}

#[test]
fn a_large_imagej_stack_has_one_directory() {
    let data: Vec<u8> = (0..12).flat_map(big_endian).collect();
    let stack = |description: &[u8]| plain_tiff(description, STRIPS, &[(tags(&[]), data.clone())]);
    assert_eq!(
        stored(&stack(b"ImageJ=1.54\nimages=12\nunit=\xb5m\n"), &FilmOptions::default()).unwrap().0,
        pages(0..12)
    );
    assert_refused(&stack(b"ImageJ=1.54\nimages=99999999999\n"), &FilmOptions::default(), "cut short");
}

#[test]
fn the_scale_and_interval_are_the_files_or_else_assumed_aloud() {
    use ResolutionUnit::{Centimeter, Inch, None as NoUnit};
    let ome =
        r#"<Pixels DimensionOrder="XYZCT" SizeT="12" PhysicalSizeX="80" TimeIncrement="4" TimeIncrementUnit="ms">"#;
    let cases = [
        ("ImageJ=1\nunit=mm\nfinterval=0.002\nfps=7\n", (NoUnit, 4), Some(0.025), Some(2.0)),
        ("ImageJ=1\nunit=\\u00B5m\nfinterval=5\ntunit=ms\n", (NoUnit, 2), Some(0.00005), Some(5.0)),
        ("ImageJ=1\nunit=pixel\nfps=250\n", (NoUnit, 1), None, Some(4.0)),
        ("ImageJ=1\nunit=inch\nfinterval=0\n", (Inch, 72), None, None),
        (ome, (NoUnit, 1), Some(0.008), Some(4.0)),
        ("", (Centimeter, 20), Some(0.05), None),
        ("", (Inch, 254), Some(0.01), None),
        ("", (Inch, 72), None, None),
        ("", (Inch, 1), None, None),
    ];
    for (description, resolution, pixel_cm, frame_ms) in cases {
        let mut reading = FilmReading::default();
        drop(open(&described(description, resolution), &FilmOptions::default(), &mut reading));
        assert_eq!((reading.pixel_from == Provenance::File).then_some(reading.pixel_cm), pixel_cm, "{description}");
        assert_eq!((reading.frame_from == Provenance::File).then_some(reading.frame_ms), frame_ms, "{description}");
        assert_eq!(reading.warnings.contains(&FilmWarning::NoScale { pixel_cm: 0.025 }), pixel_cm.is_none());
        assert_eq!(reading.warnings.contains(&FilmWarning::NoInterval { frame_ms: 1.0 }), frame_ms.is_none());
    }
}

#[test]
fn a_given_width_that_makes_the_pixels_square_is_named() {
    let is_named = |height_um: u32| {
        let ome =
            format!(r#"<Pixels DimensionOrder="XYZCT" SizeT="12" PhysicalSizeX="80" PhysicalSizeY="{height_um}">"#);
        let mut reading = FilmReading::default();
        drop(open(&described(&ome, (ResolutionUnit::None, 1)), &options(json!({"pixel_cm": 0.01})), &mut reading));
        reading.warnings.iter().any(|it| matches!(it, FilmWarning::MadeSquare { .. }))
    };
    assert_eq!([80, 160].map(is_named), [false, true]);
}

#[test]
fn a_bad_tiff_is_refused_by_its_cause() {
    let whole = with_tags(&[]);
    let looping = [&whole[..whole.len() - 4], &whole[4..8]].concat();
    let unlike: Vec<_> = (0..12).map(|page| (tags(&[(257, if page == 4 { 4 } else { 5 })]), big_endian(0))).collect();
    let cases = [
        (whole[..whole.len() / 2].to_vec(), "cut short"),
        (whole[..whole.len() - 1].to_vec(), "cut short"),
        (looping, "in a loop"),
        (plain_tiff(b"", STRIPS, &unlike), "page 5 of the TIFF differs"),
        (with_tags(&[(256, 2_000_000_000), (257, 2_000_000_000)]), "2000000000 x 2000000000 pixels"),
        (with_tags(&[(256, 5000), (257, 5000), (259, 8)]), "5000 x 5000 pixels"),
        (with_tags(&[(259, 7)]), "compressed with JPEG"),
        (with_tags(&[(259, 50000)]), "Zstandard"),
        (with_tags(&[(259, 8)]), "cannot be decoded"),
        (with_tags(&[(258, 12)]), "12 bits"),
        (with_tags(&[(262, 5)]), "neither grey nor RGB"),
        (described("ImageJ=1\nimages=13\n", (ResolutionUnit::None, 1)), "describes 13 images but holds 12"),
    ];
    cases.iter().for_each(|(file, cause)| assert_refused(file, &FilmOptions::default(), cause));
}
