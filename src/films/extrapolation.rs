//! Carries a course on past both its ends, by linear prediction with Burg's weights (1975), which never let it grow.

use std::iter::repeat_n;

/// A sine takes two, so these follow a few harmonics and a drift.
const MOST_WEIGHTS: usize = 16;

/// The course with `frames` more at each end. Its gaps of NaN are predicted too, from the side that has more frames.
pub fn extrapolated(course: &[f32], frames: usize) -> Vec<f32> {
    let numbers = || course.iter().filter(|value| value.is_finite()).map(|&value| f64::from(value));
    let mean = numbers().sum::<f64>() / numbers().count() as f64;
    let centred: Vec<Option<f64>> =
        course.iter().map(|&value| value.is_finite().then_some(f64::from(value) - mean)).collect();
    let longest_stretch = centred.split(Option::is_none).max_by_key(|stretch| stretch.len()).unwrap_or_default();
    let unbroken: Vec<f64> = longest_stretch.iter().flatten().copied().collect();
    let weights = burg_weights(&unbroken, MOST_WEIGHTS.min(unbroken.len() / 4));
    let beyond = || repeat_n(None, frames);
    let forward = filled_in(centred.iter().copied().chain(beyond()), &weights);
    let backward = filled_in(centred.iter().rev().copied().chain(beyond()), &weights);
    let middle = course.len() / 2;
    let first_half = backward[course.len() - middle..].iter().rev();
    first_half.chain(&forward[middle..]).map(|value| (value + mean) as f32).collect()
}

/// Predicts each missing value from those before it.
fn filled_in(course: impl Iterator<Item = Option<f64>>, weights: &[f64]) -> Vec<f64> {
    let mut values = Vec::new();
    for value in course {
        let predicted = || weights.iter().zip(values.iter().rev()).map(|(weight, value)| weight * value).sum();
        values.push(value.unwrap_or_else(predicted));
    }
    values
}

/// Of the latest value first. They serve backward in time too.
fn burg_weights(values: &[f64], count: usize) -> Vec<f64> {
    // What the weights so far fail to predict, from the past and from the future.
    let (mut forward, mut backward) = (values.to_vec(), values.to_vec());
    let mut weights = Vec::new();
    for order in 1..=count {
        let errors = || forward[order..].iter().zip(&backward);
        let squares: f64 = errors().map(|(ahead, behind)| ahead * ahead + behind * behind).sum();
        if squares == 0.0 {
            break;
        }
        let reflection = 2.0 * errors().map(|(ahead, behind)| ahead * behind).sum::<f64>() / squares;
        for (ahead, behind) in forward[order..].iter_mut().zip(&mut backward) {
            (*ahead, *behind) = (*ahead - reflection * *behind, *behind - reflection * *ahead);
        }
        let mirrored = weights.iter().zip(weights.iter().rev());
        weights = mirrored.map(|(weight, mirror)| weight - reflection * mirror).chain([reflection]).collect();
    }
    weights
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    #[test]
    fn sines_on_a_drift_go_on_at_both_ends_and_through_gaps() {
        let light = |frame: f64| 100.0 - 0.01 * frame + (1.3 * frame).sin() + 0.3 * (3.1 * frame).cos();
        for gaps in [&[][..], &[0, 60, 298]] {
            let mut course: Vec<f32> = (0..300).map(|frame| light(f64::from(frame)) as f32).collect();
            gaps.iter().for_each(|&frame| course[frame] = f32::NAN);
            let longer = extrapolated(&course, 20);
            assert_eq!(longer.len(), 340);
            for (frame, value) in (-20..).zip(longer) {
                assert_near(f64::from(value), light(f64::from(frame)), 0.05);
            }
        }
    }

    #[test]
    fn a_steady_course_stays_so() {
        assert_eq!(extrapolated(&[7.0; 11], 2), [7.0; 15]);
    }
}
