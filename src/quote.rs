//! Users' text inside a message.

const LONGEST: usize = 40;

/// In quotes, cut to a readable length, and with no control character that a terminal would obey.
pub fn quoted(text: &str) -> String {
    let shown: String =
        text.chars().take(LONGEST).map(|letter| if letter.is_control() { '\u{fffd}' } else { letter }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}

/// For advice that may be pasted into a command: the text if a shell would leave it as it is, and else a placeholder.
pub fn as_word(text: &str) -> &str {
    let is_plain = |letter: char| letter.is_alphanumeric() || "._-".contains(letter);
    if text.len() <= LONGEST && text.chars().all(is_plain) { text } else { "NAME" }
}
