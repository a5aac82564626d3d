//! Gives each different joint vertex one number.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::{AgentState, VertexId};
use crate::model::Plan;

/// Growing one table of tens of millions would hold up the time limit, so they are spread over several.
const SHARDS: usize = 64;

pub struct JointStore {
    width: usize,
    states: Vec<AgentState>,
    count: u32,
    /// Each vertex with its hash, so that growing a table never reads the states.
    shards: [HashTable<(u32, VertexId)>; SHARDS],
}

impl JointStore {
    pub fn new(agents: usize) -> Self {
        Self { width: agents, states: Vec::new(), count: 0, shards: std::array::from_fn(|_| HashTable::new()) }
    }

    /// The vertex with these states, and whether it is new.
    pub fn intern(&mut self, states: &[AgentState]) -> (VertexId, bool) {
        let (shard, hash) = shard_and_hash(states);
        let is_same = |&(other, vertex): &(u32, VertexId)| {
            other == hash && self.states[vertex.index() * self.width..][..self.width] == *states
        };
        match self.shards[shard].entry(spread(hash), is_same, |entry| spread(entry.0)) {
            Entry::Occupied(known) => (known.get().1, false),
            Entry::Vacant(free) => {
                let vertex = VertexId(self.count);
                free.insert((hash, vertex));
                self.states.extend_from_slice(states);
                self.count += 1;
                (vertex, true)
            }
        }
    }

    pub fn find(&self, states: &[AgentState]) -> Option<VertexId> {
        let (shard, hash) = shard_and_hash(states);
        let is_same = |&(other, vertex): &(u32, VertexId)| other == hash && self.states(vertex) == states;
        self.shards[shard].find(spread(hash), is_same).map(|&(_, vertex)| vertex)
    }

    pub fn states(&self, vertex: VertexId) -> &[AgentState] {
        &self.states[vertex.index() * self.width..][..self.width]
    }

    /// The agents' paths on the way from the root to `last`.
    pub fn plan_to(&self, last: VertexId, parent: impl Fn(VertexId) -> VertexId) -> Plan {
        let earlier = |&vertex: &VertexId| (vertex != VertexId::ROOT).then(|| parent(vertex));
        let way: Vec<VertexId> = std::iter::successors(Some(last), earlier).collect();
        let path = |agent: usize| way.iter().rev().map(|&vertex| self.states(vertex)[agent].place.stop()).collect();
        Plan::without_padding((0..self.width).map(path).collect())
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.states[..]) + self.shards.iter().map(HashTable::allocation_size).sum::<usize>()
    }
}

#[inline]
fn shard_and_hash(states: &[AgentState]) -> (usize, u32) {
    let hash = FxBuildHasher.hash_one(states);
    ((hash >> 32) as usize % SHARDS, hash as u32)
}

#[inline]
fn spread(hash: u32) -> u64 {
    u64::from(hash).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}
