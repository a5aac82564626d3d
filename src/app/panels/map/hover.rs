//! The tooltip of what the pointer rests on.

use std::collections::BTreeSet;

use egui::{Response, Ui};

use super::hit::{EdgeHit, Hit, agents_under, edge_under, stop_under, trip_end_under};
use crate::app::panels::badge::line_badge;
use crate::app::panels::paint::from_egui;
use crate::app::panels::widgets::{hint, prose, strong};
use crate::app::panels::{Pointed, View, theme};
use crate::app::state::{Tool, Workspace};
use crate::model::{EdgeFacts, Flows};
use crate::picture::{Snapshot, Symbol, Viewport};
use crate::scene::{Graph, LineId, Scene, StopId, counted};
use crate::trace::Mark;

pub fn tooltip(
    view: &View<'_>,
    response: Response,
    viewport: Viewport,
    snapshot: Option<Snapshot<'_>>,
    flows: Option<&Flows>,
) {
    let Some(pointer) =
        response.hover_pos().map(from_egui).filter(|_| view.app.tool == Tool::Select && !response.dragged())
    else {
        return;
    };
    let (scene, end) = (view.scene, trip_end_under(view, viewport, pointer));
    let end = end.and_then(|end| match end {
        Hit::Source(agent) => Some((agent, "Source", scene.agent(agent).from)),
        Hit::Destination(agent) => Some((agent, "Destination", scene.agent(agent).to)),
        _ => None,
    });
    let (agent, stop) = (end.map(|(agent, ..)| agent), stop_under(scene, viewport, pointer));
    let agent = agents_under(view, viewport, pointer).first().copied().or(agent);
    agent.map(Pointed::Agent).or(stop.map(Pointed::Stop)).into_iter().for_each(|thing| view.point_if(true, thing));
    if let Some((agent, role, stop)) = end {
        response.on_hover_ui_at_pointer(|ui| {
            let kind = &scene.agent_types[scene.agent(agent).kind].name;
            ui.label(strong(format!("{role} of {agent} at {}", scene.network.label(stop))));
            hint(ui, &format!("Its type is {kind}. Drag to move it, or click to choose {agent}."));
        });
    } else if let Some(stop) = stop {
        response.on_hover_ui_at_pointer(|ui| about_stop(ui, view, stop, snapshot));
    } else if let Some(edge) = edge_under(view, viewport, pointer) {
        response.on_hover_ui_at_pointer(|ui| {
            about_edge(ui, view, edge);
            flows.into_iter().for_each(|flows| about_flows(ui, scene, flows, edge.ends));
        });
    }
}

fn about_stop(ui: &mut Ui, view: &View<'_>, stop: StopId, snapshot: Option<Snapshot<'_>>) {
    let network = &view.scene.network;
    ui.label(strong(format!("{} {}", if network.is_open(stop) { "Stop" } else { "Wall" }, network.label(stop))));
    if let Some(graph) = network.city() {
        let here = graph.edges.iter().filter(|edge| edge.from == stop || edge.to == stop);
        badges(ui, view, graph, here.flat_map(|edge| edge.lines.iter().copied()).collect());
    }
    let Some(Snapshot::Search(at)) = snapshot else { return };
    let Some(search) = at.running_search() else { return };
    let agents = view.focus().into_iter().chain(search.agents.iter().filter(|_| view.focus().is_none()).take(12));
    let symbols = agents.flat_map(|agent| {
        let graph = at.steady_graph_of(agent);
        let cross = graph.crosses.contains(&stop).then_some(Symbol::Cross);
        // What lies ahead of other vertices would seem to deny the cross.
        let mark = graph.marks.get(&stop).filter(|&&mark| cross.is_none() || mark > Mark::Policy);
        cross.into_iter().chain(mark.map(|&mark| Symbol::Mark(mark))).map(move |symbol| (agent, symbol))
    });
    for (agent, entry) in symbols.take(4).map(|(agent, symbol)| (agent, symbol.entry())) {
        prose(ui, &format!("{agent}: {}. {}", entry.label, entry.meaning), theme::SMALL + 1.0);
    }
    if view.app.workspace == Workspace::Debug {
        hint(ui, "Click to list the vertices here under Vertex.");
    }
}

fn about_flows(ui: &mut Ui, scene: &Scene, flows: &Flows, [a, b]: [StopId; 2]) {
    for flow in [(a, b), (b, a)].into_iter().filter_map(|(from, to)| flows.along(from, to)) {
        let (riders, to) = (counted(flow.riders as usize, "rider"), scene.network.label(flow.to));
        ui.label(format!("To {to}: {riders}, at most {} at once, {} crowded", flow.peak, flow.crowded));
    }
}

fn badges(ui: &mut Ui, view: &View<'_>, graph: &Graph, lines: BTreeSet<LineId>) {
    if !lines.is_empty() {
        ui.horizontal_wrapped(|ui| lines.into_iter().take(24).for_each(|line| _ = line_badge(ui, view, graph, line)));
    }
}

fn about_edge(ui: &mut Ui, view: &View<'_>, EdgeHit { ends, index }: EdgeHit) {
    let scene = view.scene;
    let listed = scene.network.graph().zip(index).map(|(graph, index)| &graph.edges[index]);
    let ([from, to], [start, end]) =
        (ends.map(|stop| scene.network.label(stop)), ends.map(|stop| scene.network.position(stop)));
    let (length, capacity) = listed.map_or((1.0, 1.0), |edge| (edge.length, edge.capacity));
    let facts = EdgeFacts::between(&scene.resources, start, end, length, capacity);
    let arrow = if listed.is_some_and(|edge| edge.one_way) { "→" } else { "↔" };
    let state =
        if listed.is_some_and(|edge| edge.closed) { "is closed".into() } else { format!("costs {}", facts.cost) };
    ui.label(strong(format!("{from} {arrow} {to} {state}")));
    if let Some((graph, edge)) = scene.network.graph().zip(listed) {
        badges(ui, view, graph, edge.lines.iter().copied().collect());
    }
    for (resource, (coverage, &room)) in scene.resources.iter().zip(facts.coverage.iter().zip(&facts.room)) {
        let room = if room == 0 {
            "no room, so never crowded".into()
        } else {
            format!("room for {}", counted(room as usize, "rider"))
        };
        ui.label(format!("{}: {} % covered, {room}", resource.name, (coverage.share() * 1000.0).round() / 10.0));
    }
}
