//! Edits of a graph's stops and edges.

use std::sync::Arc;

use super::{Applied, Refusal, free_name, item, remove};
use crate::scene::rules::check_point;
use crate::scene::{Graph, GraphStop, Network, Point, Scene, StopId, counted, quoted};

impl Scene {
    pub(super) fn graph_mut(&mut self) -> Result<&mut Graph, Refusal> {
        match &mut self.network {
            Network::Graph(graph) => Ok(Arc::make_mut(graph)),
            Network::Grid(_) => Err(Refusal("Only a graph has stops and edges to edit; this scene is a grid.".into())),
        }
    }

    pub(super) fn stop_mut(&mut self, stop: StopId) -> Result<&mut GraphStop, Refusal> {
        item(&mut self.graph_mut()?.stops, stop.index(), "stop")
    }

    pub(super) fn add_stop(&mut self, at: Point) -> Result<(), Refusal> {
        let stops = &mut self.graph_mut()?.stops;
        stops.push(GraphStop::new(free_name("s", stops.iter().map(|stop| &stop.name)), at));
        Ok(())
    }

    /// Checks just the point, so that a drag does not check the whole graph again and again.
    pub(super) fn move_stop(&mut self, stop: StopId, at: Point) -> Result<(), Refusal> {
        check_point("at", at)?;
        self.stop_mut(stop)?.at = at;
        Ok(())
    }

    pub(super) fn set_closed(&mut self, ends: [StopId; 2], closed: bool) -> Result<(), Refusal> {
        let edges = &mut self.graph_mut()?.edges;
        if !edges.iter().any(|edge| edge.joins(ends)) {
            return Err(Refusal("No edge joins these stops.".into()));
        }
        edges.iter_mut().filter(|edge| edge.joins(ends)).for_each(|edge| edge.closed = closed);
        Ok(())
    }

    pub(super) fn remove_stop(&mut self, stop: StopId) -> Applied {
        let name = quoted(remove(&mut self.graph_mut()?.stops, stop.index(), "stop")?.shown());
        if let Some(agents) = self.agents_using(|end| end == stop) {
            return Err(Refusal(format!("{name} is the source or destination of {agents}. Move the trip away first.")));
        }
        let close_gap = |other: &mut StopId| other.0 -= u32::from(*other > stop);
        self.agents.iter_mut().flat_map(|agent| [&mut agent.from, &mut agent.to]).for_each(close_gap);
        let edges = &mut self.graph_mut()?.edges;
        let lost = edges.extract_if(.., |edge| edge.from == stop || edge.to == stop).count();
        edges.iter_mut().flat_map(|edge| [&mut edge.from, &mut edge.to]).for_each(close_gap);
        Ok((lost > 0).then(|| format!("Removed {name} with {}.", counted(lost, "edge"))))
    }
}
