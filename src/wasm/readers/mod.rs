//! Tip logs and films, for the page.

mod blob;
mod listeners;

use super::{Js, from_js, to_js};
use crate::formats::film::{Film, FilmReading, example, is_film};
use crate::formats::page::{RecordingChoices, RecordingOutcome};
use crate::formats::tip_log::{self, Reading};
use crate::geometry::Edges;
use crate::settings::Settings;
use crate::trials::recording::Listener;
use blob::BlobReader;
use js_sys::{Array, Function};
use listeners::{Playback, Progress, Telling, TipLog};
use std::io::Read;
use wasm_bindgen::prelude::*;
use web_sys::Blob;

/// A file that has been analysed, or refused. A film stays open, for its pictures.
#[wasm_bindgen]
pub struct Recording {
    outcome: RecordingOutcome,
    film: Option<Film<BlobReader>>,
    playback: Playback,
}

struct Job<'a> {
    blob: &'a Blob,
    settings: Settings,
    choices: RecordingChoices,
    progress: Progress<'a>,
}

impl<'a> Job<'a> {
    fn new(blob: &'a Blob, choices: JsValue, on_progress: &'a Function) -> Js<Self> {
        let choices: RecordingChoices = from_js(choices)?;
        Ok(Self { blob, settings: choices.link.parse()?, choices, progress: Progress::new(on_progress) })
    }

    fn run(&self, listener: &mut dyn Listener) -> (RecordingOutcome, Option<Film<BlobReader>>) {
        let mut first_bytes = Vec::new();
        // A file that cannot be read fails again as a log, which says why.
        let _ = BlobReader::new(self.blob).take(16).read_to_end(&mut first_bytes);
        if is_film(&first_bytes) { self.run_film(listener) } else { (self.run_log(listener), None) }
    }

    fn run_log(&self, listener: &mut dyn Listener) -> RecordingOutcome {
        let Self { blob, settings, choices, progress } = self;
        let source = Telling { inner: BlobReader::new(blob), progress, stage: 0.0..0.5 };
        let listener = &mut Telling { inner: listener, progress, stage: 0.5..1.0 };
        let mut reading = Reading::default();
        let results = tip_log::analyze(source, blob.size() as u64, settings, &choices.log, &mut reading, listener);
        RecordingOutcome { log: Some(reading), ..RecordingOutcome::of(results) }
    }

    fn run_film(&self, listener: &mut dyn Listener) -> (RecordingOutcome, Option<Film<BlobReader>>) {
        let Self { blob, settings, choices, progress } = self;
        let surveying = &mut |share| progress.tell(&(0.0..0.3), share);
        let finding = &mut |share| progress.tell(&(0.3..0.95), share);
        let listener = &mut Telling { inner: listener, progress, stage: 0.95..1.0 };
        // A film's box is its own. With these, its result merges with one from the command line.
        let edges = if choices.film.edges == Some(Edges::Periodic) { "periodic" } else { "no-flux" };
        let settings = &format!("model={} edges={edges}", settings.model().key).parse().expect("these suit any model");
        let mut reading = FilmReading::default();
        let mut film = None;
        let results = Film::open(BlobReader::new(blob), blob.size() as u64, &choices.film, &mut reading, surveying)
            .and_then(|opened| {
                film.insert(opened).analyze(settings, &choices.log.tracking, &mut reading, finding, listener)
            });
        (RecordingOutcome { film: Some(reading), ..RecordingOutcome::of(results) }, film)
    }
}

#[wasm_bindgen]
impl Recording {
    pub fn analyze(blob: &Blob, choices: JsValue, on_progress: &Function) -> Js<Recording> {
        let mut playback = Playback::default();
        let (outcome, film) = Job::new(blob, choices, on_progress)?.run(&mut playback);
        Ok(Self { outcome, film, playback })
    }

    pub fn outcome(&self) -> Js {
        to_js(&self.outcome)
    }

    pub fn take_played_tips(&mut self) -> Vec<f64> {
        std::mem::take(&mut self.playback.tips)
    }

    pub fn is_playback_cut_short(&self) -> bool {
        self.playback.is_cut_short
    }

    /// One frame of a film in grey, with its dead tissue dimmed.
    pub fn picture(&mut self, frame: usize, kind: JsValue) -> Js<Vec<u8>> {
        let film = self.film.as_mut().ok_or_else(|| JsError::new("the recording is no film"))?;
        let shades = film.picture(frame, from_js(kind)?)?;
        Ok(shades
            .into_iter()
            .zip(film.mask())
            .map(|(shade, &is_live)| if is_live { shade } else { shade / 3 })
            .collect())
    }
}

/// Every tip of a recording, linked and with its gaps bridged, as the pieces of a tip log.
#[wasm_bindgen]
pub fn tip_log_of(blob: &Blob, choices: JsValue, on_progress: &Function) -> Js<Array> {
    let mut log = TipLog::new();
    match Job::new(blob, choices, on_progress)?.run(&mut log).0.refusal {
        Some(refusal) => Err(JsError::new(&refusal)),
        None => Ok(log.into_pieces()),
    }
}

#[wasm_bindgen]
pub fn example_film() -> Vec<u8> {
    example::example_film()
}
