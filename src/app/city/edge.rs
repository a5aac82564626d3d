//! The selected edge: closing it, its lines' capacity, and the riders of its worst moment.

use egui::{Align2, Button, Id, Rect, RichText, Ui};

use super::lines;
use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{hint, icon_button, primary, strong, toggle};
use crate::app::panels::{View, theme};
use crate::app::state::{CityCommand, Selection};
use crate::model::Before;
use crate::scene::{Edit, Graph, LineId, StopId, printable};

const FLOATING: f32 = 250.0;
const MOST_LINES: usize = 3;
const MOST_RIDERS: usize = 15;

/// Over the corner of the maps, where there is no column for it.
pub fn float(ui: &Ui, view: &View<'_>, graph: &Graph, maps: Rect) {
    if matches!(view.app.selection, Selection::Edge(_)) {
        let place = egui::Area::new(Id::new("selected edge")).pivot(Align2::RIGHT_BOTTOM).fade_in(false);
        place.fixed_pos(maps.right_bottom() - egui::vec2(6.0, 0.0)).show(ui.ctx(), |ui| {
            ui.set_width(FLOATING);
            show(ui, view, graph);
        });
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, graph: &Graph) {
    let Selection::Edge(index) = view.app.selection else { return };
    let edge = &graph.edges[index];
    let ends = [edge.from, edge.to];
    let frame = theme::inset_frame(view.palette)
        .fill(colour(view.palette.background))
        .stroke((1.0, ui.visuals().hyperlink_color));
    frame.show(ui, |ui| {
        ui.take_available_width();
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Min), |ui| {
            view.ask_if(
                icon_button(ui, egui_phosphor::regular::X, 12.0, "Let go of the edge").clicked(),
                Selection::Nothing,
            );
            let [from, to] = ends.map(|stop| printable(graph.stops[stop.index()].shown()));
            ui.vertical(|ui| ui.add(egui::Label::new(strong(format!("{from} – {to}"))).wrap()));
        });
        let capacities = graph.line_capacities();
        let row = |&line: &LineId| lines::row(ui, view, graph, line, capacities[line.index()]);
        edge.lines.iter().take(MOST_LINES).for_each(row);
        toggle(ui, edge.closed, "Closed").into_iter().for_each(|closed| view.ask(Edit::SetClosed(ends, closed)));
        view.app.present_diptych().into_iter().for_each(|diptych| riders(ui, view, &diptych.figures.before, ends));
    });
    ui.add_space(theme::GAP);
}

fn riders(ui: &mut Ui, view: &View<'_>, before: &Before, ends: [StopId; 2]) {
    let Some(crowd) = before.worst_crowd(ends) else { return };
    let (picked, announcers) = (&view.app.city.picked, before.announcers_in(crowd));
    let room = crowd.rooms.iter().map(|&(_, room)| room).min().unwrap_or(0);
    let past =
        if announcers.is_empty() { "and tolerate it".into() } else { format!("with {} past T", announcers.len()) };
    hint(ui, &format!("At time {}, {} riders share room for {room}, {past}.", crowd.step, crowd.riders.len()));
    if announcers.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = egui::vec2(3.0, 3.0);
        (ui.spacing_mut().button_padding.x, ui.spacing_mut().interact_size.y) = (5.0, 19.0);
        let listed = crowd.riders.iter().enumerate().filter(|(nth, it)| *nth < MOST_RIDERS || picked.contains(it));
        for (_, &rider) in listed {
            let (text, fill) = (RichText::new(rider.to_string()).small(), view.palette.pick);
            let chip = match picked.contains(&rider) {
                true => Button::new(text.color(colour(fill.lettering()))).fill(colour(fill)),
                false => Button::new(text),
            };
            let chip = ui.add(chip.small().min_size(egui::vec2(0.0, 19.0))).on_hover_text("Pick a few, or let one go");
            view.ask_if(chip.clicked(), CityCommand::Pick(rider));
        }
    });
    ui.add_enabled_ui(picked.len() > 1, |ui| {
        let button = primary(ui, view, "Watch their conflict").on_hover_text("Follow SC-M* on just these riders");
        view.ask_if(button.on_disabled_hover_text("Pick two riders or more").clicked(), CityCommand::WatchConflict);
    });
}
