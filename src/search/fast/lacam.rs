//! Some plan at T = 0, or the proof that there is none: LaCAM (Okumura, 2023), a depth-first search over everyone's
//! places that makes one neighbour at a time. [`Pibt`] guesses it, and each return to a vertex fixes the moves of a few
//! more agents beforehand, so that in the end every neighbour is tried.

use std::cmp::Reverse;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use super::effort::{Effort, Halt};
use super::pibt::{Options, Pibt, options};
use crate::model::{Place, Plan, Problem};
use crate::scene::AgentId;
use crate::scene::random::seeded;
use crate::search::joint_store::JointStore;
use crate::search::limits::vec_bytes;
use crate::search::{AgentSet, AgentState, ExperienceId, Run, VertexId};

/// One in so many arrivals at a known vertex goes back to the source instead, which gets the search out of a jam.
const RESTART_ODDS: u32 = 100;
/// What choosing one agent's step takes, in agent moves.
const WORK_PER_AGENT: usize = 4;

struct Vertex {
    parent: VertexId,
    /// How many of its neighbours were tried.
    tries: u64,
}

pub struct Lacam<'a> {
    problem: &'a Problem,
    pibt: Pibt<'a>,
    rng: ChaCha8Rng,
    store: JointStore,
    vertices: Vec<Vertex>,
    /// For each vertex and agent, the steps since it was last on its destination.
    away: Vec<u16>,
    stack: Vec<VertexId>,
    /// Longer trips first.
    agents: Vec<AgentId>,
}

impl<'a> Lacam<'a> {
    pub fn new(problem: &'a Problem, everyone: &AgentSet) -> Self {
        let mut store = JointStore::new(everyone.len());
        let (root, _) = store.intern(&AgentState::at_sources(problem, everyone));
        let mut agents = everyone.as_slice().to_vec();
        agents.sort_by_key(|&agent| Reverse(problem.cost_alone(agent)));
        let (vertices, away) = (vec![Vertex { parent: root, tries: 0 }], vec![0; agents.len()]);
        Self { problem, pibt: Pibt::new(problem), rng: seeded(1), store, vertices, away, stack: vec![root], agents }
    }

    /// Goes on from where its last effort ended. `None` when no plan exists.
    pub fn search(&mut self, run: &mut Run<'_>, effort: Effort) -> Result<Option<Plan>, Halt> {
        while let Some(&vertex) = self.stack.last() {
            effort.spend(run, WORK_PER_AGENT * self.agents.len(), || self.bytes())?;
            let from: Vec<Place> = self.store.states(vertex).iter().map(|state| state.place).collect();
            if self.agents.iter().all(|&agent| self.has_arrived(agent, from[agent.index()])) {
                return Ok(Some(self.store.plan_to(vertex, |vertex| self.vertices[vertex.index()].parent)));
            }
            let mut order = self.agents.clone();
            order.sort_by_key(|&agent| Reverse(self.away(vertex, agent)));
            match self.next_fixed_moves(vertex, &from, &order) {
                None => drop(self.stack.pop()),
                Some(fixed) => self.pibt.step(from, &fixed, &order).into_iter().for_each(|to| self.enter(vertex, &to)),
            }
        }
        Ok(None)
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes()
            + vec_bytes(&self.vertices)
            + vec_bytes(&self.away)
            + vec_bytes(&self.stack)
            + self.pibt.bytes()
    }

    /// No move at first, then each move of the first agent, each pair of moves of the first two, and so on.
    /// `None` after the last.
    fn next_fixed_moves(
        &mut self,
        vertex: VertexId,
        from: &[Place],
        order: &[AgentId],
    ) -> Option<Vec<(AgentId, Place)>> {
        let (mut rest, mut combinations) = (self.vertices[vertex.index()].tries, 1);
        let mut choices = Vec::new();
        while rest >= combinations {
            rest -= combinations;
            let &agent = order.get(choices.len())?;
            let options = options(self.problem, agent, from[agent.index()]);
            combinations *= options.len() as u64;
            choices.push((agent, options));
        }
        self.vertices[vertex.index()].tries += 1;
        // Each vertex begins with another option, or the first direction would be favoured.
        let fix = |(agent, options): (AgentId, Options)| {
            let count = options.len() as u64;
            let (_, place) = options[((rest + u64::from(vertex.0)) % count) as usize];
            rest /= count;
            (agent, place)
        };
        Some(choices.into_iter().map(fix).collect())
    }

    fn enter(&mut self, parent: VertexId, places: &[Place]) {
        let states: Vec<_> = places.iter().map(|&place| AgentState { place, experience: ExperienceId::NONE }).collect();
        let (vertex, is_new) = self.store.intern(&states);
        if is_new {
            self.vertices.push(Vertex { parent, tries: 0 });
            for (agent, &place) in (0..).map(AgentId).zip(places) {
                let steps = if self.has_arrived(agent, place) { 0 } else { self.away(parent, agent).saturating_add(1) };
                self.away.push(steps);
            }
        }
        self.stack.push(if !is_new && self.rng.random_ratio(1, RESTART_ODDS) { VertexId::ROOT } else { vertex });
    }

    fn away(&self, vertex: VertexId, agent: AgentId) -> u16 {
        self.away[vertex.index() * self.agents.len() + agent.index()]
    }

    fn has_arrived(&self, agent: AgentId, place: Place) -> bool {
        place.stop() == self.problem.scene().agent(agent).to
    }
}
