//! Reading a GTFS feed in the background, and taking other routes and riders from it without reading it again.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Weak};

use super::worker::{Mailbox, Worker};
use crate::app::host;
use crate::app::host::tasks::FeedReading;
use crate::app::state::document::Document;
use crate::app::state::{Command, Departure, Dialog, FeedCommand, FileCommand, Notice, ReadFeed};
use crate::formats::{Choice, Feed, opened_feed};
use crate::scene::{InputError, Opened, Overrides, Scene, printable_name};
use crate::search::Limits;

/// A feed that opens without flags gets so many riders for each stop, in whole hundreds, so that some edges crowd.
const RIDERS_FOR_A_STOP: usize = 2;
const MOST_RIDERS_UNASKED: usize = 1_000;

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

    /// Gives what the window should do next.
    pub fn apply(&mut self, command: FeedCommand, document: &Document) -> Option<Command> {
        match command {
            FeedCommand::Choose => {
                let file = document.file().filter(|_| self.is_open)?;
                let known = self.read.as_ref().filter(|read| is_same(&read.path, file));
                let known = known.map(|read| Source::Read(read.feed.clone()));
                match known.or_else(|| FeedReading::of(file).map(Source::Unread)) {
                    Some(source) => self.start(file.to_owned(), source, document.overrides.clone(), None),
                    None => return Some(Notice::warning("The feed is no longer there. Open it again.").into()),
                }
            }
            FeedCommand::Take(overrides) => return Some(FileCommand::Leave(Departure::Feed(*overrides)).into()),
            FeedCommand::Read(read, loaded) => {
                self.read = Some(read);
                return Some(loaded.map_or(Dialog::Feed.into(), |loaded| Command::File(*loaded)));
            }
            FeedCommand::Cancel => self.cancel(),
        }
        None
    }

    pub fn open(&mut self, path: PathBuf, task: FeedReading, overrides: Overrides, leaving: Arc<Scene>) {
        self.start(path, Source::Unread(task), overrides, Some(leaving));
    }

    /// Another scene of the feed that was read last.
    pub fn reopen(&mut self, overrides: Overrides, leaving: Arc<Scene>) {
        if let Some(read) = self.read.clone() {
            self.start(read.path.clone(), Source::Read(read.feed.clone()), overrides, Some(leaving));
        }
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
                Err(error) => Command::from(Dialog::unopened(&error)),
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

/// A document's path has been made absolute.
fn is_same(path: &Path, document: &Path) -> bool {
    path == document || std::path::absolute(path).is_ok_and(|path| path == document)
}
