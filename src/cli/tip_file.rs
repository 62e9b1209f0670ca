//! Writes the tips of trials that run side by side into one log, in the order of the trials.

use super::failure::Outcome;
use super::files::{Draft, about};
use super::output::note;
use crate::formats::tip_log::writer::{HEADER, HeldRows};
use crate::statistics;
use crate::trials::recording::LinkedFrame;
use crate::trials::trial::Trial;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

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

    fn add(&mut self, trial: u64, part: Option<Draft>) -> io::Result<()> {
        self.waiting.insert(trial, part);
        while let Some(part) = self.waiting.remove(&self.next_trial) {
            self.append(part)?;
            self.next_trial += 1;
        }
        Ok(())
    }

    fn commit(mut self) -> io::Result<()> {
        std::mem::take(&mut self.waiting).into_values().try_for_each(|part| self.append(part))?;
        self.log.commit()
    }
}

impl TrialRows {
    fn record(&mut self, trial: &Trial, log: &Path) -> io::Result<()> {
        // A frame with no tips would mark an ending.
        if trial.is_undecided() || trial.conclusion().is_some_and(|it| it.outcome == statistics::Outcome::Reentry) {
            return Ok(());
        }
        let part = match &mut self.part {
            Some(part) => part,
            none => {
                let draft = Draft::beside(log, &format!("-{}", trial.number()))?;
                none.insert(Part { out: BufWriter::new(draft.file().try_clone()?), draft })
            }
        };
        let number = trial.time_ms();
        let frame = LinkedFrame {
            trial: trial.number(),
            number,
            time_ms: number as f64,
            tracks: trial.tracks(),
            is_as_simulated: true,
        };
        self.held.advance(&frame, &mut part.out)
    }

    fn finish(mut self) -> io::Result<Option<Draft>> {
        if let Some(Part { out, .. }) = &mut self.part {
            self.held.flush(false, out)?;
            out.flush()?;
        }
        Ok(self.part.map(|part| part.draft))
    }
}

/// A failed write gives up the log and frees its room on the disk, so that the run can go on and save its result.
pub struct TipFile {
    path: PathBuf,
    /// Or the error that ended it.
    assembly: Mutex<io::Result<Assembly>>,
    is_given_up: AtomicBool,
}

impl TipFile {
    pub fn create(path: &Path, first_trial: u64) -> io::Result<Self> {
        let log = Draft::beside(path, "")?;
        log.file().write_all(HEADER.as_bytes())?;
        let assembly = Assembly { log, next_trial: first_trial, waiting: BTreeMap::new() };
        Ok(Self { path: path.into(), assembly: Mutex::new(Ok(assembly)), is_given_up: false.into() })
    }

    fn give_up(&self, error: io::Error) {
        if !self.is_given_up.swap(true, Relaxed) {
            note(&format!("warning: {}: {error}. The run goes on without its tip log.", self.path.display()));
            *self.assembly.lock().expect("no thread panics") = Err(error);
        }
    }

    pub fn record(&self, rows: &mut TrialRows, trial: &Trial) {
        if self.is_given_up.load(Relaxed) {
            rows.part = None;
        } else if let Err(error) = rows.record(trial, &self.path) {
            self.give_up(error);
        }
    }

    pub fn close_trial(&self, rows: TrialRows, trial: &Trial) {
        let added = match &mut *self.assembly.lock().expect("no thread panics") {
            Ok(assembly) => rows.finish().and_then(|part| assembly.add(trial.number(), part)),
            Err(_) => Ok(()),
        };
        added.unwrap_or_else(|error| self.give_up(error));
    }

    pub fn commit(self) -> Outcome {
        self.assembly.into_inner().expect("no thread panics").and_then(Assembly::commit).map_err(about(&self.path))
    }
}
