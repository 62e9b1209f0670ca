//! Spiral tips: finding them, linking them into tracks, and naming their births and deaths.

mod blinks;
mod bridging;
mod contour;
mod crossed;
mod detector;
mod doubles;
mod film;
mod flicker;
mod infill;
mod linking;
mod margin;
mod mending;
mod mesh;
mod partnering;
mod ranges;
mod returns;
mod rim;
mod rim_tips;
mod sighting;
mod stubs;
mod tip;
mod track;
mod tracker;
mod traps;
mod weak_patches;

pub use detector::{Detector, LAG_FRAMES};
pub use doubles::{distance_to_like_cm, merged};
pub use film::FilmDetector;
pub use linking::Linking;
pub use mending::{Mends, mended};
pub use ranges::{PairSpans, Ranges, USUAL_BRIDGE_FRAMES, USUAL_SPACING_CM, rounded};
pub use sighting::Sighting;
pub use tip::Tip;
pub use track::Track;
pub use tracker::{Changes, Tracker};
pub use weak_patches::WeakPatches;
