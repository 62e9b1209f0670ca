//! Pixels that the camera's highest value cuts off. Their beats lose their shape, and make lasting false pairs.

use super::sample::Sample;

/// Without noise, tissue may rest at the highest value.
const FAINTEST_NOISE: f64 = 0.01;
/// A tail of noise thins out toward its highest value, where clipped values pile up.
const LEAST_PILE: usize = 3;
const FEWEST_PIXELS: usize = 8;
/// Values that were clipped all over the picture leave every beat alike.
const MOST_UNEVEN_SHARE: f64 = 0.9;
const FRAME_STEP: usize = 4;

/// How many live pixels reach a ceiling. `sample` is raw, and `noise` is over the swing.
pub fn count_saturated(sample: &Sample, is_live: &[bool], noise: f64) -> usize {
    let mut peaks = vec![f32::NEG_INFINITY; is_live.len()];
    for frame in sample.frames.iter().step_by(FRAME_STEP) {
        for (peak, &value) in peaks.iter_mut().zip(frame) {
            *peak = if value > *peak { value } else { *peak };
        }
    }
    let live_peaks: Vec<f32> = peaks.into_iter().zip(is_live).filter(|it| *it.1).map(|it| it.0).collect();
    let highest_below = |bound: f32| live_peaks.iter().copied().filter(|&it| it < bound).fold(f32::MIN, f32::max);
    let pixels_at = |value: f32| live_peaks.iter().filter(|&&peak| peak == value).count();
    let ceiling = highest_below(f32::INFINITY);
    let pixels = pixels_at(ceiling);
    let is_pile = pixels >= FEWEST_PIXELS && pixels > LEAST_PILE * pixels_at(highest_below(ceiling));
    let is_uneven = (pixels as f64) < MOST_UNEVEN_SHARE * live_peaks.len() as f64;
    if noise > FAINTEST_NOISE && is_pile && is_uneven { pixels } else { 0 }
}
