//! Surveys a film without its flashes and its lamp's flicker. Both are rare, and the survey's own reading shows them, so
//! it is quicker to survey again than to seek them first.

use super::clip::Clip;
use super::error::FilmError;
use crate::films::{Choices, Cleaner, Findings, Lamp, LampFlicker, Means, SurveyError, survey};
use std::io::{Read, Seek};

pub struct Surveyed {
    pub findings: Findings,
    pub cleaner: Cleaner,
    pub flicker_taken_out: Option<LampFlicker>,
}

/// `progress` hears what share is done.
pub fn survey_in_steady_light<R: Read + Seek>(
    clip: &mut Clip<R>,
    choices: &Choices,
    may_flicker: bool,
    progress: &mut dyn FnMut(f64),
) -> Result<Surveyed, SurveyError<FilmError>> {
    let (mut findings, mut cleaner) = survey(clip, choices, &mut |share| progress(0.6 * share))?;
    clip.find_jumps(&mut |share| progress(0.6 + 0.2 * share)).map_err(SurveyError::Unread)?;
    if !clip.jumps.flashes.is_empty() {
        drop(cleaner);
        (findings, cleaner) = survey(clip, choices, &mut |share| progress(0.8 + 0.1 * share))?;
    }
    let flicker_taken_out = findings.lamp_flicker.filter(|_| may_flicker);
    if let Some(flicker) = flicker_taken_out {
        drop(cleaner);
        // Without the flicker, saturated pixels no longer share one value.
        let saturated_pixels = findings.saturated_pixels;
        let lamp = measure_lamp(clip, flicker, &mut |share| progress(0.9 + 0.07 * share));
        clip.lamp = Some(lamp.map_err(SurveyError::Unread)?);
        (findings, cleaner) = survey(clip, choices, &mut |share| progress(0.97 + 0.03 * share))?;
        findings.saturated_pixels = saturated_pixels;
    }
    progress(1.0);
    Ok(Surveyed { findings, cleaner, flicker_taken_out })
}

/// A flash that the flicker hid would pass for a part of it, so any is left out first.
fn measure_lamp<R: Read + Seek>(
    clip: &mut Clip<R>,
    flicker: LampFlicker,
    progress: &mut dyn FnMut(f64),
) -> Result<Lamp, FilmError> {
    let mut means = Means::of(clip, &mut |share| progress(0.4 * share))?;
    if clip.jumps.add_flashes_among(&means.of_frames) {
        means = Means::of(clip, &mut |share| progress(0.4 + 0.2 * share))?;
    }
    Lamp::measure(clip, means, flicker, &mut |share| progress(0.6 + 0.4 * share))
}
