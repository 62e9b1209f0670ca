//! Whole frames from all over a film, and what they tell of each pixel.

use super::activity::{Activity, ActivitySums};
use super::deaf::{ResponseSums, Responses};
use super::frames::Frames;
use super::trends::centred_time;
use super::vectors::{in_widest, or_zero};
use crate::geometry::Layout;
use std::ops::Range;

/// The sample is a quarter of the film, within these bounds: neighbouring frames tell much the same.
const FEWEST_FRAMES: usize = 170;
const MOST_FRAMES: usize = 256;
const MOST_BYTES: usize = 128 << 20;
/// Enough to stand for a frame.
pub const SOME_PIXELS: usize = 300;

pub struct Sample {
    pub layout: Layout,
    pub frames: Vec<Vec<f32>>,
    /// Each frame's number in the film, and its centred time there.
    pub indices: Vec<usize>,
    pub times: Vec<f64>,
    /// How many frames of the film it was drawn from.
    drawn_from: usize,
    /// Each pixel's mean. NaN for one that mostly holds no number.
    pub means: Vec<f32>,
}

/// Up to `most` of the indices below `all`, ascending: one from each equal part. Even steps could strobe with a beat, or
/// keep to one column of a picture, so the place within each part moves on by the golden ratio.
pub fn scattered(most: usize, all: usize) -> impl Iterator<Item = usize> {
    let count = most.min(all);
    let start = move |part: usize| (part as u64 * all as u64 / count as u64) as usize;
    (0..count).map(move |part| {
        let within = (part as f64 * 0.618_033_988_749_895).fract();
        start(part) + (within * (start(part + 1) - start(part)) as f64) as usize
    })
}

/// Some of the live ones.
pub fn some_pixels(is_live: &[bool]) -> Vec<usize> {
    let live: Vec<usize> = (0..is_live.len()).filter(|&pixel| is_live[pixel]).collect();
    scattered(SOME_PIXELS, live.len()).map(|index| live[index]).collect()
}

pub fn gathered(frame: &[f32], pixels: &[usize]) -> Vec<f32> {
    pixels.iter().map(|&pixel| frame[pixel]).collect()
}

/// A film that keeps the sample's frames as they are read for other ends.
pub struct Sampler<'a, F> {
    film: &'a mut F,
    /// Ascending.
    indices: Vec<usize>,
    drawn_from: usize,
    /// Empty until they are read.
    frames: Vec<Vec<f32>>,
}

impl<'a, F: Frames> Sampler<'a, F> {
    /// For a sample of these runs of frames, which ascend.
    pub fn new(film: &'a mut F, runs: &[Range<usize>]) -> Self {
        let all: usize = runs.iter().map(Range::len).sum();
        let frame_at = |index: usize| runs.iter().cloned().flatten().nth(index);
        let most = (all / 4).clamp(FEWEST_FRAMES, MOST_FRAMES).min(MOST_BYTES / 4 / film.layout().shape.count());
        let indices: Vec<usize> = scattered(most, all).filter_map(frame_at).collect();
        Self { film, frames: vec![Vec::new(); indices.len()], indices, drawn_from: all }
    }

    /// Reads the frames that are still missing. `progress` hears what share is done.
    pub fn finish(self, progress: &mut dyn FnMut(f64)) -> Result<Sample, F::Error> {
        let Self { film, indices, drawn_from, mut frames } = self;
        let layout = film.layout();
        for (part, (frame, &index)) in frames.iter_mut().zip(&indices).enumerate() {
            if frame.is_empty() {
                frame.resize(layout.shape.count(), 0.0);
                film.read(index, frame)?;
            }
            progress((part + 1) as f64 / indices.len() as f64);
        }
        let times = indices.iter().map(|&index| centred_time(index, film.count())).collect();
        let mut sums = PixelMeans::new(layout.shape.count());
        frames.iter().for_each(|frame| sums.add(frame));
        Ok(Sample { layout, means: sums.means(), frames, indices, times, drawn_from })
    }
}

