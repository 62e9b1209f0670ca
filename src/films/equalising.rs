//! Brings all pixels to one scale, with care for those whose signal is weak.

use super::activity::Activity;
use super::blur::Blur;
use super::cores::{self, CorePixel, WEAK_SHARE, Weaknesses};
use super::faint::FaintSmoother;
use super::rhythm::{HEAVY_NOISE, Polarity};
use super::sample::Sample;
use super::scale::{Scale, Spans};
use super::smoothing::{MOST_SMOOTHING_PX, noise_left_by};
use super::vectors::or_zero;

/// No swing is taken as less than this many standard deviations of a raw pixel's noise.
const LEAST_SWING_DEVIATIONS: f32 = 1.5;
/// Noise alone parts a pixel's two percentiles by about this many of those that smoothing has left.
const NOISE_SWING_DEVIATIONS: f32 = 3.0;
/// A core's swing is taken as this many of them, so that its noise stays well under the level.
const CORE_SWING_DEVIATIONS: f32 = 12.0;
/// And this share of the swing nearby is added, since those waves lift the fit of the drift by up to a twentieth.
const CORE_SWING_SHARE: f32 = 0.25;
/// Over the swing. A pixel with no signal at all must not make its neighbours faint.
const MOST_NOISE: f32 = 2.0;
/// Of the waves' half length.
const FAINT_BLUR_SHARE: f64 = 0.2;

/// A sample that is flattened, smoothed and free of drift, with what is known of it.
pub struct Smoothed<'a> {
    pub sample: &'a mut Sample,
    pub is_live: &'a [bool],
    pub polarity: Polarity,
    /// The variance of each flattened pixel's noise, before the smoothing.
    pub variances: Vec<f32>,
    pub sigma_px: f64,
    pub activity: &'a Activity,
}

pub struct Equalised {
    pub faint: Option<FaintSmoother>,
    pub scale: Scale,
    /// The share of the live pixels that are faint, and so noisy that tips there are unsure.
    pub drowned_share: f64,
    /// As in [`Weaknesses`].
    pub weak_patches: Vec<Vec<usize>>,
}

impl Smoothed<'_> {
    /// The sample's faint pixels are smoothed further too, if any `may_be_faint`.
    pub fn equalised(self, may_be_faint: bool) -> Equalised {
        let Self { sample, is_live, polarity, variances, sigma_px, activity } = self;
        let layout = sample.layout;
        let deviations: Vec<f32> = Blur::new(layout, 2.0, is_live).of(variances).into_iter().map(f32::sqrt).collect();
        let deviation_left = |pixel: usize| noise_left_by(sigma_px) as f32 * deviations[pixel];
        let mut least_swings: Vec<f32> = deviations.iter().map(|it| LEAST_SWING_DEVIATIONS * it).collect();
        let mut spans = Spans::of(sample, polarity);
        let noise_over_signal = |pixel: usize| {
            let signal = spans.swings[pixel] - NOISE_SWING_DEVIATIONS * deviation_left(pixel);
            or_zero(deviations[pixel] / signal.max(deviations[pixel] / MOST_NOISE))
        };
        let mut noise_ratios: Vec<f32> = (0..is_live.len()).map(noise_over_signal).collect();

        let own_scale = Scale::new(&spans, is_live, polarity, &least_swings);
        let Weaknesses { cores, patches } = cores::find(sample, is_live, &spans.swings, &own_scale, activity);
        for CorePixel { pixel, nearby_swing } in cores {
            let quiet_swing = CORE_SWING_DEVIATIONS * deviation_left(pixel) + CORE_SWING_SHARE * nearby_swing;
            least_swings[pixel] = least_swings[pixel].max(quiet_swing.min(WEAK_SHARE * nearby_swing));
            // A blur would draw the waves into the core.
            noise_ratios[pixel] = 0.0;
        }

        let noise_ratios = Blur::new(layout, 1.0, is_live).of(noise_ratios);
        let faint_px = (FAINT_BLUR_SHARE * activity.half_length_px).max(2.0 * sigma_px).min(MOST_SMOOTHING_PX);
        let mut faint = may_be_faint.then(|| FaintSmoother::of(layout, is_live, &noise_ratios, faint_px)).flatten();
        let mut drowned = 0;
        if let Some(faint) = &mut faint {
            sample.frames.iter_mut().for_each(|frame| faint.apply(frame));
            spans = Spans::of(sample, polarity);
            drowned = (0..noise_ratios.len())
                .filter(|&it| faint.is_faint(it) && f64::from(noise_ratios[it]) > HEAVY_NOISE)
                .count();
        }
        Equalised {
            faint,
            weak_patches: patches,
            scale: Scale::new(&spans, is_live, polarity, &least_swings),
            drowned_share: drowned as f64 / is_live.iter().filter(|&&is_live| is_live).count() as f64,
        }
    }
}
