//! Keeps the noise of pixels that are hardly ever excited, as in a rotor's core, from being scaled up into tips.

use super::blur::Blur;
use super::vectors::or_zero;
use crate::geometry::Layout;

/// In standard deviations of a raw pixel's noise. No swing is taken as less.
const LEAST_SWING: f32 = 1.5;
/// In those of a smoothed pixel. Resting tissue lies two above its 2nd percentile, and must stay well under the level.
const QUIET_SWING: f32 = 12.0;
/// Of the swing nearby. Those waves lift the fit of the drift by up to a twentieth, and it must stay under the level too.
const DRIFTING_SHARE: f32 = 0.25;
/// Of the swing nearby. Tissue that is dim all over has no other waves to show, so only a dip is raised.
const MOST_RAISED_SHARE: f32 = 0.8;

pub struct SwingFloor {
    /// The standard deviation of each flattened pixel's noise.
    noises: Vec<f32>,
    /// The share of that which smoothing has left in the sample.
    share_left: f32,
    nearby: Blur,
}

impl SwingFloor {
    /// `variances` are those of the flattened pixels' noise.
    pub fn new(layout: Layout, is_live: &[bool], variances: Vec<f32>, share_left: f64, half_length_px: f64) -> Self {
        Self {
            noises: Blur::new(layout, 2.0, is_live).of(variances).into_iter().map(f32::sqrt).collect(),
            share_left: share_left as f32,
            nearby: Blur::new(layout, half_length_px, is_live),
        }
    }

    pub fn raise(mut self, swings: &mut [f32]) {
        let nearby = self.nearby.of(swings.iter().copied().map(or_zero).collect());
        for (swing, (noise, nearby)) in swings.iter_mut().zip(self.noises.into_iter().zip(nearby)) {
            let quiet = QUIET_SWING * self.share_left * noise + DRIFTING_SHARE * nearby;
            *swing = swing.max(quiet.min(MOST_RAISED_SHARE * nearby)).max(LEAST_SWING * noise);
        }
    }
}
