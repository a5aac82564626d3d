//! The tooltip of what the pointer rests on.

use egui::{Response, Ui};

use super::hit::{EdgeHit, Hit, edge_under, stop_under, trip_end_under};
use crate::app::edit::state::Tool;
use crate::app::panels::paint::from_egui;
use crate::app::panels::widgets::{hint, prose, strong};
use crate::app::panels::{View, theme};
use crate::app::state::Workspace;
use crate::model::EdgeFacts;
use crate::picture::{Snapshot, Symbol, Viewport};
use crate::scene::{Network, Scene, StopId, counted};

pub fn tooltip(view: &View<'_>, response: Response, viewport: Viewport, snapshot: Option<Snapshot<'_>>) {
    let Some(pointer) =
        response.hover_pos().map(from_egui).filter(|_| view.app.edit.tool == Tool::Select && !response.dragged())
    else {
        return;
    };
    let (scene, end) = (view.scene, trip_end_under(view, viewport, pointer));
    let end = end.and_then(|end| match end {
        Hit::Source(agent) => Some((agent, "Source", scene.agent(agent).from)),
        Hit::Destination(agent) => Some((agent, "Destination", scene.agent(agent).to)),
        _ => None,
    });
    if let Some((agent, role, stop)) = end {
        response.on_hover_ui_at_pointer(|ui| {
            let kind = &scene.agent_types[scene.agent(agent).kind].name;
            ui.label(strong(format!("{role} of {agent} at {}", scene.network.label(stop))));
            hint(ui, &format!("Its type is {kind}. Drag to move it, or click to choose {agent}."));
        });
    } else if let Some(stop) = stop_under(scene, viewport, pointer) {
        response.on_hover_ui_at_pointer(|ui| about_stop(ui, view, stop, snapshot));
    } else if let Some(edge) = edge_under(scene, viewport, pointer) {
        response.on_hover_ui_at_pointer(|ui| about_edge(ui, scene, edge));
    }
}

fn about_stop(ui: &mut Ui, view: &View<'_>, stop: StopId, snapshot: Option<Snapshot<'_>>) {
    let network = &view.scene.network;
    ui.label(strong(format!("{} {}", if network.is_open(stop) { "Stop" } else { "Wall" }, network.label(stop))));
    let Some(Snapshot::Search(at)) = snapshot else { return };
    let Some(search) = at.running_search() else { return };
    let agents = view.focus().into_iter().chain(search.agents.iter().filter(|_| view.focus().is_none()).take(12));
    for (agent, mark) in agents.filter_map(|agent| Some((agent, *at.steady_graph_of(agent).marks.get(&stop)?))).take(4)
    {
        let entry = Symbol::Mark(mark).entry();
        prose(ui, &format!("{agent}: {}. {}", entry.label, entry.meaning), theme::SMALL + 1.0);
    }
    if view.app.workspace == Workspace::Debug {
        hint(ui, "Click to list the vertices here under Vertex.");
    }
}

fn about_edge(ui: &mut Ui, scene: &Scene, EdgeHit { ends, index }: EdgeHit) {
    let listed = if let Network::Graph(graph) = &scene.network { index.map(|index| &graph.edges[index]) } else { None };
    let ([from, to], [start, end]) =
        (ends.map(|stop| scene.network.label(stop)), ends.map(|stop| scene.network.position(stop)));
    let (length, capacity) = listed.map_or((1.0, 1.0), |edge| (edge.length, edge.capacity));
    let facts = EdgeFacts::between(&scene.resources, start, end, length, capacity);
    let arrow = if listed.is_some_and(|edge| edge.one_way) { "→" } else { "↔" };
    ui.label(strong(format!("{from} {arrow} {to} costs {}", facts.cost)));
    for (resource, (coverage, &room)) in scene.resources.iter().zip(facts.coverage.iter().zip(&facts.room)) {
        let room = if room == 0 {
            "no room, so never crowded".into()
        } else {
            format!("room for {}", counted(room as usize, "rider"))
        };
        ui.label(format!("{}: {} % covered, {room}", resource.name, (coverage.share() * 1000.0).round() / 10.0));
    }
}
