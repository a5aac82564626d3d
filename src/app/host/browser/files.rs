//! A page reads only the files that the user hands it, and what it writes is a download.

use std::convert::Infallible;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use wasm_bindgen::JsCast;

use super::js;
use crate::app::host::terms::{Chosen, FileRequest};
use crate::scene::store::{SUBSTITUTE, Store};
use crate::search::MIB;

/// Older files are forgotten past this. They are kept at all since a plan or a scenario may come before its map.
const MOST_HELD_BYTES: usize = 256 * MIB;

type HeldFile = (PathBuf, Arc<[u8]>);

/// Oldest first.
struct Held(Mutex<Vec<HeldFile>>);

static HELD: Held = Held(Mutex::new(Vec::new()));

impl Held {
    fn files(&self) -> MutexGuard<'_, Vec<HeldFile>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take_in(&self, given: &[js::GivenFile]) -> Vec<PathBuf> {
        let (mut files, names) = (self.files(), Vec::from_iter(given.iter().map(|file| PathBuf::from(file.name()))));
        files.retain(|(name, _)| !names.contains(name));
        files.extend(names.iter().cloned().zip(given.iter().map(|file| file.bytes().to_vec().into())));
        while files.len() > names.len() && files.iter().map(|(_, bytes)| bytes.len()).sum::<usize>() > MOST_HELD_BYTES {
            files.remove(0);
        }
        names
    }
}

impl Store for Held {
    fn read(&self, name: &Path) -> Option<Arc<[u8]>> {
        self.files().iter().find(|(held, _)| held == name).map(|(_, bytes)| bytes.clone())
    }

    fn write(&self, name: &Path, bytes: &[u8]) -> io::Result<()> {
        js::download(&name.to_string_lossy(), bytes);
        Ok(())
    }

    fn names(&self) -> Vec<PathBuf> {
        self.files().iter().map(|(name, _)| name.clone()).collect()
    }
}

pub(super) fn stand_in_for_the_disk() {
    SUBSTITUTE.get_or_init(|| &HELD);
}

/// What reaches the page unasked.
pub enum Arrival {
    Dropped(Vec<PathBuf>),
    /// Why files were not taken in.
    Refused(String),
    /// The page's address has changed to this.
    Link(String),
}

pub async fn next_arrival() -> Arrival {
    let delivery: js::Delivery = js::next_delivery().await.unchecked_into();
    let arrival = delivery.link().map(Arrival::Link).or(delivery.refusal().map(Arrival::Refused));
    arrival.unwrap_or_else(|| Arrival::Dropped(HELD.take_in(&delivery.files())))
}

/// Only for opening. A download needs no dialog.
pub async fn choose_file(request: FileRequest) -> Chosen {
    let endings: Vec<String> = request.extensions.iter().map(|ending| format!(".{ending}")).collect();
    let delivery: js::Delivery = js::choose_files(&endings.join(",")).await.unchecked_into();
    Chosen::Files(HELD.take_in(&delivery.files()))
}

/// A page holds a copy of each file, which never changes.
pub struct Watch;

pub fn watch(_: &Path, _: impl Fn() + Send + 'static) -> Result<Watch, Infallible> {
    Ok(Watch)
}
