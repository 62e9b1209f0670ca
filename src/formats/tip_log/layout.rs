//! Finds a log's layout in its first lines: its header and the rows under that, or that it has none.

use super::columns::Columns;
use super::headerless;
use super::heading::{are_only_numbered, with_units_joined};
use super::json::{is_json, is_of_result};
use super::matching::{Positions, position};
use super::parted_time::PartedTime;
use super::reading::{LogOptions, Reading};
use super::role::Role;
use super::time_stamps::TimeStamp;
use super::values::{is_data, is_list, is_missing, is_number};
use super::warning::LogWarning;
use crate::formats::cells::{Cells, SEPARATORS};
use crate::formats::lines::is_filler;
use crate::formats::read_error::{FileFault, ReadError};
use crate::formats::text::lossy;

/// A header must come within this many lines that are no comments.
pub const HEAD_LINES: usize = 120;
const ROWS_PREVIEWED: usize = 6;
const COLUMNS_PREVIEWED: usize = 100;

pub enum Layout {
    Table(Box<Table>),
    ThreeLines {
        first_line: usize,
    },
    /// Nothing says what its columns hold.
    Unnamed(Box<Table>),
}

/// Lines are counted from 0 here.
pub struct Table {
    pub separator: u8,
    pub columns: Columns,
    /// None if the columns are only counted.
    pub header_line: Option<usize>,
    pub first_data_line: usize,
    /// A sheet's blank column between its table and any notes.
    pub gap_before_notes: Option<usize>,
    /// The first row's time, if the times are written as on a clock.
    pub first_stamp: Option<PartedTime>,
}

/// NumPy and MATLAB write their headers as comments.
pub fn cells_of(line: &[u8], separator: u8) -> Vec<String> {
    let mut cells = Cells::new(separator);
    cells.split(line.strip_prefix(b"#").or(line.strip_prefix(b"%")).unwrap_or(line));
    cells.texts()
}

fn headings_of(line: &[u8], separator: u8) -> Vec<String> {
    let cells = cells_of(line, separator);
    if separator == b' ' { with_units_joined(cells) } else { cells }
}

fn is_frame_heading(line: &[u8]) -> bool {
    let text = lossy(line);
    let words: Vec<&str> = text.split_whitespace().collect();
    let [time, tips, before] = words[..] else { return false };
    is_number(time.as_bytes()) && tips.parse::<u32>().is_ok() && before.parse::<u32>().is_ok()
}

/// A row of numbers is a header only if it counts the columns, as that of a data frame without names does.
fn can_be_header(cells: &[String]) -> bool {
    let named = || cells.iter().filter(|cell| !cell.is_empty());
    let counts_from = |first: usize| named().enumerate().all(|(index, cell)| *cell == (first + index).to_string());
    !named().all(|cell| is_data(cell.as_bytes())) || counts_from(0) || counts_from(1)
}

fn counts_from_zero(cells: &[String]) -> bool {
    cells[0] == "0" && cells.iter().all(|cell| is_data(cell.as_bytes())) && can_be_header(cells)
}

/// The columns of these roles that the user chose by number.
pub fn counted_indices<'a>(options: &'a LogOptions, roles: &'a [Role]) -> impl Iterator<Item = usize> {
    let choices = roles.iter().filter_map(|role| options.columns.get(role.name()));
    choices.flat_map(|choice| choice.split(',')).filter_map(position)
}

impl Table {
    fn under(line: usize, separator: u8, columns: Columns) -> Self {
        Self {
            separator,
            columns,
            header_line: Some(line),
            first_data_line: line + 1,
            gap_before_notes: None,
            first_stamp: None,
        }
    }

    /// A line as a header, with the separator that reveals the most columns.
    fn of_header(head: &[Vec<u8>], line: usize, options: &LogOptions) -> Result<Option<Self>, ReadError> {
        let mut best: Option<Self> = None;
        for separator in SEPARATORS {
            let cells = headings_of(&head[line], separator);
            if best.as_ref().is_some_and(|best| best.columns.is_complete()) || !can_be_header(&cells) {
                break;
            }
            // Between spaces, the 1 of `X 1,Y 1` would pass for the heading that the user chose.
            let is_split = best.as_ref().is_some_and(|best| best.columns.header.len() > 2);
            if separator == b' ' && is_split && counted_indices(options, &Role::ALL).next().is_some() {
                break;
            }
            match Columns::find(cells.clone(), options, Positions::Ignore) {
                Ok(columns) => best = Self::better(best, Some(Self::under(line, separator, columns))),
                // A comment may say anything.
                Err(_) if is_filler(&head[line]) => {}
                Err(cause) => return Err(ReadError::Line { line: line as u32 + 1, cause }),
            }
        }
        Ok(best)
    }

