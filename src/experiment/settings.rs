//! What the user chooses for a run.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Experiment, workers};
use crate::search::Limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Settings {
    /// Tasks for each setting of T, δ and the number of agents.
    pub trials: usize,
    /// For one solver on one task.
    pub time_limit: Duration,
    pub seed: u64,
    /// In bytes, for all threads together.
    pub memory_limit: usize,
    /// At most this many searches run at once.
    pub threads: usize,
}

impl Settings {
    pub const MOST_TRIALS: usize = 1000;

    /// Sized to finish in a few minutes on two cores.
    pub fn default_for(experiment: Experiment) -> Self {
        // Its tasks are few, and it needs `sc-astar` to finish them.
        let (trials, milliseconds) = if experiment == Experiment::PathCost { (20, 3000) } else { (10, 500) };
        Self {
            trials,
            time_limit: Duration::from_millis(milliseconds),
            seed: 1,
            memory_limit: Limits::default().memory,
            threads: workers::cores(),
        }
    }
}
