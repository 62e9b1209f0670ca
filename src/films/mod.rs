//! Cleaning a recording, frame by frame.
//!
//! [`survey`] reads a bounded part of a film and works out how to clean it. Its [`Cleaner`] then gives any frame with
//! 0 for rest and 1 for full excitation, and holds only the few frames that the smoothing needs.

mod activity;
mod autocorrelation;
mod beat_shape;
mod blank_end;
mod blur;
mod cleaner;
mod cores;
mod deaf;
mod denoiser;
mod episode;
mod equalising;
mod extrapolation;
mod fading;
mod faint;
mod faults;
mod frames;
mod grain;
mod jump_watch;
mod jumps;
mod lamp;
mod lamp_flicker;
mod light;
mod light_left;
mod live;
mod look;
mod quantiles;
mod rhythm;
mod sample;
mod saturation;
mod scale;
mod seams;
mod smoothing;
mod survey;
mod time_filter;
mod trends;
mod vectors;

pub use blank_end::blank_end;
pub use cleaner::Cleaner;
pub use faults::{Exposure, blank_wild_pixels};
pub use frames::Frames;
pub use jump_watch::JumpWatch;
pub use jumps::Jumps;
pub use lamp::{Lamp, Means};
pub use lamp_flicker::LampFlicker;
pub use live::LiveRule;
pub use rhythm::Polarity;
pub use smoothing::{MOST_LAG_FRAMES, MOST_SMOOTHING_FRAMES, MOST_SMOOTHING_PX};
pub use survey::{Choices, Findings, LevelSets, SurveyError, survey};
pub use vectors::in_widest;
