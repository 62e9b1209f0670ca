//! How neighbouring frames are weighted to make one cleaned frame.

use super::blur::gaussian;
use std::f64::consts::TAU;

/// That of a Gaussian beyond two thirds of its standard deviation, on one side.
const LEAST_WEIGHT_LEFT: f32 = 0.25;

/// Weights for the frames from `first` on.
pub struct Taps {
    pub first: usize,
    pub weights: Vec<f32>,
}

impl Taps {
    /// A Gaussian about a frame, cut off at the film's ends.
    pub fn gaussian(sigma_frames: f64, frame: usize, frames: usize) -> Self {
        let whole = gaussian(sigma_frames);
        let reach = whole.len() / 2;
        let inside = &whole[reach.saturating_sub(frame)..whole.len().min(reach + frames - frame)];
        let total: f32 = inside.iter().sum();
        Self { first: frame.saturating_sub(reach), weights: inside.iter().map(|weight| weight / total).collect() }
    }

    /// The fundamental alone: the Fourier term of one period about a frame, which holds neither the mean nor any
    /// harmonic. At the film's ends the window stops, and the term's phase runs on.
    pub fn fundamental(period_frames: f64, frame: usize, frames: usize) -> Self {
        let length = (period_frames.round() as usize).clamp(2, frames);
        let first = frame.saturating_sub(length / 2).min(frames - length);
        let weight = |at: usize| 2.0 * libm::cos(TAU * (at as f64 - frame as f64) / length as f64) / length as f64;
        Self { first, weights: (first..first + length).map(|at| weight(at) as f32).collect() }
    }

    /// Shares out the weights of missing frames among the others, so that a brief gap is filled and a long one does not
    /// grow. Deep within a gap the weights stay, and give no number.
    pub fn pass_over(&mut self, is_missing: impl Fn(usize) -> bool) {
        let missing: Vec<usize> = (0..self.weights.len()).filter(|&tap| is_missing(tap)).collect();
        let left = 1.0 - missing.iter().map(|&tap| self.weights[tap]).sum::<f32>();
        if !missing.is_empty() && left >= LEAST_WEIGHT_LEFT {
            missing.into_iter().for_each(|tap| self.weights[tap] = 0.0);
            self.weights.iter_mut().for_each(|weight| *weight /= left);
        }
    }

    pub fn end(&self) -> usize {
        self.first + self.weights.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    fn filtered(taps: &Taps, signal: impl Fn(f64) -> f64) -> f64 {
        taps.weights.iter().zip(taps.first..).map(|(&weight, frame)| f64::from(weight) * signal(frame as f64)).sum()
    }

    #[test]
    fn the_fundamental_of_two_humps_is_kept_to_the_films_ends() {
        let fundamental = |frame: f64| (TAU * frame / 16.0 + 1.0).sin();
        let signal = |frame: f64| 5.0 + fundamental(frame) + 2.0 * (TAU * frame / 8.0).cos();
        for frame in 0..40 {
            assert_near(filtered(&Taps::fundamental(16.0, frame, 40), signal), fundamental(frame as f64), 1e-5);
        }
    }

    #[test]
    fn a_gaussian_keeps_a_constant_and_stays_within_the_film() {
        for frame in 0..9 {
            let taps = Taps::gaussian(3.0, frame, 9);
            assert!(taps.end() <= 9);
            assert_near(filtered(&taps, |_| 2.0), 2.0, 1e-5);
        }
    }
}
