//! Writes our own tip log, which holds all that `analyze` needs to give the run's own figures.

use crate::trials::trial::Trial;
use std::io::{self, Write};

/// `terminal` is 1 in the last frame of a trial that ended, which tells it from one that was cut short.
pub const HEADER: &str = "trial,frame,t_ms,particle,x_cm,y_cm,chirality,terminal\n";

/// The rows of a trial's latest frame, held back until the next frame shows whether it was the last.
#[derive(Default)]
pub struct HeldRows(Vec<String>);

impl HeldRows {
    /// Writes the held rows, and holds those of the trial's new frame.
    pub fn advance(&mut self, trial: &Trial, out: &mut impl Write) -> io::Result<()> {
        self.flush(trial.has_ended(), out)?;
        let number = trial.number();
        let frame = trial.time_ms();
        self.0.extend(trial.tracks().iter().map(|track| {
            let x_cm = track.tip.place.x as f32;
            let y_cm = track.tip.place.y as f32;
            format!("{number},{frame},{frame},{},{x_cm},{y_cm},{}", track.id, track.tip.chirality)
        }));
        Ok(())
    }

    pub fn flush(&mut self, is_terminal: bool, out: &mut impl Write) -> io::Result<()> {
        self.0.drain(..).try_for_each(|row| writeln!(out, "{row},{}", u8::from(is_terminal)))
    }
}