    /// The roles count first, and the cells break a tie.
    fn better(first: Option<Self>, second: Option<Self>) -> Option<Self> {
        let merit = |Self { columns, .. }: &Self| {
            (columns.is_complete(), columns.has_both_axes(), columns.roles_found(), columns.header.len())
        };
        if second.as_ref().map(merit) > first.as_ref().map(merit) { second } else { first }
    }

    /// Whether this is a whole header, and the line has digits under its x.
    fn heads(&self, line: &[u8]) -> bool {
        let x = self.columns.first(Role::X).and_then(|x| cells_of(line, self.separator).into_iter().nth(x.index));
        self.columns.is_complete() && x.is_some_and(|x| x.bytes().any(|byte| byte.is_ascii_digit()))
    }

    /// If the line has data in the columns that the user counted: the table that begins there, with any header above.
    fn of_counted(head: &[Vec<u8>], line: usize, options: &LogOptions) -> Option<Self> {
        let has_data = |cells: &[String]| {
            let counted = || {
                counted_indices(options, &[Role::X, Role::Y, Role::Time, Role::Frame])
                    .filter_map(|index| cells.get(index))
                    .map(String::as_bytes)
            };
            let is_value = |cell: &[u8]| is_data(cell) || TimeStamp::parse(cell).is_some();
            headerless::is_wide_enough(cells) && counted().all(is_value) && counted().any(|cell| !is_missing(cell))
        };
        let separator = SEPARATORS.into_iter().find(|&separator| has_data(&cells_of(&head[line], separator)))?;
        let first_row = cells_of(&head[line], separator);
        let widths = first_row.len() - 1..=headerless::width(&head[line..], separator);
        let with_usual_roles = |above: usize| {
            let columns =
                Columns::find(headings_of(&head[above], separator), &LogOptions::default(), Positions::Ignore);
            columns.ok().filter(Columns::has_both_axes).map(|columns| Self::under(above, separator, columns))
        };
        let has_list = first_row.iter().any(|cell| is_list(cell.as_bytes()));
        let is_header = |&above: &usize| {
            let cells = headings_of(&head[above], separator);
            let headings = cells.iter().filter(|cell| !cell.is_empty()).count();
            let is_wide_enough = widths.contains(&cells.len()) && (headings > 2 || headings == 2 && has_list);
            is_wide_enough
                || Columns::find(cells, options, Positions::Ignore)
                    .is_ok_and(|it| it.roles_found() > 0 && it.header.len() > 2)
        };
        // Of a header's several rows, the one with x and y places the others.
        (0..line).find_map(with_usual_roles).or_else(|| {
            let header_line = (0..line).find(is_header);
            Some(Self::without_roles(head, separator, header_line, header_line.map_or(line, |above| above + 1)))
        })
    }

    /// Bare numbers, or a data frame without names, which numbers its columns from 0.
    fn of_unnamed(head: &[Vec<u8>]) -> Option<Self> {
        if let Some(separator) = headerless::separator_after_index(head) {
            return Some(Self::without_roles(head, separator, Some(0), 1));
        }
        let (line, separator) = headerless::beginning(head)?;
        let is_numbered = counts_from_zero(&cells_of(&head[line], separator));
        let (header_line, first_data_line) = if is_numbered { (Some(line), line + 1) } else { (None, line) };
        Some(Self::without_roles(head, separator, header_line, first_data_line))
    }

    /// Under a header that a program made up for a matrix.
    fn of_numbered(head: &[Vec<u8>]) -> Option<Self> {
        let line = head.iter().position(|line| !is_filler(line))?;
        let separator = SEPARATORS.into_iter().find(|&it| are_only_numbered(&cells_of(&head[line], it)))?;
        let mut table = Self::without_roles(head, separator, Some(line), line + 1);
        if table.has_row_names(head) {
            table.columns.header.insert(0, String::new());
        }
        Some(table)
    }

