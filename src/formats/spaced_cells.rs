//! Lines whose cells are parted by white space, which may also stand within a date and time.

use super::printed_lists::HIDDEN;

const WORDS_AFTER_CLOCK: [&[u8]; 3] = [b"AM", b"PM", b"UTC"];

fn begins_with_digit(word: &[u8]) -> bool {
    word.strip_prefix(b"+").unwrap_or(word).first().is_some_and(u8::is_ascii_digit)
}

fn is_clock(word: &[u8]) -> bool {
    begins_with_digit(word) && word.contains(&b':')
}

fn is_date(word: &[u8]) -> bool {
    let has_two = |mark: &u8| word.iter().filter(|&byte| byte == mark).count() == 2;
    begins_with_digit(word) && !is_clock(word) && b"-/.".iter().any(has_two)
}

fn is_days(word: &[u8]) -> bool {
    matches!(word, b"day" | b"days")
}

/// Whether the first two words are of one time, as in `5/1/2024 9:30:01 AM` or `0 days 00:00:01`.
fn is_time_going_on(words: &[&[u8]]) -> bool {
    match *words {
        [_, unit, clock, ..] if is_days(unit) && is_clock(clock) => true,
        [clock, mark, ..] if is_clock(clock) => WORDS_AFTER_CLOCK.iter().any(|it| it.eq_ignore_ascii_case(mark)),
        [date, clock, ..] => is_clock(clock) && (is_date(date) || is_days(date)),
        _ => false,
    }
}

/// The line with one space between its cells, and those within a time hidden.
pub fn single_spaced(line: &[u8]) -> Vec<u8> {
    let words: Vec<&[u8]> = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty()).collect();
    let has_clock = line.contains(&b':');
    let mut spaced = Vec::with_capacity(line.len() + 1);
    for (index, word) in words.iter().enumerate() {
        spaced.extend_from_slice(word);
        spaced.push(if has_clock && is_time_going_on(&words[index..]) { HIDDEN } else { b' ' });
    }
    spaced.pop();
    spaced
}
