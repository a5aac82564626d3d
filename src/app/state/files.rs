//! Opening, saving and reloading, without ever losing an edit unasked.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::browse::{Browser, Purpose};
use super::document::{Document, Trouble};
use super::plans::Misfit;
use super::recovery::Leftover;
use super::worker::{Mailbox, Worker};
use super::{App, Command, Dialog, Notice, Player, TraceCommand, Workspace};
use crate::app::host;
use crate::app::tasks::FeedReading;
use crate::formats::link::Link;
use crate::formats::{count_trips, is_feed, is_table_name, scenarios_beside};
use crate::scene::{InputError, Opened, Origin, Overrides, Scene, has_extension};
use crate::trace::Step;

/// Editors empty a file, or move it away, just before they write it.
pub(super) const SETTLING: Duration = Duration::from_millis(60);

#[derive(Clone, Debug)]
pub enum FileCommand {
    /// Asks about unsaved edits first.
    Leave(Departure),
    /// The answer to that question: save them, or not.
    Proceed {
        save: bool,
    },
    Save,
    Browse(Purpose),
    NoDesktopPicker(Purpose),
    /// Lists a folder in the dialog inside the window, with a name to suggest.
    Enter(Purpose, PathBuf, String),
    /// Asks before replacing a file.
    Choose(Purpose, PathBuf),
    Use(Purpose, PathBuf),
    Cancel,
    Dropped(PathBuf),
    /// `leaving` is the scene that was on screen when the reading began.
    Loaded {
        opened: Box<Opened>,
        overrides: Overrides,
        leaving: Arc<Scene>,
    },
    Reread,
    WasReread(PathBuf, Result<Box<Scene>, InputError>),
    /// Settles a change on disk against unsaved edits.
    TakeChange(bool),
    DiscardLeftover(Box<Leftover>),
}

/// Something that puts the present scene away.
#[derive(Clone, Debug, PartialEq)]
pub enum Departure {
    New(Box<Scene>),
    Open(PathBuf, Overrides),
    Read(Box<Opened>, Overrides),
    /// Other routes or riders of the feed that was read last.
    Feed(Overrides),
    Link(Link),
    Restore(Box<Leftover>),
    /// The scene of a lesson that has been left, and the step that was on view.
    KeepLessonScene(Box<Scene>, Step),
    Quit,
}

pub struct Files {
    pub has_native_dialogs: bool,
    pub dialog_worker: Worker,
    reader: Worker,
    rereader: Worker,
    watcher: Option<host::Watch>,
    /// What waits for an answer about unsaved edits, or for them to be saved.
    departure: Option<Departure>,
}

impl Files {
    pub fn new(has_native_dialogs: bool, mailbox: &Mailbox) -> Self {
        let [dialog_worker, reader, rereader] =
            ["file dialog", "file reader", "reloading"].map(|name| Worker::new(name, mailbox));
        Self { has_native_dialogs, dialog_worker, reader, rereader, watcher: None, departure: None }
    }
}

