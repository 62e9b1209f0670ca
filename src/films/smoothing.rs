//! How much to smooth, and where to seek tips. Every rule is in the film's own pixels, frames and swing, so none needs
//! its scale. The constants were chosen on simulated Fenton-Karma, Luo-Rudy, Aliev-Panfilov and Baer-Eiswirth films,
//! and for a spike also on films whose frames average over their exposure.

use super::beat_shape::BeatShape;
use super::rhythm::Rhythm;

/// These bound the time that a frame takes, and the frames that are held.
pub const MOST_SMOOTHING_PX: f64 = 20.0;
pub const MOST_SMOOTHING_FRAMES: f64 = 10.0;
pub const MOST_LAG_FRAMES: usize = 40;
/// Even with no noise. At this width the denoiser sharpens a little, which undoes some of the pixels' own blur.
const LEAST_SMOOTHING_PX: f64 = 0.32;
/// The standard deviation of the places within one pixel, along an axis.
const PIXEL_BLUR_PX: f64 = 0.29;

/// The share of white noise that a Gaussian of `sigma_px` leaves.
pub fn noise_left_by(sigma_px: f64) -> f64 {
    1.0 / (3.5 * sigma_px).max(1.0)
}

/// How widely a Gaussian of `sigma_px` and the pixels themselves blur the waves, over their half length.
pub fn blur_share(sigma_px: f64, half_length_px: f64) -> f64 {
    libm::hypot(sigma_px, PIXEL_BLUR_PX) / half_length_px
}

/// What the other rules go by.
#[derive(Clone, Copy)]
pub struct Waves<'a> {
    pub rhythm: &'a Rhythm,
    pub shape: BeatShape,
    pub half_length_px: f64,
    /// As the rhythm gives it, or 0 for a fundamental.
    pub brevity: f64,
}

