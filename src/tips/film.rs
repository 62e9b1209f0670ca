//! Finds the tips of a film: the places on a cleaned frame's level set where a front turns into a back.
//!
//! To first order that is where the level sets of an earlier and a later frame cross. But those meet on the mean of the
//! two frames, which wears a brief, weak wave down to the level and breaks it into false pairs. So only slow frames are
//! taken that way.

use super::Tip;
use super::contour::crossings;
use super::mesh::Mesh;
use super::rim::Rim;
use super::rim_tips::RimTips;
use crate::films::{LevelSets, in_widest};
use crate::geometry::{Displacement, Domain, Layout, in_single_precision};
use kurbo::Point;
use std::collections::VecDeque;

/// Noise lifts resting tissue to the level now and then, most of all at the film's edges and ends, but not this far above.
const LEAST_WAVE_ABOVE_LEVEL: f32 = 0.2;
/// Between frames, of a tip that lingers at a rim. A faster one crosses it unseen.
const LONGEST_RIM_STEP_PX: f64 = 4.0;

/// Where the level sets cross.
struct Crossing {
    place_px: Point,
    chirality: i8,
}

pub struct FilmDetector {
    layout: Layout,
    domain: Domain,
    rim: Rim,
    sets: LevelSets,
    frames: usize,
    /// Consecutive cleaned frames, from `first_held` on.
    held: VecDeque<Mesh>,
    first_held: usize,
}

impl FilmDetector {
    /// The frames fill the domain's rectangle.
    pub fn new(layout: Layout, domain: Domain, is_live: &[bool], frames: usize, sets: LevelSets) -> Self {
        Self { layout, domain, rim: Rim::new(layout, is_live), sets, frames, held: VecDeque::new(), first_held: 0 }
    }

    /// Gives `found` the tips of each frame in turn. `clean` fills in a cleaned frame, with NaN where there is no tissue.
    /// A frame that is all NaN is passed over, since it does not show that there are no tips.
    ///
    /// The change is taken from half the lag before a frame to half the lag after it, so its tips belong to its own time.
    /// Near the film's ends the lag is cut short. Tips do not come back after a frame without any, until there is a wave.
    pub fn run<E>(
        mut self,
        mut clean: impl FnMut(usize, &mut [f32]) -> Result<(), E>,
        mut found: impl FnMut(usize, Vec<Tip>) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut cleaned = vec![0.0; self.layout.shape.count()];
        let near = self.sets.lag_frames / 2;
        let far = self.sets.lag_frames.div_ceil(2);
        let last = self.frames - 1;
        let LevelSets { level, share_from_neighbours, rise, .. } = self.sets;
        let mut spare = Vec::new();
        let pixel_cm = self.domain.outline().width_cm / self.layout.shape.columns as f64;
        let mut rim_tips = RimTips::new(&self.domain, LONGEST_RIM_STEP_PX * pixel_cm);
        for frame in 0..self.frames {
            if frame.saturating_sub(far) > self.first_held {
                spare.extend(self.held.pop_front());
                self.first_held += 1;
            }
            for index in self.first_held + self.held.len()..=last.min(frame + far) {
                clean(index, &mut cleaned)?;
                self.rim.carry_on(&mut cleaned);
                let mut mesh = spare.pop().unwrap_or_else(|| Mesh::new(self.layout, self.sets));
                mesh.set(&cleaned);
                self.held.push_back(mesh);
            }
            let held = |index: usize| self.held[index - self.first_held].values();
            let frames_apart = |lag: usize| last.min(frame + lag) - frame.saturating_sub(lag);
            let moment = Moment {
                before: [far, near].map(|back| held(frame.saturating_sub(back))),
                now: held(frame),
                after: [near, far].map(|on| held(last.min(frame + on))),
                share_from_neighbours: share_from_neighbours as f32,
                level: level as f32,
                // It shrinks with a lag that is cut short.
                rise: (rise * (frames_apart(near) + frames_apart(far)) as f64 / (2 * (near + far)) as f64) as f32,
            };
            if moment.all().any(Excess::is_known) {
                let mut crossings = self.crossings_on_tissue(moment);
                if !rim_tips.has_tips() && !crossings.is_empty() && !self.has_wave(moment) {
                    crossings.clear();
                }
                let tips = crossings.iter().map(|it| (self.tip_at(it), self.rim.surrounds(it.place_px))).collect();
                if let Some((frame, tips)) = rim_tips.exchange(frame, tips) {
                    found(frame, tips)?;
                }
            }
        }
        std::iter::from_fn(|| rim_tips.release()).try_for_each(|(frame, tips)| found(frame, tips))
    }

    /// The values beyond the tissue are left out, since they magnify the noise.
    fn has_wave(&self, moment: Moment<'_>) -> bool {
        self.rim.live_pixels().any(|(x, y)| moment.at(self.held[0].index_of(x, y)).height > LEAST_WAVE_ABOVE_LEVEL)
    }

