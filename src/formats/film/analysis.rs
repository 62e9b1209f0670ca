//! Runs a film's tips through the same linking and statistics as any recording's.

use super::births::BirthWatch;
use super::bursts;
use super::echoes;
use super::error::FilmError;
use super::hot_spots;
use super::opened::Film;
use super::reading::FilmReading;
use super::warning::FilmWarning;
use crate::settings::Settings;
use crate::tips::Sighting;
use crate::trials::recording::{self, Endings, Listener, Quality, Recording, TrackingChoices};
use crate::trials::results::Results;
use std::io::{Read, Seek};

/// As for a tip log. More than this is noise, and would take hours to link.
const MOST_TIPS_PER_FRAME: usize = 2000;
const MOST_TIPS: usize = 30_000_000;
/// For each birth or death that stays. Simulated chaos whose precision is 0.92 or more gives about 0.1.
const MOST_TRUSTED_FLICKERS: f64 = 0.25;
const FEWEST_EVENTS_TO_JUDGE: u64 = 10;

/// Where many false pairs are brief enough to be left out, others last longer and stay.
fn restlessness(&Quality { flickers, events, .. }: &Quality) -> Option<FilmWarning> {
    let is_restless = events >= FEWEST_EVENTS_TO_JUDGE && flickers as f64 > MOST_TRUSTED_FLICKERS * events as f64;
    is_restless.then_some(FilmWarning::Restless)
}

impl<R: Read + Seek> Film<R> {
    /// Finds the tips, of which `progress` hears the share done, and then follows them, which `listener` hears.
    /// Of the settings only the model counts, for its fit windows.
    pub fn analyze(
        &mut self,
        settings: &Settings,
        choices: &TrackingChoices,
        reading: &mut FilmReading,
        progress: &mut dyn FnMut(f64),
        listener: &mut dyn Listener,
    ) -> Result<Results, FilmError> {
        choices.check()?;
        let choices = &self.filled_in_for_this_film(choices);
        let frame_ms = reading.frame_ms;
        let frames = self.frames() as f64;
        let mut sightings = Vec::new();
        let mut all_tips = 0;
        self.find_tips(reading, |frame, tips| {
            all_tips += tips.len();
            if tips.len() > MOST_TIPS_PER_FRAME || all_tips > MOST_TIPS {
                return Err(FilmError::TooManyTips { tips: all_tips, frames: frame + 1 });
            }
            sightings.push(Sighting { number: frame as u64, time_ms: frame as f64 * frame_ms, tips });
            progress((frame + 1) as f64 / frames);
            Ok(())
        })?;

        let recording = Recording {
            settings,
            domain: self.domain(),
            frame_ms,
            frames: &sightings,
            origin: self.origin(),
            endings: Endings::MARKED,
        };
        let mut watch = BirthWatch::new(listener, self.domain(), self.half_length_cm());
        let analysed = recording::analyze(&recording, choices, &mut watch);
        reading.tracking = Some(analysed.tracking);
        reading.warnings.retain(|warning| !warning.is_of_the_tracks());
        reading.warnings.extend(hot_spots::warning(&watch.births, self.domain(), self.half_length_cm()));
        let BirthWatch { births, frames_with_tips, .. } = &watch;
        reading.warnings.extend(bursts::warning(births, *frames_with_tips, self.beat_frames(), reading.first_frame));
        if self.may_have_a_second_hump() {
            reading.warnings.extend(echoes::warning(&sightings, self.domain(), self.half_length_cm()));
        }
        // The edges of a target wave in the middle are alike too, but no tips cross them.
        if self.has_joined_walls() && analysed.tracking.quality.wall_events > 0 {
            reading.warnings.push(FilmWarning::JoinedWalls);
        }
        reading.warnings.extend(restlessness(&analysed.tracking.quality));
        reading.warnings.extend(analysed.doubts.into_iter().map(FilmWarning::Tracking));
        Ok(Results { doubts: reading.warnings.iter().map(ToString::to_string).collect(), ..analysed.results })
    }
}
