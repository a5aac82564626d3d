//! A joint search on the map: the agents' graphs, where they stand, and the wave after a collision.

use super::cast::{Cast, FEW_AGENTS};
use super::collision::{cross_radius, draw_band, draw_scene_of, draw_verdict};
use super::graphs::{Pen, ROOMY_FROM, lanes};
use super::trips::{FEW_TOKENS, Stride, draw_token, token_places, token_radius};
use super::{Canvas, Look, Pos, Symbol, arrow, draw_trips};
use crate::model::Replay;
use crate::narrate::{self, Who};
use crate::scene::AgentId;
use crate::search::Fate;
use crate::trace::{AgentGraph, Cursor, Happening, Mark, PutOff, Step};

/// Only the newest arrows of a longer wave are drawn.
const LONGEST_WAVE: usize = 200;

/// More graphs than this in full would be one smear. The small maps show the rest.
pub(super) const MOST_GRAPHS: usize = 4;

pub(super) fn draw_joint_search(canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look, cast: &Cast) {
    let stack = at.call_stack();
    let (Some(search), Some(innermost)) = (stack.first(), stack.last()) else { return };
    let is_drawn = |&agent: &AgentId| search.agents.len() <= FEW_AGENTS || cast.is_prominent(agent);
    let agents: Vec<AgentId> = search.agents.iter().filter(is_drawn).collect();
    let has_area = |agent| at.has_joined(agent) && cast.leads.iter().take(MOST_GRAPHS).any(|&lead| lead == agent);
    let mut graphs: Vec<(Pen, AgentGraph)> = Vec::new();
    for (&agent, lane) in agents.iter().zip(lanes(canvas, at, &agents)) {
        let is_whole = has_area(agent) || !at.has_joined(agent) || !innermost.agents.contains(agent);
        let pen = Pen { agent, lane, is_prominent: cast.is_prominent(agent) };
        graphs.push((pen, if is_whole { at.steady_graph_of(agent) } else { at.present_line_of(agent) }));
    }
    graphs.sort_by_key(|(pen, _)| {
        std::cmp::Reverse(cast.leads.iter().position(|&lead| lead == pen.agent).unwrap_or(usize::MAX))
    });

    let origin = at.wave().map(|wave| at.trace.at(Step(*wave.start())));
    let collisions = origin.map(Cursor::collisions).unwrap_or_default();
    // More than two tints on one stop would only make mud.
    for (pen, graph) in graphs.iter().filter(|(pen, _)| has_area(pen.agent) && cast.leads.len() <= 2) {
        pen.draw_region(canvas, graph);
    }
    draw_crowding(canvas, origin.unwrap_or(at), cast);
    collisions.iter().for_each(|collision| draw_scene_of(canvas, collision));
    draw_trips(canvas, |agent| cast.is_prominent(agent));
    let large: Vec<_> = collisions.iter().map(|collision| collision.to).collect();
    for (pen, graph) in &graphs {
        let eases = |&(_, eased): &(Step, f32)| eased < 1.0 && has_area(pen.agent);
        let before =
            look.before.filter(eases).map(|(step, eased)| (at.trace.at(step).steady_graph_of(pen.agent), eased));
        pen.draw_edges(canvas, graph);
        // Where stops are close, the marks of a second area would run into those of the first.
        let is_second_area = has_area(pen.agent) && cast.leads.first() != Some(&pen.agent);
        if !is_second_area || canvas.viewport.unit(&canvas.scene.network) >= ROOMY_FROM {
            pen.draw_marks(canvas, graph, before.as_ref().map(|(graph, eased)| (graph, *eased)));
        }
        if pen.is_prominent {
            pen.draw_crosses(canvas, graph, &large);
        }
    }
    graphs.iter().filter(|(pen, _)| pen.is_prominent).for_each(|&(pen, _)| draw_news(canvas, at, pen));
    draw_tokens(canvas, at, look, cast, &graphs);
    draw_left_for_later(canvas, at);
    for (nth, collision) in collisions.iter().enumerate() {
        // An agent who is parked on the spot stays readable.
        let is_parked = |stride: &Stride| stride.to == collision.to && stride.from == stride.to;
        let is_taken = places(canvas, at, &graphs).is_some_and(|(strides, _)| strides.iter().any(is_parked));
        let aside = if is_taken { cross_radius(canvas) } else { 0.0 };
        draw_verdict(
            canvas,
            collision,
            Pos::new(aside, -aside),
            origin.filter(|_| nth < 2 && at.finding().is_none()).map(|origin| narrate::verdict(origin, collision)),
        );
    }
}

/// Who has yet to move in a partial vertex, or what a partial expansion has put off.
fn draw_left_for_later(canvas: &mut Canvas<'_>, at: Cursor<'_>) {
    let (vertex, agents, words) = match at.happening() {
        Happening::Defer { vertex, put_off: PutOff { neighbours: Some(count), .. } } => {
            (vertex, at.set(vertex).clone(), format!("{count} put off"))
        }
        Happening::Expand { vertex, .. } | Happening::Generate { vertex, fate: Fate::Opened, .. } => {
            let unmoved = at.trace.unmoved(vertex);
            let words = format!("{} yet to move", Who::of(&unmoved));
            (vertex, unmoved, words)
        }
        _ => return,
    };
    if let Some(standing) = agents.iter().next().and_then(|agent| at.trace.standing(vertex, agent)) {
        canvas.callout(canvas.at(standing.stop()), token_radius(canvas, true) + 4.0, words, canvas.palette.pick);
    }
}

