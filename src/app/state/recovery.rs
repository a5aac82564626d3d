//! Unsaved work, kept on disk so that the next start can offer it back after a crash.
//!
//! Each window has a scene file and holds a lock beside it. A file whose lock is free was left behind.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{SystemTime, UNIX_EPOCH};

use super::Notice;
use super::worker::{Mailbox, Worker, locked};
use crate::scene::{InputError, Scene, has_extension, read_text, write_atomically};

/// Opens the first line, before the scene's own file as a JSON string.
const HEADER: &str = "// Unsaved changes to ";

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
        let files = std::fs::read_dir(home.join("recovery")).ok()?.flatten().map(|entry| entry.path());
        let is_abandoned =
            |file: &PathBuf| File::open(file.with_extension("lock")).ok().is_none_or(|lock| lock.try_lock().is_ok());
        let mut files: Vec<PathBuf> = files.filter(|file| has_extension(file, "ron")).filter(is_abandoned).collect();
        files.sort();
        files.into_iter().rev().find_map(|file| Self::read(file).ok())
    }

    fn read(kept_in: PathBuf) -> Result<Self, InputError> {
        let text = read_text(&kept_in)?;
        let file = text.lines().next().and_then(|line| serde_json::from_str(line.strip_prefix(HEADER)?).ok());
        Ok(Self { scene: Scene::from_ron(&text)?, file, kept_in })
    }

    pub fn discard(&self) {
        remove(&self.kept_in);
    }
}

fn remove(file: &Path) {
    // Either may never have been written.
    _ = std::fs::remove_file(file);
    _ = std::fs::remove_file(file.with_extension("lock"));
}

pub struct Recovery {
    slot: Option<Arc<Mutex<Slot>>>,
    worker: Worker,
}

struct Slot {
    file: PathBuf,
    lock: Option<File>,
    is_closed: bool,
    has_complained: bool,
}

impl Recovery {
    pub fn new(home: Option<&Path>, mailbox: &Mailbox) -> Self {
        let now = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos();
        let file = home.map(|home| home.join("recovery").join(format!("{now:020}-{}.ron", std::process::id())));
        let slot =
            file.map(|file| Arc::new(Mutex::new(Slot { file, lock: None, is_closed: false, has_complained: false })));
        Self { slot, worker: Worker::new("recovery file", mailbox) }
    }

    /// Keeps a scene and the file it belongs to, or notes that nothing is unsaved.
    pub fn keep(&mut self, unsaved: Option<(Scene, Option<PathBuf>)>) {
        let Some(slot) = self.slot.clone() else { return };
        self.worker.submit(move |mailbox| {
            let mut slot = locked(&slot);
            if let Err(error) = slot.keep(unsaved.as_ref())
                && !std::mem::replace(&mut slot.has_complained, true)
            {
                mailbox.send(Notice::warning(format!("Unsaved work would not survive a crash: {error}")));
            }
        });
    }

    /// Takes over a leftover, whose file goes only once ours holds the same.
    pub fn adopt(&mut self, leftover: &Leftover) {
        let Some(slot) = &self.slot else { return };
        let unsaved = (leftover.scene.clone(), leftover.file.clone());
        if locked(slot).keep(Some(&unsaved)).is_ok() {
            leftover.discard();
        }
    }

    /// The window closes with the user's consent.
    pub fn close(&mut self) {
        if let Some(slot) = self.slot.take() {
            let mut slot = locked(&slot);
            slot.clear();
            slot.is_closed = true;
        }
    }
}

impl Slot {
    fn keep(&mut self, unsaved: Option<&(Scene, Option<PathBuf>)>) -> Result<(), Box<dyn std::error::Error>> {
        let Some((scene, file)) = unsaved.filter(|_| !self.is_closed) else {
            self.clear();
            return Ok(());
        };
        if self.lock.is_none() {
            self.file.parent().map(std::fs::create_dir_all).transpose()?;
            let lock = File::create(self.file.with_extension("lock"))?;
            // Where the file system has no locks, keeping the work still matters more.
            _ = lock.try_lock();
            self.lock = Some(lock);
        }
        let file = file.as_ref().and_then(|file| serde_json::to_string(file).ok());
        let text = format!("{HEADER}{}\n{}", file.as_deref().unwrap_or("a new scene"), scene.to_ron());
        Ok(write_atomically(&self.file, text.as_bytes())?)
    }

    fn clear(&mut self) {
        self.lock = None;
        remove(&self.file);
    }
}
