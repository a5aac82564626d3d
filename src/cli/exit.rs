//! How a command ends.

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

    /// A result that the time limit has cut short is no whole answer.
    pub fn or_limit(self, is_cut_short: bool) -> Self {
        if is_cut_short { Self::Limit } else { self }
    }
}

/// The command could not do its job. It ends as [`Exit::BadInput`].
pub type Failure = Box<dyn std::error::Error>;
