//! How strong each pixel's waves and noise are, and how long the waves.

use super::sample::{Changes, or_zero};
use super::seams::Seams;
use crate::geometry::Edges;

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

impl Changes<'_> {
    pub fn activity(&self) -> Activity {
        let columns = self.layout.shape.columns;
        let pixels = self.layout.shape.count();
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
