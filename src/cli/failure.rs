//! Why a command stops early.

use crate::trials::results::MergeError;
use crate::trials::trial::TrialError;
use std::path::PathBuf;

pub type Cause = Box<dyn std::error::Error + Send + Sync>;
pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// The arguments are at fault.
    #[error(transparent)]
    Usage(Cause),
    #[error("{}: that would overwrite the tip log or film; choose another name", .0.display())]
    WouldOverwrite(PathBuf),
    #[error(
        "size and height suit only sheets that can be simulated; in their place, give --box-cm 0,0,{width_cm},{height_cm}"
    )]
    BoxBySettings { width_cm: f64, height_cm: f64 },
    #[error("give --vary KEY and --values with 2 to 12 different numbers, or a --preset")]
    NoExperiment,
    #[error(transparent)]
    Refused(Cause),
    #[error("{}: {cause}", path.display())]
    InFile { path: PathBuf, cause: Cause },
    #[error("{settings}: {cause}")]
    InRun { settings: String, cause: TrialError },
    #[error("{} does not merge with the files before it: {cause}", path.display())]
    DoesNotMerge { path: PathBuf, cause: MergeError },
    #[error(
        "{} holds trials that were cut at {cut_s} s, and does not say which, so they cannot be run on. Resume with \
         --max-trial-seconds {cut_s}, or with --trials that cover all that it holds, or choose another --out",
        path.display()
    )]
    CannotRunOn { path: PathBuf, cut_s: f64 },
    #[error("the files must differ in exactly one setting, and differ in {}", if keys.is_empty() { "none".into() } else { keys.join(", ") })]
    NotOneDifference { keys: Vec<&'static str> },
    #[error("the trial ended at {ended_ms} ms, before t={moment_ms}")]
    EndedBefore { ended_ms: u64, moment_ms: u64 },
    #[error("{outside} of {all} figures are outside their bands")]
    OutsideBands { outside: usize, all: usize },
    #[error("cannot write the output: {0}")]
    Output(std::io::Error),
    #[error("interrupted")]
    Interrupted,
}

impl Failure {
    pub fn exit_code(&self) -> u8 {
        match self {
            Self::Usage(_) | Self::WouldOverwrite(_) | Self::BoxBySettings { .. } | Self::NoExperiment => 2,
            Self::Interrupted => 130,
            _ => 1,
        }
    }
}

pub fn refused(cause: impl Into<Cause>) -> Failure {
    Failure::Refused(cause.into())
}

pub fn usage(cause: impl Into<Cause>) -> Failure {
    Failure::Usage(cause.into())
}
