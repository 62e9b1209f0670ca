//! Finds the tips of a film: where the level sets of two cleaned frames cross.

use super::Tip;
use super::contour::crossings;
use crate::geometry::{Displacement, Domain, Layout, in_single_precision};
use std::collections::VecDeque;

pub struct FilmDetector {
    layout: Layout,
    domain: Domain,
    level: f32,
    lag_frames: usize,
    frames: usize,
    /// Consecutive cleaned frames, from `first_held` on.
    held: VecDeque<Vec<f32>>,
    first_held: usize,
}

impl FilmDetector {
    /// The frames fill the domain's rectangle.
    pub fn new(layout: Layout, domain: Domain, frames: usize, level: f64, lag_frames: usize) -> Self {
        Self { layout, domain, level: level as f32, lag_frames, frames, held: VecDeque::new(), first_held: 0 }
    }

    /// Gives `found` the tips of each frame in turn. `clean` fills in a cleaned frame, with NaN where there is no tissue.
    /// A frame that is all NaN is passed over, since it does not show that there are no tips.
    ///
    /// The level sets are those of half the lag before and after a frame, so its tips belong to its own time. Near the
    /// film's ends the lag is cut short.
    pub fn run<E>(
        mut self,
        mut clean: impl FnMut(usize, &mut [f32]) -> Result<(), E>,
        mut found: impl FnMut(usize, Vec<Tip>) -> Result<(), E>,
    ) -> Result<(), E> {
        let pixels = self.layout.shape.count();
        let near = self.lag_frames / 2;
        let far = self.lag_frames.div_ceil(2);
        let last = self.frames - 1;
        let mut earlier = vec![0.0; pixels];
        let mut later = vec![0.0; pixels];
        let mut spare = Vec::new();
        for frame in 0..self.frames {
            if frame.saturating_sub(far) > self.first_held {
                spare.extend(self.held.pop_front());
                self.first_held += 1;
            }
            for index in self.first_held + self.held.len()..=last.min(frame + far) {
                let mut cleaned = spare.pop().unwrap_or_else(|| vec![0.0; pixels]);
                clean(index, &mut cleaned)?;
                self.held.push_back(cleaned);
            }
            self.over_level(frame.saturating_sub(far), frame.saturating_sub(near), &mut earlier);
            self.over_level(last.min(frame + near), last.min(frame + far), &mut later);
            if earlier.iter().zip(&later).any(|(early, late)| early.is_finite() && late.is_finite()) {
                found(frame, self.tips_between(&earlier, &later))?;
            }
        }
        Ok(())
    }

    /// The height over the level midway between two frames, which are the same one if the lag is even.
    fn over_level(&self, first: usize, second: usize, heights: &mut [f32]) {
        let both = self.held[first - self.first_held].iter().zip(&self.held[second - self.first_held]);
        heights
            .iter_mut()
            .zip(both)
            .for_each(|(height, (first, second))| *height = 0.5 * (first + second) - self.level);
    }

    fn tips_between(&self, earlier: &[f32], later: &[f32]) -> Vec<Tip> {
        let shape = self.layout.shape;
        let outline = self.domain.outline();
        let signs: Vec<u8> = earlier.iter().zip(later).map(|(&early, &late)| signs(early, late)).collect();
        let row = |y: usize| &signs[y % shape.rows * shape.columns..][..shape.columns];
        let mut crossed = vec![0; shape.columns];
        let mut tips = Vec::new();
        for y in 0..shape.rows {
            mark_crossed(row(y), row(y + 1), &mut crossed);
            if !crossed.contains(&ALL_SIGNS) {
                continue;
            }
            for x in (0..shape.columns).filter(|&x| crossed[x] == ALL_SIGNS) {
                let corners = |field: &[f32]| {
                    [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
                        .map(|(x, y)| self.layout.index(x as isize, y as isize).map_or(f32::NAN, |pixel| field[pixel]))
                };
                let square = [corners(earlier), corners(later)];
                if !square.as_flattened().iter().all(|corner| corner.is_finite()) {
                    continue;
                }
                crossings(square[0], square[1], |inside, chirality| {
                    let from_origin = Displacement::new(
                        (x as f64 + 0.5 + inside.x) * outline.width_cm / shape.columns as f64,
                        (y as f64 + 0.5 + inside.y) * outline.height_cm / shape.rows as f64,
                    );
                    let place = in_single_precision(self.domain.wrap(outline.origin() + from_origin));
                    tips.push(Tip { place, chirality, label: None });
                });
            }
        }
        tips
    }
}

const ALL_SIGNS: u8 = 0b111;

/// At a tip both heights are 0, and so is their difference. So all three change sign in its square.
fn signs(earlier: f32, later: f32) -> u8 {
    u8::from(earlier >= 0.0) | u8::from(later >= 0.0) << 1 | u8::from(later >= earlier) << 2
}

/// For each square between two rows, sets the bits of the signs that differ among its corners. The last spans the seam.
fn mark_crossed(top: &[u8], bottom: &[u8], crossed: &mut [u8]) {
    let differing = |a: u8, b: u8, c: u8, d: u8| (a ^ b) | (a ^ c) | (a ^ d);
    let squares = top.iter().zip(&top[1..]).zip(bottom.iter().zip(&bottom[1..]));
    crossed.iter_mut().zip(squares).for_each(|(crossed, ((&a, &b), (&c, &d)))| *crossed = differing(a, b, c, d));
    let last = top.len() - 1;
    crossed[last] = differing(top[last], top[0], bottom[last], bottom[0]);
}
