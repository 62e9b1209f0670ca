//! Hears a recording's frames: moves the progress bar, and writes `--tips`.

use crate::cli::failure::Outcome;
use crate::cli::files::{Draft, about};
use crate::formats::tip_log::writer::{HEADER, HeldRows};
use crate::trials::recording::{LinkedFrame, Listener};
use indicatif::ProgressBar;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

struct Log {
    /// Writes to the draft.
    out: BufWriter<File>,
    draft: Draft,
    held: HeldRows,
}

impl Log {
    fn create(path: &Path) -> io::Result<Self> {
        let draft = Draft::beside(path, "")?;
        let mut out = BufWriter::new(draft.file().try_clone()?);
        out.write_all(HEADER.as_bytes())?;
        Ok(Self { out, draft, held: HeldRows::default() })
    }

    fn commit(mut self) -> io::Result<()> {
        self.held.flush(false, &mut self.out)?;
        self.out.flush()?;
        self.draft.commit()
    }
}

/// A failed write gives up the log, and is reported after the figures.
pub struct TipsOut<'a> {
    bar: ProgressBar,
    /// Where the bar stood at the first frame.
    bar_start: Option<u64>,
    log: Option<(&'a Path, io::Result<Log>)>,
}

impl<'a> TipsOut<'a> {
    /// The frames fill what is left of `bar`.
    pub fn new(path: Option<&'a Path>, bar: ProgressBar) -> Self {
        Self { bar, bar_start: None, log: path.map(|path| (path, Log::create(path))) }
    }

    pub fn commit(self) -> Outcome {
        self.bar.finish_and_clear();
        self.log.map_or(Ok(()), |(path, log)| log.and_then(Log::commit).map_err(about(path)))
    }
}

impl Listener for TipsOut<'_> {
    fn frame(&mut self, share: f64, frame: &LinkedFrame<'_>) {
        let start = *self.bar_start.get_or_insert_with(|| self.bar.position());
        let rest = self.bar.length().unwrap_or(0).saturating_sub(start);
        self.bar.set_position(start + (share * rest as f64) as u64);
        if let Some((_, outcome)) = &mut self.log
            && let Ok(log) = outcome
            && let Err(error) = log.held.advance(frame, &mut log.out)
        {
            *outcome = Err(error);
        }
    }
}
