//! Users' text inside a message.

const LONGEST: usize = 40;

/// In quotes, cut to a readable length, and with no control character that a terminal would obey.
pub fn quoted(text: &str) -> String {
    let shown: String =
        text.chars().take(LONGEST).map(|letter| if letter.is_control() { '\u{fffd}' } else { letter }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}
