//! Edits as values: everything that a scene file can say, changed one step at a time.

mod agents;
mod graph;
mod grid;
mod history;
mod lines;
mod renumbering;
mod resources;
mod room;
#[cfg(test)]
mod tests;

pub use history::History;
pub use renumbering::Renumbering;

use super::random::seeded;
use super::{
    Agent, AgentId, AgentType, Demand, GraphEdge, InputError, Line, LineId, Point, Resource, Scene, Solver, StopId,
    Zone, add_riders, capitalised,
};

/// Resources, zones, types and edges are named by their position in the scene's lists.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    SetTitle(String),
    SetThreshold(f64),
    SetDelta(f64),
    SetWaiting(bool),
    SetWaitCost(f64),
    SetTurnCost(f64),
    SetSolver(Solver),
    SetBug(Option<crate::scene::Bug>),
    SetInflation(f64),

    AddAgent(Agent),
    MoveSource(AgentId, StopId),
    MoveDestination(AgentId, StopId),
    SetAgentType(AgentId, usize),
    /// Later agents move down one number.
    RemoveAgent(AgentId),
    /// In order of their numbers.
    RemoveAgents(Vec<AgentId>),
    ClearAgents,
    AddRandomAgents {
        count: usize,
        seed: u64,
    },
    /// Random trips on a graph, which may share their ends.
    AddRiders {
        count: usize,
        demand: Demand,
        seed: u64,
    },
    /// So many agents who make the same trip.
    AddParty(Agent, usize),

    /// Every type starts as Sigmoid on it. [`Scene::new_resource`] offers one.
    AddResource(Resource),
    ChangeResource(usize, Resource),
    RemoveResource(usize),
    AddZone {
        resource: usize,
        zone: Zone,
    },
    ChangeZone {
        resource: usize,
        index: usize,
        zone: Zone,
    },
    RemoveZone {
        resource: usize,
        index: usize,
    },
    SetEverywhere {
        resource: usize,
        everywhere: bool,
    },

    /// [`Scene::new_agent_type`] offers one.
    AddType(AgentType),
    ChangeType(usize, AgentType),
    /// Its agents take the first type that is left.
    RemoveType(usize),

    /// Leaves agents' sources and destinations free.
    PaintWalls(Vec<StopId>),
    EraseWalls(Vec<StopId>),
    /// Keeps the top left corner. Every [`StopId`] may change.
    ResizeGrid {
        width: u32,
        height: u32,
    },

    /// The stop comes last in the graph, under a name that is still free.
    AddStop(Point),
    MoveStop(StopId, Point),
    RenameStop(StopId, String),
    LabelStop(StopId, String),
    /// Takes its edges along. Later stops move down one number.
    RemoveStop(StopId),
    AddEdge(GraphEdge),
    ChangeEdge(usize, GraphEdge),
    RemoveEdge(usize),
    /// Closes or reopens the way between two stops, in both directions.
    SetClosed([StopId; 2], bool),

    /// [`super::Graph::new_line`] offers one.
    AddLine(Line),
    ChangeLine(LineId, Line),
    /// Its edges stay. Later lines move down one number.
    RemoveLine(LineId),
    /// For every edge on which it runs.
    SetLineCapacity(LineId, f64),
}

impl Edit {
    /// The agents that it deletes by their numbers.
    pub fn removed_agents(&self) -> &[AgentId] {
        match self {
            Self::RemoveAgent(agent) => std::slice::from_ref(agent),
            Self::RemoveAgents(agents) => agents,
            _ => &[],
        }
    }
}

#[derive(Clone, Debug)]
pub struct Edited {
    pub scene: Scene,
    /// What else had to change to keep the scene valid.
    pub note: Option<String>,
}

/// Why an edit would break the scene, as whole sentences.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Refusal(pub String);

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Self(capitalised(&error.for_window().reason()))
    }
}

/// The note of an edit that went through.
type Applied = Result<Option<String>, Refusal>;

impl Scene {
    /// The scene after `edit`. The network is shared with `self` unless the edit changes it.
    pub fn edited(&self, edit: &Edit) -> Result<Edited, Refusal> {
        let mut scene = self.clone();
        let note = scene.apply(edit)?;
        match edit {
            Edit::AddStop(_)
            | Edit::RenameStop(..)
            | Edit::LabelStop(..)
            | Edit::AddEdge(_)
            | Edit::ChangeEdge(..)
            | Edit::AddLine(_)
            | Edit::ChangeLine(..) => scene.check()?,
            _ => scene.check_on_valid_network()?,
        }
        Ok(Edited { scene, note })
    }

