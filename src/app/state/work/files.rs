//! Choosing, reading and watching a scene's file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::worker::{Mailbox, SETTLING, Worker};
use crate::app::host::{self, Chosen, FileRequest};
use crate::app::state::document::Document;
use crate::app::state::{Departure, Dialog, FileCommand, Purpose};
use crate::formats::open_scene;
use crate::scene::{Overrides, Scene};

pub struct Files {
    pub has_native_dialogs: bool,
    pub watcher: Option<host::Watch>,
    /// What waits for an answer about unsaved edits, or for them to be saved.
    pub departure: Option<Departure>,
    chooser: Worker,
    reader: Worker,
    rereader: Worker,
}

impl Files {
    pub fn new(has_native_dialogs: bool, mailbox: &Mailbox) -> Self {
        let [chooser, reader, rereader] =
            ["file dialog", "file reader", "reloading"].map(|name| Worker::new(name, mailbox));
        Self { has_native_dialogs, watcher: None, departure: None, chooser, reader, rereader }
    }

    /// Opens the desktop's or the browser's own dialog.
    pub fn choose(&mut self, purpose: Purpose, folder: PathBuf, name: String) {
        self.chooser.submit(async move |mailbox| {
            let (title, extensions) = (purpose.title(), purpose.extensions());
            let request = FileRequest { title, extensions, folder, new_name: purpose.writes().then_some(name) };
            let Chosen::Files(files) = host::choose_file(request).await else {
                return mailbox.send(FileCommand::NoDesktopPicker(purpose));
            };
            match <[PathBuf; 1]>::try_from(files) {
                // The desktop has asked about replacing the name as it was typed.
                Ok([path]) if purpose.completed(path.clone()) == path => mailbox.send(FileCommand::Use(purpose, path)),
                Ok([path]) => mailbox.send(FileCommand::Choose(purpose, path)),
                // A page cannot look beside a file, so it takes several: a map with its trips or its plan.
                Err(files) => {
                    mailbox.send(FileCommand::Cancel);
                    files.into_iter().for_each(|file| mailbox.send(FileCommand::Dropped(file)));
                }
            }
        });
    }

    /// `leaving` is the scene on screen.
    pub fn read(&mut self, name: PathBuf, overrides: Overrides, leaving: Arc<Scene>) {
        self.reader.submit(async move |mailbox| match open_scene(&name, &overrides) {
            Ok(opened) => mailbox.send(FileCommand::Loaded { opened: Box::new(opened), overrides, leaving }),
            Err(error) => mailbox.send(Dialog::unopened(&error)),
        });
    }

    pub fn reread(&mut self, document: &Document) {
        let Some(file) = document.file().filter(|_| host::HAS_DISK).map(Path::to_owned) else { return };
        let overrides = document.overrides.clone();
        self.rereader.submit(async move |mailbox| {
            host::pause(SETTLING).await;
            let opened = open_scene(&file, &overrides).map(Box::new);
            mailbox.send(FileCommand::WasReread(file, opened));
        });
    }
}
