//! Least squares and one-dimensional searches, shared by the fits.

/// The (intercept, slope) of the least-squares line through (x, y) points with at least two distinct x.
pub fn line(points: &[[f64; 2]]) -> Option<(f64, f64)> {
    let mean = |axis: usize| points.iter().map(|point| point[axis]).sum::<f64>() / points.len() as f64;
    let (mean_x, mean_y) = (mean(0), mean(1));
    let spread: f64 = points.iter().map(|[x, _]| (x - mean_x) * (x - mean_x)).sum();
    let slope = points.iter().map(|[x, y]| (x - mean_x) * (y - mean_y)).sum::<f64>() / spread;
    slope.is_finite().then_some((mean_y - slope * mean_x, slope))
}

/// The slope of ln y against ln x.
pub fn log_log_slope(points: &[[f64; 2]]) -> Option<f64> {
    line(&points.iter().map(|point| point.map(libm::log)).collect::<Vec<_>>()).map(|(_, slope)| slope)
}

/// The slope of the least-squares line through the origin.
pub fn slope_through_origin(points: &[[f64; 2]]) -> f64 {
    points.iter().map(|[x, y]| x * y).sum::<f64>() / points.iter().map(|[x, _]| x * x).sum::<f64>()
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
pub fn minimum_inside([low, high]: [f64; 2], steps: usize, cost: &dyn Fn(f64) -> f64) -> Option<f64> {
    const GOLDEN: f64 = 0.618_033_988_749_895;
    let at = |step: usize| low + (high - low) * step as f64 / steps as f64;
    let scan = (0..=steps).map(|step| (step, cost(at(step)))).filter(|(_, cost)| cost.is_finite());
    let (best, _) = scan.min_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(step, _)| step > 0 && step < steps)?;
    let (mut left, mut right) = (at(best - 1), at(best + 1));
    for _ in 0..24 {
        let (inner_left, inner_right) = (right - GOLDEN * (right - left), left + GOLDEN * (right - left));
        if cost(inner_left) < cost(inner_right) {
            right = inner_right;
        } else {
            left = inner_left;
        }
    }
    Some(0.5 * (left + right))
}
