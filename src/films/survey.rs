//! Works out from a film how to clean it.

use super::activity::Activity;
use super::beat_shape::BeatShape;
use super::blur::Blur;
use super::cleaner::{Cleaner, InTime, Steps};
use super::denoiser::Denoiser;
use super::equalising::{Equalised, Smoothed};
use super::fading::Fading;
use super::frames::Frames;
use super::lamp_flicker::LampFlicker;
use super::light::{Drift, FlatField};
use super::light_left::LightLeft;
use super::live::{LiveRule, Tissue, count_holes, reaches_a_corner, share_at_border, share_dead_with_waves};
use super::look::Look;
use super::quantiles::Quantiles;
use super::rhythm::{Polarity, Rhythm};
use super::sample::{SOME_PIXELS, Sample, gathered, scattered, some_pixels};
use super::saturation::count_saturated;
use super::smoothing::{self, Waves, blur_share, noise_left_by};
use crate::geometry::Layout;
use std::ops::{Range, RangeInclusive};

/// The share of the change between frames that neighbouring pixels must have in common. White noise has none.
const LEAST_COHERENCE: f64 = 0.03;
/// The filter about the fundamental holds a period's frames, and they must fit in this.
const MOST_PERIOD_BYTES: f64 = 150e6;
/// The denoiser wears waves down about as much as a Gaussian of this share of its width.
const WEARING_SHARE: f64 = 0.6;

/// What the user sets. The rest is found.
#[derive(Clone, Copy)]
pub struct Choices {
    pub polarity: Option<Polarity>,
    pub smoothing_px: Option<f64>,
    pub smoothing_frames: Option<f64>,
    pub lag_frames: Option<usize>,
    pub level: Option<f64>,
    pub rise: Option<f64>,
    pub has_two_humps: Option<bool>,
    pub live_rule: LiveRule,
}

/// The two level sets that cross at a tip: that of a frame, and that of its change over the lag.
#[derive(Clone, Copy)]
pub struct LevelSets {
    pub lag_frames: usize,
    /// Of the frame.
    pub level: f64,
    /// How much of the frame's height is the mean of those half the lag before and after it.
    pub share_from_neighbours: f64,
    /// The level of the change.
    pub rise: f64,
    /// How far they are carried on toward a wall, in steps from the last smoothed pixel but one to the last.
    pub overhang: f64,
    /// Whether they may bend between pixels.
    pub are_curved: bool,
}

