//! Sorts a log's rows into evenly spaced frames, checks them, and hands them to the analysis.

use super::crossings::CrossingWatch;
use super::dish;
use super::interval::{Gap, Interval};
use super::limits::MOST_TIPS_PER_FRAME;
use super::reading::{Reading, Request};
use super::role::Role;
use super::row::{NO_PARTICLE, Row, frames, repeated_particle};
use super::rows::Rows;
use super::unwrapped;
use super::warning::LogWarning;
use super::writer::FIRST_RECORDED_PARTICLE;
use crate::formats::read_error::{FileFault, LineFault, ReadError};
use crate::geometry::Domain;
use crate::settings::FRAME_MS;
use crate::tips::{Linking, Sighting, Tip};
use crate::trials::recording::{self, Endings, Frames, Listener, Origin, RecordedFrame, Recording, Tracking};
use crate::trials::results::Results;

/// `frame` is sorted by particle and place.
fn check_frame(frame: &[Row], has_particles: bool) -> Result<(), ReadError> {
    let time_ms = frame[0].time_ms;
    if frame.len() > MOST_TIPS_PER_FRAME {
        let cause = LineFault::TooManyTipsInFrame { time_ms, tips: frame.len(), limit: MOST_TIPS_PER_FRAME };
        return Err(ReadError::Line { line: frame.iter().map(|row| row.line).min().unwrap_or_default(), cause });
    }
    match repeated_particle(frame).filter(|_| has_particles) {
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

/// The rows of one frame, and its number within its trial.
#[derive(Clone, Copy)]
struct Numbered<'a> {
    rows: &'a [Row],
    number: u64,
}

/// A log whose rows are sorted and checked.
struct Framed<'a> {
    log: &'a Rows,
    domain: &'a Domain,
    interval: Interval,
    count: u64,
}

impl Framed<'_> {
    /// Leaves out a frame that is less than half an interval after the one before.
    fn numbered(&self) -> impl Iterator<Item = Numbered<'_>> {
        let mut previous: Option<Numbered<'_>> = None;
        frames(&self.log.rows).filter_map(move |frame| {
            let number = match previous.filter(|previous| previous.rows[0].trial == frame[0].trial) {
                None => 0,
                Some(previous) => match self.interval.count_of(&Gap { before: previous.rows, after: frame }) {
                    0 => return None,
                    intervals => previous.number.saturating_add(intervals),
                },
            };
            previous = Some(Numbered { rows: frame, number });
            previous
        })
    }

    fn lacks_frames(&self) -> bool {
        let numbers = || self.numbered().map(|frame| frame.number);
        numbers().zip(numbers().skip(1)).any(|(number, next)| next > number.saturating_add(1))
    }

    /// Whether a log with our own columns was written from a recording.
    fn is_of_a_recording(&self) -> bool {
        self.log.rows.iter().map(|row| row.particle).min() == Some(FIRST_RECORDED_PARTICLE)
    }

    /// Whether a log with our own columns may lack some of its rows.
    fn may_miss_tips(&self) -> bool {
        if !self.log.has_particles {
            return self.domain.has_walls() || self.numbered().any(|frame| frame.rows.len() % 2 == 1);
        }
        let mut previous: &[Row] = &[];
        let mut newest_particle = 0;
        self.numbered().any(|frame| {
            // Our own particles count up within a trial, so a number that is not new must be in the frame before.
            let was_missed = |row: &Row| {
                row.particle <= newest_particle
                    && previous.binary_search_by_key(&row.particle, |it| it.particle).is_err()
            };
            let has_missed = frame.number > 0 && frame.rows.iter().any(was_missed);
            let newest_here = frame.rows[frame.rows.len() - 1].particle;
            newest_particle = if frame.number == 0 { newest_here } else { newest_particle.max(newest_here) };
            previous = frame.rows;
            has_missed
        })
    }

    /// Whether a track takes a longer step than our own linking allows, as it does in the wrong box.
    fn has_long_step(&self) -> bool {
        let mut previous: &[Row] = &[];
        self.log.has_particles
            && self.numbered().any(|frame| {
                let is_far = |row: &Row| {
                    let before = previous.binary_search_by_key(&row.particle, |it| it.particle).map(|at| &previous[at]);
                    before.is_ok_and(|before| {
                        before.has_tip && self.domain.distance_cm(before.place(), row.place()) > Linking::USUAL.jump_cm
                    })
                };
                let has_jumped = frame.number > 0 && frame.rows.iter().filter(|row| row.has_tip).any(is_far);
                previous = frame.rows;
                has_jumped
            })
    }

    /// Counts the frames, and warns of what is odd about them.
    fn inspect(&mut self, reading: &mut Reading) {
        let mut odd_counts = 0;
        let mut repeated_places = 0;
        let mut rows_kept = 0;
        for frame in self.numbered() {
            reading.frames += 1;
            rows_kept += frame.rows.len();
            if frame.rows.iter().filter(|row| row.has_tip).count() % 2 == 1 {
                odd_counts += 1;
            }
            let is_repeat = |pair: &&[Row]| {
                pair[0].has_tip && pair[0].place() == pair[1].place() && pair[0].particle == pair[1].particle
            };
            repeated_places += frame.rows.windows(2).filter(is_repeat).count() as u64;
        }
        self.count = reading.frames;
        reading.rows_left_out += (self.log.rows.len() - rows_kept) as u64;
        let crowded_frames = frames(&self.log.rows).count() as u64 - reading.frames;
        let warnings = [
            (odd_counts > 0 && !self.domain.has_walls()).then_some(LogWarning::OddCounts { frames: odd_counts }),
            (repeated_places > 0).then_some(LogWarning::RepeatedPlaces { tips: repeated_places }),
            (crowded_frames > 0).then_some(LogWarning::CrowdedFrames { frames: crowded_frames }),
        ];
        reading.warnings.extend(warnings.into_iter().flatten());
    }
}

