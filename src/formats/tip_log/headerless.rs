//! Tables of bare numbers, as MATLAB and NumPy write them.

use super::role::Role;
use super::values::{is_data, is_number};
use crate::formats::cells::{Cells, Numbers, SEPARATORS};
use crate::formats::lines::is_filler;

fn rows(lines: &[Vec<u8>], separator: u8) -> impl Iterator<Item = Vec<String>> {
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

/// The first row of numbers and its separator, if no line above it could be its header.
pub fn beginning(head: &[Vec<u8>]) -> Option<(usize, u8)> {
    let is_numbers = |cells: Vec<String>| {
        cells.len() > 2 && is_number(cells[0].as_bytes()) && cells.iter().all(|cell| is_data(cell.as_bytes()))
    };
    let separator_of = |line: usize| SEPARATORS.into_iter().find(|&it| rows(&head[line..=line], it).any(is_numbers));
    let (line, separator) = (0..head.len()).find_map(|line| Some((line, separator_of(line)?)))?;
    (width(&head[..line], separator) < width(&head[line..=line], separator)).then_some((line, separator))
}

/// The likeliest roles, as `--column` takes them: a clock never falls, a chirality is 1 or -1, and places have decimals.
/// The first column has the number `first_number`.
pub fn guess(lines: &[Vec<u8>], separator: u8, first_number: usize) -> Vec<(Role, String)> {
    let rows: Vec<Vec<String>> = rows(lines, separator).collect();
    let numbers_in = |index: usize| -> Vec<f64> {
        rows.iter().filter_map(|cells| Numbers::default().read(cells.get(index)?.as_bytes(), "").ok()).collect()
    };
    let columns: Vec<Vec<f64>> = (0..width(lines, separator)).map(numbers_in).collect();
    let indices = || 0..columns.len();
    let is_clock = |&index: &usize| columns[index].is_sorted() && columns[index].first() < columns[index].last();
    // A count of the rows never falls either, but the tips of a frame do not share it.
    let repeats = |&index: &usize| columns[index].windows(2).any(|pair| pair[0] == pair[1]);
    let clock = indices().filter(is_clock).find(repeats).or(indices().find(is_clock)).unwrap_or(0);
    let is_chirality =
        |&index: &usize| columns[index].contains(&-1.0) && columns[index].iter().all(|it| it.abs() == 1.0);
    let chiralities: Vec<usize> = indices().filter(is_chirality).collect();
    let others: Vec<usize> = indices().filter(|index| *index != clock && !chiralities.contains(index)).collect();
    let has_decimals = |index: &usize| columns[*index].iter().any(|value| value.fract() != 0.0);
    let decimals: Vec<usize> = others.iter().copied().filter(has_decimals).collect();
    let places = if decimals.len() < 2 { others } else { decimals };
    // With a row for each frame, further pairs of columns are further tips.
    let is_wide = columns[clock].windows(2).all(|pair| pair[0] < pair[1]);
    let pairs = places.chunks_exact(2).take(if is_wide { usize::MAX } else { 1 });
    let xs: Vec<usize> = pairs.clone().map(|pair| pair[0]).collect();
    let ys: Vec<usize> = pairs.map(|pair| pair[1]).collect();
    let choice = |role: Role, indices: &[usize]| {
        (role, indices.iter().map(|index| (index + first_number).to_string()).collect::<Vec<_>>().join(","))
    };
    if xs.is_empty() {
        return vec![choice(Role::Time, &[0]), choice(Role::X, &[1]), choice(Role::Y, &[2])];
    }
    let mut choices = vec![choice(Role::Time, &[clock]), choice(Role::X, &xs), choice(Role::Y, &ys)];
    if chiralities.len() == xs.len() {
        choices.push(choice(Role::Chirality, &chiralities));
    }
    choices
}