/// What was found, or taken from the [`Choices`].
pub struct Findings {
    pub polarity: Polarity,
    pub is_polarity_doubtful: bool,
    /// Whether the polarity that was given makes a steep front the back of the wave.
    pub is_polarity_contrary: bool,
    pub smoothing_px: f64,
    pub smoothing_frames: f64,
    pub level_sets: LevelSets,
    pub period_frames: Option<f64>,
    pub is_period_clear: bool,
    /// If there is one, no other finding is to be trusted.
    pub lamp_flicker: Option<LampFlicker>,
    /// The period, or about as much if none shows.
    pub beat_frames: f64,
    /// Whether the film has too few beats to show each pixel's rest and peak, and the drift of the light.
    pub is_brief: bool,
    /// The frames of the episode that was surveyed, or all.
    pub surveyed: Range<usize>,
    pub has_other_episodes: bool,
    pub has_steep_front: bool,
    /// Whether only the fundamental is kept.
    pub has_two_humps: bool,
    /// Whether part of the tissue skips every second beat.
    pub has_block: bool,
    /// The standard deviation of one pixel's noise, over the swing from rest to full excitation.
    pub noise: f64,
    /// Whether frames or pixels share their noise. `noise` is then the white noise that would do as much harm.
    pub has_shared_noise: bool,
    /// The share of the live pixels whose noise is heavy, and well above that of the others.
    pub drowned_share: f64,
    /// The frames in which a pixel's autocorrelation falls by half.
    pub half_life_frames: f64,
    /// Whether the pixels are too few, for their noise, to show close pairs.
    pub is_coarse: bool,
    /// Whether the smoothing that was set blurs the waves themselves.
    pub is_smoothed_too_widely: bool,
    /// How far the whole picture drifts, over the swing, and as a share of its light.
    pub drift_swings: f64,
    pub faded_share: f64,
    /// How far the level of the whole picture still moves, over the swing, once the drift is taken out.
    pub wander: f64,
    /// Whether the whole picture changes at once by more than its waves do.
    pub has_slow_flash: bool,
    /// The distance at which the waves' correlation has fallen by half.
    pub half_length_px: f64,
    pub is_live: Vec<bool>,
    /// The pixels of each patch whose signal is too weak to show pairs of tips. A mask that was given has none.
    pub weak_patches: Vec<Vec<usize>>,
    /// Of all pixels.
    pub share_dead_with_waves: f64,
    pub share_live_without_waves: f64,
    /// Of the live pixels.
    pub share_at_border: f64,
    /// Dead patches with live tissue all round them.
    pub holes: usize,
    /// Whether the edges were given as periodic, though the waves do not go on across them.
    pub has_broken_seam: bool,
    /// Whether they were taken for walls, though the waves do go on across them.
    pub has_joined_walls: bool,
    /// Those that are filled in from their neighbours. They count as live.
    pub stuck_pixels: Vec<usize>,
    /// The others that mostly hold no number.
    pub blank_pixels: usize,
    pub saturated_pixels: usize,
    /// Nearly all raw values lie in this.
    pub raw_range: RangeInclusive<f32>,
}

pub enum SurveyError<E> {
    Unread(E),
    NoWaves,
    NothingLive,
    /// Two humps a beat were asked for, but the waves do not repeat.
    NoPeriod,
    PeriodTooLong {
        period_frames: f64,
    },
}

