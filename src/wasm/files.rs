//! Reads a dropped tip log piece by piece, so that its text is never all in memory.

use super::{Js, from_js, to_js};
use crate::formats::page::LogOutcome;
use crate::formats::tip_log::{Reading, analyze};
use crate::geometry::Domain;
use crate::settings::Settings;
use crate::tips::Track;
use crate::trials::recording::{LinkedFrame, Listener};
use js_sys::{Function, Uint8Array};
use std::io::{self, Read};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync};

/// Playback holds the first tips of a log, up to this many.
const MOST_TIPS_PLAYED: usize = 200_000;

/// Tells the page the share that is done, at each whole percent.
#[derive(Clone, Copy)]
struct Progress<'a> {
    on_progress: &'a Function,
    percent: u8,
}

impl Progress<'_> {
    fn tell(&mut self, share: f64) {
        let percent = (100.0 * share) as u8;
        if percent != self.percent {
            self.percent = percent;
            // A listener that throws must not stop the analysis.
            let _ = self.on_progress.call1(&JsValue::NULL, &share.into());
        }
    }
}

struct BlobReader<'a> {
    blob: &'a Blob,
    offset: f64,
    progress: Progress<'a>,
}

impl Read for BlobReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece = self.blob.slice_with_f64_and_f64(self.offset, self.offset + buffer.len() as f64);
        let bytes = piece.and_then(|piece| FileReaderSync::new()?.read_as_array_buffer(&piece));
        let bytes = Uint8Array::new(
            &bytes.map_err(|_| io::Error::other("the browser could not read it; has it moved or changed?"))?.into(),
        );
        let length = bytes.length() as usize;
        bytes.copy_to(&mut buffer[..length]);
        self.offset += length as f64;
        self.progress.tell(0.5 * self.offset / self.blob.size());
        Ok(length)
    }
}

struct Playback<'a> {
    progress: Progress<'a>,
    frames: u32,
    domain: Domain,
    /// Seven numbers a tip: its frame, time in ms, track, x and y in cm, chirality, and 1 if it has just crossed the seam.
    tips: Vec<f64>,
}

impl Listener for Playback<'_> {
    fn frame(&mut self, share: f64, &LinkedFrame { time_ms, tracks, .. }: &LinkedFrame<'_>) {
        self.progress.tell(0.5 + 0.5 * share);
        if self.tips.len() < 7 * MOST_TIPS_PLAYED {
            let frame = f64::from(self.frames);
            let numbers = |track: &Track| {
                let place = track.tip.place;
                let has_crossed = track
                    .place_before(1)
                    .is_some_and(|before| self.domain.crosses_seam(self.domain.wrap(before), place));
                [frame, time_ms, track.id.into(), place.x, place.y, track.tip.chirality.into(), has_crossed.into()]
            };
            self.tips.extend(tracks.iter().flat_map(numbers));
            self.frames += u32::from(!tracks.is_empty());
        }
    }
}

/// Gives the outcome, and the tips to play back.
#[wasm_bindgen]
pub fn analyze_log(blob: &Blob, link: &str, options: JsValue, on_progress: &Function) -> Js {
    let settings: Settings = link.parse()?;
    let progress = Progress { on_progress, percent: 0 };
    let mut reading = Reading::default();
    let mut playback = Playback { progress, domain: settings.grid().domain().clone(), frames: 0, tips: Vec::new() };
    let source = BlobReader { blob, offset: 0.0, progress };
    let results = analyze(source, blob.size() as u64, &settings, &from_js(options)?, &mut reading, &mut playback);
    let outcome = LogOutcome {
        reading,
        refusal: results.as_ref().err().map(ToString::to_string),
        result_file: results.ok().map(|results| results.to_json()),
    };
    Ok(js_sys::Array::of2(&to_js(&outcome)?, &js_sys::Float64Array::from(&playback.tips[..])).into())
}
