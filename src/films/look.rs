//! Reads what the survey goes by: the rhythm of the waves, and a sample of the frames that hold them.

use super::episode;
use super::frames::Frames;
use super::rhythm::Rhythm;
use super::sample::{Sample, Sampler};
use std::cmp::Reverse;
use std::ops::Range;
use std::slice;

/// The rhythm comes from the first stretch of at most this many frames that has waves.
const STRETCH_FRAMES: usize = 4096;
/// In shorter stretches of chaos, many tips may be false.
const FEWEST_TRUSTED_BEATS: f64 = 3.0;
const FEWEST_FRAMES: usize = 8;
const MOST_EPISODES_COMPARED: usize = 4;

/// A run of a film's frames, with its rhythm.
pub struct Episode {
    pub frames: Range<usize>,
    pub rhythm: Rhythm,
}

impl Episode {
    /// None if they hold no waves.
    fn of<F: Frames>(
        film: &mut F,
        frames: Range<usize>,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Option<Self>, F::Error> {
        for start in frames.clone().step_by(STRETCH_FRAMES) {
            // The last stretch overlaps the one before, so that it is as long.
            let end = frames.end.min(start + STRETCH_FRAMES);
            let stretch = end.saturating_sub(STRETCH_FRAMES).max(frames.start)..end;
            let mut heard = |frame: usize| progress((frame.max(start) - frames.start) as f64 / frames.len() as f64);
            if let Some(rhythm) = Rhythm::of(film, stretch, &mut heard)? {
                return Ok(Some(Self { frames, rhythm }));
            }
        }
        Ok(None)
    }

    /// Among the longest `runs`, since an arrhythmia is faster than the pacing about it. None if there are several and all
    /// are brief, as when the rest between them is part of each beat.
    fn fastest<F: Frames>(film: &mut F, runs: &[Range<usize>]) -> Result<Option<Self>, F::Error> {
        let mut longest = Vec::from_iter(runs.iter().filter(|run| run.len() >= FEWEST_FRAMES).cloned());
        longest.sort_by_key(|run| Reverse(run.len()));
        let mut episodes = Vec::new();
        for frames in longest.into_iter().take(MOST_EPISODES_COMPARED) {
            episodes
                .extend(Self::of(film, frames, &mut |_| {})?.filter(|episode| runs.len() == 1 || !episode.is_brief()));
        }
        Ok(episodes.into_iter().min_by(|a, b| a.rhythm.half_life_frames.total_cmp(&b.rhythm.half_life_frames)))
    }

    /// Whether it has too few beats to show each pixel's rest and peak, and the drift of the light.
    pub fn is_brief(&self) -> bool {
        (self.frames.len() as f64) < FEWEST_TRUSTED_BEATS * self.rhythm.beat_frames()
    }

    fn runs_in(&self, sample: &Sample) -> Vec<Range<usize>> {
        episode::all(sample, self.rhythm.apart_frames(), self.rhythm.swing)
    }

    fn power_in(&self, sample: &Sample) -> Vec<f32> {
        sample.changes(self.rhythm.apart_frames(), self.rhythm.swing).0.power
    }
}

pub struct Look {
    pub episode: Episode,
    /// Of that episode, or of all if the others reach further tissue.
    pub sample: Sample,
    /// Of the whole film, if the waves fill only a part. The light's drift must be known all through it.
    pub whole: Option<Sample>,
    pub has_other_episodes: bool,
}

fn sample_of<F: Frames>(film: &mut F, runs: &[Range<usize>]) -> Result<Sample, F::Error> {
    Sampler::new(film, runs).finish(&mut |_| {})
}

impl Look {
    /// None if the film has no waves. Rest would pass for slow beats with a low plateau, so one episode of waves stands
    /// for a film that has both.
    pub fn at<F: Frames>(film: &mut F, progress: &mut dyn FnMut(f64)) -> Result<Option<Self>, F::Error> {
        let frames = 0..film.count();
        let mut sampler = Sampler::new(film, slice::from_ref(&frames));
        let Some(all) = Episode::of(&mut sampler, frames, &mut |share| progress(0.67 * share))? else {
            return Ok(None);
        };
        let sample = sampler.finish(&mut |share| progress(0.67 + 0.33 * share))?;
        let runs = all.runs_in(&sample);
        Ok(Some(match Episode::fastest(film, &runs)? {
            Some(episode) => Self::at_episode(film, episode, &runs, sample.halved())?,
            None => Self { episode: all, sample, whole: None, has_other_episodes: false },
        }))
    }

    /// Each sample is dropped before the next is read, to bound the memory.
    fn at_episode<F: Frames>(
        film: &mut F,
        mut episode: Episode,
        runs: &[Range<usize>],
        whole: Sample,
    ) -> Result<Self, F::Error> {
        let mut has_other_episodes = runs.len() > 1;
        let mut sample = sample_of(film, slice::from_ref(&episode.frames))?;
        let closer_runs = episode.runs_in(&sample);
        if has_other_episodes && episode::leaves_tissue_out(&episode.power_in(&sample), &episode.power_in(&whole)) {
            drop(sample);
            sample = sample_of(film, runs)?;
        } else if let Some(closer) = Episode::fastest(film, &closer_runs)? {
            // The sample of a long film finds a brief episode only roughly.
            has_other_episodes |= closer_runs.len() > 1;
            episode = closer;
            drop(sample);
            sample = sample_of(film, slice::from_ref(&episode.frames))?;
        }
        Ok(Self { episode, sample, whole: Some(whole), has_other_episodes })
    }
}
