//! Writes our own tip log, which holds all that `analyze` needs to give the run's own figures.

use crate::trials::recording::LinkedFrame;
use std::fmt::Write as _;
use std::io::{self, Write};

/// `terminal` is 1 in the last frame of a trial that ended, which tells it from one that was cut short.
pub const HEADER: &str = "trial,frame,t_ms,particle,x_cm,y_cm,chirality,terminal\n";

/// A simulation numbers its particles from 0. This tells a recording's log from one, whose rules would take every lone
/// tip for a wall event.
pub(super) const FIRST_RECORDED_PARTICLE: u32 = 1;

/// The rows of a trial's latest frame, held back until the next frame shows whether it was the last.
#[derive(Default)]
pub struct HeldRows {
    /// Each row ends as if the trial went on.
    lines: String,
}

impl HeldRows {
    /// Writes the held rows, and holds those of the new frame.
    pub fn advance(&mut self, frame: &LinkedFrame<'_>, out: &mut impl Write) -> io::Result<()> {
        let LinkedFrame { trial, number, time_ms, tracks, is_as_simulated } = *frame;
        self.flush(tracks.is_empty(), out)?;
        // To the nanosecond, which hides the rounding of a product such as 3 x 0.1.
        let time_ms = (time_ms * 1e6).round() / 1e6;
        let first_cells = format!("{trial},{number},{time_ms}");
        let first_particle = if is_as_simulated { 0 } else { FIRST_RECORDED_PARTICLE };
        for track in tracks {
            let particle = first_particle + track.id;
            let x_cm = track.tip.place.x as f32;
            let y_cm = track.tip.place.y as f32;
            writeln!(self.lines, "{first_cells},{particle},{x_cm},{y_cm},{},0", track.tip.chirality)
                .expect("a string takes any text");
        }
        Ok(())
    }

    pub fn flush(&mut self, is_terminal: bool, out: &mut impl Write) -> io::Result<()> {
        if is_terminal {
            self.lines = self.lines.replace("0\n", "1\n");
        }
        let written = out.write_all(self.lines.as_bytes());
        self.lines.clear();
        written
    }
}
