//! The checksum of a result file. It covers all that is stored, known to this program or not.

use crate::hash::fnv1a;
use serde_json::Value;

/// Spells JSON in one way, so that a tool which indents it, sorts its keys or writes 5 for 5.0 changes nothing.
/// Each number is the eight bytes of the nearest double, and every other part has a length or a mark.
fn spell(value: &Value, bytes: &mut Vec<u8>) {
    fn mark(kind: u8, size: u64, bytes: &mut Vec<u8>) {
        bytes.push(kind);
        bytes.extend(size.to_le_bytes());
    }
    fn spell_text(text: &str, bytes: &mut Vec<u8>) {
        mark(b'"', text.len() as u64, bytes);
        bytes.extend(text.as_bytes());
    }
    match value {
        Value::Null => mark(b'n', 0, bytes),
        Value::Bool(flag) => mark(b'b', u64::from(*flag), bytes),
        // Adding 0 turns -0 into 0.
        Value::Number(number) => mark(b'#', (number.as_f64().unwrap_or_default() + 0.0).to_bits(), bytes),
        Value::String(text) => spell_text(text, bytes),
        Value::Array(items) => {
            mark(b'[', items.len() as u64, bytes);
            items.iter().for_each(|item| spell(item, bytes));
        }
        Value::Object(fields) => {
            mark(b'{', fields.len() as u64, bytes);
            // Another crate in the same build may have told serde_json to keep the order of the file.
            let mut sorted: Vec<(&String, &Value)> = fields.iter().collect();
            sorted.sort_unstable_by_key(|&(key, _)| key);
            for (key, field) in sorted {
                spell_text(key, bytes);
                spell(field, bytes);
            }
        }
    }
}

/// `content` is the whole file, with an empty text for its checksum.
pub fn checksum(content: &Value) -> String {
    let mut bytes = Vec::new();
    spell(content, &mut bytes);
    format!("{:016x}", fnv1a(bytes))
}
