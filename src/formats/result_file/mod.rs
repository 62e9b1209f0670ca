//! The result file: the sums of some trials as JSON, which the page and the command line both write and open.

mod checksum;
mod error;
#[cfg(test)]
mod tests;
mod version_1;
mod version_2;

pub use error::ResultFileError;

use super::text;
use crate::trials::results::Results;
use error::{Damage, VERSION};
use serde_json::Value;
use std::io::Read;
use version_2::FORMAT;

/// Far above any real result, whose size is bounded.
const LARGEST_BYTES: u64 = 32 << 20;

/// Some tools write 1.0 for 1. That is the same number to the checksum, so it must be to the reader too.
fn with_whole_numbers(value: Value) -> Value {
    const LARGEST_EXACT: f64 = (1_u64 << 53) as f64;
    match value {
        Value::Number(ref number) => match number.as_f64().filter(|_| number.is_f64()) {
            Some(real) if real.fract() == 0.0 && real.abs() <= LARGEST_EXACT => (real as i64).into(),
            _ => value,
        },
        Value::Array(items) => items.into_iter().map(with_whole_numbers).collect(),
        Value::Object(fields) => fields.into_iter().map(|(key, field)| (key, with_whole_numbers(field))).collect(),
        _ => value,
    }
}

fn parse(text: &str) -> Result<Value, ResultFileError> {
    match serde_json::from_str::<Value>(text) {
        Ok(content) if content["format"] == FORMAT => Ok(with_whole_numbers(content)),
        Err(_) if text.is_empty() => Err(ResultFileError::Empty),
        Err(error) if error.is_eof() && (text.contains(FORMAT) || text.len() < 32) => Err(ResultFileError::Cut),
        Err(error) if text.contains(FORMAT) => Err(Damage::Json(error).into()),
        _ => Err(ResultFileError::Foreign),
    }
}

impl Results {
    /// The text of a result file.
    pub fn to_json(&self) -> String {
        version_2::write(self)
    }

    /// Opens a result file of this or any earlier version.
    ///
    /// # Errors
    ///
    /// If the file is foreign, cut short, altered or from a later version.
    pub fn from_json(source: impl Read) -> Result<Self, ResultFileError> {
        let mut bytes = Vec::new();
        text::decode(source)?.take(LARGEST_BYTES).read_to_end(&mut bytes)?;
        let text = text::lossy(&bytes);
        let content = parse(text.trim())?;
        match content["version"].as_u64() {
            Some(1) => version_1::read(&content.to_string()),
            Some(later) if later > VERSION => Err(ResultFileError::Later(later)),
            _ => version_2::read(content),
        }
    }
}