    fn tip_at(&self, &Crossing { place_px, chirality }: &Crossing) -> Tip {
        let shape = self.layout.shape;
        let outline = self.domain.outline();
        let from_origin = Displacement::new(
            place_px.x * outline.width_cm / shape.columns as f64,
            place_px.y * outline.height_cm / shape.rows as f64,
        );
        Tip { place: in_single_precision(self.domain.wrap(outline.origin() + from_origin)), chirality, label: None }
    }

    fn crossings_on_tissue(&self, moment: Moment<'_>) -> Vec<Crossing> {
        let mesh = &self.held[0];
        let shape = self.layout.shape;
        let stride = mesh.stride();
        let crossed = in_widest(
            #[inline(always)]
            || crossed_squares(moment, stride),
        );
        let mut found = Vec::new();
        for (x, y) in with_both_signs(&crossed).map(|square| (square % stride, square / stride)) {
            let corners = [0, 1, stride + 1, stride].map(|on| moment.at(y * stride + x + on));
            let is_in_picture = mesh.has_square(x, shape.columns) && mesh.has_square(y, shape.rows);
            if !is_in_picture || !corners.into_iter().all(Excess::is_known) {
                continue;
            }
            crossings(corners.map(|it| it.height), corners.map(|it| it.change), |inside, chirality| {
                let place_px =
                    Point::new(mesh.place_px(x, inside.x, shape.columns), mesh.place_px(y, inside.y, shape.rows));
                found.push(Crossing { place_px, chirality });
            });
        }
        found.retain(|crossing| self.rim.holds(crossing.place_px));
        found
    }
}

/// The meshes about one frame. With an odd lag, the moments before and after it each lie midway between two.
#[derive(Clone, Copy)]
struct Moment<'a> {
    before: [&'a [f32]; 2],
    now: &'a [f32],
    after: [&'a [f32]; 2],
    share_from_neighbours: f32,
    level: f32,
    rise: f32,
}

/// Both are 0 at a tip.
#[derive(Clone, Copy)]
struct Excess {
    /// Less the level.
    height: f32,
    /// Over the lag, less the rise.
    change: f32,
}

impl Moment<'_> {
    #[inline(always)]
    fn excess(self, before: f32, now: f32, after: f32) -> Excess {
        let height = now + self.share_from_neighbours * (0.5 * (before + after) - now);
        Excess { height: height - self.level, change: after - before - self.rise }
    }

    fn at(self, index: usize) -> Excess {
        let mean = |[first, second]: [&[f32]; 2]| 0.5 * (first[index] + second[index]);
        self.excess(mean(self.before), self.now[index], mean(self.after))
    }

    #[inline(always)]
    fn all(self) -> impl Iterator<Item = Excess> {
        let times = means(self.before).zip(self.now).zip(means(self.after));
        times.map(move |((before, &now), after)| self.excess(before, now, after))
    }
}

#[inline(always)]
fn means([first, second]: [&[f32]; 2]) -> impl Iterator<Item = f32> {
    first.iter().zip(second).map(|(first, second)| 0.5 * (first + second))
}

const BOTH_SIGNS: u8 = 0b11;

impl Excess {
    fn is_known(self) -> bool {
        self.height.is_finite() && self.change.is_finite()
    }

    #[inline(always)]
    fn signs(self) -> u8 {
        u8::from(self.height >= 0.0) | u8::from(self.change >= 0.0) << 1
    }
}

/// The indices of the few squares in which both signs change.
fn with_both_signs(crossed: &[u8]) -> impl Iterator<Item = usize> {
    const RUN: usize = 32;
    // No early exit, so that the test of a run vectorises.
    let has_any = |run: &[u8]| run.iter().fold(false, |any, &signs| any | (signs == BOTH_SIGNS));
    let runs = crossed.chunks(RUN).zip((0..).step_by(RUN)).filter(move |(run, _)| has_any(run));
    runs.flat_map(|(run, start)| {
        run.iter().zip(start..).filter(|&(&signs, _)| signs == BOTH_SIGNS).map(|(_, index)| index)
    })
}

