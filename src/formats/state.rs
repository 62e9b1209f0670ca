//! A whole sheet's state as CSV: `x,y` in cells, then the model's variables.

use super::cells::{Cells, Numbers, SEPARATORS};
use super::lines::Lines;
use super::read_error::{FileFault, LineFault, ReadError};
use crate::models::{MODELS, Model};
use crate::settings::Settings;
use crate::tissue::{Shape, Sheet, Traits};
use std::io::{self, Read, Write};

const LARGEST_SIDE: u64 = 5000;
/// Another program may overshoot a bound by this share of it.
const ROUNDING: f32 = 0.01;

pub struct State {
    pub shape: Shape,
    /// Each cell's variables, row by row.
    pub cells: Vec<Vec<f32>>,
}

/// A cell's place on the sheet. Places sort row by row.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct CellIndex {
    y: usize,
    x: usize,
}

struct Row {
    cell: CellIndex,
    line: u32,
    values: Vec<f32>,
}

#[derive(Clone, Copy)]
struct Column {
    name: &'static str,
    index: usize,
}

struct RowReader {
    cells: Cells,
    numbers: Numbers,
    /// The number of cells in the header.
    width: usize,
    x: Column,
    y: Column,
    variables: Vec<Column>,
}

impl RowReader {
    /// None if the line is no header with every column.
    fn from_header(line: &[u8], separator: u8, variables: &[&'static str]) -> Option<Self> {
        let mut cells = Cells::new(separator);
        cells.split(line);
        let header = cells.texts();
        let column = |name: &'static str| {
            let index = header.iter().position(|cell| cell.eq_ignore_ascii_case(name))?;
            Some(Column { name, index })
        };
        Some(Self {
            cells,
            numbers: Numbers::default(),
            width: header.len(),
            x: column("x")?,
            y: column("y")?,
            variables: variables.iter().copied().map(column).collect::<Option<_>>()?,
        })
    }

    fn read(&mut self, lines: &Lines<'_>, ceilings: &[f32]) -> Result<Row, LineFault> {
        let Self { cells, numbers, .. } = self;
        cells.split(&lines.text);
        if (self.width..cells.count()).any(|index| !cells.get(index).is_empty()) {
            return Err(LineFault::WideStateRow { cells: cells.count(), header_cells: self.width });
        }
        let y = numbers.read_whole(cells.get(self.y.index), self.y.name, LARGEST_SIDE - 1)? as usize;
        let x = numbers.read_whole(cells.get(self.x.index), self.x.name, LARGEST_SIDE - 1)? as usize;
        let mut values = Vec::with_capacity(self.variables.len());
        for column in &self.variables {
            values.push(numbers.read(cells.get(column.index), column.name)? as f32);
        }
        for ((column, &value), &ceiling) in self.variables.iter().zip(&values).skip(1).zip(ceilings) {
            if !(-ROUNDING * ceiling..=(1.0 + ROUNDING) * ceiling).contains(&value) {
                return Err(LineFault::ImpossibleState { name: column.name, value, ceiling });
            }
        }
        Ok(Row { cell: CellIndex { y, x }, line: lines.number, values })
    }
}

fn variables_of(model: &Model) -> &'static [&'static str] {
    let settings: Settings = format!("model={}", model.key).parse().expect("a model's defaults are valid");
    settings.cell_model().traits().variables
}

fn find_header(lines: &mut Lines<'_>, variables: &[&'static str]) -> Result<RowReader, ReadError> {
    while lines.advance()? && lines.number < 100 {
        for separator in SEPARATORS {
            let reader_of = |variables: &[&'static str]| RowReader::from_header(&lines.text, separator, variables);
            let Some(reader) = reader_of(variables) else { continue };
            // One model's variables may be among another's, and mean something else there.
            let is_closer = |other: &[&'static str]| other.len() > variables.len() && reader_of(other).is_some();
            return match MODELS.iter().find(|model| is_closer(variables_of(model))) {
                Some(model) => Err(FileFault::StateOfAnotherModel { model: model.key }.into()),
                None => Ok(reader),
            };
        }
    }
    let columns = [&["x", "y"], variables].concat();
    Err(FileFault::NoStateHeader { columns }.into())
}

/// The sheet that sorted rows fill, if they give each of its cells once.
fn shape_of(rows: &[Row]) -> Result<Shape, ReadError> {
    if let Some([first, second]) = rows.windows(2).find(|pair| pair[0].cell == pair[1].cell) {
        let CellIndex { x, y } = second.cell;
        let cause = LineFault::RepeatedCell { x, y, other_line: first.line };
        return Err(ReadError::Line { line: second.line, cause });
    }
    let last_y = rows.last().ok_or(FileFault::NoCells)?.cell.y;
    let last_x = rows.iter().map(|row| row.cell.x).max().unwrap_or_default();
    let shape = Shape { columns: last_x + 1, rows: last_y + 1 };
    for (index, (x, y)) in shape.cells().enumerate() {
        if rows.get(index).is_none_or(|row| row.cell != CellIndex { y, x }) {
            return Err(FileFault::MissingCell { x, y, columns: shape.columns, rows: shape.rows }.into());
        }
    }
    Ok(shape)
}

pub fn read(source: impl Read, traits: &Traits) -> Result<State, ReadError> {
    let mut lines = Lines::new(source)?;
    let mut reader = find_header(&mut lines, traits.variables)?;
    let mut rows = Vec::new();
    while lines.advance()? {
        if !lines.is_filler() {
            rows.push(reader.read(&lines, traits.ceilings).map_err(|cause| lines.error(cause))?);
        }
    }
    rows.sort_by_key(|row| row.cell);
    Ok(State { shape: shape_of(&rows)?, cells: rows.into_iter().map(|row| row.values).collect() })
}

pub fn write(sheet: &Sheet, mut out: impl Write) -> io::Result<()> {
    writeln!(out, "x,y,{}", sheet.traits().variables.join(","))?;
    for (x, y) in sheet.grid().shape().cells() {
        write!(out, "{x},{y}")?;
        sheet.cell(x, y).try_for_each(|value| write!(out, ",{value}"))?;
        writeln!(out)?;
    }
    out.flush()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variable_that_no_cell_can_have_is_refused_at_its_line() {
        let refusal = |model: &str, text: &str| {
            let settings: Settings = model.parse().unwrap();
            read(text.as_bytes(), settings.cell_model().traits()).err().map(|error| error.to_string())
        };
        assert_eq!(refusal("", "x,y,u,v,w\n0,0,-0.1,1.0001,0\n"), None);
        assert!(refusal("", "x,y,u,v,w\n0,0,0,1,1\n1,0,0,1,90\n").unwrap().starts_with("line 3: w is 90"));
        assert!(refusal("model=ap", "x,y,u,v\n0,0,0,-1\n").unwrap().starts_with("line 2: v is -1"));
        let in_micromolar = "x,y,v,ca,m,h,j,d,f,x_gate\n0,0,-84,0.15,0,1,1,0,1,0\n";
        assert!(refusal("model=lr", in_micromolar).unwrap().starts_with("line 2: ca is 0.15"));
    }
}
