//! A film that has been surveyed, and gives its domain, tips and pictures.

use super::clip::{Clip, Faults};
use super::coverage::Coverage;
use super::doubts::{SHORTEST_TRUSTED_HALF_LIFE_FRAMES, describe_cleaning, describe_jumps};
use super::error::FilmError;
use super::options::{FRAME_INTERVALS_MS, FilmOptions, PIXEL_WIDTHS_CM};
use super::reading::{FilmReading, Provenance};
use super::stack::{Calibration, Stack};
use super::steady_light::{Surveyed, survey_in_steady_light};
use super::warning::FilmWarning;
use crate::films::{Cleaner, Findings, Frames, SurveyError};
use crate::geometry::{Domain, Edges, Mask, Outline};
use crate::tips::{FilmDetector, Tip, USUAL_BRIDGE_FRAMES, WeakPatches};
use crate::trials::recording::{Origin, TrackingChoices};
use serde::Deserialize;
use std::io::{Read, Seek};

/// As for a tip log: a cell and a frame of our own tissue.
const ASSUMED_PIXEL_CM: f64 = 0.025;
const ASSUMED_FRAME_MS: f64 = 1.0;
const FEWEST_BRIDGE_FRAMES: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum FilmPicture {
    /// As it was recorded, from the film's darkest to its brightest.
    Raw,
    /// From rest to full excitation. Dead tissue is 0.
    Cleaned,
}

pub struct Film<R> {
    clip: Clip<R>,
    domain: Domain,
    findings: Findings,
    cleaner: Cleaner,
}

