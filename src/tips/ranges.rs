//! The distances and the time within which a recording's tips belong together, and how they follow from its data.

use super::doubles::count_twins;
use super::linking::{Linking, successors};
use super::{Changes, Sighting, Tip};
use crate::geometry::{Domain, Place};
use serde::Serialize;

/// Missed detections are bridged for this many frames, unless the user chooses otherwise.
pub const USUAL_BRIDGE_FRAMES: u32 = 4;
/// Where tips step further than this share of their spacing, as at 20 ms a frame in the paper's tissues, a new tip is
/// often within reach of one that has gone.
const LONGEST_BRIEF_STEP: f64 = 0.15;
/// [`Linking::USUAL`] suits tips that lie this far apart or more. The paper's tissues have 1.7 to 2.2 cm.
pub const USUAL_SPACING_CM: f64 = 1.5;
/// The same tissues, when they are small and have walls.
const WIDEST_USUAL_SPACING_CM: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Ranges {
    #[serde(flatten)]
    pub linking: Linking,
    /// A tip that vanishes or appears alone does so at a wall if it is nearer to one than this.
    pub wall_cm: f64,
    /// Like tips that are nearer than this in one frame were taken as one.
    pub merge_cm: Option<f64>,
    /// A tip may be missed for this many frames in a row.
    pub bridge_frames: u32,
    /// A pair or a lone tip that lives no longer than this is taken for noise.
    pub flicker_frames: u32,
    /// Nine in ten tips move less than this between frames.
    pub step_cm: f64,
    /// The side of the square that each tip has to itself, on average.
    pub spacing_cm: f64,
    /// The share of the tips that have another of their chirality right beside them.
    #[serde(skip)]
    pub twin_share: f64,
    /// A tracker may overlook a tip in plain view. Level sets cannot, so a lone tip of a film is seldom an old one.
    #[serde(skip)]
    pub may_miss_tips: bool,
    /// A film's last tip may be beyond a wall for this many frames.
    #[serde(skip)]
    pub return_frames: u32,
    /// Tips in no more than this many of a film's first or last frames are taken for noise.
    #[serde(skip)]
    pub stub_frames: u32,
}

/// The 90th percentile.
fn ninth_decile(values: &mut [f64]) -> Option<f64> {
    let index = values.len().checked_sub(1)? * 9 / 10;
    Some(*values.select_nth_unstable_by(index, f64::total_cmp).1)
}

/// To two digits, so that what is printed can be given back as a choice.
pub fn rounded(length_cm: f64) -> f64 {
    format!("{length_cm:.1e}").parse().unwrap_or(length_cm)
}

/// A file's labels may only number the tips of each frame, and so say nothing of their steps.
fn unlabelled(frame: &Sighting) -> Vec<Tip> {
    frame.tips.iter().map(|&tip| Tip { label: None, ..tip }).collect()
}

fn shorter_side_cm(domain: &Domain) -> f64 {
    let outline = domain.outline();
    outline.width_cm.min(outline.height_cm)
}

fn usual_wall_cm(domain: &Domain, scale: f64) -> f64 {
    (scale * Linking::USUAL.pair_cm).min(0.15 * shorter_side_cm(domain))
}

impl Ranges {
    /// The usual ranges, shrunk where tips are crowded, and grown where they move far between frames.
    ///
    /// In the paper's tissues, at 1 to 20 ms a frame, 99% of the steps are under three times `step_cm`, and most pairs
    /// are last seen within four times it.
    pub fn from_motion(domain: &Domain, stretches: &[Vec<Sighting>]) -> Self {
        let with_tips = || stretches.iter().flatten().filter(|frame| !frame.tips.is_empty());
        let tips: usize = with_tips().map(|frame| frame.tips.len()).sum();
        let spacing_cm = (domain.area_cm2() * with_tips().count().max(1) as f64 / tips.max(1) as f64).sqrt();

        let mut steps_cm = Vec::new();
        for [old, new] in stretches.iter().flat_map(|frames| frames.windows(2)).map(|pair| [&pair[0], &pair[1]]) {
            let links = old.tips.iter().zip(successors(domain, &unlabelled(old), &unlabelled(new), spacing_cm));
            steps_cm.extend(links.filter_map(|(tip, next)| Some(domain.distance_cm(tip.place, new.tips[next?].place))));
        }
        let step_cm = ninth_decile(&mut steps_cm).unwrap_or(0.0);

        let scale = (spacing_cm / USUAL_SPACING_CM).min(1.0);
        let grown_cm = |usual_cm: f64, steps: f64| (scale * usual_cm).max((steps * step_cm).min(0.75 * spacing_cm));
        Self {
            linking: Linking {
                jump_cm: rounded(grown_cm(Linking::USUAL.jump_cm, 3.0).max(1.5 * step_cm)),
                pair_cm: rounded(grown_cm(Linking::USUAL.pair_cm, 4.0)),
            },
            wall_cm: rounded(usual_wall_cm(domain, scale).max(2.0 * step_cm).min(0.25 * shorter_side_cm(domain))),
            merge_cm: None,
            bridge_frames: USUAL_BRIDGE_FRAMES,
            flicker_frames: 0,
            step_cm: rounded(step_cm),
            spacing_cm: rounded(spacing_cm),
            twin_share: 0.0,
            may_miss_tips: true,
            return_frames: 0,
            stub_frames: 0,
        }
    }

