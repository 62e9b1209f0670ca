//! Which column of a table holds what: as the user chose, or by the usual names.

use super::heading::Heading;
use super::reading::{LogOptions, Reading};
use super::role::Role;
use super::slot::Slot;
use super::units::Unit;
use super::warning::LogWarning;
use crate::formats::read_error::LineFault;
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
pub struct Column {
    pub index: usize,
    pub unit: Option<&'static Unit>,
}

impl Column {
    fn all(header: &[String], role: Role, indices: Vec<usize>) -> Vec<Self> {
        indices.into_iter().map(|index| Self { index, unit: Heading::of(&header[index], role.units()).unit }).collect()
    }
}

/// Some roles, each with the indices of its columns.
pub type RoleColumns = Vec<(Role, Vec<usize>)>;

/// Whether a chosen name that is a number may count the columns.
#[derive(Clone, Copy, PartialEq)]
pub enum Positions {
    Count,
    /// Any line has a third cell, so while the header is sought, only names tell.
    Ignore,
}

/// The columns found for each role. A role that has none is absent.
pub struct Columns {
    pub header: Vec<String>,
    found: BTreeMap<Role, Vec<Column>>,
}

/// The column that a number stands for, counting from 1.
pub fn position(name: &str) -> Option<usize> {
    name.trim().parse::<usize>().ok()?.checked_sub(1)
}

