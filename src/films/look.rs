//! Reads what the survey goes by: the rhythm of the waves, and a sample of the frames that hold them.

use super::episode;
use super::frames::Frames;
use super::rhythm::Rhythm;
use super::sample::{Sample, Sampler};
use std::ops::Range;

/// The rhythm comes from the first stretch of at most this many frames that has waves.
const STRETCH_FRAMES: usize = 4096;
/// In shorter stretches of chaos, many tips may be false.
const FEWEST_TRUSTED_BEATS: f64 = 3.0;
const FEWEST_FRAMES: usize = 8;
/// A sample of a long film finds a brief episode only roughly, and one of that finds it closely.
const MOST_NARROWINGS: usize = 2;

/// At one run of a film's frames.
pub struct Look {
    pub rhythm: Rhythm,
    pub sample: Sample,
    pub frames: Range<usize>,
}

impl Look {
    /// None if they hold no waves.
    fn at<F: Frames>(
        film: &mut F,
        frames: Range<usize>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Option<Self>, F::Error> {
        let mut sampler = Sampler::new(film, frames.clone());
        for start in frames.clone().step_by(STRETCH_FRAMES) {
            // The last stretch overlaps the one before, so that it is as long.
            let end = frames.end.min(start + STRETCH_FRAMES);
            let stretch = end.saturating_sub(STRETCH_FRAMES).max(frames.start)..end;
            let mut heard =
                |frame: usize| progress(0.67 * (frame.max(start) - frames.start) as f64 / frames.len() as f64);
            if let Some(rhythm) = Rhythm::of(&mut sampler, stretch, &mut heard)? {
                let sample = sampler.finish(&mut |share| progress(0.67 + 0.33 * share))?;
                return Ok(Some(Self { rhythm, sample, frames }));
            }
        }
        Ok(None)
    }

    /// The share of its frames in which the waves have moved on.
    pub fn apart(&self) -> f64 {
        3.0 * self.rhythm.half_life_frames / self.frames.len() as f64
    }

    /// Whether it has too few beats to show each pixel's rest and peak, and the drift of the light.
    pub fn is_brief(&self) -> bool {
        (self.frames.len() as f64) < FEWEST_TRUSTED_BEATS * self.rhythm.beat_frames()
    }

    fn episode(&self) -> Option<Range<usize>> {
        episode::longest(&self.sample, self.apart(), self.rhythm.swing).filter(|frames| frames.len() >= FEWEST_FRAMES)
    }
}

pub struct Looks {
    pub at_waves: Look,
    /// A sample of the whole film, if the waves fill only a part. The light's drift must be known all through it.
    pub whole: Option<Sample>,
}

/// None if the film has no waves. Rest would pass for slow beats with a low plateau, so the longest episode of waves
/// stands for the film, unless it is so brief that the rest may be part of each beat.
pub fn look<F: Frames>(film: &mut F, progress: &mut dyn FnMut(f64)) -> Result<Option<Looks>, F::Error> {
    let Some(at_waves) = Look::at(film, 0..film.count(), progress)? else { return Ok(None) };
    let mut looks = Looks { at_waves, whole: None };
    for _ in 0..MOST_NARROWINGS {
        let Some(frames) = looks.at_waves.episode() else { break };
        let Some(closer) = Look::at(film, frames, &mut |_| {})?.filter(|it| !it.is_brief()) else { break };
        let wider = std::mem::replace(&mut looks.at_waves, closer);
        looks.whole.get_or_insert_with(|| wider.sample.halved());
    }
    Ok(Some(looks))
}
