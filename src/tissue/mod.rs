//! Heart tissue: the grid, what a cell model must provide, and starting states.

mod cell;
pub mod diffusion;
pub mod field;
mod floor;
mod grid;
mod oracle;
mod pattern;
mod sheet;
mod start;
mod stimulus;

pub use crate::geometry::Shape;
pub use cell::{CellModel, Kernel, Traits, VoltageRange};
pub use diffusion::diffuse;
pub use field::{Field, MAX_LANES};
pub use floor::Floor;
pub use grid::{Grid, Health, stability_limit_ms};
pub use oracle::Oracle;
pub use pattern::Pattern;
pub use sheet::Sheet;
pub use start::Cycle;
pub use stimulus::{Pacing, Schedule, Site, Stimulus, Touch};