/// The crowded edges on the way to where the agents stand.
fn draw_crowding(canvas: &mut Canvas<'_>, at: Cursor<'_>, cast: &Cast) {
    if canvas.scene.is_classic() || at.search().is_none_or(|search| search.agents.len() > FEW_TOKENS) {
        return;
    }
    let crowds = Replay::of(&at.trace.problem.model, &at.plan_along(&at.way_shown())).crowds;
    for crowd in crowds.iter().filter(|crowd| crowd.riders.iter().any(|&rider| cast.is_prominent(rider))) {
        canvas.note(Symbol::Crowded);
        draw_band(canvas, crowd.from, crowd.to, Symbol::crowded_colour(canvas.palette));
    }
}

/// An arrow back along each edge over which the present wave has carried the pen's agent.
fn draw_news(canvas: &mut Canvas<'_>, at: Cursor<'_>, pen: Pen) {
    let (head, clearance) = ((canvas.unit * 0.26).max(8.0), canvas.unit * 0.16);
    for step in at.wave().into_iter().flatten().rev().take(LONGEST_WAVE) {
        let Happening::Backprop { vertex, from, added, .. } = at.trace.at(Step(step)).happening() else { continue };
        let place = |node| at.trace.standing(node, pen.agent).map(|standing| canvas.at(standing.stop()) + pen.lane);
        let Some((start, end)) = place(from).zip(place(vertex)).filter(|_| added.contains(pen.agent)) else { continue };
        let is_under_token = step == at.step.0;
        let short = if is_under_token { token_radius(canvas, true) + 1.0 } else { clearance };
        if (end - start).length() > head + short {
            canvas.note(Symbol::News);
            let direction = (end - start).unit();
            let shapes = arrow(start + direction * clearance, end - direction * short, head, canvas.palette.alarm);
            shapes.into_iter().for_each(|shape| canvas.add(shape));
        }
    }
}

/// Where the agents stand. On a move that collides they are still under way, which leaves the stop to the cross.
fn places(canvas: &Canvas<'_>, at: Cursor<'_>, graphs: &[(Pen, AgentGraph)]) -> Option<(Vec<Stride>, Vec<Pos>)> {
    let shown = at.vertex_shown()?;
    let origin = match at.happening() {
        Happening::Generate { from, fate: Fate::Collides, .. } | Happening::Collision { from, .. } => {
            at.trace.origin_of(from)
        }
        _ => shown,
    };
    let hops = at.trace.standings(origin).into_iter().zip(at.trace.standings(shown));
    let hops = hops.chain(at.waiting_agents().into_iter().map(|standing| (standing, standing)));
    let strides: Vec<_> = hops.map(|(from, to)| Stride { agent: to.agent, from: from.stop(), to: to.stop() }).collect();
    let clearance = token_radius(canvas, true) + cross_radius(canvas) + 3.0;
    let is_swap = |stride: &Stride| {
        strides.iter().any(|other| (other.to, other.from) == (stride.from, stride.to) && other.to != other.from)
    };
    let reach =
        if canvas.scene.is_classic() && strides.len() <= FEW_TOKENS && strides.iter().any(is_swap) { 0.5 } else { 1.0 };
    let share = (reach - clearance / canvas.viewport.unit(&canvas.scene.network)).clamp(0.0, 0.6);
    let mut places = token_places(canvas, &strides, share);
    for (stride, place) in strides.iter().zip(&mut places) {
        let is_alone = || strides.iter().all(|other| other.agent == stride.agent || other.to != stride.to);
        let Some((pen, _)) = graphs.iter().find(|(pen, _)| pen.agent == stride.agent).filter(|_| is_alone()) else {
            continue;
        };
        // One that recedes steps aside for what a leader has on that stop.
        let is_there = |graph: &AgentGraph| graph.marks.contains_key(&stride.to) || graph.crosses.contains(&stride.to);
        let gives_way = !pen.is_prominent && graphs.iter().any(|(other, graph)| other.is_prominent && is_there(graph));
        *place = *place + if gives_way { pen.lane.unit() * (canvas.unit * 0.3) } else { pen.lane };
    }
    Some((strides, places))
}

fn draw_tokens(canvas: &mut Canvas<'_>, at: Cursor<'_>, look: &Look, cast: &Cast, graphs: &[(Pen, AgentGraph)]) {
    let Some((strides, mut now)) = places(canvas, at, graphs) else { return };
    let began = |at: Cursor<'_>| at.search().map(|search| search.began);
    if let Some((step, eased)) = look.before.filter(|&(step, _)| began(at.trace.at(step)) == began(at))
        && let Some((_, before)) = places(canvas, at.trace.at(step), graphs)
    {
        now.iter_mut().zip(before).for_each(|(now, before)| *now = before.towards(*now, eased));
    }
    let mut tokens: Vec<_> = strides.iter().zip(now).collect();
    tokens.sort_by_key(|(stride, _)| cast.is_prominent(stride.agent));
    for (&Stride { agent, from, to }, place) in tokens {
        let graph = graphs.iter().find(|(pen, _)| pen.agent == agent).filter(|_| from == to);
        let mark = graph.and_then(|(_, graph)| graph.marks.get(&to).copied()).unwrap_or(Mark::Expanded);
        let radius = token_radius(canvas, strides.len() <= FEW_TOKENS || cast.is_prominent(agent));
        draw_token(canvas, agent, mark, place, radius, cast.is_prominent(agent));
    }
}
