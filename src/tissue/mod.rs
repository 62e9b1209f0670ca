//! Heart tissue: the grid, its edges, the two cell models and starting states.

mod cell;
mod diffusion;
mod fenton_karma;
mod fenton_karma_kernel;
mod field;
mod luo_rudy;
mod luo_rudy_kernel;
mod luo_rudy_table;
mod oracle;
mod sheet;
mod start;

pub use cell::CellModel;
pub use diffusion::diffuse;
pub use fenton_karma::FentonKarma;
pub use field::{Field, MAX_LANES};
pub use luo_rudy::{LuoRudy, PotassiumRule};
pub use oracle::Oracle;
pub use sheet::{DX_CM, Grid, Sheet, stability_limit_ms};
pub use start::Cycle;
