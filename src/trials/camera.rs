//! A simulated camera over our own tissue: a dye, uneven light that fades, noise, and perhaps a round dish.

use super::trial::{Trial, TrialError};
use crate::films::Polarity;
use crate::geometry::Place;
use crate::random::{Generator, generator, normal};
use crate::settings::Settings;
use crate::tips::{LAG_FRAMES, Tip};
use crate::tissue::{Shape, Sheet, VoltageRange};

/// The brightest resting tissue at the start, in counts.
const FULL_LIGHT: f64 = 3000.0;
/// The share by which full excitation changes the dye's light.
const DYE_RESPONSE: f64 = 0.08;
/// The share of the light that is lost over the film.
const FADING: f64 = 0.12;
/// The light beside a dish, over that in it.
const SURROUND: f64 = 0.1;
/// If none of this many trials lasts the whole film, the longest is taken.
const MOST_TRIALS: u64 = 12;

#[derive(Clone, Copy, Debug)]
pub struct Camera {
    /// The side of a pixel, in cells of the tissue.
    pub cells_a_pixel: usize,
    pub frame_ms: u64,
    pub frames: usize,
    /// The standard deviation of a pixel's noise, over the dye's full response there.
    pub noise: f64,
    pub polarity: Polarity,
    /// Whether only the largest disc of the sheet is seen.
    pub has_dish: bool,
}

pub struct Footage {
    pub shape: Shape,
    pub pixel_cm: f64,
    pub frame_ms: f64,
    pub frames: Vec<Vec<u16>>,
    /// Those in view in each frame, found in the tissue itself.
    pub true_tips: Vec<Vec<Tip>>,
}

impl Camera {
    pub const EXAMPLE: Self =
        Self { cells_a_pixel: 2, frame_ms: 4, frames: 1200, noise: 0.1, polarity: Polarity::Darkens, has_dish: true };

    /// Films the first trial that lasts long enough.
    pub fn record(&self, settings: &Settings) -> Result<Footage, TrialError> {
        let mut longest = self.record_trial(settings, 0)?;
        for number in 1..MOST_TRIALS {
            if longest.frames.len() == self.frames {
                break;
            }
            let footage = self.record_trial(settings, number)?;
            if footage.frames.len() > longest.frames.len() {
                longest = footage;
            }
        }
        Ok(longest)
    }

    fn record_trial(&self, settings: &Settings, number: u64) -> Result<Footage, TrialError> {
        let grid = settings.grid();
        let cells = grid.shape();
        let mut footage = Footage {
            shape: Shape { columns: cells.columns / self.cells_a_pixel, rows: cells.rows / self.cells_a_pixel },
            pixel_cm: self.cells_a_pixel as f64 * grid.dx_cm(),
            frame_ms: self.frame_ms as f64,
            frames: Vec::new(),
            true_tips: Vec::new(),
        };
        let mut random = generator([settings.seed(), number, u64::MAX]);
        let mut trial = Trial::new(settings, number);
        while footage.true_tips.len() < self.frames && !trial.is_over() {
            if trial.step()?.is_none() {
                continue;
            }
            if trial.time_ms() == footage.frames.len() as u64 * self.frame_ms {
                footage.frames.push(self.expose(&trial.tissue.sheet, &footage, &mut random));
            }
            // The tissue's tips lie midway between the two moments that they were found from.
            if trial.time_ms() == footage.true_tips.len() as u64 * self.frame_ms + LAG_FRAMES as u64 / 2 {
                let tips = trial.tracks().iter().map(|track| track.tip);
                let in_pixels = |tip: &Tip| (tip.place.to_vec2() / footage.pixel_cm).to_point();
                footage.true_tips.push(tips.filter(|tip| self.sees(footage.shape, in_pixels(tip))).collect());
            }
        }
        footage.frames.truncate(footage.true_tips.len());
        Ok(footage)
    }

    /// Whether a place, in pixels, shows tissue.
    fn sees(&self, shape: Shape, place: Place) -> bool {
        let middle = Place::new(shape.columns as f64 / 2.0, shape.rows as f64 / 2.0);
        let radius = middle.x.min(middle.y);
        if self.has_dish {
            return (place - middle).length_squared() <= radius * radius;
        }
        place.x < 2.0 * middle.x && place.y < 2.0 * middle.y
    }

    /// The next frame of `footage`.
    fn expose(&self, sheet: &Sheet, footage: &Footage, random: &mut Generator) -> Vec<u16> {
        let VoltageRange { low, high } = sheet.traits().shown_range;
        let side = self.cells_a_pixel;
        let left = libm::pow(1.0 - FADING, footage.frames.len() as f64 / self.frames as f64);
        let pixel = |(x, y): (usize, usize)| {
            let cells = Shape { columns: side, rows: side }.cells();
            let sum: f32 = cells.map(|(right, down)| sheet.voltage().get(side * x + right, side * y + down)).sum();
            let excitation = f64::from((sum / (side * side) as f32 - low) / (high - low));
            // The lamp points off the middle, and leaves the far corner about half as bright.
            let across = x as f64 / footage.shape.columns as f64 - 0.4;
            let down = y as f64 / footage.shape.rows as f64 - 0.35;
            let light = FULL_LIGHT * left / (1.0 + 1.3 * (across * across + down * down));
            let is_seen = self.sees(footage.shape, Place::new(x as f64 + 0.5, y as f64 + 0.5));
            let signal =
                if is_seen { 1.0 + DYE_RESPONSE * f64::from(self.polarity.sign()) * excitation } else { SURROUND };
            (light * (signal + DYE_RESPONSE * self.noise * normal(random)) + 0.5) as u16
        };
        footage.shape.cells().map(pixel).collect()
    }
}
