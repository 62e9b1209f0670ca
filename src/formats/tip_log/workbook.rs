//! Excel's .xlsx. A sheet is turned into CSV, with a line for each row, and is then read as any table is.

use super::columns::position;
use super::layout::{self, HEAD_LINES, Layout};
use super::reading::{LogOptions, Reading};
use super::warning::LogWarning;
use crate::formats::lines::Lines;
use crate::formats::read_error::{FileFault, ReadError};
use crate::quote::quoted;
use calamine::{DataRef, Reader, Xlsx, XlsxError};
use std::io::{Cursor, Read};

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
        // Its number counts days, which no column of ours does.
        DataRef::DateTime(_) => "a date".into(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}

/// Up to `most_rows` rows that hold something. Every line has as many cells as the widest before it.
fn as_csv(workbook: &mut Workbook, sheet: &str, most_rows: usize) -> Result<Vec<u8>, ReadError> {
    let mut cells = match workbook.worksheet_cells_reader(sheet) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(Vec::new()),
        cells => cells?,
    };
    let mut text = Vec::new();
    let mut row = 0;
    let mut column = 0;
    let mut last_column = 0;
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
            text.resize(text.len() + (last_column - column) as usize, b',');
            text.resize(text.len() + lines_on, b'\n');
            row = cell_row;
            column = 0;
            rows += 1;
        }
        text.resize(text.len() + cell_column.saturating_sub(column) as usize, b',');
        text.extend_from_slice(as_cell(cell.get_value()).as_bytes());
        column = column.max(cell_column);
        last_column = last_column.max(column);
    }
    text.resize(text.len() + (last_column - column) as usize, b',');
    Ok(text)
}

fn has_table(first_rows: &[u8], options: &LogOptions) -> Result<bool, ReadError> {
    let head = Lines::new(first_rows)?.head(HEAD_LINES)?;
    Ok(
        matches!(layout::find(&head, options, &mut Reading::default()), Ok(Layout::Table(table)) if table.columns.is_complete()),
    )
}

/// The first sheet with a table of tips. If there is none, the fullest, whose refusal says what it lacks.
fn find_sheet(workbook: &mut Workbook, options: &LogOptions, reading: &mut Reading) -> Result<String, ReadError> {
    let mut with_table = Vec::new();
    let mut fullest: Option<(usize, &String)> = None;
    for sheet in &reading.sheets {
        let first_rows = as_csv(workbook, sheet, HEAD_LINES)?;
        if has_table(&first_rows, options)? {
            with_table.push(sheet.clone());
        }
        if fullest.is_none_or(|(bytes, _)| first_rows.len() > bytes) {
            fullest = Some((first_rows.len(), sheet));
        }
    }
    if let [read, other, ..] = &with_table[..] {
        reading.warnings.push(LogWarning::OtherSheet { read: read.clone(), other: other.clone() });
    }
    Ok(with_table.first().or(fullest.map(|(_, sheet)| sheet)).ok_or(FileFault::Empty)?.clone())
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
    let text = as_csv(&mut workbook, &sheet, usize::MAX);
    reading.sheet = Some(sheet);
    text
}
