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
    Layer,
}

impl Role {
    pub const ALL: [Self; 9] = [
        Self::X,
        Self::Y,
        Self::Time,
        Self::Frame,
        Self::Particle,
        Self::Chirality,
        Self::Trial,
        Self::Terminal,
        Self::Layer,
    ];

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
            Self::Layer => "layer",
        }
    }

    /// The headers that can fill it, with the best first.
    pub fn headers(self) -> &'static [&'static str] {
        match self {
            Self::X => &["x", "xpos", "posx", "xposition", "positionx", "xtip", "tipx", "centroidx", "xcoord", "xm"],
            Self::Y => &["y", "ypos", "posy", "yposition", "positiony", "ytip", "tipy", "centroidy", "ycoord", "ym"],
            Self::Time => &["t", "time", "positiont", "times", "timestamp", "timehhmmss"],
            Self::Frame => {
                &["frame", "frames", "framenumber", "frameindex", "frameno", "framenum", "frameid", "frameidx"]
            }
            Self::Particle => &["particle", "particleid", "track", "trackid", "tipid", "trackn", "trajectory"],
            Self::Chirality => &["chirality", "charge", "topologicalcharge", "handedness", "sign"],
            Self::Trial => &[
                "trial",
                "trialid",
                "run",
                "runid",
                "replicate",
                "rep",
                "experiment",
                "dish",
                "well",
                "movie",
                "video",
                "recording",
                "seed",
                "simulation",
                "sim",
                "realization",
                "realisation",
            ],
            Self::Terminal => &["terminal"],
            Self::Layer => {
                &["z", "zpos", "posz", "zposition", "positionz", "layer", "plane", "depth", "slice", "slicen"]
            }
        }
    }

    /// Whether a row can hold it once for each of several tips, as in `x1,y1,x2,y2`.
    pub fn is_of_a_tip(self) -> bool {
        matches!(self, Self::X | Self::Y | Self::Particle | Self::Chirality)
    }

    pub fn is_clock(self) -> bool {
        matches!(self, Self::Time | Self::Frame)
    }

    /// The units that may follow its header.
    pub fn units(self) -> &'static [Unit] {
        match self {
            Self::X | Self::Y | Self::Layer => &LENGTH_UNITS,
            Self::Time => &TIME_UNITS,
            Self::Frame | Self::Particle | Self::Chirality | Self::Trial | Self::Terminal => &[],
        }
    }
}

/// Some roles, each with the indices of its columns.
pub type RoleColumns = Vec<(Role, Vec<usize>)>;

/// The flags that give the roles their columns, by their numbers from 1.
pub fn column_flags(roles: &RoleColumns) -> String {
    let flag = |(role, indices): &(Role, Vec<usize>)| {
        let numbers: Vec<String> = indices.iter().map(|index| (index + 1).to_string()).collect();
        format!("--column {}={}", role.name(), numbers.join(","))
    };
    roles.iter().map(flag).collect::<Vec<_>>().join(" ")
}
