//! How strong each pixel's waves and noise are, and how long the waves.

use super::seams::Seams;
use super::vectors::or_zero;
use crate::geometry::{Edges, Layout};

/// The length of the waves is found from about this many changes.
const CHANGES_FOR_LENGTH: usize = 32;
/// And from evenly spaced rows, of which there are at least this many if the picture has them.
const FEWEST_ROWS: usize = 32;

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
    /// Whether they were taken for walls, though the waves do go on across them.
    pub has_joined_walls: bool,
}

/// Gathers the [`Activity`], one change at a time.
pub struct ActivitySums {
    layout: Layout,
    changes: usize,
    changes_added: usize,
    /// Of each square of four pixels, at its first corner.
    power: Vec<f32>,
    noise: Vec<f32>,
    /// The shortest distance first.
    covariances: Vec<Covariance>,
    seams: Seams,
}

impl ActivitySums {
    /// For this many changes.
    pub fn new(layout: Layout, changes: usize) -> Self {
        let shape = layout.shape;
        let longest_px = shape.columns.max(shape.rows) / 2;
        let distances_px = [0, 1, 2, 4, 6, 9, 14, 20, 30, 45, 70, 100].into_iter().filter(|&px| px <= longest_px);
        Self {
            layout,
            changes,
            changes_added: 0,
            power: vec![0.0; shape.count()],
            noise: vec![0.0; shape.count()],
            covariances: distances_px.map(|px| Covariance::at(px, shape.columns)).collect(),
            seams: Seams::default(),
        }
    }

    #[inline(always)]
    pub fn add(&mut self, change: &[f32]) {
        let columns = self.layout.shape.columns;
        let share = 1.0 / self.changes as f32;
        let squares = change.iter().zip(&change[1..]).zip(change[columns..].iter().zip(&change[columns + 1..]));
        for ((power, noise), ((a, b), (c, d))) in self.power.iter_mut().zip(&mut self.noise).zip(squares) {
            *power += (a * d + b * c) * (share / 4.0);
            *noise += (a - b - c + d) * (a - b - c + d) * (share / 8.0);
        }
        if self.changes_added.is_multiple_of(self.changes.div_ceil(CHANGES_FOR_LENGTH)) {
            for covariance in &mut self.covariances {
                covariance.add(change);
            }
            self.seams.add(change, columns);
        }
        self.changes_added += 1;
    }

    pub fn activity(&self) -> Activity {
        let distances_px: Vec<usize> = self.covariances.iter().map(|covariance| covariance.apart_px).collect();
        let covariances: Vec<f64> = self.covariances.iter().map(Covariance::value).collect();
        Activity {
            power: self.about_each_pixel(&self.power),
            noise: self.about_each_pixel(&self.noise),
            coherence: covariances[1] / covariances[0],
            half_length_px: half_length_px(&distances_px, &covariances),
            has_broken_seam: self.layout.edges == Edges::Periodic && self.seams.is_either_broken(),
            has_joined_walls: self.layout.edges == Edges::NoFlux && self.seams.are_both_joined(),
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
        let row_step = (frame.len() / columns / FEWEST_ROWS).max(1);
        for (y, row) in frame.chunks_exact(columns).enumerate().step_by(row_step) {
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
