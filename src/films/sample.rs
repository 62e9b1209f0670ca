//! Whole frames from all over a film, and what they tell of each pixel.

use super::frames::Frames;
use super::trends::centred_time;
use super::vectors::in_widest;
use crate::geometry::Layout;

/// The sample is a quarter of the film, within these bounds: neighbouring frames tell much the same.
const FEWEST_FRAMES: usize = 170;
const MOST_FRAMES: usize = 256;
const MOST_BYTES: usize = 128 << 20;

pub struct Sample {
    pub layout: Layout,
    pub frames: Vec<Vec<f32>>,
    /// Each frame's centred time.
    pub times: Vec<f64>,
    /// Each pixel's mean. NaN for one that mostly holds no number.
    pub means: Vec<f32>,
}

impl Sample {
    /// `progress` hears what share is done.
    pub fn of<F: Frames>(film: &mut F, progress: &mut dyn FnMut(f64)) -> Result<Self, F::Error> {
        let layout = film.layout();
        let pixels = layout.shape.count();
        let count = (film.count() / 4).clamp(FEWEST_FRAMES, MOST_FRAMES).min(film.count()).min(MOST_BYTES / 4 / pixels);
        let mut frames = Vec::new();
        let mut times = Vec::new();
        let mut sums = vec![0.0; pixels];
        let mut counts = vec![0_u32; pixels];
        for part in 0..count {
            let start = |part: usize| (part as u64 * film.count() as u64 / count as u64) as usize;
            // Steps of the golden ratio within each part, since even steps could strobe with the beat.
            let within = (part as f64 * 0.618_033_988_749_895).fract();
            let index = start(part) + (within * (start(part + 1) - start(part)) as f64) as usize;
            let mut frame = vec![0.0; pixels];
            film.read(index, &mut frame)?;
            in_widest(
                #[inline(always)]
                || {
                    for ((sum, count), &value) in sums.iter_mut().zip(&mut counts).zip(&frame) {
                        *sum += f64::from(or_zero(value));
                        *count += u32::from(value.is_finite());
                    }
                },
            );
            frames.push(frame);
            times.push(centred_time(index, film.count()));
            progress((part + 1) as f64 / count as f64);
        }
        let mean = |(sum, finite): (f64, u32)| {
            if 2 * finite as usize > count { (sum / f64::from(finite)) as f32 } else { f32::NAN }
        };
        Ok(Self { layout, frames, times, means: sums.into_iter().zip(counts).map(mean).collect() })
    }

    /// `apart` is the share of the film that should lie between the two frames of a change.
    pub fn changes(&self, apart: f64, swing: f32) -> Changes<'_> {
        let step = ((apart * self.frames.len() as f64).round() as usize).clamp(1, self.frames.len() / 2);
        let share = 1.0 / (self.frames.len() - step) as f32;
        let mut drifts = vec![0.0; self.means.len()];
        in_widest(
            #[inline(always)]
            || {
                for (early, late) in self.frames.iter().zip(&self.frames[step..]) {
                    for (drift, (early, late)) in drifts.iter_mut().zip(early.iter().zip(late)) {
                        *drift += or_zero(late - early) * share;
                    }
                }
            },
        );
        Changes { layout: self.layout, frames: &self.frames, step, drifts, gain: 1.0 / swing }
    }
}

/// Differences of frames that are far enough apart for the waves to have moved on. They do not hold the still picture.
pub struct Changes<'a> {
    pub layout: Layout,
    frames: &'a [Vec<f32>],
    step: usize,
    /// Each pixel's mean difference, which is most of the light's drift.
    drifts: Vec<f32>,
    gain: f32,
}

impl Changes<'_> {
    pub fn count(&self) -> usize {
        self.frames.len() - self.step
    }

    /// `visit` gets each without the drift, over the swing.
    pub fn for_each(&self, mut visit: impl FnMut(&[f32])) {
        let mut change = vec![0.0; self.drifts.len()];
        let gain = self.gain;
        in_widest(
            #[inline(always)]
            || {
                for (early, late) in self.frames.iter().zip(&self.frames[self.step..]) {
                    for ((change, drift), (early, late)) in
                        change.iter_mut().zip(&self.drifts).zip(early.iter().zip(late))
                    {
                        *change = or_zero((late - early - drift) * gain);
                    }
                    visit(&change);
                }
            },
        );
    }
}

pub fn or_zero(value: f32) -> f32 {
    if value.is_finite() { value } else { 0.0 }
}