impl App {
    pub(super) fn apply_to_files(&mut self, command: FileCommand) {
        match command {
            FileCommand::Leave(departure) => {
                self.abandon_lesson();
                if self.document.has_unsaved_edits {
                    (self.files.departure, self.dialog) = (Some(departure), Some(Dialog::Unsaved));
                } else {
                    self.depart(departure);
                }
            }
            FileCommand::Proceed { save: true } | FileCommand::Save => match self.document.save_target() {
                Some(file) if self.document.trouble.is_some() && file.exists() => {
                    self.dialog = Some(Dialog::Replace(Purpose::SaveScene, file.to_owned()));
                }
                Some(file) => self.save(file.to_owned()),
                None => self.browse(Purpose::SaveScene),
            },
            FileCommand::Proceed { save: false } => self.resume_departure(),
            FileCommand::Browse(purpose) => self.browse(purpose),
            FileCommand::NoDesktopPicker(purpose) => {
                self.files.has_native_dialogs = false;
                self.browse(purpose);
            }
            FileCommand::Enter(purpose, folder, name) => {
                self.dialog = Some(Dialog::Browse(Browser::new(purpose, folder, name)))
            }
            FileCommand::Choose(purpose, path) => match purpose.completed(path) {
                path if purpose.writes() && path.exists() => self.dialog = Some(Dialog::Replace(purpose, path)),
                path => self.use_file(purpose, path),
            },
            FileCommand::Use(purpose, path) => self.use_file(purpose, path),
            FileCommand::Cancel => (self.dialog, self.files.departure, self.plans.waiting_trace) = (None, None, None),
            FileCommand::Dropped(path) => self.plans.sort(path),
            FileCommand::Loaded { opened, overrides, leaving } if Arc::ptr_eq(&leaving, self.scene()) => {
                self.depart(Departure::Read(opened, overrides));
            }
            // Edits made while the file was read have not been asked about.
            FileCommand::Loaded { opened, overrides, .. } => {
                self.apply_to_files(FileCommand::Leave(Departure::Read(opened, overrides)));
            }
            FileCommand::Reread => {
                self.feeds.read.take_if(|_| self.dialog != Some(Dialog::Feed));
                self.reread();
            }
            FileCommand::WasReread(file, scene) if self.document.file() == Some(&file) => self.reconcile(scene),
            FileCommand::WasReread(..) => {}
            FileCommand::TakeChange(take) => {
                if let Some(Trouble::Changed(scene)) = self.document.trouble.take() {
                    self.reload(*scene, take);
                }
            }
            FileCommand::DiscardLeftover(leftover) => {
                leftover.discard();
                self.dialog = None;
            }
        }
    }

    fn use_file(&mut self, purpose: Purpose, path: PathBuf) {
        self.dialog = None;
        match purpose {
            Purpose::OpenScene
                if self.plans.waiting.is_none()
                    && has_extension(&path, "map")
                    && !scenarios_beside(&path).is_empty() =>
            {
                self.offer_trips(path)
            }
            Purpose::OpenScene => {
                // A file dialog cannot choose a folder, so one of a feed's tables stands for it.
                let folder = path.parent().filter(|folder| is_table_name(&path) && is_feed(folder));
                let name = folder.unwrap_or(&path).to_owned();
                self.apply_to_files(FileCommand::Leave(Departure::Open(name, Overrides::default())))
            }
            Purpose::OpenPlan => self.open_plan(path, Misfit::Play),
            Purpose::OpenTrace => self.apply(TraceCommand::Open(path).into()),
            Purpose::OpenLesson => self.open_lesson(&path),
            Purpose::SaveScene => self.save(path),
            Purpose::Export(export) => self.export(export, path),
            Purpose::SaveExperiment(experiment) => self.save_experiment(experiment, &path),
        }
    }

    fn resume_departure(&mut self) {
        self.dialog = None;
        if let Some(departure) = self.files.departure.take() {
            self.depart(departure);
        }
    }

    fn depart(&mut self, departure: Departure) {
        self.dialog = None;
        // A feed that is still being read would otherwise put this scene away in its turn.
        self.feeds.cancel();
        match departure {
            Departure::New(scene) => {
                let is_empty = scene.agents.is_empty();
                self.take_up(Document::new(*scene, None, Overrides::default()));
                self.enter(if is_empty { Workspace::Edit } else { Workspace::Watch });
            }
            Departure::KeepLessonScene(scene, step) => {
                self.take_up(Document::new(*scene, None, Overrides::default()));
                self.player = Player::new(Some(step));
            }
            Departure::Feed(overrides) => self.reopen_feed(overrides),
            Departure::Open(name, overrides) => {
                if let Some(task) = FeedReading::of(&name) {
                    return self.open_feed(name, task, overrides);
                }
                let leaving = self.scene().clone();
                self.files.reader.submit(async move |mailbox| match Scene::open(&name, &overrides) {
                    Ok(opened) => mailbox.send(FileCommand::Loaded { opened: Box::new(opened), overrides, leaving }),
                    Err(error) => mailbox.send(Dialog::unopened(&error)),
                });
            }
            Departure::Read(opened, overrides) => {
                let is_file = !matches!(opened.origin, Origin::BuiltIn(_));
                self.take_up(Document::new(opened.scene, Some(opened.origin), overrides));
                self.tell_notes(&opened.notes);
                if let Some(plan) = self.plans.waiting.take().filter(|_| is_file) {
                    self.open_plan(plan, Misfit::Refuse);
                }
                self.plans
                    .waiting_trace
                    .take()
                    .into_iter()
                    .for_each(|file| self.apply(TraceCommand::Open(file).into()));
            }
            Departure::Link(link) => self.follow_link(&link),
            Departure::Restore(leftover) => {
                let mut document =
                    Document::new(leftover.scene.clone(), leftover.file.clone().map(Origin::File), <_>::default());
                let on_disk = leftover.file.as_ref().and_then(|file| Scene::open(file, &Overrides::default()).ok());
                document.baseline = on_disk.map(|opened| opened.scene);
                self.take_up(document);
                self.recovery.adopt(&leftover);
            }
            Departure::Quit => self.close(),
        }
    }

