//! Light passes over a recording, which follow its tips and gather no statistics.

use super::choices::TrackingChoices;
use super::frames::{RecordedFrame, Stretches};
use super::input::{Origin, Recording};
use crate::geometry::Domain;
use crate::tips::{Changes, Linking, Mends, PairSpans, Ranges, Sighting, Tracker, mended};

const TIPS_SURVEYED: usize = 100_000;

/// Those that stand for a recording of any length.
pub fn first_frames(frames: impl Iterator<Item = RecordedFrame>) -> impl Iterator<Item = RecordedFrame> {
    let mut tips = 0;
    frames.take_while(move |frame| {
        tips += frame.sighting.tips.len();
        tips <= TIPS_SURVEYED
    })
}

/// Mends one stretch with `ranges`, and tells what changes in each frame when tips pair within `pair_cm`.
fn follow(
    frames: impl Iterator<Item = Sighting>,
    domain: &Domain,
    ranges: &Ranges,
    pair_cm: f64,
    mut visit: impl FnMut(&Changes),
) {
    let new_tracker = || Tracker::new(domain.clone(), Linking { pair_cm, ..ranges.linking }, 1);
    let mut tracker = new_tracker();
    let mut previous = None;
    for frame in mended(frames, domain, ranges, &mut Mends::default()) {
        let has_ended = frame.tips.is_empty();
        visit(&tracker.advance(frame.tips, previous.map_or(1, |previous| frame.number - previous)));
        previous = Some(frame.number);
        if has_ended {
            tracker = new_tracker();
        }
    }
}

/// The ranges that the user chose, and the others as the data suggest.
pub fn ranges(
    frames: impl Iterator<Item = RecordedFrame>,
    recording: &Recording<'_>,
    choices: &TrackingChoices,
) -> Ranges {
    let domain = recording.domain;
    let first_frames = first_frames(frames.skip_while(|frame| frame.sighting.tips.is_empty()));
    let mut stretches = Stretches::new(first_frames, choices.bridge_frames());
    let mut sample: Vec<Vec<Sighting>> = Vec::new();
    while stretches.begin_next().is_some() {
        sample.push(stretches.by_ref().collect());
    }
    let mut ranges = Ranges::from_motion(domain, &sample);
    match recording.origin {
        Origin::Film { beat_frames, smoothing_frames } => {
            ranges.may_miss_tips = false;
            ranges.return_frames = if choices.bridge_frames() > 0 { beat_frames } else { 0 };
            ranges.stub_frames = choices.flicker_frames.filter(|&it| it > 0).map_or(0, |it| it + smoothing_frames);
        }
        Origin::OurRun | Origin::OtherTracker => ranges = ranges.with_twins_of(domain, &sample),
    }
    choices.overrule(&mut ranges);
    if choices.pair_cm.is_none() {
        let mut spans = PairSpans::default();
        for stretch in sample {
            let visit = |changes: &Changes| spans.add(changes, domain, &ranges);
            follow(stretch.into_iter(), domain, &ranges, ranges.widest_pair_cm(), visit);
        }
        ranges = ranges.widened_for_pairs(domain, spans.pair_cm(&ranges));
        choices.overrule(&mut ranges);
    }
    ranges
}

/// What a camera at half the rate would have seen.
fn every_second(frames: impl Iterator<Item = RecordedFrame>) -> impl Iterator<Item = RecordedFrame> {
    frames.filter_map(|mut frame| {
        let is_dropped = frame.sighting.number % 2 == 1;
        if is_dropped {
            frame.sighting.tips.clear();
        }
        frame.sighting.number = frame.sighting.number.div_ceil(2);
        (!is_dropped || frame.is_terminal).then_some(frame)
    })
}

/// The plain mean lifetime of pairs, in the recording's own frames, when every second is dropped. It is found
/// with ranges that suit those frames.
pub fn frames_lived_at_half_rate(recording: &Recording<'_>, choices: &TrackingChoices) -> Option<f64> {
    let Recording { frames, domain, .. } = *recording;
    let ranges = ranges(every_second(frames.iter()), recording, &choices.at_half_rate());
    let mut stretches = Stretches::new(every_second(frames.iter()), ranges.bridge_frames);
    let mut pairs = 0_u64;
    let mut frames_lived = 0;
    while stretches.begin_next().is_some() {
        follow(&mut stretches, domain, &ranges, ranges.linking.pair_cm, |changes| {
            for frames in changes.lifetimes_in_frames() {
                pairs += 1;
                frames_lived += frames;
            }
        });
    }
    (pairs > 0).then(|| 2.0 * frames_lived as f64 / pairs as f64)
}
