//! Files that are read by name, and never left half written.

use super::failure::{Cause, Failure, Outcome};
use super::output::note;
use crate::trials::results::Results;
use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// Puts the file's name before an error.
pub fn about<E: Into<Cause>>(path: &Path) -> impl Fn(E) -> Failure {
    move |error| Failure::InFile { path: path.into(), cause: error.into() }
}

pub fn read_results(path: &Path) -> Outcome<Results> {
    Results::from_json(File::open(path).map_err(about(path))?).map_err(about(path))
}

/// A file that is written beside its target, and takes the target's name only when it is whole.
/// If it is dropped before that, it is removed.
pub struct Draft {
    temporary: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    /// The draft of `out.json` is `out.json.draft-XXXXXX{tag}.part`. `tag` shows which of several drafts it is.
    pub fn beside(target: &Path, tag: &str) -> io::Result<Self> {
        // A symbolic link keeps pointing where it does.
        let target = fs::canonicalize(target).unwrap_or_else(|_| target.into());
        if target.exists() && !target.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        // Added before the path is split, so that `missing/` fails now, as a folder that is not there.
        let mut stem = target.clone();
        stem.as_mut_os_string().push(".draft-");
        let folder = stem.parent().expect("the stem ends in a name");
        let prefix = stem.file_name().expect("the stem ends in a name");
        // `tempfile_in` would make the file private to its owner, and name it in errors.
        let temporary = tempfile::Builder::new()
            .prefix(prefix)
            .suffix(&format!("{tag}.part"))
            .make_in(folder, |path| File::create_new(path))?;
        if let Ok(old) = fs::metadata(&target) {
            inherit(temporary.as_file(), &old);
        }
        Ok(Self { temporary, target })
    }

    /// The bare file, open for reading and writing. Its errors do not name the temporary path.
    pub fn file(&self) -> &File {
        self.temporary.as_file()
    }

    pub fn commit(self) -> io::Result<()> {
        self.file().sync_all()?;
        self.temporary.persist(&self.target)?;
        Ok(())
    }
}

/// Gives a file the permissions of the one that it replaces, as far as the file system and the user's rights allow.
fn inherit(file: &File, old: &Metadata) {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Only the superuser may give a file away, but any member may give it to a group.
        let _ = fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid())));
    }
    let _ = file.set_permissions(old.permissions());
}

/// Copies a file that is about to be replaced to `FILE.old`, or to `FILE.old2` and so on, and says where.
/// The name does not end in `.json`, so that `merge *.json` does not take it.
pub fn keep_old(path: &Path) -> Outcome {
    let Some(old) = fs::metadata(path).ok().filter(|old| old.len() > 0) else { return Ok(()) };
    let name = |number: u64| {
        let mut name = path.to_owned();
        name.as_mut_os_string().push(if number == 1 { ".old".into() } else { format!(".old{number}") });
        name
    };
    let kept = (1..).map(name).find(|name| name.symlink_metadata().is_err()).expect("the names never run out");
    let copy = || {
        let draft = Draft::beside(&kept, "")?;
        inherit(draft.file(), &old);
        io::copy(&mut File::open(path)?, &mut draft.file())?;
        draft.commit()
    };
    copy().map_err(about(path))?;
    note(&format!("The old {} is kept as {}", path.display(), kept.display()));
    Ok(())
}

pub fn write_whole(path: &Path, text: &str) -> Outcome {
    let write = || {
        let draft = Draft::beside(path, "")?;
        draft.file().write_all(text.as_bytes())?;
        draft.commit()
    };
    write().map_err(about(path))
}

pub fn is_same_file(first: &Path, second: &Path) -> bool {
    let resolved = |path: &Path| fs::canonicalize(path).or_else(|_| std::path::absolute(path)).ok();
    resolved(first) == resolved(second)
}

/// Fails now, before any long work, if `output` cannot be written or would replace `other`.
pub fn check_output(output: Option<&Path>, other: Option<&Path>) -> Outcome {
    let Some(output) = output else { return Ok(()) };
    if other.is_some_and(|other| is_same_file(other, output)) {
        return Err(Failure::WouldOverwrite(output.into()));
    }
    Draft::beside(output, "").map(drop).map_err(about(output))
}
