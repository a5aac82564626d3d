//! A graph's lines: the list of them all, and those that run on one edge.

use egui::{ScrollArea, Ui};
use egui_phosphor::regular as icons;

use crate::app::panels::View;
use crate::app::panels::badge::line_badge;
use crate::app::panels::widgets::{choice, drop_down, hint, icon_button, named, text_field, toggle};
use crate::picture::shortened;
use crate::scene::{Edit, Graph, GraphEdge, Line, LineColour, LineId, Mode, printable};

const ROWS_IN_VIEW: f32 = 8.0;

pub fn show(ui: &mut Ui, view: &View<'_>, graph: &Graph) {
    if graph.lines.is_empty() {
        hint(ui, "With a line, the graph is drawn as a transit map. Select an edge to put it on a line.");
    }
    let row_height = ui.spacing().interact_size.y;
    let height = ROWS_IN_VIEW * (row_height + ui.spacing().item_spacing.y);
    let list = ScrollArea::vertical().id_salt("lines").max_height(height).min_scrolled_height(height);
    list.show_rows(ui, row_height, graph.lines.len(), |ui, rows| {
        rows.for_each(|index| _ = ui.push_id(index, |ui| ui.horizontal(|ui| row(ui, view, graph, LineId::new(index)))));
    });
    view.ask_if(ui.button("Add a line").clicked(), Edit::AddLine(graph.new_line()));
}

fn row(ui: &mut Ui, view: &View<'_>, graph: &Graph, id: LineId) {
    let line = &graph.lines[id.index()];
    let (change, name) = (|changed: Line| view.ask(Edit::ChangeLine(id, changed)), printable(line.shown()));
    (ui.spacing_mut().item_spacing.x, ui.spacing_mut().interact_size.x) = (4.0, 24.0);
    let mut colour = graph.colour_of(id).0;
    if named(ui.color_edit_button_srgb(&mut colour), &format!("Colour of {name}")).changed() {
        change(Line { colour: Some(LineColour(colour)), ..line.clone() });
    }
    if let Some(label) = text_field(ui, &format!("Label of line {name}"), line.shown(), ui.available_width() - 118.0) {
        change(Line { label: label.trim().into(), ..line.clone() });
    }
    ui.spacing_mut().combo_width = 72.0;
    let mode = choice(ui, &format!("Mode of {name}"), line.mode, Mode::ALL, |mode| mode.name().into());
    mode.into_iter().for_each(|mode| change(Line { mode, ..line.clone() }));
    let delete = icon_button(ui, icons::TRASH, 14.0, &format!("Delete line {name}"));
    view.ask_if(delete.on_hover_text("Delete the line. Its edges stay.").clicked(), Edit::RemoveLine(id));
}

/// The edge with other lines, if the user changed them.
pub fn of_edge(ui: &mut Ui, view: &View<'_>, graph: &Graph, edge: &GraphEdge) -> Option<GraphEdge> {
    let mut lines = edge.lines.clone();
    ui.horizontal_wrapped(|ui| {
        drop_down(ui, "Lines".into(), "Lines on this edge", |ui| {
            let height = ui.spacing().interact_size.y;
            ScrollArea::vertical().max_height(320.0).show_rows(ui, height, graph.lines.len(), |ui, rows| {
                for line in rows.map(LineId::new) {
                    let name = shortened(&printable(graph.lines[line.index()].shown()));
                    if let Some(runs_here) = toggle(ui, lines.contains(&line), &name) {
                        lines.retain(|other| *other != line);
                        lines.extend(runs_here.then_some(line));
                    }
                }
            });
        });
        edge.lines.iter().take(12).for_each(|&line| _ = line_badge(ui, view, graph, line));
    });
    (lines != edge.lines).then(|| GraphEdge { lines, ..edge.clone() })
}
