//! Finds the columns of one role in a header, by the user's choice or by the usual names.

use super::heading::{Heading, is_renamed_repeat};
use super::role::Role;
use crate::formats::read_error::LineFault;

/// Whether a chosen name that is a number may count the columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Positions {
    Count,
    /// Any line has a third cell, so while the header is sought, only names tell.
    Ignore,
}

/// The column that a number stands for, counting from 1.
pub fn position(name: &str) -> Option<usize> {
    name.trim().parse::<usize>().ok()?.checked_sub(1)
}

/// The columns that share a heading with the one at `index`, if the table has that heading once for each tip, as in
/// `x,y,x,y` or `x,x,y,y`. A column that is merely doubled stands alone.
fn of_each_tip(header: &[String], index: usize) -> Vec<usize> {
    let alike = |index: usize| (0..header.len()).filter(move |&other| header[other] == header[index]);
    let all: Vec<usize> = alike(index).collect();
    let are_apart = all.get(1).is_some_and(|&second| second > all[0] + 1);
    let mut beside =
        all[0].checked_sub(1).into_iter().chain([all[0] + all.len()].into_iter().filter(|&it| it < header.len()));
    if are_apart || beside.any(|other| alike(other).count() == all.len()) { all } else { vec![index] }
}

/// A name, or a list of names for the tips of a wide table. Empty unless all are found.
pub fn chosen_indices(header: &[String], role: Role, choice: &str, positions: Positions) -> Vec<usize> {
    if choice == "none" {
        return Vec::new();
    }
    let named = |name: &str| header.iter().position(|cell| cell.to_lowercase() == name.trim().to_lowercase());
    let counted = |name: &str| position(name).filter(|&index| positions == Positions::Count && index < header.len());
    let listed = || choice.split(',').map(|name| named(name).or_else(|| counted(name))).collect();
    let with_its_repeats = |index: usize| if role.is_of_a_tip() { of_each_tip(header, index) } else { vec![index] };
    named(choice).map(with_its_repeats).or_else(listed).unwrap_or_default()
}

/// The columns whose headings have one name.
struct Matches {
    plain: Vec<usize>,
    /// As `x1` and `x2`, in the order of their numbers.
    numbered: Vec<usize>,
}

impl Matches {
    fn of(headings: &[Option<Heading>], name: &str) -> Self {
        let number = |index: usize| headings[index].as_ref().and_then(|heading| heading.number);
        let all = (0..headings.len()).filter(|&index| headings[index].as_ref().is_some_and(|it| it.name == name));
        let (plain, mut numbered): (Vec<usize>, Vec<usize>) = all.partition(|&index| number(index).is_none());
        numbered.sort_by_key(|&index| number(index));
        Self { plain, numbered }
    }
}

pub fn usual_indices(header: &[String], role: Role, taken: &[usize], is_wide: bool) -> Result<Vec<usize>, LineFault> {
    let heading = |index: usize| (!taken.contains(&index)).then(|| Heading::of(&header[index], role.units()));
    let headings: Vec<Option<Heading>> = (0..header.len()).map(heading).collect();
    let all_matches = role.headers().iter().map(|name| Matches::of(&headings, name));
    if role == Role::Trial {
        // Runs are told apart by all of these together, as by a dish and a trial within it.
        return Ok(all_matches.flat_map(|matches| matches.plain).collect());
    }
    let mut only_numbered = Vec::new();
    for Matches { plain, numbered } in all_matches {
        let numbered = if role.is_of_a_tip() { numbered } else { Vec::new() };
        match plain[..] {
            [] if only_numbered.is_empty() => only_numbered = numbered,
            [] => {}
            [index] => {
                let is_repeat = |other: &usize| is_renamed_repeat(&header[*other], &header[index]);
                return Ok(plain.into_iter().chain(numbered.into_iter().filter(is_repeat)).collect());
            }
            // trackpy has the frame as its index and as a column.
            [first, second] if role == Role::Frame && header[first] == header[second] => return Ok(vec![first]),
            [first, ..] if role.is_of_a_tip() && of_each_tip(header, first) == plain => return Ok(plain),
            // Whether each tip has a clock of its own is checked with the rows.
            [first, second, ..] if role.is_clock() && is_wide && header[first] == header[second] => {
                return Ok(vec![first]);
            }
            // A z for each tip is its depth, and no layer of the row.
            [first, ..] if role == Role::Layer && of_each_tip(header, first) == plain => return Ok(Vec::new()),
            [first, second, ..] => {
                let choice = if header[first] == header[second] { (first + 1).to_string() } else { "NAME".into() };
                let [first, second] = [first, second].map(|index| header[index].clone());
                return Err(LineFault::AmbiguousColumn { role: role.name(), first, second, choice });
            }
        }
    }
    Ok(only_numbered)
}
