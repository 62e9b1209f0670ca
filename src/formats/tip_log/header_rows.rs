//! Headers of several rows: those of pivoted tables, merged cells, further names and units.

use super::columns::Columns;
use super::layout::{Table, cells_of};
use super::matching::Positions;
use super::reading::LogOptions;
use super::role::Role;
use super::units::unit_named;
use super::values::{is_data, is_missing, is_number};

/// TrackMate has three.
const MOST_ROWS_UNDER_HEADER: usize = 5;
const MOST_ROWS_ABOVE_HEADER: usize = 2;

/// Whether a row has the same labels under x as under y, for several tips and each with a digit.
fn numbers_the_tips(cells: &[String], xs: impl Iterator<Item = usize>, ys: impl Iterator<Item = usize>) -> bool {
    let label = |index: usize| cells.get(index).filter(|cell| cell.contains(|it: char| it.is_ascii_digit()));
    let labels: Option<Vec<&String>> = xs.map(label).collect();
    labels.as_ref().is_some_and(|labels| labels.len() > 1) && labels == ys.map(label).collect()
}

pub fn has_usual_name(names: &[String], roles: &[Role]) -> bool {
    Columns::find(names.into(), &LogOptions::default(), Positions::Ignore)
        .is_ok_and(|columns| roles.iter().any(|&role| columns.first(role).is_some()))
}

/// Puts names from another row of the header in the place of its first headings.
pub fn rename(header: &mut [String], names: Vec<String>) {
    for (heading, name) in header.iter_mut().zip(names).filter(|(_, name)| !name.is_empty()) {
        *heading = name;
    }
}

/// Names the blanks of a pivot's other values, such as z, which would else pass for further tips.
fn name_other_values(header: &mut [String], labels: &[String]) {
    let mut merged = String::new();
    for (heading, label) in header.iter_mut().zip(labels) {
        if !heading.is_empty() || label.is_empty() {
            merged.clone_from(heading);
        } else if !merged.is_empty() {
            *heading = format!("{merged} {label}");
        }
    }
}

impl Table {
    /// The columns before the places, if the header's own row names those but no time.
    fn unnamed_index_width(&self) -> Option<usize> {
        let (x, y) = self.columns.first(Role::X).zip(self.columns.first(Role::Y))?;
        self.columns.clock().is_none().then_some(x.index.min(y.index))
    }

    /// pandas writes a pivoted table with a row for each level of its columns, and then its index's names in a row alone.
    /// Gives that row's line, and the names.
    pub fn index_names_below(&self, head: &[Vec<u8>]) -> Option<(usize, Vec<String>)> {
        let is_free = |index: usize| match self.unnamed_index_width() {
            Some(width) => index < width,
            None => self.columns.header.get(index).is_some_and(String::is_empty),
        };
        let begins_with_name =
            |(_, cells): &(usize, Vec<String>)| cells.first().is_some_and(|it| !is_number(it.as_bytes()));
        let mut rows_under = self.data_lines(head).take(MOST_ROWS_UNDER_HEADER).take_while(begins_with_name);
        // A sheet may have notes beside its table.
        let last_place = [Role::X, Role::Y].iter().flat_map(|&role| self.columns.all(role)).map(|it| it.index).max();
        rows_under.find_map(|(line, mut cells)| {
            cells.truncate(last_place.map_or(usize::MAX, |last| last + 1));
            let width = cells.iter().rposition(|cell| !cell.is_empty())? + 1;
            let is_name = |index: usize| cells[index].is_empty() || is_free(index) && !is_data(cells[index].as_bytes());
            let are_names = cells.len() > width + 1 && (0..width).all(is_name);
            cells.truncate(width);
            are_names.then_some((line, cells))
        })
    }

    /// pandas prints the name of its index in a line of its own, under the header. Gives that line, and the name.
    pub fn printed_index_name(&self, head: &[Vec<u8>]) -> Option<(usize, String)> {
        let mut rows = self.data_lines(head).filter(|_| self.separator == b' ');
        let ((line, names), (_, first_row)) = rows.next().zip(rows.next())?;
        let [name]: [String; 1] = names.try_into().ok()?;
        (!is_data(name.as_bytes()) && first_row.len() > self.columns.header.len()).then_some((line, name))
    }

    fn rows_above(&self, head: &[Vec<u8>]) -> impl Iterator<Item = Vec<String>> {
        let lines = head[..self.header_line.unwrap_or(0)].iter().rev().take(MOST_ROWS_ABOVE_HEADER);
        lines.map(|line| cells_of(line, self.separator))
    }