impl Frames for Framed<'_> {
    fn count(&self) -> u64 {
        self.count
    }

    fn iter(&self) -> Box<dyn Iterator<Item = RecordedFrame> + '_> {
        Box::new(self.numbered().map(|frame| {
            let tip = |row: &Row| Tip {
                place: row.place(),
                chirality: row.chirality,
                label: (self.log.has_particles && row.particle != NO_PARTICLE).then_some(row.particle),
            };
            let tips = frame.rows.iter().filter(|row| row.has_tip).map(tip).collect();
            RecordedFrame {
                trial: self.log.trials[frame.rows[0].trial as usize],
                sighting: Sighting { number: frame.number, time_ms: frame.rows[0].time_ms, tips },
                is_terminal: frame.rows.iter().any(|row| row.is_terminal),
            }
        }))
    }
}

/// Refuses tips outside the box, unless they are those of unwrapped tracks on a torus.
fn bring_into_box(
    log: &mut Rows,
    domain: &Domain,
    box_is_assumed: bool,
    reading: &mut Reading,
) -> Result<(), ReadError> {
    match log.extent.check() {
        Ok(()) => reading.warnings.extend(log.extent.warning()),
        Err(_) if !domain.has_walls() && unwrapped::is_unwrapped(log, domain, box_is_assumed) => {
            unwrapped::wrap(&mut log.rows, domain);
            reading.warnings.push(LogWarning::Unwrapped { outline: domain.outline() });
        }
        refusal => return refusal,
    }
    Ok(())
}

/// Adds and takes away the warnings that depend on how the tips were followed.
fn warn_by_the_tracks(log: &Rows, domain: &Domain, is_dish: bool, tracking: &Tracking, reading: &mut Reading) {
    let Tracking { ranges, quality } = tracking;
    reading.warnings.extend(dish::warning(&log.rows, domain.outline(), is_dish, quality));
    reading
        .warnings
        .extend(log.turns.as_ref().and_then(|it| it.warning_for(&log.rows, domain, ranges.linking.jump_cm)));
    if ranges.merge_cm.is_some() {
        reading
            .warnings
            .retain(|it| !matches!(it, LogWarning::RepeatedPlaces { .. } | LogWarning::DoubledFrames { .. }));
    }
}

pub fn analyze(
    mut log: Rows,
    request: &Request<'_>,
    reading: &mut Reading,
    listener: &mut dyn Listener,
) -> Result<Results, ReadError> {
    let Request { settings, options, outline } = *request;
    reading.tips = log.rows.iter().filter(|row| row.has_tip).count() as u64;
    if reading.tips == 0 {
        return Err(FileFault::NoTips.into());
    }
    log.sort();
    log.clock.restore_times(&mut log.rows)?;
    log.clock.leave_out_shared_times(&mut log.rows, log.has_particles, reading);
    frames(&log.rows).try_for_each(|frame| check_frame(frame, log.has_particles))?;
    let mut domain = settings.domain_over(outline);
    bring_into_box(&mut log, &domain, options.box_is_assumed, reading)?;
    if options.is_dish {
        dish::check_tips(&log.rows, outline)?;
        domain = domain.within_dish();
    }
    let domain = &domain;
    let interval = log.clock.interval(&mut log.rows, reading)?;
    let frame_ms = interval.frame_ms;
    reading.frame_ms = frame_ms;
    reading.linking = match (log.has_particles, log.has_chirality) {
        (true, _) => "by the particle column",
        (false, true) => "by distance and chirality",
        (false, false) => "by distance alone",
    };

    let mut framed = Framed { log: &log, domain, interval, count: 0 };
    framed.inspect(reading);
    let has = |role: Role| reading.columns.contains_key(role.name());
    let has_our_columns = log.has_chirality && has(Role::Trial) && has(Role::Terminal);
    let is_our_own = has_our_columns
        && frame_ms == FRAME_MS
        && options.box_cm.is_none()
        && !options.is_dish
        && !framed.is_of_a_recording()
        && !framed.lacks_frames()
        && !framed.may_miss_tips()
        && !framed.has_long_step();
    if options.box_is_assumed && !is_our_own {
        reading.warnings.push(LogWarning::NoBox { outline });
    }
    let origin = if is_our_own { Origin::OurRun } else { Origin::OtherTracker };
    let endings = Endings {
        runs: options.ended_runs.or(log.endings.runs),
        gaps: options.gaps.or(log.endings.gaps),
        ..log.endings
    };
    let recording = Recording { settings, domain, frame_ms, frames: &framed, origin, endings };
    let mut crossings = CrossingWatch::new(listener, outline);
    let analysed = recording::analyze(&recording, &options.tracking, &mut crossings);
    if options.edges_are_assumed && !crossings.has_seen_one && !is_our_own {
        reading.warnings.push(LogWarning::NoEdges { edges: outline.edges });
    }
    warn_by_the_tracks(&log, domain, options.is_dish, &analysed.tracking, reading);
    reading.tracking = Some(analysed.tracking);
    reading.warnings.extend(analysed.doubts.into_iter().map(LogWarning::Tracking));
    Ok(Results { doubts: reading.warnings.iter().map(ToString::to_string).collect(), ..analysed.results })
}
