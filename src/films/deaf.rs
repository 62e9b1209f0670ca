//! Pixels that do not follow their neighbours: a sensor's stuck ones, dust, and small obstacles.
//!
//! Smoothing hides one from the mask, but each front that passes it leaves a false pair. A rotor's core is as still, yet
//! it does follow its neighbours, whose phases cancel there.

use crate::geometry::{Joined, Layout};

/// A sound pixel changes by as much as the mean of its neighbours, and a deaf one by nothing.
const LEAST_SLOPE: f32 = 0.5;
/// So many standard errors, since a film has up to a quarter of a million pixels.
const CERTAINTY: f32 = 6.0;
/// With fewer, the standard error is itself unsure.
const FEWEST_CHANGES: usize = 20;
/// A run of up to this many pixels is filled in from both its ends.
const WIDEST_FILLED_PX: isize = 2;
/// A larger patch with no numbers is meant as a scar.
const MOST_BLANK_FILLED_PX: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Response {
    Follows,
    Deaf,
    /// Too little happens about it.
    Unknown,
}

/// How each pixel of a film answers to the waves about it.
pub struct Responses {
    layout: Layout,
    of_pixel: Vec<Response>,
}

/// Regresses each pixel's changes on the mean of its four neighbours', one change at a time.
pub struct ResponseSums {
    layout: Layout,
    changes: usize,
    /// The latest change, with a row of zeros above and below.
    padded: Vec<f32>,
    own_squares: Vec<f32>,
    products: Vec<f32>,
    mean_squares: Vec<f32>,
}

impl ResponseSums {
    pub fn new(layout: Layout) -> Self {
        let blank = vec![0.0; layout.shape.count()];
        Self {
            layout,
            changes: 0,
            padded: vec![0.0; blank.len() + 2 * layout.shape.columns],
            own_squares: blank.clone(),
            products: blank.clone(),
            mean_squares: blank,
        }
    }

    #[inline(always)]
    pub fn add(&mut self, change: &[f32]) {
        let columns = self.layout.shape.columns;
        self.changes += 1;
        self.padded[columns..][..change.len()].copy_from_slice(change);
        // Beyond a side lies the far end of another row, which only adds noise to the mean.
        let [up, left, right, down] =
            [0, columns - 1, columns + 1, 2 * columns].map(|on| &self.padded[on..][..change.len()]);
        let sums = self.own_squares.iter_mut().zip(&mut self.products).zip(&mut self.mean_squares);
        let around = up.iter().zip(down).zip(left.iter().zip(right));
        for (((own_squares, products), mean_squares), (own, ((up, down), (left, right)))) in
            sums.zip(change.iter().zip(around))
        {
            let mean = 0.25 * ((up + down) + (left + right));
            *own_squares += own * own;
            *products += own * mean;
            *mean_squares += mean * mean;
        }
    }

    pub fn responses(&self) -> Responses {
        let response = |pixel: usize| {
            let slope = self.products[pixel] / self.mean_squares[pixel];
            let scatter = (self.own_squares[pixel] - slope * self.products[pixel]).max(0.0) / self.changes as f32;
            let error = (scatter / self.mean_squares[pixel]).sqrt();
            if slope >= LEAST_SLOPE {
                Response::Follows
            } else if self.changes >= FEWEST_CHANGES && slope.abs() + CERTAINTY * error < LEAST_SLOPE {
                Response::Deaf
            } else {
                Response::Unknown
            }
        };
        Responses { layout: self.layout, of_pixel: (0..self.products.len()).map(response).collect() }
    }
}

impl Responses {
    pub fn follows(&self, pixel: usize) -> bool {
        self.of_pixel[pixel] == Response::Follows
    }

    /// The deaf pixels that lie between sound ones. Those that the mask has left out stay as they are, unless they
    /// are a speck with no numbers.
    pub fn stuck(&self, is_live: &[bool], means: &[f32]) -> Stuck {
        let mut may_be_filled = is_live.to_vec();
        let specks = self.layout.regions(is_live, false, Joined::BySides);
        for &pixel in specks.iter().filter(|speck| speck.len() <= MOST_BLANK_FILLED_PX).flatten() {
            may_be_filled[pixel] = means[pixel].is_nan();
        }
        let deaf = (0..is_live.len()).filter(|&pixel| may_be_filled[pixel] && self.of_pixel[pixel] == Response::Deaf);
        let fillings = deaf.map(|pixel| Filling { pixel, sources: self.sources(pixel, is_live) });
        Stuck(fillings.filter(|filling| !filling.sources.is_empty()).collect())
    }

    /// The nearest sound pixels on both sides, along each axis that has them close enough.
    fn sources(&self, pixel: usize, is_live: &[bool]) -> Vec<usize> {
        let columns = self.layout.shape.columns;
        let nearest = |right: isize, down: isize| {
            (1..=WIDEST_FILLED_PX).find_map(|steps| {
                let x = (pixel % columns) as isize + steps * right;
                let y = (pixel / columns) as isize + steps * down;
                self.layout.index(x, y).filter(|&other| is_live[other] && self.follows(other)).map(|it| (steps, it))
            })
        };
        let along = |(right, down): (isize, isize)| {
            let (steps_on, after) = nearest(right, down)?;
            let (steps_back, before) = nearest(-right, -down)?;
            (steps_on + steps_back <= WIDEST_FILLED_PX + 1).then_some([before, after])
        };
        [(1, 0), (0, 1)].into_iter().filter_map(along).flatten().collect()
    }

    /// The pixels of each patch that was taken for live, though it is deaf along most of its border.
    pub fn obstacles(&self, is_live: &[bool]) -> Vec<usize> {
        let follows: Vec<bool> = (0..is_live.len()).map(|pixel| self.follows(pixel)).collect();
        let is_obstacle = |patch: &Vec<usize>| {
            let border = || patch.iter().filter(|&&pixel| self.layout.neighbours(pixel).any(|other| follows[other]));
            let deaf = border().filter(|&&pixel| self.of_pixel[pixel] == Response::Deaf).count();
            let has_inside = border().count() < patch.len();
            has_inside && 2 * deaf > border().count() && patch.iter().all(|&pixel| is_live[pixel])
        };
        self.layout.regions(&follows, false, Joined::BySides).into_iter().filter(is_obstacle).flatten().collect()
    }
}

struct Filling {
    pixel: usize,
    sources: Vec<usize>,
}

/// The pixels that take the mean of their sound neighbours, in every frame.
pub struct Stuck(Vec<Filling>);

impl Stuck {
    pub fn pixels(&self) -> Vec<usize> {
        self.0.iter().map(|filling| filling.pixel).collect()
    }

    pub fn fill(&self, frame: &mut [f32]) {
        for Filling { pixel, sources } in &self.0 {
            frame[*pixel] = sources.iter().map(|&source| frame[source]).sum::<f32>() / sources.len() as f32;
        }
    }
}
