//! Damaged files and wild numbers are read or refused, and never cause a panic.

use super::files::{npy, stored, tips};
use super::synthetic::{rotor, upstroke};
use super::tiffs::{described, encoded, tiled};
use crate::formats::film::FilmOptions;
use crate::testing::{damaged, seeded};
use proptest::prelude::*;
use proptest::sample::Index;
use tiff::encoder::colortype::{Gray16, RGB8};
use tiff::encoder::{Compression, DeflateLevel, Predictor};
use tiff::tags::ResolutionUnit;

fn originals() -> Vec<Vec<u8>> {
    let ome = r#"<Pixels DimensionOrder="XYZCT" SizeT="12" SizeC="1" PhysicalSizeX="80" TimeIncrement="4">"#;
    vec![
        npy("|u1", false, &[8, 4, 4], &(0..128).collect::<Vec<u8>>()),
        npy(">f2", true, &[8, 4, 4], &(0..=255).collect::<Vec<u8>>()),
        encoded::<Gray16>(Compression::Lzw, Predictor::Horizontal, Into::into),
        encoded::<Gray16>(Compression::Packbits, Predictor::None, Into::into),
        encoded::<RGB8>(Compression::Deflate(DeflateLevel::Fast), Predictor::None, Into::into),
        described("ImageJ=1\nimages=12\nframes=12\nunit=mm\nfinterval=0.002\n", (ResolutionUnit::None, 4)),
        described(ome, (ResolutionUnit::Inch, 254)),
        tiled(),
    ]
}

/// An inserted byte spoils every offset after it, so these only overwrite, which reaches the later checks.
fn overwritten(original: Vec<u8>) -> impl Strategy<Value = Vec<u8>> {
    let byte = prop_oneof![any::<u8>(), 0..6_u8, Just(0xff)];
    prop::collection::vec((any::<Index>(), byte), 1..8).prop_map(move |edits| {
        let mut bytes = original.clone();
        edits.into_iter().for_each(|(place, byte)| bytes[place.index(original.len())] = byte);
        bytes
    })
}

fn check(file: &[u8]) {
    drop(stored(file, &FilmOptions::default()));
    if let Ok((frames, _)) = tips(file, &FilmOptions::default()) {
        assert!(frames.iter().flatten().all(|tip| tip.place.is_finite()));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_file_is_read_or_refused(
        file in prop::sample::select(originals()).prop_flat_map(|file| prop_oneof![damaged(file.clone()), overwritten(file)]),
    ) {
        check(&file);
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_small_film_with_wild_numbers_is_read_or_refused(
        shape in (8..40_usize, 4..12_usize, 4..12_usize),
        period_frames in 2.0..60.0,
        scale in prop::sample::select(vec![1.0, 1e-30, 1e-42, 1e18, 3e38, -1e3]),
        wild in prop::collection::vec((any::<Index>(), prop::num::f32::ANY), 0..6),
    ) {
        let (frames, rows, columns) = shape;
        let value = |place: usize| {
            let phase = rotor((place % columns) as f64 - 2.2, (place / columns % rows) as f64 - 2.1, 20.0);
            (scale * upstroke((place / columns / rows) as f64 / period_frames + phase)) as f32
        };
        let mut values: Vec<f32> = (0..frames * rows * columns).map(value).collect();
        wild.into_iter().for_each(|(place, value)| *place.get_mut(&mut values) = value);
        check(&npy("<f4", false, &[frames, rows, columns], &values.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>()));
    }
}
