//! The cells of a header, put together and taken apart: `Tip2_X (mm)` is the x of tip 2, in mm.

use super::units::{Unit, unit_named};

pub struct Heading {
    /// Without case, punctuation, number or unit.
    pub name: String,
    pub number: Option<u32>,
    pub unit: Option<&'static Unit>,
}

/// Splits at punctuation, between letters and digits, and where camel case begins a word.
fn words(cell: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut previous = ' ';
    for letter in cell.chars() {
        if letter.is_alphanumeric() {
            let goes_on = previous.is_alphanumeric()
                && previous.is_ascii_digit() == letter.is_ascii_digit()
                && !(previous.is_lowercase() && letter.is_uppercase());
            match words.last_mut().filter(|_| goes_on) {
                Some(word) => word.extend(letter.to_lowercase()),
                None => words.push(letter.to_lowercase().collect()),
            }
        }
        previous = letter;
    }
    words
}

impl Heading {
    pub fn of(cell: &str, units: &'static [Unit]) -> Self {
        let mut words = words(cell);
        let digits = words.iter().rposition(|word| word.parse::<u32>().is_ok());
        let number = digits.and_then(|index| words.remove(index).parse().ok());
        let unit = words.last().filter(|_| words.len() > 1).and_then(|last| unit_named(units, last));
        if unit.is_some() {
            words.pop();
        }
        Self { name: words.concat(), number, unit }
    }
}

/// Whether the headings are one word with numbers that count up, as R's `V1,V2,V3` and MATLAB's `Var1,Var2,Var3`. A blank
/// may stand over the rows' names.
pub fn are_only_numbered(header: &[String]) -> bool {
    let named = header.strip_prefix(&[String::new()]).unwrap_or(header);
    let counts_from = |first: usize| {
        let stem = named[0].strip_suffix(&first.to_string()).filter(|stem| stem.starts_with(char::is_alphabetic));
        stem.is_some_and(|stem| {
            named.iter().zip(first..).all(|(heading, number)| *heading == format!("{stem}{number}"))
        })
    };
    named.len() > 2 && (counts_from(0) || counts_from(1))
}

/// pandas names the repeats of x `x.1` and `x.2`.
pub fn is_renamed_repeat(heading: &str, first: &str) -> bool {
    heading.strip_prefix(first).is_some_and(|rest| rest.starts_with('.'))
}

/// Between spaces, `x [cm]` is one heading.
pub fn with_units_joined(mut words: Vec<String>) -> Vec<String> {
    words.dedup_by(|word, before| {
        let is_in_brackets = word.starts_with(['(', '[']) && word.ends_with([')', ']']);
        let is_unit = is_in_brackets && before.starts_with(char::is_alphabetic) && !before.ends_with([')', ']']);
        if is_unit {
            *before = format!("{before} {word}");
        }
        is_unit
    });
    words
}
