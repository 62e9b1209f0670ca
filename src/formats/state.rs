//! A whole sheet's state as CSV: `x,y` in cells, then the model's variables.

use super::cells::{Cells, Numbers, SEPARATORS};
use super::lines::{Lines, ReadError};
use crate::tissue::{Shape, Sheet};
use std::io::{self, Read, Write};

const LARGEST_SIDE: u64 = 5000;

pub struct State {
    pub shape: Shape,
    /// Each cell's variables, row by row.
    pub cells: Vec<Vec<f32>>,
}

/// Finds the header, and gives the column of each name.
fn find_columns(lines: &mut Lines<'_>, names: &[&str]) -> Result<(Cells, Vec<usize>), ReadError> {
    while lines.advance()? && lines.number < 100 {
        for mut cells in SEPARATORS.map(Cells::new) {
            cells.split(&lines.text);
            let header = cells.texts();
            let column = |name: &&str| header.iter().position(|cell| cell.eq_ignore_ascii_case(name));
            if let Some(columns) = names.iter().map(column).collect() {
                return Ok((cells, columns));
            }
        }
    }
    Err(ReadError::File(format!("it has no header with the columns {}, which this model needs", names.join(","))))
}

pub fn read(source: impl Read, variables: &[&str]) -> Result<State, ReadError> {
    let names = [&["x", "y"], variables].concat();
    let mut lines = Lines::new(source)?;
    let (mut cells, columns) = find_columns(&mut lines, &names)?;
    let width = cells.count();
    let mut numbers = Numbers::default();
    let mut rows = Vec::new();
    while lines.advance()? {
        if lines.is_filler() {
            continue;
        }
        cells.split(&lines.text);
        let mut row = || {
            if (width..cells.count()).any(|index| !cells.get(index).is_empty()) {
                return Err(format!("the row has {} cells, and the header {width}", cells.count()));
            }
            let [x, y] = [0, 1].map(|k| numbers.read_whole(cells.get(columns[k]), names[k], LARGEST_SIDE - 1));
            let values =
                (2..names.len()).map(|k| numbers.read(cells.get(columns[k]), names[k]).map(|value| value as f32));
            Ok(((y? as usize, x? as usize), lines.number, values.collect::<Result<Vec<_>, _>>()?))
        };
        rows.push(row().map_err(|cause| lines.error(cause))?);
    }
    rows.sort_by_key(|row| row.0);
    if let Some(twins) = rows.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let ((y, x), line, _) = twins[1];
        return Err(ReadError::Line {
            line,
            cause: format!("the cell x={x}, y={y} was already given on line {}", twins[0].1),
        });
    }
    let &((last_y, _), ..) = rows.last().ok_or(ReadError::File("it has no cells".into()))?;
    let last_x = rows.iter().map(|&((_, x), ..)| x).max().unwrap_or_default();
    let shape = Shape { columns: last_x + 1, rows: last_y + 1 };
    let is_missing = |&(index, (x, y)): &(usize, (usize, usize))| rows.get(index).is_none_or(|row| row.0 != (y, x));
    if let Some((_, (x, y))) = shape.cells().enumerate().find(is_missing) {
        return Err(ReadError::File(format!(
            "the cell x={x}, y={y} of its {} x {} sheet is missing",
            shape.columns, shape.rows
        )));
    }
    Ok(State { shape, cells: rows.into_iter().map(|row| row.2).collect() })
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
