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

fn parse(text: &str) -> Result<Value, ResultFileError> {
    match serde_json::from_str::<Value>(text) {
        Ok(content) if content["format"] == FORMAT => Ok(content),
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
            Some(1) => version_1::read(text.trim()),
            Some(later) if later > VERSION => Err(ResultFileError::Later(later)),
            _ => version_2::read(content),
        }
    }
}
