//! Decides where a table's rows stop because its tips were gone. Most trackers write no row for a frame with no tips,
//! so an ending looks like a run that was cut short, or like a pause of the camera.

use super::doubt::Doubt;
use super::frames::{Frames, RecordedFrame};
use super::input::{Endings, Recording};
use super::stops::{Stop, StopKind, stops};
use crate::geometry::Domain;
use crate::tips::{Linking, Ranges, Tip};

/// So few of a recording's frames may pass for the last before an ending.
const MOST_SHARE_BY_CHANCE: f64 = 0.05;
/// That share is found among the first frames that hold this many tips.
const TIPS_SURVEYED: usize = 100_000;
/// More never vanish at once.
const MOST_LAST_TIPS: usize = 8;

/// The furthest that any of the tips must go to vanish: to a wall, or half the way to one of the other chirality.
fn way_out_cm(tips: &[Tip], domain: &Domain) -> f64 {
    if tips.is_empty() || tips.len() > MOST_LAST_TIPS {
        return f64::INFINITY;
    }
    let of_tip = |(index, tip): (usize, &Tip)| {
        let partners = tips.iter().enumerate().filter(|(at, other)| *at != index && other.chirality == -tip.chirality);
        let halfway_cm = partners.map(|(_, partner)| 0.5 * domain.distance_cm(tip.place, partner.place));
        halfway_cm.fold(domain.distance_to_wall_cm(tip.place), f64::min)
    };
    tips.iter().enumerate().map(of_tip).fold(0.0, f64::max)
}

/// A way out that is so short in few frames. In slow frames or a small box, many tips are within a step of theirs.
fn rare_way_out_cm(recording: &Recording<'_>) -> f64 {
    let mut tips = 0;
    let first_frames = recording.frames.iter().take_while(|frame| {
        tips += frame.sighting.tips.len();
        tips <= TIPS_SURVEYED
    });
    let mut ways_cm: Vec<f64> = first_frames.map(|frame| way_out_cm(&frame.sighting.tips, recording.domain)).collect();
    ways_cm.sort_unstable_by(f64::total_cmp);
    ways_cm.get((MOST_SHARE_BY_CHANCE * ways_cm.len() as f64) as usize).copied().unwrap_or(0.0)
}

/// Tells endings by their last tips.
struct Judge<'a> {
    domain: &'a Domain,
    has_runs: bool,
    /// A table that has some would show its endings so.
    has_empty_frames: bool,
    do_runs_close_empty: bool,
    /// A last pair that is closer has annihilated, wherever a run ends.
    close_cm: f64,
    /// Last tips with a shorter way out have taken it, unless a limit of time stopped the rows.
    reach_cm: f64,
}

impl<'a> Judge<'a> {
    fn new(recording: &Recording<'a>, ranges: &Ranges, has_runs: bool, stops: &[Stop]) -> Self {
        let run_ends = || stops.iter().filter(|stop| stop.kind != StopKind::Gap);
        let empty_ends = run_ends().filter(|stop| stop.tips.is_empty()).count();
        let mut judge = Self {
            domain: recording.domain,
            has_runs,
            has_empty_frames: recording.frames.iter().any(|frame| frame.sighting.tips.is_empty()),
            // A tracker does not happen to miss the last frame of most runs.
            do_runs_close_empty: empty_ends > 1 && 2 * empty_ends > run_ends().count(),
            close_cm: ranges.linking.pair_cm.min(Linking::USUAL.pair_cm),
            reach_cm: 0.0,
        };
        let open: Vec<&Stop> = stops.iter().filter(|stop| judge.is_open(stop)).collect();
        if !open.is_empty() {
            let widest_cm = (0.5 * ranges.linking.pair_cm).max(2.0 * ranges.step_cm);
            judge.reach_cm = rare_way_out_cm(recording).min(widest_cm);
            // Then the rows go on until the tips are gone. A few such stops among many are chance.
            let are_most_endings = 2 * open.iter().filter(|stop| judge.is_ending(stop)).count() > open.len();
            judge.reach_cm = if are_most_endings { widest_cm } else { 0.0 };
        }
        judge
    }

    /// Whether the table gives no other reason for it.
    fn is_open(&self, stop: &Stop) -> bool {
        !self.has_empty_frames && stop.kind != StopKind::TimeLimit
    }

    fn is_ending(&self, stop: &Stop) -> bool {
        let is_run_end = self.has_runs && stop.kind != StopKind::Gap;
        if stop.tips.is_empty() {
            return is_run_end && self.do_runs_close_empty;
        }
        let is_close = |first: Tip, second: Tip| self.domain.distance_cm(first.place, second.place) < self.close_cm;
        let is_close_pair = matches!(stop.tips[..], [first, second] if is_close(first, second));
        if self.is_open(stop) {
            is_close_pair || way_out_cm(&stop.tips, self.domain) < self.reach_cm
        } else {
            is_close_pair && is_run_end
        }
    }

    fn doubts(&self, stops: &[Stop]) -> Vec<Doubt> {
        let endings = stops.iter().filter(|stop| !stop.tips.is_empty() && self.is_ending(stop)).count();
        let is_cut_early =
            |stop: &&Stop| stop.kind == StopKind::EarlyEnd && self.is_open(stop) && !self.is_ending(stop);
        let runs = stops.iter().filter(is_cut_early).count();
        let judged = (endings > 0).then_some(Doubt::JudgedEndings { endings });
        judged.into_iter().chain((runs > 0).then_some(Doubt::EarlyStops { runs })).collect()
    }
}

/// A recording's frames, with those marked as terminal after which its tips were gone.
pub struct WithEndings<'a> {
    frames: &'a dyn Frames,
    /// Their indices, ascending.
    endings: Vec<u64>,
}

impl<'a> WithEndings<'a> {
    pub fn of(recording: &Recording<'a>, ranges: &Ranges) -> (Self, Vec<Doubt>) {
        let all_stops = || stops(recording.frames, ranges.bridge_frames);
        let mut doubts = Vec::new();
        let endings = match recording.endings {
            Endings::Marked => Vec::new(),
            Endings::All => all_stops(),
            Endings::Early => all_stops().into_iter().filter(Stop::is_early).collect(),
            Endings::Judged { has_runs } => {
                let stops = all_stops();
                let judge = Judge::new(recording, ranges, has_runs, &stops);
                doubts = judge.doubts(&stops);
                stops.into_iter().filter(|stop| judge.is_ending(stop)).collect()
            }
        };
        (Self { frames: recording.frames, endings: endings.iter().map(|stop| stop.index).collect() }, doubts)
    }
}

impl Frames for WithEndings<'_> {
    fn count(&self) -> u64 {
        self.frames.count()
    }

    fn iter(&self) -> Box<dyn Iterator<Item = RecordedFrame> + '_> {
        Box::new(self.frames.iter().zip(0..).map(|(frame, index)| RecordedFrame {
            is_terminal: frame.is_terminal || self.endings.binary_search(&index).is_ok(),
            ..frame
        }))
    }
}
