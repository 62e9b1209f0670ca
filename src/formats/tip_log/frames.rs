//! Sorts a log's rows into evenly spaced frames, checks them, and hands them to the analysis.

use super::limits::{FRAME_INTERVALS_MS, MOST_TIPS_PER_FRAME};
use super::reading::{LogListener, LogOptions, Reading};
use super::role::Role;
use super::rows::{Endings, Row, Rows};
use super::warning::LogWarning;
use crate::formats::read_error::{FileFault, LineFault, ReadError};
use crate::geometry::{Domain, Place};
use crate::settings::Settings;
use crate::tips::{Linking, Tip};
use crate::trials::analysis::{Analysis, Sequel};
use crate::trials::results::Results;

/// Tracks are linked across up to this many missing frames.
const MOST_FRAMES_BRIDGED: u64 = 4;
/// With no unit given, a shorter interval is more likely in seconds than in ms.
const SHORTEST_PLAUSIBLE_MS: f64 = 0.006;
const SHORTEST_UNREMARKABLE_MS: f64 = 0.06;

fn frames(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|a, b| a.trial == b.trial && a.time_ms == b.time_ms)
}

/// The usual time between frames: the mean of the gaps near the median, to six digits.
fn interval_ms(rows: &[Row], options: &LogOptions) -> Result<f64, ReadError> {
    let gaps = || rows.windows(2).filter(|pair| pair[0].trial == pair[1].trial && pair[0].time_ms < pair[1].time_ms);
    let mut gaps_ms: Vec<f64> = gaps().map(|pair| pair[1].time_ms - pair[0].time_ms).collect();
    if gaps_ms.is_empty() {
        return options.frame_ms.ok_or(FileFault::OneFrame.into());
    }
    let middle = (gaps_ms.len() - 1) / 2;
    let median_ms = *gaps_ms.select_nth_unstable_by(middle, f64::total_cmp).1;
    let is_uneven = |gap_ms: f64| {
        gap_ms < 0.6 * median_ms
            || gap_ms < 4.0 * median_ms && (gap_ms / median_ms - (gap_ms / median_ms).round()).abs() > 0.4
    };
    if gaps_ms.iter().filter(|&&gap_ms| is_uneven(gap_ms)).count() * 10 > gaps_ms.len()
        && let Some(pair) = gaps().find(|pair| is_uneven(pair[1].time_ms - pair[0].time_ms))
    {
        let cause =
            LineFault::UnevenFrames { time_ms: pair[1].time_ms, previous_ms: pair[0].time_ms, usual_gap_ms: median_ms };
        return Err(ReadError::Line { line: pair[1].line, cause });
    }
    gaps_ms.retain(|gap_ms| (gap_ms / median_ms).round() == 1.0);
    let mean_ms = gaps_ms.iter().sum::<f64>() / gaps_ms.len() as f64;
    Ok(format!("{mean_ms:.5e}").parse().unwrap_or(mean_ms))
}

fn check_interval(frame_ms: f64, unit_is_known: bool, reading: &mut Reading) -> Result<(), ReadError> {
    if !unit_is_known && frame_ms < SHORTEST_PLAUSIBLE_MS {
        return Err(FileFault::TimeUnitNeeded { frame_ms }.into());
    }
    if !unit_is_known && frame_ms < SHORTEST_UNREMARKABLE_MS {
        reading.warnings.push(LogWarning::TimesMayBeSeconds { frame_ms });
    }
    if !FRAME_INTERVALS_MS.contains(&frame_ms) {
        return Err(FileFault::IntervalOutOfRange { frame_ms, allowed_ms: FRAME_INTERVALS_MS }.into());
    }
    Ok(())
}

/// `frame` is sorted by particle and place.
fn check_frame(frame: &[Row], has_particles: bool) -> Result<(), ReadError> {
    let time_ms = frame[0].time_ms;
    if frame.len() > MOST_TIPS_PER_FRAME {
        let cause = LineFault::TooManyTipsInFrame { time_ms, tips: frame.len(), limit: MOST_TIPS_PER_FRAME };
        return Err(ReadError::Line { line: frame.iter().map(|row| row.line).min().unwrap_or_default(), cause });
    }
    match frame
        .windows(2)
        .find(|pair| has_particles && pair[0].has_tip && pair[1].has_tip && pair[0].particle == pair[1].particle)
    {
        None => Ok(()),
        Some(pair) => Err(ReadError::Line {
            line: pair[0].line.max(pair[1].line),
            cause: LineFault::RepeatedParticle {
                particle: pair[0].particle,
                time_ms,
                other_line: pair[0].line.min(pair[1].line),
            },
        }),
    }
}

/// What was odd about the frames, counted as they pass.
#[derive(Default)]
struct Oddities {
    odd_counts: u64,
    repeated_places: u64,
    bridged_frames: u64,
    gaps: u64,
    crowded_frames: u64,
    inferred_endings: u64,
}

