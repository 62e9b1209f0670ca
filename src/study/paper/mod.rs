//! Tyree, Murphy and Rappel's tables and claims, and the runs that test them. No fit reads any of it.

#[cfg(not(target_arch = "wasm32"))]
pub mod bands;
#[cfg(not(target_arch = "wasm32"))]
pub mod causes;
#[cfg(not(target_arch = "wasm32"))]
pub mod claims;
#[cfg(not(target_arch = "wasm32"))]
pub mod design;
mod tables;

#[cfg(any(target_arch = "wasm32", test))]
pub use tables::PaperFigures;
#[cfg(not(target_arch = "wasm32"))]
pub use tables::{Paper, Printed, printed};
