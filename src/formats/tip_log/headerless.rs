//! Tables of bare numbers, as MATLAB and NumPy write them.

use super::parted_time::PartedTime;
use super::values::{is_data, is_list, is_number};
use crate::formats::cells::{Cells, SEPARATORS};
use crate::formats::lines::is_filler;

pub fn rows(lines: &[Vec<u8>], separator: u8) -> impl Iterator<Item = Vec<String>> {
    let mut cells = Cells::new(separator);
    lines.iter().filter(|line| !is_filler(line)).map(move |line| {
        cells.split(line);
        cells.texts()
    })
}

pub fn width(lines: &[Vec<u8>], separator: u8) -> usize {
    rows(lines, separator).map(|cells| cells.len()).max().unwrap_or(0)
}

/// The columns' numbers, from 1.
pub fn header(lines: &[Vec<u8>], separator: u8) -> Vec<String> {
    (1..=width(lines, separator)).map(|number| number.to_string()).collect()
}

/// The separator of a data frame's header that only numbers its columns, after the blank over its index.
pub fn separator_after_index(head: &[Vec<u8>]) -> Option<u8> {
    let numbers_columns = |cells: Vec<String>| {
        let expected = std::iter::once(String::new()).chain((0..).map(|number: usize| number.to_string()));
        cells.len() > 3 && cells.into_iter().zip(expected).all(|(cell, expected)| cell == expected)
    };
    let first_line = head.get(..1)?;
    SEPARATORS.into_iter().find(|&separator| rows(first_line, separator).any(numbers_columns))
}

/// Whether a row has room for a time and a place, which may be one cell of points.
pub fn is_wide_enough(cells: &[String]) -> bool {
    cells.len() > 2 || matches!(cells, [_, points] if is_list(points.as_bytes()))
}

/// The first row of numbers and its separator, if no line above it could be its header.
pub fn beginning(head: &[Vec<u8>]) -> Option<(usize, u8)> {
    let is_numbers = |cells: Vec<String>| {
        let of_a_number = cells.first().filter(|cell| is_number(cell.as_bytes())).map(|_| 1);
        let time_cells = PartedTime::leading(&cells).map(|time| time.words.end).or(of_a_number);
        is_wide_enough(&cells) && time_cells.is_some_and(|count| cells[count..].iter().all(|it| is_data(it.as_bytes())))
    };
    let separator_of = |line: usize| SEPARATORS.into_iter().find(|&it| rows(&head[line..=line], it).any(is_numbers));
    let (line, separator) = (0..head.len()).find_map(|line| Some((line, separator_of(line)?)))?;
    (width(&head[..line], separator) < width(&head[line..=line], separator)).then_some((line, separator))
}
