//! Pixels that the camera's highest value cuts off. Their beats lose their shape, and make lasting false pairs.

use super::rhythm::Rhythm;
use super::sample::Sample;

/// Without noise, tissue may rest at the highest value.
const FAINTEST_NOISE: f64 = 0.01;
/// Heavy clipping hides the noise, but then the ceiling tells if it is that of 10 to 16 bits, or if its border is speckled.
const CAMERA_CEILINGS: [f32; 4] = [1023.0, 4095.0, 16383.0, 65535.0];
/// Of the steps off the ceiling along a row, the share that are back on it at once. A wave is wider than that.
const LEAST_SPECKLED_SHARE: f64 = 0.1;
/// A tail of noise thins out toward its highest value, where clipped values pile up.
const LEAST_PILE: usize = 3;
/// A signal of so few levels, as of true and false, is cut off by nothing.
const WIDEST_STEP_SWINGS: f32 = 0.2;
const FEWEST_PIXELS: usize = 8;
const FRAME_STEP: usize = 4;

/// How many live pixels reach a ceiling. `sample` is raw.
pub fn count_saturated(sample: &Sample, is_live: &[bool], rhythm: &Rhythm) -> usize {
    let frames = || sample.frames.iter().step_by(FRAME_STEP);
    let mut peaks = vec![f32::NEG_INFINITY; is_live.len()];
    for frame in frames() {
        for (peak, &value) in peaks.iter_mut().zip(frame) {
            *peak = if value > *peak { value } else { *peak };
        }
    }
    let live = || (0..is_live.len()).filter(|&pixel| is_live[pixel]);
    let ceiling = live().map(|pixel| peaks[pixel]).fold(f32::MIN, f32::max);
    let reaching = || live().filter(|&pixel| peaks[pixel] == ceiling);
    // In a film that was scaled pixel by pixel, each reaches it once.
    let staying = reaching().filter(|&pixel| frames().filter(|frame| frame[pixel] == ceiling).count() > 1);
    let is_of_a_camera =
        || rhythm.noise > FAINTEST_NOISE || CAMERA_CEILINGS.contains(&ceiling) || is_speckled(frames(), ceiling);
    if staying.count() < FEWEST_PIXELS || !is_of_a_camera() {
        return 0;
    }
    let values = || frames().flat_map(|frame| live().map(move |pixel| frame[pixel]));
    let next = values().filter(|&value| value < ceiling).fold(f32::MIN, f32::max);
    let count = |level: f32| values().filter(|&value| value == level).count();
    let is_pile = ceiling - next < WIDEST_STEP_SWINGS * rhythm.swing && count(ceiling) > LEAST_PILE * count(next);
    if is_pile { reaching().count() } else { 0 }
}

fn is_speckled<'a>(frames: impl Iterator<Item = &'a Vec<f32>> + Clone, ceiling: f32) -> bool {
    let steps_off = frames.flat_map(|frame| frame.windows(3)).filter(|three| three[0] == ceiling && three[1] < ceiling);
    let specks = steps_off.clone().filter(|three| three[2] == ceiling).count();
    specks as f64 > LEAST_SPECKLED_SHARE * steps_off.count() as f64
}
