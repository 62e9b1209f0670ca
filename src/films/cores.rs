//! Tells the cores of rotors, which are hardly ever excited, and faint scars, from patches that are only dim.
//!
//! All swing less than the tissue about them. Scaled up, a dim patch shows the waves that pass through it. A core would
//! show noise and the feet of the waves that circle it, and so false tips.

use super::activity::Activity;
use super::blur::Blur;
use super::live::rings_about;
use super::quantiles::median_of_live;
use super::sample::Sample;
use super::scale::Scale;
use super::vectors::or_zero;
use crate::geometry::{Joined, Layout};

/// A pixel is weak if it has under this share of the swing nearby.
pub const WEAK_SHARE: f32 = 0.8;
/// Those in the middle of a core have under this share.
const DEEP_SHARE: f32 = 0.7;
/// Under this share of the usual swing too, what is left of the light's drift may rival the waves.
const FADED_SHARE: f32 = 0.3;
/// Such a patch is a scar if its waves fall under this share of the usual power somewhere. Else it is only dim.
const GONE_POWER: f32 = 0.01;
/// Of the waves' half length.
const BLUR_SHARE: f64 = 0.3;
/// Of the usual height after that blur. Steady cores keep 0.15 to 0.6, and dim patches 0.75 or more.
const MOST_HEIGHT_IN_A_CORE: f32 = 0.7;
const LEAST_WEAK_IN_A_RING: f64 = 1.0 / 3.0;

pub struct CorePixel {
    pub pixel: usize,
    /// The mean swing of the tissue about it.
    pub nearby_swing: f32,
}

#[derive(Default)]
pub struct Weaknesses {
    pub cores: Vec<CorePixel>,
    /// The pixels of each core, and of each patch where the signal all but fades out.
    pub patches: Vec<Vec<usize>>,
}

/// `scale` takes each of the sample's pixels by its own swing.
pub fn find(sample: &Sample, is_live: &[bool], swings: &[f32], scale: &Scale, activity: &Activity) -> Weaknesses {
    let half_length_px = activity.half_length_px;
    let layout = sample.layout;
    let nearby = Blur::new(layout, half_length_px, is_live).of(swings.iter().copied().map(or_zero).collect());
    let is_under = |share: f32, pixel: usize| is_live[pixel] && swings[pixel] < share * nearby[pixel];
    if !(0..swings.len()).any(|pixel| is_under(DEEP_SHARE, pixel)) {
        return Weaknesses::default();
    }
    let heights = blurred_heights(sample, scale, Blur::new(layout, BLUR_SHARE * half_length_px, is_live));
    let usual = median_of_live(&heights, is_live);
    let is_middle = |pixel: usize| is_under(DEEP_SHARE, pixel) && heights[pixel] < MOST_HEIGHT_IN_A_CORE * usual;
    let is_weak: Vec<bool> = (0..swings.len()).map(|pixel| is_under(WEAK_SHARE, pixel)).collect();
    let middles = layout.regions(&Vec::from_iter((0..swings.len()).map(is_middle)), true, Joined::BySides);
    let cores: Vec<usize> = middles.into_iter().flat_map(|middle| grown(middle, layout, is_live, &is_weak)).collect();
    let faded_swing = FADED_SHARE * median_of_live(swings, is_live);
    let is_faded = |pixel: usize| is_under(DEEP_SHARE, pixel) && swings[pixel] < faded_swing;
    let scars = scars_among(layout, &Vec::from_iter((0..swings.len()).map(is_faded)), &activity.power, is_live);
    Weaknesses {
        patches: patches(layout, cores.iter().copied().chain(scars)),
        cores: cores.into_iter().map(|pixel| CorePixel { pixel, nearby_swing: nearby[pixel] }).collect(),
    }
}

/// The pixels of those faded patches in which the waves are gone somewhere.
fn scars_among(layout: Layout, is_faded: &[bool], power: &[f32], is_live: &[bool]) -> Vec<usize> {
    let gone_power = GONE_POWER * median_of_live(power, is_live);
    let mut patches = layout.regions(is_faded, true, Joined::BySides);
    patches.retain(|patch| patch.iter().any(|&pixel| power[pixel] < gone_power));
    patches.concat()
}

/// Each connected set of these pixels, with a margin, since a tip lies between pixels.
fn patches(layout: Layout, pixels: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let mut is_near = vec![false; layout.shape.count()];
    for pixel in pixels {
        layout.neighbours(pixel).chain([pixel]).for_each(|near| is_near[near] = true);
    }
    layout.regions(&is_near, true, Joined::BySidesOrCorners)
}

/// With the weak pixels about it, ring by ring. A dim streak that runs on from the core fills too little of a ring.
fn grown(mut core: Vec<usize>, layout: Layout, is_live: &[bool], is_weak: &[bool]) -> Vec<usize> {
    for ring in rings_about(layout, core.clone(), is_live) {
        let weak: Vec<usize> = ring.iter().copied().filter(|&pixel| is_weak[pixel]).collect();
        if weak.len() as f64 <= LEAST_WEAK_IN_A_RING * ring.len() as f64 {
            break;
        }
        core.extend(weak);
    }
    core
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
