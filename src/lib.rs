//! Spiral defect chaos in heart tissue: simulate it, track its spiral tips, and predict when it ends.
//!
//! This implements Tyree, Murphy and Rappel, "Annihilation dynamics during spiral defect chaos revealed by particle
//! models". [`Settings`] go into [`run_trials`], whose [`Results`] merge and give a [`Report`]. Its power laws go into
//! [`predict`]. `examples/settings_to_tau.rs` does all of it.
//!
//! ```
//! use spiral_lab::{PowerLaw, predict};
//!
//! let annihilation = PowerLaw { exponent: 1.88, magnitude: 5.6 };
//! let creation = PowerLaw { exponent: 0.23, magnitude: 0.864 };
//! let prediction = predict(annihilation, creation, 25.0)?;
//! assert!((prediction.mean_tips - 8.054).abs() < 0.001);
//! # Ok::<(), spiral_lab::TheoryError>(())
//! ```

// Parts of the core serve the page alone. The wasm build of all its parts finds dead code in the core.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
#![cfg_attr(any(part = "starter", part = "core", part = "readers"), allow(dead_code, unused_imports))]

mod films;
mod formats;
mod geometry;
mod hash;
mod models;
mod particles;
mod quote;
mod random;
mod regression;
mod settings;
mod statistics;
mod study;
mod theory;
mod tips;
mod tissue;
mod trials;

#[cfg(not(target_arch = "wasm32"))]
#[warn(dead_code)]
mod cli;
#[cfg(test)]
mod generated;
#[cfg(test)]
mod testing;
#[cfg(target_arch = "wasm32")]
mod wasm;

pub use formats::link::SettingsError;
pub use formats::result_file::ResultFileError;
pub use settings::Settings;
pub use statistics::{Estimate, PowerLaw, Report};
pub use theory::{Prediction, TheoryError, predict};
pub use trials::results::{MergeError, Results};
#[cfg(not(target_arch = "wasm32"))]
pub use trials::runner::run_trials;
pub use trials::trial::TrialError;

/// The `spiral-lab` program's entry point. It is no part of the library's interface.
#[doc(hidden)]
#[cfg(not(target_arch = "wasm32"))]
pub use cli::main as command_line_main;
