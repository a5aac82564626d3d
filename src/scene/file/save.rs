//! Replaces a file whole or not at all. Every file that we write goes through here.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::store::SUBSTITUTE;

/// Virus scanners and sync programs hold a file for a moment. These are the waits between tries, in milliseconds.
const WAITS_FOR_A_HELD_FILE: [u64; 5] = [10, 20, 50, 120, 300];
const HELD: &str = "another program is using it; close it there, and try again";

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
    let written = match SUBSTITUTE.get() {
        Some(store) => store.write(path, bytes),
        None => replace(path, |file| file.write_all(bytes)),
    };
    written.map_err(|error| SaveError::of(path, &error))
}

/// Finds out before long work whether [`write_atomically`] would be refused. It leaves nothing behind.
pub fn check_writable(path: &Path) -> Result<(), SaveError> {
    if SUBSTITUTE.get().is_some() {
        return Ok(());
    }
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
    let mut draft = draft.into_temp_path();
    // The folder has just taken a new file, so where Windows denies this, the old file is open in another program.
    let is_refused =
        |error: &io::Error| is_held(error) || (cfg!(windows) && error.kind() == ErrorKind::PermissionDenied);
    patiently(is_refused, || fs::rename(&draft, &target))?;
    draft.disable_cleanup(true);
    Ok(())
}

fn is_held(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    matches!(error.kind(), ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy)
        || (cfg!(windows) && matches!(error.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION)))
}

/// Tries again for half a second while another program holds the file, and then says so.
pub(super) fn patiently<T>(
    is_held: impl Fn(&io::Error) -> bool,
    mut attempt: impl FnMut() -> io::Result<T>,
) -> io::Result<T> {
    let mut waits = WAITS_FOR_A_HELD_FILE.into_iter();
    loop {
        match attempt() {
            Err(error) if is_held(&error) => {
                std::thread::sleep(Duration::from_millis(waits.next().ok_or_else(|| io::Error::other(HELD))?))
            }
            other => return other,
        }
    }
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
    let read_only = || Err(io::Error::other("it is read-only"));
    if metadata.permissions().readonly() {
        return read_only();
    }
    match patiently(is_held, || File::options().write(true).open(path)) {
        Err(error) if matches!(error.kind(), ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem) => {
            read_only()
        }
        opened => opened.map(|_| Some(metadata.permissions())),
    }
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
