//! Random riders on a city's network, where many may share a stop.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;

use super::{Agent, Graph, InputError, Network, Scene, StopId, limits};

/// A centre is the stops nearest to a chosen one: one in this many.
const STOPS_FOR_EACH_CENTRAL: usize = 12;

/// Where riders go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Demand {
    /// From anywhere to anywhere.
    #[default]
    Even,
    /// From anywhere to the stops around this one.
    Towards(StopId),
}

/// Adds `count` riders, each between two different stops of the graph's [core](Graph::core).
pub fn add_riders(scene: &mut Scene, count: usize, demand: Demand, rng: &mut ChaCha8Rng) -> Result<(), InputError> {
    limits::check_count(scene.agents.len().saturating_add(count), limits::AGENTS, "riders")?;
    let Network::Graph(graph) = &scene.network else {
        return Err(InputError::new("riders are drawn on a graph, and this scene is a grid"));
    };
    let core = graph.core();
    if core.len() < 2 && count > 0 {
        return Err(InputError::new("no two stops reach each other, so there is no trip to draw")
            .mend("Choose more routes, or list the trips yourself"));
    }
    let destinations = match demand {
        Demand::Even => core.clone(),
        Demand::Towards(centre) => around(graph, &core, centre)?,
    };
    for _ in 0..count {
        let Some(&to) = destinations.choose(rng) else { break };
        // The last stop stands in for the destination, which makes every other source equally likely.
        let drawn = core[rng.random_range(0..core.len() as u32 - 1) as usize];
        let from = if drawn == to { core[core.len() - 1] } else { drawn };
        scene.agents.push(Agent { from, to, kind: rng.random_range(0..scene.agent_types.len()) });
    }
    Ok(())
}

fn around(graph: &Graph, core: &[StopId], centre: StopId) -> Result<Vec<StopId>, InputError> {
    let centre = graph.stops.get(centre.index()).ok_or_else(|| InputError::new("there is no such stop"))?.at;
    let distance = |stop: &StopId| graph.stops[stop.index()].at.distance(centre);
    let mut stops = core.to_vec();
    stops.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    stops.truncate(core.len().div_ceil(STOPS_FOR_EACH_CENTRAL));
    Ok(stops)
}

impl Graph {
    /// The largest set of stops that all reach each other, in order. Among equals, the one with the first stop.
    pub fn core(&self) -> Vec<StopId> {
        let mut onward = vec![Vec::new(); self.stops.len()];
        let mut back = onward.clone();
        for (from, to) in self.edges.iter().flat_map(|edge| edge.directions()) {
            onward[from.index()].push(to);
            back[to.index()].push(from);
        }
        // Kosaraju's algorithm: taken in reverse order of finishing, each backward search stays in one component.
        let mut seen = vec![false; self.stops.len()];
        let finished: Vec<StopId> =
            (0..self.stops.len()).flat_map(|stop| depth_first(&onward, StopId::new(stop), &mut seen)).collect();
        seen.fill(false);
        let components = finished.into_iter().rev().map(|stop| depth_first(&back, stop, &mut seen));
        let largest = components.max_by_key(|stops| (stops.len(), std::cmp::Reverse(stops.iter().min().copied())));
        let mut core = largest.unwrap_or_default();
        core.sort_unstable();
        core
    }
}

/// The stops not yet `seen` that `start` leads to, in the order in which the search finishes with them.
fn depth_first(next: &[Vec<StopId>], start: StopId, seen: &mut [bool]) -> Vec<StopId> {
    let mut is_new = |stop: StopId| !std::mem::replace(&mut seen[stop.index()], true);
    let mut open = Vec::from_iter(is_new(start).then(|| (start, next[start.index()].iter())));
    let mut finished = Vec::new();
    while let Some((stop, untried)) = open.last_mut() {
        match untried.find(|other| is_new(**other)) {
            Some(&other) => open.push((other, next[other.index()].iter())),
            None => {
                finished.push(*stop);
                open.pop();
            }
        }
    }
    finished
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::random::seeded;
    use crate::scene::{GraphEdge, GraphStop, Point};

    /// Stops in a row, joined by these one-way edges.
    fn row(stops: u32, edges: impl IntoIterator<Item = (u32, u32)>) -> Graph {
        let stop = |index: u32| GraphStop::new(format!("s{index}"), Point::new(index.into(), 0.0));
        let edge = |(from, to)| GraphEdge { one_way: true, ..GraphEdge::new(StopId(from), StopId(to)) };
        Graph { stops: (0..stops).map(stop).collect(), edges: edges.into_iter().map(edge).collect(), lines: Vec::new() }
    }

    fn riders(graph: Graph, demand: Demand) -> Result<Vec<Agent>, InputError> {
        let mut scene = Scene::new(Network::Graph(graph.into()));
        add_riders(&mut scene, 400, demand, &mut seeded(1)).map(|()| scene.agents)
    }

    #[test]
    fn riders_make_every_trip_within_the_core_and_no_other() {
        let graph = row(6, [(0, 1), (1, 0), (1, 2), (2, 3), (3, 4), (4, 2), (4, 5)]);
        assert_eq!(graph.core(), [2, 3, 4].map(StopId));
        let mut trips: Vec<_> = riders(graph, Demand::Even).unwrap().iter().map(|a| (a.from.0, a.to.0)).collect();
        trips.sort_unstable();
        trips.dedup();
        assert_eq!(trips, [(2, 3), (2, 4), (3, 2), (3, 4), (4, 2), (4, 3)]);
    }

    #[test]
    fn riders_head_for_the_stops_around_a_centre() {
        let ring = row(36, (0..36).map(|stop| (stop, (stop + 1) % 36)));
        let riders = riders(ring, Demand::Towards(StopId(20))).unwrap();
        assert!(riders.iter().all(|rider| (19..=21).contains(&rider.to.0) && rider.from != rider.to));
    }

    #[test]
    fn a_long_ring_is_one_core_until_an_edge_closes() {
        let mut ring = row(100_000, (0..100_000).map(|stop| (stop, (stop + 1) % 100_000)));
        assert_eq!(ring.core().len(), 100_000);
        ring.edges[7].closed = true;
        assert!(riders(ring, Demand::Even).unwrap_err().cause.contains("no two stops reach each other"));
    }
}
