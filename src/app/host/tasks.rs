//! Long work as plain data, so that a host may do it on a thread or send it to a Web Worker.

use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::diagnosis::ForeignSearch;
use crate::experiment::{self, Cell, Experiment, ParameterMap, Row, Settings};
use crate::formats::{Feed, FeedFiles, Progress, is_feed, read_feed};
use crate::scene::{InputError, Scene, store};
use crate::search::{Limits, Outcome, solve};

pub trait Task: Serialize + DeserializeOwned {
    /// What it tells on the way.
    type News: Serialize + DeserializeOwned;
    type Answer: Serialize + DeserializeOwned;

    fn run(self, limits: &Limits, tell: &(dyn Fn(Self::News) + Sync)) -> Self::Answer;
}

/// A search that nobody records.
#[derive(Serialize, Deserialize)]
pub struct Solving(pub Arc<Scene>);

impl Task for Solving {
    type News = ();
    type Answer = Outcome;

    fn run(self, limits: &Limits, _: &(dyn Fn(()) + Sync)) -> Outcome {
        solve(self.0, limits, None)
    }
}

impl Task for ParameterMap {
    type News = Cell;
    type Answer = Result<(), String>;

    fn run(self, limits: &Limits, tell: &(dyn Fn(Cell) + Sync)) -> Self::Answer {
        self.compute(limits, tell).map_err(|error| error.to_string())
    }
}

#[derive(Serialize, Deserialize)]
pub struct Trials(pub Experiment, pub Settings);

impl Task for Trials {
    type News = Row;
    type Answer = Result<(), String>;

    fn run(self, limits: &Limits, tell: &(dyn Fn(Row) + Sync)) -> Self::Answer {
        let rows = experiment::run(self.0, &self.1, None, &limits.control, |row, _| tell(row.clone()));
        rows.map(drop).map_err(|error| error.to_string())
    }
}

/// The audit of another program's trace.
#[derive(Serialize, Deserialize)]
pub struct Judging {
    pub file: PathBuf,
    pub text: Vec<u8>,
    pub scene: Arc<Scene>,
}

impl Task for Judging {
    type News = ();
    type Answer = Result<ForeignSearch, InputError>;

    fn run(self, limits: &Limits, _: &(dyn Fn(()) + Sync)) -> Self::Answer {
        ForeignSearch::of(&self.file, self.text, &self.scene, limits)
    }
}

/// The reading of a GTFS feed.
#[derive(Serialize, Deserialize)]
pub struct FeedReading {
    path: PathBuf,
    /// The zip, where there is no disk to stream it from.
    zip: Option<Arc<[u8]>>,
}

impl FeedReading {
    /// `None` if `path` is no feed.
    pub fn of(path: &Path) -> Option<Self> {
        let zip = store::SUBSTITUTE.get().and_then(|store| store.read(path));
        let is_feed = zip.as_ref().map_or_else(|| is_feed(path), |zip| matches!(FeedFiles::in_bytes(zip), Ok(Some(_))));
        is_feed.then(|| Self { path: path.to_owned(), zip })
    }
}

impl Task for FeedReading {
    /// How many hundredths have been read.
    type News = u8;
    type Answer = Result<Feed, InputError>;

    fn run(self, limits: &Limits, tell: &(dyn Fn(u8) + Sync)) -> Self::Answer {
        let mut told = 0;
        let mut watcher = |Progress { done, total, .. }| {
            let percent = (100 * done / total.max(1)) as u8;
            if std::mem::replace(&mut told, percent) != percent {
                tell(percent);
            }
            if limits.control.is_stopped() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let files = self.zip.as_deref().map_or_else(|| FeedFiles::at(&self.path), FeedFiles::in_bytes);
        let files = files.and_then(|files| files.ok_or_else(|| InputError::new("the feed is no longer there")));
        files.and_then(|files| read_feed(&self.path, &files, &mut watcher)).map_err(|error| error.in_file(&self.path))
    }
}