    /// Starts watching the document's file, and lists it among the recent ones.
    pub(super) fn attend_to_file(&mut self) {
        self.files.watcher = None;
        self.feeds.is_open = self.document.file().and_then(FeedReading::of).is_some();
        let Some(file) = self.document.file().map(Path::to_owned) else { return };
        self.settings.remember(&file);
        self.files.watcher = self.watch_file(&file, FileCommand::Reread.into());
    }

    pub(super) fn watch_file(&mut self, file: &Path, changed: Command) -> Option<host::Watch> {
        let mailbox = self.mailbox.clone();
        let warning = |error| Notice::warning(format!("Changes to the file will not reload by themselves: {error}"));
        host::watch(file, move || mailbox.send(changed.clone())).map_err(|error| self.notify(warning(error))).ok()
    }

    fn save(&mut self, file: PathBuf) {
        self.document.history.end_gesture();
        if let Err(error) = self.document.scene().save(&file) {
            (self.files.departure, self.dialog) = (None, Some(Dialog::error("The scene was not saved", error)));
            return;
        }
        let saved = Document::new(self.document.scene().clone(), Some(Origin::File(file)), Overrides::default());
        self.document = Document { history: self.document.history.clone(), ..saved };
        self.attend_to_file();
        self.keep_unsaved_work();
        self.notify(Notice::remark(format!("Saved {}.", self.document.name())));
        self.resume_departure();
    }

    fn offer_trips(&mut self, map: PathBuf) {
        self.files.reader.submit(async move |mailbox| {
            let counted = |scenario: PathBuf| (count_trips(&scenario).map_err(|error| error.to_string()), scenario);
            mailbox.send(Dialog::Trips { scenarios: scenarios_beside(&map).into_iter().map(counted).collect(), map });
        });
    }

    pub(super) fn reread(&mut self) {
        let (Some(file), overrides) =
            (self.document.file().filter(|_| host::HAS_DISK).map(Path::to_owned), self.document.overrides.clone())
        else {
            return;
        };
        self.files.rereader.submit(async move |mailbox| {
            host::pause(SETTLING).await;
            let scene = Scene::open(&file, &overrides).map(|opened| Box::new(opened.scene));
            mailbox.send(FileCommand::WasReread(file, scene));
        });
    }

    fn reconcile(&mut self, on_disk: Result<Box<Scene>, InputError>) {
        self.document.trouble = None;
        match on_disk {
            Err(error) => self.document.trouble = Some(Trouble::Unreadable(error.to_string())),
            Ok(scene) if self.document.baseline.as_ref() == Some(&scene) => {}
            Ok(scene) if self.document.has_unsaved_edits && *scene != *self.document.scene() => {
                self.document.trouble = Some(Trouble::Changed(scene));
            }
            Ok(scene) => self.reload(*scene, true),
        }
    }

    /// Notes what the file now holds and, if `take`, shows it. That can be undone.
    fn reload(&mut self, scene: Scene, take: bool) {
        self.document.baseline = Some(scene.clone());
        if take {
            self.replace_scene(scene);
            self.notify(Notice::remark(format!("Reloaded {}.", self.document.name())));
        } else {
            self.document.note_change();
        }
    }
}
