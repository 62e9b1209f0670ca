//! Why a command stops early.

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error("{0}")]
    Refused(String),
    #[error("interrupted")]
    Interrupted,
}

pub type Outcome<T = ()> = Result<T, Failure>;

pub fn refused(error: impl std::fmt::Display) -> Failure {
    Failure::Refused(error.to_string())
}