    fn without_roles(head: &[Vec<u8>], separator: u8, header_line: Option<usize>, first_data_line: usize) -> Self {
        let header = match header_line {
            Some(line) => headings_of(&head[line], separator),
            None => headerless::header(&head[first_data_line..], separator),
        };
        Self {
            separator,
            columns: Columns::without_roles(header),
            header_line,
            first_data_line,
            gap_before_notes: None,
            first_stamp: None,
        }
    }

    pub fn data_lines<'a>(&self, head: &'a [Vec<u8>]) -> impl Iterator<Item = (usize, Vec<String>)> + use<'a> {
        let separator = self.separator;
        let lines = head.iter().enumerate().skip(self.first_data_line).filter(|(_, line)| !is_filler(line));
        lines.map(move |(index, line)| (index, cells_of(line, separator)))
    }

    /// A table that is refused is shown too, so that the user can give its roles.
    pub fn describe_in(&self, head: &[Vec<u8>], reading: &mut Reading) {
        self.columns.describe_in(reading);
        let rows = self.data_lines(head).take(ROWS_PREVIEWED);
        reading.preview = rows.map(|(_, cells)| cells.into_iter().take(COLUMNS_PREVIEWED).collect()).collect();
    }
}

/// A commented header serves only if data follow it before a plain one does.
pub fn find(head: &[Vec<u8>], options: &LogOptions, reading: &mut Reading) -> Result<Layout, ReadError> {
    let roles = Role::ALL.map(Role::name);
    if let Some(role) = options.columns.keys().find(|role| !roles.contains(&role.as_str())) {
        return Err(FileFault::UnknownRole { name: role.clone(), roles: roles.into() }.into());
    }
    if is_json(head) {
        let is_result = head.iter().any(|line| is_of_result(line));
        return Err(if is_result { FileFault::ResultFile } else { FileFault::Json }.into());
    }
    let mut best: Option<Table> = None;
    for (line, text) in head.iter().enumerate() {
        if text.contains(&0) {
            return Err(FileFault::NotText.into());
        }
        if is_of_result(text) {
            return Err(FileFault::ResultFile.into());
        }
        let table = Table::of_header(head, line, options).inspect_err(|_| {
            let separator = SEPARATORS.into_iter().find(|&it| cells_of(text, it).len() > 2).unwrap_or(b',');
            Table::without_roles(head, separator, Some(line), line + 1).describe_in(head, reading);
        })?;
        let is_complete = table.as_ref().is_some_and(|table| table.columns.is_complete());
        if is_filler(text) {
            best = Table::better(best, table.filter(|_| is_complete));
            continue;
        }
        if is_complete {
            best = table;
            break;
        }
        if best.as_ref().is_some_and(|commented| commented.heads(text)) {
            break;
        }
        if let Some(table) = Table::of_counted(head, line, options) {
            if table.header_line.is_none() && counts_from_zero(&cells_of(text, table.separator)) {
                reading.warnings.push(LogWarning::CountingRow);
            }
            return table.settled(head, options, reading);
        }
        if best.as_ref().is_none_or(|best| best.columns.roles_found() < 2) && is_frame_heading(text) {
            return Ok(Layout::ThreeLines { first_line: line });
        }
        best = Table::better(best, table);
    }
    let has_roles = best.as_ref().is_some_and(|best| best.columns.roles_found() > 0);
    let has_real_header = best.as_ref().is_some_and(|best| best.columns.has_both_axes());
    let numbered = if options.columns.is_empty() && !has_real_header { Table::of_numbered(head) } else { None };
    if let Some(table) = numbered.or_else(|| if has_roles { None } else { Table::of_unnamed(head) }) {
        table.describe_in(head, reading);
        return Ok(Layout::Unnamed(Box::new(table)));
    }
    let has_rows = head.iter().any(|line| !is_filler(line));
    best.ok_or(if has_rows { FileFault::TooFewColumns } else { FileFault::Empty })?.settled(head, options, reading)
}
