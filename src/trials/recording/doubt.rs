//! What following a recording's tips had to assume, or found doubtful, and the words for it.

use super::frames::Holes;
use super::quality::Quality;
use crate::tips::{Mends, Ranges, USUAL_SPACING_CM};

/// Luo-Rudy's Gamma grows by a quarter from 1 to 2 ms a frame, so less than that is no fault of a recording.
const NOTABLE_SHIFT: f64 = 0.3;

/// The brief times with no tips that could have been read either way.
#[derive(Default)]
pub(super) struct Blanks {
    /// Endings after which there were tips again, as soon as after a blink.
    pub quick_returns: u64,
    /// Those that were no ending, just before the frames stop.
    pub missed_at_end: u64,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Doubt {
    #[error(
        "Gaps in which a tip was taken to be missed, and was filled in: {gaps}. They count as no event and no ending. \
         Up to {bridge_frames} frames are bridged (--bridge-frames)."
    )]
    BridgedTips { gaps: u64, bridge_frames: u32 },
    #[error(
        "The frames are so slow that a new tip can pass for one that was missed. In chaos that adds tips, and lengthens \
         Gamma by up to a half. If the tracker misses none, bridge nothing (--bridge-frames 0)."
    )]
    SlowBridging,
    #[error(
        "Times that all tips were gone, and some were soon back: {blinks}. Each was taken for a blink. If trials did end \
         there, tau is too long: give a table a column of trials, or bridge nothing (--bridge-frames 0)."
    )]
    Blinks { blinks: u64 },
    #[error(
        "Endings after which there were tips again within {frames} frames: {endings}. Those did not match the last \
         ones, and began a new trial. If the waves never ended there, tau is too short, and a longer gap can be \
         bridged (--bridge-frames)."
    )]
    QuickReturns { endings: u64, frames: u32 },
    #[error(
        "Times that the last tip left by a wall, and was back there within a beat: {times}. It was filled in along the \
         wall, and only its last leaving is an ending. To end a trial at once, bridge nothing (--bridge-frames 0)."
    )]
    WallReturns { times: u64 },
    #[error(
        "Frames at the film's start or end, or before a gap, whose tips were left out as noise, since the frames \
         beside them have none: {frames}. To keep them, leave out nothing (--flicker-frames 0)."
    )]
    Stubs { frames: u64 },
    #[error(
        "Times that a last tip vanished alone, far from any wall, just before the frames stop: {times}. It was taken to \
         be missed. If a table's trials did end there, tau is too long: say so (--ended-runs all), or give it a column \
         `terminal`."
    )]
    MissedAtEnd { times: u64 },
    #[error(
        "Runs taken to have ended, since each of their last tips has a close partner or is at a wall: {runs}. If the \
         recording only stopped there, tau is too short (--ended-runs marked)."
    )]
    EndedRuns { runs: usize },
    #[error(
        "The recording was taken to be cut short where its rows stop, though each of its last tips has a close partner \
         or is at a wall. If they were gone after that, say so (--ended-runs all)."
    )]
    MayHaveEnded,
    #[error(
        "Runs that stop sooner than the longest, with tips that were not about to go: {runs}. They count as cut short. If \
         their tips were gone, tau is too long: say that every run ended (--ended-runs all), or all but the longest \
         (--ended-runs shorter)."
    )]
    CutRuns { runs: usize },
    #[error(
        "Long gaps taken for endings, since each tip before them has a close partner or is at a wall: {gaps}. If frames \
         were only lost there, tau is too short (--gaps pauses)."
    )]
    EndingsAtGaps { gaps: usize },
    #[error(
        "Pairs and lone tips whose life in frames was {flicker_frames} or less were left out as noise: {count}. Real \
         ones as short are lost with them, which lowers the rates and lengthens Gamma, in simulated chaos by a third or \
         more. False ones that live longer stay, and do the opposite, so see how the figures move with this limit \
         (--flicker-frames)."
    )]
    Flickers { count: u64, flicker_frames: u32 },
    #[error("Missing frames: {frames}. Tracks were linked across them.")]
    BridgedFrames { frames: u64 },
    #[error(
        "Long gaps of missing frames: {gaps}. Tracks were cut there, which shortens the plain mean lifetime, and no \
         ending was counted. A gap that is brief beside a turn of a rotor can be bridged (--bridge-frames). If a table \
         only has no rows where there were no tips, say so (--gaps endings)."
    )]
    LongGaps { gaps: u64 },
    #[error(
        "Births and deaths with no partner and no wall nearby: {unpartnered} of {events}. None counts as a wall event. \
         They cut tracks, which shortens Gamma and can end a trial falsely. Tips may be missed for longer \
         (--bridge-frames), move further (--jump-cm), or meet a wall that was not given (edges=no-flux, --box-cm or \
         --dish for a table, --mask for a film)."
    )]
    Unpartnered { unpartnered: u64, events: u64 },
    #[error(
        "Steps of the file's own tracks that are longer than {jump_cm} cm: {links}. They were kept. Check the box and \
         its edges; and if the column only numbers the tips of each frame, do without it (--column particle=none)."
    )]
    LongLabelledLinks { links: u64, jump_cm: f64 },
    #[error(
        "Tips move up to {step_cm} cm between frames and lie about {spacing_cm} cm apart, so links may be wrong, and \
         short-lived pairs are missed."
    )]
    SlowFrames { step_cm: f64, spacing_cm: f64 },
    #[error(
        "Gamma depends on the frame rate: the plain mean is {all_ms:.1} ms, and {half_ms:.1} ms with every second \
         frame dropped. Compare it only with recordings at the same rate."
    )]
    RateMatters { all_ms: f64, half_ms: f64 },
    #[error(
        "Tips lie only about {spacing_cm} cm apart. The reaction range r, close approaches and escapes are defined at \
         0.1 cm, and mean little at this scale."
    )]
    SmallScale { spacing_cm: f64 },
    #[error(
        "{:.0}% of the tips have another right beside them. They may be one tip in several layers (--column layer=NAME), \
         in frames that share a rounded time, or in neighbouring pixels (--merge-cm). Then every count is too high.",
        100.0 * .share
    )]
    Twins { share: f64 },
    #[error(
        "Tips that appear alone right beside a like one: {tips}. If the tracker reports some tips twice, that shortens \
         Gamma and adds wall events, so take them as one (--merge-cm {merge_cm})."
    )]
    Doubles { tips: usize, merge_cm: f64 },
    #[error(
        "Tips that appear alone for one frame, far from any wall: {tips}. If they are false, others by the walls \
         count as wall events, so leave them all out (--flicker-frames 1). Real pairs of one frame go too, which \
         lengthens Gamma."
    )]
    Specks { tips: usize },
    #[error("The tips have no chirality, so close pairs were merged too (--merge-cm). That lengthens Gamma.")]
    MergedPairs,
}

