//! Agents' states in a search. Each different experience is stored once, so that a state is two words.

use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::AgentSet;
use crate::model::{Cost, EdgeFacts, Place, Problem, announces, score};
use crate::scene::Scene;

/// One agent's part of a joint vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AgentState {
    pub place: Place,
    pub experience: ExperienceId,
}

impl AgentState {
    pub fn at_sources(problem: &Problem, agents: &AgentSet) -> Vec<Self> {
        agents.iter().map(|agent| Self { place: problem.source(agent), experience: ExperienceId::NONE }).collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExperienceId(u32);

impl ExperienceId {
    /// No crowding yet.
    pub const NONE: Self = Self(0);
}

/// One amount for each resource.
pub type Amounts = SmallVec<[Cost; 2]>;

pub struct Experiences {
    /// With whether an agent who has just got there announces.
    entries: Vec<(Amounts, bool)>,
    ids: FxHashMap<(usize, Amounts), ExperienceId>,
}

impl Experiences {
    pub fn new(scene: &Scene) -> Self {
        Self { entries: vec![(smallvec![Cost::ZERO; scene.resources.len()], false)], ids: FxHashMap::default() }
    }

    /// The experience of each resource.
    pub fn amounts(&self, id: ExperienceId) -> &[Cost] {
        &self.entries[id.0 as usize].0
    }

    /// Whether `first` has no more of any resource than `second`.
    pub fn is_at_most(&self, first: ExperienceId, second: ExperienceId) -> bool {
        first == second || self.amounts(first).iter().zip(self.amounts(second)).all(|(first, second)| first <= second)
    }

    /// Whether the score has reached T.
    pub fn announces(&self, id: ExperienceId) -> bool {
        self.entries[id.0 as usize].1
    }

    /// Algorithm 1: the experience of an agent of type `kind` after riding an edge with `load` riders.
    pub fn after_ride(
        &mut self,
        scene: &Scene,
        kind: usize,
        had: ExperienceId,
        edge: &EdgeFacts,
        load: u32,
    ) -> ExperienceId {
        let mut minded =
            edge.crowded(load).filter(|&resource| scene.agent_types[kind].cdfs[resource].is_some()).peekable();
        if minded.peek().is_none() {
            return had;
        }
        let mut amounts = Amounts::from_slice(self.amounts(had));
        minded.for_each(|resource| amounts[resource] += edge.cost);
        *self.ids.entry((kind, amounts)).or_insert_with_key(|(_, amounts)| {
            self.entries.push((amounts.clone(), announces(scene.threshold, score(scene, kind, amounts))));
            ExperienceId(self.entries.len() as u32 - 1)
        })
    }

    /// The id of an experience that was worked out elsewhere. Such a table serves no search, so it knows no types.
    pub fn adopt(&mut self, amounts: Amounts, announces: bool) -> ExperienceId {
        *self.ids.entry((announces.into(), amounts)).or_insert_with_key(|(_, amounts)| {
            self.entries.push((amounts.clone(), announces));
            ExperienceId(self.entries.len() as u32 - 1)
        })
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.entries[..]) + self.ids.capacity() * size_of::<((usize, Amounts), ExperienceId)>()
    }
}