    fn apply(&mut self, edit: &Edit) -> Applied {
        match edit.clone() {
            Edit::SetTitle(title) => self.title = title,
            Edit::SetThreshold(threshold) => self.threshold = threshold,
            Edit::SetDelta(delta) => self.delta = delta,
            Edit::SetWaiting(waiting) => self.waiting = waiting,
            Edit::SetWaitCost(cost) => self.wait_cost = cost,
            Edit::SetTurnCost(cost) => self.turn_cost = cost,
            Edit::SetSolver(solver) => self.solver = solver,
            Edit::SetBug(bug) => self.bug = bug,
            Edit::SetInflation(inflation) => self.inflation = inflation,

            Edit::AddAgent(agent) => self.agents.push(agent),
            Edit::MoveSource(agent, stop) => self.agent_mut(agent)?.from = stop,
            Edit::MoveDestination(agent, stop) => self.agent_mut(agent)?.to = stop,
            Edit::SetAgentType(agent, kind) => self.agent_mut(agent)?.kind = kind,
            Edit::RemoveAgent(agent) => self.remove_agent(agent)?,
            Edit::RemoveAgents(agents) => agents.into_iter().rev().try_for_each(|agent| self.remove_agent(agent))?,
            Edit::ClearAgents => self.keep_first_agents(0),
            Edit::AddRandomAgents { count, seed } => return self.add_agents_from_seed(count, seed),
            Edit::AddRiders { count, demand, seed } => add_riders(self, count, demand, &mut seeded(seed))?,
            Edit::AddParty(agent, count) => self.add_party(agent, count)?,

            Edit::AddResource(resource) => self.add_resource(resource),
            Edit::ChangeResource(index, resource) => {
                *self.resource_mut(index)? = resource;
                return Ok(self.rides_without_room(&self.resources[index]));
            }
            Edit::RemoveResource(index) => self.remove_resource(index)?,
            Edit::AddZone { resource, zone } => return self.add_zone(resource, zone),
            Edit::ChangeZone { resource, index, zone } => *item(self.zones_mut(resource)?, index, "zone")? = zone,
            Edit::RemoveZone { resource, index } => return self.remove_zone(resource, index),
            Edit::SetEverywhere { resource, everywhere } => return self.set_everywhere(resource, everywhere),

            Edit::AddType(kind) => self.agent_types.push(kind),
            Edit::ChangeType(index, kind) => *item(&mut self.agent_types, index, "agent type")? = kind,
            Edit::RemoveType(index) => return self.remove_type(index),

            Edit::PaintWalls(stops) => return self.paint_walls(stops),
            Edit::EraseWalls(stops) => self.set_walls(&stops, false)?,
            Edit::ResizeGrid { width, height } => return self.resize_grid(width, height),

            Edit::AddStop(at) => self.add_stop(at)?,
            Edit::MoveStop(stop, at) => self.move_stop(stop, at)?,
            Edit::RenameStop(stop, name) => self.stop_mut(stop)?.name = name,
            Edit::LabelStop(stop, label) => self.stop_mut(stop)?.label = label.trim().to_owned(),
            Edit::RemoveStop(stop) => return self.remove_stop(stop),
            Edit::AddEdge(edge) => self.graph_mut()?.edges.push(edge),
            Edit::ChangeEdge(index, edge) => return self.change_edge(index, edge),
            Edit::RemoveEdge(index) => _ = remove(&mut self.graph_mut()?.edges, index, "edge")?,
            Edit::SetClosed(ends, closed) => self.set_closed(ends, closed)?,

            Edit::AddLine(line) => self.graph_mut()?.lines.push(line),
            Edit::ChangeLine(id, line) => *item(&mut self.graph_mut()?.lines, id.index(), "line")? = line,
            Edit::RemoveLine(line) => self.remove_line(line)?,
            Edit::SetLineCapacity(line, capacity) => self.set_line_capacity(line, capacity)?,
        }
        Ok(None)
    }
}

/// An edit may arrive after an undo has taken away what it names.
fn item<'a, T>(items: &'a mut [T], index: usize, kind: &str) -> Result<&'a mut T, Refusal> {
    items.get_mut(index).ok_or_else(|| Refusal(format!("That {kind} is no longer in the scene.")))
}

fn remove<T>(items: &mut Vec<T>, index: usize, kind: &str) -> Result<T, Refusal> {
    item(items, index, kind)?;
    Ok(items.remove(index))
}

/// `stem` and a number, counting on from the names that are `taken` until one is free.
fn free_name<'a>(stem: &str, taken: impl ExactSizeIterator<Item = &'a String> + Clone) -> String {
    let mut numbered = (taken.len() + 1..).map(|number| format!("{stem}{number}"));
    numbered.find(|name| taken.clone().all(|taken| taken != name)).unwrap_or_default()
}
