//! Notices a pivoted table that has its runs or layers side by side. Their tips would count as those of one frame.

use super::columns::{Columns, column_flags};
use super::header_rows::has_usual_name;
use super::role::Role;
use crate::formats::read_error::LineFault;
use std::collections::BTreeSet;

/// A row of the header that labels each tip.
struct Level<'a> {
    cells: &'a [String],
    header: &'a [String],
    first_place: usize,
}

impl Level<'_> {
    /// A merged cell holds for the blanks after it.
    fn label(&self, index: usize) -> Option<&String> {
        self.cells.iter().take(index + 1).skip(self.first_place).rfind(|cell| !cell.is_empty())
    }

    /// By the last cell before the labels, unless that is the heading of its own column.
    fn is_named_for(&self, roles: &[Role]) -> bool {
        let last = self.cells.iter().zip(self.header).take(self.first_place).rfind(|(cell, _)| !cell.is_empty());
        last.is_some_and(|(name, heading)| name != heading && has_usual_name(std::slice::from_ref(name), roles))
    }
}

fn count_distinct<T: Ord>(values: impl Iterator<Item = T>) -> usize {
    values.collect::<BTreeSet<T>>().len()
}

/// A level holds runs if the tips' other names come again under each of its labels, and it has a run's name or several
/// tips to a label. `rows` are the header's, but for that of `columns`.
pub fn check(columns: &Columns, rows: &[Vec<String>]) -> Result<(), LineFault> {
    let mut tips = columns.of_tips();
    let [(Role::X, xs), (Role::Y, ys), ..] = &tips[..] else { return Ok(()) };
    let first_place = xs[0].min(ys[0]);
    let labels_each_tip = |level: &Level<'_>| {
        xs.iter().zip(ys).all(|(&x, &y)| level.label(x).is_some() && level.label(x) == level.label(y))
    };
    let levels: Vec<Level<'_>> = rows
        .iter()
        .map(|cells| Level { cells, header: &columns.header, first_place })
        .filter(labels_each_tip)
        .collect();
    let label_count = |level: &Level<'_>| count_distinct(xs.iter().map(|&x| level.label(x)));
    let parts_namesakes = |nth: &usize| {
        let others = || levels.iter().enumerate().filter(|(other, _)| other != nth);
        let name = |&x: &usize| (&columns.header[x], others().map(|(_, level)| level.label(x)).collect::<Vec<_>>());
        label_count(&levels[*nth]) > 1 && count_distinct(xs.iter().map(name)) < xs.len()
    };
    let parting = || (0..levels.len()).filter(parts_namesakes).map(|nth| &levels[nth]);
    let named = parting().find(|level| level.is_named_for(&[Role::Trial, Role::Layer]));
    let is_by_chirality = levels.iter().any(|level| level.is_named_for(&[Role::Chirality]));
    let unnamed = || parting().find(|level| label_count(level) < xs.len() && !level.is_named_for(&[Role::Particle]));
    let Some(runs) = named.or_else(|| unnamed().filter(|_| !is_by_chirality)) else { return Ok(()) };
    let first_run = runs.label(xs[0]);
    tips.iter_mut().for_each(|(_, indices)| indices.retain(|&index| runs.label(index) == first_run));
    Err(LineFault::RunsInColumns { flags: column_flags(&tips) })
}
