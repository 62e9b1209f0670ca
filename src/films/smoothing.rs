//! How much to smooth, and where to seek tips. Every rule is in the film's own pixels, frames and swing, so none needs
//! its scale. The constants were chosen on simulated Fenton-Karma, Luo-Rudy, Aliev-Panfilov and Baer-Eiswirth films.

use super::beat_shape::BeatShape;
use super::rhythm::Rhythm;

/// These bound the time that a frame takes, and the frames that are held.
pub const MOST_SMOOTHING_PX: f64 = 20.0;
pub const MOST_SMOOTHING_FRAMES: f64 = 10.0;
pub const MOST_LAG_FRAMES: usize = 40;

/// The standard deviation in time. It takes noise out at less cost in tips than smoothing in space does.
pub fn smoothing_frames(rhythm: &Rhythm) -> f64 {
    let share = rhythm.noise.sqrt().min(0.37);
    rounded((share * rhythm.half_life_frames).min(MOST_SMOOTHING_FRAMES))
}

/// The standard deviation in space that the noise needs.
///
/// False pairs appear where the noise's gradient rivals the wave's. The first falls as 1/sigma^2, and the second goes as
/// 1 over the wave's length. So sigma goes as the root of their product. A spike bears less of it than a plateau, and
/// a beat with no steep front needs more.
pub fn smoothing_px(rhythm: &Rhythm, shape: BeatShape, smoothing_frames: f64, half_length_px: f64) -> f64 {
    let frames_averaged = (3.5 * smoothing_frames).max(1.0);
    let noise_left = rhythm.noise / frames_averaged.sqrt();
    let factor = 1.15 - 0.3 * shape.sag() + 0.5 * (1.0 - rhythm.steepness());
    rounded((factor * (noise_left * half_length_px).sqrt()).min(MOST_SMOOTHING_PX))
}

/// The least smoothing in space that slow frames need. A front that moves further between frames than it is wide leaves
/// steps in their mean, and the level sets wander on those.
pub fn smoothing_px_for_motion(rhythm: &Rhythm, half_length_px: f64) -> f64 {
    rounded((0.16 * half_length_px / rhythm.half_life_frames.max(1.0)).min(MOST_SMOOTHING_PX))
}

/// The fundamental of two humps is weak, and its phase is easily upset by patches of tissue that beat differently. It is
/// also longer than the waves that are seen, so wide smoothing costs it little.
pub fn smoothing_px_for_fundamental(usual_px: f64, half_length_px: f64) -> f64 {
    rounded((0.6 * half_length_px).clamp(usual_px, MOST_SMOOTHING_PX))
}

/// About a twentieth of a period.
fn wanted_lag_frames(rhythm: &Rhythm, shape: BeatShape) -> f64 {
    (0.3 + 0.4 * rhythm.moderate_noise()) * rhythm.half_life_frames * (1.0 - 0.3 * shape.sag())
}

/// 1, and up to 3 where even one frame is far longer than the lag that is wanted.
fn slowness(rhythm: &Rhythm, shape: BeatShape) -> f64 {
    (0.55 / wanted_lag_frames(rhythm, shape)).clamp(1.0, 3.0)
}

/// The frames between the two level sets.
pub fn lag_frames(rhythm: &Rhythm, shape: BeatShape) -> usize {
    let wanted = wanted_lag_frames(rhythm, shape);
    if wanted < 1.5 { 1 } else { (2 * (wanted / 2.0).round() as usize).min(MOST_LAG_FRAMES) }
}

/// The level whose crossings are the tips, from 0.4 for a beat with a high plateau to 0.6 for a spike that sags.
pub fn level(rhythm: &Rhythm, shape: BeatShape, half_length_px: f64) -> f64 {
    // Noise lifts resting tissue toward the level, and the smoothing that it calls for wears the spike down.
    let lowest = (0.4 + rhythm.noise_over_a_wave(half_length_px)).min(0.5);
    let highest = 0.6 - 0.33 * rhythm.moderate_noise();
    let by_shape = (0.5 + 3.0 * (BeatShape::NEUTRAL.fullness - shape.fullness)).clamp(lowest, highest);
    // Slow frames miss the spike.
    rounded(by_shape - 0.08 * shape.sag() * (slowness(rhythm, shape) - 1.0))
}

/// How far the later level set lies above the earlier.
///
/// A sagging plateau passes the level so slowly that two equal levels all but coincide there, and noise crosses them.
/// Smoothing also spreads the steep front into it. Both are undone by asking for a slight rise at a tip.
/// It grows with the time between the level sets. A beat with no steep front needs none.
pub fn rise(rhythm: &Rhythm, shape: BeatShape, lag: usize) -> f64 {
    let half_lives = (lag as f64 / rhythm.half_life_frames).min(1.0);
    rounded(shape.sag() * rhythm.steepness() * (0.03 + (0.18 - 0.1 * rhythm.moderate_noise()) * half_lives))
}

/// The level sets are carried on over the last half pixel. One blur would move a wall `to_the_wall` away, but the
/// denoiser undoes part of that, and noise grows with the distance.
pub fn overhang(to_the_wall: f64) -> f64 {
    0.5 + 0.55 * (to_the_wall - 0.5)
}

/// To two decimals, so that the value that is printed gives the same result when it is set.
fn rounded(value: f64) -> f64 {
    (100.0 * value).round() / 100.0
}
