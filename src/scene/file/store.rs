//! Where files are: on the disk, unless a host that has none puts something in its place.

use std::fs::{self, File};
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// Stands in for the disk. It has no folders.
pub trait Store: Sync {
    fn read(&self, name: &Path) -> Option<Arc<[u8]>>;
    fn write(&self, name: &Path, bytes: &[u8]) -> io::Result<()>;
    fn names(&self) -> Vec<PathBuf>;
}

/// Set at most once, before any file is touched.
pub static SUBSTITUTE: OnceLock<&dyn Store> = OnceLock::new();

pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(match SUBSTITUTE.get() {
        Some(store) => Box::new(Cursor::new(store.read(path).ok_or(ErrorKind::NotFound)?)),
        None => Box::new(File::open(path)?),
    })
}

pub fn is_file(path: &Path) -> bool {
    SUBSTITUTE.get().map_or_else(|| path.is_file(), |store| store.read(path).is_some())
}

/// What is in the same folder, in order of name.
pub fn files_beside(path: &Path) -> Vec<PathBuf> {
    let on_disk = || {
        let entries = fs::read_dir(path.with_file_name(".")).into_iter().flatten().flatten();
        entries.map(|entry| path.with_file_name(entry.file_name())).collect()
    };
    let mut files = SUBSTITUTE.get().map_or_else(on_disk, |store| store.names());
    files.sort();
    files
}
