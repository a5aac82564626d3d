//! The lines, each with its capacity.

use egui::{ScrollArea, Ui};

use crate::app::panels::View;
use crate::app::panels::badge::line_badge;
use crate::app::panels::widgets::{hint, number};
use crate::scene::limits::NOT_NEGATIVE;
use crate::scene::{Edit, Graph, LineId, printable};

pub fn show(ui: &mut Ui, view: &View<'_>, graph: &Graph) {
    hint(ui, "Capacity multiplies the room on every edge of a line: 2 is a train twice as long.");
    let (capacities, height) = (graph.line_capacities(), ui.spacing().interact_size.y);
    ScrollArea::vertical().id_salt("lines").min_scrolled_height(120.0).show_rows(
        ui,
        height,
        graph.lines.len(),
        |ui, rows| {
            rows.for_each(|index| row(ui, view, graph, LineId::new(index), capacities[index]));
        },
    );
}

/// `capacity` is `None` for a line that runs on no edge.
pub fn row(ui: &mut Ui, view: &View<'_>, graph: &Graph, line: LineId, capacity: Option<f64>) {
    ui.horizontal(|ui| {
        let label = ui.scope(|ui| {
            ui.set_width(ui.available_width() - 124.0);
            line_badge(ui, view, graph, line)
        });
        let Some(capacity) = capacity else { return };
        ui.weak("capacity");
        let name = format!("Capacity of line {}", printable(graph.lines[line.index()].shown()));
        ui.ctx().accesskit_node_builder(label.inner.id, |node| node.set_label(name));
        let edited = number(ui, label.inner.id, capacity, NOT_NEGATIVE, 0.02);
        edited.into_iter().for_each(|capacity| view.ask(Edit::SetLineCapacity(line, capacity)));
    });
}
