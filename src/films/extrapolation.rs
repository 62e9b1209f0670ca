//! Carries a course on past both its ends, by linear prediction with Burg's weights (1975), which never let it grow.

/// A sine takes two, so these follow a few harmonics and a drift.
const MOST_WEIGHTS: usize = 16;

/// The course with `frames` more at each end. NaN stays, and counts as the mean.
pub fn extrapolated(course: &[f32], frames: usize) -> Vec<f32> {
    let numbers = || course.iter().filter(|value| value.is_finite()).map(|&value| f64::from(value));
    let mean = numbers().sum::<f64>() / numbers().count() as f64;
    let centred = |&value: &f32| if value.is_finite() { f64::from(value) - mean } else { 0.0 };
    let forward: Vec<f64> = course.iter().map(centred).collect();
    let weights = burg_weights(&forward, MOST_WEIGHTS.min(course.len() / 4));
    let before = predicted(forward.iter().rev().copied().collect(), &weights, frames);
    let after = predicted(forward, &weights, frames);
    let restored = |value: &f64| (value + mean) as f32;
    before.iter().rev().map(restored).chain(course.iter().copied()).chain(after.iter().map(restored)).collect()
}

/// The next `frames` values.
fn predicted(mut values: Vec<f64>, weights: &[f64], frames: usize) -> Vec<f64> {
    for _ in 0..frames {
        values.push(weights.iter().zip(values.iter().rev()).map(|(weight, value)| weight * value).sum());
    }
    values.split_off(values.len() - frames)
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
    fn sines_on_a_drift_go_on_at_both_ends() {
        let light = |frame: f64| 100.0 - 0.01 * frame + (1.3 * frame).sin() + 0.3 * (3.1 * frame).cos();
        let course: Vec<f32> = (0..300).map(|frame| light(f64::from(frame)) as f32).collect();
        let longer = extrapolated(&course, 20);
        assert_eq!(longer.len(), 340);
        for (frame, value) in (-20..).zip(longer) {
            assert_near(f64::from(value), light(f64::from(frame)), 0.05);
        }
    }

    #[test]
    fn a_steady_course_stays_so_and_keeps_its_gap() {
        let mut course = [7.0; 12];
        course[11] = f32::NAN;
        let longer = extrapolated(&course, 2);
        assert!(longer[13].is_nan());
        assert_eq!([&longer[..13], &longer[14..]].concat(), [7.0; 15]);
    }
}
