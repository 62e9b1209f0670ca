//! Which pixels show live tissue.

use super::activity::Activity;
use super::blur::Blur;
use super::deaf::{Responses, Stuck};
use super::quantiles::{median_of_live, quantile_of};
use super::sample::Sample;
use crate::geometry::{Joined, Layout};
use std::collections::BTreeSet;

/// Tissue with less than this share of the usual power is dead: a fifth of the usual swing.
const LEAST_POWER: f32 = 0.04;
/// Waves with less than this share, a thirtieth of the swing, are taken for scattered light.
const FAINTEST_POWER: f32 = 0.001;
/// An island of activity smaller than this share of the largest is a reflection or a speck.
const SMALLEST_ISLAND: f64 = 0.1;

/// Around a rotor's core the power is under this share of that a few pixels further out.
const FADING_TO_CORE: f32 = 0.4;
const RINGS_OUT: usize = 6;
/// A gap that is larger than this share of the frame is no core.
const LARGEST_CORE: f64 = 0.05;

const NARROW_GAP_PX: isize = 4;

/// How live tissue is told from the rest. A patch that mostly holds no number is dead by every rule.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum LiveRule {
    /// Where waves pass.
    Active,
    Whole,
    /// In pixels from the first one's corner.
    Disc {
        x_px: f64,
        y_px: f64,
        radius_px: f64,
    },
    /// Where the mean value is at least this.
    Brighter(f64),
}

pub struct Tissue {
    pub is_live: Vec<bool>,
    pub stuck: Stuck,
    /// The share of all pixels that a given mask takes for live, though no waves show in them.
    pub share_without_waves: f64,
}

impl LiveRule {
    /// `power` is each pixel's, and is judged after smoothing by `sigma_px`.
    pub fn tissue(self, sample: &Sample, power: &[f32], responses: &Responses, sigma_px: f64) -> Tissue {
        let mut has_waves = Self::Active.apply(sample, power, sigma_px);
        let obstacles = responses.obstacles(&has_waves);
        obstacles.into_iter().for_each(|pixel| has_waves[pixel] = false);
        let mut is_live = if self == Self::Active { has_waves.clone() } else { self.apply(sample, power, sigma_px) };
        let stuck = responses.stuck(&is_live, &sample.means);
        let is_still = |&pixel: &usize| is_live[pixel] && !has_waves[pixel] && !responses.follows(pixel);
        let share_without_waves = (0..is_live.len()).filter(is_still).count() as f64 / is_live.len() as f64;
        stuck.pixels().into_iter().for_each(|pixel| is_live[pixel] = true);
        Tissue { is_live, stuck, share_without_waves }
    }

    fn apply(self, sample: &Sample, power: &[f32], sigma_px: f64) -> Vec<bool> {
        let has_numbers: Vec<bool> = sample.means.iter().map(|mean| mean.is_finite()).collect();
        let chosen = match self {
            Self::Active => active(sample.layout, power, &has_numbers, sigma_px),
            Self::Whole => return has_numbers,
            Self::Disc { x_px, y_px, radius_px } => {
                let is_inside = |(x, y)| libm::hypot(x as f64 + 0.5 - x_px, y as f64 + 0.5 - y_px) <= radius_px;
                sample.layout.shape.cells().map(is_inside).collect()
            }
            Self::Brighter(least) => sample.means.iter().map(|&mean| f64::from(mean) >= least).collect(),
        };
        chosen.into_iter().zip(has_numbers).map(|(is_chosen, has_numbers)| is_chosen && has_numbers).collect()
    }
}

fn active(layout: Layout, power: &[f32], has_numbers: &[bool], sigma_px: f64) -> Vec<bool> {
    let power = Blur::new(layout, sigma_px, has_numbers).of(power.to_vec());
    // The usual power is the median of the strong pixels, however small a part of the frame they fill.
    let strongest = quantile_of(power.iter().copied(), 0.99).unwrap_or(0.0);
    let usual = quantile_of(power.iter().copied().filter(|&power| power > 0.1 * strongest), 0.5).unwrap_or(0.0);
    let is_above_floor: Vec<bool> = power.iter().map(|&power| power > LEAST_POWER * usual).collect();

    // Smoothing spreads power beyond a rim. The rim lies where it is half of that on the tissue nearby.
    let nearby = Blur::new(layout, 3.0 * sigma_px, &is_above_floor).of(power.clone());
    let mut is_live: Vec<bool> =
        (0..power.len()).map(|pixel| is_above_floor[pixel] && power[pixel] > 0.5 * nearby[pixel]).collect();

    // The core of a steady rotor is weak too, and so is tissue where the light or the dye falls off. But a scar, or the
    // dark about a dish, is quite still beside the tissue around it, and has a sharp border.
    for gap in layout.regions(&is_live, false, Joined::BySides) {
        let rings = ring_powers(layout, &gap, &is_live, &power);
        let around = rings.last().map_or(usual, |furthest| furthest.min(usual));
        let still = gap.iter().filter(|&&pixel| power[pixel] < LEAST_POWER * around).count();
        let is_small = gap.len() as f64 <= LARGEST_CORE * is_live.len() as f64;
        let fades = matches!(rings[..], [nearest, .., furthest] if nearest < FADING_TO_CORE * furthest);
        if 3 * still < gap.len() || is_small && fades {
            gap.into_iter().for_each(|pixel| is_live[pixel] = true);
        }
    }
    let islands = layout.regions(&is_live, true, Joined::BySides);
    let largest = islands.iter().map(Vec::len).max().unwrap_or(0);
    for island in islands.into_iter().filter(|island| (island.len() as f64) < SMALLEST_ISLAND * largest as f64) {
        island.into_iter().for_each(|pixel| is_live[pixel] = false);
    }
    is_live
}

