//! What the page keeps of a recording's frames: how far they have got, tips to play back, or a whole tip log.

use super::blob::BlobReader;
use crate::formats::tip_log::writer::{HEADER, HeldRows};
use crate::trials::recording::{LinkedFrame, Listener};
use js_sys::{Array, Function, Uint8Array};
use std::cell::Cell;
use std::io::{self, Read};
use std::ops::Range;
use wasm_bindgen::JsValue;

/// Playback holds the first tips of a recording, up to this many.
const MOST_TIPS_PLAYED: usize = 400_000;
const NUMBERS_PER_TIP: usize = 6;
const PIECE_BYTES: usize = 1 << 20;

/// Tells the page the share that is done, at each whole percent.
pub struct Progress<'a> {
    on_progress: &'a Function,
    percent: Cell<u8>,
}

impl<'a> Progress<'a> {
    pub fn new(on_progress: &'a Function) -> Self {
        Self { on_progress, percent: Cell::new(0) }
    }

    /// `share` is of a stage, which has the part `stage` of the whole.
    pub fn tell(&self, stage: &Range<f64>, share: f64) {
        let share = stage.start + (stage.end - stage.start) * share;
        let percent = (100.0 * share) as u8;
        if self.percent.replace(percent) != percent {
            // A listener that throws must not stop the analysis.
            let _ = self.on_progress.call1(&JsValue::NULL, &share.into());
        }
    }
}

/// Passes on bytes or frames, and tells how far they have got.
pub struct Telling<'a, T> {
    pub inner: T,
    pub progress: &'a Progress<'a>,
    pub stage: Range<f64>,
}

impl Listener for Telling<'_, &mut dyn Listener> {
    fn frame(&mut self, share: f64, frame: &LinkedFrame<'_>) {
        self.progress.tell(&self.stage, share);
        self.inner.frame(share, frame);
    }
}

impl Read for Telling<'_, BlobReader> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.progress.tell(&self.stage, self.inner.share_read());
        self.inner.read(buffer)
    }
}

#[derive(Default)]
pub struct Playback {
    /// For each tip: its frame's place among those with tips, the time in ms, its track, x and y in cm, and its chirality.
    pub tips: Vec<f64>,
    pub is_cut_short: bool,
    frames: u32,
}

impl Listener for Playback {
    fn frame(&mut self, _: f64, &LinkedFrame { time_ms, tracks, .. }: &LinkedFrame<'_>) {
        if tracks.is_empty() {
            return;
        }
        self.is_cut_short = self.tips.len() >= NUMBERS_PER_TIP * MOST_TIPS_PLAYED;
        if !self.is_cut_short {
            for track in tracks {
                let place = track.tip.place;
                self.tips.extend([
                    self.frames.into(),
                    time_ms,
                    track.id.into(),
                    place.x,
                    place.y,
                    track.tip.chirality.into(),
                ]);
            }
            self.frames += 1;
        }
    }
}

/// Its text leaves the core's memory piece by piece.
pub struct TipLog {
    held: HeldRows,
    text: Vec<u8>,
    pieces: Array,
}

impl TipLog {
    const NEVER_FAILS: &str = "memory takes every write";

    pub fn new() -> Self {
        Self { held: HeldRows::default(), text: HEADER.into(), pieces: Array::new() }
    }

    fn hand_over(&mut self) {
        self.pieces.push(&Uint8Array::from(&self.text[..]));
        self.text.clear();
    }

    pub fn into_pieces(mut self) -> Array {
        self.held.flush(false, &mut self.text).expect(Self::NEVER_FAILS);
        self.hand_over();
        self.pieces
    }
}

impl Listener for TipLog {
    fn frame(&mut self, _: f64, frame: &LinkedFrame<'_>) {
        self.held.advance(frame, &mut self.text).expect(Self::NEVER_FAILS);
        if self.text.len() > PIECE_BYTES {
            self.hand_over();
        }
    }
}
