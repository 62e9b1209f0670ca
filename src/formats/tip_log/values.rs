//! What scripts write in a cell: marks for a missing value, lists, and words for a chirality.

use crate::formats::cells::Numbers;
use crate::formats::printed_lists::{closes, opens};
use crate::formats::read_error::LineFault;

const MISSING_MARKS: [&str; 14] =
    ["", "nan", "-nan", "na", "n/a", "#n/a", "<na>", "null", "none", "missing", "-", "--", "?", "."];
/// What NumPy and PyTorch say of a list, after its values.
const KEYWORDS: [&str; 4] = ["dtype=", "device=", "grad_fn=", "requires_grad="];
/// A sum of phase steps over 2 pi misses a whole number by its rounding.
const WINDING_SLACK: f64 = 1e-3;

fn is_one_of(cell: &[u8], words: &[&str]) -> bool {
    words.iter().any(|word| word.as_bytes().eq_ignore_ascii_case(cell))
}

pub fn is_missing(cell: &[u8]) -> bool {
    !cell.last().is_some_and(u8::is_ascii_digit) && is_one_of(cell, &MISSING_MARKS)
}

pub fn is_list(cell: &[u8]) -> bool {
    cell.last().is_some_and(closes) && cell.iter().any(opens)
}

/// A single number in brackets, as in `np.float64(1.5)`, does not show that its column holds lists.
pub fn is_surely_list(cell: &[u8]) -> bool {
    is_list(cell) && items(cell).len() != 1
}

/// As MATLAB's `zeros(0,2)`, R's `numeric(0)`, NumPy's `array([], shape=(0, 2))` and Julia's `Matrix{Float64}(undef, 0, 2)`,
/// whose numbers are no values.
fn is_empty_with_shape(list: &[u8]) -> bool {
    let Some(bracket) = list.iter().position(|&byte| byte == b'(') else { return false };
    let (name, arguments) = list.split_at(bracket);
    arguments.starts_with(b"([],")
        || arguments.starts_with(b"(undef,")
        || is_one_of(name, &["zeros", "numeric", "integer"])
}

/// Julia writes `Tuple{Float32, Float32}[(1.5, 2)]`.
fn after_type_parameters(list: &[u8]) -> &[u8] {
    list.windows(2).position(|pair| pair == b"}[").map_or(list, |end| &list[end + 1..])
}

/// The values in a cell: one, or those of a list such as `(1.5, 2)`, `[np.float64(1.5)]` or `array([1.5, 2.])`.
pub fn items(cell: &[u8]) -> Vec<&[u8]> {
    match is_list(cell) {
        true if is_empty_with_shape(cell) => Vec::new(),
        true => listed(after_type_parameters(cell)),
        false => vec![cell],
    }
}

pub struct Point<'a> {
    pub x: &'a [u8],
    pub y: &'a [u8],
    pub chirality: Option<&'a [u8]>,
}

/// Whether it is 1 or -1, or a word for them.
pub fn is_sign(cell: &[u8]) -> bool {
    chirality(cell, &mut Numbers::default()).is_ok_and(|sign| sign != 0)
}

/// Each point in a cell such as `(1.5, 2)`, `[(1.5, 2), (3, 4)]`, `array([[1.5, 2.]])` or `[1.5 2;3 4]`.
/// None if its innermost lists, or their rows, are not all pairs, with or without a sign after them.
pub fn points(cell: &[u8]) -> Option<Vec<Point<'_>>> {
    if !is_list(cell) {
        return is_missing(cell).then(Vec::new);
    }
    let mut points = Vec::new();
    if is_empty_with_shape(cell) {
        return Some(points);
    }
    // `numpy.where` gives an array for each axis, which for two tips would pass for points.
    if cell.starts_with(b"(array(") {
        return None;
    }
    let cell = after_type_parameters(cell);
    // For each open bracket, whether the name of a type stands before it.
    let mut are_types = Vec::new();
    let mut start = 0;
    for (index, byte) in cell.iter().enumerate() {
        if opens(byte) {
            are_types.push(index > 0 && cell[index - 1].is_ascii_alphanumeric());
        } else if *byte == b';' && listed(&cell[start..=index]).len() > 1
            || closes(byte) && (!are_types.pop()? || are_types.is_empty())
        {
            match listed(&cell[start..=index])[..] {
                [] => {}
                [x, y] => points.push(Point { x, y, chirality: None }),
                [x, y, sign] if is_sign(sign) => points.push(Point { x, y, chirality: Some(sign) }),
                _ => return None,
            }
            start = index + 1;
        }
    }
    Some(points)
}

/// `text` ends in a bracket or a semicolon.
fn listed(text: &[u8]) -> Vec<&[u8]> {
    let pieces = text.split_inclusive(|byte| b"()[]{},; \t".contains(byte));
    // A word before an opening bracket names a type.
    let names_type = |piece: &[u8]| piece.ends_with(b"(") || piece.ends_with(b"[");
    let values = pieces.filter(|piece| !names_type(piece)).map(|piece| &piece[..piece.len() - 1]);
    values
        .filter(|value| !value.is_empty() && !KEYWORDS.iter().any(|word| value.starts_with(word.as_bytes())))
        .collect()
}

/// A cell that holds one value, without any `np.float64(...)` around it.
pub fn bare(cell: &[u8]) -> &[u8] {
    if is_list(cell)
        && let [value] = items(cell)[..]
    {
        value
    } else {
        cell
    }
}

pub fn is_number(cell: &[u8]) -> bool {
    Numbers::default().read(cell, "").is_ok()
}

/// None if the row has no number in that column.
pub fn number_in(cells: &[String], index: usize) -> Option<f64> {
    Numbers::default().read(cells.get(index)?.as_bytes(), "").ok()
}

/// Whether a cell could lie under x, y or the time.
pub fn is_data(cell: &[u8]) -> bool {
    items(cell).into_iter().all(|item| is_missing(item) || is_number(item))
}

/// 1, -1, or 0 if it is not known.
pub fn chirality(cell: &[u8], numbers: &mut Numbers) -> Result<i8, LineFault> {
    if is_one_of(cell, &["1", "+", "ccw", "counterclockwise", "anticlockwise"]) {
        return Ok(1);
    }
    if is_one_of(cell, &["-1", "-", "cw", "clockwise"]) {
        return Ok(-1);
    }
    match if is_missing(cell) { 0.0 } else { numbers.read(cell, "chirality")? } {
        0.0 => Ok(0),
        value if (value.abs() - 1.0).abs() < WINDING_SLACK => Ok(value.signum() as i8),
        value => Err(LineFault::NotAChirality { value }),
    }
}

pub fn is_terminal(cell: &[u8], numbers: &mut Numbers) -> Result<bool, LineFault> {
    if is_missing(cell) || is_one_of(cell, &["0", "false"]) {
        return Ok(false);
    }
    Ok(is_one_of(cell, &["true"]) || numbers.read_whole(cell, "terminal", 1)? == 1)
}

/// In any spelling. A column that holds it is taken for a chirality.
pub fn is_minus_one(cell: &[u8]) -> bool {
    cell.starts_with(b"-") && Numbers::default().read(cell, "").is_ok_and(|number| number == -1.0)
}
