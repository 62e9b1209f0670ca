//! The flags for following a recording's tips, and the report of how that went.

use crate::cli::output::note;
use crate::study::numbers::{counted, number};
use crate::trials::recording::{Quality, Tracking, TrackingChoices};
use clap::Args;

#[derive(Args)]
#[group(id = "tracking")]
#[command(next_help_heading = "Following the tips")]
pub struct Flags {
    /// A tip may be missed for this many frames in a row [default: 4, and 2 or 3 for a slow film]
    #[arg(long, value_name = "K")]
    bridge_frames: Option<u32>,
    /// A pair or a lone tip that lives no longer than this is noise [default: a film's lag, and 0 for a table or a very slow film]
    #[arg(long, value_name = "K")]
    flicker_frames: Option<u32>,
    /// A tip moves less than this between frames [default: from the data]
    #[arg(long, value_name = "CM")]
    jump_cm: Option<f64>,
    /// Tips that appear or vanish together within this range are a pair [default: from the data]
    #[arg(long, value_name = "CM")]
    pair_cm: Option<f64>,
    /// A lone tip comes or goes at a wall if it is this near to one [default: from the data]
    #[arg(long, value_name = "CM")]
    wall_cm: Option<f64>,
    /// Take like tips within this range as one that was reported twice [default: off]
    #[arg(long, value_name = "CM")]
    merge_cm: Option<f64>,
}

impl Flags {
    pub fn choices(&self) -> TrackingChoices {
        let Self { bridge_frames, flicker_frames, jump_cm, pair_cm, wall_cm, merge_cm } = *self;
        TrackingChoices { jump_cm, pair_cm, wall_cm, merge_cm, bridge_frames, flicker_frames }
    }
}

fn charge(quality: &Quality) -> String {
    match quality.net_charge {
        Some(charge) => format!("{charge}, having changed in {}", counted(quality.frames_of_changed_charge, "frame")),
        None => "unknown, since the tips have no chirality".into(),
    }
}

fn half_rate(quality: &Quality) -> String {
    match (quality.lifetime_ms, quality.half_rate_lifetime_ms, quality.lifetime_shift()) {
        (Some(all_ms), Some(half_ms), Some(shift)) => {
            format!(
                "{:+}%, from {} to {} ms (plain means)",
                (100.0 * shift).round() as i64,
                number(all_ms),
                number(half_ms)
            )
        }
        _ => "unknown, since no pair of known age annihilated".into(),
    }
}

pub fn describe(Tracking { ranges, quality }: &Tracking) {
    note(&format!(
        "Ranges: linking {} cm a frame, pairing {} cm, walls {} cm. Missed tips are bridged for {}",
        ranges.linking.jump_cm,
        ranges.linking.pair_cm,
        ranges.wall_cm,
        counted(ranges.bridge_frames.into(), "frame")
    ));
    if let Some(merge_cm) = ranges.merge_cm {
        note(&format!("Like tips within {merge_cm} cm were taken as one"));
    }
    note("Quality:");
    note(&format!("  Gaps bridged: {}", quality.gaps_bridged));
    if ranges.flicker_frames > 0 {
        note(&format!(
            "  Pairs and lone tips of {} or less, left out as noise: {}",
            counted(ranges.flicker_frames.into(), "frame"),
            quality.flickers
        ));
    }
    note(&format!(
        "  Events with no partner: {} away from walls and {} at them, of {} births and deaths",
        quality.unpartnered_events, quality.wall_events, quality.events
    ));
    note(&format!("  Net charge gained away from walls: {}", charge(quality)));
    note(&format!("  Gamma with every second frame dropped: {}", half_rate(quality)));
}
