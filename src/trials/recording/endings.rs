//! Decides where a table's rows stop because its tips were gone. Most trackers write no row for a frame with no tips,
//! so an ending looks like a run that was cut short, or like a pause of the camera.

use super::doubt::Doubt;
use super::frames::{Frames, RecordedFrame};
use super::input::{EndedRuns, Endings, GapsAre, Recording};
use super::last_tips::Judge;
use super::stops::{Length, RunEnd, Stop, Stops};
use crate::tips::Ranges;
use std::collections::BTreeSet;

fn judged_gaps<'s>(stops: &'s Stops, judge: &Judge<'_>) -> Vec<&'s Stop> {
    // A table with empty frames would have shown that its tips were gone.
    let open = stops.gaps.iter().filter(|gap| !stops.has_empty_frames && !judge.are_back(gap));
    judge.endings_among(&open.map(|gap| &gap.stop).collect::<Vec<_>>())
}

fn judged_runs<'s>(run_ends: &'s [RunEnd], judge: &Judge<'_>) -> Vec<&'s Stop> {
    let those = |is_meant: &dyn Fn(&RunEnd) -> bool| -> Vec<&'s Stop> {
        run_ends.iter().filter(|end| is_meant(end)).map(|end| &end.stop).collect()
    };
    let mut endings = judge.endings_among(&those(&|end| end.length != Length::TimeLimit && !end.stop.tips.is_empty()));
    endings.extend(those(&|end| end.length == Length::TimeLimit && judge.is_close_pair(&end.stop)));
    // A tracker does not happen to miss the last frame of most runs.
    let empty = those(&|end| end.stop.tips.is_empty());
    if empty.len() > 1 && 2 * empty.len() > run_ends.len() {
        endings.extend(empty);
    }
    endings
}

/// A recording's frames, with those marked as terminal after which its tips were gone.
pub struct WithEndings<'a> {
    frames: &'a dyn Frames,
    /// Their indices.
    endings: BTreeSet<u64>,
}

impl<'a> WithEndings<'a> {
    pub fn of(recording: &Recording<'a>, ranges: &Ranges) -> (Self, Vec<Doubt>) {
        let Recording { frames, endings: Endings { runs, gaps, is_one_unnamed_run }, .. } = *recording;
        if recording.endings == Endings::MARKED {
            return (Self { frames, endings: BTreeSet::new() }, Vec::new());
        }
        let stops = Stops::of(frames, recording.frame_ms, ranges.bridge_frames);
        let judge = Judge { recording, ranges };
        let shorter = || stops.run_ends.iter().filter(|end| end.length == Length::Shorter).map(|end| &end.stop);
        let of_runs = match runs {
            None if is_one_unnamed_run => Vec::new(),
            None => judged_runs(&stops.run_ends, &judge),
            Some(EndedRuns::All) => stops.run_ends.iter().map(|end| &end.stop).collect(),
            Some(EndedRuns::Shorter) => shorter().collect(),
            Some(EndedRuns::Marked) => Vec::new(),
        };
        let of_gaps = match gaps {
            None => judged_gaps(&stops, &judge),
            Some(GapsAre::Endings) => stops.gaps.iter().map(|gap| &gap.stop).collect(),
            Some(GapsAre::Pauses) => Vec::new(),
        };
        let endings: BTreeSet<u64> = of_runs.iter().chain(&of_gaps).map(|stop| stop.index).collect();

        let ended = of_runs.iter().filter(|stop| !stop.tips.is_empty()).count();
        let cut = shorter().filter(|stop| !stop.tips.is_empty() && !endings.contains(&stop.index)).count();
        let only_run_may_have_ended = || match &stops.run_ends[..] {
            [end] => of_runs.is_empty() && end.length == Length::TimeLimit && judge.were_about_to_go(&end.stop),
            _ => false,
        };
        let doubts = [
            (runs.is_none() && only_run_may_have_ended()).then_some(Doubt::MayHaveEnded),
            (runs.is_none() && ended > 0).then_some(Doubt::EndedRuns { runs: ended }),
            (runs.is_none() && cut > 0).then_some(Doubt::CutRuns { runs: cut }),
            (gaps.is_none() && !of_gaps.is_empty()).then_some(Doubt::EndingsAtGaps { gaps: of_gaps.len() }),
        ];
        (Self { frames, endings }, doubts.into_iter().flatten().collect())
    }
}

impl Frames for WithEndings<'_> {
    fn count(&self) -> u64 {
        self.frames.count()
    }

    fn iter(&self) -> Box<dyn Iterator<Item = RecordedFrame> + '_> {
        Box::new(self.frames.iter().zip(0..).map(|(frame, index)| RecordedFrame {
            is_terminal: frame.is_terminal || self.endings.contains(&index),
            ..frame
        }))
    }
}
