//! Lines as a script prints them: `5,[1.2, 3.4],[5.6, 7.8]` with no quotes, or a whole row as `(5, 1.2, 5.6)`.

/// ASCII's unit separator. It stands for the separators within a list while the line is split.
pub const HIDDEN: u8 = 0x1f;

pub fn opens(byte: &u8) -> bool {
    matches!(byte, b'(' | b'[' | b'{')
}

pub fn closes(byte: &u8) -> bool {
    matches!(byte, b')' | b']' | b'}')
}

/// How many more brackets `text` opens than it closes.
fn depth_after(text: &[u8]) -> isize {
    text.iter().map(|byte| isize::from(opens(byte)) - isize::from(closes(byte))).sum()
}

/// Each outermost pair of brackets with no quotation mark between them, from the first to the last.
fn lists(line: &[u8]) -> Vec<(usize, usize)> {
    let mut lists: Vec<(usize, usize)> = Vec::new();
    let mut starts = Vec::new();
    for (index, byte) in line.iter().enumerate() {
        if opens(byte) {
            starts.push(index);
        } else if *byte == b'"' {
            starts.clear();
        } else if closes(byte)
            && let Some(start) = starts.pop()
        {
            lists.truncate(lists.partition_point(|&(inner, _)| inner < start));
            lists.push((start, index));
        }
    }
    lists
}

/// The first and last rows of a printed matrix have its bracket too.
fn without_row_brackets(line: &[u8]) -> &[u8] {
    let row = line.trim_ascii();
    let row = row.strip_suffix(b",").unwrap_or(row);
    let row = match (row, depth_after(row)) {
        ([b'[', rest @ ..], 1) | ([rest @ .., b']'], -1) => rest,
        _ => row,
    };
    match row {
        [b'(' | b'[', cells @ .., _] if !cells.trim_ascii().is_empty() && is_one_list(row) => cells,
        _ => line,
    }
}

fn is_one_list(text: &[u8]) -> bool {
    let mut depth = 0;
    let end = text.iter().position(|byte| {
        depth += isize::from(opens(byte)) - isize::from(closes(byte));
        depth == 0
    });
    end == Some(text.len() - 1)
}

/// The line with the separators in each list of numbers hidden, so that it stays one cell. None if it has no brackets.
pub fn with_lists_whole(line: &[u8], separator: u8) -> Option<Vec<u8>> {
    if !line.iter().any(opens) {
        return None;
    }
    let mut line = without_row_brackets(line).to_vec();
    for (start, end) in lists(&line) {
        let list = &mut line[start..end];
        if list.iter().any(u8::is_ascii_digit) {
            let parts_cells = |byte: &u8| *byte == separator || separator == b' ' && byte.is_ascii_whitespace();
            list.iter_mut().filter(|byte| parts_cells(byte)).for_each(|byte| *byte = HIDDEN);
        }
    }
    Some(line)
}

/// A bracket at the very start does not count, since it holds a whole row or table.
pub fn has_open_list(text: &[u8]) -> bool {
    text.get(1..).is_some_and(|rest| depth_after(rest) > 0)
}

/// Whether `text` ends inside an array of numbers, as a line that NumPy has broken does.
pub fn ends_inside_array(text: &[u8]) -> bool {
    let is_of_array = |byte: &&u8| byte.is_ascii_digit() || b"[] .,+-ena".contains(byte);
    text.contains(&b'[') && text.iter().rev().take_while(is_of_array).any(|&byte| byte == b'[') && has_open_list(text)
}

/// Whether a line may go on with such an array. NumPy indents it.
pub fn continues_array(line: &[u8]) -> bool {
    line.starts_with(b" ")
}

#[cfg(test)]
mod tests {
    use crate::formats::cells::Cells;

    #[test]
    fn only_a_closed_list_of_numbers_holds_its_separators() {
        for (line, separator, expected) in [
            ("5,[1, 2], [3, 4]", b',', vec!["5", "[1, 2]", "[3, 4]"]),
            ("5 [1, 2] [3, 4]", b',', vec!["5 [1, 2] [3, 4]"]),
            ("5  [ 1.  2.]\t[]", b' ', vec!["5", "[ 1.  2.]", "[]"]),
            ("(5, [1, 2], array([3, 4])),", b',', vec!["5", "[1, 2]", "array([3, 4])"]),
            ("[[ 5.  1.  3. ]", b' ', vec!["5.", "1.", "3."]),
            (" (5, 1, 3)]", b',', vec!["5", "1", "3"]),
            ("\"a\",c(1, 2),\"(3, 4)\"", b',', vec!["a", "c(1, 2)", "(3, 4)"]),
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
