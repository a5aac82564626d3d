//! The steps of a trace as Posthoc's events.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::views::Spot;
use crate::narrate;
use crate::picture::Palette;
use crate::scene::{AgentId, StopId};
use crate::search::{AgentSet, Fate};
use crate::trace::{Cursor, Happening, Kind, NodeId, Step, Trace};

/// Posthoc holds every event, and a shape for each agent and path in it, in a browser's memory.
pub const MOST_EVENTS: usize = 50_000;
const MOST_SHAPES: usize = 95_000;
/// The corners of all paths together.
const MOST_POINTS: usize = 250_000;
/// The id of the events that are about the present paths and no vertex.
const PATHS: &str = "paths";

/// Posthoc evaluates nothing in an event, so users' text is safe in `message`.
#[derive(Serialize)]
pub struct Event {
    #[serde(rename = "type")]
    kind: &'static str,
    id: String,
    #[serde(rename = "pId")]
    parent: Option<String>,
    step: u32,
    #[serde(flatten)]
    center: Spot,
    #[serde(flatten)]
    vertex: Option<VertexFacts>,
    agents: Vec<Standing>,
    paths: Vec<Route>,
    pub message: String,
}

#[derive(Serialize)]
struct VertexFacts {
    #[serde(flatten)]
    costs: Option<Costs>,
    set: Vec<u16>,
}

#[derive(Serialize)]
struct Costs {
    g: f64,
    h: f64,
    f: f64,
}

#[derive(Serialize)]
struct Standing {
    agent: u16,
    #[serde(flatten)]
    at: Spot,
    fill: String,
}

#[derive(Serialize)]
struct Route {
    agent: u16,
    points: Vec<Spot>,
    fill: String,
}

pub struct Writer<'t> {
    trace: &'t Trace,
    /// Posthoc draws its tree from each vertex's newest `pId`, so every event repeats the cheapest parent so far.
    parents: FxHashMap<NodeId, NodeId>,
    events: usize,
    shapes: usize,
    points: usize,
}

impl<'t> Writer<'t> {
    pub fn new(trace: &'t Trace, map_shapes: usize) -> Self {
        Self { trace, parents: FxHashMap::default(), events: 0, shapes: map_shapes, points: 0 }
    }

    /// For one more step and the end, each with at most a dot and a path for every agent.
    pub fn has_room(&self) -> bool {
        let shapes = self.shapes + 4 * self.trace.scene().agents.len();
        self.events + 3 <= MOST_EVENTS && shapes <= MOST_SHAPES && self.points < MOST_POINTS
    }

    /// The event of a step, and after the last step of an expansion one that closes it.
    pub fn events(&mut self, at: Cursor<'_>) -> impl Iterator<Item = Event> + use<> {
        match at.happening() {
            Happening::Generate { vertex, from, fate: Fate::Opened }
            | Happening::Branch { parent: from, child: Some(vertex), .. } => drop(self.parents.insert(vertex, from)),
            Happening::Call { root } => {
                self.parents.extend(self.trace.search_of(root).called_from.map(|from| (root, from)))
            }
            Happening::Generate { vertex, from, .. } if self.trace.born(vertex) == at.step => {
                self.parents.insert(vertex, from);
            }
            _ => {}
        }
        let event = self.event(at);
        self.shapes += event.agents.len() + event.paths.len();
        self.points += event.paths.iter().map(|route| route.points.len()).sum::<usize>();
        let next = self.trace.at(at.step.next());
        let ends_an_expansion = !matches!(at.kind(), Kind::Other | Kind::Call)
            && !next.kind().is_in_fan()
            && !matches!(next.happening(), Happening::Call { .. });
        let closed = at.present_vertex().filter(|_| ends_an_expansion && at.running_search().is_some());
        let closing = closed.map(|vertex| {
            let message = format!("The expansion of {} is complete.", self.trace.name(vertex));
            Event { center: event.center, ..self.bare_event("closing", at, Some(vertex), message) }
        });
        self.events += 1 + usize::from(closing.is_some());
        std::iter::once(event).chain(closing)
    }

