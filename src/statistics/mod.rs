//! The tissue statistics: one accumulator or fit a file. They know nothing of settings or cell models.
//!
//! An [`Observer`] turns frames of tips into [`Statistics`], which are bounded sums that merge exactly. A [`Report`]
//! turns those into estimates.

// A new statistic is one file and one line here.
list::accumulators! {
    counts::Counter,
    lifetimes::Lifetimes,
    terminations::Terminations,
    msd::Msd,
    msr::Msr,
    radial_velocity::RadialVelocity,
    encounters::Encounters,
    #[serde(flatten)] rotation::Rotation,
    #[serde(flatten)] reaction_range::ReactionRange,
    tip_diffusion::TipDiffusion,
    #[serde(flatten)] pair_drift::PairDrift,
    parting::Parting,
}

mod accumulator;
mod derived;
mod estimate;
mod following;
mod grouping;
mod groups;
mod jackknife;
mod list;
mod mean_length;
mod need;
mod observer;
mod opm_fit;
mod per_track;
mod power_law;
mod protocol;
mod rates;
mod recorder;
mod report;
mod store;
mod tally;
#[cfg(test)]
mod tests;

pub use accumulator::{Dataset, Outcome};
pub use counts::{Counter, Counts};
pub use derived::AREA_CM2;
#[cfg(not(target_arch = "wasm32"))]
pub use derived::WALL_CM;
pub use estimate::{Curve, Estimate, Point, exponential_decay, student_factor};
pub use following::{Drifts, Follower, Walker};
pub use grouping::GroupKey;
pub use groups::Group;
pub use lifetimes::Lifetimes;
pub use need::{Counted, Headlines, Need, Warning};
pub use observer::Observer;
pub use opm_fit::Oscillation;
pub use pair_drift::{DriftRow, NEAR_BINS};
pub use parting::YOUTH_MS;
pub use power_law::{LawEstimate, PowerLaw};
pub use protocol::{Conditions, Difference, Protocol, Window, Windows};
pub use rates::{Events, FEWEST_EVENTS};
pub use report::Report;
pub use store::Statistics;
pub use tally::Tally;
pub use terminations::{Lengths, Terminations};
