//! Finds further tips in a table with a row for each frame whose header names only the first in full, as `x,x1,y,y1` and
//! `x,,y,` do. Such columns may also hold errors or the corners of a box, so their numbers must behave as tips do.

use super::columns::Columns;
use super::course::Course;
use super::role::{Role, RoleColumns};
use super::unread::with_numbered_tips;
use super::values::is_data;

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

/// Only another tip vanishes, away from the first, while that goes on. If none does, the header must suggest tips, and
/// each must be clearly one of its own.
fn are_tips(further: &[Course], first: &Course, does_header_suggest: bool) -> bool {
    let seen = || further.iter().filter(|course| !course.is_empty());
    let is_first_their_middle = Course::mean_of(further).coincides_with(first);
    if is_first_their_middle || seen().any(|course| course.is_tiny_beside(first)) {
        return false;
    }
    let comes_and_goes = |course: &Course| course.vanishes_before(first) && !course.stays_by(first);
    let is_on_its_own =
        |course: &Course| course.moves_like(first) && !course.is_function_of(first) && !course.stays_by(first);
    seen().any(|course| course.moves_like(first))
        && (seen().any(comes_and_goes) || does_header_suggest && seen().all(is_on_its_own))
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
    let hold_tips = |tips: &RoleColumns, does_header_suggest: bool| {
        further_courses(tips, &rows).is_some_and(|further| are_tips(&further, &first, does_header_suggest))
    };
    let are_headings_merged = x.index.abs_diff(y.index) > 1;
    let unheaded = || with_unheaded(columns, width).filter(|tips| hold_tips(tips, are_headings_merged));
    with_numbered_tips(columns).filter(|tips| hold_tips(tips, true)).or_else(unheaded)
}
