//! Notices JSON, which is no table, and our own result files among it.

use crate::formats::cells::SEPARATORS;
use crate::formats::text::lossy;

pub fn is_of_result(line: &[u8]) -> bool {
    lossy(line).contains("spiral-lab-result")
}

/// Some lines of it may be the settings above a table, whose rows have several cells and no key.
pub fn is_json(head: &[Vec<u8>]) -> bool {
    let is_of_json = |line: &Vec<u8>| {
        let text = line.trim_ascii();
        let has_key = text.windows(2).any(|pair| pair == b"\":" || pair == b"':");
        has_key || !text.strip_suffix(b",").unwrap_or(text).iter().any(|byte| SEPARATORS.contains(byte))
    };
    let first = head.first().and_then(|line| line.trim_ascii().first());
    matches!(first, Some(b'[' | b'{')) && head.iter().all(is_of_json) && head.iter().any(|line| line.contains(&b':'))
}