/// The film has 8 frames or more, of at least 4 x 4 pixels. `progress` hears what share is done.
pub fn survey<F: Frames>(
    film: &mut F,
    choices: &Choices,
    progress: &mut dyn FnMut(f64),
) -> Result<(Findings, Cleaner), SurveyError<F::Error>> {
    let layout = film.layout();
    let frames = film.count() as f64;
    let look = Look::at(film, &mut |share| progress(0.9 * share)).map_err(SurveyError::Unread)?;
    let Look { episode, mut sample, mut whole, has_other_episodes } = look.ok_or(SurveyError::NoWaves)?;
    let is_brief = episode.is_brief();
    let mut rhythm = episode.rhythm;
    let apart_frames = rhythm.apart_frames();
    let (activity, responses) = sample.changes(apart_frames, rhythm.swing);
    if activity.coherence.is_nan() || activity.coherence < LEAST_COHERENCE {
        return Err(SurveyError::NoWaves);
    }

    let shared_noise = rhythm.grain.shared_noise(rhythm.half_life_frames, activity.half_length_px);
    let shot_noise = rhythm.grain.shot_noise(rhythm.half_life_frames, activity.half_length_px);
    let hidden_noise = shared_noise.into_iter().chain(shot_noise).reduce(f64::max);
    rhythm.noise = rhythm.noise.max(hidden_noise.unwrap_or(0.0));

    let has_two_humps = choices.has_two_humps.unwrap_or(rhythm.has_two_humps());
    let fundamental_frames = has_two_humps.then(|| period_to_hold(&rhythm, layout)).transpose()?;
    // The beat's shape shows only once the frames are smoothed in space.
    let waves =
        Waves { rhythm: &rhythm, shape: BeatShape::NEUTRAL, half_length_px: activity.half_length_px, brevity: 0.0 };
    let needed_px = waves.smoothing_px_for_noise(waves.smoothing_frames_for_noise());
    let least_px =
        if has_two_humps { waves.smoothing_px_for_fundamental(needed_px) } else { waves.smoothing_px_for_motion() };
    // The sample is blurred only once, and must lose as much of its swing as the cleaned frames do.
    let survey_px = needed_px.max(WEARING_SHARE * choices.smoothing_px.unwrap_or(least_px));
    let tissue = choices.live_rule.tissue(&sample, &activity.power, &responses, (0.7 * needed_px).max(0.5));
    let Tissue { is_live, stuck, share_without_waves } = tissue;
    let stuck_pixels = stuck.pixels();
    sample.frames.iter_mut().chain([&mut sample.means]).for_each(|frame| stuck.fill(frame));
    let activity = if stuck_pixels.is_empty() { activity } else { sample.changes(apart_frames, rhythm.swing).0 };
    if is_live.iter().filter(|&&is_live| is_live).count() < 4 {
        return Err(SurveyError::NothingLive);
    }
    let polarity = choices.polarity.unwrap_or(rhythm.polarity());
    let raw_range = raw_range(&sample);
    let saturated_pixels = count_saturated(&sample, &is_live, &rhythm);

    let some_live = some_pixels(&is_live);
    let fading = Fading::of(whole.as_ref().unwrap_or(&sample), &some_live, apart_frames, rhythm.swing);
    let flat_field = FlatField::new(&sample.means, &is_live, rhythm.swing, &fading);
    let mut blur = Blur::new(layout, survey_px, &is_live);
    whole.iter_mut().flat_map(|whole| &mut whole.frames).for_each(|frame| stuck.fill(frame));
    for frame in whole.iter_mut().chain([&mut sample]).flat_map(|sample| &mut sample.frames) {
        flat_field.apply(frame);
        blur.apply(frame);
    }
    let beat_frames = rhythm.beat_frames();
    let samples = Vec::from_iter([&sample].into_iter().chain(&whole));
    let mut drift = Drift::fit(&samples, &is_live, polarity, &flat_field, frames / beat_frames);
    drop(whole);
    sample.frames.iter_mut().zip(&sample.times).for_each(|(frame, &time)| drift.remove(time, frame));
    let smoothed = Smoothed {
        sample: &mut sample,
        is_live: &is_live,
        polarity,
        variances: flat_field.variances(&activity.noise, rhythm.swing),
        sigma_px: survey_px,
        activity: &activity,
    };
    // A fundamental is smoothed widely all over.
    let Equalised { faint, scale, drowned_share, weak_patches } =
        smoothed.equalised(!has_two_humps && choices.smoothing_px != Some(0.0));
    let scaled = scale.of_pixels(&sample, &some_live);
    progress(1.0);

    let shape = if has_two_humps { BeatShape::NEUTRAL } else { beat_shape(&scaled, &rhythm, &activity, survey_px) };
    let brevity = if has_two_humps { 0.0 } else { rhythm.brevity(polarity) };
    let waves = Waves { shape, brevity, half_length_px: activity.half_length_px, ..waves };
    let smoothing_frames = choices.smoothing_frames.unwrap_or_else(|| waves.smoothing_frames());
    let in_time = match fundamental_frames {
        None => InTime::Smooth { sigma_frames: smoothing_frames },
        Some(period_frames) => InTime::KeepFundamental { period_frames },
    };
    let usual_px = waves.smoothing_px(smoothing_frames).max(least_px);
    let smoothing_px = choices.smoothing_px.unwrap_or(usual_px);
    let in_space = Denoiser::new(layout, smoothing_px, &is_live);
    let LightLeft { wander, has_slow_flash } = LightLeft::of(&scaled);
    let findings = Findings {
        polarity,
        is_polarity_doubtful: choices.polarity.is_none() && !has_two_humps && rhythm.is_polarity_doubtful(),
        is_polarity_contrary: polarity != rhythm.polarity() && rhythm.steepness() >= 1.0,
        smoothing_px,
        smoothing_frames: if has_two_humps { 0.0 } else { smoothing_frames },
        level_sets: level_sets(choices, &waves, smoothing_px, &in_space),
        period_frames: rhythm.period_frames,
        is_period_clear: rhythm.is_period_clear,
        lamp_flicker: rhythm.lamp_flicker,
        has_steep_front: rhythm.steepness() >= 1.0,
        has_two_humps,
        has_block: rhythm.has_block(),
        noise: rhythm.noise,
        has_shared_noise: shared_noise.is_some(),
        drowned_share,
        half_life_frames: rhythm.half_life_frames,
        is_coarse: waves.are_coarsely_seen(),
        is_smoothed_too_widely: smoothing_px > usual_px.max(waves.widest_smoothing_px())
            || !has_two_humps && smoothing_frames > waves.widest_smoothing_frames(),
        drift_swings: fading.swings,
        faded_share: fading.share(),
        wander,
        has_slow_flash,
        share_dead_with_waves: share_dead_with_waves(layout, &is_live, &activity),
        share_live_without_waves: share_without_waves,
        share_at_border: share_at_border(layout, &is_live),
        holes: count_holes(layout, &is_live),
        has_broken_seam: activity.has_broken_seam,
        has_joined_walls: activity.has_joined_walls && reaches_a_corner(layout, &is_live),
        half_length_px: activity.half_length_px,
        is_live,
        // A few beats do not show which pixels are weak.
        weak_patches: if is_brief || choices.live_rule != LiveRule::Active { Vec::new() } else { weak_patches },
        beat_frames,
        is_brief,
        surveyed: episode.frames,
        has_other_episodes,
        stuck_pixels,
        blank_pixels: sample.means.iter().filter(|mean| mean.is_nan()).count(),
        saturated_pixels,
        raw_range,
    };
    Ok((findings, Cleaner::new(Steps { stuck, flat_field, drift, in_time, in_space, faint, scale })))
}