impl<R: Read + Seek> Film<R> {
    /// Reads the header, and surveys the film for how to clean it. `progress` hears what share of that is done.
    ///
    /// `reading` is filled in as far as the film could be understood, also when it is refused.
    pub fn open(
        source: R,
        size_bytes: u64,
        options: &FilmOptions,
        reading: &mut FilmReading,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Self, FilmError> {
        let stack = Stack::open(source, size_bytes, options, reading)?;
        let calibration = stack.calibration;
        let mut clip = Clip::new(stack, options)?;
        let choices = options.choices(clip.crop, clip.binning)?;
        calibrate(calibration, options, reading);
        let outline = describe_clip(&clip, reading);

        let may_be_time_last = reading.warnings.iter().any(|it| matches!(it, FilmWarning::MayBeTimeLast { .. }));
        let may_flicker = options.steady_lamp != Some(true);
        let Surveyed { findings, cleaner, flicker_taken_out } =
            survey_in_steady_light(&mut clip, &choices, may_flicker, progress).map_err(|error| match error {
                SurveyError::Unread(error) => error,
                SurveyError::NoWaves => FilmError::NoWaves { may_be_time_last },
                SurveyError::NothingLive => FilmError::NothingLive,
                SurveyError::NoPeriod => FilmError::NoPeriod,
                SurveyError::PeriodTooLong { period_frames } => FilmError::PeriodTooLong { period_frames },
            })?;
        describe_jumps(&clip.jumps, reading);
        reading.warnings.extend(flicker_taken_out.map(|it| FilmWarning::LampSteadied { size: it.size }));
        describe_cleaning(&findings, options, reading);
        clip.is_live.clone_from(&findings.is_live);
        // The cleaner fills these in, whatever they hold.
        findings.stuck_pixels.iter().for_each(|&pixel| clip.is_live[pixel] = false);

        let shape = clip.layout().shape;
        let mut domain = Domain::from(outline);
        if findings.is_live.contains(&false) {
            domain =
                domain.masked(Mask::new(shape.columns, shape.rows, |x, y| findings.is_live[y * shape.columns + x]));
        }
        Ok(Self { clip, domain, findings, cleaner })
    }

    /// The cropped frame with its corner at 0. The border of the live tissue is a wall.
    pub fn domain(&self) -> &Domain {
        &self.domain
    }

    pub fn frames(&self) -> usize {
        self.clip.count()
    }

    /// The distance at which the waves' correlation has fallen by half.
    pub(super) fn half_length_cm(&self) -> f64 {
        let Outline { width_cm, height_cm, .. } = self.domain.outline();
        self.findings.half_length_px * (width_cm * height_cm / self.mask().len() as f64).sqrt()
    }

    /// Two humps leave a beat with no one steep front.
    pub(super) fn may_have_a_second_hump(&self) -> bool {
        !self.findings.has_steep_front
    }

    pub(super) fn beat_frames(&self) -> f64 {
        self.findings.beat_frames
    }

    pub(super) fn has_joined_walls(&self) -> bool {
        self.findings.has_joined_walls
    }

    /// Fills in the spans of time that the user left open.
    pub(super) fn filled_in_for_this_film(&self, choices: &TrackingChoices) -> TrackingChoices {
        let Findings { half_life_frames, level_sets, .. } = self.findings;
        // A tip is found from the change over the lag, so nothing quicker than that is resolved. But if the frames
        // are slow, most pairs that show in only one are real.
        let is_slow = half_life_frames < SHORTEST_TRUSTED_HALF_LIFE_FRAMES;
        let flicker_frames = if is_slow && level_sets.lag_frames == 1 { 0 } else { level_sets.lag_frames as u32 };
        // Once the waves have moved on, a tip in the same place is another one.
        let bridge_frames = (half_life_frames.ceil() as u32).clamp(FEWEST_BRIDGE_FRAMES, USUAL_BRIDGE_FRAMES);
        TrackingChoices {
            flicker_frames: choices.flicker_frames.or(Some(flicker_frames)),
            bridge_frames: choices.bridge_frames.or(Some(bridge_frames)),
            ..*choices
        }
    }

    pub(super) fn origin(&self) -> Origin {
        let Findings { beat_frames, smoothing_frames, .. } = self.findings;
        Origin::Film { beat_frames: beat_frames.ceil() as u32, smoothing_frames: smoothing_frames.ceil() as u32 }
    }

    /// Whether each pixel of a picture is live tissue.
    pub fn mask(&self) -> &[bool] {
        &self.findings.is_live
    }

    /// Gives `found` the index and the tips of each frame in turn, which also tells the progress. An error stops it.
    /// Frames in which nothing can be seen are left out.
    pub fn find_tips(
        &mut self,
        reading: &mut FilmReading,
        mut found: impl FnMut(usize, Vec<Tip>) -> Result<(), FilmError>,
    ) -> Result<(), FilmError> {
        let detector = FilmDetector::new(
            self.clip.layout(),
            self.domain.clone(),
            self.mask(),
            self.frames(),
            self.findings.level_sets,
        );
        let beat_frames = self.findings.beat_frames.ceil() as usize;
        let mut weak_patches = WeakPatches::new(
            self.clip.layout(),
            &self.domain,
            &self.findings.weak_patches,
            self.half_length_cm(),
            beat_frames,
        );
        self.clip.faults = Faults::default();
        let mut coverage = Coverage::new(beat_frames);
        let mut give = |(frame, tips): (usize, Vec<Tip>)| {
            coverage.note(frame, tips.len());
            found(frame, tips)
        };
        detector.run(
            |frame, pixels| self.cleaner.clean(&mut self.clip, frame, pixels),
            |frame, tips| weak_patches.exchange(frame, tips).map_or(Ok(()), &mut give),
        )?;
        std::iter::from_fn(|| weak_patches.release()).try_for_each(give)?;
        reading.tips = coverage.tips;
        let Faults { blank, with_wild_pixels, with_gaps } = self.clip.faults;
        let cancelled = weak_patches.tips_cancelled;
        let warnings = [
            (blank > 0).then_some(FilmWarning::BlankFrames { frames: blank }),
            (with_wild_pixels > 0).then_some(FilmWarning::WildPixels { frames: with_wild_pixels }),
            (with_gaps > 0).then_some(FilmWarning::MissingNumbers { frames: with_gaps }),
            (cancelled > 0).then_some(FilmWarning::WeakPatches { cancelled, all: cancelled + reading.tips }),
        ];
        let of_coverage = coverage.warnings(self.frames(), &self.findings.surveyed, reading.first_frame);
        let new: Vec<FilmWarning> =
            warnings.into_iter().flatten().chain(of_coverage).filter(|it| !reading.warnings.contains(it)).collect();
        reading.warnings.extend(new);
        Ok(())
    }

    /// One frame in 8-bit grey, row by row, in the reading's `shape`. The frame after the last one asked for is the quickest.
    pub fn picture(&mut self, frame: usize, kind: FilmPicture) -> Result<Vec<u8>, FilmError> {
        if frame >= self.frames() {
            return Err(FilmError::NoSuchFrame { frame, frames: self.frames() });
        }
        let mut pixels = vec![0.0; self.mask().len()];
        let range = match kind {
            FilmPicture::Raw => {
                self.clip.read_mended(frame, &mut pixels)?;
                self.findings.raw_range.clone()
            }
            FilmPicture::Cleaned => {
                self.cleaner.clean(&mut self.clip, frame, &mut pixels)?;
                0.0..=1.0
            }
        };
        let scale = 255.0 / (range.end() - range.start());
        // The cast saturates, and makes NaN 0.
        Ok(pixels.into_iter().map(|value| ((value - range.start()) * scale + 0.5) as u8).collect())
    }
}

/// The user's word comes first, then the file's.
fn calibrate(stated: Calibration, options: &FilmOptions, reading: &mut FilmReading) {
    let choose = |given: Option<f64>, stated: Option<f64>, assumed: f64| match (given, stated) {
        (Some(value), _) => (value, Provenance::Given),
        (None, Some(value)) => (value, Provenance::File),
        (None, None) => (assumed, Provenance::Assumed),
    };
    let is_width = |cm: &f64| PIXEL_WIDTHS_CM.contains(cm);
    let is_interval = |ms: &f64| FRAME_INTERVALS_MS.contains(ms);

    let (pixel_cm, pixel_from) = choose(options.pixel_cm, stated.pixel_cm.filter(is_width), ASSUMED_PIXEL_CM);
    let stated_height_cm = stated.pixel_height_cm.filter(|cm| is_width(cm) && pixel_from == Provenance::File);
    reading.pixel_cm = pixel_cm;
    reading.pixel_height_cm = stated_height_cm.unwrap_or(pixel_cm);
    reading.pixel_from = pixel_from;
    if pixel_from == Provenance::Assumed {
        reading.warnings.push(FilmWarning::NoScale { pixel_cm });
    } else if pixel_from == Provenance::File && stated.is_per_inch {
        reading.warnings.push(FilmWarning::ScaleFromDpi { pixel_cm });
    } else if pixel_from == Provenance::Given
        && let Some((width_cm, height_cm)) = stated.pixel_cm.zip(stated.pixel_height_cm)
        && (height_cm / width_cm - 1.0).abs() > 0.01
    {
        reading.warnings.push(FilmWarning::MadeSquare { width_cm, height_cm });
    }

    let interval_ms = stated.frame_ms.filter(is_interval);
    let playback_ms = stated.playback_ms.filter(is_interval);
    let (frame_ms, frame_from) = choose(options.frame_ms, interval_ms.or(playback_ms), ASSUMED_FRAME_MS);
    reading.frame_ms = frame_ms;
    reading.frame_from = frame_from;
    match frame_from {
        Provenance::Assumed => reading.warnings.push(FilmWarning::NoInterval { frame_ms }),
        Provenance::File if interval_ms.is_none() => {
            reading.warnings.push(FilmWarning::IntervalFromPlayback { frame_ms })
        }
        _ => {}
    }
}

fn describe_clip<R: Read + Seek>(clip: &Clip<R>, reading: &mut FilmReading) -> Outline {
    // To a nanometre, so that 72 pixels of 0.05 cm make 3.6 cm.
    let length_cm = |pixels: usize, pixel_cm: f64| (pixels as f64 * pixel_cm * 1e7).round() / 1e7;
    let outline = Outline::at_zero(
        length_cm(clip.crop.columns(), reading.pixel_cm),
        length_cm(clip.crop.rows(), reading.pixel_height_cm),
        clip.layout().edges,
    );
    reading.first_frame = clip.frames.start;
    reading.frames = clip.count();
    reading.crop = clip.crop;
    reading.binning = clip.binning;
    reading.shape = Some(clip.layout().shape);
    reading.box_cm = outline.width_cm;
    reading.outline = Some(outline);
    reading.edges = if outline.edges == Edges::Periodic { "periodic" } else { "no-flux" };
    if clip.blank_frames_at_end > 0 {
        reading.warnings.push(FilmWarning::BlankEnd { frames: clip.blank_frames_at_end, first: clip.frames.end });
    }
    if clip.binning > 1 {
        reading.warnings.push(FilmWarning::Binned { binning: clip.binning });
    }
    outline
}
