//! From the tips of a recording, whether a log held them or a film showed them, to results and a report of quality.

mod analysis;
mod choices;
mod doubt;
mod endings;
mod frames;
mod input;
mod last_tips;
mod merging;
mod quality;
mod stops;
mod strays;
mod survey;
#[cfg(test)]
mod tests;

pub use choices::{ChoiceError, TrackingChoices};
pub use doubt::Doubt;
pub use frames::{Frames, RecordedFrame};
pub use input::{EndedRuns, Endings, GapsAre, Origin, Recording};
pub use quality::Quality;

use super::results::Results;
use crate::statistics::{Conditions, Lifetimes};
use crate::tips::{Linking, Mends, Ranges, Sighting, Track, mended};
use analysis::{Analysis, Sequel};
use doubt::Blanks;
use endings::WithEndings;
use frames::Stretches;
use merging::Merged;
use serde::Serialize;
use strays::Strays;

/// One frame, with its gaps bridged and its tips linked.
pub struct LinkedFrame<'a> {
    /// Counts up from 0.
    pub trial: u64,
    pub number: u64,
    pub time_ms: f64,
    /// There are none if the trial has just ended.
    pub tracks: &'a [Track],
    /// Whether the tips are a simulation's, and were followed by its own rules.
    pub is_as_simulated: bool,
}

/// Hears how the analysis goes.
pub trait Listener {
    /// `share` of all the frames are done.
    fn frame(&mut self, share: f64, frame: &LinkedFrame<'_>);
}

/// How the tips were followed, and how well that went.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Tracking {
    pub ranges: Ranges,
    pub quality: Quality,
}

pub struct Analysed {
    /// The caller words the doubts, with its own, and gives them to the results.
    pub results: Results,
    pub tracking: Tracking,
    pub doubts: Vec<Doubt>,
}

/// Follows the tips through every frame, and gathers their statistics.
pub fn analyze(recording: &Recording<'_>, choices: &TrackingChoices, listener: &mut dyn Listener) -> Analysed {
    let Recording { frames, domain, .. } = *recording;
    let merged = choices.merge_cm.map(|reach_cm| Merged { frames, domain, reach_cm });
    let recording = &Recording { frames: merged.as_ref().map_or(frames, |merged| merged), ..*recording };
    let is_as_simulated = recording.origin == Origin::OurRun && *choices == TrackingChoices::default();
    let mut ranges = survey::ranges(recording.frames.iter(), recording, choices);
    let mut conditions =
        Conditions::simulated(recording.domain.clone(), recording.frame_ms, recording.settings.model().windows);
    if is_as_simulated {
        // No place is further than this from a wall, if there is one.
        let longer_cm = recording.domain.outline().rect().size().max_side();
        ranges =
            Ranges { linking: Linking::USUAL, wall_cm: conditions.wall_cm.min(longer_cm), bridge_frames: 0, ..ranges };
    } else {
        conditions.protocol.linking = choices.fixes_linking().then_some(ranges.linking);
        conditions.linking = ranges.linking;
        conditions.wall_cm = ranges.wall_cm;
    }
    let (with_endings, mut doubts) = WithEndings::of(recording, &ranges);
    let recording = &Recording { frames: &with_endings, ..*recording };
    let analysis = Analysis::new(recording.settings, conditions);
    let first_tip = recording.frames.iter().find_map(|frame| frame.sighting.tips.first().copied());
    let quality = Quality::new(first_tip.is_none_or(|tip| tip.chirality != 0));
    let mut pass = Pass {
        recording,
        ranges,
        analysis,
        quality,
        listener,
        is_as_simulated,
        frames_done: 0,
        blanks: Blanks::default(),
        strays: Strays::if_telling(&ranges).filter(|_| !is_as_simulated),
    };
    let mut stretches = Stretches::new(recording.frames.iter(), ranges.bridge_frames);
    let mut mends = Mends::default();
    while let Some(sequel) = stretches.begin_next() {
        let empty_end = if is_as_simulated {
            pass.observe(sequel, &mut stretches)
        } else {
            pass.observe(sequel, mended(&mut stretches, recording.domain, &ranges, &mut mends))
        };
        pass.end(empty_end, stretches.was_terminal());
    }

    let Pass { analysis, mut quality, blanks, strays, .. } = pass;
    let results = analysis.finish();
    quality.add_mends(&mends, &stretches.holes);
    quality.lifetime_ms = Lifetimes::plain_ms(&results.dataset());
    let frames_lived = survey::frames_lived_at_half_rate(recording, choices);
    quality.half_rate_lifetime_ms = frames_lived.map(|frames| frames * recording.frame_ms);
    if !is_as_simulated {
        doubts.extend(strays.and_then(Strays::doubt));
        doubts.extend(Doubt::all(&ranges, &quality, &mends, &stretches.holes, &blanks));
    }
    Analysed { results, tracking: Tracking { ranges, quality }, doubts }
}

