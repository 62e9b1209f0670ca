//! Why a result gives no forecast or no fitted particles. `formats::wording` puts it into words.

use crate::statistics::Need;
use crate::theory::TheoryError;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "String"))]
pub enum Obstacle {
    WallsInTheory,
    WallsForParticles,
    TooFewEvents { annihilations: u64 },
    Waiting(Option<Need>),
    Theory(TheoryError),
    NoAttraction,
    NoKappa,
}
