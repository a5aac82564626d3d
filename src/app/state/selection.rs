//! What the user has picked on the map, and where they look.

use crate::scene::{AgentId, Network, Point, Renumbering, Scene, StopId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Selection {
    #[default]
    Nothing,
    Agent(AgentId),
    Zone {
        resource: usize,
        index: usize,
    },
    Stop(StopId),
    /// Of a graph.
    Edge(usize),
}

impl Selection {
    /// `None` if it is gone. Zones and edges have no names to find them by, so they are let go when one is added or lost.
    pub fn renumbered(self, change: Renumbering<'_>) -> Option<Self> {
        let zones =
            |scene: &Scene| -> Vec<_> { scene.resources.iter().map(|it| it.zones.as_ref().map(Vec::len)).collect() };
        let edges = |scene: &Scene| scene.network.graph().map(|graph| graph.edges.len());
        match self {
            Self::Nothing => None,
            Self::Agent(agent) => change.agent(agent).map(Self::Agent),
            Self::Stop(stop) => change.stop(stop).map(Self::Stop),
            Self::Zone { .. } => (zones(change.before) == zones(change.after)).then_some(self),
            Self::Edge(_) => (edges(change.before) == edges(change.after)).then_some(self),
        }
    }

    /// Whether it names something that the scene has.
    pub fn fits(self, scene: &Scene) -> bool {
        match self {
            Self::Nothing => true,
            Self::Agent(agent) => agent.index() < scene.agents.len(),
            Self::Zone { resource, index } => scene.zone(resource, index).is_some(),
            Self::Stop(stop) => stop.index() < scene.network.stop_count(),
            Self::Edge(index) => matches!(&scene.network, Network::Graph(graph) if index < graph.edges.len()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub center: Point,
    pub scale: f64,
}
