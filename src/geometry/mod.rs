//! Places, and the domain that they lie in: a rectangle with an origin, its edges and its mask.

mod close_pairs;
mod domain;
mod layout;
mod mask;
mod outline;
mod place;
mod scar;
mod shape;
mod unit_torus;

pub use close_pairs::{ClosePair, Placed};
pub use domain::Domain;
pub use layout::{Joined, Layout};
pub use mask::Mask;
pub use outline::{Edges, Outline};
pub use place::{Displacement, Place, in_single_precision};
pub use scar::Scar;
pub use shape::Shape;
pub use unit_torus::UnitTorus;
