//! Luo-Rudy cells.

mod equations;
mod kernel;
mod table;

pub use equations::{LuoRudy, PotassiumRule};