impl<F: Frames> Frames for Sampler<'_, F> {
    type Error = F::Error;

    fn layout(&self) -> Layout {
        self.film.layout()
    }

    fn count(&self) -> usize {
        self.film.count()
    }

    fn read(&mut self, index: usize, pixels: &mut [f32]) -> Result<(), F::Error> {
        self.film.read(index, pixels)?;
        if let Ok(part) = self.indices.binary_search(&index) {
            self.frames[part] = pixels.to_vec();
        }
        Ok(())
    }
}

/// Gathers each pixel's mean, one frame at a time.
pub struct PixelMeans {
    sums: Vec<f64>,
    counts: Vec<u32>,
    frames: usize,
}

impl PixelMeans {
    pub fn new(pixels: usize) -> Self {
        Self { sums: vec![0.0; pixels], counts: vec![0; pixels], frames: 0 }
    }

    pub fn add(&mut self, frame: &[f32]) {
        self.frames += 1;
        in_widest(
            #[inline(always)]
            || {
                for ((sum, count), &value) in self.sums.iter_mut().zip(&mut self.counts).zip(frame) {
                    *sum += f64::from(or_zero(value));
                    *count += u32::from(value.is_finite());
                }
            },
        );
    }

    /// NaN for a pixel that mostly holds no number.
    pub fn means(self) -> Vec<f32> {
        let mean = |(sum, finite): (f64, u32)| {
            if 2 * finite as usize > self.frames { (sum / f64::from(finite)) as f32 } else { f32::NAN }
        };
        self.sums.into_iter().zip(self.counts).map(mean).collect()
    }
}

impl Sample {
    /// With every second frame.
    pub fn halved(self) -> Self {
        Self {
            frames: self.frames.into_iter().step_by(2).collect(),
            indices: self.indices.into_iter().step_by(2).collect(),
            times: self.times.into_iter().step_by(2).collect(),
            ..self
        }
    }

    /// Each frame's values at these pixels.
    pub fn at(&self, pixels: &[usize]) -> Vec<Vec<f32>> {
        self.frames.iter().map(|frame| gathered(frame, pixels)).collect()
    }

    /// How many of its frames span so many of the film's.
    pub fn step_for(&self, apart_frames: f64) -> usize {
        ((apart_frames / self.drawn_from as f64 * self.frames.len() as f64).round() as usize)
            .clamp(1, self.frames.len() / 2)
    }

    /// Differences of frames do not hold the still picture, and their mean is most of the light's drift. So each is
    /// taken without that mean, over the swing. `apart_frames` of the film should lie between the frames.
    pub fn changes(&self, apart_frames: f64, swing: f32) -> (Activity, Responses) {
        let step = self.step_for(apart_frames);
        let pairs = || self.frames.iter().zip(&self.frames[step..]);
        let share = 1.0 / pairs().len() as f32;
        let gain = 1.0 / swing;
        let mut drifts = vec![0.0; self.means.len()];
        let mut change = drifts.clone();
        let mut activity = ActivitySums::new(self.layout, pairs().len());
        let mut responses = ResponseSums::new(self.layout);
        in_widest(
            #[inline(always)]
            || {
                for (early, late) in pairs() {
                    for (drift, (early, late)) in drifts.iter_mut().zip(early.iter().zip(late)) {
                        *drift += or_zero(late - early) * share;
                    }
                }
                for (early, late) in pairs() {
                    for ((change, drift), (early, late)) in change.iter_mut().zip(&drifts).zip(early.iter().zip(late)) {
                        *change = or_zero((late - early - drift) * gain);
                    }
                    activity.add(&change);
                    responses.add(&change);
                }
            },
        );
        (activity.activity(), responses.responses())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn scattered_pixels_keep_to_no_column_or_diagonal_of_a_picture() {
        for columns in 297..=303 {
            let pixels: Vec<usize> = scattered(300, 300 * columns).collect();
            assert!(pixels.len() == 300 && pixels.is_sorted() && pixels[299] < 300 * columns);
            for line in [columns - 1, columns, columns + 1] {
                assert!(BTreeSet::from_iter(pixels.iter().map(|pixel| pixel % line)).len() > 150, "{columns}");
            }
        }
        assert!(scattered(300, 7).eq(0..7));
    }
}