/// For each square, at its first corner, the bits of the signs that differ among its corners.
#[inline(always)]
fn crossed_squares(moment: Moment<'_>, stride: usize) -> Vec<u8> {
    let mut top = vec![0; moment.now.len()];
    for (top, excess) in top.iter_mut().zip(moment.all()) {
        *top = excess.signs();
    }
    let bottom = &top[stride..];
    let mut crossed = vec![0; bottom.len() - 1];
    let squares = top.iter().zip(&top[1..]).zip(bottom.iter().zip(&bottom[1..]));
    for (crossed, ((a, b), (c, d))) in crossed.iter_mut().zip(squares) {
        *crossed = (a ^ b) | (a ^ c) | (a ^ d);
    }
    crossed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{Edges, Outline, Place, Shape};
    use crate::random::{generator, normal};

    const SHAPE: Shape = Shape { columns: 12, rows: 9 };
    const SETS: LevelSets = LevelSets {
        lag_frames: 2,
        level: 0.5,
        share_from_neighbours: 0.0,
        rise: 0.1,
        overhang: 0.5,
        are_curved: false,
    };

    /// Those of the middle one of three frames, whose first and last are given at the pixels' centres. NaN is dead.
    fn tips(layout: Layout, are_curved: bool, heights: impl Fn(f64, f64) -> [f64; 2]) -> Vec<Tip> {
        tips_of_three(layout, LevelSets { are_curved, ..SETS }, |x, y| {
            let [earlier, later] = heights(x, y);
            [0.45 + earlier, 0.5 + earlier.midpoint(later), 0.55 + later]
        })
    }

    fn tips_of_three(layout: Layout, sets: LevelSets, values: impl Fn(f64, f64) -> [f64; 3]) -> Vec<Tip> {
        let shape = layout.shape;
        let domain = Domain::from(Outline::at_zero(shape.columns as f64, shape.rows as f64, layout.edges));
        let courses = Vec::from_iter(shape.cells().map(|(x, y)| values(x as f64 + 0.5, y as f64 + 0.5)));
        let clean = |frame: usize, pixels: &mut [f32]| -> Result<(), ()> {
            pixels.iter_mut().zip(&courses).for_each(|(pixel, course)| *pixel = course[frame] as f32);
            Ok(())
        };
        let is_live = Vec::from_iter(courses.iter().map(|course| !course[0].is_nan()));
        let mut found = Vec::new();
        let keep = |_, tips| {
            found.push(tips);
            Ok(())
        };
        FilmDetector::new(layout, domain, &is_live, 3, sets).run(clean, keep).unwrap();
        found.swap_remove(1)
    }

    #[test]
    fn straight_level_sets_cross_where_they_should_right_up_to_the_walls() {
        let layout = Layout { shape: SHAPE, edges: Edges::NoFlux };
        for (x, y) in [(5.3, 4.1), (0.2, 4.1), (11.9, 4.1), (5.3, 0.1), (5.3, 8.7)] {
            for are_curved in [false, true] {
                let found = tips(layout, are_curved, |across, down| [0.2 * (across - x), 0.2 * (down - y)]);
                assert!(matches!(found[..], [tip] if tip.place.distance(Place::new(x, y)) < 1e-4), "{x}, {y}");
            }
        }
    }

    #[test]
    fn a_brief_wave_that_passes_the_level_in_one_frame_alone_keeps_its_tips() {
        // A ridge along y = 4.5 shows in the middle frame. The change is that of a tip at x = 5.3.
        let values = |x: f64, y: f64| [0.3, 0.94 - 0.2 * (y - 4.5).abs(), 0.4 + 0.01 * (x - 5.3)];
        let layout = Layout { shape: SHAPE, edges: Edges::NoFlux };
        assert_eq!(tips_of_three(layout, LevelSets { share_from_neighbours: 1.0, ..SETS }, values), []);
        let [upper, lower] = tips_of_three(layout, SETS, values)[..] else { panic!("not one pair") };
        assert_eq!(upper.chirality, -lower.chirality);
        assert!(upper.place.distance(Place::new(5.3, 2.3)) < 1e-3 && lower.place.distance(Place::new(5.3, 6.7)) < 1e-3);
    }

    #[test]
    fn a_tip_that_stays_in_the_outer_half_pixel_of_a_dish_does_not_count() {
        let places = |later: fn(f64) -> f64| {
            // Steep, so that the tips hardly move from frame to frame.
            let heights = |x: f64, y: f64| if x > 9.0 { [f64::NAN; 2] } else { [y - 4.2, later(x)] };
            let found = tips(Layout { shape: SHAPE, edges: Edges::NoFlux }, false, heights);
            Vec::from_iter(found.iter().map(|tip| (100.0 * tip.place.x).round() / 100.0))
        };
        assert_eq!(places(|x| (x - 5.0).abs() - 3.8), [1.2]);
        assert_eq!(places(|x| x - 8.2), [8.2]);
    }

    #[test]
    fn curved_level_sets_show_a_pair_that_lies_between_two_pixels() {
        // A parabola meets a line at x = 5.6 and 6.4.
        let heights = |x: f64, y: f64| [0.1 * (y - 4.2), 0.1 * (y - 4.2) + 0.1 * ((x - 6.0).powi(2) - 0.16)];
        let layout = Layout { shape: SHAPE, edges: Edges::NoFlux };
        assert_eq!(tips(layout, false, heights), []);
        let [left, right] = tips(layout, true, heights)[..] else { panic!("not one pair") };
        assert_eq!(left.chirality, -right.chirality);
        assert!(left.place.distance(Place::new(5.6, 4.2)) < 0.05 && right.place.distance(Place::new(6.4, 4.2)) < 0.05);
    }

    #[test]
    fn the_charges_of_any_frames_on_a_torus_sum_to_nothing() {
        let layout = Layout { shape: SHAPE, edges: Edges::Periodic };
        for seed in 0..20 {
            let noise = |x: f64, y: f64| {
                let mut random = generator([seed, x as u64, y as u64]);
                [normal(&mut random), normal(&mut random)]
            };
            let found = tips(layout, seed % 2 == 0, noise);
            assert!(found.len() > 10);
            assert_eq!(found.iter().map(|tip| i32::from(tip.chirality)).sum::<i32>(), 0);
        }
    }
}
