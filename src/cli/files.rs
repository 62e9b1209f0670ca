//! Files that are read by name, and never left half written.

use super::{Failure, Outcome};
use crate::trials::results::Results;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Puts the file's name before an error.
pub fn about<E: Display>(path: &Path) -> impl Fn(E) -> Failure {
    move |error| Failure::Refused(format!("{}: {error}", path.display()))
}

pub fn read_results(path: &Path) -> Outcome<Results> {
    Results::from_json(File::open(path).map_err(about(path))?).map_err(about(path))
}

/// A file that is written beside its target, and takes the target's name only when it is whole.
pub struct Draft {
    pub file: File,
    pub path: PathBuf,
    target: PathBuf,
}

impl Draft {
    /// `tag` tells apart several drafts for one target.
    pub fn beside(target: &Path, tag: &str) -> io::Result<Self> {
        // A symbolic link keeps pointing where it does.
        let target = fs::canonicalize(target).unwrap_or_else(|_| target.into());
        if target.exists() && !target.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        let mut path = target.clone().into_os_string();
        path.push(format!(".{}{tag}.part", std::process::id()));
        Ok(Self { file: File::create(&path)?, path: path.into(), target })
    }

    pub fn commit(self) -> io::Result<()> {
        self.file.sync_all()?;
        fs::rename(&self.path, &self.target)
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        // After a commit there is nothing left to remove.
        let _ = fs::remove_file(&self.path);
    }
}

pub fn write_whole(path: &Path, text: &str) -> Outcome {
    let write = || {
        let mut draft = Draft::beside(path, "")?;
        draft.file.write_all(text.as_bytes())?;
        draft.commit()
    };
    write().map_err(about(path))
}

/// Fails now, before any long work, if `output` cannot be written or would replace `other`.
pub fn check_output(output: Option<&Path>, other: Option<&Path>) -> Outcome {
    let Some(output) = output else { return Ok(()) };
    let resolved = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    if other.is_some_and(|other| resolved(other) == resolved(output)) {
        return Err(Failure::Usage(format!(
            "{}: the result would overwrite the tip log; choose another name",
            output.display()
        )));
    }
    Draft::beside(output, "").map(drop).map_err(about(output))
}
