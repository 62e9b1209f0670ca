//! Least squares and one-dimensional searches, shared by the fits.

use serde::Serialize;
use std::ops::RangeInclusive;

/// A point with no uncertainty. In JSON it is `[x, y]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "[f64; 2]"))]
#[serde(into = "[f64; 2]")]
pub struct Xy {
    pub x: f64,
    pub y: f64,
}

impl Xy {
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }
}

impl From<Xy> for [f64; 2] {
    fn from(Xy { x, y }: Xy) -> Self {
        [x, y]
    }
}

/// The slope of the least-squares line through points with at least two distinct x.
pub fn slope(points: &[Xy]) -> Option<f64> {
    let mean_x = points.iter().map(|point| point.x).sum::<f64>() / points.len() as f64;
    let mean_y = points.iter().map(|point| point.y).sum::<f64>() / points.len() as f64;
    let spread: f64 = points.iter().map(|Xy { x, .. }| (x - mean_x) * (x - mean_x)).sum();
    let slope = points.iter().map(|Xy { x, y }| (x - mean_x) * (y - mean_y)).sum::<f64>() / spread;
    slope.is_finite().then_some(slope)
}

/// That line's value at x = 0.
pub fn intercept(points: &[Xy]) -> Option<f64> {
    let slope = slope(points)?;
    Some(points.iter().map(|Xy { x, y }| y - slope * x).sum::<f64>() / points.len() as f64)
}

/// The slope of ln y against ln x.
pub fn log_log_slope(points: &[Xy]) -> Option<f64> {
    slope(&points.iter().map(|point| Xy::new(libm::log(point.x), libm::log(point.y))).collect::<Vec<_>>())
}

/// The slope of the least-squares line through the origin.
pub fn slope_through_origin(points: &[Xy]) -> f64 {
    points.iter().map(|Xy { x, y }| x * y).sum::<f64>() / points.iter().map(|Xy { x, .. }| x * x).sum::<f64>()
}

/// Solves three linear equations by Cramer's rule.
pub fn solve_3(matrix: [[f64; 3]; 3], right: [f64; 3]) -> [f64; 3] {
    let determinant = |[a, b, c]: [[f64; 3]; 3]| {
        a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])
    };
    std::array::from_fn(|column| {
        let mut replaced = matrix;
        (0..3).for_each(|row| replaced[row][column] = right[row]);
        determinant(replaced) / determinant(matrix)
    })
}

/// Where `cost` is least: the best of a scan in `steps`, refined by golden section. None if that lies at an end.
pub fn minimum_inside(range: RangeInclusive<f64>, steps: usize, cost: &dyn Fn(f64) -> f64) -> Option<f64> {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let (low, high) = range.into_inner();
    let at = |step: usize| low + (high - low) * step as f64 / steps as f64;
    let scan = (0..=steps).map(|step| (step, cost(at(step)))).filter(|(_, cost)| cost.is_finite());
    let (best, _) = scan.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(step, _)| step > 0 && step < steps)?;
    let mut left = at(best - 1);
    let mut right = at(best + 1);
    for _ in 0..24 {
        let inner_left = right - GOLDEN * (right - left);
        let inner_right = left + GOLDEN * (right - left);
        if cost(inner_left) < cost(inner_right) {
            right = inner_right;
        } else {
            left = inner_left;
        }
    }
    Some(0.5 * (left + right))
}
