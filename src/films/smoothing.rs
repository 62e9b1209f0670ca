//! How much to smooth, and where to seek tips. Every rule is in the film's own pixels, frames and swing, so none needs
//! its scale. The constants were chosen on simulated Fenton-Karma, Luo-Rudy and Aliev-Panfilov films.

use super::rhythm::Rhythm;
use super::sample::Sample;

/// These bound the time that a frame takes, and the frames that are held.
pub const MOST_SMOOTHING_PX: f64 = 20.0;
pub const MOST_SMOOTHING_FRAMES: f64 = 10.0;
pub const MOST_LAG_FRAMES: usize = 40;

/// The standard deviation in time. It takes noise out at less cost in tips than smoothing in space does.
pub fn smoothing_frames(rhythm: &Rhythm) -> f64 {
    let share = (1.3 * rhythm.noise.sqrt()).min(0.5);
    rounded((share * rhythm.half_life_frames).min(MOST_SMOOTHING_FRAMES))
}

/// The standard deviation in space.
///
/// False pairs appear where the noise's gradient rivals the wave's. The first falls as 1/sigma^2, and the second goes as
/// 1 over the wave's length. So sigma goes as the root of their product.
pub fn smoothing_px(noise: f64, smoothing_frames: f64, half_length_px: f64) -> f64 {
    let frames_averaged = (3.5 * smoothing_frames).max(1.0);
    let noise_left = noise / frames_averaged.sqrt();
    rounded((1.5 * (noise_left * half_length_px).sqrt()).min(MOST_SMOOTHING_PX))
}

/// The fundamental of two humps is weak, and its phase is easily upset by patches of tissue that beat differently. It is
/// also longer than the waves that are seen, so wide smoothing costs it little.
pub fn smoothing_px_for_fundamental(usual_px: f64, half_length_px: f64) -> f64 {
    rounded((0.6 * half_length_px).clamp(usual_px, MOST_SMOOTHING_PX))
}

/// The frames between the two level sets: about a twentieth of a period.
pub fn lag_frames(rhythm: &Rhythm) -> usize {
    let wanted = (0.3 + 0.4 * rhythm.noise.min(0.3)) * rhythm.half_life_frames;
    if wanted < 1.5 { 1 } else { (2 * (wanted / 2.0).round() as usize).min(MOST_LAG_FRAMES) }
}

/// The level whose crossings are the tips, from 0.4 for a beat with a high plateau to 0.65 for a spike that sags.
/// `sample` is scaled. The shape shows in the mean of the values that are clear of rest.
pub fn level(sample: &Sample, noise: f64) -> f64 {
    let mut sum = 0.0;
    let mut count = 0.0;
    for frame in &sample.frames {
        let excited: Vec<f32> = frame.iter().step_by(7).copied().filter(|&value| value > 0.25).collect();
        // A frame of resting tissue has only noise to give.
        if excited.iter().any(|&value| value > 0.8) {
            sum += excited.iter().map(|value| f64::from(value.min(1.0))).sum::<f64>();
            count += excited.len() as f64;
        }
    }
    if count == 0.0 {
        return 0.5;
    }
    // Noise widens the scale, which lowers that mean.
    let fullness = sum / count + 0.25 * noise.min(0.3);
    rounded((0.5 + 3.0 * (0.72 - fullness)).clamp(0.4, 0.65))
}

/// To two decimals, so that the value that is printed gives the same result when it is set.
fn rounded(value: f64) -> f64 {
    (100.0 * value).round() / 100.0
}
