//! A camera's faults: frames that show nothing, and pixels with wild values. Either would upset every mean of the survey.

use super::quantiles::quantile_of;
use super::sample::{gathered, scattered};
use super::vectors::{holds_a_number, in_widest};

/// A frame is judged by this many of its pixels.
const PROBES: usize = 199;
/// No dye darkens or brightens all of a steady picture this far.
const DARK_SHARE: f32 = 0.3;
const GLARING_SHARE: f32 = 1.5;

fn is_lit(brightness: f32, usual: f32) -> bool {
    (DARK_SHARE * usual..GLARING_SHARE * usual).contains(&brightness)
}

/// The usual light of a film, by which a closed shutter, a dropped frame and a flash are known.
#[derive(Default)]
pub struct Exposure {
    probes: Vec<usize>,
    /// None if the values are no steady brightness, as a simulator's voltages are not.
    usual: Option<f32>,
}

impl Exposure {
    fn brightness(values: &[f32]) -> Option<f32> {
        quantile_of(values.iter().copied(), 0.75)
    }

    /// From frames from all over the film.
    pub fn of(frames: &[Vec<f32>]) -> Self {
        let probes: Vec<usize> = scattered(PROBES, frames[0].len()).collect();
        let frames: Vec<Vec<f32>> = frames.iter().map(|frame| gathered(frame, &probes)).collect();
        let steady = || {
            let usual = quantile_of(frames.iter().filter_map(|frame| Self::brightness(frame)), 0.5)?;
            let lit: Vec<&Vec<f32>> =
                frames.iter().filter(|frame| Self::brightness(frame).is_some_and(|it| is_lit(it, usual))).collect();
            let changes = lit.windows(2).flat_map(|pair| pair[0].iter().zip(pair[1]).map(|(a, b)| (a - b).abs()));
            (3 * lit.len() > 2 * frames.len() && quantile_of(changes, 0.85)? < 0.25 * usual).then_some(usual)
        };
        Self { probes, usual: steady() }
    }

    pub fn shows_nothing(&self, frame: &[f32]) -> bool {
        let values = gathered(frame, &self.probes);
        // Most frames are settled by a count, which is quicker than a quantile.
        if self.usual.is_some_and(|usual| 5 * values.iter().filter(|&&it| is_lit(it, usual)).count() > 4 * values.len())
        {
            return false;
        }
        let Some(brightness) = Self::brightness(&values) else { return !holds_a_number(frame) };
        let at = |share: f64| quantile_of(values.iter().copied(), share);
        let is_saturated = || at(0.25) == at(1.0);
        self.usual.is_some_and(|usual| {
            brightness < DARK_SHARE * usual || brightness > GLARING_SHARE * usual && is_saturated()
        })
    }
}

#[inline(always)]
fn lower(first: f32, second: f32) -> f32 {
    if second < first { second } else { first }
}

#[inline(always)]
fn higher(first: f32, second: f32) -> f32 {
    if second > first { second } else { first }
}

/// The lowest and the highest value that a whole square of four pixels reaches.
#[inline(always)]
fn range_of_squares(frame: &[f32], columns: usize) -> (f32, f32) {
    let mut lows = vec![f32::INFINITY; columns - 1];
    let mut highs = vec![f32::NEG_INFINITY; columns - 1];
    for rows in frame.chunks_exact(2 * columns) {
        let (top, bottom) = rows.split_at(columns);
        let squares = top.iter().zip(&top[1..]).zip(bottom.iter().zip(&bottom[1..]));
        for ((low, high), ((&a, &b), (&c, &d))) in lows.iter_mut().zip(&mut highs).zip(squares) {
            *low = lower(*low, higher(higher(a, b), higher(c, d)));
            *high = higher(*high, lower(lower(a, b), lower(c, d)));
        }
    }
    (lows.into_iter().fold(f32::INFINITY, lower), highs.into_iter().fold(f32::NEG_INFINITY, higher))
}

/// Makes NaN of a few pixels that lie far beyond all else in their frame, as a cosmic ray or a camera's counter
/// leaves them. Gives whether there were any.
pub fn blank_wild_pixels(frame: &mut [f32], columns: usize) -> bool {
    in_widest(
        #[inline(always)]
        || {
            let (low, high) = range_of_squares(frame, columns);
            // That is about nine standard deviations of white noise.
            let margin = 4.0 * (high - low);
            let is_wild = |value: f32| (value < low - margin) | (value > high + margin);
            let wild: u32 = frame.iter().map(|&value| u32::from(is_wild(value))).sum();
            let are_faults = margin > 0.0 && (1..=columns).contains(&(wild as usize));
            if are_faults {
                frame.iter_mut().filter(|value| is_wild(**value)).for_each(|value| *value = f32::NAN);
            }
            are_faults
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dark_edge_does_not_pass_for_a_dark_frame() {
        // Even steps through a picture of this size would all fall in its first column.
        let lit = vec![1000.0; 199 * 199];
        let exposure = Exposure::of(&vec![lit.clone(); 3]);
        let mut frame = lit;
        frame.iter_mut().step_by(199).for_each(|value| *value = 0.0);
        assert!(!exposure.shows_nothing(&frame));
        assert!(exposure.shows_nothing(&vec![0.0; frame.len()]));
    }
}
