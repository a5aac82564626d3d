//! Settings and unsaved work, as files in a folder of their own.

use std::error::Error;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use crate::scene::{has_extension, read_text, write_atomically};

/// `SCMSTAR_HOME`, or the system's usual folder.
pub fn home() -> Option<PathBuf> {
    let usual = || directories::ProjectDirs::from("", "", "scmstar").map(|folders| folders.config_dir().to_owned());
    std::env::var_os("SCMSTAR_HOME").map(PathBuf::from).or_else(usual)
}

pub fn read(file: &Path) -> Option<String> {
    read_text(file).ok()
}

pub fn write(file: &Path, text: &str) -> Result<(), Box<dyn Error>> {
    file.parent().map(fs::create_dir_all).transpose()?;
    Ok(write_atomically(file, text.as_bytes())?)
}

pub fn remove(file: &Path) {
    // Either may never have been written.
    _ = fs::remove_file(file);
    _ = fs::remove_file(file.with_extension("lock"));
}

/// No other window has it, and later windows' names sort after it.
pub fn window_name() -> String {
    let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
    format!("{now:020}-{}", std::process::id())
}

/// Tells other windows that a file's owner is alive: a lock beside it.
pub struct Claim {
    _lock: File,
}

pub fn claim(file: &Path) -> io::Result<Claim> {
    file.parent().map(fs::create_dir_all).transpose()?;
    let lock = File::create(file.with_extension("lock"))?;
    // Where the file system has no locks, keeping the work still matters more.
    _ = lock.try_lock();
    Ok(Claim { _lock: lock })
}

/// The scenes in `folder` that no living window claims.
pub fn unclaimed(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let is_free =
        |file: &PathBuf| File::open(file.with_extension("lock")).ok().is_none_or(|lock| lock.try_lock().is_ok());
    files.filter(|file| has_extension(file, "ron")).filter(is_free).collect()
}