/// The rings of live pixels about a patch, the nearest first.
pub fn rings_about(layout: Layout, patch: Vec<usize>, is_live: &[bool]) -> impl Iterator<Item = Vec<usize>> {
    let mut seen: BTreeSet<usize> = patch.iter().copied().collect();
    let mut ring = patch;
    std::iter::from_fn(move || {
        let around = ring.iter().flat_map(|&pixel| layout.neighbours(pixel));
        ring = around.filter(|&pixel| is_live[pixel] && seen.insert(pixel)).collect();
        (!ring.is_empty()).then(|| ring.clone())
    })
}

/// The median power in each of the nearest rings about a gap.
fn ring_powers(layout: Layout, gap: &[usize], is_live: &[bool], power: &[f32]) -> Vec<f32> {
    let rings = rings_about(layout, gap.to_vec(), is_live).take(RINGS_OUT);
    rings.filter_map(|ring| quantile_of(ring.iter().map(|&pixel| power[pixel]), 0.5)).collect()
}

/// The share of the live pixels that lie beside dead ones. Those at the picture's walls count too if they are the fewer,
/// as where a dish fills the picture.
pub fn share_at_border(layout: Layout, is_live: &[bool]) -> f64 {
    if !is_live.contains(&false) {
        return 0.0;
    }
    let live = || (0..is_live.len()).filter(|&pixel| is_live[pixel]);
    let beside_dead = live().filter(|&pixel| layout.neighbours(pixel).any(|it| !is_live[it])).count();
    let at_walls = live().filter(|&pixel| layout.is_at_wall(pixel)).count();
    let border = if at_walls < beside_dead { beside_dead + at_walls } else { beside_dead };
    border as f64 / live().count() as f64
}

/// The tissue of a dish does not.
pub fn reaches_a_corner(layout: Layout, is_live: &[bool]) -> bool {
    let columns = layout.shape.columns;
    [0, columns - 1, is_live.len() - columns, is_live.len() - 1].into_iter().any(|corner| is_live[corner])
}

/// The dead patches that lie clear of the picture's edges.
pub fn count_holes(layout: Layout, is_live: &[bool]) -> usize {
    let is_inside = |pixel: &usize| !layout.is_at_wall(*pixel);
    layout.regions(is_live, false, Joined::BySidesOrCorners).iter().filter(|patch| patch.iter().all(is_inside)).count()
}

/// The share of all pixels that were taken for dead, lie clear of the live ones or in a narrow gap between them, and yet show waves above their noise.
pub fn share_dead_with_waves(layout: Layout, is_live: &[bool], activity: &Activity) -> f64 {
    let faintest = FAINTEST_POWER * median_of_live(&activity.power, is_live);
    let has_waves = |pixel: usize| activity.power[pixel] > activity.noise[pixel].max(faintest);
    let is_clear = |pixel: usize| !is_live[pixel] && layout.neighbours(pixel).all(|neighbour| !is_live[neighbour]);
    let is_in_gap = |pixel: usize| {
        let (x, y) = ((pixel % layout.shape.columns) as isize, (pixel / layout.shape.columns) as isize);
        let meets_live = |right: isize, down: isize| {
            (1..=NARROW_GAP_PX).filter_map(|on| layout.index(x + on * right, y + on * down)).any(|other| is_live[other])
        };
        !is_live[pixel] && (meets_live(1, 0) && meets_live(-1, 0) || meets_live(0, 1) && meets_live(0, -1))
    };
    (0..is_live.len()).filter(|&pixel| has_waves(pixel) && (is_clear(pixel) || is_in_gap(pixel))).count() as f64
        / is_live.len() as f64
}