    /// With the share of twins in these frames.
    pub fn with_twins_of(self, domain: &Domain, stretches: &[Vec<Sighting>]) -> Self {
        let frames = || stretches.iter().flatten();
        let tips: usize = frames().map(|frame| frame.tips.len()).sum();
        let twins: usize = frames().map(|frame| count_twins(domain, &frame.tips, 0.03 * self.spacing_cm)).sum();
        Self { twin_share: twins as f64 / tips.max(1) as f64, ..self }
    }

    /// With a wider range for pairs, as their spans suggest. Where the tips also lie far apart, the whole pattern is
    /// larger than the usual, and so are its jumps and its reach to a wall.
    pub fn widened_for_pairs(self, domain: &Domain, pair_cm: f64) -> Self {
        let scale = (pair_cm / Linking::USUAL.pair_cm).min(self.spacing_cm / WIDEST_USUAL_SPACING_CM);
        let mut ranges = Self { linking: Linking { pair_cm, ..self.linking }, ..self };
        if pair_cm > self.linking.pair_cm && scale > 1.0 {
            ranges.linking.jump_cm = rounded(scale * Linking::USUAL.jump_cm).max(self.linking.jump_cm);
            ranges.wall_cm = rounded(usual_wall_cm(domain, scale)).max(self.wall_cm);
        }
        ranges
    }

    /// The furthest apart that two tips can be and still be told from the others as a pair.
    pub fn widest_pair_cm(&self) -> f64 {
        0.75 * self.spacing_cm
    }

    /// Tips wander, so their reach grows as the root of the time.
    pub fn reach_cm(&self, intervals: f64) -> f64 {
        self.linking.jump_cm * intervals.sqrt()
    }

    /// Tips that come within so many frames of an ending may be of the same waves.
    pub fn quick_return_frames(&self) -> u32 {
        self.bridge_frames.max(self.return_frames)
    }

    pub fn is_at_wall(&self, domain: &Domain, place: Place) -> bool {
        domain.distance_to_wall_cm(place) < self.wall_cm
    }

    /// Whether it is nearer to one than a pair that is born inside would be.
    pub(super) fn is_close_by_wall(&self, domain: &Domain, place: Place) -> bool {
        domain.distance_to_wall_cm(place) < 0.5 * self.wall_cm
    }

    /// Whether a tip that is in reach after a gap may well be another.
    pub fn are_frames_slow(&self) -> bool {
        self.step_cm > LONGEST_BRIEF_STEP * self.spacing_cm
    }

    /// Whether tips move so far between frames that many are nearer to another's old place than to their own.
    pub fn are_steps_too_long(&self) -> bool {
        self.step_cm > 0.25 * self.spacing_cm
    }
}

/// How far apart the tips are that vanish or appear together, away from walls.
#[derive(Default)]
pub struct PairSpans {
    annihilations_cm: Vec<f64>,
    creations_cm: Vec<f64>,
}

impl PairSpans {
    /// Fewer events than this may be chance.
    const FEWEST: usize = 3;

    /// `changes` come from a tracker that pairs tips up to [`Ranges::widest_pair_cm`].
    pub fn add(&mut self, changes: &Changes, domain: &Domain, ranges: &Ranges) {
        let span_cm = |tips: [Tip; 2]| {
            let is_inside = tips.iter().any(|tip| !ranges.is_at_wall(domain, tip.place));
            is_inside.then(|| domain.distance_cm(tips[0].place, tips[1].place))
        };
        self.annihilations_cm.extend(changes.annihilations.iter().filter_map(|[a, b]| span_cm([a.tip, b.tip])));
        self.creations_cm.extend(changes.creations.iter().filter_map(|[a, b]| span_cm([a.tip, b.tip])));
    }

    /// A range that holds these pairs with room to spare, and is no shorter than the one in `ranges`.
    pub fn pair_cm(self, ranges: &Ranges) -> f64 {
        let ample = [self.annihilations_cm, self.creations_cm].into_iter().filter(|spans| spans.len() >= Self::FEWEST);
        let wide_cm = ample.filter_map(|mut spans| ninth_decile(&mut spans)).fold(0.0, f64::max);
        rounded((1.5 * wide_cm).min(ranges.widest_pair_cm())).max(ranges.linking.pair_cm)
    }
}
