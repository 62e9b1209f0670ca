//! Why a result file is refused.

use crate::trials::Span;

/// The version of the format that this program writes.
pub const VERSION: u64 = 2;

/// Why a result file cannot be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ResultFileError {
    /// It has no bytes.
    #[error("it is empty")]
    Empty,
    /// It is some other kind of file.
    #[error("it is not a Spiral Lab result file")]
    Foreign,
    /// It stops before its end.
    #[error("it is cut short; copy or download it again")]
    Cut,
    /// It has this format version, which is newer than the program.
    #[error("it has format version {0}, from a later Spiral Lab; this one reads up to version {VERSION}")]
    Later(u64),
    /// It is whole, but holds something that only a later program knows, as the text says.
    #[error("it is from a later Spiral Lab: {0}")]
    Unknown(String),
    /// Its content was altered, as the text says.
    #[error("it is damaged: {0}")]
    Damaged(String),
    /// It could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

#[derive(Debug, thiserror::Error)]
pub enum Damage {
    #[error(transparent)]
    Json(#[from] serde_json::Error),
    #[error("its content does not match its checksum")]
    Checksum,
    #[error("it holds impossible numbers")]
    Numbers,
    #[error("it lists {0} twice")]
    Repeated(Span),
    #[error("{0}")]
    Settings(#[from] crate::formats::link::SettingsError),
}

impl From<Damage> for ResultFileError {
    fn from(damage: Damage) -> Self {
        Self::Damaged(damage.to_string())
    }
}
