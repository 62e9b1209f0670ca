//! The tissue statistics: one accumulator or fit a file.
//!
//! An [`Observer`] turns frames of tips into [`Statistics`], which are bounded sums that merge exactly. A [`Report`]
//! turns those into estimates.

mod counts;
mod encounters;
mod estimate;
mod groups;
mod lifetimes;
mod msd;
mod msr;
mod need;
mod observer;
mod opm_fit;
mod per_track;
mod power_law;
mod protocol;
mod radial_velocity;
mod rates;
mod reaction_range;
mod regression;
mod report;
mod rotation;
mod tally;
mod terminations;
#[cfg(test)]
mod tests;

pub use counts::Counts;
#[cfg(any(target_arch = "wasm32", test))]
pub use estimate::Point;
pub use estimate::{Curve, Estimate, Xy, exponential_decay};
pub use groups::{Jackknife, Statistics};
pub use need::{Counted, Need, Warning};
pub use observer::Observer;
pub use opm_fit::Oscillation;
pub use power_law::{LawEstimate, PowerLaw};
pub use protocol::{Conditions, Difference, Protocol, Window, Windows};
pub use rates::Events;
pub use regression::minimum_inside;
pub use report::Report;
