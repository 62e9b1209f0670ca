//! Whether a beat holds a high plateau, or is a spike that sags.

#[derive(Clone, Copy)]
pub struct BeatShape {
    /// The mean of the scaled values that are clear of rest.
    pub fullness: f64,
}

impl BeatShape {
    /// Between the two kinds. It stands for a shape that is not known.
    pub const NEUTRAL: Self = Self { fullness: 0.72 };

    /// `frames` are smoothed and scaled. That leaves `noise` in them, and with their pixels blurs them by `blur_share`
    /// of the waves' half length.
    pub fn of(frames: &[Vec<f32>], noise: f64, blur_share: f64) -> Self {
        let mut sum = 0.0;
        let mut count = 0.0;
        // A frame of resting tissue has only noise to give.
        for frame in frames.iter().filter(|frame| frame.iter().any(|&value| value > 0.8)) {
            // Half of them are excited, at random, so a branch would be slow.
            for value in frame {
                let weight = f64::from(*value > 0.25);
                sum += weight * f64::from(value.min(1.0));
                count += weight;
            }
        }
        // Noise widens the scale, and blur spreads the fronts. Both lower the mean. A tenth is the usual blur.
        let correction = 0.8 * noise.min(0.1) + 0.2 * (blur_share.min(0.3) - 0.1);
        if count == 0.0 { Self::NEUTRAL } else { Self { fullness: sum / count + correction } }
    }

    /// A beat with no steep front is of neither kind, and looks the same upside down.
    pub fn as_far_as_steep(self, steepness: f64) -> Self {
        Self { fullness: Self::NEUTRAL.fullness + steepness * (self.fullness - Self::NEUTRAL.fullness) }
    }

    /// 0 for a plateau like Fenton-Karma's, up to 1 for a spike like Luo-Rudy's.
    pub fn sag(self) -> f64 {
        ((Self::NEUTRAL.fullness - self.fullness) / 0.015).clamp(0.0, 1.0)
    }
}
