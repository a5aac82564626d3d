//! The vertices that a trace has named, and the rule `vertex`.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut};

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::fault::{Judged, Number, Rule};
use super::riding::Experiences;
use super::state::{AgentState, Progress, count, settle};
use crate::model::Cost;
use crate::scene::{AgentId, InputError, Scene, StopId};

/// A vertex, counted in the order of first mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(u32);

impl VertexId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

pub struct Vertex {
    pub number: Number,
    /// Where it is first mentioned.
    pub line: usize,
    /// By the cheapest way so far. Infinite while every move to it has collided.
    pub g: Cost,
    pub h: Cost,
    /// How many agents have finished.
    pub finished: usize,
    /// The line of the last expansion that generated it, or 0.
    pub generated_by: usize,
}

/// A vertex as one line shows it.
pub struct Sighting<'a> {
    pub vertex: Vertex,
    pub states: &'a [AgentState],
}

pub struct Vertices<'a> {
    scene: &'a Scene,
    vertices: Vec<Vertex>,
    /// For each vertex, one for each agent.
    states: Vec<AgentState>,
    /// Leaves out those whose number is their position, as all are in a program that counts from 0.
    by_number: FxHashMap<Number, VertexId>,
    /// Those that were reached safely with nobody undecided, each with the hash of its states.
    by_states: HashTable<(u64, VertexId)>,
}

impl<'a> Vertices<'a> {
    pub fn new(scene: &'a Scene) -> Self {
        let (by_number, by_states) = (FxHashMap::default(), HashTable::new());
        Self { scene, vertices: Vec::new(), states: Vec::new(), by_number, by_states }
    }

    pub fn is_empty(&self) -> bool {
        self.vertices.is_empty()
    }

    pub fn find(&self, number: Number) -> Option<VertexId> {
        let counted = u32::try_from(number.0).ok().map(VertexId);
        let is_it = |id: &VertexId| self.vertices.get(id.index()).is_some_and(|vertex| vertex.number == number);
        counted.filter(is_it).or_else(|| self.by_number.get(&number).copied())
    }

    pub fn known(&self, field: &str, number: Number) -> Result<VertexId, InputError> {
        self.find(number).ok_or_else(|| {
            let mend = "Print \"expand\" for the source first, and \"generate\" for each other vertex before its use";
            InputError::new(format!("{number} is unknown")).mend(mend).under(field)
        })
    }

    pub fn states(&self, vertex: VertexId) -> &[AgentState] {
        &self.states[vertex.index() * self.scene.agents.len()..][..self.scene.agents.len()]
    }

    /// Learns the `progress` of an undecided agent.
    pub fn decide(&mut self, vertex: VertexId, agent: AgentId, progress: Progress) {
        let (agents, finished) = (self.scene.agents.len(), self[vertex].finished);
        let states = &mut self.states[vertex.index() * agents..][..agents];
        if states[agent.index()].progress == Progress::Undecided {
            states[agent.index()].progress = progress;
            settle(states, finished);
        }
    }

    pub fn add(&mut self, seen: Sighting<'_>) -> VertexId {
        let id = VertexId(self.vertices.len() as u32);
        if seen.vertex.number != Number(id.0.into()) {
            self.by_number.insert(seen.vertex.number, id);
        }
        self.vertices.push(seen.vertex);
        self.states.extend_from_slice(seen.states);
        id
    }

    /// Called when `vertex` is first reached safely: no other number stands for it.
    pub fn check_unique(&mut self, vertex: VertexId, line: usize) -> Judged {
        let states = self.states(vertex);
        if count(states, Progress::Undecided) > 0 {
            return Ok(());
        }
        let hash = FxBuildHasher.hash_one(states);
        let is_same = |&(known, other): &(u64, VertexId)| known == hash && self.states(other) == states;
        let Some(&(_, twin)) = self.by_states.find(hash, is_same) else {
            self.by_states.insert_unique(hash, (hash, vertex), |&(hash, _)| hash);
            return Ok(());
        };
        let (twin, number) = (&self[twin], self[vertex].number);
        let due = format!("this move leads to {}, known since line {}", twin.number, twin.line);
        Rule::Vertex.broken(line, due, format!("it is called {number}")).at(number).because(
            "neighbours are not looked up among the vertices seen before, or the key holds too much, such as the \
             time, g, or a heading where turns are free",
        )
    }

