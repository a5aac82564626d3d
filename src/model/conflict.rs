//! A few riders' conflict, cut out of a city as a scene small enough to follow SC-M* through.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::replay::Crowd;
use super::{Before, Cost, Problem, stop_at};
use crate::scene::{Agent, AgentId, Graph, GraphEdge, LineId, Network, Scene, Solver, StopId};

/// With more, the neighbours of one vertex are too many to watch.
pub const MOST_IN_A_CONFLICT: usize = 4;
const SUGGESTED: usize = 3;
/// The stops next to the riders' ways are kept, for detours, until there are so many.
const MOST_STOPS: usize = 40;

impl Before {
    /// The worst moment between two stops, in either direction: a collision before mere crowding, and then the fullest.
    pub fn worst_crowd(&self, [a, b]: [StopId; 2]) -> Option<&Crowd> {
        let here = self.replay.crowds.iter().filter(|crowd| [(a, b), (b, a)].contains(&(crowd.from, crowd.to)));
        here.rev().max_by_key(|crowd| (!self.announcers_in(crowd).is_empty(), crowd.riders.len()))
    }

    pub fn announcers_in(&self, crowd: &Crowd) -> &[AgentId] {
        let mut collisions = self.replay.collisions.iter();
        let found = collisions.find(|it| (it.step, it.from, it.to) == (crowd.step, crowd.from, crowd.to));
        found.map_or(&[], |collision| &collision.announcers)
    }

    /// The few of a crowd who are crowded together for longest.
    pub fn companions_in(&self, crowd: &Crowd) -> Vec<AgentId> {
        let mut chosen: Vec<AgentId> = Vec::new();
        let mut shared: Vec<&Crowd> = self.replay.crowds.iter().collect();
        while chosen.len() < SUGGESTED {
            let mut together: BTreeMap<AgentId, Cost> =
                crowd.riders.iter().filter(|rider| !chosen.contains(rider)).map(|&it| (it, Cost::ZERO)).collect();
            for other in &shared {
                let in_both: Vec<_> = other.riders.iter().filter(|it| crowd.riders.binary_search(it).is_ok()).collect();
                for rider in in_both.iter().filter(|_| in_both.len() > 1) {
                    together.entry(**rider).and_modify(|sum| *sum += other.cost);
                }
            }
            let Some((next, _)) = together.into_iter().rev().max_by_key(|&(_, cost)| cost) else { break };
            shared.retain(|other| other.riders.contains(&next));
            chosen.push(next);
        }
        chosen.sort_unstable();
        chosen
    }

    /// These riders alone, from a step before they are first crowded together until a step after the last time. Those
    /// edges keep only the room that the other riders leave, and at least 1. `None` if nobody then reaches T.
    pub fn conflict_of(&self, riders: &[AgentId]) -> Option<Scene> {
        let (scene, graph) = (self.problem.scene(), self.problem.scene().network.graph()?);
        let present = |crowd: &Crowd| crowd.riders.iter().filter(|rider| riders.contains(rider)).count();
        let shared: Vec<&Crowd> = self.replay.crowds.iter().filter(|crowd| present(crowd) > 1).collect();
        let steps = shared.first()?.step.saturating_sub(2)..=shared.last()?.step + 1;
        let way = |&rider: &AgentId| steps.clone().map(|step| stop_at(self.plan.path(rider), step)).collect();
        let ways: Vec<Vec<StopId>> = riders.iter().map(way).collect();
        let kept = with_surroundings(graph, ways.iter().flatten().copied().collect());

        let share_left = |edge: &GraphEdge| {
            let crowds = shared.iter().filter(|crowd| edge.directions().any(|way| way == (crowd.from, crowd.to)));
            let share = |crowd: &&Crowd| {
                let room = crowd.rooms.iter().map(|&(_, room)| room).min().unwrap_or(1);
                let left = room.saturating_sub((crowd.riders.len() - present(crowd)) as u32).max(1);
                f64::from(left) / f64::from(room)
            };
            crowds.map(share).fold(1.0, f64::min)
        };
        let renumbered = |stop: StopId| kept.binary_search(&stop).ok().map(StopId::new);
        let edge = |edge: &GraphEdge| {
            let (from, to) = (renumbered(edge.from)?, renumbered(edge.to)?);
            Some(GraphEdge { from, to, capacity: edge.capacity * share_left(edge), ..edge.clone() })
        };
        let mut part = Graph {
            stops: kept.iter().map(|stop| graph.stops[stop.index()].clone()).collect(),
            edges: graph.edges.iter().filter_map(edge).collect(),
            lines: Vec::new(),
        };
        keep_used_lines(&mut part, graph);
        let trip = |(&rider, way): (&AgentId, &Vec<StopId>)| {
            Some(Agent { from: renumbered(*way.first()?)?, to: renumbered(*way.last()?)?, ..*scene.agent(rider) })
        };
        let small = Scene {
            title: format!("The conflict of {}", AgentId::list(riders.iter().copied())),
            network: Network::Graph(Arc::new(part)),
            agents: riders.iter().zip(&ways).map(trip).collect::<Option<_>>()?,
            agent_names: BTreeMap::new(),
            solver: Solver::ScMstar,
            inflation: 1.0,
            ..scene.clone()
        };
        Problem::of(small.clone()).policies_collide().then_some(small)
    }
}

/// `stops` and as many of their neighbours as there is room for, in order.
fn with_surroundings(graph: &Graph, stops: BTreeSet<StopId>) -> Vec<StopId> {
    let leaving = graph.edges.iter().filter(|edge| stops.contains(&edge.from) != stops.contains(&edge.to));
    let mut ties: BTreeMap<StopId, BTreeSet<StopId>> = BTreeMap::new();
    for edge in leaving {
        let (inner, outer) = if stops.contains(&edge.from) { (edge.from, edge.to) } else { (edge.to, edge.from) };
        ties.entry(outer).or_default().insert(inner);
    }
    // One that is joined to several of them is a way round.
    let mut neighbours: Vec<StopId> = ties.keys().copied().collect();
    neighbours.sort_by_key(|stop| std::cmp::Reverse(ties[stop].len()));
    neighbours.truncate(MOST_STOPS.saturating_sub(stops.len()));
    neighbours.extend(stops);
    neighbours.sort_unstable();
    neighbours
}

fn keep_used_lines(part: &mut Graph, whole: &Graph) {
    let used: BTreeSet<LineId> = part.edges.iter().flat_map(|edge| edge.lines.iter().copied()).collect();
    for line in part.edges.iter_mut().flat_map(|edge| &mut edge.lines) {
        *line = LineId::new(used.range(..*line).count());
    }
    // A colour from the palette goes by the line's number, which changes.
    let line =
        |&id: &LineId| crate::scene::Line { colour: Some(whole.colour_of(id)), ..whole.lines[id.index()].clone() };
    part.lines = used.iter().map(line).collect();
}
