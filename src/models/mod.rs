//! The cell models, one folder each.

pub mod fenton_karma;
pub mod luo_rudy;
