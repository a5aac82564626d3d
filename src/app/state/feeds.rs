//! Reading a GTFS feed in the background, and taking other routes and riders from it without reading it again.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Weak};

use super::worker::{Mailbox, Worker};
use super::{App, Departure, Dialog, FileCommand, Notice};
use crate::app::host;
use crate::app::tasks::FeedReading;
use crate::formats::{Choice, Feed, opened_feed};
use crate::scene::{InputError, Opened, Overrides, Scene, printable_name};
use crate::search::Limits;

/// A feed that opens without flags gets so many riders for each stop, in whole hundreds, so that some edges crowd.
const RIDERS_FOR_A_STOP: usize = 2;
const MOST_RIDERS_UNASKED: usize = 1_000;

#[derive(Clone, Debug)]
pub enum FeedCommand {
    /// Shows the modes and routes of the feed that the scene came from.
    Choose,
    /// The routes and riders of the dialog.
    Take(Box<Overrides>),
    /// It is offered in the dialog, unless a scene of it follows at once.
    Read(Arc<ReadFeed>, Option<Box<FileCommand>>),
    Cancel,
}

#[derive(Debug)]
pub struct ReadFeed {
    pub path: PathBuf,
    pub feed: Arc<Feed>,
    pub overrides: Overrides,
    /// What was read and skipped, or why these routes and riders make no scene.
    pub report: Result<Vec<String>, InputError>,
}

/// A reading under way. It ends with its job.
struct Reading {
    name: String,
    limits: Limits,
    percent: AtomicU8,
}

pub struct Feeds {
    /// The last that was read.
    pub read: Option<Arc<ReadFeed>>,
    /// Whether the document's file is a feed.
    pub is_open: bool,
    reading: Weak<Reading>,
    worker: Worker,
}

impl Feeds {
    pub fn new(mailbox: &Mailbox) -> Self {
        Self { read: None, is_open: false, reading: Weak::new(), worker: Worker::new("feed reader", mailbox) }
    }

    /// The share that has been read, and that in words.
    pub fn progress(&self) -> Option<(f32, String)> {
        let reading = self.reading.upgrade()?;
        let percent = reading.percent.load(Ordering::Relaxed);
        Some((f32::from(percent) / 100.0, format!("Reading {}: {percent} %", reading.name)))
    }

    pub fn cancel(&mut self) {
        std::mem::take(&mut self.reading).upgrade().into_iter().for_each(|reading| reading.limits.control.stop());
    }

    /// With the scene that is `leaving`, the feed's takes its place. Without, the dialog offers the feed.
    fn start(&mut self, path: PathBuf, source: Source, overrides: Overrides, leaving: Option<Arc<Scene>>) {
        self.cancel();
        let reading = Arc::new(Reading { name: printable_name(&path), limits: Limits::default(), percent: 0.into() });
        self.reading = Arc::downgrade(&reading);
        self.worker.submit(async move |mailbox| {
            let news = match source.feed(&reading).await {
                Ok(Some(feed)) => command_for(path, feed, overrides, leaving).into(),
                Ok(None) => return,
                Err(error) => super::Command::from(Dialog::unopened(&error)),
            };
            if !reading.limits.control.is_stopped() {
                mailbox.send(news);
            }
        });
    }
}

enum Source {
    Unread(FeedReading),
    Read(Arc<Feed>),
}

impl Source {
    /// `None` if the reading was cancelled.
    async fn feed(self, reading: &Reading) -> Result<Option<Arc<Feed>>, InputError> {
        let hear = |percent| reading.percent.store(percent, Ordering::Relaxed);
        match self {
            Self::Read(feed) => Ok(Some(feed)),
            Self::Unread(task) => match host::perform(task, &reading.limits, hear).await {
                Ok(answer) => Ok(answer.transpose()?.map(Arc::new)),
                Err(fault) => Err(InputError::new(fault.trim_end_matches('.'))),
            },
        }
    }
}

fn command_for(path: PathBuf, feed: Arc<Feed>, mut overrides: Overrides, leaving: Option<Arc<Scene>>) -> FeedCommand {
    let open = |overrides: &Overrides| {
        let opened = opened_feed(&path, &feed, overrides)?;
        overrides.applied_to(opened.scene).map(|scene| Opened { scene, ..opened })
    };
    let mut opened = open(&overrides);
    if leaving.is_some() && overrides == Overrides::default() {
        overrides.riders = opened.as_ref().ok().and_then(|opened| rush_for(&opened.scene));
        opened = if overrides.riders.is_some() { open(&overrides) } else { opened };
    }
    let report = opened.as_ref().map(|opened| opened.notes.clone()).map_err(InputError::clone);
    let loaded = opened.ok().zip(leaving).map(|(opened, leaving)| {
        Box::new(FileCommand::Loaded { opened: Box::new(opened), overrides: overrides.clone(), leaving })
    });
    FeedCommand::Read(Arc::new(ReadFeed { path, feed, overrides, report }), loaded)
}

/// `None` where the usual number will do.
fn rush_for(scene: &Scene) -> Option<usize> {
    let riders = (RIDERS_FOR_A_STOP * scene.network.stop_count()).next_multiple_of(100).min(MOST_RIDERS_UNASKED);
    (riders > Choice::RIDERS && !scene.agents.is_empty()).then_some(riders)
}

impl App {
    pub(super) fn apply_to_feeds(&mut self, command: FeedCommand) {
        match command {
            FeedCommand::Choose => {
                let Some(file) = self.document.file().filter(|_| self.feeds.is_open).map(Path::to_owned) else {
                    return;
                };
                let known = self.feeds.read.as_ref().filter(|read| is_same(&read.path, &file));
                match known
                    .map(|read| Source::Read(read.feed.clone()))
                    .or_else(|| FeedReading::of(&file).map(Source::Unread))
                {
                    Some(source) => self.feeds.start(file, source, self.document.overrides.clone(), None),
                    None => self.notify(Notice::warning("The feed is no longer there. Open it again.")),
                }
            }
            FeedCommand::Take(overrides) => self.apply_to_files(FileCommand::Leave(Departure::Feed(*overrides))),
            FeedCommand::Read(read, loaded) => {
                self.feeds.read = Some(read);
                match loaded {
                    Some(loaded) => self.apply_to_files(*loaded),
                    None => self.dialog = Some(Dialog::Feed),
                }
            }
            FeedCommand::Cancel => self.feeds.cancel(),
        }
    }

    pub(super) fn open_feed(&mut self, path: PathBuf, task: FeedReading, overrides: Overrides) {
        let leaving = self.scene().clone();
        self.feeds.start(path, Source::Unread(task), overrides, Some(leaving));
    }

    /// Another scene of the feed that was read last.
    pub(super) fn reopen_feed(&mut self, overrides: Overrides) {
        let (Some(read), leaving) = (self.feeds.read.clone(), self.scene().clone()) else { return };
        self.feeds.start(read.path.clone(), Source::Read(read.feed.clone()), overrides, Some(leaving));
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
}

/// A document's path has been made absolute.
fn is_same(path: &Path, document: &Path) -> bool {
    path == document || std::path::absolute(path).is_ok_and(|path| path == document)
}