    /// Names for the blank headings before the places, if the time's stands in a higher row, beside the tips' names.
    pub fn index_names_above(&self, head: &[Vec<u8>]) -> Option<Vec<String>> {
        let width = self.unnamed_index_width()?;
        // A line such as `Time (s),2` does not reach that far.
        let second_tip = self.columns.all(Role::X).get(1)?.index;
        let over_blanks = |cells: Vec<String>| {
            let with_headings = cells.into_iter().zip(&self.columns.header).take(width);
            with_headings.map(|(name, heading)| if heading.is_empty() { name } else { String::new() }).collect()
        };
        let names_the_tips = |cells: &Vec<String>| cells.get(second_tip).is_some_and(|cell| !cell.is_empty());
        let mut names = self.rows_above(head).filter(names_the_tips).map(over_blanks);
        names.find(|names: &Vec<String>| has_usual_name(names, &[Role::Time, Role::Frame]))
    }

    /// The header's other rows, from the top.
    pub fn label_rows(&self, head: &[Vec<u8>]) -> Vec<Vec<String>> {
        let mut rows: Vec<Vec<String>> = self.rows_above(head).collect();
        rows.reverse();
        let under = head.iter().take(self.first_data_line).skip(self.header_line.map_or(0, |line| line + 1));
        rows.extend(under.map(|line| cells_of(line, self.separator)));
        rows
    }

    /// With each heading of a tip repeated over the columns that it was merged across, if a row under it numbers them.
    /// Else they may hold errors or notes.
    pub fn spread_header(&self, head: &[Vec<u8>]) -> Vec<String> {
        let header = &self.columns.header;
        let spread_over = |(_, labels): (usize, Vec<String>)| {
            let mut tips = self.columns.of_tips();
            let mut spread = header.clone();
            spread.resize(header.len().max(labels.len()), String::new());
            for (_, indices) in &mut tips {
                let is_merged =
                    |index: &usize| header.get(*index).is_none_or(String::is_empty) && !labels[*index].is_empty();
                for start in indices.clone() {
                    for index in (start + 1..labels.len()).take_while(is_merged) {
                        spread[index].clone_from(&header[start]);
                        indices.push(index);
                    }
                }
            }
            let [(Role::X, xs), (Role::Y, ys), ..] = &tips[..] else { return None };
            let first_place = xs[0].min(ys[0]);
            name_other_values(&mut spread[first_place..], labels.get(first_place..)?);
            let is_spread = xs.len() > self.columns.all(Role::X).len();
            (is_spread && numbers_the_tips(&labels, xs.iter().copied(), ys.iter().copied()))
                .then_some((xs.len(), spread))
        };
        let widest = self.data_lines(head).take(MOST_ROWS_UNDER_HEADER).filter_map(spread_over).max_by_key(|it| it.0);
        widest.map_or_else(|| header.clone(), |(_, spread)| spread)
    }

    /// Passes over rows of other names, of tips' numbers and of units under the header, and takes the units.
    pub fn pass_rows_under_header(&mut self, head: &[Vec<u8>]) {
        for (line, cells) in self.data_lines(head).take(MOST_ROWS_UNDER_HEADER) {
            let cell = |index: usize| cells.get(index).map_or("", String::as_str);
            let is_words = |role: Role| self.columns.first(role).is_some_and(|it| !is_data(cell(it.index).as_bytes()));
            let has_time = self.columns.clock().is_some_and(|clock| is_number(cell(clock.index).as_bytes()));
            let indices = |role: Role| self.columns.all(role).iter().map(|column| column.index);
            let is_of_numbers = numbers_the_tips(&cells, indices(Role::X), indices(Role::Y));
            let unit_under = |role: Role, index: usize| {
                unit_named(role.units(), &cell(index).trim_matches(['(', ')', '[', ']']).to_lowercase())
            };
            // Places in pixels may have no unit beside that of the time.
            let has_unit_of_time = indices(Role::Time).any(|index| unit_under(Role::Time, index).is_some())
                && indices(Role::X).all(|index| is_missing(cell(index).as_bytes()));
            if has_time || !(is_of_numbers || has_unit_of_time || is_words(Role::X) && is_words(Role::Y)) {
                return;
            }
            self.first_data_line = line + 1;
            for role in [Role::X, Role::Y, Role::Time] {
                for column in self.columns.all_mut(role) {
                    column.unit = unit_under(role, column.index).or(column.unit);
                }
            }
        }
    }
}
