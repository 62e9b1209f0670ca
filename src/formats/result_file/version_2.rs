//! Today's format. A new statistic or a new key needs no new version: readers keep the first and pass over the second.

use super::checksum::checksum;
use super::error::{Damage, ResultFileError, VERSION};
use crate::formats::tip_log::FRAME_INTERVALS_MS;
use crate::statistics::{Protocol, Statistics};
use crate::trials::results::{Results, Source};
use crate::trials::stopped::StoppedTrials;
use crate::trials::{Span, TrialSet};
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub const FORMAT: &str = "spiral-lab-result";

#[derive(Serialize, Deserialize)]
pub struct File {
    pub format: String,
    pub version: u64,
    pub settings: String,
    pub source: Source,
    pub protocol: Protocol,
    pub trials: Vec<Span>,
    pub cut: Option<StoppedTrials>,
    pub unfinished: StoppedTrials,
    pub failed_starts: Vec<Span>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub doubts: Vec<String>,
    pub checksum: String,
    pub statistics: Statistics,
}

pub fn write(results: &Results) -> String {
    const PLAIN: &str = "the file has only texts and numbers for keys";
    let mut file = File {
        format: FORMAT.into(),
        version: VERSION,
        settings: results.settings.tissue_words(),
        source: results.source,
        protocol: results.protocol,
        trials: results.trials.spans().to_vec(),
        cut: results.cut.clone(),
        unfinished: results.unfinished.clone(),
        failed_starts: results.failed_starts.spans().to_vec(),
        doubts: results.doubts.clone(),
        checksum: String::new(),
        statistics: results.statistics.clone(),
    };
    file.checksum = checksum(&serde_json::to_value(&file).expect(PLAIN));
    serde_json::to_string(&file).expect(PLAIN) + "\n"
}

pub fn read(mut content: Value) -> Result<Results, ResultFileError> {
    let stored = content["checksum"].take();
    content["checksum"] = "".into();
    if stored != checksum(&content) {
        return Err(Damage::Checksum.into());
    }
    // The file is as its writer left it, so what cannot be understood is new, and no damage.
    serde_json::from_value::<File>(content).map_err(|error| ResultFileError::Unknown(error.to_string()))?.into_results()
}

impl File {
    pub fn into_results(self) -> Result<Results, ResultFileError> {
        if !self.statistics.is_sound()
            || !self.protocol.is_sound()
            || !FRAME_INTERVALS_MS.contains(&self.protocol.frame_ms)
        {
            return Err(Damage::Numbers.into());
        }
        Ok(Results {
            settings: self.settings.parse().map_err(|error| ResultFileError::Unknown(format!("{error}")))?,
            source: self.source,
            protocol: self.protocol,
            trials: TrialSet::of(self.trials).map_err(Damage::Repeated)?,
            cut: self.cut,
            unfinished: self.unfinished,
            failed_starts: TrialSet::of(self.failed_starts).map_err(Damage::Repeated)?,
            doubts: self.doubts,
            statistics: self.statistics,
        })
    }
}
