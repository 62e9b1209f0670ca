//! The workloads of `npm run bench`.

use super::Js;
use super::sessions::clock;
use crate::trials::bench::Bench;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Benchmark(Bench);

#[wasm_bindgen]
impl Benchmark {
    #[wasm_bindgen(constructor)]
    pub fn new(link: &str, age_ms: u32) -> Js<Benchmark> {
        Ok(Self(Bench::new(&link.parse()?, age_ms.into())?))
    }

    pub fn rate(&mut self, workload: &str, duration_ms: f64) -> Js<f64> {
        Ok(self.0.rate(workload, duration_ms, &clock())?)
    }
}
