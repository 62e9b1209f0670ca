//! Writes the tips of trials that run side by side into one log, in the order of the trials.

use super::files::Draft;
use crate::formats::tip_log::writer::{HEADER, HeldRows};
use crate::trials::trial::Trial;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

/// One running trial's rows, which go to a file of their own so that memory stays bounded.
#[derive(Default)]
pub struct TrialRows {
    held: HeldRows,
    part: Option<Part>,
}

struct Part {
    /// Writes to the draft.
    out: BufWriter<File>,
    draft: Draft,
}

struct Assembly {
    log: Draft,
    next_trial: u64,
    /// Trials that finished before an earlier one. One that never had tips has no file.
    waiting: BTreeMap<u64, Option<Draft>>,
}

impl Assembly {
    fn append(&mut self, part: Option<Draft>) -> io::Result<()> {
        if let Some(part) = part {
            part.file().rewind()?;
            io::copy(&mut part.file(), &mut self.log.file())?;
        }
        Ok(())
    }
}

pub struct TipFile {
    pub path: PathBuf,
    assembly: Mutex<Assembly>,
}

impl TipFile {
    pub fn create(path: &Path, first_trial: u64) -> io::Result<Self> {
        let log = Draft::beside(path, "")?;
        log.file().write_all(HEADER.as_bytes())?;
        Ok(Self {
            path: path.into(),
            assembly: Mutex::new(Assembly { log, next_trial: first_trial, waiting: BTreeMap::new() }),
        })
    }

    pub fn record(&self, rows: &mut TrialRows, trial: &Trial) -> io::Result<()> {
        let part = match &mut rows.part {
            Some(part) => part,
            none => {
                let draft = Draft::beside(&self.path, &format!("-{}", trial.number()))?;
                none.insert(Part { out: BufWriter::new(draft.file().try_clone()?), draft })
            }
        };
        rows.held.advance(trial, &mut part.out)
    }

    pub fn close_trial(&self, mut rows: TrialRows, trial: &Trial) -> io::Result<()> {
        if let Some(Part { out, .. }) = &mut rows.part {
            rows.held.flush(false, out)?;
            out.flush()?;
        }
        let assembly = &mut *self.assembly.lock().expect("no thread panics");
        assembly.waiting.insert(trial.number(), rows.part.map(|part| part.draft));
        while let Some(part) = assembly.waiting.remove(&assembly.next_trial) {
            assembly.append(part)?;
            assembly.next_trial += 1;
        }
        Ok(())
    }

    pub fn commit(self) -> io::Result<()> {
        let mut assembly = self.assembly.into_inner().expect("no thread panics");
        std::mem::take(&mut assembly.waiting).into_values().try_for_each(|part| assembly.append(part))?;
        assembly.log.commit()
    }
}
