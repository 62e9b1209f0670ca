//! Cleans any frame of a film, and holds only the frames about it.

use super::blur::weighted_sum;
use super::deaf::Stuck;
use super::denoiser::Denoiser;
use super::faint::FaintSmoother;
use super::frames::Frames;
use super::light::{Drift, FlatField};
use super::scale::Scale;
use super::time_filter::Taps;
use super::trends::centred_time;
use super::vectors::holds_a_number;
use std::collections::VecDeque;

/// What is done along time.
#[derive(Clone, Copy)]
pub enum InTime {
    Smooth { sigma_frames: f64 },
    KeepFundamental { period_frames: f64 },
}

/// The steps of cleaning, in their order.
pub struct Steps {
    pub stuck: Stuck,
    pub flat_field: FlatField,
    pub drift: Drift,
    pub in_time: InTime,
    pub in_space: Denoiser,
    pub faint: Option<FaintSmoother>,
    pub scale: Scale,
}

pub struct Cleaner {
    steps: Steps,
    /// Consecutive frames from `first_held` on, flattened and without their drift.
    held: VecDeque<Vec<f32>>,
    first_held: usize,
}

impl Cleaner {
    pub(super) fn new(steps: Steps) -> Self {
        Self { steps, held: VecDeque::new(), first_held: 0 }
    }

    /// Fills `pixels` with 0 for rest and 1 for full excitation. Dead pixels are NaN, and so are those near a gap in the
    /// film's numbers. The result does not depend on which frames were asked for before.
    pub fn clean<F: Frames>(&mut self, film: &mut F, frame: usize, pixels: &mut [f32]) -> Result<(), F::Error> {
        let mut taps = match self.steps.in_time {
            InTime::Smooth { sigma_frames } => Taps::gaussian(sigma_frames, frame, film.count()),
            InTime::KeepFundamental { period_frames } => Taps::fundamental(period_frames, frame, film.count()),
        };
        self.hold(film, &taps)?;
        let held = self.held.make_contiguous();
        if matches!(self.steps.in_time, InTime::Smooth { .. }) {
            taps.pass_over(|tap| !holds_a_number(&held[tap]));
        }
        let weighted = taps.weights.iter().copied().zip(held.iter().map(Vec::as_slice));
        weighted_sum(pixels, weighted.filter(|&(weight, _)| weight != 0.0));
        self.steps.in_space.apply(pixels);
        self.steps.faint.iter_mut().for_each(|faint| faint.apply(pixels));
        match self.steps.in_time {
            InTime::Smooth { .. } => self.steps.scale.apply(pixels),
            InTime::KeepFundamental { .. } => self.steps.scale.apply_about_zero(pixels),
        }
        Ok(())
    }

    /// Reads those of the frames under `taps` that are not yet held, and lets go of earlier ones.
    fn hold<F: Frames>(&mut self, film: &mut F, taps: &Taps) -> Result<(), F::Error> {
        let passed = taps.first.checked_sub(self.first_held).unwrap_or(usize::MAX).min(self.held.len());
        let mut spare: Vec<Vec<f32>> = self.held.drain(..passed).collect();
        self.first_held = taps.first;
        for index in self.first_held + self.held.len()..taps.end() {
            let mut frame = spare.pop().unwrap_or_else(|| vec![0.0; film.layout().shape.count()]);
            film.read(index, &mut frame)?;
            self.steps.stuck.fill(&mut frame);
            self.steps.flat_field.apply(&mut frame);
            self.steps.drift.remove(centred_time(index, film.count()), &mut frame);
            self.held.push_back(frame);
        }
        Ok(())
    }
}
