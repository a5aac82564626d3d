//! What a step is about, on the map: its names, and the stops that must be in view.

use super::cast::FEW_AGENTS;
use super::label::Rank;
use super::{Canvas, Pos, Shape};
use crate::scene::{AgentId, Network, StopId};
use crate::trace::{Cursor, NodeId, Spotlight, Step};

/// Tags each vertex where its leading agent stands, and names and rings the stops.
pub fn draw_spotlight(canvas: &mut Canvas<'_>, at: Cursor<'_>, lit: &Spotlight) {
    let (scene, trace) = (canvas.scene, at.trace);
    let stop_of = |vertex| lit.agents.iter().find_map(|&agent| trace.standing(vertex, agent)).map(|it| it.stop());
    let mut tags: Vec<(StopId, Vec<String>)> = Vec::new();
    let mut tag = |stop, words| match tags.iter_mut().find(|(tagged, _)| *tagged == stop) {
        Some((_, tag)) => tag.push(words),
        None => tags.push((stop, vec![words])),
    };
    for &vertex in &lit.vertices {
        match stop_of(vertex) {
            Some(stop) => tag(stop, trace.name(vertex)),
            None if Some(vertex) == at.vertex_shown() => canvas.title(format!("The map shows {}", trace.name(vertex))),
            None => trace.standings(vertex).first().into_iter().for_each(|it| tag(it.stop(), trace.name(vertex))),
        }
    }
    // A small graph has the names of all its stops on it already.
    let is_named = matches!(&scene.network, Network::Graph(graph) if graph.lines.is_empty()) && canvas.has_stop_names();
    for &stop in &lit.stops {
        canvas.halo(canvas.at(stop));
        if !is_named {
            tag(stop, scene.network.label(stop));
        }
    }
    for (stop, words) in tags {
        canvas.tag(canvas.at(stop), words.join(" · "), canvas.palette.pick);
    }
    for &agent in &lit.agents {
        name_agent(canvas, agent);
    }
}

/// By the number on its token, or else by a label that cannot be left out.
fn name_agent(canvas: &mut Canvas<'_>, agent: AgentId) {
    let (name, number) = (agent.to_string(), agent.0.to_string());
    let is_number = |shape: &Shape| matches!(shape, Shape::Text { text, .. } if *text == number);
    let has_token = canvas.tokens.iter().any(|&(other, _)| other == agent);
    // A label beside its trip has few places to choose from, which will do only among few agents.
    let is_roomy = !has_token && canvas.scene.agents.len() <= FEW_AGENTS;
    match canvas.labels.iter_mut().find(|label| is_roomy && label.text == name) {
        Some(beside_its_trip) => beside_its_trip.rank = Rank::Tag,
        None if has_token && canvas.shapes.iter().any(is_number) => {}
        None => {
            canvas.labels.retain(|label| label.text != name);
            canvas.tag(canvas.place_of(agent), name, canvas.palette.agent(agent));
        }
    }
}

/// The stops that a map must show for this step to be followed. During a wave they are the whole way of its agents.
pub fn stops_of_the_action(at: Cursor<'_>, lit: &Spotlight) -> Vec<StopId> {
    let (trace, mut stops) = (at.trace, lit.stops.clone());
    let leads: Vec<AgentId> =
        if lit.agents.is_empty() { at.protagonists().into_iter().take(1).collect() } else { lit.agents.clone() };
    let way = at.wave().map(|wave| trace.at(Step(*wave.start())).way_shown()).unwrap_or_default();
    let vertices: Vec<NodeId> = lit.vertices.iter().copied().chain(at.vertex_shown()).collect();
    for (nth, &agent) in leads.iter().enumerate().filter(|_| !at.is_at_end()) {
        let passed = vertices.iter().chain(way.iter().filter(|_| nth == 0));
        let places: Vec<StopId> = passed.filter_map(|&it| trace.standing(it, agent)).map(|it| it.stop()).collect();
        match places.is_empty() || at.running_search().is_none() {
            true => stops.extend(at.routes()[agent.index()]),
            false => stops.extend(places),
        }
    }
    stops
}

impl Canvas<'_> {
    /// Lights whatever stands at `center`.
    pub fn halo(&mut self, center: Pos) {
        let (radius, pick) = ((self.unit * 0.42).clamp(13.0, 26.0), self.palette.pick);
        self.ring(center, radius, 2.0, pick);
    }
}
