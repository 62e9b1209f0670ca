//! Puts what the survey found into a film's reading, with a warning for each finding that is not to be trusted.

use super::options::FilmOptions;
use super::reading::{FilmCleaning, FilmReading};
use super::warning::FilmWarning;
use crate::films::{Findings, Jumps};
use std::f32::consts::TAU;
use std::ops::RangeInclusive;

const MOST_TRUSTED_NOISE: f64 = 0.3;
/// A wave that is wider than the picture gives up to 0.4.
const MOST_TRUSTED_WANDER: f64 = 0.45;
/// Beyond either, a dark offset or uneven bleaching can cost over a twentieth of the precision.
const MOST_TRUSTED_DRIFT_SWINGS: f64 = 4.0;
const MOST_TRUSTED_FADED_SHARE: f64 = 0.3;
const MOST_TRUSTED_DROWNED_SHARE: f64 = 0.02;
const MOST_TRUSTED_DEAD_WITH_WAVES: f64 = 0.01;
const MOST_TRUSTED_LIVE_WITHOUT_WAVES: f64 = 0.002;
/// That of a dish that is 72 pixels across.
const MOST_TRUSTED_BORDER_SHARE: f64 = 0.05;
/// That of a sine with nine frames a period.
pub const SHORTEST_TRUSTED_HALF_LIFE_FRAMES: f64 = 1.5;

pub fn describe_jumps(Jumps { flashes, steps }: &Jumps, reading: &mut FilmReading) {
    let in_file = |frame: usize| reading.first_frame + frame;
    let of_flashes = flashes.first().map(|first| FilmWarning::Flashes {
        flashes: flashes.len(),
        frames: flashes.iter().map(ExactSizeIterator::len).sum(),
        first: in_file(first.start),
    });
    let of_steps = steps.first().zip(steps.last()).map(|(first, last)| FilmWarning::Steps {
        steps: steps.len(),
        start: in_file(first.start),
        end: in_file(last.end),
    });
    reading.warnings.extend(of_flashes.into_iter().chain(of_steps));
}

pub fn describe_cleaning(findings: &Findings, options: &FilmOptions, reading: &mut FilmReading) {
    let live_pixels = findings.is_live.iter().filter(|&&is_live| is_live).count();
    reading.cleaning = Some(FilmCleaning {
        polarity: findings.polarity,
        smoothing_px: findings.smoothing_px * reading.binning as f64,
        smoothing_frames: findings.smoothing_frames,
        lag_frames: findings.level_sets.lag_frames,
        level: findings.level_sets.level,
        rise: findings.level_sets.rise,
        humps: if findings.has_two_humps { 2 } else { 1 },
        mask: options.mask.clone().unwrap_or_else(|| "auto".into()),
        live_share: live_pixels as f64 / findings.is_live.len() as f64,
        period_ms: findings.period_frames.filter(|_| findings.is_period_clear).map(|frames| frames * reading.frame_ms),
        noise: findings.noise,
    });
    let found_humps = findings.period_frames.filter(|_| findings.has_two_humps && options.humps.is_none());
    let is_mask_found = options.mask.as_deref().is_none_or(|mask| mask == "auto");
    let doubts = [
        findings.lamp_flicker.map(|flicker| FilmWarning::LampFlickers { size: flicker.size }),
        findings.is_polarity_doubtful.then_some(FilmWarning::DoubtfulPolarity),
        findings.is_polarity_contrary.then_some(FilmWarning::ContraryPolarity),
        found_humps.map(|period_frames| FilmWarning::TwoHumps { period_frames }),
        (findings.has_block && options.humps.is_none()).then_some(FilmWarning::Block),
        findings.is_brief.then_some(FilmWarning::Brief),
        findings.has_other_episodes.then_some(FilmWarning::Episodes {
            start: reading.first_frame + findings.surveyed.start,
            end: reading.first_frame + findings.surveyed.end,
        }),
        (findings.noise > MOST_TRUSTED_NOISE).then_some(FilmWarning::Noisy { noise: findings.noise }),
        (findings.drowned_share > MOST_TRUSTED_DROWNED_SHARE)
            .then_some(FilmWarning::Faint { percent: 100.0 * findings.drowned_share }),
        findings.has_shared_noise.then_some(FilmWarning::SharedNoise),
        spans_one_turn(&findings.raw_range).then_some(FilmWarning::MayBePhases),
        (findings.half_life_frames < SHORTEST_TRUSTED_HALF_LIFE_FRAMES).then_some(FilmWarning::SlowFrames),
        findings.is_coarse.then_some(FilmWarning::Coarse),
        findings.is_smoothed_too_widely.then_some(FilmWarning::WideSmoothing),
        (is_mask_found && findings.share_dead_with_waves > MOST_TRUSTED_DEAD_WITH_WAVES)
            .then_some(FilmWarning::WavesLeftOut { percent: 100.0 * findings.share_dead_with_waves }),
        (findings.share_live_without_waves > MOST_TRUSTED_LIVE_WITHOUT_WAVES)
            .then_some(FilmWarning::StillPixelsKept { percent: 100.0 * findings.share_live_without_waves }),
        (is_mask_found && findings.holes > 0).then_some(FilmWarning::Holes { patches: findings.holes }),
        (findings.share_at_border > MOST_TRUSTED_BORDER_SHARE)
            .then_some(FilmWarning::LongBorder { percent: 100.0 * findings.share_at_border }),
        findings.has_broken_seam.then_some(FilmWarning::BrokenSeam),
        (!findings.stuck_pixels.is_empty()).then_some(FilmWarning::StuckPixels { pixels: findings.stuck_pixels.len() }),
        (findings.saturated_pixels > 0).then_some(FilmWarning::Saturated { pixels: findings.saturated_pixels }),
        findings.period_frames.is_none().then_some(FilmWarning::NoPeriod),
        (findings.drift_swings > MOST_TRUSTED_DRIFT_SWINGS || findings.faded_share > MOST_TRUSTED_FADED_SHARE)
            .then_some(FilmWarning::StrongDrift { swings: findings.drift_swings }),
        (findings.wander > MOST_TRUSTED_WANDER).then_some(FilmWarning::Wander { share: findings.wander }),
        findings.has_slow_flash.then_some(FilmWarning::SlowFlash),
        (findings.blank_pixels > 0).then_some(FilmWarning::DeadPixels { pixels: findings.blank_pixels }),
    ];
    reading.warnings.extend(doubts.into_iter().flatten());
}

/// In radians or degrees, starting at 0 or centred on it.
fn spans_one_turn(values: &RangeInclusive<f32>) -> bool {
    [(0.0, TAU), (-TAU / 2.0, TAU), (0.0, 360.0), (-180.0, 360.0)].into_iter().any(|(start, turn)| {
        let is_near = |value: f32, end: f32| (value - end).abs() < 0.02 * turn;
        is_near(*values.start(), start) && is_near(*values.end(), start + turn)
    })
}
