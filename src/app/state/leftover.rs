//! Unsaved work as a file: the scene, under comments that say where it belongs.

use std::path::{Path, PathBuf};

use super::document::{Checksum, Document, Trouble};
use crate::app::host::storage;
use crate::formats::open_scene;
use crate::scene::{Origin, Overrides, Scene};

/// Stands before the scene's own file, which is a JSON string.
const FILE: &str = "// Unsaved changes to ";
const CHECKSUM: &str = "// That file's CRC-32 was ";
/// Stands before the name of a download, which is a JSON string.
const DOWNLOAD: &str = "// Handed to the browser as ";

#[derive(Clone, Debug, PartialEq)]
pub struct Unsaved {
    pub scene: Scene,
    /// The file that it had been opened from.
    pub file: Option<PathBuf>,
    checksum: Option<Checksum>,
    /// The name under which a page has saved it. No page learns whether its download arrived.
    pub download: Option<PathBuf>,
}

impl Unsaved {
    pub fn of(document: &Document) -> Self {
        let file = document.save_target().map(Path::to_owned);
        Self { scene: document.scene().clone(), file, checksum: document.checksum, download: None }
    }

    pub fn text(&self) -> String {
        let name = |file: &Option<PathBuf>| serde_json::to_string(file.as_ref()?).ok();
        let file = Some(format!("{FILE}{}", name(&self.file).as_deref().unwrap_or("a new scene")));
        let checksum = self.checksum.map(|Checksum(sum)| format!("{CHECKSUM}{sum}"));
        let download = name(&self.download).map(|name| format!("{DOWNLOAD}{name}"));
        [file, checksum, download, Some(self.scene.to_ron())].into_iter().flatten().collect::<Vec<_>>().join("\n")
    }

    fn read(text: &str) -> Option<Self> {
        let after = |start| text.lines().take(3).find_map(|line| line.strip_prefix(start));
        let name = |start| serde_json::from_str(after(start)?).ok();
        let checksum = after(CHECKSUM).and_then(|sum| sum.parse().ok()).map(Checksum);
        Some(Self { scene: Scene::from_ron(text).ok()?, file: name(FILE), checksum, download: name(DOWNLOAD) })
    }

    /// The document as it was, with whatever has happened to its file since.
    pub fn restored(&self) -> Document {
        let fresh = Document::new(self.scene.clone(), self.file.clone().map(Origin::File), Overrides::default());
        let has_changed = self.checksum.is_some() && self.checksum != fresh.checksum;
        let on_disk = self.file.as_ref().filter(|file| file.is_file()).map(|file| open_scene(file, &<_>::default()));
        let (baseline, trouble) = match on_disk {
            Some(Ok(opened)) if has_changed && opened.scene != self.scene => {
                (None, Some(Trouble::Changed(Box::new(opened.scene))))
            }
            Some(Ok(opened)) => (Some(opened.scene), None),
            Some(Err(error)) => (None, Some(Trouble::Unreadable(error.for_window().to_string()))),
            None => (None, None),
        };
        Document { baseline, trouble, checksum: self.checksum, ..fresh }
    }
}

/// Work that no open window has.
#[derive(Clone, Debug, PartialEq)]
pub struct Leftover {
    pub work: Unsaved,
    kept_in: PathBuf,
}

impl Leftover {
    pub fn newest(folder: &Path) -> Option<Self> {
        let mut files = storage::unclaimed(folder);
        files.sort();
        let read = |kept_in: PathBuf| Some(Self { work: Unsaved::read(&storage::read(&kept_in)?)?, kept_in });
        files.into_iter().rev().find_map(read)
    }

    pub fn discard(&self) {
        storage::remove(&self.kept_in);
    }
}
