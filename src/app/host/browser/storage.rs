//! Settings and unsaved work in the browser's local storage, with their paths as keys.

use std::error::Error;
use std::io;
use std::path::{Path, PathBuf};

use super::js;
pub use super::js::page_name as window_name;

/// Other pages of the site share the storage.
pub fn home() -> Option<PathBuf> {
    Some("scmstar".into())
}

pub fn read(file: &Path) -> Option<String> {
    js::read_kept(&file.to_string_lossy())
}

pub fn write(file: &Path, text: &str) -> Result<(), Box<dyn Error>> {
    let is_kept = js::write_kept(&file.to_string_lossy(), text);
    if is_kept { Ok(()) } else { Err("the browser's storage is full or turned off. Save the scene".into()) }
}

pub fn remove(file: &Path) {
    js::remove_kept(&file.to_string_lossy());
}

/// The page holds a lock on its name from the start, which covers whatever it keeps.
pub struct Claim;

pub fn claim(_: &Path) -> io::Result<Claim> {
    Ok(Claim)
}

pub fn unclaimed(folder: &Path) -> Vec<PathBuf> {
    js::abandoned_keys(&format!("{}/", folder.display())).into_iter().map(PathBuf::from).collect()
}
