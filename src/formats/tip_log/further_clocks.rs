//! Notices a wide table whose tips each have a column of times, as when tracks or runs were pasted side by side.

use super::columns::{Columns, column_flags};
use super::heading::Heading;
use super::role::Role;
use super::warning::LogWarning;
use crate::formats::cells::Numbers;
use crate::formats::read_error::LineFault;

/// Refuses such columns if their times differ in the first `rows`, and else warns of them.
pub fn check(columns: &Columns, rows: &[Vec<String>]) -> Result<Option<LogWarning>, LineFault> {
    let xs = || columns.all(Role::X).iter().map(|x| x.index);
    let Some((clock, first_x)) = columns.clock().zip(xs().min()) else { return Ok(None) };
    let name = |index: usize| Heading::of(&columns.header[index], Role::Time.units()).name;
    let is_namesake = |index: usize| !name(index).is_empty() && name(index) == name(clock.index);
    let further: Vec<usize> =
        columns.unused().filter(|&index| index > clock.index.max(first_x) && is_namesake(index)).collect();
    let Some(&second) = further.first() else { return Ok(None) };
    // A time stands before its tips' places, or after them.
    let first_end = if clock.index < first_x { second } else { clock.index };
    let first_xs: Vec<usize> = xs().filter(|&x| x < first_end).collect();
    if first_xs.len() == xs().count() {
        return Ok(None);
    }
    let clock_role = if columns.first(Role::Time).is_some() { Role::Time } else { Role::Frame };
    let flags = column_flags(&[vec![(clock_role, vec![clock.index])], columns.of_tips_at(&first_xs)].concat());

    let time = |cells: &[String], index: usize| Numbers::default().read(cells.get(index)?.as_bytes(), "").ok();
    let has_two_times = |cells: &Vec<String>| {
        further.iter().filter_map(|&index| time(cells, index)).any(|other| Some(other) != time(cells, clock.index))
    };
    if rows.iter().any(has_two_times) {
        return Err(LineFault::TimesForEachTip { flags });
    }
    Ok(Some(LogWarning::RunsInColumns { flags }))
}
