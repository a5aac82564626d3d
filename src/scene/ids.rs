//! Numbers that name stops and agents.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A stop: `y * width + x` on a grid, the position in the list of stops on a graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct StopId(pub u32);

impl StopId {
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// An agent, counted from 0 as in files and JSON. People read it as `A0`, `A1`, …
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct AgentId(pub u16);

impl AgentId {
    pub fn new(index: usize) -> Self {
        Self(index as u16)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// "A0", "A0 and A2", "A0, A1 and A2"; a long list ends in "and 12 more".
    pub fn list(agents: impl IntoIterator<Item = Self>) -> String {
        const NAMED: usize = 8;
        let mut names: Vec<String> = agents.into_iter().map(|agent| agent.to_string()).collect();
        if names.len() > NAMED + 1 {
            let more = format!("{} more", names.len() - NAMED);
            names.truncate(NAMED);
            names.push(more);
        }
        match names.split_last() {
            None => "nobody".into(),
            Some((only, [])) => only.clone(),
            Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
        }
    }
}

impl fmt::Display for AgentId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "A{}", self.0)
    }
}
