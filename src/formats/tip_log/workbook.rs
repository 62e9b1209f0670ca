//! Excel's .xlsx. A sheet is turned into CSV, with a line for each row, and is then read as any table is.

use super::layout::{self, HEAD_LINES, Layout};
use super::matching::position;
use super::reading::{LogOptions, Reading};
use super::time_stamps;
use super::warning::LogWarning;
use crate::formats::lines::Lines;
use crate::formats::read_error::{FileFault, ReadError};
use crate::quote::quoted;
use calamine::{DataRef, Reader, Xlsx, XlsxError};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::ops::Range;

pub const MARK: &[u8] = b"PK\x03\x04";
/// For the file, and for a sheet as text. A sheet has about a million rows at most.
const LARGEST_MB: usize = 300;

type Workbook = Xlsx<Cursor<Vec<u8>>>;

impl From<XlsxError> for ReadError {
    fn from(error: XlsxError) -> Self {
        FileFault::Workbook(quoted(&error.to_string())).into()
    }
}

fn as_cell(value: &DataRef<'_>) -> String {
    let in_quotes = |text: &str| format!("\"{}\"", text.replace('"', "\"\"").replace(['\n', '\r', '\0'], " "));
    match value {
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => in_quotes(text),
        DataRef::SharedString(text) => in_quotes(text),
        DataRef::DateTime(time) => time_stamps::of_days(time.as_f64()),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// Cells of one column that were merged, as pandas merges the repeats in an index. Only the first holds the value.
#[derive(Default)]
struct Merges {
    /// The last row of each, by its first row and its column.
    last_rows: BTreeMap<(u32, u32), u32>,
    /// For each column, the last row and the value of the latest that has begun.
    open: BTreeMap<u32, (u32, String)>,
}

impl Merges {
    fn of(workbook: &mut Workbook, sheet: &str) -> Result<Self, ReadError> {
        let regions = workbook.merge_cells_by_sheet_name(sheet)?;
        let upright = regions.iter().filter(|region| region.start.1 == region.end.1);
        Ok(Self { last_rows: upright.map(|region| (region.start, region.end.0)).collect(), open: BTreeMap::new() })
    }

    fn note(&mut self, position: (u32, u32), value: &str) {
        if let Some(&last_row) = self.last_rows.get(&position) {
            self.open.insert(position.1, (last_row, value.into()));
        }
    }

    /// Writes the cells of a row that have no value of their own, each with the comma after it.
    fn fill(&self, text: &mut Vec<u8>, row: u32, columns: Range<u32>) {
        for column in columns {
            let merged = self.open.get(&column).filter(|(last_row, _)| row <= *last_row);
            text.extend(merged.map_or("", |(_, value)| value).bytes().chain([b',']));
        }
    }
}

/// Up to `most_rows` rows that hold something. Every line has as many cells as the widest before it.
fn as_csv(workbook: &mut Workbook, sheet: &str, most_rows: usize, mut merges: Merges) -> Result<Vec<u8>, ReadError> {
    let mut cells = match workbook.worksheet_cells_reader(sheet) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
        cells => cells?,
    };
    let mut text = Vec::new();
    let mut row = 0;
    // The cells of this line so far, and of the widest.
    let mut written = 0;
    let mut width = 0;
    let mut rows = 0;
    while rows < most_rows
        && let Some(cell) = cells.next_cell()?
    {
        if *cell.get_value() == DataRef::Empty {
            continue;
        }
        let (cell_row, cell_column) = cell.get_position();
        let lines_on = cell_row.saturating_sub(row) as usize;
        if text.len().saturating_add(lines_on).saturating_add(cell_column as usize) > LARGEST_MB << 20 {
            return Err(FileFault::LargeWorkbook(LARGEST_MB).into());
        }
        if lines_on > 0 {
            merges.fill(&mut text, row, written..width);
            text.pop();
            text.resize(text.len() + lines_on, b'\n');
            row = cell_row;
            written = 0;
            rows += 1;
        }
        merges.fill(&mut text, row, written..cell_column);
        let value = as_cell(cell.get_value());
        merges.note((cell_row, cell_column), &value);
        text.extend(value.bytes().chain([b',']));
        written = written.max(cell_column.saturating_add(1));
        width = width.max(written);
    }
    merges.fill(&mut text, row, written..width);
    text.pop();
    Ok(text)
}

fn has_table(first_rows: &[u8], options: &LogOptions) -> Result<bool, ReadError> {
    let head = Lines::new(first_rows)?.head(HEAD_LINES)?;
    Ok(
        matches!(layout::find(&head, options, &mut Reading::default()), Ok(Layout::Table(table)) if table.columns.is_complete()),
    )
}

/// The first sheet with a table of tips, passing over one that is far shorter than another, as a summary is. If there is
/// none, the fullest, whose refusal says what it lacks.
fn find_sheet(workbook: &mut Workbook, options: &LogOptions, reading: &mut Reading) -> Result<String, ReadError> {
    let mut tables: Vec<(usize, &String)> = Vec::new();
    let mut fullest: Option<(usize, &String)> = None;
    for sheet in &reading.sheets {
        let first_rows = as_csv(workbook, sheet, HEAD_LINES, Merges::default())?;
        if has_table(&first_rows, options)? {
            tables.push((first_rows.split(|&byte| byte == b'\n').filter(|line| !line.is_empty()).count(), sheet));
        }
        if fullest.is_none_or(|(bytes, _)| first_rows.len() > bytes) {
            fullest = Some((first_rows.len(), sheet));
        }
    }
    let most_rows = tables.iter().map(|&(rows, _)| rows).max().unwrap_or(0);
    tables.sort_by_key(|&(rows, _)| 2 * rows < most_rows);
    if let [(_, read), others @ ..] = &tables[..]
        && !others.is_empty()
    {
        let others = others.iter().map(|&(_, sheet)| sheet.clone()).collect();
        reading.warnings.push(LogWarning::OtherSheets { read: (*read).clone(), others });
    }
    Ok(tables.first().or(fullest.as_ref()).ok_or(FileFault::Empty)?.1.clone())
}

/// Adds to a refusal that the tips may be on another sheet, if another has a table.
pub fn with_other_sheet(error: ReadError, reading: &Reading) -> ReadError {
    match reading.warnings.iter().find(|it| matches!(it, LogWarning::OtherSheets { .. })).cloned() {
        Some(LogWarning::OtherSheets { read, others }) => {
            FileFault::InOneOfTheSheets { read, other: others[0].clone(), cause: Box::new(error) }.into()
        }
        _ => error,
    }
}

/// The sheet that the user chose, or else the one with the tips, as CSV.
pub fn table(source: impl Read, options: &LogOptions, reading: &mut Reading) -> Result<Vec<u8>, ReadError> {
    let mut bytes = Vec::new();
    if source.take((LARGEST_MB as u64) << 20).read_to_end(&mut bytes)? == LARGEST_MB << 20 {
        return Err(FileFault::LargeWorkbook(LARGEST_MB).into());
    }
    let mut workbook = Workbook::new(Cursor::new(bytes))?;
    reading.sheets = workbook.sheet_names();
    let sheet = match &options.sheet {
        None => find_sheet(&mut workbook, options, reading)?,
        Some(chosen) => {
            let sheets = &reading.sheets;
            let named = sheets.iter().find(|sheet| sheet.to_lowercase() == chosen.to_lowercase());
            let sheet = named.or_else(|| sheets.get(position(chosen)?));
            sheet.ok_or_else(|| FileFault::NoSuchSheet { chosen: chosen.clone(), sheets: sheets.clone() })?.clone()
        }
    };
    let text = Merges::of(&mut workbook, &sheet).and_then(|merges| as_csv(&mut workbook, &sheet, usize::MAX, merges));
    reading.sheet = Some(sheet);
    text
}
