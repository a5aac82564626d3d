//! Opening, saving and reloading, without ever losing an edit unasked.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::App;
use crate::app::host;
use crate::app::host::tasks::FeedReading;
use crate::app::state::document::{Document, Trouble};
use crate::app::state::leftover::Unsaved;
use crate::app::state::work::Misfit;
use crate::app::state::{
    Browser, Command, Companions, Departure, Dialog, Export, FileCommand, Notice, Player, Purpose, TraceCommand,
    Workspace,
};
use crate::formats::is_warning;
use crate::lesson::Lesson;
use crate::render::{Content, Format, Request};
use crate::scene::{InputError, Opened, Origin, Overrides, Scene};
use crate::trace::Step;

impl App {
    pub(super) fn apply_to_files(&mut self, command: FileCommand) {
        match command {
            FileCommand::Leave(departure) if self.own_document().has_unsaved_edits => {
                (self.files.departure, self.dialog) = (Some(departure), Some(Dialog::Unsaved));
            }
            FileCommand::Leave(departure) => self.depart(departure),
            FileCommand::Proceed { save: true } | FileCommand::Save => {
                let document = self.document_to_save();
                match document.save_target().map(Path::to_owned) {
                    Some(file) if document.would_overwrite(&file) => {
                        self.dialog = Some(Dialog::Replace { purpose: Purpose::SaveScene, file, has_changed: true });
                    }
                    Some(file) => self.save(file),
                    None => self.browse(Purpose::SaveScene),
                }
            }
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
                path if purpose.writes() && path.exists() => {
                    self.dialog = Some(Dialog::Replace { purpose, file: path, has_changed: false })
                }
                path => self.use_file(purpose, path),
            },
            FileCommand::Use(purpose, path) => self.use_file(purpose, path),
            FileCommand::Cancel => {
                (self.dialog, self.files.departure) = (None, None);
                self.plans.waiting = Companions { plan: self.plans.waiting.plan.take(), ..<_>::default() };
            }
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
            FileCommand::WasReread(file, opened) if self.document.file() == Some(&file) => self.reconcile(opened),
            FileCommand::WasReread(..) => {}
            FileCommand::TakeChange(take) => {
                if let Some(Trouble::Changed(scene)) = self.document.trouble.take() {
                    self.reload(*scene, take);
                }
            }
            FileCommand::DiscardLeftover(leftover) => {
                self.recovery.discard(&leftover);
                self.dialog = None;
            }
        }
    }

    fn browse(&mut self, purpose: Purpose) {
        let document = self.document_to_save();
        let (file, stem) = (document.file().map(Path::to_owned), document.stem());
        let beside = file.as_deref().or(self.settings.recent.first().map(PathBuf::as_path)).and_then(Path::parent);
        let folder = beside
            .filter(|folder| folder.is_dir())
            .map_or_else(|| std::env::current_dir().unwrap_or_default(), Path::to_owned);
        let name = match purpose {
            Purpose::SaveExperiment(experiment) => experiment.name().into(),
            _ if purpose.writes() => purpose.completed(stem.into()).to_string_lossy().into_owned(),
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
            Purpose::OpenScene => self.plans.sort(path),
            Purpose::OpenPlan => self.open_plan(path, Misfit::Play),
            Purpose::OpenTrace => self.apply(TraceCommand::Open(path).into()),
            Purpose::OpenLesson => self.apply(Command::teaching(Lesson::open(&path))),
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
                self.take_up(Document::unnamed(*scene));
                self.enter(if is_empty { Workspace::Edit } else { Workspace::Watch });
            }
            Departure::KeepLessonScene { scene, as_given, step } => {
                self.take_up(Document { baseline: Some(Scene::clone(&as_given)), ..Document::unnamed(*scene) });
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
                self.await_planted_fault();
                let Companions { plan, trace, notes } = std::mem::take(&mut self.plans.waiting);
                self.tell_notes(&[notes, opened.notes].concat());
                plan.filter(|_| is_file).into_iter().for_each(|plan| self.open_plan(plan, Misfit::Refuse));
                self.apply_all(trace.map(|file| TraceCommand::Open(file).into()));
            }
            Departure::Link(link) => self.follow_link(&link),
            Departure::Restore(leftover) => {
                self.take_up(leftover.work.restored());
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

    /// The question about unsaved edits is about the user's own scene, even while a lesson shows another.
    fn document_to_save(&mut self) -> &mut Document {
        match &mut self.lesson {
            Some(open) if self.files.departure.is_some() => &mut open.own_document,
            _ => &mut self.document,
        }
    }

    fn save(&mut self, file: PathBuf) {
        let document = self.document_to_save();
        document.history.end_gesture();
        if let Err(error) = document.scene().save(&file) {
            (self.files.departure, self.dialog) = (None, Some(Dialog::error("The scene was not saved", error)));
            return;
        }
        let saved = Document::new(document.scene().clone(), Some(Origin::File(file.clone())), Overrides::default());
        *document = Document { history: document.history.clone(), ..saved };
        let (name, work) = (document.name(), Unsaved::of(document));
        let notice = match host::HAS_DISK {
            true => Notice::remark(format!("Saved {name}.")),
            false if self.recovery.shelve(work, &file) => Notice::remark(format!(
                "{name} is on its way to your downloads. If it does not arrive, the menu can recover it."
            )),
            false => Notice::warning(format!("{name} is on its way to your downloads. Check that it arrives.")),
        };
        self.notify(notice);
        self.attend_to_file();
        self.keep_unsaved_work();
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
        let notice = match self.feeds.is_open {
            true => Notice::of_notes(notes, 2, |more| format!("“Modes and routes” in the menu has {more} more.")),
            false => Notice::of_notes(notes, 3, |more| format!("There are {more} more notes.")),
        };
        self.apply_all(notice.map(Command::from));
    }

    fn reconcile(&mut self, on_disk: Result<Box<Opened>, InputError>) {
        self.document.trouble = None;
        let warnings: Vec<String> =
            on_disk.iter().flat_map(|it| &it.notes).filter(|note| is_warning(note)).cloned().collect();
        match on_disk.map(|opened| Box::new(opened.scene)) {
            Err(error) => self.document.trouble = Some(Trouble::Unreadable(error.for_window().to_string())),
            Ok(scene) if self.document.baseline.as_ref() == Some(&scene) => self.document.note_file(),
            Ok(scene) if self.document.has_unsaved_edits && *scene != *self.document.scene() => {
                self.document.trouble = Some(Trouble::Changed(scene));
            }
            Ok(scene) => self.reload(*scene, true),
        }
        self.tell_notes(&warnings);
    }

    /// Notes what the file now holds and, if `take`, shows it. That can be undone.
    fn reload(&mut self, scene: Scene, take: bool) {
        self.document.baseline = Some(scene.clone());
        self.document.note_file();
        if take {
            self.replace_scene(scene);
            self.notify(Notice::remark(format!("Reloaded {}.", self.document.name())));
        } else {
            self.document.note_change();
            self.keep_unsaved_work();
        }
    }
}