    pub fn event(&self, at: Cursor<'_>) -> Event {
        let trace = self.trace;
        let kind = match at.happening() {
            Happening::Policies | Happening::Start { .. } => "source",
            Happening::Call { .. } => "call",
            Happening::Return(_) => "return",
            Happening::Defer { .. } => "updating",
            Happening::Expand { .. } => "expanding",
            Happening::Generate { vertex, fate: Fate::Opened, .. } if trace.born(vertex) < at.step => "updating",
            Happening::Generate { .. } | Happening::Branch { .. } => "generating",
            Happening::Collision { .. } | Happening::Clash(_) => "collision",
            Happening::Backprop { .. } | Happening::Route { .. } | Happening::Merge { .. } => "updating",
            Happening::Arrive { .. } => "destination",
            Happening::End => "end",
        };
        let ends_there = at.is_at_end() && !trace.is_cut_short();
        let last_vertex = at.present_vertex().filter(|&node| ends_there && self.parents.contains_key(&node));
        let node = at.subject().or(last_vertex).or(at.tree_node().filter(|_| !at.is_at_end()));
        let (agents, paths) = (self.standings(at, node), self.routes(at));
        let chief = agents.iter().find(|standing| at.involves(AgentId(standing.agent))).or(agents.first());
        let center =
            chief.map(|standing| standing.at).or(paths.iter().flat_map(|route| route.points.first().copied()).next());
        Event {
            agents,
            paths,
            center: center.unwrap_or_default(),
            ..self.bare_event(kind, at, node, narrate::sentence(at))
        }
    }

    fn bare_event(&self, kind: &'static str, at: Cursor<'_>, node: Option<NodeId>, message: String) -> Event {
        let facts = |node| {
            let h = self.trace.h(node);
            let costs = at.g(node).map(|g| Costs { g: g.as_f64(), h: h.as_f64(), f: (g + h).as_f64() });
            VertexFacts { costs, set: at.set(node).iter().map(|agent| agent.0).collect() }
        };
        Event {
            kind,
            id: node.map_or(PATHS.into(), |node| self.id(node)),
            parent: node.and_then(|node| self.parents.get(&node)).map(|&parent| self.id(parent)),
            step: at.step.0,
            center: Spot::default(),
            vertex: node.map(facts),
            agents: Vec::new(),
            paths: Vec::new(),
            message,
        }
    }

    /// Names start again in each search, so those of later ones say at which step theirs began.
    fn id(&self, node: NodeId) -> String {
        let (search, name) = (self.trace.search_of(node), self.trace.name(node));
        if search.root == NodeId(0) { name } else { format!("{name}@{}", search.began.0) }
    }

    /// Everyone in the vertex or, at a collision, those who collide.
    fn standings(&self, at: Cursor<'_>, node: Option<NodeId>) -> Vec<Standing> {
        let stand = |agent: AgentId, stop| Standing { agent: agent.0, at: self.spot(stop), fill: fill(agent) };
        if let Happening::Clash(collision) = at.happening() {
            return collision.announcers.iter().map(|&agent| stand(agent, collision.to)).collect();
        }
        let all = node.into_iter().flat_map(|node| self.trace.standings(node));
        let shown = all.filter(|standing| at.kind() != Kind::Collision || at.involves(standing.agent));
        shown.map(|standing| stand(standing.agent, standing.stop())).collect()
    }

    /// The whole paths that the event is about.
    fn routes(&self, at: Cursor<'_>) -> Vec<Route> {
        let route = |agent: AgentId, path: &[StopId]| Route {
            agent: agent.0,
            points: path.iter().map(|&stop| self.spot(stop)).collect(),
            fill: fill(agent),
        };
        let everyone = || self.trace.scene().agent_ids();
        let agents: AgentSet = match at.happening() {
            Happening::End => {
                let plan = self.trace.outcome().and_then(|outcome| outcome.solution()).map(|solution| &solution.plan);
                return plan.iter().flat_map(|plan| everyone().map(|agent| route(agent, plan.path(agent)))).collect();
            }
            _ if at.step == Step(0) => everyone().collect(),
            Happening::Route { .. } | Happening::Branch { .. } | Happening::Clash(_) | Happening::Merge { .. } => {
                everyone().filter(|&agent| at.involves(agent)).collect()
            }
            _ => return Vec::new(),
        };
        let present = everyone().zip(at.routes());
        present.filter(|&(agent, _)| agents.contains(agent)).map(|(agent, path)| route(agent, path)).collect()
    }

    fn spot(&self, stop: StopId) -> Spot {
        self.trace.scene().network.position(stop).into()
    }
}

fn fill(agent: AgentId) -> String {
    Palette::LIGHT.agent(agent).to_string()
}