impl Doubt {
    pub(super) fn all(ranges: &Ranges, quality: &Quality, mends: &Mends, holes: &Holes, blanks: &Blanks) -> Vec<Self> {
        let Blanks { quick_returns, missed_at_end } = *blanks;
        let Ranges { bridge_frames, flicker_frames, step_cm, spacing_cm, linking, .. } = *ranges;
        let Quality { unpartnered_events: unpartnered, events, .. } = *quality;
        let gaps = mends.bridges.gaps + mends.pairs;
        let blinks = mends.bridges.blinks;
        let links = mends.bridges.long_labelled_links;
        let lifetimes_ms = quality.lifetime_ms.zip(quality.half_rate_lifetime_ms);
        let rate_matters = quality.lifetime_shift().is_some_and(|shift| shift.abs() > NOTABLE_SHIFT);
        let doubts = [
            (gaps > 0).then_some(Self::BridgedTips { gaps, bridge_frames }),
            (gaps > 0 && ranges.may_miss_tips && ranges.are_frames_slow()).then_some(Self::SlowBridging),
            (blinks > 0).then_some(Self::Blinks { blinks }),
            (quick_returns > 0)
                .then_some(Self::QuickReturns { endings: quick_returns, frames: ranges.quick_return_frames() }),
            (mends.returns > 0).then_some(Self::WallReturns { times: mends.returns }),
            (mends.stub_frames > 0).then_some(Self::Stubs { frames: mends.stub_frames }),
            (missed_at_end > 0).then_some(Self::MissedAtEnd { times: missed_at_end }),
            (mends.flickers > 0).then_some(Self::Flickers { count: mends.flickers, flicker_frames }),
            (holes.short > 0).then_some(Self::BridgedFrames { frames: holes.frames_in_short }),
            (holes.long > 0).then_some(Self::LongGaps { gaps: holes.long }),
            (unpartnered > 0).then_some(Self::Unpartnered { unpartnered, events }),
            (links > 0).then_some(Self::LongLabelledLinks { links, jump_cm: linking.jump_cm }),
            (ranges.twin_share > 0.5).then_some(Self::Twins { share: ranges.twin_share }),
            (ranges.merge_cm.is_some() && quality.net_charge.is_none()).then_some(Self::MergedPairs),
            ranges.are_steps_too_long().then_some(Self::SlowFrames { step_cm, spacing_cm }),
            lifetimes_ms.filter(|_| rate_matters).map(|(all_ms, half_ms)| Self::RateMatters { all_ms, half_ms }),
            (spacing_cm < USUAL_SPACING_CM / 3.0).then_some(Self::SmallScale { spacing_cm }),
        ];
        doubts.into_iter().flatten().collect()
    }
}
