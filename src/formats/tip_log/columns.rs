//! Which column of a table holds what.

use super::heading::Heading;
use super::matching::{Positions, chosen_indices, usual_indices};
use super::reading::{LogOptions, Reading};
use super::role::{Role, RoleColumns, column_flags};
use super::slot::Slot;
use super::units::Unit;
use super::warning::LogWarning;
use crate::formats::read_error::LineFault;
use crate::quote::as_word;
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

/// Whether the user does without this role.
pub fn is_declined(role: Role, options: &LogOptions) -> bool {
    options.columns.get(role.name()).is_some_and(|choice| choice == "none")
}

/// The columns found for each role. A role that has none is absent.
pub struct Columns {
    pub header: Vec<String>,
    found: BTreeMap<Role, Vec<Column>>,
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

    pub fn role_of(&self, index: usize) -> Option<Role> {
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

    /// What `--column` takes for several, in a form that can be pasted: a number where a heading would need quotes.
    pub fn choice_of(&self, indices: &[usize]) -> String {
        let word = |&index: &usize| {
            Some(self.name_of(index)).filter(|name| as_word(name) == name).unwrap_or_else(|| (index + 1).to_string())
        };
        indices.iter().map(word).collect::<Vec<_>>().join(",")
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

    /// Whether its heading says nothing of it, having the letters of both the time's and x's, as in `Var1,Var2,Var3`.
    pub fn is_only_numbered(&self, index: usize) -> bool {
        let letters = |index: usize| self.header[index].chars().filter(|letter| letter.is_alphabetic());
        [self.clock(), self.first(Role::X)].iter().all(|it| it.is_some_and(|it| letters(it.index).eq(letters(index))))
    }

    /// All columns, read or not, that are named as a role's first is but for a number.
    pub fn namesakes(&self, role: Role) -> Vec<usize> {
        let name = |index: usize| Heading::of(&self.header[index], role.units()).name;
        let Some(first) = self.first(role).map(|it| name(it.index)).filter(|it| !it.is_empty()) else {
            return Vec::new();
        };
        (0..self.header.len()).filter(|&index| name(index) == first && !self.is_only_numbered(index)).collect()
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

    pub fn take_points(&mut self, indices: &[usize]) {
        for axis in [Role::X, Role::Y] {
            self.found.insert(axis, Column::all(&self.header, axis, indices.into()));
        }
    }

    /// Warns of headings such as `Time (weeks)`, whose brackets hold no unit that is known.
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
        let indices = |role: Role| self.all(role).iter().map(|column| column.index);
        for (&role, columns) in &self.found {
            let holds_points = role == Role::Y && indices(Role::X).eq(indices(Role::Y));
            if let Some((index, other)) =
                columns.iter().find_map(|it| Some(it.index).zip(self.role_of(it.index).filter(|&other| other != role)))
                && !holds_points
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
