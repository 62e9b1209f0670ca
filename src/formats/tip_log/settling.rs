//! Settles a table's columns once its header is found, by the first rows under that.

use super::columns::Columns;
use super::further_clocks::FurtherClocks;
use super::further_tips;
use super::header_rows::rename;
use super::headerless;
use super::layout::{Layout, Table, counted_indices};
use super::levels;
use super::limits::MOST_TIPS_PER_FRAME;
use super::matching::Positions;
use super::parted_time::PartedTime;
use super::points::columns_of_points;
use super::reading::{LogOptions, Reading};
use super::role::Role;
use super::runs::wants_one_run;
use super::units::SECOND;
use super::values::{is_data, is_missing, is_number};
use super::warning::LogWarning;
use crate::formats::read_error::ReadError;

const MOST_LATE_COLUMNS: usize = 4 * MOST_TIPS_PER_FRAME;

/// The first column beyond the header that is blank in all `rows`, and has a filled one after it.
fn gap_before_notes(rows: &[Vec<String>], header_width: usize) -> Option<usize> {
    let is_blank = |index: usize| rows.iter().filter_map(|cells| cells.get(index)).all(String::is_empty);
    (header_width..rows.iter().map(Vec::len).max()?).find(|&index| is_blank(index) && !is_blank(index + 1))
}

fn first_stamp(table: &Table, rows: &[Vec<String>]) -> Option<PartedTime> {
    let clock = table.columns.first(Role::Time)?.index;
    let row = rows.iter().find(|cells| cells.get(clock).is_some_and(|cell| !is_missing(cell.as_bytes())))?;
    // A date with a heading of its own is no part of the time, and may tell runs apart.
    let is_unheaded =
        |index: usize| table.header_line.is_none() || table.columns.header.get(index).is_some_and(String::is_empty);
    PartedTime::about(row, clock, is_unheaded)
}

impl Table {
    /// R writes a name before each row, and no heading over those.
    pub fn has_row_names(&self, head: &[Vec<u8>]) -> bool {
        let width = self.columns.header.len();
        let is_named = |(line, cells): (usize, Vec<String>)| {
            let is_name = || head[line].starts_with(b"\"") || self.separator != b',' || !is_number(cells[0].as_bytes());
            cells.len() == width + 1 && !cells[width].is_empty() && is_name()
        };
        let mut names: Vec<String> = self.data_lines(head).filter_map(|(_, cells)| cells.into_iter().next()).collect();
        names.sort_unstable();
        let are_unique = names.windows(2).all(|pair| pair[0] != pair[1]);
        !names.is_empty() && self.data_lines(head).all(is_named) && are_unique
    }

    /// NumPy writes a header as it was typed, which may be with another separator than it puts in the rows.
    fn separator_of_rows(&self, head: &[Vec<u8>]) -> u8 {
        let is_ill_split = |cells: &[String]| cells.len() == 1 || !cells.iter().all(|cell| is_data(cell.as_bytes()));
        let Some((line, _)) = self.data_lines(head).next().filter(|(_, cells)| is_ill_split(cells)) else {
            return self.separator;
        };
        headerless::beginning(&head[line..=line]).map_or(self.separator, |(_, separator)| separator)
    }

    /// The header as one row, with a heading for each column that the user counted. Passes any row of the index's names.
    fn take_whole_header(&mut self, head: &[Vec<u8>], options: &LogOptions, reading: &mut Reading) -> Vec<String> {
        let mut header = self.spread_header(head);
        if let Some((line, names)) = self.index_names_below(head) {
            rename(&mut header, names);
            self.first_data_line = line + 1;
        } else if let Some(names) = self.index_names_above(head) {
            rename(&mut header, names);
        } else if self.header_line.is_some() && self.has_row_names(head) {
            header.insert(0, String::new());
            reading.warnings.push(LogWarning::RowNames);
        }
        // A ragged table's further tips may have no headings.
        let lists_tips = counted_indices(options, &[Role::X]).count() > 1;
        // Those that were listed may come only after these lines.
        let widest = headerless::width(&head[self.first_data_line..], self.separator)
            + if lists_tips { MOST_LATE_COLUMNS } else { 0 };
        let last_counted = counted_indices(options, &Role::ALL).filter(|&index| index < widest).max();
        header.extend((header.len()..last_counted.map_or(0, |index| index + 1)).map(|index| (index + 1).to_string()));
        header
    }

    fn take_further_tips(&mut self, rows: &[Vec<String>], reading: &mut Reading) {
        // A sheet's row ends at its last heading, and a line of text at its last separator.
        let widest = rows.iter().map(Vec::len).max().filter(|_| reading.sheet.is_some());
        let tips = further_tips::find(&self.columns, rows, widest.unwrap_or(self.columns.header.len()));
        reading.warnings.extend(tips.map(|tips| self.columns.take_tips(tips)));
    }

    fn take_points(&mut self, head: &[Vec<u8>]) {
        if self.columns.first(Role::X).or(self.columns.first(Role::Y)).is_some() {
            return;
        }
        let rows: Vec<Vec<String>> = self.data_lines(head).map(|(_, cells)| cells).collect();
        let indices = columns_of_points(&self.columns, &rows);
        if !indices.is_empty() {
            self.columns.take_points(&indices);
        }
    }

    /// Settles the columns, now that the header is known, and shows them with the first rows.
    pub fn settled(
        mut self,
        head: &[Vec<u8>],
        options: &LogOptions,
        reading: &mut Reading,
    ) -> Result<Layout, ReadError> {
        let line = self.header_line.unwrap_or(self.first_data_line) as u32 + 1;
        let at_header = |cause| ReadError::Line { line, cause };
        self.separator = self.separator_of_rows(head);
        if let Some((line, name)) = self.printed_index_name(head) {
            let header = [&[name], &self.columns.header[..]].concat();
            self.columns = Columns::find(header, options, Positions::Ignore).map_err(at_header)?;
            self.first_data_line = line + 1;
        }
        if let Some(header) = self.header_over_parted_time(head) {
            self.columns = Columns::find(header, options, Positions::Ignore).map_err(at_header)?;
        }
        let header = self.take_whole_header(head, options, reading);
        self.columns = Columns::find(header, options, Positions::Count).map_err(at_header)?;
        let are_axes_chosen = [Role::X, Role::Y].iter().any(|role| options.columns.contains_key(role.name()));
        if !are_axes_chosen {
            self.take_points(head);
        }
        self.pass_rows_under_header(head);
        let rows: Vec<Vec<String>> = self.data_lines(head).map(|(_, cells)| cells).collect();
        if !are_axes_chosen {
            self.take_further_tips(&rows, reading);
        }
        self.first_stamp = first_stamp(&self, &rows);
        if self.first_stamp.is_some() {
            self.columns.all_mut(Role::Time).iter_mut().for_each(|column| column.unit = Some(&SECOND));
        }
        self.describe_in(head, reading);
        if !wants_one_run(options) {
            let doubt_of_labels = levels::check(&self.columns, &self.label_rows(head)).map_err(at_header)?;
            reading
                .warnings
                .extend(doubt_of_labels.or_else(|| FurtherClocks::of(&self.columns).map(FurtherClocks::warning)));
        }
        if reading.sheet.is_some() {
            self.gap_before_notes = gap_before_notes(&rows, self.columns.header.len());
        }
        Ok(Layout::Table(Box::new(self)))
    }
}
