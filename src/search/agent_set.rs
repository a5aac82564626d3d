//! Sets of agents.

use std::fmt;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::interned::{Id, Interned};
use crate::scene::AgentId;

pub type SetId = Id<AgentSet>;
pub type SetTable = Interned<AgentSet>;

/// Agents in ascending order. Collision sets are small even among thousands of agents, so a list beats a bit set.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct AgentSet(SmallVec<[AgentId; 8]>);

impl AgentSet {
    pub fn contains(&self, agent: AgentId) -> bool {
        self.0.binary_search(&agent).is_ok()
    }

    /// Its place among the agents, which is its column in their joint vertices.
    pub fn position(&self, agent: AgentId) -> Option<usize> {
        self.0.binary_search(&agent).ok()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.iter().any(|agent| other.contains(agent))
    }

    pub fn insert(&mut self, agent: AgentId) {
        if let Err(position) = self.0.binary_search(&agent) {
            self.0.insert(position, agent);
        }
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = AgentId> + Clone + '_ {
        self.0.iter().copied()
    }

    pub fn as_slice(&self) -> &[AgentId] {
        &self.0
    }

    pub fn union(&self, other: &Self) -> Self {
        self.iter().chain(other.iter()).collect()
    }

    pub fn without(&self, other: &Self) -> Self {
        Self(self.iter().filter(|&agent| !other.contains(agent)).collect())
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + if self.0.spilled() { size_of_val(self.as_slice()) } else { 0 }
    }

    /// As a group: "{A0, A2}", and for many "{A0, A2, A3, +4}".
    pub fn braced(&self) -> String {
        const NAMED: usize = 3;
        let named = if self.len() > NAMED + 1 { NAMED } else { self.len() };
        let more = (named < self.len()).then(|| format!("+{}", self.len() - named));
        let names: Vec<String> = self.iter().take(named).map(|agent| agent.to_string()).chain(more).collect();
        format!("{{{}}}", names.join(", "))
    }
}

impl FromIterator<AgentId> for AgentSet {
    fn from_iter<I: IntoIterator<Item = AgentId>>(agents: I) -> Self {
        let mut agents = SmallVec::from_iter(agents);
        agents.sort();
        agents.dedup();
        Self(agents)
    }
}

/// In words: "A0 and A2".
impl fmt::Display for AgentSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&AgentId::list(self.iter()))
    }
}
