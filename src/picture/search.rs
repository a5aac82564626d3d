//! A joint search on the map: the three graphs, the vertex in hand, and the wave after a collision.

use super::collision::{draw_scene_of, draw_verdict};
use super::marks::{Graphs, draw_crosses};
use super::trips::{FEW_TOKENS, Stride, draw_token, token_places, token_radius};
use super::{Canvas, Colour, Look, PathStyle, Pos, Rect, Symbol, draw_paths, draw_trips};
use crate::scene::{AgentId, StopId};
use crate::search::AgentSet;
use crate::trace::{Cursor, Happening, NodeId, Step};

/// Only the newest arrows of a longer wave are drawn.
const LONGEST_WAVE: usize = 200;

/// The path of each of `agents` along a way through joint vertices.
pub(super) fn paths_along(
    at: Cursor<'_>,
    way: &[NodeId],
    agents: impl Iterator<Item = AgentId>,
) -> Vec<(AgentId, Vec<StopId>)> {
    let path =
        |agent| way.iter().filter_map(|&node| at.trace.standing(node, agent)).map(|standing| standing.stop()).collect();
    agents.map(|agent| (agent, path(agent))).collect()
}

pub(super) fn draw_joint_search(
    canvas: &mut Canvas<'_>,
    at: Cursor<'_>,
    look: &Look,
    is_prominent: &dyn Fn(AgentId) -> bool,
) {
    let (Some(search), Some(vertex)) = (at.search(), at.vertex_in_hand()) else { return };
    let wave = at.wave();
    let collisions = wave.as_ref().map(|wave| at.trace.at(Step(*wave.start())).collisions()).unwrap_or_default();
    let graphs = Graphs::at(at, look.focus);
    graphs.draw_regions(canvas);
    collisions.iter().for_each(|collision| draw_scene_of(canvas, collision));
    draw_lines(
        canvas,
        at,
        vertex,
        &graphs,
        search.agents.iter().filter(|&agent| graphs.shows(agent) || is_prominent(agent)),
    );
    draw_trips(canvas, |agent| graphs.shows(agent) || is_prominent(agent));
    graphs.draw_marks(canvas, at, look, 1.0);
    draw_crosses(canvas, at, look.focus, &collisions.iter().map(|collision| collision.to).collect::<Vec<_>>());
    for step in wave.into_iter().flatten().rev().take(LONGEST_WAVE) {
        if let Happening::Backprop { vertex, from, added, .. } = at.trace.at(Step(step)).happening() {
            let shown = added.iter().filter(|&agent| graphs.shows(agent) || is_prominent(agent));
            draw_moves(canvas, at, [from, vertex], shown, Some(canvas.palette.alarm));
        }
    }

    let set = match at.happening() {
        Happening::Backprop { .. } => at.set(vertex),
        _ => at.present_set(),
    };
    if let Happening::Generate { vertex: child, .. } | Happening::Collision { vertex: child, .. } = at.happening() {
        draw_moves(canvas, at, [vertex, child], search.agents.iter().filter(|&agent| is_prominent(agent)), None);
    }
    draw_vertex(canvas, at, vertex, set, look, is_prominent);
    for (nth, collision) in collisions.iter().enumerate() {
        draw_verdict(canvas, &at.trace.problem.model, collision, Pos::default(), nth < 2);
    }
}

/// An agent that keeps to its policy searches one line, drawn whole. For any other, the way to `vertex` is drawn.
fn draw_lines(
    canvas: &mut Canvas<'_>,
    at: Cursor<'_>,
    vertex: NodeId,
    graphs: &Graphs,
    agents: impl Iterator<Item = AgentId>,
) {
    let (on_policy, free): (Vec<_>, Vec<_>) =
        agents.partition(|&agent| graphs.shows(agent) && !graphs.widened.contains(agent));
    let ways = paths_along(at, &at.way_to(vertex), free.into_iter());
    let own = on_policy.into_iter().map(|agent| (agent, graphs.marked_part(agent, at.trace.naive_plan.path(agent))));
    let lines = own.chain(ways.iter().map(|(agent, way)| (*agent, &way[..])));
    draw_paths(canvas, &lines.map(|(agent, path)| (agent, path, PathStyle::Thread)).collect::<Vec<_>>());
}

/// An arrow for each of `agents` that stands elsewhere in the second vertex than in the first.
fn draw_moves(
    canvas: &mut Canvas<'_>,
    at: Cursor<'_>,
    ends: [NodeId; 2],
    agents: impl Iterator<Item = AgentId>,
    colour: Option<Colour>,
) {
    for agent in agents {
        let [Some(start), Some(end)] =
            ends.map(|node| at.trace.standing(node, agent).map(|standing| canvas.at(standing.stop())))
        else {
            continue;
        };
        let (colour, head) = (colour.unwrap_or(canvas.palette.agent(agent)), (canvas.unit * 0.26).max(8.0));
        if (end - start).length() > 2.0 * head {
            let tip = end - (end - start).unit() * (canvas.unit * 0.2);
            canvas.line(vec![start, tip - (end - start).unit() * (head * 0.8)], (canvas.unit * 0.09).max(2.5), colour);
            canvas.arrowhead(tip, end - start, head, colour);
            canvas.keep_clear(Rect::around(start.towards(end, 0.5), head));
        } else if start != end {
            canvas.line(vec![start, end], 2.0, colour);
        }
    }
}

fn draw_vertex(
    canvas: &mut Canvas<'_>,
    at: Cursor<'_>,
    vertex: NodeId,
    set: &AgentSet,
    look: &Look,
    is_prominent: &dyn Fn(AgentId) -> bool,
) {
    let trace = at.trace;
    let earlier = look
        .before
        .and_then(|(step, _)| trace.at(step).vertex_in_hand())
        .filter(|&earlier| trace.search_of(earlier).root == trace.search_of(vertex).root);
    let (from, to) = (trace.standings(earlier.unwrap_or(vertex)), trace.standings(vertex));
    let strides: Vec<_> =
        from.iter().zip(&to).map(|(from, to)| Stride { agent: to.agent, from: from.stop(), to: to.stop() }).collect();
    let places = token_places(canvas, &strides, look.before.map_or(1.0, |(_, eased)| eased));
    let agents = || strides.iter().map(|stride| stride.agent).zip(places.iter().copied());
    let [small, large] = [false, true].map(|is_large| token_radius(canvas, is_large));
    let radius = |agent| if strides.len() <= FEW_TOKENS || is_prominent(agent) { large } else { small };
    for (agent, place) in agents().filter(|&(agent, _)| !is_prominent(agent)) {
        draw_token(canvas, agent, place, radius(agent), false);
    }
    for (agent, place) in agents().filter(|&(agent, _)| set.contains(agent)) {
        canvas.symbol(Symbol::Halo, place, radius(agent) * 1.55, canvas.palette.agent(agent));
    }
    for (agent, place) in agents().filter(|&(agent, _)| is_prominent(agent)) {
        draw_token(canvas, agent, place, large, true);
    }
    if let Happening::Backprop { added, blamed, .. } = at.happening() {
        for (agent, place) in agents().filter(|&(agent, _)| added.contains(agent)).take(4) {
            let text = format!("{agent} joins{}", if blamed.contains(agent) { " by blame" } else { "" });
            canvas.callout(place, large * 1.7, text, canvas.palette.agent(agent));
        }
    }
}
