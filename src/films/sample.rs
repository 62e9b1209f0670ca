//! Whole frames from all over a film, and what they tell of each pixel.

use super::frames::Frames;
use super::seams::Seams;
use super::trends::centred_time;
use super::vectors::in_widest;
use crate::geometry::{Edges, Layout};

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

/// How each pixel changes between frames that are far enough apart for the waves to have moved on.
/// Variances are in units of the swing squared.
pub struct Activity {
    /// The variance that a pixel shares with its neighbours, which leaves out its noise.
    pub power: Vec<f32>,
    /// The variance that it does not share.
    pub noise: Vec<f32>,
    /// The share of all the variance that neighbours have in common.
    pub coherence: f64,
    /// The distance at which the waves' correlation has fallen by half.
    pub half_length_px: f64,
    /// Whether the edges were given as periodic, though the waves do not go on across them.
    pub has_broken_seam: bool,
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

    pub fn activity(&self) -> Activity {
        let columns = self.layout.shape.columns;
        let pixels = self.drifts.len();
        let pairs = self.count();
        let longest_px = columns.max(self.layout.shape.rows) / 2;
        let distances: Vec<usize> =
            [0, 1, 2, 4, 6, 9, 14, 20, 30, 45, 70, 100].into_iter().filter(|&px| px <= longest_px).collect();
        let mut covariances = distances.iter().map(|&px| Covariance::at(px, columns)).collect::<Vec<_>>();
        let mut power = vec![0.0; pixels];
        let mut noise = vec![0.0; pixels];
        let share = 1.0 / pairs as f32;
        let mut seams = Seams::default();
        let mut pair = 0;
        self.for_each(
            #[inline(always)]
            |change| {
                // Each square of four pixels, at its first corner.
                let squares = change.iter().zip(&change[1..]).zip(change[columns..].iter().zip(&change[columns + 1..]));
                for ((power, noise), ((a, b), (c, d))) in power.iter_mut().zip(&mut noise).zip(squares) {
                    *power += (a * d + b * c) * (share / 4.0);
                    *noise += (a - b - c + d) * (a - b - c + d) * (share / 8.0);
                }
                if pair % pairs.div_ceil(32) == 0 {
                    for covariance in &mut covariances {
                        covariance.add(change);
                    }
                    seams.add(change, columns);
                }
                pair += 1;
            },
        );
        let covariances: Vec<f64> = covariances.iter().map(Covariance::value).collect();
        Activity {
            power: self.about_each_pixel(&power),
            noise: self.about_each_pixel(&noise),
            coherence: covariances[1] / covariances[0],
            half_length_px: half_length_px(&distances, &covariances),
            has_broken_seam: self.layout.edges == Edges::Periodic && seams.is_either_broken(),
        }
    }

    /// The mean over the squares that each pixel is a corner of.
    fn about_each_pixel(&self, squares: &[f32]) -> Vec<f32> {
        let shape = self.layout.shape;
        let sides = |place: usize, count: usize| [place.saturating_sub(1), place.min(count - 2)];
        let about = |(x, y)| {
            let corners = sides(y, shape.rows).map(|y| sides(x, shape.columns).map(|x| squares[y * shape.columns + x]));
            or_zero(corners.as_flattened().iter().sum::<f32>() / 4.0)
        };
        shape.cells().map(about).collect()
    }
}

fn or_zero(value: f32) -> f32 {
    if value.is_finite() { value } else { 0.0 }
}

/// The mean product of pixels that lie some way apart, along either axis.
struct Covariance {
    apart_px: usize,
    /// A sum for each column vectorises.
    sums: Vec<f32>,
    count: usize,
}

impl Covariance {
    fn at(apart_px: usize, columns: usize) -> Self {
        Self { apart_px, sums: vec![0.0; columns], count: 0 }
    }

    #[inline(always)]
    fn add(&mut self, frame: &[f32]) {
        let columns = self.sums.len();
        for (y, row) in frame.chunks_exact(columns).enumerate() {
            self.add_products(row, row.get(self.apart_px..).unwrap_or_default());
            self.add_products(row, frame.get((y + self.apart_px) * columns..).unwrap_or_default());
        }
    }

    #[inline(always)]
    fn add_products(&mut self, row: &[f32], others: &[f32]) {
        self.count += row.len().min(others.len());
        for (sum, (value, other)) in self.sums.iter_mut().zip(row.iter().zip(others)) {
            *sum += value * other;
        }
    }

    fn value(&self) -> f64 {
        self.sums.iter().copied().map(f64::from).sum::<f64>() / self.count as f64
    }
}

/// The covariance at 1 px stands for that at 0, which holds the noise.
fn half_length_px(distances: &[usize], covariances: &[f64]) -> f64 {
    let half = 0.5 * covariances[1];
    let Some(far) = (2..distances.len()).find(|&at| covariances[at] < half) else {
        return distances[distances.len() - 1] as f64;
    };
    let share = (covariances[far - 1] - half) / (covariances[far - 1] - covariances[far]);
    distances[far - 1] as f64 + share * (distances[far] - distances[far - 1]) as f64
}
