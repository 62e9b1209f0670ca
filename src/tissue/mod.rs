//! Heart tissue: the grid and its scars, what a cell model must provide, starting states, stimuli and electrodes.

mod bands;
mod beats;
pub mod blocks;
mod cell;
pub mod diffusion;
mod ecg;
pub mod field;
mod floor;
mod grid;
pub mod lines;
mod oracle;
mod pattern;
mod sheet;
mod start;
mod stimulus;

pub use crate::geometry::Shape;
pub use beats::{Beat, BeatMeter};
pub use cell::{CellModel, Kernel, Traits, VoltageRange};
pub use diffusion::diffuse;
pub use ecg::Ecg;
pub use field::{Field, MAX_LANES};
pub use floor::lift;
pub use grid::{Grid, Health, stability_limit_ms};
pub use oracle::Oracle;
pub use pattern::Pattern;
pub use sheet::Sheet;
pub use start::Cycle;
pub use stimulus::{Pacing, Schedule, Site, Stimulus, Touch};
