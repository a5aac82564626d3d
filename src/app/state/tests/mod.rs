//! The window's state, driven by commands as the panels drive it.

mod editing;
pub mod feeds;
mod files;
mod lessons;
mod links;
pub mod random_commands;
mod searching;
mod suspects;

use std::ops::{Deref, DerefMut};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{App, Command, Departure, Dialog, FileCommand, Launch, LessonCommand};
use crate::app::host::storage;
use crate::formats::open_scene;
use crate::scene::{Overrides, Scene};
use crate::search::{Limits, MIB};
use crate::trace::{Direction, Step};

/// Generous, since it only decides how soon a failure is reported.
const PATIENCE: Duration = Duration::from_secs(120);

/// A window's state, paused on step 0, with a folder for its settings and files.
pub struct Session {
    app: App,
    folder: Arc<tempfile::TempDir>,
}

impl Deref for Session {
    type Target = App;

    fn deref(&self) -> &App {
        &self.app
    }
}

impl DerefMut for Session {
    fn deref_mut(&mut self) -> &mut App {
        &mut self.app
    }
}

impl Session {
    /// A built-in scene or a file, once its search has ended.
    pub fn on(name: &str) -> Self {
        Self::start(Path::new(name), Arc::new(tempfile::tempdir().unwrap()))
    }

    /// A copy of a built-in scene, as `mine.ron`.
    pub fn on_copy_of(name: &str) -> Self {
        let folder = Arc::new(tempfile::tempdir().unwrap());
        let file = folder.path().join("mine.ron");
        open(Path::new(name)).save(&file).unwrap();
        Self::start(&file, folder)
    }

    fn start(file: &Path, folder: Arc<tempfile::TempDir>) -> Self {
        let launch = Launch {
            limits: Limits { memory: 8 * MIB, time: PATIENCE, ..Limits::default() },
            step: Some(Step(0)),
            home: Some(folder.path().join("home")),
            ..Launch::of(open_scene(file, &Overrides::default()))
        };
        let mut session = Self { app: App::new(launch, Arc::new(|| ())), folder };
        session.settle();
        session
    }

    /// Ends this window without warning, and opens the next on `figure-3`.
    pub fn crash_and_restart(self) -> Self {
        let Self { app, folder } = self;
        drop(app);
        // A real crash would end the background's work at once, and with it the claim on the recovery file.
        let (recovery, started) = (folder.path().join("home/recovery"), Instant::now());
        while kept_in(&recovery).count() > storage::unclaimed(&recovery).len() {
            assert!(started.elapsed() < PATIENCE, "a recovery file is still claimed");
            std::thread::sleep(Duration::from_millis(1));
        }
        Self::start(Path::new("figure-3"), folder)
    }

    /// Crashes once the unsaved work has been kept, and restores it in the next window.
    fn crash_and_recover(mut self) -> Self {
        self.wait_until_kept();
        self.crash_and_restart().restoring()
    }

    pub fn wait_until_kept(&mut self) {
        let folder = self.path("home/recovery");
        self.until(|app| {
            kept_in(&folder).any(|file| open_scene(&file, &<_>::default()).is_ok_and(|it| it.scene == **app.scene()))
        });
    }

    fn restoring(mut self) -> Self {
        let Some(Dialog::Recover(leftover)) = self.dialog.clone() else { panic!("{:?}", self.dialog) };
        self.ask(FileCommand::Leave(Departure::Restore(leftover)));
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// One whole gesture.
    pub fn ask(&mut self, command: impl Into<Command>) {
        self.apply(command.into());
        self.apply(Command::EndGesture);
    }

    #[track_caller]
    pub fn until(&mut self, holds: impl Fn(&App) -> bool) {
        let started = Instant::now();
        loop {
            // Looked at before the frame, so that the frame has taken in whatever made it true.
            let held = holds(&self.app);
            self.advance(0.0);
            if held && holds(&self.app) {
                return;
            }
            assert!(started.elapsed() < PATIENCE, "dialog {:?}, notice {:?}", self.dialog, self.notice);
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    /// Waits for the searches to end.
    #[track_caller]
    pub fn settle(&mut self) {
        self.until(|app| {
            let run = &app.searches.latest;
            let is_ready = run.has_ended() && (run.naive_playback.get().is_some() || run.trace().is_none());
            is_ready
                && !app.searches.is_standing_in()
                && !app.city.is_comparing()
                && app.feeds.progress().is_none()
                && app.comparison.rival.iter().all(|rival| rival.has_ended())
        });
    }

    /// Turns to the next card of the built-in lessons, or shows an answer. False once they have ended.
    #[track_caller]
    pub fn turn_card(&mut self) -> bool {
        let place = |app: &App| app.lesson.as_ref().map(|open| (open.built_in, open.card, open.answer.is_some()));
        let before = place(self);
        self.ask(LessonCommand::Turn(Direction::Forward));
        let after = place(self);
        assert!(before.is_some() && (after.is_none() || after > before), "the lesson is stuck at {before:?}");
        after.is_some()
    }

    pub fn cost(&mut self) -> Option<f64> {
        self.settle();
        Some(self.searches.shown().outcome()?.solution()?.cost.as_f64())
    }

    pub fn notice(&self) -> &str {
        self.notice.as_ref().map_or("", |(notice, _)| &notice.text)
    }

    fn error(&self) -> &str {
        if let Some(Dialog::Error { text, .. }) = &self.dialog { text } else { "" }
    }
}

fn open(file: &Path) -> Scene {
    open_scene(file, &Overrides::default()).unwrap().scene
}

fn kept_in(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let files = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    files.filter(|file| file.extension() == Some("ron".as_ref()))
}