/// The flags that give the roles their columns, by their numbers from 1.
pub fn column_flags(roles: &RoleColumns) -> String {
    let flag = |(role, indices): &(Role, Vec<usize>)| {
        let numbers: Vec<String> = indices.iter().map(|index| (index + 1).to_string()).collect();
        format!("--column {}={}", role.name(), numbers.join(","))
    };
    roles.iter().map(flag).collect::<Vec<_>>().join(" ")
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
fn chosen_indices(header: &[String], role: Role, choice: &str, positions: Positions) -> Vec<usize> {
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

fn usual_indices(header: &[String], role: Role, taken: &[usize], is_wide: bool) -> Result<Vec<usize>, LineFault> {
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
            // pandas names the repeats of x `x.1` and `x.2`.
            [index] => {
                let is_repeat = |other: &usize| header[*other].starts_with(&format!("{}.", header[index]));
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

impl Columns {
    pub fn find(header: Vec<String>, options: &LogOptions, positions: Positions) -> Result<Self, LineFault> {
        let choice = |role: Role| options.columns.get(role.name()).map(String::as_str);
        let chosen = |role: Role| choice(role).map(|choice| chosen_indices(&header, role, choice, positions));
        let taken: Vec<usize> = Role::ALL.into_iter().filter_map(chosen).flatten().collect();
        let mut found = BTreeMap::new();
        for role in Role::ALL {
            let is_wide = found.get(&Role::X).is_some_and(|xs: &Vec<Column>| xs.len() > 1);
            let indices = chosen(role).map_or_else(|| usual_indices(&header, role, &taken, is_wide), Ok)?;
            if !indices.is_empty() {
                found.insert(role, Column::all(&header, role, indices));
            }
        }
        let mut columns = Self { header, found };
        // ImageJ calls the frames of a plain stack slices.
        let is_slice = |column: Column| columns.header[column.index].to_lowercase().starts_with("slice");
        let has_no_clock = columns.clock().is_none() && choice(Role::Frame).is_none();
        if has_no_clock && choice(Role::Layer).is_none() && columns.first(Role::Layer).is_some_and(is_slice) {
            let slices = columns.found.remove(&Role::Layer).unwrap_or_default();
            columns.found.insert(Role::Frame, slices);
        }
        Ok(columns)
    }

    pub fn without_roles(header: Vec<String>) -> Self {
        Self { header, found: BTreeMap::new() }
    }

    pub fn all(&self, role: Role) -> &[Column] {
        self.found.get(&role).map_or(&[], Vec::as_slice)
    }

    pub fn all_mut(&mut self, role: Role) -> &mut [Column] {
        self.found.get_mut(&role).map_or(&mut [], Vec::as_mut_slice)
    }

    pub fn first(&self, role: Role) -> Option<Column> {
        self.all(role).first().copied()
    }

    /// A time, or else a frame number.
    pub fn clock_role(&self) -> Role {
        if self.first(Role::Time).is_some() { Role::Time } else { Role::Frame }
    }

    pub fn clock(&self) -> Option<Column> {
        self.first(self.clock_role())
    }

    pub fn roles_found(&self) -> usize {
        self.found.len()
    }

    pub fn has_both_axes(&self) -> bool {
        self.first(Role::X).and(self.first(Role::Y)).is_some()
    }

    pub fn is_complete(&self) -> bool {
        self.has_both_axes() && self.clock().is_some()
    }

    fn role_of(&self, index: usize) -> Option<Role> {
        Role::ALL.into_iter().find(|&role| self.all(role).iter().any(|column| column.index == index))
    }

    pub fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.header.len()).filter(|&index| self.role_of(index).is_none())
    }

    pub fn names(&self, role: Role) -> String {
        self.all(role).iter().map(|column| self.header[column.index].as_str()).collect::<Vec<_>>().join(",")
    }

    /// What `--column` takes for it: its heading, or its number if that is blank.
    pub fn name_of(&self, index: usize) -> String {
        if self.header[index].is_empty() { (index + 1).to_string() } else { self.header[index].clone() }
    }

    pub fn describe_in(&self, reading: &mut Reading) {
        reading.header.clone_from(&self.header);
        reading.columns = self.found.keys().map(|&role| (role.name(), self.names(role))).collect();
        reading.roles = (0..self.header.len()).map(|index| self.role_of(index).map(Role::name)).collect();
    }

    /// The roles that a row can hold for each of several tips, with x and y first.
    pub fn of_tips(&self) -> RoleColumns {
        let of_a_tip = self.found.iter().filter(|(role, _)| role.is_of_a_tip());
        of_a_tip.map(|(&role, columns)| (role, columns.iter().map(|column| column.index).collect())).collect()
    }

    /// The same for the tips whose x stands in one of the columns `xs`.
    pub fn of_tips_at(&self, xs: &[usize]) -> RoleColumns {
        let kept = |indices: Vec<usize>| {
            indices.into_iter().zip(self.all(Role::X)).filter(|(_, x)| xs.contains(&x.index)).map(|(index, _)| index)
        };
        self.of_tips().into_iter().map(|(role, indices)| (role, kept(indices).collect())).collect()
    }

    /// All columns, read or not, that are named as a role's first is but for a number.
    pub fn namesakes(&self, role: Role) -> Vec<usize> {
        let name = |index: usize| Heading::of(&self.header[index], role.units()).name;
        let Some(first) = self.first(role).map(|it| name(it.index)).filter(|it| !it.is_empty()) else {
            return Vec::new();
        };
        (0..self.header.len()).filter(|&index| name(index) == first).collect()
    }

    /// Reads these columns for the tips, and warns with the flags that keep to the present ones.
    pub fn take_tips(&mut self, tips: RoleColumns) -> LogWarning {
        let warning = LogWarning::FurtherTips { tips: tips[0].1.len(), flags: column_flags(&self.of_tips()) };
        for (role, indices) in tips {
            self.header.resize(self.header.len().max(indices[indices.len() - 1] + 1), String::new());
            self.found.insert(role, Column::all(&self.header, role, indices));
        }
        warning
    }

    /// Warns of headings such as `Time (days)`, whose brackets hold no unit that is known.
    pub fn unknown_units(&self) -> impl Iterator<Item = LogWarning> {
        let without_unit =
            [Role::X, Role::Time].into_iter().filter_map(|role| self.first(role)).filter(|it| it.unit.is_none());
        let ends_in_brackets = |name: &&String| name.ends_with([')', ']']) && name.contains(char::is_alphabetic);
        let names = without_unit.map(|column| &self.header[column.index]).filter(ends_in_brackets);
        names.map(|name| LogWarning::UnknownUnit { name: name.clone() })
    }

    /// The tips of a row, if every role that is needed has its columns.
    pub fn slots(&self, options: &LogOptions) -> Result<Vec<Slot>, LineFault> {
        let header = || self.header.clone();
        let is_missing = |role: &str| !self.found.keys().any(|found| found.name() == role);
        if let Some((role, name)) = options.columns.iter().find(|(role, name)| *name != "none" && is_missing(role)) {
            return Err(LineFault::NoChosenColumn { role: role.clone(), name: name.clone(), header: header() });
        }
        if let Some(axis) = [Role::X, Role::Y].into_iter().find(|&axis| self.first(axis).is_none()) {
            return Err(LineFault::NoPlaceColumn { axis: axis.name(), header: header() });
        }
        self.clock().ok_or_else(|| LineFault::NoTimeColumn { header: header() })?;
        for (&role, columns) in &self.found {
            if let Some((index, other)) =
                columns.iter().find_map(|it| Some(it.index).zip(self.role_of(it.index).filter(|&other| other != role)))
            {
                return Err(LineFault::TwoRoles {
                    name: self.header[index].clone(),
                    first: other.name(),
                    second: role.name(),
                });
            }
            let expected = if role.is_of_a_tip() { self.all(Role::X).len() } else { 1 };
            if role != Role::Trial && columns.len() != expected {
                return Err(LineFault::ColumnCount { role: role.name(), columns: columns.len(), expected });
            }
        }
        let index = |role: Role, tip: usize| self.all(role).get(tip).map(|column| column.index);
        let places = self.all(Role::X).iter().zip(self.all(Role::Y)).enumerate();
        let slot = |(tip, (x, y)): (usize, (&Column, &Column))| Slot {
            x: x.index,
            y: y.index,
            particle: index(Role::Particle, tip),
            chirality: index(Role::Chirality, tip),
        };
        Ok(places.map(slot).collect())
    }
}
