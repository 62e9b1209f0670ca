//! Notices columns that are not read, though their headings are those of tips.

use super::columns::Columns;
use super::heading::{Heading, is_renamed_repeat};
use super::role::{Role, RoleColumns, column_flags};
use super::warning::LogWarning;

/// Those such as `x2`.
fn numbered(columns: &Columns, role: Role) -> impl Iterator<Item = usize> {
    columns.unused().filter(move |&index| {
        let heading = Heading::of(&columns.header[index], role.units());
        heading.number.is_some() && role.headers().contains(&&*heading.name)
    })
}

/// The tips' columns with those such as `x2` and `y2`, if any are not read.
pub fn with_numbered_tips(columns: &Columns) -> Option<RoleColumns> {
    numbered(columns, Role::X).zip(numbered(columns, Role::Y)).next()?;
    let mut tips = columns.of_tips();
    tips.iter_mut().for_each(|(role, indices)| indices.extend(numbered(columns, *role)));
    Some(tips)
}

/// The first x that cannot join the tips that are read: one such as `x1` again, which pandas calls `x1.1`, or any in a
/// table with a further clock.
fn of_another_table(columns: &Columns) -> Option<usize> {
    let first = &columns.header[columns.first(Role::X)?.index];
    let is_numbered = Heading::of(first, Role::X.units()).number.is_some();
    let is_repeat = |heading: &String| heading == first || is_renamed_repeat(heading, first);
    let again = columns.unused().find(|&index| is_numbered && is_repeat(&columns.header[index]));
    again.or_else(|| numbered(columns, Role::X).next().filter(|_| columns.namesakes(columns.clock_role()).len() > 1))
}

/// With the flags that read further tips too.
pub fn warning(columns: &Columns) -> Option<LogWarning> {
    if let Some(index) = of_another_table(columns) {
        return Some(LogWarning::UnreadTables { name: columns.header[index].clone() });
    }
    let flags = column_flags(&with_numbered_tips(columns)?);
    Some(LogWarning::UnreadTips { name: columns.header[numbered(columns, Role::X).next()?].clone(), flags })
}
