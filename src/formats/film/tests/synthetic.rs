//! Waves from formulas, whose tips are known.

use super::files::npy;
use crate::geometry::Place;
use crate::random::{generator, normal};
use std::f64::consts::TAU;

pub const COLUMNS: usize = 56;
pub const ROWS: usize = 48;

/// One beat for each unit of phase: a fast rise to 1, a plateau, and a slow fall to 0.
pub fn upstroke(phase: f64) -> f64 {
    let phase = phase.rem_euclid(1.0);
    (phase / 0.06).min(1.0) / (1.0 + ((phase - 0.55) / 0.06).exp())
}

/// The phase, in beats, at a displacement from a rotor that turns from x toward y.
pub fn rotor(x: f64, y: f64, wavelength: f64) -> f64 {
    -y.atan2(x) / TAU - x.hypot(y) / wavelength
}

/// A film of f32. `value` takes the frame and the middle of a pixel.
pub fn film(frames: usize, mut value: impl FnMut(f64, f64, f64) -> f64) -> Vec<u8> {
    let item = |place: usize| {
        let (frame, y, x) = (place / COLUMNS / ROWS, place / COLUMNS % ROWS, place % COLUMNS);
        (value(frame as f64, x as f64 + 0.5, y as f64 + 0.5) as f32).to_le_bytes()
    };
    npy("<f4", false, &[frames, ROWS, COLUMNS], &(0..frames * ROWS * COLUMNS).flat_map(item).collect::<Vec<u8>>())
}

/// Through a dye that darkens by 5%, under uneven light. That fades by up to a quarter, most where it is brightest.
pub fn noisy_film(frames: usize, noise: f64, excitation: impl Fn(f64, f64, f64) -> f64) -> Vec<u8> {
    let mut random = generator([7, 0, 0]);
    film(frames, |frame, x, y| {
        let lamp = 1.0 - 0.005 * x - 0.003 * y;
        let light = 1000.0 * lamp * (-0.3 * lamp * frame / frames as f64).exp();
        light * (1.0 - 0.05 * (excitation(frame, x, y) + noise * normal(&mut random)))
    })
}

pub const CENTRE: Place = Place::new(30.3, 21.6);

pub fn spiral(period_frames: f64) -> impl Fn(f64, f64, f64) -> f64 {
    move |frame, x, y| {
        let core = ((Place::new(x, y) - CENTRE).length() / 3.0).tanh();
        0.5 + core * (upstroke(frame / period_frames + rotor(x - CENTRE.x, y - CENTRE.y, 40.0)) - 0.5)
    }
}
