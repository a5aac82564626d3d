//! Replaces a file, or a set of files, whole or not at all. Every file that we write goes through here.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;
use super::stamp::stamp;
use super::store::SUBSTITUTE;
use crate::scene::printable;

/// A file could not be written. Whatever was there before is still whole.
#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {cause}.{aftermath}", printable(&path.to_string_lossy()))]
pub struct SaveError {
    path: PathBuf,
    cause: String,
    aftermath: &'static str,
}

impl SaveError {
    pub(super) fn new(path: &Path, cause: String) -> Self {
        let aftermath = if path.is_file() { " The old file is unchanged." } else { "" };
        Self { path: path.to_owned(), cause: cause.trim_end_matches('.').to_owned(), aftermath }
    }

    fn of(path: &Path, error: &io::Error) -> Self {
        let cause = match error.kind() {
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => "the disk is full".into(),
            ErrorKind::FileTooLarge => "it would be larger than this system allows".into(),
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => "its folder is read-only".into(),
            ErrorKind::NotFound | ErrorKind::NotADirectory => "its folder does not exist".into(),
            _ => error.to_string(),
        };
        Self::new(path, cause)
    }
}

pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), SaveError> {
    write_streamed(path, |out| out.write_all(bytes))
}

/// For a file that is too large to be held in memory first.
pub fn write_streamed<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> Result<T, SaveError> {
    let written = || {
        if let Some(store) = SUBSTITUTE.get() {
            let mut bytes = Vec::new();
            return write(&mut bytes).and_then(|result| store.write(path, &bytes).map(|()| result));
        }
        let (draft, _, result) = drafted(path, write)?;
        Draft::commit(&[draft]).map(|()| result).map_err(|(_, error)| error)
    };
    written().map_err(|error| SaveError::of(path, &error))
}

/// Writes the file that the user `named` together with `companions`, which get the stamp that
/// [`is_stamped`](super::is_stamped) looks for.
pub fn write_set(named: (&Path, &[u8]), companions: &[(&Path, &[u8])]) -> Result<(), SaveError> {
    let files = [&[named], companions].concat();
    if SUBSTITUTE.get().is_some() || companions.is_empty() {
        return files.iter().try_for_each(|(path, bytes)| write_atomically(path, bytes));
    }
    let draft = |(nth, &(path, bytes)): (usize, &(&Path, &[u8]))| {
        let (draft, file, ()) = drafted(path, |out| out.write_all(bytes)).map_err(|error| (nth, error))?;
        if nth > 0 {
            // Without its stamp the file is as good, though no later export will replace it.
            _ = stamp(&file);
        }
        Ok(draft)
    };
    let drafts: Result<Vec<Draft>, _> = files.iter().enumerate().map(draft).collect();
    drafts.and_then(|drafts| Draft::commit(&drafts)).map_err(|(nth, error)| SaveError {
        aftermath: " None of the files that go together was written or changed.",
        ..SaveError::of(files[nth].0, &error)
    })
}

/// Finds out before long work whether writing would be refused. It leaves nothing behind.
pub fn check_writable(path: &Path) -> Result<(), SaveError> {
    if SUBSTITUTE.get().is_some() {
        return Ok(());
    }
    Draft::begin(path).map(|(_draft, _file)| ()).map_err(|error| SaveError::of(path, &error))
}

fn drafted<T>(path: &Path, write: impl FnOnce(&mut dyn Write) -> io::Result<T>) -> io::Result<(Draft, File, T)> {
    let (draft, file) = Draft::begin(path)?;
    let mut out = BufWriter::with_capacity(1 << 16, file);
    let result = write(&mut out)?;
    let file = out.into_inner()?;
    file.sync_all()?;
    Ok((draft, file, result))
}
