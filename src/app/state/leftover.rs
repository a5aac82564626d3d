//! Unsaved work as a file: the scene, under a comment that says whose it is.

use std::path::{Path, PathBuf};

use crate::app::host::storage;
use crate::scene::Scene;

/// Opens the first line, before the scene's own file as a JSON string.
pub const HEADER: &str = "// Unsaved changes to ";

/// Work that an earlier window left behind.
#[derive(Clone, Debug, PartialEq)]
pub struct Leftover {
    pub scene: Scene,
    /// The file that it had been opened from.
    pub file: Option<PathBuf>,
    kept_in: PathBuf,
}

impl Leftover {
    pub fn newest(home: &Path) -> Option<Self> {
        let mut files = storage::unclaimed(&home.join("recovery"));
        files.sort();
        files.into_iter().rev().find_map(Self::read)
    }

    fn read(kept_in: PathBuf) -> Option<Self> {
        let text = storage::read(&kept_in)?;
        let file = text.lines().next().and_then(|line| serde_json::from_str(line.strip_prefix(HEADER)?).ok());
        Some(Self { scene: Scene::from_ron(&text).ok()?, file, kept_in })
    }

    pub fn discard(&self) {
        storage::remove(&self.kept_in);
    }
}
