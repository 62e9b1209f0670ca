//! Settings, for the page.

use super::{Js, to_js};
use crate::formats::page::{Catalogue, Link};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn catalogue() -> Js {
    to_js(&Catalogue::new())
}

#[wasm_bindgen]
pub fn read_link(text: &str) -> Js {
    to_js(&Link::read(text))
}

/// Short enough to read out to a class.
#[wasm_bindgen]
pub fn fresh_seed() -> Js<u32> {
    Ok(getrandom::u32().map_err(|error| JsError::new(&error.to_string()))? % 999_999 + 1)
}
