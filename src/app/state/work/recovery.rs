//! Unsaved work, kept so that the next start can offer it back after a crash or a reload.
//!
//! Each window has a scene file and a claim on it. A file that nobody claims was left behind.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::worker::{Mailbox, Worker, locked};
use crate::app::host::storage;
use crate::app::state::Notice;
use crate::app::state::leftover::{Leftover, Unsaved};

pub struct Recovery {
    /// The newest work that is left to recover.
    pub leftover: Option<Leftover>,
    folder: Option<PathBuf>,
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
        let folder = home.map(|home| home.join("recovery"));
        let file = folder.as_ref().map(|folder| folder.join(format!("{}.ron", storage::window_name())));
        let slot =
            file.map(|file| Arc::new(Mutex::new(Slot { file, claim: None, is_closed: false, has_complained: false })));
        let leftover = folder.as_deref().and_then(Leftover::newest);
        Self { leftover, folder, slot, worker: Worker::new("recovery file", mailbox) }
    }

    /// `None` notes that nothing is unsaved.
    pub fn keep(&mut self, unsaved: Option<Unsaved>) {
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
        if self.slot.as_ref().is_some_and(|slot| locked(slot).keep(Some(&leftover.work)).is_ok()) {
            self.discard(leftover);
        }
    }

    pub fn discard(&mut self, leftover: &Leftover) {
        leftover.discard();
        self.leftover = self.folder.as_deref().and_then(Leftover::newest);
    }

    /// Leaves a copy of what was downloaded as `name` behind, whatever the window goes on to. Says whether it could.
    pub fn shelve(&mut self, mut work: Unsaved, name: &Path) -> bool {
        let Some((folder, slot)) = self.folder.as_ref().zip(self.slot.as_ref()) else { return false };
        work.download = Some(name.to_owned());
        let file = locked(slot).file.with_extension(name);
        let is_kept = storage::write(&file, &work.text()).is_ok();
        self.leftover = Leftover::newest(folder);
        is_kept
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
    fn keep(&mut self, unsaved: Option<&Unsaved>) -> Result<(), Box<dyn std::error::Error>> {
        let Some(unsaved) = unsaved.filter(|_| !self.is_closed) else {
            self.clear();
            return Ok(());
        };
        if self.claim.is_none() {
            self.claim = Some(storage::claim(&self.file)?);
        }
        storage::write(&self.file, &unsaved.text())
    }

    fn clear(&mut self) {
        self.claim = None;
        storage::remove(&self.file);
    }
}
