//! Why a result gives no forecast or no fitted particles. `formats::wording` puts it into words.

use crate::statistics::Need;
use crate::theory::TheoryError;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "String"))]
pub enum Obstacle {
    WallsForParticles,
    TooFewEvents { annihilations: u64 },
    TooFewLosses { annihilations: u64, wall_losses: u64 },
    OnlyReentries,
    NeverEnds,
    NoWallRates,
    Waiting(Option<Need>),
    Theory(TheoryError),
    NoAttraction,
    NoKappa,
    MaskForParticles,
    NoWandering,
    UnlikeParticles,
    TooManyParticles { most: f64 },
    TooSmallForBirths,
    TooRareForParticles,
    ContradictedByEndings { endings: u64, tissue_s: f64 },
}