/// For the filter about the fundamental.
fn period_to_hold<E>(rhythm: &Rhythm, layout: Layout) -> Result<f64, SurveyError<E>> {
    let period_frames = rhythm.period_frames.ok_or(SurveyError::NoPeriod)?;
    if 4.0 * period_frames * layout.shape.count() as f64 > MOST_PERIOD_BYTES {
        return Err(SurveyError::PeriodTooLong { period_frames });
    }
    Ok(period_frames)
}

fn level_sets(choices: &Choices, waves: &Waves<'_>, smoothing_px: f64, in_space: &Denoiser) -> LevelSets {
    let lag_frames = choices.lag_frames.unwrap_or_else(|| waves.lag_frames());
    LevelSets {
        lag_frames,
        level: choices.level.unwrap_or_else(|| waves.level()),
        share_from_neighbours: waves.share_from_neighbours(),
        rise: choices.rise.unwrap_or_else(|| waves.rise(lag_frames, smoothing_px)),
        overhang: smoothing::overhang(in_space.overhang()),
        are_curved: waves.bend_within_a_pixel(),
    }
}

/// From frames that a Gaussian of `sigma_px` has smoothed.
fn beat_shape(scaled: &[Vec<f32>], rhythm: &Rhythm, activity: &Activity, sigma_px: f64) -> BeatShape {
    let noise_left = rhythm.noise * noise_left_by(sigma_px);
    BeatShape::of(scaled, noise_left, blur_share(sigma_px, activity.half_length_px)).as_far_as_steep(rhythm.steepness())
}

fn raw_range(sample: &Sample) -> RangeInclusive<f32> {
    let pixels: Vec<usize> = scattered(SOME_PIXELS, sample.means.len()).collect();
    let frames: Vec<Vec<f32>> = sample.frames.iter().step_by(8).map(|frame| gathered(frame, &pixels)).collect();
    let mut values = Quantiles::of(frames.concat());
    values.at(0.002).unwrap_or(0.0)..=values.at(0.998).unwrap_or(1.0)
}
