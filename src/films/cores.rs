//! Tells the cores of rotors, which are hardly ever excited, from patches that are only dim.
//!
//! Both swing less than the tissue about them. Scaled up, a dim patch shows the waves that pass through it. A core would
//! show noise and the feet of the waves that circle it, and so false tips.

use super::blur::Blur;
use super::quantiles::quantile_of;
use super::sample::Sample;
use super::scale::Scale;
use super::vectors::or_zero;
use crate::geometry::Joined;

/// A pixel is weak if it has under this share of the swing nearby.
pub const WEAK_SHARE: f32 = 0.8;
/// A patch of weak pixels is examined if one has under this share.
const DEEP_SHARE: f32 = 0.7;
/// Of the waves' half length.
const BLUR_SHARE: f64 = 0.3;
/// Of the usual height after that blur. Steady cores keep 0.15 to 0.6, and dim patches 0.75 or more.
const MOST_HEIGHT_IN_A_CORE: f32 = 0.7;

pub struct CorePixel {
    pub pixel: usize,
    /// The mean swing of the tissue about it.
    pub nearby_swing: f32,
}

/// `scale` takes each of the sample's pixels by its own swing.
pub fn find(sample: &Sample, is_live: &[bool], swings: &[f32], scale: &Scale, half_length_px: f64) -> Vec<CorePixel> {
    let layout = sample.layout;
    let nearby = Blur::new(layout, half_length_px, is_live).of(swings.iter().copied().map(or_zero).collect());
    let is_under = |share: f32, pixel: usize| is_live[pixel] && swings[pixel] < share * nearby[pixel];
    let is_weak: Vec<bool> = (0..swings.len()).map(|pixel| is_under(WEAK_SHARE, pixel)).collect();
    let mut patches = layout.regions(&is_weak, true, Joined::BySides);
    patches.retain(|patch| patch.iter().any(|&pixel| is_under(DEEP_SHARE, pixel)));
    if patches.is_empty() {
        return Vec::new();
    }
    let heights = blurred_heights(sample, scale, Blur::new(layout, BLUR_SHARE * half_length_px, is_live));
    let of_live = heights.iter().zip(is_live).filter(|(_, is_live)| **is_live).map(|(&height, _)| height);
    let usual = quantile_of(of_live, 0.5).unwrap_or(0.0);
    patches.retain(|patch| patch.iter().any(|&pixel| heights[pixel] < MOST_HEIGHT_IN_A_CORE * usual));
    patches.into_iter().flatten().map(|pixel| CorePixel { pixel, nearby_swing: nearby[pixel] }).collect()
}

/// How far each pixel's surroundings swing together. All phases of a beat meet at a core, and cancel there.
fn blurred_heights(sample: &Sample, scale: &Scale, mut blur: Blur) -> Vec<f32> {
    let mut lowest = vec![f32::INFINITY; sample.means.len()];
    let mut highest = vec![f32::NEG_INFINITY; lowest.len()];
    for frame in &sample.frames {
        let mut scaled = frame.clone();
        scale.apply(&mut scaled);
        for ((lowest, highest), value) in lowest.iter_mut().zip(&mut highest).zip(blur.of(scaled)) {
            *lowest = lowest.min(value);
            *highest = highest.max(value);
        }
    }
    highest.into_iter().zip(lowest).map(|(highest, lowest)| highest - lowest).collect()
}
