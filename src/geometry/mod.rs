//! Places, and the domain that they lie in.

mod domain;

pub use domain::{Domain, Edges, Vec2};
