//! A share of the run's work. The methods of `fast` take turns by it, never by the clock, so that runs repeat.

use crate::search::{Limit, Run};

#[derive(Clone, Copy)]
pub struct Effort {
    /// The run's work at which the share is used up.
    until: u64,
}

/// Why a method stopped without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    EffortSpent,
    Limit(Limit),
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// `None` when the effort was spent first.
pub fn unless_spent<T>(ending: Result<T, Halt>) -> Result<Option<T>, Limit> {
    match ending {
        Ok(answer) => Ok(Some(answer)),
        Err(Halt::EffortSpent) => Ok(None),
        Err(Halt::Limit(limit)) => Err(limit),
    }
}

impl Effort {
    pub fn of(run: &Run<'_>, work: u64) -> Self {
        Self { until: run.work().saturating_add(work) }
    }

    pub fn is_spent(self, run: &Run<'_>) -> bool {
        run.work() > self.until
    }

    /// [`Run::spend`] within this share.
    pub fn spend(self, run: &mut Run<'_>, work: usize, bytes: impl FnOnce() -> usize) -> Result<(), Halt> {
        run.spend(work, bytes)?;
        if self.is_spent(run) { Err(Halt::EffortSpent) } else { Ok(()) }
    }
}
