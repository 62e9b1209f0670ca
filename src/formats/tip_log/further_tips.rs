//! Finds further tips in a table with a row for each frame whose header names only the first in full, as `x,x1,y,y1` and
//! `x,,y,` do. Such columns may also hold errors or the corners of a box, so their numbers must behave as tips do.

use super::columns::{Columns, RoleColumns};
use super::interval::median;
use super::role::Role;
use super::tip_cells::USUAL_FILLERS;
use super::values::{bare, is_data, is_missing};
use crate::formats::cells::Numbers;
use crate::regression::{Xy, slope};

/// The tips of one tissue move about equally fast.
const MOST_RATIO_OF_STEPS: f64 = 4.0;
/// An error or a velocity is far smaller than a place.
const LEAST_SHARE_OF_SIZE: f64 = 0.15;
/// Above this in both x and y, a place is the first tip's own in another form.
const MOST_CORRELATION: f64 = 0.8;

/// The place in each row, where there is one.
struct Course(Vec<Option<Xy>>);

impl Course {
    /// None unless each row has a number in both columns, or in neither.
    fn of(rows: &[Vec<String>], x: usize, y: usize) -> Option<Self> {
        let place_in = |cells: &Vec<String>| {
            let [x, y] = [x, y].map(|index| bare(cells.get(index).map_or(&[], String::as_bytes)));
            if is_missing(x) && is_missing(y) {
                return Some(None);
            }
            let place = Xy::new(Numbers::default().read(x, "x").ok()?, Numbers::default().read(y, "y").ok()?);
            let is_filler = place.x == place.y && (place.x == 0.0 || USUAL_FILLERS.contains(&place.x));
            Some((!is_filler).then_some(place))
        };
        rows.iter().map(place_in).collect::<Option<_>>().map(Self)
    }

    fn places(&self) -> impl Iterator<Item = Xy> {
        self.0.iter().flatten().copied()
    }

    fn usual_step(&self) -> Option<f64> {
        let pairs = self.0.windows(2).filter_map(|pair| pair[0].zip(pair[1]));
        median(pairs.map(|(from, to)| libm::hypot(to.x - from.x, to.y - from.y)).collect())
    }

    fn usual_size(&self) -> Option<f64> {
        median(self.places().map(|place| libm::hypot(place.x, place.y)).collect())
    }

    fn has_negative_place(&self) -> bool {
        self.places().any(|place| place.x.min(place.y) < 0.0)
    }

    fn follows(&self, other: &Self) -> bool {
        let is_correlated = |axis: fn(Xy) -> f64| {
            let slope_on = |these: &Self, those: &Self| {
                let both = these.0.iter().zip(&those.0).filter_map(|(this, that)| this.zip(*that));
                slope(&both.map(|(this, that)| Xy::new(axis(this), axis(that))).collect::<Vec<_>>()).unwrap_or(0.0)
            };
            // The two slopes multiply to the squared correlation.
            let forward = slope_on(self, other);
            forward > 0.0 && (forward * slope_on(other, self)).sqrt() > MOST_CORRELATION
        };
        is_correlated(|place| place.x) && is_correlated(|place| place.y)
    }

    fn is_another_tip_than(&self, first: &Self) -> bool {
        let ratio = |of: fn(&Self) -> Option<f64>| Some(of(self)? / of(first)?);
        ratio(Self::usual_step).is_some_and(|it| (1.0 / MOST_RATIO_OF_STEPS..MOST_RATIO_OF_STEPS).contains(&it))
            && ratio(Self::usual_size).is_some_and(|it| it > LEAST_SHARE_OF_SIZE)
            && (first.has_negative_place() || !self.has_negative_place())
            && !self.follows(first)
    }
}

/// Shares out the columns that are read, and the `unread` ones, among the roles of a tip: in turns if the first tip's
/// stand side by side, and else a block to each role.
pub fn shared_out(mut read: RoleColumns, unread: &[usize]) -> RoleColumns {
    read.sort_by_key(|(_, indices)| indices[0]);
    let mut all: Vec<usize> = read.iter().flat_map(|(_, indices)| indices).chain(unread).copied().collect();
    all.sort_unstable();
    let (roles, tips) = (read.len(), all.len() / read.len());
    let is_in_turns = read[0].1[0] + 1 == read[1].1[0];
    let of_role =
        |nth: usize| (0..tips).map(|tip| all[if is_in_turns { tip * roles + nth } else { nth * tips + tip }]).collect();
    let mut shared: RoleColumns = read.iter().enumerate().map(|(nth, &(role, _))| (role, of_role(nth))).collect();
    shared.sort();
    shared
}

/// With the columns that have no heading. Those before the first place are an index, and the header may stop short of
/// the last role's block.
fn with_unheaded(columns: &Columns, width: usize) -> Option<RoleColumns> {
    let read = columns.of_tips();
    let mut starts: Vec<usize> = read.iter().map(|(_, indices)| indices[0]).collect();
    starts.sort_unstable();
    let end = width.max(starts[starts.len() - 1] + starts[1] - starts[0]);
    let is_unheaded = |index: &usize| columns.header.get(*index).is_none_or(String::is_empty);
    let is_of_the_tips = |index: &usize| starts.contains(index) || is_unheaded(index);
    let unheaded: Vec<usize> = (starts[0]..end).take_while(is_of_the_tips).filter(is_unheaded).collect();
    let shared = shared_out(read.clone(), &unheaded);
    shared.iter().zip(&read).all(|((_, all), (_, first))| all[0] == first[0]).then_some(shared)
}

/// The further tips' courses, if the roles have a column each for several tips, and those of x and y hold places.
fn further_courses(tips: &RoleColumns, rows: &[Vec<String>]) -> Option<Vec<Course>> {
    let [(_, xs), (_, ys), ..] = &tips[..] else { return None };
    if xs.len() < 2 || tips.iter().any(|(_, indices)| indices.len() != xs.len()) {
        return None;
    }
    xs.iter().zip(ys).skip(1).map(|(&x, &y)| Course::of(rows, x, y)).collect()
}

/// The columns of all the tips, if the first `rows` show that there are more than the one that `columns` has. Columns
/// with no heading are sought up to `width`.
pub fn find(columns: &Columns, rows: &[Vec<String>], width: usize) -> Option<RoleColumns> {
    let (&[x], &[y]) = (columns.all(Role::X), columns.all(Role::Y)) else { return None };
    let clock = columns.clock()?.index;
    // The header may be repeated.
    let is_of_data = |cells: &&Vec<String>| cells.get(x.index).is_none_or(|cell| is_data(cell.as_bytes()));
    let rows: Vec<Vec<String>> = rows.iter().filter(is_of_data).cloned().collect();
    if rows.windows(2).any(|pair| pair[0].get(clock) == pair[1].get(clock)) {
        return None;
    }
    let first = Course::of(&rows, x.index, y.index)?;
    let is_tip = |course: &Course| course.is_another_tip_than(&first);
    // Numbered columns that are still blank wait for tips that come later.
    let numbered = columns.with_numbered_tips().filter(|tips| {
        further_courses(tips, &rows)
            .is_some_and(|further| further.iter().any(|it| is_tip(it) || it.places().next().is_none()))
    });
    numbered.or_else(|| {
        with_unheaded(columns, width)
            .filter(|tips| further_courses(tips, &rows).is_some_and(|further| further.iter().any(is_tip)))
    })
}
