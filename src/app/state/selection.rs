//! What the user has picked on the map, and where they look.

use crate::scene::{AgentId, Network, Point, Scene, StopId};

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
