//! Long work as plain data, so that a host may do it on a thread or send it to a Web Worker.

use std::path::PathBuf;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::diagnosis::ForeignSearch;
use crate::experiment::{self, Cell, Experiment, ParameterMap, Row, Settings};
use crate::scene::{InputError, Scene};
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
