//! Replaces a file whole or not at all. Every file that we write goes through here.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

/// A file could not be written. Whatever was there before is still whole.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}.{}", path.display(), if *old_file_kept { " The old file is unchanged." } else { "" })]
pub struct SaveError {
    path: PathBuf,
    cause: String,
    old_file_kept: bool,
}

impl SaveError {
    pub(super) fn new(path: &Path, cause: String) -> Self {
        Self { path: path.to_owned(), cause: cause.trim_end_matches('.').to_owned(), old_file_kept: path.is_file() }
    }

    fn of(path: &Path, error: &io::Error) -> Self {
        let cause = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "the disk is full".into(),
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => "its folder is read-only".into(),
            ErrorKind::NotFound | ErrorKind::NotADirectory => "its folder does not exist".into(),
            _ => error.to_string(),
        };
        Self::new(path, cause)
    }
}

/// Writes beside the file and then renames. The file keeps its permissions, and a symbolic link stays a link.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), SaveError> {
    replace(path, |file| file.write_all(bytes)).map_err(|error| SaveError::of(path, &error))
}

/// Finds out before long work whether [`write_atomically`] would be refused. It leaves nothing behind.
pub fn check_writable(path: &Path) -> Result<(), SaveError> {
    let rehearsal = permissions_if_replaceable(path).and_then(|_| draft_beside(&follow_links(path)?));
    rehearsal.map(drop).map_err(|error| SaveError::of(path, &error))
}

pub(super) fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let permissions = permissions_if_replaceable(path)?;
    let target = follow_links(path)?;
    let mut draft = draft_beside(&target)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    write(draft.as_file_mut())?;
    draft.as_file().sync_all()?;
    draft.persist(&target)?;
    Ok(())
}

fn draft_beside(target: &Path) -> io::Result<tempfile::NamedTempFile> {
    let folder = target.parent().unwrap_or(Path::new("."));
    // `tempfile_in` would make a new file private to its owner, unlike one that any other program writes.
    tempfile::Builder::new().prefix(".scmstar-").make_in(folder, |path| File::create_new(path))
}

/// A rename would replace anything, so refuse here what an ordinary write would refuse.
fn permissions_if_replaceable(path: &Path) -> io::Result<Option<Permissions>> {
    let metadata = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        metadata => metadata?,
    };
    if !metadata.is_file() {
        return Err(io::Error::other("it is a folder, a device or a pipe"));
    }
    if metadata.permissions().readonly() || File::options().write(true).open(path).is_err() {
        return Err(io::Error::other("it is read-only"));
    }
    Ok(Some(metadata.permissions()))
}

/// Unlike `fs::canonicalize`, this also follows a link to a file that does not exist yet.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut target = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        match fs::read_link(&target) {
            Ok(link) => target.set_file_name(link),
            Err(_) => return Ok(target),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}
