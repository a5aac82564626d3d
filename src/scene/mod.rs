//! What a person edits and saves: plain data, its rules, its edits and its file formats.

mod bug;
mod built_in;
mod edit;
mod editor_starters;
mod error;
mod family;
mod file;
mod find;
mod ids;
pub mod limits;
mod line;
mod network;
pub mod random;
mod resource;
mod riders;
mod rules;
#[cfg(test)]
pub mod samples;
mod solver;
mod starters;
mod words;

use std::collections::BTreeMap;

pub use bug::Bug;
pub use built_in::BuiltIn;
pub use edit::{Edit, History, Renumbering};
pub use error::{InputError, TextPlace, each};
pub use family::{Description, Family, FullExpansion, Reach};
#[cfg(not(target_arch = "wasm32"))]
pub use file::exit_without_drafts;
pub use file::{
    AtMost, Opened, Origin, Overrides, SaveError, StopFinder, StopRef, check_writable, decode, has_extension,
    looks_like_ron, read_bounded, read_bytes, read_text, store, write_atomically,
};
pub use file::{SceneFile, is_stamped, parse_ron, value_of, write_set, write_streamed};
pub use ids::{AgentId, StopId};
pub use line::{Line, LineColour, LineId, Mode};
pub use network::{Graph, GraphEdge, GraphStop, Grid, Network, Point};
pub use random::add_agents as add_random_agents;
pub use resource::{AgentType, Cdf, Resource, Zone};
pub use riders::{Demand, add_riders};
pub use solver::{Solver, UnknownSolver, solver_by_name};
pub use starters::Transit;
pub use words::{capitalised, counted, nearest, printable, printable_name, quoted, without_middle};

/// One trip to plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Agent {
    pub from: StopId,
    pub to: StopId,
    /// Index into [`Scene::agent_types`].
    pub kind: usize,
}

/// A whole problem, with every name resolved. Readers and edits hand out valid scenes only.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub title: String,
    pub network: Network,
    pub resources: Vec<Resource>,
    /// Never empty.
    pub agent_types: Vec<AgentType>,
    /// T: the score at which an agent announces a collision.
    pub threshold: f64,
    /// δ, for the types that have none of their own.
    pub delta: f64,
    pub waiting: bool,
    pub wait_cost: f64,
    pub turn_cost: f64,
    pub solver: Solver,
    /// A mistake for `sc-mstar` to make. Files neither give nor keep it.
    pub bug: Option<Bug>,
    pub inflation: f64,
    pub agents: Vec<Agent>,
    /// For the agents to which a file gave a name. Schedules refer to agents by these.
    pub agent_names: BTreeMap<AgentId, String>,
}

impl Scene {
    /// A scene on `network` with every other field at the file format's default.
    pub fn new(network: Network) -> Self {
        Self {
            title: String::new(),
            network,
            resources: Vec::new(),
            agent_types: vec![AgentType::default_for(0)],
            threshold: 0.35,
            delta: 6.0,
            waiting: true,
            wait_cost: 1.0,
            turn_cost: 0.0,
            solver: Solver::ScMstar,
            bug: None,
            inflation: 1.0,
            agents: Vec::new(),
            agent_names: BTreeMap::new(),
        }
    }

    /// T = 0 is classic M*: agents collide on stops, and resources only shape costs.
    pub fn is_classic(&self) -> bool {
        self.threshold == 0.0
    }

    /// The mistake that a search of this scene makes: no solver but `sc-mstar` makes any.
    pub fn active_bug(&self) -> Option<Bug> {
        self.bug.filter(|_| self.solver == Bug::SOLVER)
    }

    /// "exact", or "sc-mstar, broken by one-step".
    pub fn solver_name(&self) -> String {
        self.active_bug().map_or(self.solver.to_string(), |bug| format!("{}, broken by {bug}", self.solver))
    }

    pub fn agent(&self, agent: AgentId) -> &Agent {
        &self.agents[agent.index()]
    }

    pub fn agent_ids(&self) -> impl DoubleEndedIterator<Item = AgentId> + ExactSizeIterator + use<> {
        (0..self.agents.len()).map(AgentId::new)
    }

    pub fn agent_name(&self, agent: AgentId) -> Option<&str> {
        self.agent_names.get(&agent).map(String::as_str)
    }

    pub fn keep_first_agents(&mut self, count: usize) {
        self.agents.truncate(count);
        self.agent_names.retain(|agent, _| agent.index() < count);
    }

    pub fn zone(&self, resource: usize, index: usize) -> Option<Zone> {
        self.resources.get(resource)?.zones.as_ref()?.get(index).copied()
    }

    /// All of its text that people read.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        let graph = self.network.graph().into_iter();
        let names = self.resources.iter().map(|it| &it.name).chain(self.agent_types.iter().map(|it| &it.name));
        let names = names.chain(self.agent_names.values()).chain([&self.title]).map(String::as_str);
        names.chain(graph.flat_map(|it| it.stops.iter().map(GraphStop::shown).chain(it.lines.iter().map(Line::shown))))
    }

    /// The δ that applies to a type.
    pub fn delta_of(&self, kind: usize) -> f64 {
        self.agent_types[kind].delta.unwrap_or(self.delta)
    }
}
