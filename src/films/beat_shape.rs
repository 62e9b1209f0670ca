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

    /// `sample` is scaled.
    pub fn of(sample: &Sample, rhythm: &Rhythm) -> Self {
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
        // Noise widens the scale, which lowers the mean.
        if count == 0.0 { Self::NEUTRAL } else { Self { fullness: sum / count + 0.25 * rhythm.moderate_noise() } }
    }

    /// 0 for a plateau like Fenton-Karma's, up to 1 for a spike like Luo-Rudy's.
    pub fn sag(self) -> f64 {
        ((Self::NEUTRAL.fullness - self.fullness) / 0.015).clamp(0.0, 1.0)
    }
}
