//! Opening, saving and reloading, without ever losing an edit unasked.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::App;
use crate::app::host;
use crate::app::host::tasks::FeedReading;
use crate::app::state::document::{Document, Trouble};
use crate::app::state::work::Misfit;
use crate::app::state::{
    Browser, Departure, Dialog, Export, FileCommand, Notice, Player, Purpose, TraceCommand, Workspace,
};
use crate::formats::{is_feed, is_table_name, scenarios_beside};
use crate::render::{Content, Format, Request};
use crate::scene::{InputError, Origin, Overrides, Scene, has_extension};
use crate::trace::Step;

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
                self.files.reread(&self.document);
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

    fn browse(&mut self, purpose: Purpose) {
        let beside = self.document.file().or(self.settings.recent.first().map(PathBuf::as_path)).and_then(Path::parent);
        let folder = beside
            .filter(|folder| folder.is_dir())
            .map_or_else(|| std::env::current_dir().unwrap_or_default(), Path::to_owned);
        let name = match purpose {
            Purpose::SaveExperiment(experiment) => experiment.name().into(),
            _ if purpose.writes() => purpose.completed(self.document.stem().into()).to_string_lossy().into_owned(),
            _ => String::new(),
        };
        if purpose.writes() && !host::HAS_DISK {
            return self.apply(FileCommand::Choose(purpose, name.into()).into());
        }
        if !self.files.has_native_dialogs {
            self.dialog = Some(Dialog::Browse(Browser::new(purpose, folder, name)));
            return;
        }
        self.dialog = Some(Dialog::DesktopPicker);
        self.files.choose(purpose, folder, name);
    }

    fn use_file(&mut self, purpose: Purpose, path: PathBuf) {
        self.dialog = None;
        match purpose {
            Purpose::OpenScene
                if self.plans.waiting.is_none()
                    && has_extension(&path, "map")
                    && !scenarios_beside(&path).is_empty() =>
            {
                self.files.offer_trips(path)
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
            Purpose::SaveExperiment(experiment) => self.apply_all(self.studies.save(experiment, &path)),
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
            Departure::Feed(overrides) => self.feeds.reopen(overrides, self.scene().clone()),
            Departure::Open(name, overrides) => {
                let leaving = self.scene().clone();
                match FeedReading::of(&name) {
                    Some(task) => self.feeds.open(name, task, overrides, leaving),
                    None => self.files.read(name, overrides, leaving),
                }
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
        self.files.watcher = self.mailbox.watch(&file, FileCommand::Reread.into());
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

    fn export(&mut self, export: Export, file: PathBuf) {
        let run = self.searches.latest.clone();
        let now = match self.playback(&run) {
            _ if self.workspace == Workspace::City => Content::BeforeAfter,
            _ if self.workspace == Workspace::Edit => Content::Search { step: Step::NEVER },
            Some(playback) => {
                Content::Plan { playback: playback.clone(), time: self.player.time.min(playback.duration()) }
            }
            None => Content::Search { step: self.player.step },
        };
        let look = Request { focus: self.focus, palette: self.settings.palette(), ..Request::new(Format::Svg, now) };
        match self.exporting.progress() {
            Some(_) => self.notify(Notice::warning("Another export is under way. Wait for it, or cancel it.")),
            None => self.exporting.start(export, file, run, look),
        }
    }

    /// Says what was read, and points to the rest where there is much.
    pub(super) fn tell_notes(&mut self, notes: &[String]) {
        let more = notes.len().saturating_sub(2);
        let rest = (more > 0 && self.feeds.is_open).then(|| format!("“Modes and routes” in the menu has {more} more."));
        let told: Vec<String> = notes.iter().take(if rest.is_some() { 2 } else { 3 }).cloned().chain(rest).collect();
        if !told.is_empty() {
            self.notify(Notice::remark(told.join(" ")));
        }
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