impl Waves<'_> {
    /// 0 for fine pixels, and up to 1 for those that average away much of a wave before any smoothing does.
    fn coarseness(&self) -> f64 {
        (5.0 / self.half_length_px - 0.7).clamp(0.0, 1.0)
    }

    /// The standard deviation in time that the noise needs. It takes noise out at less cost in tips than smoothing in
    /// space does.
    pub fn smoothing_frames_for_noise(&self) -> f64 {
        let share = self.rhythm.noise.sqrt().min(0.37);
        rounded((share * self.rhythm.half_life_frames).min(MOST_SMOOTHING_FRAMES))
    }

    /// The same, less what would harm the tips. After a long plateau the next steep front may follow closely, and to
    /// smooth the rest between them away is to block it. Frames too slow, or pixels too coarse, to show such a rest lose
    /// nothing. A spike in tissue that has hardly recovered is low and brief, and would be worn down to the level, where
    /// noise breaks it into a chain of false pairs. And in very slow frames the next shows other waves.
    pub fn smoothing_frames(&self) -> f64 {
        let needed = self.smoothing_frames_for_noise();
        let plateau = (1.0 - self.shape.sag()) * self.rhythm.steepness() * (1.0 - self.coarseness());
        let spike = self.shape.sag() * self.rhythm.steepness();
        let harmless = 1.5 - 0.5 * self.shape.sag();
        let borne = (needed * (1.0 - 0.4 * plateau - 0.3 * spike)).max(needed.min(harmless));
        rounded(borne * (1.0 - 0.3 * (self.slowness() - 1.0)))
    }

    /// The standard deviation in space that the noise needs.
    ///
    /// False pairs appear where the noise's gradient rivals the wave's. The first falls as 1/sigma^2, and the second goes
    /// as 1 over the wave's length. So sigma goes as the root of their product. A spike bears less of it than a plateau,
    /// and a beat with no steep front needs more.
    pub fn smoothing_px_for_noise(&self, smoothing_frames: f64) -> f64 {
        let frames_averaged = (3.5 * smoothing_frames).max(1.0);
        let noise_left = self.rhythm.noise / frames_averaged.sqrt();
        let factor = 1.15 - 0.3 * self.shape.sag() + 0.5 * (1.0 - self.rhythm.steepness());
        rounded((factor * (noise_left * self.half_length_px).sqrt()).min(MOST_SMOOTHING_PX))
    }

    /// The same, less what would harm the tips: in coarse pixels, close pairs are lost sooner than false ones. But it
    /// makes up for what was held back in time.
    pub fn smoothing_px(&self, smoothing_frames: f64) -> f64 {
        let borne_px = (1.0 - 0.25 * self.coarseness()) * self.smoothing_px_for_noise(smoothing_frames);
        // The least that rounding leaves above 0.
        let held_back = (self.smoothing_frames_for_noise() / self.smoothing_frames().max(0.01)).max(1.0);
        rounded((borne_px * held_back.sqrt()).max(LEAST_SMOOTHING_PX))
    }

    /// The least smoothing in space that slow frames need. A front that moves further between frames than it is wide
    /// leaves steps in their mean, and the level sets wander on those.
    pub fn smoothing_px_for_motion(&self) -> f64 {
        rounded((0.16 * self.half_length_px / self.rhythm.half_life_frames.max(1.0)).min(MOST_SMOOTHING_PX))
    }

    /// The fundamental of two humps is weak, and its phase is easily upset by patches of tissue that beat differently.
    /// It is also longer than the waves that are seen, so wide smoothing costs it little.
    pub fn smoothing_px_for_fundamental(&self, usual_px: f64) -> f64 {
        rounded((0.6 * self.half_length_px).clamp(usual_px, MOST_SMOOTHING_PX))
    }

    /// Smoothing wider than this loses a tenth of the tips of simulated chaos.
    pub fn widest_smoothing_px(&self) -> f64 {
        0.3 * self.half_length_px
    }

    /// Smoothing longer than this wears a brief beat down toward the level.
    pub fn widest_smoothing_frames(&self) -> f64 {
        0.7 * self.rhythm.half_life_frames
    }

    /// About a twentieth of a period.
    fn wanted_lag_frames(&self) -> f64 {
        (0.3 + 0.4 * self.rhythm.moderate_noise()) * self.rhythm.half_life_frames * (1.0 - 0.4 * self.shape.sag())
    }

    /// 1, and up to 3 where even one frame is far longer than the lag that is wanted.
    fn slowness(&self) -> f64 {
        (0.55 / self.wanted_lag_frames()).clamp(1.0, 3.0)
    }

    /// How much of a frame's height is taken from the moments before and after it. A frame that is slow catches one
    /// spike and misses the next, so that no level of its own suits both a strong beat and a weak one.
    pub fn share_from_neighbours(&self) -> f64 {
        (self.slowness() - 1.0).min(1.0)
    }

    /// The frames over which the change is taken.
    pub fn lag_frames(&self) -> usize {
        let wanted = self.wanted_lag_frames();
        if wanted < 1.5 { 1 } else { (2 * (wanted / 2.0).round() as usize).min(MOST_LAG_FRAMES) }
    }

    /// The level on which tips lie, from 0.4 for a beat with a high plateau to 0.56 for a spike that sags.
    pub fn level(&self) -> f64 {
        // Noise lifts resting tissue toward the level, and the smoothing that it calls for wears the spike down.
        // So do coarse pixels.
        let lowest = (0.4 + self.rhythm.noise_over_a_wave(self.half_length_px)).min(0.5);
        let highest = (0.56 - 0.25 * self.rhythm.moderate_noise() - 0.03 * self.coarseness()).max(lowest);
        let by_shape = (0.5 + 3.0 * (BeatShape::NEUTRAL.fullness - self.shape.fullness)).clamp(lowest, highest);
        // Slow frames miss the spike.
        rounded(by_shape - 0.06 * self.shape.sag() * (self.slowness() - 1.0) + self.lift_toward_a_pulse())
    }

    /// With no steep front, noise stretches the scale beyond the longer state, and its smoothing wears down the briefer.
    /// So the middle of the scale lies off that of the waves, where weak ones break into false pairs.
    fn lift_toward_a_pulse(&self) -> f64 {
        let by_noise = (0.4 * self.rhythm.noise_over_a_wave(self.half_length_px).sqrt()).min(0.08);
        self.brevity * (1.0 - self.rhythm.steepness()) * by_noise
    }

    /// How far the signal rises over the lag, at a tip.
    ///
    /// A sagging plateau passes the level so slowly that noise turns its fall into a rise. Smoothing also spreads the
    /// steep front into it. Both are undone by asking for a slight rise at a tip. It grows with the lag, and with
    /// the sharpness of the picture, since blur flattens the front. A beat with no steep front needs none.
    pub fn rise(&self, lag_frames: usize, smoothing_px: f64) -> f64 {
        let half_lives = (lag_frames as f64 / self.rhythm.half_life_frames).min(1.0);
        let of_a_spike = 0.035 * (1.0 - self.coarseness()) + (0.17 - 0.1 * self.rhythm.moderate_noise()) * half_lives;
        let sharpness = (1.7 - 5.0 * blur_share(smoothing_px, self.half_length_px)).clamp(1.0, 1.5);
        rounded(self.shape.sag() * self.rhythm.steepness() * of_a_spike * sharpness)
    }

    /// In finer pixels, curved level sets find next to no more tips than straight ones, and take longer.
    pub fn bend_within_a_pixel(&self) -> bool {
        self.half_length_px < 5.0
    }

    /// Beyond these bounds, the recall or the precision of simulated films falls under about 0.92. A spike needs the
    /// finer pixels.
    pub fn are_coarsely_seen(&self) -> bool {
        let length_px = self.half_length_px / (1.0 + 0.65 * self.shape.sag());
        length_px < 3.2 || self.rhythm.noise_over_a_wave(length_px) > 0.022
    }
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
