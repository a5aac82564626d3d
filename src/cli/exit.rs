//! How a command ends.

use std::io;

use crate::experiment::ExperimentError;
use crate::render::RenderError;
use crate::scene::{InputError, SaveError};
use crate::search::{Outcome, Status};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    /// There is no plan, or the given one is invalid.
    NoPlan = 1,
    BadInput = 2,
    Limit = 3,
}

impl Exit {
    pub fn of(outcome: &Outcome) -> Self {
        match outcome.status {
            Status::Solved(_) => Self::Success,
            Status::NoPlan { .. } => Self::NoPlan,
            Status::Limit { .. } => Self::Limit,
        }
    }
}

/// The command could not do its job. It ends as [`Exit::BadInput`].
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Input(#[from] InputError),
    #[error(transparent)]
    Save(#[from] SaveError),
    #[error(transparent)]
    Render(#[from] RenderError),
    #[error(transparent)]
    Experiment(#[from] ExperimentError),
    #[error("cannot write to standard output: {0}")]
    Output(#[source] io::Error),
}
