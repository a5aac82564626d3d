//! What lies under the pointer.

use super::zone_handle::{REACH, ZoneHandle};
use crate::app::panels::View;
use crate::app::state::{Selection, Workspace};
use crate::model::{Crowding, Flow};
use crate::picture::{Canvas, Phase, Pos, Viewport, is_rush};
use crate::scene::{AgentId, Network, Point, Scene, StopId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hit {
    Source(AgentId),
    Destination(AgentId),
    /// A zone's border, or its inside.
    Zone {
        resource: usize,
        index: usize,
        handle: ZoneHandle,
    },
    Stop(StopId),
    Edge(EdgeHit),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EdgeHit {
    pub ends: [StopId; 2],
    /// In a graph's list.
    pub index: Option<usize>,
}

/// The thing that a press would take hold of.
pub fn hit(view: &View<'_>, viewport: Viewport, pointer: Pos) -> Option<Hit> {
    let is_graph = matches!(view.scene.network, Network::Graph(_));
    let (stop, edge) = (stop_under(view.scene, viewport, pointer).map(Hit::Stop), || {
        edge_under(view, viewport, pointer).map(Hit::Edge)
    });
    let zone = zone_under(view, viewport, pointer);
    let border = zone.filter(|zone| !matches!(zone, Hit::Zone { handle: ZoneHandle::Inside, .. }));
    let trip_end = trip_end_under(view, viewport, pointer);
    if !view.app.workspace.edits() {
        trip_end.or(stop)
    } else if view.app.workspace == Workspace::City {
        trip_end.or(border).or_else(edge).or(zone)
    } else if is_graph {
        // The stop's own dot moves the stop, and the outline around it the agent.
        let on_dot = stop
            .filter(|&hit| matches!(hit, Hit::Stop(stop) if distance(view.scene, viewport, stop, pointer) <= REACH));
        on_dot.or(trip_end).or(stop).or(border).or_else(edge).or(zone)
    } else {
        trip_end.or(border).or(stop).or(zone).or_else(edge)
    }
}

fn distance(scene: &Scene, viewport: Viewport, stop: StopId, pointer: Pos) -> f32 {
    (viewport.to_pixels(scene.network.position(stop)) - pointer).length()
}

/// Among flows, only the trip of the agent in focus is on the map.
pub fn trip_end_under(view: &View<'_>, viewport: Viewport, pointer: Pos) -> Option<Hit> {
    let (scene, reach) = (view.scene, Canvas::new(view.scene, viewport, view.palette).unit * 0.5 + 1.0);
    let ends = |agent| {
        [(agent, scene.agent(agent).from, Hit::Source(agent)), (agent, scene.agent(agent).to, Hit::Destination(agent))]
    };
    let near = scene
        .agent_ids()
        .filter(|&agent| view.app.focus == Some(agent) || !(is_rush(scene) || view.app.workspace == Workspace::City))
        .flat_map(ends)
        .map(|(agent, stop, hit)| (distance(scene, viewport, stop, pointer), agent, hit));
    // Where several share a stop, the selected agent is taken.
    let rank =
        |&(distance, agent, _): &(f32, AgentId, Hit)| (distance as u32, view.app.selection != Selection::Agent(agent));
    near.filter(|&(distance, ..)| distance <= reach).min_by_key(rank).map(|(.., hit)| hit)
}

/// An agent whose disc is at the pointer in the search on view. Where several share the stop, each click takes the next.
pub fn next_agent_under(view: &View<'_>, viewport: Viewport, pointer: Pos) -> Option<AgentId> {
    let agents = agents_under(view, viewport, pointer);
    let next = agents.iter().position(|&agent| Some(agent) == view.app.focus).map_or(0, |index| index + 1);
    agents.get(next).copied()
}

/// Those whose tokens stand there at this step of the search.
pub fn agents_under(view: &View<'_>, viewport: Viewport, pointer: Pos) -> Vec<AgentId> {
    let at = view.at.filter(|at| !view.shows_plan() && !view.app.workspace.edits() && !at.is_at_end());
    let Some((trace, vertex)) = at.and_then(|at| Some((at.trace, at.vertex_shown()?))) else { return Vec::new() };
    let reach = Canvas::new(trace.scene(), viewport, view.palette).unit * 0.6;
    let near =
        trace.standings(vertex).into_iter().filter(|it| distance(trace.scene(), viewport, it.stop(), pointer) <= reach);
    near.map(|standing| standing.agent).collect()
}

/// The nearest stop however far, walls too. On a grid the pointer has to be over the grid.
pub fn nearest_stop(scene: &Scene, at: Point) -> Option<StopId> {
    match &scene.network {
        Network::Grid(grid) => grid.stop(at.x.round() as i64, at.y.round() as i64),
        Network::Graph(graph) => {
            let gap =
                |index: &usize| (graph.stops[*index].at.x - at.x).powi(2) + (graph.stops[*index].at.y - at.y).powi(2);
            (0..graph.stops.len()).min_by(|first, second| gap(first).total_cmp(&gap(second))).map(StopId::new)
        }
    }
}

pub fn stop_under(scene: &Scene, viewport: Viewport, pointer: Pos) -> Option<StopId> {
    let reach = (viewport.unit(&scene.network) * 0.24).clamp(3.0, 2.5 * REACH);
    nearest_stop(scene, viewport.to_map(pointer)).filter(|&stop| distance(scene, viewport, stop, pointer) <= reach)
}

pub fn edge_under(view: &View<'_>, viewport: Viewport, pointer: Pos) -> Option<EdgeHit> {
    let scene = view.scene;
    let gap = |edge: &EdgeHit| {
        let [start, end] = edge.ends.map(|stop| viewport.to_pixels(scene.network.position(stop)));
        let (along, offset) = (end - start, pointer - start);
        let share = ((offset.x * along.x + offset.y * along.y) / along.length().powi(2).max(1e-6)).clamp(0.0, 1.0);
        (start.towards(end, share) - pointer).length()
    };
    let nearest = |edges: &mut dyn Iterator<Item = EdgeHit>| {
        edges
            .map(|edge| (gap(&edge), edge))
            .filter(|(gap, _)| *gap <= 2.0 * REACH)
            .map(|(gap, edge)| (gap - prominence(view, edge.ends), edge))
            .filter(|(gap, _)| *gap <= REACH)
            .min_by(|first, second| first.0.total_cmp(&second.0))
            .map(|(_, edge)| edge)
    };
    match &scene.network {
        Network::Grid(grid) => {
            let from = nearest_stop(scene, viewport.to_map(pointer)).filter(|&stop| !grid.is_blocked(stop))?;
            let (x, y) = grid.cell(from);
            let beside = [(1, 0), (0, 1), (-1, 0), (0, -1)]
                .into_iter()
                .filter_map(|(dx, dy)| grid.stop(i64::from(x) + dx, i64::from(y) + dy));
            nearest(
                &mut beside
                    .filter(|&to| !grid.is_blocked(to))
                    .map(|to| EdgeHit { ends: [from.min(to), from.max(to)], index: None }),
            )
        }
        Network::Graph(graph) => nearest(
            &mut graph
                .edges
                .iter()
                .enumerate()
                .map(|(index, edge)| EdgeHit { ends: [edge.from, edge.to], index: Some(index) }),
        ),
    }
}

/// In pixels, up to [`REACH`]. City's crowded bands lie over the other edges, and are wider.
fn prominence(view: &View<'_>, [a, b]: [StopId; 2]) -> f32 {
    let Some(flows) = view.diptych_for(Phase::Before).and_then(|it| it.flows(Phase::Before)) else { return 0.0 };
    let worst = [(a, b), (b, a)].into_iter().filter_map(|(from, to)| flows.along(from, to)).map(Flow::crowding).max();
    match worst {
        Some(Crowding::PastThreshold) => REACH,
        Some(Crowding::Sometimes | Crowding::Mostly) => 0.7 * REACH,
        Some(Crowding::Never) | None => 0.0,
    }
}

fn zone_under(view: &View<'_>, viewport: Viewport, pointer: Pos) -> Option<Hit> {
    let resources = view.scene.resources.iter().enumerate();
    let zones = resources.flat_map(|(resource, zoned)| {
        zoned.zones.iter().flatten().enumerate().map(move |(index, zone)| (resource, index, zone))
    });
    let held =
        zones.filter_map(|(resource, index, &zone)| Some((resource, index, ZoneHandle::at(zone, viewport, pointer)?)));
    // A border before an inside, the selected zone before others, and then the one drawn last.
    let rank = |&(resource, index, handle): &_| {
        (handle != ZoneHandle::Inside, view.app.selection == Selection::Zone { resource, index })
    };
    held.max_by_key(rank).map(|(resource, index, handle)| Hit::Zone { resource, index, handle })
}
