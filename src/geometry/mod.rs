//! Places, and the domain that they lie in.

mod domain;
mod place;

pub use domain::{Domain, Edges};
pub use place::{Displacement, Place, in_single_precision};