/// The frames without tips at the end of a stretch.
struct EmptyEnd {
    first: Sighting,
    /// How it follows the last frame that had tips.
    sequel: Sequel,
    frames: u64,
}

/// The one pass that gathers the statistics.
struct Pass<'a> {
    recording: &'a Recording<'a>,
    ranges: Ranges,
    analysis: Analysis,
    quality: Quality,
    listener: &'a mut dyn Listener,
    is_as_simulated: bool,
    frames_done: u64,
    blanks: Blanks,
    strays: Option<Strays>,
}

impl Pass<'_> {
    /// Observes a stretch, all but its empty end.
    fn observe(&mut self, first: Sequel, frames: impl Iterator<Item = Sighting>) -> Option<EmptyEnd> {
        let mut previous = None;
        let mut empty: Option<EmptyEnd> = None;
        for frame in frames {
            self.frames_done += 1;
            let sequel = previous.map_or(first, |previous| Sequel::After(frame.number - previous));
            previous = Some(frame.number);
            if frame.tips.is_empty() {
                empty.get_or_insert(EmptyEnd { first: frame, sequel, frames: 0 }).frames += 1;
                continue;
            }
            if let Some(ending) = empty.take() {
                let had_tips = !self.analysis.tracks().is_empty();
                if had_tips && ending.frames <= u64::from(self.ranges.quick_return_frames()) {
                    self.blanks.quick_returns += 1;
                }
                self.take(ending.sequel, ending.first);
            }
            self.take(sequel, frame);
        }
        empty
    }

    /// Tips go in pairs or at walls. So one that vanishes otherwise, just before the stretch ends, was only missed.
    fn end(&mut self, empty: Option<EmptyEnd>, is_terminal: bool) {
        let Some(EmptyEnd { first, sequel, frames }) = empty else { return };
        let tracks = self.analysis.tracks();
        let is_inside = |track: &Track| !self.ranges.is_at_wall(self.recording.domain, track.tip.place);
        let cannot_have_gone = tracks.len() % 2 == 1 && tracks.iter().all(is_inside);
        let is_blink = cannot_have_gone && !is_terminal && frames <= u64::from(self.ranges.bridge_frames);
        if is_blink {
            self.blanks.missed_at_end += 1;
        } else {
            self.take(sequel, first);
        }
    }

    fn take(&mut self, sequel: Sequel, Sighting { number, time_ms, tips }: Sighting) {
        let changes = self.analysis.frame(sequel, tips);
        self.quality.add_changes(&changes, self.recording.domain, &self.ranges);
        if let Some(strays) = &mut self.strays {
            strays.note(&changes, self.analysis.tracks(), self.recording.domain, &self.ranges);
        }
        let share = self.frames_done as f64 / self.recording.frames.count() as f64;
        let trial = self.analysis.trials().saturating_sub(1);
        let tracks = self.analysis.tracks();
        self.listener.frame(
            share.min(1.0),
            &LinkedFrame { trial, number, time_ms, tracks, is_as_simulated: self.is_as_simulated },
        );
    }
}
