//! Finds the waves in a film that also shows the tissue at rest, as before they are started or after they have ended.

use super::quantiles::quantile_of;
use super::sample::Sample;
use super::vectors::{holds_a_number, in_widest, or_zero};
use std::ops::Range;

/// The sample is judged in blocks of at least this many frames.
const FEWEST_FRAMES_A_BLOCK: usize = 6;
/// Evenly spaced.
const MOST_ROWS: usize = 16;
/// A block at rest has less than this share of the most power of any, and of the square of the swing. The second keeps a
/// flash from making all else seem at rest.
const MOST_SHARE_OF_POWER: f32 = 0.03;
const MOST_SHARE_OF_SWING: f32 = 0.005;
/// Less rest than this share of the frames does the survey no harm.
const LEAST_SHARE_AT_REST: f64 = 0.07;
/// Of the power of the strongest pixels.
const STRONG_SHARE: f32 = 0.1;
const STILL_SHARE: f32 = 0.04;
const MOST_SHARE_LEFT_OUT: f64 = 0.02;

/// How much the pictures differ from the first, in what neighbouring pixels share but the whole picture does not. That
/// leaves out the noise and a lamp's flicker.
fn power(frames: &[&Vec<f32>], columns: usize, swing: f32) -> f32 {
    let row_step = (frames[0].len() / columns).div_ceil(MOST_ROWS);
    let mut sums = vec![0.0; columns - 1];
    let mut products = sums.clone();
    let mut power = 0.0;
    for frame in &frames[1..] {
        sums.fill(0.0);
        products.fill(0.0);
        let rows =
            frame.chunks_exact(columns).zip(frames[0].chunks_exact(columns)).skip(row_step / 2).step_by(row_step);
        let count = (rows.len() * (columns - 1)) as f32;
        in_widest(
            #[inline(always)]
            || {
                for (row, first) in rows {
                    let changes =
                        |from: usize| row[from..].iter().zip(&first[from..]).map(|(a, b)| or_zero((a - b) / swing));
                    for ((sum, product), (left, right)) in
                        sums.iter_mut().zip(&mut products).zip(changes(0).zip(changes(1)))
                    {
                        *sum += left;
                        *product += left * right;
                    }
                }
            },
        );
        let [mean, mean_product] = [&sums, &products].map(|values| values.iter().sum::<f32>() / count);
        power += mean_product - mean * mean;
    }
    power / (frames.len() - 1) as f32
}

/// The film's runs of frames with waves, if enough of the sample is at rest, and else none. `apart_frames` is as for its
/// changes.
pub fn all(sample: &Sample, apart_frames: f64, swing: f32) -> Vec<Range<usize>> {
    // Missing frames are no rest.
    let (shown, indices): (Vec<&Vec<f32>>, Vec<usize>) =
        sample.frames.iter().zip(sample.indices.iter().copied()).filter(|(frame, _)| holds_a_number(frame)).unzip();
    let frames = shown.len();
    let count = frames / sample.step_for(apart_frames).max(FEWEST_FRAMES_A_BLOCK);
    let start_of = |block: usize| block * frames / count;
    let power_of =
        |block: usize| power(&shown[start_of(block)..start_of(block + 1)], sample.layout.shape.columns, swing);
    let powers: Vec<f32> = (0..count).map(power_of).collect();
    let most_at_rest = (MOST_SHARE_OF_POWER * powers.iter().copied().fold(0.0, f32::max)).min(MOST_SHARE_OF_SWING);
    let with_waves: Vec<usize> = (0..count).filter(|&block| powers[block] >= most_at_rest).collect();
    if ((count - with_waves.len()) as f64) < LEAST_SHARE_AT_REST * count as f64 {
        return Vec::new();
    }
    let frames_of = |run: &[usize]| indices[start_of(run[0])]..indices[start_of(run[run.len() - 1] + 1) - 1] + 1;
    with_waves.chunk_by(|block, next| block + 1 == *next).map(frames_of).collect()
}

/// Whether some tissue has waves in the `whole` film and none in the `episode`. Each is the power of every pixel.
pub fn leaves_tissue_out(episode: &[f32], whole: &[f32]) -> bool {
    let [of_episode, of_whole] = [episode, whole].map(|power| quantile_of(power.iter().copied(), 0.99).unwrap_or(0.0));
    let with_waves = || (0..whole.len()).filter(|&pixel| whole[pixel] > STRONG_SHARE * of_whole);
    let left_out = with_waves().filter(|&pixel| episode[pixel] < STILL_SHARE * of_episode).count();
    left_out as f64 > MOST_SHARE_LEFT_OUT * with_waves().count() as f64
}
