//! Measures a lamp's flicker all through a film, and takes it out.

use super::autocorrelation::sum_of_products;
use super::blur::gaussian;
use super::extrapolation::extrapolated;
use super::frames::Frames;
use super::lamp_flicker::{LampFlicker, fast_part};
use super::sample::PixelMeans;
use super::vectors::or_zero;

/// Of the standard deviation of the waves. Values that lie lower are no brightness, such as a film that was normalised.
const LEAST_BRIGHTNESS: f64 = 4.0;
/// Of the flicker's. At half the frame rate it has no rate of change, and a gain fitted to what is left would be wild.
const LEAST_RATE_SQUARES: f64 = 0.01;

/// A course in time, and how far each pixel follows it.
struct Part {
    course: Vec<f32>,
    gains: Vec<f32>,
}

/// How bright the film is without its flicker.
struct Light {
    /// Their means.
    of_pixels: Vec<f32>,
    /// Of each frame, as a share of the mean. A dye that bleaches takes the flicker down with it.
    levels: Vec<f32>,
}

pub struct Lamp {
    /// The flicker of the picture's mean, and its rate of change. The second shifts the first in time, as a rolling
    /// shutter does from row to row.
    parts: [Part; 2],
    /// If the values are a brightness. The flicker is then divided out, since it moves the waves too.
    light: Option<Light>,
}

impl Lamp {
    /// `progress` hears what share is done.
    pub fn measure<F: Frames>(
        film: &mut F,
        Means { of_frames, of_pixels }: Means,
        flicker: LampFlicker,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self, F::Error> {
        let [course, rates] = flicker_and_rates(&of_frames, flicker.sigma_frames);
        let deviation = (sum_of_squares(&course) / course.len() as f64).sqrt();
        let mean = mean_of_numbers(&of_frames);
        let levels = of_frames.iter().zip(&course).map(|(of_frame, flicker)| (of_frame - flicker) / mean).collect();
        let mut parts = [course, rates].map(|course| Part { course, gains: vec![0.0; of_pixels.len()] });
        fit_gains(film, &of_pixels, &mut parts, progress)?;
        let is_light = f64::from(mean) > LEAST_BRIGHTNESS * deviation / flicker.size;
        Ok(Self { parts, light: is_light.then_some(Light { of_pixels, levels }) })
    }

    pub fn remove(&self, frame: usize, pixels: &mut [f32]) {
        let [flicker, shift] = &self.parts;
        let gains = flicker.gains.iter().zip(&shift.gains);
        let added = gains.map(|(first, second)| first * flicker.course[frame] + second * shift.course[frame]);
        match &self.light {
            None => pixels.iter_mut().zip(added).for_each(|(pixel, added)| *pixel -= added),
            Some(Light { of_pixels, levels }) => {
                for ((pixel, added), mean) in pixels.iter_mut().zip(added).zip(of_pixels) {
                    // The bounds are for the dark about a dish, whose mean may be next to 0.
                    *pixel /= 1.0 + or_zero(added / (mean * levels[frame])).clamp(-0.9, 0.9);
                }
            }
        }
    }
}

/// Of the values that are numbers.
pub struct Means {
    pub of_frames: Vec<f32>,
    of_pixels: Vec<f32>,
}

impl Means {
    pub fn of<F: Frames>(film: &mut F, progress: &mut dyn FnMut(f64)) -> Result<Self, F::Error> {
        let mut pixels = vec![0.0; film.layout().shape.count()];
        let mut sums = PixelMeans::new(pixels.len());
        let mut of_frames = Vec::new();
        for frame in 0..film.count() {
            film.read(frame, &mut pixels)?;
            sums.add(&pixels);
            of_frames.push(mean_of_numbers(&pixels));
            progress(frame as f64 / film.count() as f64);
        }
        Ok(Self { of_frames, of_pixels: sums.means() })
    }
}

/// The fast part of the frames' means, and its rate of change. A filter that an end of the film cut off would misjudge
/// the flicker there, and make false tips, so the means are first carried on as far as it reaches.
fn flicker_and_rates(means: &[f32], sigma_frames: f64) -> [Vec<f32>; 2] {
    let margin = gaussian(sigma_frames).len();
    let fast: Vec<f32> = fast_part(&extrapolated(means, margin), sigma_frames).into_iter().map(or_zero).collect();
    // A frame with no numbers has no say in the gains.
    let where_seen = |part: &dyn Fn(usize) -> f32| {
        (margin..).zip(means).map(|(frame, mean)| if mean.is_finite() { part(frame) } else { 0.0 }).collect()
    };
    [where_seen(&|frame| fast[frame]), where_seen(&|frame| fast[frame + 1] - fast[frame - 1])]
}

/// By least squares, for each part alone: a course and its rate of change have next to nothing in common.
fn fit_gains<F: Frames>(
    film: &mut F,
    means: &[f32],
    parts: &mut [Part; 2],
    progress: &mut dyn FnMut(f64),
) -> Result<(), F::Error> {
    let [of_flicker, of_rates] = parts.each_ref().map(|part| sum_of_squares(&part.course));
    let squares = [of_flicker, of_rates.max(LEAST_RATE_SQUARES * of_flicker)];
    let mut pixels = vec![0.0; means.len()];
    for frame in 0..film.count() {
        film.read(frame, &mut pixels)?;
        for (Part { course, gains }, squares) in parts.iter_mut().zip(&squares) {
            let weight = (f64::from(course[frame]) / squares) as f32;
            for (gain, (pixel, mean)) in gains.iter_mut().zip(pixels.iter().zip(means)) {
                *gain += or_zero(weight * (pixel - mean));
            }
        }
        progress(frame as f64 / film.count() as f64);
    }
    Ok(())
}

fn sum_of_squares(values: &[f32]) -> f64 {
    sum_of_products(values, values)
}

/// NaN if there are none.
fn mean_of_numbers(values: &[f32]) -> f32 {
    let count = values.iter().filter(|value| value.is_finite()).count();
    (values.iter().map(|&value| f64::from(or_zero(value))).sum::<f64>() / count as f64) as f32
}
