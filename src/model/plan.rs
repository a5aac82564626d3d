//! A path for every agent.

use serde::{Deserialize, Serialize};

use crate::scene::{AgentId, StopId};

/// One stop for each step, from the source until the agent finishes. A wait repeats the stop.
pub type Path = Vec<StopId>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan {
    pub paths: Vec<Path>,
}

impl Plan {
    /// Drops the repeats at the end of each path: they are padding, not waits.
    pub fn without_padding(mut paths: Vec<Path>) -> Self {
        for path in &mut paths {
            while matches!(path[..], [.., before, last] if before == last) {
                path.pop();
            }
        }
        Self { paths }
    }

    /// The step at which the last agent arrives.
    pub fn last_step(&self) -> usize {
        self.paths.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    pub fn path(&self, agent: AgentId) -> &[StopId] {
        &self.paths[agent.index()]
    }
}

/// Where a path that is not empty has its agent at `step`; a finished agent stays on its destination.
pub fn stop_at(path: &[StopId], step: usize) -> StopId {
    path[step.min(path.len() - 1)]
}
