//! Cleaning a recording, frame by frame.
//!
//! [`survey`] reads a bounded part of a film and works out how to clean it. Its [`Cleaner`] then gives any frame with
//! 0 for rest and 1 for full excitation, and holds only the few frames that the smoothing needs.

mod blur;
mod frames;
mod light;
mod live;
mod numbers;
mod rhythm;
mod sample;
mod time_filter;

pub use frames::{Frames, Layout};
pub use live::LiveRule;
pub use rhythm::Polarity;
