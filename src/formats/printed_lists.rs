//! Lines as a script prints them: `5,[1.2, 3.4],[5.6, 7.8]` with no quotes, or a whole row as `(5, 1.2, 5.6)`.

use std::borrow::Cow;

fn opens(byte: &u8) -> bool {
    matches!(byte, b'(' | b'[')
}

fn closes(byte: &u8) -> bool {
    matches!(byte, b')' | b']')
}

/// Where the first bracket of `text` is closed.
fn closing(text: &[u8]) -> Option<usize> {
    let mut depth = 0;
    text.iter().position(|byte| {
        if opens(byte) {
            depth += 1;
        } else if closes(byte) {
            depth -= 1;
        }
        closes(byte) && depth == 0
    })
}

fn without_row_brackets(line: &[u8]) -> &[u8] {
    let row = line.trim_ascii();
    let row = row.strip_suffix(b",").unwrap_or(row);
    match row {
        [first, cells @ .., _]
            if opens(first) && closing(row) == Some(row.len() - 1) && !cells.trim_ascii().is_empty() =>
        {
            cells
        }
        _ => line,
    }
}

/// Whether `text` begins with a bracket, or with the name of a type before one.
fn begins_list(text: &[u8]) -> bool {
    let is_of_a_name = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'.';
    text.iter().find(|byte| !is_of_a_name(byte)).is_some_and(opens)
}

/// NumPy breaks a long array over several lines.
fn is_unfinished_array(text: &[u8]) -> bool {
    text.starts_with(b"[") && text.iter().all(|byte| byte.is_ascii_digit() || b"[] .,+-e".contains(byte))
}

/// The line with quotes about each list of numbers, which keep it in one cell. One that goes on in the next line leaves
/// its quote open.
pub fn in_quotes(line: &[u8], separator: u8) -> Cow<'_, [u8]> {
    if !line.iter().any(opens) {
        return line.into();
    }
    let mut rest = without_row_brackets(line);
    if rest.contains(&b'"') {
        return rest.into();
    }
    let parts_cells = |byte: &u8| *byte == separator || separator == b' ' && byte.is_ascii_whitespace();
    let mut quoted = Vec::with_capacity(rest.len() + 8);
    while !rest.is_empty() {
        let cell = &rest[rest.iter().take_while(|byte| **byte == b' ').count()..];
        let list_end = if begins_list(cell) { closing(cell) } else { None };
        if let Some(end) = list_end.filter(|&end| cell[..end].iter().any(u8::is_ascii_digit)) {
            quoted.extend([b"\"", &cell[..=end], b"\""].concat());
            rest = &cell[end + 1..];
        } else if list_end.is_none() && is_unfinished_array(cell) {
            quoted.extend([b"\"", cell].concat());
            break;
        }
        let end = rest.iter().position(parts_cells).map_or(rest.len(), |at| at + 1);
        quoted.extend(&rest[..end]);
        rest = &rest[end..];
    }
    quoted.into()
}

#[cfg(test)]
mod tests {
    use crate::formats::cells::Cells;

    #[test]
    fn only_a_closed_list_of_numbers_holds_its_separators() {
        for (line, separator, expected) in [
            ("5,[1, 2], [3, 4]", b',', vec!["5", "[1, 2]", "[3, 4]"]),
            ("5  [ 1.  2.]\t[]", b' ', vec!["5", "[ 1. 2.]", "[]"]),
            ("(5, [1, 2], array([3, 4])),", b',', vec!["5", "[1, 2]", "array([3, 4])"]),
            ("[ 5.  1.  3. ]", b' ', vec!["5.", "1.", "3."]),
            ("(ms),(cm),(cm)", b',', vec!["(ms)", "(cm)", "(cm)"]),
            ("t,pos(x, y)", b',', vec!["t", "pos(x", "y)"]),
            ("(1st,5,dish(2).tif,3", b',', vec!["(1st", "5", "dish(2).tif", "3"]),
            ("5,,\"a (1, b\",2)", b',', vec!["5", "", "a (1, b", "2)"]),
        ] {
            let mut cells = Cells::new(separator);
            assert!(cells.split(line.as_bytes()), "{line}");
            assert_eq!(cells.texts(), expected);
        }
    }
}
