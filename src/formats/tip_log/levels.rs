//! Notices a wide table that has its runs or layers side by side. Their tips would count as those of one frame.

use super::columns::Columns;
use super::header_rows::has_usual_name;
use super::heading::Heading;
use super::role::{Role, column_flags};
use super::values::chirality;
use super::warning::LogWarning;
use crate::formats::cells::Numbers;
use crate::formats::read_error::LineFault;
use std::collections::BTreeSet;

/// A row of the header that labels each tip.
struct Level<'a> {
    name: Option<&'a String>,
    /// One for each tip.
    labels: Vec<&'a String>,
}

impl<'a> Level<'a> {
    /// None unless each tip has one label for both x and y. A merged cell holds for the blanks after it.
    fn of(cells: &'a [String], header: &[String], xs: &[usize], ys: &[usize]) -> Option<Self> {
        let first_place = xs[0].min(ys[0]);
        let label = |index: usize| cells.iter().take(index + 1).skip(first_place).rfind(|cell| !cell.is_empty());
        let labels = xs.iter().zip(ys).map(|(&x, &y)| label(x).filter(|&it| Some(it) == label(y)));
        // The last cell before the labels names them, unless that is the heading of its own column.
        let last = cells.iter().zip(header).take(first_place).rfind(|(cell, _)| !cell.is_empty());
        let name = last.filter(|(name, heading)| name != heading).map(|(name, _)| name);
        Some(Self { name, labels: labels.collect::<Option<_>>()? })
    }

    fn is_named_for(&self, roles: &[Role]) -> bool {
        self.name.is_some_and(|name| has_usual_name(std::slice::from_ref(name), roles))
    }

    /// By its name, or by labels such as `run1` and `Dish 2`.
    fn holds_runs(&self) -> bool {
        const ROLES: [Role; 2] = [Role::Trial, Role::Layer];
        let names_a_run = |label: &&String| has_usual_name(&[Heading::of(label, &[]).name], &ROLES);
        count_distinct(&self.labels) > 1 && (self.is_named_for(&ROLES) || self.labels.iter().all(names_a_run))
    }

    fn numbers_the_tips(&self) -> bool {
        self.is_named_for(&[Role::Particle]) || self.name.is_some_and(|name| name.eq_ignore_ascii_case("tip"))
    }

    fn gives_chirality(&self) -> bool {
        let signs = self.labels.iter().map(|label| chirality(label.as_bytes(), &mut Numbers::default()).ok());
        self.is_named_for(&[Role::Chirality]) || signs.collect::<Option<Vec<i8>>>().is_some_and(|it| it.contains(&-1))
    }

    /// For each tip.
    fn are_under_first_label(&self) -> Vec<bool> {
        self.labels.iter().map(|&label| label == self.labels[0]).collect()
    }
}

fn count_distinct<T: Ord>(values: &[T]) -> usize {
    values.iter().collect::<BTreeSet<&T>>().len()
}

/// Each tip's heading, with its labels in all the levels but the one `left_out`.
fn names<'a>(headings: &[&'a String], levels: &[Level<'a>], left_out: Option<usize>) -> Vec<Vec<&'a String>> {
    let kept = || levels.iter().enumerate().filter(|&(nth, _)| Some(nth) != left_out);
    let name = |tip: usize| kept().map(|(_, level)| level.labels[tip]).chain([headings[tip]]).collect();
    (0..headings.len()).map(name).collect()
}

/// Tables that were joined with no keys have names such as 1, 2, 1, 2. Marks the tips before the first comes again.
fn first_of_joined_tables(names: &[Vec<&String>]) -> Option<Vec<bool>> {
    let again = (1..names.len()).find(|&tip| names[..tip].contains(&names[tip])).filter(|&tip| tip > 1)?;
    (names[again] == names[0]).then(|| (0..names.len()).map(|tip| tip < again).collect())
}

/// Marks the tips under the first label of a level that has several tips to a label, and alone tells namesakes apart.
fn first_of_groups(headings: &[&String], levels: &[Level<'_>]) -> Option<Vec<bool>> {
    let tips = headings.len();
    let holds_groups = |&(nth, level): &(usize, &Level<'_>)| {
        (2..tips).contains(&count_distinct(&level.labels))
            && !level.numbers_the_tips()
            && count_distinct(&names(headings, levels, Some(nth))) < tips
    };
    levels.iter().enumerate().find(holds_groups).map(|(_, level)| level.are_under_first_label())
}

/// Refuses a level that is named for runs or layers, and warns of a header that may hold them under no such name. `rows`
/// are the header's, but for that of `columns`.
pub fn check(columns: &Columns, rows: &[Vec<String>]) -> Result<Option<LogWarning>, LineFault> {
    let places = columns.all(Role::X).iter().zip(columns.all(Role::Y));
    let from_the_left: BTreeSet<(usize, usize)> = places.map(|(x, y)| (x.index, y.index)).collect();
    let (xs, ys): (Vec<usize>, Vec<usize>) = from_the_left.into_iter().unzip();
    if xs.len() < 2 {
        return Ok(None);
    }
    let flags = |is_of_first_run: Vec<bool>| {
        let first_xs: Vec<usize> = (0..xs.len()).filter(|&tip| is_of_first_run[tip]).map(|tip| xs[tip]).collect();
        column_flags(&columns.of_tips_at(&first_xs))
    };
    let levels: Vec<Level<'_>> = rows.iter().filter_map(|cells| Level::of(cells, &columns.header, &xs, &ys)).collect();
    if let Some(runs) = levels.iter().find(|level| level.holds_runs()) {
        return Err(LineFault::RunsInColumns { flags: flags(runs.are_under_first_label()) });
    }
    if levels.iter().any(Level::gives_chirality) {
        return Ok(None);
    }
    let headings: Vec<&String> = xs.iter().map(|&x| &columns.header[x]).collect();
    let joined = first_of_joined_tables(&names(&headings, &levels, None));
    let first_run = joined.or_else(|| first_of_groups(&headings, &levels));
    Ok(first_run.map(|first_run| LogWarning::RunsInColumns { flags: flags(first_run) }))
}
