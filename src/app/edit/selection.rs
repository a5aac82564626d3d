//! The thing that is selected on the map, in numbers.

use egui::Ui;

use crate::app::panels::widgets::{number, strong, text_field, toggle, whole_number};
use crate::app::panels::{View, stop_picker, theme};
use crate::app::state::{Command, Selection};
use crate::scene::limits::{COORDINATE, NOT_NEGATIVE, POSITIVE, STEP};
use crate::scene::{AgentId, Edit, Graph, GraphEdge, Network, Point, StopId, Zone};

pub fn show(ui: &mut Ui, view: &View<'_>) {
    let card = |ui: &mut Ui, add: &dyn Fn(&mut Ui)| {
        ui.push_id(format!("{:?}", view.app.selection), |ui| {
            theme::inset_frame(view.palette).stroke((1.0, ui.visuals().hyperlink_color)).show(ui, |ui| {
                ui.take_available_width();
                add(ui);
            });
        });
    };
    match (view.app.selection, &view.scene.network) {
        (Selection::Agent(agent), _) => card(ui, &|ui| trip(ui, view, agent)),
        (Selection::Zone { resource, index }, _) => card(ui, &|ui| zone(ui, view, resource, index)),
        (Selection::Stop(id), Network::Graph(graph)) => card(ui, &|ui| stop(ui, view, graph, id)),
        (Selection::Edge(index), Network::Graph(graph)) => card(ui, &|ui| edge(ui, view, graph, index)),
        _ => {}
    }
}

fn heading(ui: &mut Ui, view: &View<'_>, title: String) {
    ui.horizontal(|ui| {
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            view.ask_if(ui.button("Delete").clicked(), Command::DeleteSelection);
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.add(egui::Label::new(strong(title)).truncate())
            });
        });
    });
}

fn row_label(ui: &mut Ui, text: &str) -> egui::Id {
    let label = ui.label(text);
    ui.add_space((78.0 - label.rect.width()).max(0.0));
    label.id
}

fn trip(ui: &mut Ui, view: &View<'_>, agent: AgentId) {
    let trip = view.scene.agent(agent);
    heading(ui, view, format!("Agent {agent}"));
    trip_end(ui, view, "Source", trip.from).into_iter().for_each(|stop| view.ask(Edit::MoveSource(agent, stop)));
    trip_end(ui, view, "Destination", trip.to)
        .into_iter()
        .for_each(|stop| view.ask(Edit::MoveDestination(agent, stop)));
}

/// Another stop, if the user chose one.
fn trip_end(ui: &mut Ui, view: &View<'_>, name: &str, stop: StopId) -> Option<StopId> {
    let network = &view.scene.network;
    let row = ui.horizontal(|ui| {
        let label = row_label(ui, name);
        let grid = match network {
            Network::Grid(grid) => grid,
            Network::Graph(graph) => return stop_picker::field(ui, name, graph, stop),
        };
        let (mut x, mut y) = grid.cell(stop);
        for (value, count) in [(&mut x, grid.width()), (&mut y, grid.height())] {
            whole_number(ui, value, 0..=count - 1).labelled_by(label);
        }
        grid.stop(x.into(), y.into()).filter(|&moved| moved != stop)
    });
    row.inner
}

fn point(ui: &mut Ui, label: &str, at: Point) -> Option<Point> {
    let row = ui.horizontal(|ui| {
        let label = row_label(ui, label);
        [at.x, at.y].map(|value| number(ui, label, value, COORDINATE, 0.02))
    });
    let [x, y] = row.inner;
    x.or(y).map(|_| Point::new(x.unwrap_or(at.x), y.unwrap_or(at.y)))
}

fn zone(ui: &mut Ui, view: &View<'_>, resource: usize, index: usize) {
    heading(ui, view, format!("Zone of {}", view.scene.resources[resource].name));
    ui.horizontal(|ui| super::room::show(ui, view, resource));
    let changed = view.scene.zone(resource, index).and_then(|zone| match zone {
        Zone::Rect { min, max } => {
            let (new_min, new_max) = (point(ui, "From", min), point(ui, "To", max));
            new_min.or(new_max).map(|_| Zone::Rect { min: new_min.unwrap_or(min), max: new_max.unwrap_or(max) })
        }
        Zone::Circle { center, radius } => {
            let moved = point(ui, "Centre", center).map(|center| Zone::Circle { center, radius });
            let row = ui.horizontal(|ui| {
                let label = row_label(ui, "Radius");
                number(ui, label, radius, POSITIVE, 0.02)
            });
            moved.or(row.inner.map(|radius| Zone::Circle { center, radius }))
        }
    });
    changed.into_iter().for_each(|zone| view.ask(Edit::ChangeZone { resource, index, zone }));
}

fn stop(ui: &mut Ui, view: &View<'_>, graph: &Graph, id: StopId) {
    let stop = &graph.stops[id.index()];
    heading(ui, view, format!("Stop {}", stop.shown()));
    ui.horizontal(|ui| {
        row_label(ui, "Name");
        text_field(ui, "Name of the stop", &stop.name, 120.0)
            .into_iter()
            .for_each(|name| view.ask(Edit::RenameStop(id, name)));
    });
    ui.horizontal(|ui| {
        row_label(ui, "Label");
        text_field(ui, "Label of the stop", &stop.label, 120.0)
            .into_iter()
            .for_each(|label| view.ask(Edit::LabelStop(id, label)));
    });
    point(ui, "At", stop.at).into_iter().for_each(|at| view.ask(Edit::MoveStop(id, at)));
}

fn edge(ui: &mut Ui, view: &View<'_>, graph: &Graph, index: usize) {
    let (edge, network) = (&graph.edges[index], &view.scene.network);
    let change = |changed: GraphEdge| view.ask(Edit::ChangeEdge(index, changed));
    heading(
        ui,
        view,
        format!(
            "Edge {} {} {}",
            network.label(edge.from),
            if edge.one_way { "→" } else { "↔" },
            network.label(edge.to)
        ),
    );
    ui.horizontal(|ui| {
        let label = row_label(ui, "Length");
        number(ui, label, edge.length, STEP, 0.02)
            .into_iter()
            .for_each(|length| change(GraphEdge { length, ..edge.clone() }));
    });
    ui.horizontal(|ui| {
        let label = row_label(ui, "Capacity");
        number(ui, label, edge.capacity, NOT_NEGATIVE, 0.02)
            .into_iter()
            .for_each(|capacity| change(GraphEdge { capacity, ..edge.clone() }));
        toggle(ui, edge.closed, "Closed").into_iter().for_each(|closed| change(GraphEdge { closed, ..edge.clone() }));
    });
    if !graph.lines.is_empty() {
        super::lines::of_edge(ui, view, graph, edge).into_iter().for_each(change);
    }
    ui.horizontal(|ui| {
        toggle(ui, edge.one_way, "One way")
            .into_iter()
            .for_each(|one_way| change(GraphEdge { one_way, ..edge.clone() }));
        if edge.one_way && ui.button("Reverse").clicked() {
            change(GraphEdge { from: edge.to, to: edge.from, ..edge.clone() });
        }
    });
    // Two one-way edges between the same stops lie on top of each other.
    if let Some(opposite) = graph.edges.iter().position(|other| (other.from, other.to) == (edge.to, edge.from)) {
        view.ask_if(ui.button("Select the opposite edge").clicked(), Selection::Edge(opposite));
    }
}
