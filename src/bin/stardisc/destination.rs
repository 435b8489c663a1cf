//! The file or stream that a result is written to.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;
use crate::signals;

pub enum Destination {
    Stdout,
    /// A regular file, which is replaced in one step.
    File(PathBuf),
    /// A descriptor that the shell opened for us, which is written from where it stands.
    Inherited(PathBuf, File),
    /// A device, a named pipe or another process's descriptor, which must not be replaced.
    /// It is opened late, since opening a pipe waits for a reader.
    Stream(PathBuf),
}

impl Destination {
    /// Tries the place at once, so that a long run is not lost to a mistyped path.
    pub fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self::Stdout);
        };
        let refuse = |cause: &dyn ToString| Failure::usage(cannot_write(path, cause));
        let found = match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(refuse(&"it is a folder")),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(refuse(&error)),
            found => found.ok(),
        };
        let target = follow_links(path);
        if let Some(mut file) = inherited(&target) {
            // Writing nothing fails as writing would.
            file.write(&[]).map_err(|_| refuse(&"it is not open for writing"))?;
            return Ok(Self::Inherited(path.into(), file));
        }
        match found {
            None if is_descriptor(&target) => return Err(refuse(&"it is not open")),
            Some(found) if !found.is_file() || is_descriptor(&target) => {
                return Ok(Self::Stream(path.into()));
            }
            Some(found) if found.permissions().readonly() => {
                return Err(refuse(&"it is read-only"));
            }
            _ if target.to_string_lossy().ends_with(std::path::is_separator) => {
                return Err(refuse(&"it names a folder"));
            }
            _ => {}
        }
        draft_beside(&target).map_err(|error| match error.kind() {
            ErrorKind::NotFound => refuse(&"its folder does not exist"),
            kind => refuse(&kind),
        })?;
        Ok(Self::File(target))
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), Failure> {
        let (path, result) = match self {
            Self::Stdout => (Path::new("standard output"), print(bytes)),
            Self::File(path) => (&**path, replace(path, bytes)),
            Self::Inherited(path, file) => (&**path, (&*file).write_all(bytes)),
            Self::Stream(path) => (&**path, append(path, bytes)),
        };
        result
            .or_else(ignore_closed_pipe)
            .map_err(|error| Failure::other(cannot_write(path, &error)))
    }
}

/// A reader such as `head` may leave once it has enough.
pub fn ignore_closed_pipe(error: io::Error) -> io::Result<()> {
    if error.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }
}

fn cannot_write(path: &Path, cause: &dyn ToString) -> String {
    format!("cannot write {}: {}", path.display(), cause.to_string())
}

/// Where a chain of links ends, whether or not a file is there, so that a link stays a link.
/// A descriptor ends the chain too: the file behind it is not ours to replace.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    while !is_descriptor(&path)
        && let Ok(next) = fs::read_link(&path)
    {
        path = folder_of(&path).join(next);
    }
    path
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether the path is like `/dev/fd/3` or `/proc/self/fd/3`.
fn is_descriptor(path: &Path) -> bool {
    fs::canonicalize(folder_of(path)).is_ok_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

/// A copy of the descriptor of ours that the path names, or of the standard stream that already
/// goes to that file. Opening the path anew would not share the shell's position in it.
#[cfg(unix)]
fn inherited(path: &Path) -> Option<File> {
    use std::os::fd::BorrowedFd;
    use std::os::unix::fs::MetadataExt;

    let copy = |number| {
        // SAFETY: it is a standard stream or was just found open, and no other thread runs yet.
        unsafe { BorrowedFd::borrow_raw(number) }.try_clone_to_owned().ok().map(File::from)
    };
    let found = fs::metadata(path).ok()?;
    if fs::canonicalize(folder_of(path)).ok() == fs::canonicalize("/dev/fd").ok() {
        return copy(path.file_name()?.to_str()?.parse().ok()?);
    }
    let is_same =
        |it: fs::Metadata| it.is_file() && (it.dev(), it.ino()) == (found.dev(), found.ino());
    [1, 2].into_iter().filter_map(copy).find(|stream| stream.metadata().is_ok_and(is_same))
}

#[cfg(not(unix))]
fn inherited(_: &Path) -> Option<File> {
    None
}

fn print(bytes: &[u8]) -> io::Result<()> {
    io::stdout().write_all(bytes)?;
    io::stdout().flush()
}

fn append(path: &Path, bytes: &[u8]) -> io::Result<()> {
    signals::wait_for_other_end(|| File::options().append(true).open(path))?.write_all(bytes)
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let mut draft = draft_beside(path)?;
    if let Ok(old) = fs::metadata(path) {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    // A file that is mounted by itself, or open in Excel, cannot be replaced.
    let Err(refusal) = draft.persist(path) else { return Ok(()) };
    let (_, kept) = refusal.file.keep()?;
    Err(io::Error::other(format!("{}; the result is in {}", refusal.error, kept.display())))
}

/// A hidden file in the same folder, with the permissions of any new file. It goes when dropped.
fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".stardisc")
        .make_in(folder_of(path), |path| File::create_new(path))
}
