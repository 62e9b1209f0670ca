//! Reading .npy files.

use super::files::{array, assert_refused, npy, options, stored};
use crate::formats::film::warning::FilmWarning;
use crate::formats::film::{FilmOptions, is_film};
use serde_json::json;

/// A value that tells its own place.
fn value(frame: usize, y: usize, x: usize) -> f32 {
    (1000 * frame + 10 * y + x) as f32
}

#[test]
fn every_order_of_axes_gives_the_same_crop() {
    // In the tests, 500 frames take several batches.
    let expected: Vec<Vec<f32>> =
        (0..500).map(|frame| (2..5).flat_map(|y| (1..7).map(move |x| value(frame, y, x))).collect()).collect();
    let crop = json!({"left": 1, "top": 2, "right": 7, "bottom": 5});
    for is_fortran_order in [false, true] {
        let read = |file: Vec<u8>, words| assert_eq!(stored(&file, &options(words)).unwrap().0, expected);
        read(array(&[500, 6, 9], is_fortran_order, |at| value(at[0], at[1], at[2])), json!({"crop": crop}));
        read(array(&[1, 500, 6, 9, 1], is_fortran_order, |at| value(at[1], at[2], at[3])), json!({"crop": crop}));
        let time_last = array(&[6, 9, 500], is_fortran_order, |at| value(at[2], at[0], at[1]));
        read(time_last, json!({"crop": crop, "time_last": true}));
        let second_of_two = array(&[500, 6, 9, 2], is_fortran_order, |at| at[3] as f32 * value(at[0], at[1], at[2]));
        assert_refused(&second_of_two, &FilmOptions::default(), "--channel 1 to --channel 2");
        read(second_of_two, json!({"crop": crop, "channel": 2}));
    }
}

#[test]
fn every_type_gives_its_number() {
    let cases: [(&str, &[u8], f32); 15] = [
        ("|b1", &[1], 1.0),
        ("|u1", &[200], 200.0),
        ("|i1", &[0xfe], -2.0),
        (">u2", &[1, 2], 258.0),
        ("<i2", &(-300_i16).to_le_bytes(), -300.0),
        ("<u4", &3_000_000_000_u32.to_le_bytes(), 3e9),
        (">i4", &(-70_000_i32).to_be_bytes(), -70_000.0),
        ("<u8", &(1_u64 << 63).to_le_bytes(), 9.223_372e18),
        ("<i8", &(-5_i64).to_le_bytes(), -5.0),
        ("<f2", &[0x00, 0xc1], -2.5),
        (">f2", &[0x00, 0x01], 5.960_464_5e-8),
        (">f4", &1.5_f32.to_be_bytes(), 1.5),
        ("<f8", &(-84.25_f64).to_le_bytes(), -84.25),
        ("<f16", &[0, 0, 0, 0, 0, 0, 0, 0xa0, 0x00, 0xc0, 9, 9, 9, 9, 9, 9], -2.5),
        ("<c8", &[0, 0, 0x40, 0x40, 0, 0, 0x80, 0x3f], 3.0),
    ];
    for (descr, item, expected) in cases {
        let (frames, reading) =
            stored(&npy(descr, false, &[3, 2, 2], &item.repeat(12)), &FilmOptions::default()).unwrap();
        assert_eq!(frames, vec![vec![expected; 4]; 3], "{descr}");
        assert_eq!(reading.warnings.contains(&FilmWarning::RealPart), descr == "<c8");
    }
}

#[test]
fn later_versions_have_a_longer_length() {
    let header = "{\"shape\": (3L, 2L, 2L), \"fortran_order\": False, \"descr\": \"|u1\"}\n";
    for version in [2, 3] {
        let file =
            [&b"\x93NUMPY"[..], &[version, 0, header.len() as u8, 0, 0, 0], header.as_bytes(), &[7; 12]].concat();
        assert!(is_film(&file));
        assert_eq!(stored(&file, &FilmOptions::default()).unwrap().0, vec![vec![7.0; 4]; 3]);
    }
    assert!(!is_film(b"MM,x,y\n"));
}

#[test]
fn a_shape_that_looks_like_time_last_is_doubted() {
    for (shape, is_doubted) in
        [([16, 16, 40], true), ([16, 16, 16], true), ([12, 16, 90], true), ([90, 16, 16], false), ([9, 25, 40], false)]
    {
        let file = array(&shape, false, |_| 0.0);
        assert_eq!(stored(&file, &FilmOptions::default()).unwrap().1.warnings.len(), usize::from(is_doubted));
        assert_refused(&file, &FilmOptions::default(), if is_doubted { "--time-last" } else { "no waves" });
    }
}

#[test]
fn what_is_no_film_is_refused_by_its_cause() {
    let cases = [
        (npy("<f4", false, &[20, 8, 8], &[0; 5119]), "cut short"),
        (npy("<f4", false, &[1_000_000, 256, 256], &[0; 64]), "cut short"),
        (npy("<f8", false, &[1 << 30, 1 << 30, 1 << 30], &[0; 64]), "more than any file holds"),
        (npy("|u1", false, &[8, 8], &[0; 64]), "three axes"),
        (npy("|u1", false, &[0, 8, 8], &[]), "three axes"),
        (npy("|u1", false, &[4, 4, 4], &[0; 64]), "at least 8 frames"),
        (npy("|O", false, &[8, 8, 8], &[0; 4096]), "no plain number"),
        (b"\x93NUMPY\x09\x00\x00\x00".to_vec(), "version 9"),
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff".to_vec(), "damaged"),
        (b"t,x,y\n".to_vec(), "neither"),
    ];
    cases.iter().for_each(|(file, cause)| assert_refused(file, &FilmOptions::default(), cause));
}

#[test]
fn options_out_of_range_are_refused_by_their_flag() {
    let file = array(&[20, 8, 8], false, |_| 0.0);
    let cases = [
        (json!({"first_frame": 20}), "--frames must lie within 0..20"),
        (json!({"end_frame": 21}), "--frames"),
        (json!({"crop": {"left": 0, "top": 0, "right": 9, "bottom": 8}}), "--crop-px must lie within 0,0,8,8"),
        (json!({"pixel_cm": 0}), "--pixel-cm"),
        (json!({"frame_ms": -1}), "--frame-ms"),
        (json!({"smoothing_px": 1e9}), "--smooth-px"),
        (json!({"lag_frames": 0}), "--lag-frames"),
        (json!({"channel": 2}), "no channel 2"),
        (json!({"mask": "disc:1:2"}), "disc:X:Y:RADIUS"),
    ];
    cases.into_iter().for_each(|(words, cause)| assert_refused(&file, &options(words), cause));
}
