//! Guards against room for nobody. The model reads it as never crowded, so less room would look like more.

use super::{Applied, Refusal, item};
use crate::scene::{GraphEdge, Network, Resource, Scene, counted, printable};

const MEANING: &str = "which counts as never crowded";

impl Scene {
    pub(super) fn check_capacity_of_ride(&self, capacity: f64) -> Result<(), Refusal> {
        let lost = self.resources.iter().filter(|resource| resource.room(1.0) > 0 && resource.room(capacity) == 0);
        let Some(scarcest) = lost.max_by(|one, other| least_capacity(one).total_cmp(&least_capacity(other))) else {
            return Ok(());
        };
        Err(Refusal(format!(
            "A capacity of {capacity} leaves {} room for nobody, {MEANING}. One rider needs {}. To stop the ride, close it.",
            printable(&scarcest.name),
            least_capacity(scarcest),
        )))
    }

    pub(super) fn change_edge(&mut self, index: usize, edge: GraphEdge) -> Applied {
        let (capacity, is_walk) = (edge.capacity, edge.capacity == 0.0 && edge.lines.is_empty());
        let before = std::mem::replace(item(&mut self.graph_mut()?.edges, index, "edge")?, edge);
        match is_walk {
            _ if before.capacity == capacity => Ok(None),
            true => Ok(Some("With a capacity of 0 this edge is a walk, which is never crowded.".into())),
            false => self.check_capacity_of_ride(capacity).map(|()| None),
        }
    }

    /// Words for the rides on which `resource` has room for nobody, if there are any.
    pub fn rides_without_room(&self, resource: &Resource) -> Option<String> {
        let is_roomless = |edge: &&GraphEdge| edge.capacity > 0.0 && resource.room(edge.capacity) == 0;
        let place = match &self.network {
            Network::Grid(_) => (resource.room(1.0) == 0).then(String::new),
            Network::Graph(graph) => Some(graph.edges.iter().filter(is_roomless).count())
                .filter(|&count| count > 0)
                .map(|count| format!(" on {}", counted(count, "edge"))),
        };
        Some(format!("{} has room for nobody{}, {MEANING}.", printable(&resource.name), place?))
    }
}

/// Rounded up to thousandths.
fn least_capacity(resource: &Resource) -> f64 {
    (1000.0 * resource.satisfying / resource.supply - 1e-6).ceil() / 1000.0
}
