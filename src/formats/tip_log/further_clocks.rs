//! Notices a wide table whose tips have several columns of times, as when tracks or runs were pasted side by side.

use super::columns::Columns;
use super::role::{Role, column_flags};
use super::values::number_in;
use super::warning::LogWarning;
use crate::formats::read_error::LineFault;

/// For each tip that is read: the column of its x, and that of its time.
fn clocks_of_tips(columns: &Columns, clock_role: Role) -> Vec<(usize, usize)> {
    let [all_xs, clocks] = [Role::X, clock_role].map(|role| columns.namesakes(role));
    if all_xs.len() < 2 || clocks.len() < 2 {
        return Vec::new();
    }
    let clock_of = |x: usize| {
        if all_xs.len() == clocks.len() {
            all_xs.iter().position(|&other| other == x).map(|nth| clocks[nth])
        } else if clocks[0] < all_xs[0] {
            clocks.iter().copied().rfind(|&clock| clock < x)
        } else {
            clocks.iter().copied().find(|&clock| clock > x)
        }
    };
    columns.all(Role::X).iter().filter_map(|x| Some((x.index, clock_of(x.index)?))).collect()
}

/// Refuses tips whose own times differ in the first `rows` from those that are read. Equal ones earn a warning, since
/// runs have them too.
pub fn check(columns: &Columns, rows: &[Vec<String>]) -> Result<Option<LogWarning>, LineFault> {
    let clock_role = columns.clock_role();
    let Some(clock) = columns.clock().map(|clock| clock.index) else { return Ok(None) };
    let (own, further): (Vec<_>, Vec<_>) =
        clocks_of_tips(columns, clock_role).into_iter().partition(|it| it.1 == clock);
    let Some(&(further_x, further_clock)) = further.first() else { return Ok(None) };
    let (advised_clock, advised_xs) = match own[..] {
        [] => (further_clock, vec![further_x]),
        _ => (clock, own.iter().map(|&(x, _)| x).collect()),
    };
    let flags = column_flags(&[vec![(clock_role, vec![advised_clock])], columns.of_tips_at(&advised_xs)].concat());

    let has_two_times = |cells: &Vec<String>| {
        further
            .iter()
            .filter_map(|&(_, index)| number_in(cells, index))
            .any(|other| Some(other) != number_in(cells, clock))
    };
    if rows.iter().any(has_two_times) {
        return Err(LineFault::TimesForEachTip { flags });
    }
    Ok(Some(LogWarning::RunsInColumns { flags }))
}
