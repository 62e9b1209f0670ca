//! Whether a beat holds a high plateau, or is a spike that sags.

use super::rhythm::Rhythm;
use super::sample::Sample;

#[derive(Clone, Copy)]
pub struct BeatShape {
    /// The mean of the scaled values that are clear of rest.
    pub fullness: f64,
}

impl BeatShape {
    /// Between the two kinds. It stands for a shape that is not known.
    pub const NEUTRAL: Self = Self { fullness: 0.72 };

    /// `sample` is scaled. Its pixels, and the smoothing that its noise needs, blur it by `blur_share` of the waves' half length.
    pub fn of(sample: &Sample, rhythm: &Rhythm, blur_share: f64) -> Self {
        let mut sum = 0.0;
        let mut count = 0.0;
        for frame in &sample.frames {
            let values = || frame.iter().step_by(7);
            // A frame of resting tissue has only noise to give.
            if values().any(|&value| value > 0.8) {
                // Half of them are excited, at random, so a branch would be slow.
                for value in values() {
                    let weight = f64::from(*value > 0.25);
                    sum += weight * f64::from(value.min(1.0));
                    count += weight;
                }
            }
        }
        // Noise widens the scale, and blur spreads the fronts. Both lower the mean. A tenth is the usual blur.
        let correction = 0.18 * rhythm.moderate_noise() + 0.375 * (blur_share.min(0.3) - 0.1);
        if count == 0.0 { Self::NEUTRAL } else { Self { fullness: sum / count + correction } }
    }

    /// 0 for a plateau like Fenton-Karma's, up to 1 for a spike like Luo-Rudy's.
    pub fn sag(self) -> f64 {
        ((Self::NEUTRAL.fullness - self.fullness) / 0.015).clamp(0.0, 1.0)
    }
}
