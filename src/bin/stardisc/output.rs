//! Where results and messages go.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;

pub enum Output {
    Stdout,
    /// A regular file, which is replaced in one step.
    File(PathBuf),
    /// A device or a named pipe, which must not be replaced.
    Stream(PathBuf),
}

impl Output {
    /// Tries the place at once, so that a long run is not lost to a mistyped path.
    pub fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self::Stdout);
        };
        let refuse = |cause: &dyn ToString| Failure::usage(cannot_write(path, cause));
        match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(refuse(&"it is a folder")),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.into())),
            Ok(found) if found.permissions().readonly() => return Err(refuse(&"it is read-only")),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(refuse(&error)),
            _ if path.to_string_lossy().ends_with(std::path::is_separator) => {
                return Err(refuse(&"it names a folder"));
            }
            _ => {}
        }
        // Following a link keeps it a link.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        draft_beside(&target).map_err(|error| match error.kind() {
            ErrorKind::NotFound => refuse(&"its folder does not exist"),
            kind => refuse(&kind),
        })?;
        Ok(Self::File(target))
    }

    pub fn write(&self, text: &str) -> Result<(), Failure> {
        let (path, result) = match self {
            Self::Stdout => (Path::new("standard output"), io::stdout().write_all(text.as_bytes())),
            Self::File(path) => (&**path, replace(path, text)),
            Self::Stream(path) => (&**path, fs::write(path, text)),
        };
        result
            .or_else(ignore_closed_pipe)
            .map_err(|error| Failure::other(cannot_write(path, &error)))
    }
}

/// A line on standard error. Unlike `eprintln!`, it does not panic if nobody listens.
pub fn say(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A reader such as `head` may leave once it has enough.
pub fn ignore_closed_pipe(error: io::Error) -> io::Result<()> {
    if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }
}

fn cannot_write(path: &Path, cause: &dyn ToString) -> String {
    format!("cannot write {}: {}", path.display(), cause.to_string())
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}

/// A hidden file in the same folder, with the permissions of any new file. It goes when dropped.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    tempfile::Builder::new().prefix(".stardisc").make_in(folder, |path| fs::File::create_new(path))
}
