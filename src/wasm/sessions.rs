//! Tissue that a worker keeps between calls.

use super::{Js, from_js, to_js};
use crate::settings::{Settings, items};
use crate::statistics::Outcome;
use crate::trials::live::Live;
use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;
use web_sys::WorkerGlobalScope;

pub fn clock() -> impl Fn() -> f64 {
    let performance = js_sys::global().unchecked_into::<WorkerGlobalScope>().performance();
    move || performance.as_ref().map_or_else(js_sys::Date::now, web_sys::Performance::now)
}

/// One trial, on screen or in the background.
#[wasm_bindgen]
pub struct Tissue {
    live: Live,
    is_on_screen: bool,
    shades: Vec<u8>,
}

#[wasm_bindgen]
impl Tissue {
    /// The one on screen has electrodes, and can be played beyond its outcome.
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, trial: f64, is_on_screen: bool) -> Js<Tissue> {
        Ok(Self { live: Live::new(&link.parse()?, trial as u64, is_on_screen), is_on_screen, shades: Vec::new() })
    }

    /// Simulates until the trial's time reaches `until_ms`, it comes to its outcome, or `budget_ms` have passed. Gives
    /// the frames done.
    pub fn advance(&mut self, until_ms: f64, budget_ms: f64) -> Js<u32> {
        let plays_on = self.is_on_screen && self.is_over();
        let now_ms = clock();
        let deadline_ms = now_ms() + budget_ms;
        let mut frames = 0;
        while (plays_on || !self.is_over())
            && (self.is_settling() || self.time_ms() < until_ms)
            && (frames == 0 || now_ms() < deadline_ms)
        {
            self.live.step()?;
            frames += 1;
        }
        Ok(frames)
    }

    /// Set once `advance` has failed because no start kept its tips: how many trials may do so if none runs.
    pub fn failed_start_limit(&self) -> Option<u32> {
        self.live.staged.trial.failed_start_limit().map(|limit| limit as u32)
    }

    pub fn time_ms(&self) -> f64 {
        self.live.staged.trial.time_ms() as f64
    }

    pub fn is_settling(&self) -> bool {
        self.live.staged.trial.is_settling()
    }

    /// A touched trial never is.
    pub fn is_over(&self) -> bool {
        self.live.staged.conclusion().is_some()
    }

    /// Whether it is over, and not by re-entry.
    pub fn has_ended(&self) -> bool {
        self.live.staged.conclusion().is_some_and(|conclusion| conclusion.outcome == Outcome::Ending)
    }

    /// Also renews what `shades` gives.
    pub fn take_scene(&mut self) -> Js {
        to_js(&self.live.take_scene(&mut self.shades))
    }

    pub fn shades(&self) -> Uint8Array {
        self.shades[..].into()
    }

    pub fn trails(&self) -> Vec<f32> {
        self.live.trails()
    }

    /// Takes a touch as a link spells it, without its time, and gives that time.
    pub fn touch(&mut self, text: &str) -> Option<f64> {
        Some(self.live.staged.touch(items::stimulus(text)?) as f64)
    }

    pub fn move_electrodes(&mut self, link: &str) -> Js<()> {
        self.live.move_electrodes(&link.parse()?);
        Ok(())
    }

    pub fn take_samples(&mut self) -> Vec<f64> {
        self.live.take_samples()
    }

    pub fn set_filming(&mut self, is_on: bool) {
        self.live.set_filming(is_on);
    }

    /// The newest replay and its shades, or null.
    pub fn take_replay(&mut self) -> Js {
        let Some(replay) = self.live.take_replay() else { return Ok(JsValue::NULL) };
        Ok(js_sys::Array::of2(&to_js(&replay)?, &Uint8Array::from(&replay.shades[..])).into())
    }

    /// Moves particles with the link's parameters beside the tissue. With no link there are none.
    pub fn set_particles(&mut self, link: Option<String>, creation: JsValue) -> Js<()> {
        let wanted = |link: String| -> Js<_> {
            let settings: Settings = link.parse()?;
            Ok((settings.linear_model(), settings.births(from_js(creation)?)))
        };
        self.live.set_particles(link.map(wanted).transpose()?);
        Ok(())
    }

    /// None for a touched trial.
    pub fn result_file(&self) -> Option<String> {
        self.live.staged.results().map(|results| results.to_json())
    }

    pub fn state_hash(&self) -> String {
        self.live.staged.trial.tissue.sheet.state_hash()
    }
}
