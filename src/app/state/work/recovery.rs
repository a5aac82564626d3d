//! Unsaved work, kept so that the next start can offer it back after a crash or a reload.
//!
//! Each window has a scene file and a claim on it. A file that nobody claims was left behind.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::worker::{Mailbox, Worker, locked};
use crate::app::host::storage;
use crate::app::state::Notice;
use crate::app::state::leftover::{HEADER, Leftover};
use crate::scene::Scene;

pub struct Recovery {
    slot: Option<Arc<Mutex<Slot>>>,
    worker: Worker,
}

struct Slot {
    file: PathBuf,
    claim: Option<storage::Claim>,
    is_closed: bool,
    has_complained: bool,
}

impl Recovery {
    pub fn new(home: Option<&Path>, mailbox: &Mailbox) -> Self {
        let file = home.map(|home| home.join("recovery").join(format!("{}.ron", storage::window_name())));
        let slot =
            file.map(|file| Arc::new(Mutex::new(Slot { file, claim: None, is_closed: false, has_complained: false })));
        Self { slot, worker: Worker::new("recovery file", mailbox) }
    }

    /// Keeps a scene and the file it belongs to, or notes that nothing is unsaved.
    pub fn keep(&mut self, unsaved: Option<(Scene, Option<PathBuf>)>) {
        let Some(slot) = self.slot.clone() else { return };
        self.worker.submit(async move |mailbox| {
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
        if self.claim.is_none() {
            self.claim = Some(storage::claim(&self.file)?);
        }
        let file = file.as_ref().and_then(|file| serde_json::to_string(file).ok());
        let text = format!("{HEADER}{}\n{}", file.as_deref().unwrap_or("a new scene"), scene.to_ron());
        storage::write(&self.file, &text)
    }

    fn clear(&mut self) {
        self.claim = None;
        storage::remove(&self.file);
    }
}
