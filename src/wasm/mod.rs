//! The browser's way into the core. It only converts; the workers in `www/worker` give these functions their types.
//!
//! The page has three builds of it. The starter holds only what the first frame needs, and the readers of recordings are
//! fetched only when one is opened.

#[cfg(not(any(part = "starter", part = "readers")))]
mod benchmark;
#[cfg(not(any(part = "starter", part = "readers")))]
mod lab;
#[cfg(not(any(part = "core", part = "readers")))]
mod links;
#[cfg(not(any(part = "starter", part = "core")))]
mod readers;
#[cfg(not(part = "readers"))]
mod sessions;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

type Js<T = JsValue> = Result<T, JsError>;

fn to_js(value: &impl Serialize) -> Js {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Js<T> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