impl Oddities {
    fn add_warnings_to(&self, warnings: &mut Vec<LogWarning>) {
        if self.odd_counts > 0 {
            warnings.push(LogWarning::OddCounts { frames: self.odd_counts });
        }
        if self.repeated_places > 0 {
            warnings.push(LogWarning::RepeatedPlaces { tips: self.repeated_places });
        }
        if self.bridged_frames > 0 {
            warnings.push(LogWarning::BridgedFrames { frames: self.bridged_frames });
        }
        if self.gaps > 0 {
            warnings.push(LogWarning::LongGaps { gaps: self.gaps });
        }
        if self.crowded_frames > 0 {
            warnings.push(LogWarning::CrowdedFrames { frames: self.crowded_frames });
        }
        if self.inferred_endings > 0 {
            warnings.push(LogWarning::InferredEndings { trials: self.inferred_endings });
        }
    }
}

fn is_one_close_pair(tips: &[Tip], domain: &Domain) -> bool {
    matches!(tips, [first, second] if domain.distance_cm(first.place, second.place) < Linking::USUAL.pair_cm)
}

pub fn analyze(
    mut log: Rows,
    settings: &Settings,
    options: &LogOptions,
    reading: &mut Reading,
    listener: &mut dyn LogListener,
) -> Result<Results, ReadError> {
    reading.tips = log.rows.iter().filter(|row| row.has_tip).count() as u64;
    if reading.tips == 0 {
        return Err(FileFault::NoTips.into());
    }
    log.extent.check()?;
    reading.warnings.extend(log.extent.warning());
    let Rows { rows, trials, has_particles, .. } = &mut log;
    let in_frame = |row: &Row| (row.has_tip, row.particle, row.x_cm.to_bits(), row.y_cm.to_bits());
    rows.sort_unstable_by(|a, b| {
        trials[a.trial as usize]
            .cmp(&trials[b.trial as usize])
            .then(a.time_ms.total_cmp(&b.time_ms))
            .then_with(|| in_frame(a).cmp(&in_frame(b)))
    });
    frames(rows).try_for_each(|frame| check_frame(frame, *has_particles))?;
    reading.frame_ms = interval_ms(rows, options)?;
    check_interval(reading.frame_ms, log.time_unit_is_known, reading)?;
    reading.linking = match (log.has_particles, reading.columns.contains_key(Role::Chirality.name())) {
        (true, _) => "by the particle column",
        (false, true) => "by distance and chirality",
        (false, false) => "by distance alone",
    };

    let domain = settings.grid().domain().clone();
    let is_torus = !domain.has_walls();
    let mut analysis = Analysis::new(settings, reading.frame_ms);
    let mut oddities = Oddities::default();
    let mut previous: Option<Row> = None;
    let mut rows_done = 0;
    for frame in frames(&log.rows) {
        rows_done += frame.len();
        let sequel = match previous.filter(|previous| previous.trial == frame[0].trial) {
            None => Sequel::NewTrial(log.trials[frame[0].trial as usize]),
            Some(previous) => match ((frame[0].time_ms - previous.time_ms) / reading.frame_ms).round() as u64 {
                0 => {
                    oddities.crowded_frames += 1;
                    reading.rows_left_out += frame.len() as u64;
                    continue;
                }
                step if step <= MOST_FRAMES_BRIDGED + 1 => {
                    oddities.bridged_frames += step - 1;
                    Sequel::After(step)
                }
                _ => {
                    oddities.gaps += 1;
                    Sequel::AfterGap
                }
            },
        };
        previous = Some(frame[0]);
        reading.frames += 1;
        let tip = |row: &Row| Tip {
            place: Place::new(row.x_cm.into(), row.y_cm.into()),
            chirality: row.chirality,
            label: log.has_particles.then_some(row.particle),
        };
        let tips: Vec<Tip> = frame.iter().filter(|row| row.has_tip).map(tip).collect();
        if is_torus && tips.len() % 2 == 1 {
            oddities.odd_counts += 1;
        }
        oddities.repeated_places += tips.windows(2).filter(|pair| pair[0] == pair[1]).count() as u64;
        let is_last = log.rows.get(rows_done).is_none_or(|next| next.trial != frame[0].trial);
        let is_inferred_ending = is_last && log.endings == Endings::Inferred && is_one_close_pair(&tips, &domain);
        if is_inferred_ending {
            oddities.inferred_endings += 1;
        }

        listener.frame(rows_done as f64 / log.rows.len() as f64, frame[0].time_ms, analysis.frame(sequel, tips));
        if is_inferred_ending || frame.iter().any(|row| row.is_terminal) {
            analysis.frame(Sequel::After(1), Vec::new());
        }
    }
    oddities.add_warnings_to(&mut reading.warnings);
    Ok(analysis.finish())
}
