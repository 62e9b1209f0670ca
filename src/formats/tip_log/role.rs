//! What the columns of a log can hold, and their usual headers.

use super::units::{LENGTH_UNITS, TIME_UNITS, Unit};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    X,
    Y,
    Time,
    Frame,
    Particle,
    Chirality,
    Trial,
    Terminal,
}

impl Role {
    pub const ALL: [Self; 8] =
        [Self::X, Self::Y, Self::Time, Self::Frame, Self::Particle, Self::Chirality, Self::Trial, Self::Terminal];

    /// What the user calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::X => "x",
            Self::Y => "y",
            Self::Time => "t",
            Self::Frame => "frame",
            Self::Particle => "particle",
            Self::Chirality => "chirality",
            Self::Trial => "trial",
            Self::Terminal => "terminal",
        }
    }

    /// The headers that can fill it, with the best first.
    pub fn headers(self) -> &'static [&'static str] {
        match self {
            Self::X => &["x", "xpos", "posx", "xposition", "positionx", "xtip", "tipx"],
            Self::Y => &["y", "ypos", "posy", "yposition", "positiony", "ytip", "tipy"],
            Self::Time => &["t", "time", "positiont"],
            Self::Frame => &["frame", "frames", "framenumber", "frameindex"],
            Self::Particle => &["particle", "particleid", "track", "trackid", "tipid"],
            Self::Chirality => &["chirality", "charge"],
            Self::Trial => &["trial"],
            Self::Terminal => &["terminal"],
        }
    }

    /// The units that may follow its header.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Self::X | Self::Y => &LENGTH_UNITS,
            Self::Time => &TIME_UNITS,
            Self::Frame | Self::Particle | Self::Chirality | Self::Trial | Self::Terminal => &[],
        }
    }
}
