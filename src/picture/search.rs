//! A joint search on the map: the three graphs, the vertex in hand, and the wave after a collision.

use super::canvas::side_by_side;
use super::collision::{draw_glow, draw_verdict};
use super::trips::{Stride, draw_token, token_places, token_radius};
use super::{Canvas, Colour, Look, PathStyle, Pos, Symbol, draw_paths};
use crate::scene::{AgentId, StopId};
use crate::search::AgentSet;
use crate::trace::{Cursor, Happening, NodeId, Step};

/// G^exp, G^nbh and G^φ. A mark that was not there at `look.before` grows, and one that has gone shrinks.
pub(super) fn draw_marks(canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look, strength: f32) {
    let shown = |agent| look.focus.is_none_or(|focus| focus == agent);
    let now = at.marks(shown);
    let before = look.before.map(|(step, eased)| (at.trace.at(step).marks(shown), eased));
    let mut marks: Vec<_> = now.iter().map(|(&key, &mark)| (key, mark, 1.0)).collect();
    if let Some((before, eased)) = &before {
        marks
            .iter_mut()
            .filter(|(key, mark, _)| before.get(key) != Some(mark))
            .for_each(|(.., size)| *size = 0.4 + 0.6 * eased);
        marks.extend(
            before.iter().filter(|(key, _)| !now.contains_key(key)).map(|(&key, &mark)| (key, mark, 1.0 - eased)),
        );
        marks.sort_by_key(|&((stop, _), ..)| stop);
    }
    let alone = canvas.unit * if look.focus.is_some() { 0.19 } else { 0.155 };
    let alone = alone.min(canvas.viewport.unit(&canvas.scene.network) * 0.4).max(1.2);
    for together in marks.chunk_by_mut(|first, next| first.0.0 == next.0.0) {
        // On a stop that many agents reach, the strongest marks stand for the rest.
        together.sort_by_key(|&((_, agent), mark, _)| (std::cmp::Reverse(mark), agent));
        let count = together.len().min(4);
        together[..count].sort_by_key(|&((_, agent), ..)| agent);
        let radius = if count == 1 { alone } else { alone * 0.8 };
        for (nth, &((stop, agent), mark, size)) in together[..count].iter().enumerate() {
            let colour = canvas.palette.faded(canvas.palette.agent(agent), strength);
            canvas.symbol(
                Symbol::Mark(mark),
                canvas.at(stop) + side_by_side(nth, count, radius * 1.1),
                radius * size,
                colour,
            );
        }
    }
}

pub(super) fn draw_crosses(canvas: &mut Canvas<'_>, at: Cursor<'_>, focus: Option<AgentId>) {
    let mut stops: Vec<StopId> =
        at.crosses().filter(|&(agent, _)| focus.is_none_or(|focus| focus == agent)).map(|(_, stop)| stop).collect();
    stops.sort_unstable();
    stops.dedup();
    // Beside the stop, since other vertices may put the agent there without a collision.
    let aside = Pos::new(1.0, 1.0) * (canvas.viewport.unit(&canvas.scene.network) * 0.27).min(canvas.unit * 0.3);
    stops.into_iter().for_each(|stop| {
        canvas.symbol(Symbol::Cross, canvas.at(stop) + aside, canvas.unit * 0.19, canvas.palette.alarm)
    });
}

/// The vertex whose agents stand on the map: the one being expanded or, in a wave, the one that it has reached.
fn vertex_in_hand(at: Cursor<'_>) -> Option<NodeId> {
    match at.happening() {
        Happening::Backprop { vertex, .. } => Some(vertex),
        _ => at.present_vertex(),
    }
}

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
    let (Some(search), Some(vertex)) = (at.search(), vertex_in_hand(at)) else { return };
    let wave = at.wave();
    let collisions = wave.as_ref().map(|wave| at.trace.at(Step(*wave.start())).collisions()).unwrap_or_default();
    collisions.iter().for_each(|collision| draw_glow(canvas, collision.from, collision.to, 1.0));

    let trails = paths_along(at, &at.way_to(vertex), search.agents.iter().filter(|&agent| is_prominent(agent)));
    draw_paths(canvas, &trails.iter().map(|(agent, path)| (*agent, &path[..], PathStyle::Faint)).collect::<Vec<_>>());
    for step in wave.into_iter().flatten().rev().take(200) {
        if let Happening::Backprop { vertex, from, added, .. } = at.trace.at(Step(step)).happening() {
            draw_moves(canvas, at, [from, vertex], added.iter(), Some(canvas.palette.alarm));
        }
    }
    draw_marks(canvas, at, look, 1.0);
    draw_crosses(canvas, at, look.focus);

    let set = match at.happening() {
        Happening::Backprop { .. } => at.set(vertex),
        _ => at.present_set(),
    };
    if let Happening::Generate { vertex: child, .. } | Happening::Collision { vertex: child, .. } = at.happening() {
        draw_moves(canvas, at, [vertex, child], search.agents.iter().filter(|&agent| is_prominent(agent)), None);
    }
    draw_vertex(canvas, at, vertex, set, look, is_prominent);
    for (nth, collision) in collisions.iter().enumerate() {
        draw_verdict(canvas, &at.trace.problem.model, collision, nth < 2);
    }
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
        let (colour, head) = (colour.unwrap_or(canvas.palette.agent(agent)), (canvas.unit * 0.26).max(5.0));
        if (end - start).length() > 2.0 * head {
            let tip = end - (end - start).unit() * (canvas.unit * 0.2);
            canvas.line(vec![start, tip - (end - start).unit() * (head * 0.8)], (canvas.unit * 0.09).max(1.5), colour);
            canvas.arrowhead(tip, end - start, head, colour);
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
        .and_then(|(step, _)| vertex_in_hand(trace.at(step)))
        .filter(|&earlier| trace.search_of(earlier).root == trace.search_of(vertex).root);
    let (from, to) = (trace.standings(earlier.unwrap_or(vertex)), trace.standings(vertex));
    let strides: Vec<_> =
        from.iter().zip(&to).map(|(from, to)| Stride { agent: to.agent, from: from.stop(), to: to.stop() }).collect();
    let places = token_places(canvas, &strides, look.before.map_or(1.0, |(_, eased)| eased));
    let agents = || strides.iter().map(|stride| stride.agent).zip(places.iter().copied());
    for (agent, place) in agents().filter(|&(agent, _)| set.contains(agent)) {
        canvas.symbol(Symbol::Halo, place, token_radius(canvas) * 1.65, canvas.palette.agent(agent));
    }
    agents().for_each(|(agent, place)| draw_token(canvas, agent, place, is_prominent(agent)));
    if let Happening::Backprop { added, blamed, .. } = at.happening() {
        for (nth, (agent, place)) in agents().filter(|&(agent, _)| added.contains(agent)).take(4).enumerate() {
            let text = format!("+ {agent}{}", if blamed.contains(agent) { " by blame" } else { "" });
            let aside = Pos::new(-(token_radius(canvas) * 1.7 + 4.5 * text.len() as f32 + 6.0), 20.0 * nth as f32);
            canvas.tag(place + aside, text, canvas.palette.agent(agent));
        }
    }
}
