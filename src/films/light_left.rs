//! Notices changes of the light that the cleaning has not taken out.

use super::quantiles::{Quantiles, quantile_of};
use std::ops::Range;

/// Waves that set the scale span more of it than this.
const LEAST_FULL_WAVES: f32 = 0.65;

/// The values between which most of each frame lies, and their usual distance.
fn bounds_of(frames: &[Vec<f32>]) -> (Vec<Range<f32>>, f32) {
    let bounds = |frame: &Vec<f32>| {
        let mut values = Quantiles::of(frame.iter().copied());
        Some(values.at(0.05)?..values.at(0.95)?)
    };
    let bounds: Vec<_> = frames.iter().filter_map(bounds).collect();
    let usual = quantile_of(bounds.iter().map(|it| it.end - it.start), 0.9).unwrap_or(0.0);
    (bounds, usual)
}

/// What scaled frames show of the light that is left in them.
pub struct LightLeft {
    /// How far the middle between rest and excitation moves, over their distance, among the frames that show both. It is
    /// near 0 if the drift is gone.
    pub wander: f64,
    /// Whether the scale was set by the whole picture at once, and the waves fill little of it.
    pub has_slow_flash: bool,
}

impl LightLeft {
    pub fn of(frames: &[Vec<f32>]) -> Self {
        let (bounds, usual) = bounds_of(frames);
        let has_slow_flash = usual < LEAST_FULL_WAVES && bounds.iter().any(|it| it.start > LEAST_FULL_WAVES);
        Self { wander: wander(&bounds, usual), has_slow_flash }
    }
}

fn wander(bounds: &[Range<f32>], usual: f32) -> f64 {
    let showing_both = bounds.iter().filter(|it| it.end - it.start > 0.6 * usual);
    let middle =
        |share: f64| quantile_of(showing_both.clone().map(|it| 0.5 * (it.start + it.end)), share).unwrap_or(0.0);
    // A picture that beats all at once never shows both.
    if usual > 0.25 { f64::from((middle(0.99) - middle(0.01)) / usual) } else { 0.0 }
}
