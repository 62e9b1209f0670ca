//! Notices a lamp that flickers, as on the mains. It moves all of the picture alike, and faster than any wave does. A
//! flicker of a sixth of the signal can pass for the beat, and cut Gamma to a third.

use super::autocorrelation::{LEAST_COHERENCE, covariance, sum_of_products};
use super::blur::gaussian;
use super::quantiles::Quantiles;
use super::vectors::or_zero;

const FEWEST_PROBES: usize = 16;
/// Of the waves' half life. The mean of simulated chaos has next to nothing faster.
const SLOWEST_IN_HALF_LIVES: f64 = 0.5;
/// Of the waves' variance. Beyond it the tissue beats nearly all at once, and its steep fronts would pass for a flicker.
const MOST_VARIANCE_IN_UNISON: f64 = 3.0;
/// Of the waves' standard deviation. A weaker flicker does the tips no harm.
const LEAST_SIZE: f64 = 0.1;
/// Nine in ten probes follow a lamp by at least this share of the median. Waves give about 0 or less.
const LEAST_EVENNESS: f32 = 0.5;
/// The median size of normal values, in standard deviations.
const MEDIAN_DEVIATION: f32 = 0.6745;

#[derive(Clone, Copy)]
pub struct LampFlicker {
    /// A Gaussian of this standard deviation smooths it away, and leaves the waves.
    pub sigma_frames: f64,
    /// Its standard deviation, over that of the waves.
    pub size: f64,
}

impl LampFlicker {
    /// From the courses of some probes on active tissue, each with a mean of 0.
    pub fn among(courses: &[&[f32]]) -> Option<Self> {
        if courses.len() < FEWEST_PROBES {
            return None;
        }
        let mean = mean_of(courses.iter().copied());
        let waves: Vec<Vec<f32>> = courses.iter().map(|course| without(course, &mean)).collect();
        let at = |lag: usize| waves.iter().map(|course| covariance(course, lag)).sum::<f64>() / waves.len() as f64;
        // From one frame to the next, which leaves out the noise.
        let variance = at(1);
        if variance <= LEAST_COHERENCE * at(0) {
            return None;
        }
        let half_life_frames = (2..mean.len() / 3).find(|&lag| at(lag) < 0.5 * variance)?;
        let sigma_frames = SLOWEST_IN_HALF_LIVES * half_life_frames as f64;
        let fast = fast_part(&mean, sigma_frames);
        let slow: Vec<f32> = mean.iter().zip(&fast).map(|(mean, fast)| mean - fast).collect();
        if covariance(&slow, 0) > MOST_VARIANCE_IN_UNISON * variance {
            return None;
        }
        // The median passes over a flash or a step.
        let usual = Quantiles::of(fast.into_iter().map(f32::abs)).at(0.5)?;
        let size = f64::from(usual / MEDIAN_DEVIATION) / variance.sqrt();
        (size > LEAST_SIZE && is_even(courses, &waves, sigma_frames)).then_some(Self { sigma_frames, size })
    }
}

/// Whether all probes follow the fast part of the others' mean, each in proportion to its own `waves`.
fn is_even(courses: &[&[f32]], waves: &[Vec<f32>], sigma_frames: f64) -> bool {
    // The filter is symmetric, so to apply it again here stands for applying it to each course.
    let of_halves = [0, 1].map(|first| {
        let mean = mean_of(courses[first..].iter().copied().step_by(2));
        fast_part(&fast_part(&mean, sigma_frames), sigma_frames)
    });
    let response = |probe: usize| {
        (sum_of_products(courses[probe], &of_halves[(probe + 1) % 2]) / covariance(&waves[probe], 0).sqrt()) as f32
    };
    let mut responses = Quantiles::of((0..courses.len()).map(response));
    responses.at(0.1).zip(responses.at(0.5)).is_some_and(|(low, median)| median > 0.0 && low > LEAST_EVENNESS * median)
}

fn mean_of<'a>(courses: impl ExactSizeIterator<Item = &'a [f32]>) -> Vec<f32> {
    let share = 1.0 / courses.len() as f32;
    let mut mean = Vec::new();
    for course in courses {
        mean.resize(course.len(), 0.0);
        mean.iter_mut().zip(course).for_each(|(mean, value)| *mean += share * value);
    }
    mean
}

/// What least squares leaves of a course.
fn without(course: &[f32], part: &[f32]) -> Vec<f32> {
    let gain = or_zero((sum_of_products(course, part) / sum_of_products(part, part)) as f32);
    course.iter().zip(part).map(|(value, part)| value - gain * part).collect()
}

/// What a Gaussian would smooth away, taken twice so that no slow curve is left. NaN stays, and is passed over.
pub fn fast_part(course: &[f32], sigma_frames: f64) -> Vec<f32> {
    let weights = gaussian(sigma_frames);
    let reach = weights.len() / 2;
    let once = |values: &[f32]| -> Vec<f32> {
        let above_its_neighbours = |frame: usize| {
            let about = values[frame.saturating_sub(reach)..].iter().zip(&weights[reach.saturating_sub(frame)..]);
            let (sum, total) =
                about.filter(|(value, _)| value.is_finite()).fold((0.0, 0.0), |(sum, total), (value, weight)| {
                    (sum + weight * (values[frame] - value), total + weight)
                });
            sum / total
        };
        (0..values.len()).map(above_its_neighbours).collect()
    };
    once(&once(course))
}
