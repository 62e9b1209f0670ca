//! Whether a beat holds a high plateau, or is a spike that sags.

/// Noise and blur draw the fullness of any beat toward this.
const SHAPELESS: f64 = 0.6;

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
            let excited = |value: &f32| if *value > 0.25 { value.min(1.0) } else { 0.0 };
            sum += f64::from(frame.iter().map(excited).sum::<f32>());
            count += frame.iter().filter(|&&value| value > 0.25).count() as f64;
        }
        // Noise widens the scale, and blur spreads the fronts. A tenth is the usual blur.
        let kept = (1.0 - 6.0 * noise - 0.3 * (blur_share - 0.1)).max(0.25);
        if count == 0.0 { Self::NEUTRAL } else { Self { fullness: SHAPELESS + (sum / count - SHAPELESS) / kept } }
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
