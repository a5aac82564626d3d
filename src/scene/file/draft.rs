//! A hidden file beside its target, which takes the target's place once it is whole, or else disappears.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tempfile::{NamedTempFile, TempPath};

/// Virus scanners and sync programs hold a file for a moment. These are the waits between tries, in milliseconds.
const WAITS_FOR_A_HELD_FILE: [u64; 5] = [10, 20, 50, 120, 300];
const HELD: &str = "another program is using it; close it there, and try again";

/// Every draft on the disk. Drafts are made and moved only under this lock, so its holder never sees half a set.
fn drafts() -> MutexGuard<'static, Vec<PathBuf>> {
    static DRAFTS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    DRAFTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Ends the program from any thread, and leaves each file or set of files either old or new.
#[cfg(not(target_arch = "wasm32"))]
pub fn exit_without_drafts(status: i32) -> ! {
    let drafts = drafts();
    drafts.iter().for_each(|draft| _ = fs::remove_file(draft));
    std::process::exit(status)
}

pub struct Draft {
    path: PathBuf,
    target: PathBuf,
}

impl Draft {
    /// An empty one, with the permissions of the file at `path`. If that is a symbolic link, it will stay one.
    pub fn begin(path: &Path) -> io::Result<(Self, File)> {
        let (permissions, target) = (permissions_if_replaceable(path)?, follow_links(path)?);
        let mut drafts = drafts();
        // `tempfile_in` would make a new file private to its owner, unlike one that any other program writes.
        let (file, path) = hidden_beside(&target, |path| File::create_new(path))?.keep()?;
        drafts.push(path.clone());
        drop(drafts);
        let draft = Self { path, target };
        permissions.into_iter().try_for_each(|permissions| file.set_permissions(permissions))?;
        Ok((draft, file))
    }

    /// All take their places, or none does. The error says which one could not.
    pub fn commit(set: &[Self]) -> Result<(), (usize, io::Error)> {
        let (_lock, mut replaced) = (drafts(), Vec::new());
        for (nth, draft) in set.iter().enumerate() {
            let old = if nth + 1 < set.len() { draft.keep_old() } else { Ok(None) };
            match old.and_then(|old| rename(&draft.path, &draft.target).map(|()| old)) {
                Ok(old) => replaced.push((old, &draft.target)),
                Err(error) => {
                    for (old, target) in replaced {
                        _ = old.map_or_else(|| fs::remove_file(target), |old| rename(&old, target));
                    }
                    return Err((nth, error));
                }
            }
        }
        Ok(())
    }

    /// A second name for the target, if there is one, by which it can be put back.
    fn keep_old(&self) -> io::Result<Option<TempPath>> {
        let link = |path: &Path| fs::hard_link(&self.target, path).or_else(|_| fs::copy(&self.target, path).map(drop));
        self.target.exists().then(|| Ok(hidden_beside(&self.target, link)?.into_temp_path())).transpose()
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let mut drafts = drafts();
        _ = fs::remove_file(&self.path);
        drafts.retain(|path| *path != self.path);
    }
}

fn hidden_beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new().prefix(".scmstar-").make_in(target.parent().unwrap_or(Path::new(".")), make)
}

fn rename(from: &Path, to: &Path) -> io::Result<()> {
    // The folder has just taken a new file, so where Windows denies this, the old file is open in another program.
    let is_refused =
        |error: &io::Error| is_held(error) || (cfg!(windows) && error.kind() == ErrorKind::PermissionDenied);
    patiently(is_refused, || fs::rename(from, to))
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