    pub fn check_stops(&self, vertex: VertexId, stops: &[StopId], line: usize) -> Judged {
        let known = self.states(vertex);
        let Some(agent) = (0..known.len()).find(|&agent| known[agent].place.stop() != stops[agent]) else {
            return Ok(());
        };
        let at = |stop| format!("at {}", self.scene.network.label(stop));
        let cause = "a number is given out twice, or a vertex is changed after it was stored";
        self.differs(vertex, line, agent, [at(known[agent].place.stop()), at(stops[agent])], cause)
    }

    /// `vertex` is seen again on the same stops: all else must agree too, and may decide who has finished.
    pub fn merge(&mut self, vertex: VertexId, seen: &Sighting<'_>, experiences: &Experiences) -> Judged {
        const FINISHING: &str = "the key of a vertex leaves out who has finished, or a wait on the destination is free";
        let line = seen.vertex.line;
        for (agent, new) in seen.states.iter().enumerate() {
            let old = self.states(vertex)[agent];
            if old == *new {
                continue;
            }
            let both = |words: &dyn Fn(&AgentState) -> String| [words(&old), words(new)];
            if old.experience != new.experience {
                let words = both(&|state| self.experience_words(experiences.amounts(state.experience)));
                let cause = "experience is left out of the key of a vertex and overwritten, as in the paper's line 21, \
                             or it is added up wrongly";
                return self.differs(vertex, line, agent, words, cause);
            }
            let progress = [old.progress, new.progress];
            let is_going = progress.contains(&Progress::Going);
            if is_going && progress.contains(&Progress::Finished) {
                let word =
                    |state: &AgentState| if state.progress == Progress::Going { "not finished" } else { "finished" };
                return self.differs(vertex, line, agent, both(&|state| word(state).into()), FINISHING);
            }
            // The heading of an agent who has finished no longer matters, so a search may drop it.
            if is_going && old.place != new.place {
                let headings = ["heading +x", "heading +y", "heading −x", "heading −y", "without a heading"];
                let words = both(&|state| headings[state.place.heading().index()].into());
                return self.differs(vertex, line, agent, words, "turns cost, but the key of a vertex has no heading");
            }
            if new.progress != Progress::Undecided {
                self.decide(vertex, AgentId::new(agent), new.progress);
            }
        }
        let known = &self[vertex];
        if known.finished == seen.vertex.finished {
            return Ok(());
        }
        let due = format!("since line {}, {} has {} of its agents finished", known.line, known.number, known.finished);
        let found = format!("by this move's g, {} have", seen.vertex.finished);
        Rule::Vertex.broken(line, due, found).at(known.number).because(FINISHING)
    }

    pub fn bytes(&self) -> usize {
        let tables = self.by_number.capacity() * size_of::<(Number, VertexId)>() + self.by_states.allocation_size();
        size_of_val(&self.vertices[..]) + size_of_val(&self.states[..]) + tables
    }

    fn differs(&self, vertex: VertexId, line: usize, agent: usize, words: [String; 2], cause: &'static str) -> Judged {
        let (known, agent, [old, new]) = (&self[vertex], AgentId::new(agent), words);
        let due = format!("since line {}, {} has {agent} {old}", known.line, known.number);
        Rule::Vertex.broken(line, due, format!("here {agent} is {new}")).at(known.number).about([agent]).because(cause)
    }

    fn experience_words(&self, amounts: &[Cost]) -> String {
        let each =
            self.scene.resources.iter().zip(amounts).map(|(resource, had)| format!("{had} of {}", resource.name));
        format!("with an experience of {}", each.collect::<Vec<_>>().join(" and "))
    }
}

impl Index<VertexId> for Vertices<'_> {
    type Output = Vertex;

    fn index(&self, vertex: VertexId) -> &Vertex {
        &self.vertices[vertex.index()]
    }
}

impl IndexMut<VertexId> for Vertices<'_> {
    fn index_mut(&mut self, vertex: VertexId) -> &mut Vertex {
        &mut self.vertices[vertex.index()]
    }
}
