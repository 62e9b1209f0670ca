//! The result file: the sums of some trials as JSON, which the page and the command line both write and open.

use crate::hash::fnv1a;
use crate::statistics::Statistics;
use crate::trials::results::{Results, Source};
use crate::trials::{Span, TrialSet};
use serde::{Deserialize, Serialize};
use std::io::Read;

const FORMAT: &str = "spiral-lab-result";
const VERSION: u64 = 1;
/// Far above any real result, whose size is bounded.
const LARGEST_BYTES: u64 = 32 << 20;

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
    /// Its content was altered, as the text says.
    #[error("it is damaged: {0}")]
    Damaged(String),
    /// It could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

#[derive(Deserialize)]
struct Label {
    format: String,
    version: u64,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum StoredSource {
    Simulation { numerics: u32 },
    TipLog { frame_ms: f64 },
}

#[derive(Serialize, Deserialize)]
struct File {
    format: String,
    version: u64,
    settings: String,
    source: StoredSource,
    trials: Vec<Span>,
    /// Of this file in compact JSON, with the checksum empty.
    checksum: String,
    statistics: Statistics,
}

impl File {
    fn to_json(&self) -> String {
        serde_json::to_string(self).expect("the file has only strings for keys")
    }

    /// Takes out the stored checksum, and gives it with the one that the content has.
    fn checksums(&mut self) -> (String, String) {
        (std::mem::take(&mut self.checksum), format!("{:016x}", fnv1a(self.to_json().into_bytes())))
    }
}

impl Results {
    /// The text of a result file.
    pub fn to_json(&self) -> String {
        let mut file = File {
            format: FORMAT.into(),
            version: VERSION,
            settings: self.settings.tissue_words(),
            source: match self.source {
                Source::Simulation { numerics } => StoredSource::Simulation { numerics },
                Source::TipLog => StoredSource::TipLog { frame_ms: self.protocol.frame_ms },
            },
            trials: self.trials.spans().to_vec(),
            checksum: String::new(),
            statistics: self.statistics.clone(),
        };
        file.checksum = file.checksums().1;
        file.to_json() + "\n"
    }

    /// Opens a result file of this or any earlier version.
    ///
    /// # Errors
    ///
    /// If the file is foreign, cut short, altered or from a later version.
    pub fn from_json(source: impl Read) -> Result<Self, ResultFileError> {
        let mut bytes = Vec::new();
        super::text::decode(source)?.take(LARGEST_BYTES).read_to_end(&mut bytes)?;
        let text = super::text::lossy(&bytes);
        let text = text.trim();
        let damaged = |error: serde_json::Error| ResultFileError::Damaged(error.to_string());
        match serde_json::from_str::<Label>(text) {
            Ok(label) if label.format != FORMAT => return Err(ResultFileError::Foreign),
            Ok(label) if label.version > VERSION => return Err(ResultFileError::Later(label.version)),
            Ok(_) => {}
            Err(_) if text.is_empty() => return Err(ResultFileError::Empty),
            Err(error) if error.is_eof() && (text.contains(FORMAT) || text.len() < 32) => {
                return Err(ResultFileError::Cut);
            }
            Err(error) if text.contains(FORMAT) => return Err(damaged(error)),
            Err(_) => return Err(ResultFileError::Foreign),
        }
        let mut file: File = serde_json::from_str(text).map_err(damaged)?;
        let (stored, actual) = file.checksums();
        if stored != actual {
            return Err(ResultFileError::Damaged("its content does not match its checksum".into()));
        }
        let has_sound_frames = !matches!(file.source, StoredSource::TipLog { frame_ms } if !super::tip_log::FRAME_INTERVALS_MS.contains(&frame_ms));
        if !file.statistics.is_sound() || !has_sound_frames {
            return Err(ResultFileError::Damaged("it holds impossible numbers".into()));
        }
        let settings: crate::Settings =
            file.settings.parse().map_err(|error| ResultFileError::Damaged(format!("{error}")))?;
        let (source, frame_ms) = match file.source {
            StoredSource::Simulation { numerics } => (Source::Simulation { numerics }, crate::settings::FRAME_MS),
            StoredSource::TipLog { frame_ms } => (Source::TipLog, frame_ms),
        };
        Ok(Self {
            protocol: settings.conditions(frame_ms).protocol,
            settings,
            source,
            trials: TrialSet::of(file.trials)
                .map_err(|shared| ResultFileError::Damaged(format!("it lists {shared} twice")))?,
            statistics: file.statistics,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    const VERSION_1: &str = include_str!("../../tests/fixtures/result-v1.json");

    fn refusal(text: &str) -> String {
        Results::from_json(text.as_bytes()).unwrap_err().to_string()
    }

    #[test]
    fn a_file_is_written_back_as_it_was_read() {
        assert_eq!(Results::from_json(VERSION_1.as_bytes()).unwrap().to_json(), VERSION_1);
    }

    #[test]
    fn each_kind_of_bad_file_is_named() {
        assert_eq!(refusal(""), "it is empty");
        assert!(refusal("t,x,y\n1,2,3\n").contains("not a Spiral Lab result"));
        assert!(refusal(r#"{"name": "something else"}"#).contains("not a Spiral Lab result"));
        assert!(refusal(&VERSION_1[..VERSION_1.len() / 2]).contains("cut short"));
        assert!(refusal(&VERSION_1.replace(r#""version":1"#, r#""version":2"#)).contains("version 2, from a later"));
        assert!(refusal(&VERSION_1.replace("model=lr", "model=fk")).contains("checksum"));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(300))]

        #[test]
        fn a_damaged_file_is_refused_or_unchanged(bytes in crate::testing::damaged(VERSION_1.into())) {
            if let Ok(results) = Results::from_json(&bytes[..]) {
                prop_assert_eq!(results.to_json(), VERSION_1);
            }
        }
    }
}
