//! The places in two columns of a table's first rows, and how they compare with those in two others.

use super::interval::median;
use super::tip_cells::is_usual_filler;
use super::values::{bare, is_missing};
use crate::formats::cells::Numbers;
use crate::regression::{Xy, slope};

/// The tips of one tissue move about equally fast.
const MOST_RATIO_OF_STEPS: f64 = 4.0;
/// An error or a velocity is far smaller than a place.
const LEAST_SHARE_OF_SIZE: f64 = 0.15;
/// With fewer places, it may be a tip that passes near the origin.
const FEWEST_TINY_PLACES: usize = 20;
/// Of the variance, by a plane. A flip or a change of unit leaves none, and polar coordinates little.
const LEAST_EXPLAINED_SHARE: f64 = 0.9;

/// The place in each row, where there is one.
pub struct Course(Vec<Option<Xy>>);

fn distance(from: Xy, to: Xy) -> f64 {
    libm::hypot(to.x - from.x, to.y - from.y)
}

fn mean(places: &[Xy]) -> Option<Xy> {
    let of = |axis: fn(&Xy) -> f64| places.iter().map(axis).sum::<f64>() / places.len() as f64;
    (!places.is_empty()).then(|| Xy::new(of(|place| place.x), of(|place| place.y)))
}

/// The two slopes multiply to it.
fn squared_correlation(points: Vec<Xy>) -> f64 {
    let swapped: Vec<Xy> = points.iter().map(|point| Xy::new(point.y, point.x)).collect();
    slope(&points).zip(slope(&swapped)).map_or(0.0, |(forward, back)| forward * back)
}

impl Course {
    /// None unless each row has a number in both columns, or in neither.
    pub fn of(rows: &[Vec<String>], x: usize, y: usize) -> Option<Self> {
        let place_in = |cells: &Vec<String>| {
            let [x, y] = [x, y].map(|index| bare(cells.get(index).map_or(&[], String::as_bytes)));
            if is_missing(x) && is_missing(y) {
                return Some(None);
            }
            let place = Xy::new(Numbers::default().read(x, "x").ok()?, Numbers::default().read(y, "y").ok()?);
            let is_filler = place.x == place.y && (place.x == 0.0 || is_usual_filler(place.x));
            Some((!is_filler).then_some(place))
        };
        rows.iter().map(place_in).collect::<Option<_>>().map(Self)
    }

    /// Of one or more courses in the same rows.
    pub fn mean_of(courses: &[Self]) -> Self {
        let in_row = |row: usize| mean(&courses.iter().filter_map(|course| course.0[row]).collect::<Vec<_>>());
        Self((0..courses[0].0.len()).map(in_row).collect())
    }

    fn places(&self) -> impl Iterator<Item = Xy> {
        self.0.iter().flatten().copied()
    }

    pub fn is_empty(&self) -> bool {
        self.places().next().is_none()
    }

    /// In the rows where both have a place.
    fn beside(&self, other: &Self) -> impl Iterator<Item = (Xy, Xy)> {
        self.0.iter().zip(&other.0).filter_map(|(this, that)| this.zip(*that))
    }

    fn usual_step(&self) -> Option<f64> {
        median(self.0.windows(2).filter_map(|pair| Some(distance(pair[0]?, pair[1]?))).collect())
    }

    fn usual_distance_from(&self, centre: Xy) -> Option<f64> {
        median(self.places().map(|place| distance(centre, place)).collect())
    }

    fn usual_distance_to(&self, other: &Self) -> Option<f64> {
        median(self.beside(other).map(|(this, that)| distance(this, that)).collect())
    }

    /// As fast, and with no negative place unless the other has one.
    pub fn moves_like(&self, other: &Self) -> bool {
        let has_negative_place = |course: &Self| course.places().any(|place| place.x.min(place.y) < 0.0);
        let ratio = self.usual_step().zip(other.usual_step()).map(|(this, that)| this / that);
        ratio.is_some_and(|ratio| (1.0 / MOST_RATIO_OF_STEPS..MOST_RATIO_OF_STEPS).contains(&ratio))
            && (has_negative_place(other) || !has_negative_place(self))
    }

    pub fn is_tiny_beside(&self, other: &Self) -> bool {
        let [this, that] = [self, other].map(|course| course.usual_distance_from(Xy::new(0.0, 0.0)));
        self.places().count() >= FEWEST_TINY_PLACES
            && this.zip(that).is_some_and(|(this, that)| this < LEAST_SHARE_OF_SIZE * that)
    }

    pub fn vanishes_before(&self, other: &Self) -> bool {
        (1..self.0.len()).any(|row| self.0[row - 1].is_some() && self.0[row].is_none() && other.0[row].is_some())
    }

    /// Within the width of the other's path, as its moving average does.
    pub fn stays_by(&self, other: &Self) -> bool {
        let radius = mean(&other.places().collect::<Vec<_>>()).and_then(|centre| other.usual_distance_from(centre));
        self.usual_distance_to(other).zip(radius).is_some_and(|(apart, radius)| apart < 2.0 * radius)
    }

    /// To within one of its steps.
    pub fn coincides_with(&self, other: &Self) -> bool {
        self.usual_distance_to(other).zip(other.usual_step()).is_some_and(|(apart, step)| apart <= step)
    }

    /// Whether its x or its y is all but a linear function of the other's place.
    pub fn is_function_of(&self, other: &Self) -> bool {
        let others: Vec<Xy> = self.beside(other).map(|(_, that)| that).collect();
        // What y adds to x is uncorrelated with x, so the shares that they explain add up.
        let tilt = slope(&others).unwrap_or(0.0);
        let share = |axis: fn(Xy) -> f64, cause: &dyn Fn(Xy) -> f64| {
            squared_correlation(self.beside(other).map(|(this, that)| Xy::new(cause(that), axis(this))).collect())
        };
        let is_explained = |axis: fn(Xy) -> f64| {
            share(axis, &|place| place.x) + share(axis, &|place| place.y - tilt * place.x) > LEAST_EXPLAINED_SHARE
        };
        is_explained(|place| place.x) || is_explained(|place| place.y)
    }
}
